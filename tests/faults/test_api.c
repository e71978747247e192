/* The C API with Direct3D shaders. A step that is taken again makes only what is still missing. */
#include <jitpipe/jitpipe.h>
#include <string.h>

#include "sweep.h"

#define MAKE(object, ...) ((object) || ((object) = (__VA_ARGS__)))

static const float corners[3][4] = {{-1, -1, 0, 1}, {-1, 3, 0, 1}, {3, -1, 0, 1}};
static const float color[4] = {0.2f, 0.4f, 0.6f, 0.8f};
static struct pipe_screen *screen;
static struct pipe_context *context;
static struct pipe_resource *target, *vertices, *depth, *texture, *samples, *captured;
static struct pipe_vertex_elements *elements;
static struct pipe_shader *shaders[PIPE_STAGE_COUNT];
static struct pipe_view *view;
static struct pipe_sampler *sampler;
static struct pipe_query *query;
static struct pipe_stream_output *output;
static struct pipe_stream_target *stream;

static enum outcome judge(bool succeeded)
{
    return succeeded                                               ? RIGHT
           : pipe_last_error()->status == PIPE_ERROR_OUT_OF_MEMORY ? REFUSED
                                                                   : WRONG;
}

static struct pipe_resource *create_texture(struct pipe_resource_template template)
{
    template.target = PIPE_TEXTURE_2D;
    template.format = template.format ? template.format : PIPE_FORMAT_R8G8B8A8_UNORM;
    template.width = template.height = template.width ? template.width : SIDE;
    return pipe_resource_create(screen, &template);
}

static struct pipe_resource *create_buffer(void)
{
    return pipe_resource_create(screen, &(struct pipe_resource_template){.width = sizeof corners});
}

static bool draw_to(struct pipe_resource *resource)
{
    return pipe_set_framebuffer(context,
                                &(struct pipe_framebuffer_state){.width = SIDE,
                                                                 .height = SIDE,
                                                                 .colors = {{.resource = resource}},
                                                                 .depth_stencil.resource = depth});
}

static bool use_shader(enum pipe_stage stage, const char *code)
{
    struct pipe_shader_state state = {.code = code, .size = strlen(code)};
    return MAKE(shaders[stage], pipe_create_shader(context, &state)) &&
           pipe_bind_shader(context, stage, shaders[stage]);
}

static bool set_color(enum pipe_stage stage)
{
    return pipe_set_constant_buffer(
        context, stage, 0, &(struct pipe_constant_buffer){.data = color, .size = sizeof color});
}

static enum outcome start(void)
{
    struct pipe_vertex_element element = {.format = PIPE_FORMAT_R32G32B32A32_FLOAT};
    if (!MAKE(screen, pipe_screen_create(PIPE_API_VERSION)) ||
        !MAKE(context, pipe_context_create(screen)) ||
        !MAKE(target, create_texture((struct pipe_resource_template){0})) ||
        !MAKE(vertices, create_buffer()) ||
        !MAKE(elements, pipe_create_vertex_elements(context, 1, &element)))
        return judge(false);
    pipe_bind_vertex_elements(context, elements);
    return judge(
        draw_to(target) &&
        pipe_set_viewports(context, 0, 1, &(struct pipe_viewport){0, 0, SIDE, SIDE, 0, 1}) &&
        pipe_write(context, &(struct pipe_transfer){.resource = vertices}, corners) &&
        pipe_set_vertex_buffers(context, 0, 1,
                                &(struct pipe_vertex_buffer){vertices, 0, sizeof *corners}));
}

static bool draw(void)
{
    return pipe_clear(context, &(struct pipe_clear_info){.buffers = PIPE_CLEAR_COLORS}) &&
           pipe_draw(context, &(struct pipe_draw_info){.count = 3});
}

/* Without pipe_finish(), which many programs never call. */
static enum outcome look(bool recorded)
{
    unsigned char pixels[SIDE * SIDE * 4];
    if (recorded && pipe_read(context, &(struct pipe_transfer){.resource = target}, pixels))
        return is_the_picture(pixels) ? RIGHT : WRONG;
    enum outcome outcome = judge(false);
    pipe_finish(context);
    return outcome;
}

static enum outcome draw_and_look(void)
{
    return look(draw());
}

static enum outcome end(void)
{
    pipe_delete_query(context, query);
    pipe_delete_stream_output(context, output);
    pipe_delete_stream_target(context, stream);
    pipe_delete_view(context, view);
    pipe_delete_sampler(context, sampler);
    pipe_delete_vertex_elements(context, elements);
    for (int stage = 0; stage < PIPE_STAGE_COUNT; stage++)
        pipe_delete_shader(context, shaders[stage]);
    struct pipe_resource *resources[] = {target, vertices, depth, texture, samples, captured};
    for (size_t index = 0; index < sizeof resources / sizeof *resources; index++)
        pipe_resource_release(resources[index]);
    pipe_context_destroy(context);
    pipe_screen_destroy(screen);
    return RIGHT;
}

static enum outcome use_model_3(void)
{
    return judge(
        use_shader(PIPE_STAGE_VERTEX, "#define COPY(to, from) mov to, from\nvs_3_0\ndcl_position "
                                      "v0\ndcl_position o0\ndcl_texcoord o1\nCOPY(o0, v0)\ncall "
                                      "l0\nmov o1, r0\nret\nlabel l0\nmov r0, c0\nret\n") &&
        use_shader(
            PIPE_STAGE_PIXEL,
            "ps_3_0\ndef c1, 0, 0.25, 0, 0\ndefi i0, 4, 0, 0, 0\ndcl_texcoord v0\nmov r0, "
            "c1.x\nrep i0\nif_gt v0.x, c1.x\nmad r0, v0, c1.y, r0\nendif\nendrep\nmov oC0, r0\n") &&
        set_color(PIPE_STAGE_VERTEX));
}

static enum outcome use_bytecode(void)
{
    /* ps_2_0, and mov oC0, c0. */
    static const uint32_t tokens[] = {0xffff0200, 0x02000001, 0x800f0800, 0xa0e40000, 0xffff};
    struct pipe_shader_state state = {.code = tokens, .size = sizeof tokens};
    return judge(MAKE(shaders[PIPE_STAGE_PIXEL], pipe_create_shader(context, &state)) &&
                 pipe_bind_shader(context, PIPE_STAGE_PIXEL, shaders[PIPE_STAGE_PIXEL]) &&
                 set_color(PIPE_STAGE_PIXEL));
}

static enum outcome use_model_4(void)
{
    struct pipe_stream_entry position = {.output = PIPE_OUTPUT_POSITION, .component_count = 4};
    struct pipe_stream_output_state state = {
        .entries = &position, .entry_count = 1, .strides = {16}};
    return judge(
        use_shader(PIPE_STAGE_VERTEX,
                   "vs_4_0\ndcl_input v0\ndcl_output_siv o0, position\nmov o0, v0\nret\n") &&
        use_shader(
            PIPE_STAGE_GEOMETRY,
            "gs_4_0\ndcl_input_siv v[3][0], position\ndcl_inputprimitive "
            "triangle\ndcl_outputtopology trianglestrip\ndcl_output_siv o0, position\ndcl_maxout "
            "3\nmov o0, v[0][0]\nemit\nmov o0, v[1][0]\nemit\nmov o0, v[2][0]\nemit\nret\n") &&
        use_shader(PIPE_STAGE_PIXEL,
                   "ps_4_0\ndcl_constantbuffer cb0[1], immediateIndexed\ndcl_output "
                   "o0\ndcl_indexableTemp x0[2], 4\nmov x0[1], cb0[0]\nmov o0, x0[1]\nret\n") &&
        set_color(PIPE_STAGE_PIXEL) && MAKE(captured, create_buffer()) &&
        MAKE(output, pipe_create_stream_output(context, &state)) &&
        MAKE(query, pipe_create_query(context, PIPE_QUERY_SAMPLES_PASSED, 0)));
}

static enum outcome capture(void)
{
    pipe_bind_stream_output(context, output);
    pipe_delete_stream_target(context, stream);
    stream = pipe_create_stream_target(context, captured, 0, sizeof corners);
    float seen[3][4];
    bool read = stream && pipe_bind_stream_targets(context, 1, &stream) && draw() &&
                pipe_read(context, &(struct pipe_transfer){.resource = captured}, seen);
    return read && memcmp(seen, corners, sizeof seen) != 0 ? WRONG : look(read);
}

static enum outcome count_samples(void)
{
    uint64_t count = 0;
    bool counted = pipe_begin_query(context, query) && draw() && pipe_end_query(context, query) &&
                   pipe_get_query_result(context, query, &count);
    return counted && count != SIDE * SIDE ? WRONG : look(counted);
}

static enum outcome use_texture(void)
{
    unsigned char texels[SIDE * SIDE * 4];
    for (size_t index = 0; index < sizeof texels; index++)
        texels[index] = 51 * (index % 4 + 1);
    return judge(
        MAKE(texture, create_texture((struct pipe_resource_template){.levels = 2})) &&
        pipe_write(context, &(struct pipe_transfer){.resource = texture}, texels) &&
        pipe_generate_mipmaps(context, texture, 0, 0) &&
        MAKE(view, pipe_create_view(context, &(struct pipe_view_state){.resource = texture,
                                                                       .first_level = 1})) &&
        MAKE(sampler, pipe_create_sampler(context, &(struct pipe_sampler_state){0})) &&
        pipe_bind_views(context, PIPE_STAGE_PIXEL, 0, 1, &view) &&
        pipe_bind_samplers(context, PIPE_STAGE_PIXEL, 0, 1, &sampler) &&
        use_shader(PIPE_STAGE_PIXEL, "ps_1_1\ntex t0\nmov r0, t0\n") && pipe_finish(context));
}

/* Large enough to be mapped. */
static enum outcome use_samples(void)
{
    return judge(MAKE(samples, create_texture(
                                   (struct pipe_resource_template){.width = 256, .samples = 4})) &&
                 MAKE(depth, create_texture((struct pipe_resource_template){
                                 .format = PIPE_FORMAT_D24_UNORM_S8_UINT, .samples = 4})) &&
                 draw_to(samples));
}

static enum outcome resolve(void)
{
    struct pipe_box box = {.width = SIDE, .height = SIDE, .depth = 1};
    return look(draw() &&
                pipe_blit(context, &(struct pipe_blit_info){.destination = {target, .box = box},
                                                            .source = {samples, .box = box}}));
}

int main(int count, char **words)
{
    static const struct scene scenes[] = {
        {"shader_model_3", {start, use_model_3, draw_and_look, end}},
        {"stream_output_and_queries", {start, use_model_4, count_samples, capture, end}},
        {"mipmaps", {start, use_texture, draw_and_look, end}},
        {"bytecode_and_multisampling", {start, use_bytecode, use_samples, resolve, end}},
    };
    return sweep_scenes(scenes, sizeof scenes / sizeof *scenes, count > 1 ? words[1] : NULL);
}
