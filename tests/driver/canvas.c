#include "driver/canvas.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void assert_refused(bool succeeded, enum pipe_status status, const char *words)
{
    assert_false(succeeded);
    assert_int_equal(pipe_last_error()->status, status);
    if (!strstr(pipe_last_error()->message, words))
        fail_msg("'%s' lacks '%s'", pipe_last_error()->message, words);
}

static struct pipe_resource *make_target(const struct canvas *canvas, enum pipe_format format,
                                         unsigned samples)
{
    struct pipe_resource_template shape = {.target = PIPE_TEXTURE_2D,
                                           .format = format,
                                           .width = canvas->width,
                                           .height = canvas->height,
                                           .samples = samples};
    struct pipe_resource *resource = pipe_resource_create(canvas->screen, &shape);
    assert_succeeds(resource);
    return resource;
}

static struct pipe_screen *make_screen(unsigned threads)
{
    char text[16];
    snprintf(text, sizeof text, "%u", threads);
    setenv("JITPIPE_THREADS", text, true);
    struct pipe_screen *screen = pipe_screen_create(PIPE_API_VERSION);
    assert_succeeds(screen);
    return screen;
}

struct canvas canvas_open(struct canvas_options options)
{
    struct canvas canvas = {
        .screen = make_screen(options.threads), .width = options.width, .height = options.height};
    assert_succeeds(canvas.context = pipe_context_create(canvas.screen));
    canvas.pixels = calloc((size_t)canvas.width * canvas.height, sizeof *canvas.pixels);
    canvas.color = make_target(
        &canvas, options.format ? options.format : PIPE_FORMAT_R32G32B32A32_FLOAT, options.samples);
    if (options.depth_format)
        canvas.depth = make_target(&canvas, options.depth_format, options.samples);
    struct pipe_framebuffer_state framebuffer = {.width = canvas.width,
                                                 .height = canvas.height,
                                                 .colors[0].resource = canvas.color,
                                                 .depth_stencil.resource = canvas.depth};
    assert_succeeds(pipe_set_framebuffer(canvas.context, &framebuffer));
    struct pipe_viewport viewport = {0, 0, (float)canvas.width, (float)canvas.height, 0, 1};
    assert_succeeds(pipe_set_viewports(canvas.context, 0, 1, &viewport));

    struct pipe_vertex_element parts[] = {
        {.format = PIPE_FORMAT_R32G32B32A32_FLOAT, .offset = offsetof(struct vertex, position)},
        {.format = PIPE_FORMAT_R32G32B32A32_FLOAT, .offset = offsetof(struct vertex, color)},
    };
    struct pipe_vertex_elements *elements = pipe_create_vertex_elements(canvas.context, 2, parts);
    assert_succeeds(elements);
    pipe_bind_vertex_elements(canvas.context, elements);
    pipe_delete_vertex_elements(canvas.context, elements);
    canvas_clear(&canvas);
    return canvas;
}

void canvas_close(struct canvas *canvas)
{
    assert_succeeds(pipe_finish(canvas->context));
    pipe_resource_release(canvas->color);
    pipe_resource_release(canvas->depth);
    pipe_context_destroy(canvas->context);
    pipe_screen_destroy(canvas->screen);
    free(canvas->pixels);
}

struct pipe_resource *canvas_buffer(const struct canvas *canvas, const void *data, size_t size)
{
    struct pipe_resource *buffer =
        pipe_resource_create(canvas->screen, &(struct pipe_resource_template){.width = size});
    assert_succeeds(buffer);
    if (data)
        assert_succeeds(
            pipe_write(canvas->context, &(struct pipe_transfer){.resource = buffer}, data));
    return buffer;
}

void canvas_shader(const struct canvas *canvas, const char *text)
{
    struct pipe_shader *shader = pipe_create_shader(
        canvas->context, &(struct pipe_shader_state){.code = text, .size = strlen(text)});
    assert_succeeds(shader);
    assert_succeeds(pipe_bind_shader(canvas->context, pipe_shader_get_stage(shader), shader));
    pipe_delete_shader(canvas->context, shader);
}

void canvas_rasterizer(const struct canvas *canvas, struct pipe_rasterizer_state state)
{
    struct pipe_rasterizer *object = pipe_create_rasterizer(canvas->context, &state);
    assert_succeeds(object);
    pipe_bind_rasterizer(canvas->context, object);
    pipe_delete_rasterizer(canvas->context, object);
}

void canvas_depth_stencil(const struct canvas *canvas, struct pipe_depth_stencil_state state)
{
    struct pipe_depth_stencil *object = pipe_create_depth_stencil(canvas->context, &state);
    assert_succeeds(object);
    pipe_bind_depth_stencil(canvas->context, object);
    pipe_delete_depth_stencil(canvas->context, object);
}

void canvas_vertices(const struct canvas *canvas, const struct vertex *vertices, size_t count)
{
    struct pipe_vertex_buffer binding = {
        .resource = canvas_buffer(canvas, vertices, count * sizeof *vertices),
        .stride = sizeof *vertices};
    assert_succeeds(pipe_set_vertex_buffers(canvas->context, 0, 1, &binding));
    pipe_resource_release(binding.resource);
}

void canvas_clear(const struct canvas *canvas)
{
    struct pipe_clear_info clear = {
        .buffers = PIPE_CLEAR_COLORS | PIPE_CLEAR_DEPTH | PIPE_CLEAR_STENCIL, .depth = 1};
    assert_succeeds(pipe_clear(canvas->context, &clear));
}

void canvas_draw_triangles(const struct canvas *canvas, const struct vertex *vertices, size_t count)
{
    canvas_vertices(canvas, vertices, count);
    assert_succeeds(pipe_draw(canvas->context, &(struct pipe_draw_info){.count = count}));
}

void canvas_fill(const struct canvas *canvas, float z, float red)
{
    struct vertex corners[] = {{{-1, 1, z, 1}, {red, 0, 0, 1}},
                               {{3, 1, z, 1}, {red, 0, 0, 1}},
                               {{-1, -3, z, 1}, {red, 0, 0, 1}}};
    canvas_draw_triangles(canvas, corners, 3);
}

void canvas_read(struct canvas *canvas)
{
    assert_succeeds(pipe_read(canvas->context, &(struct pipe_transfer){.resource = canvas->color},
                              canvas->pixels));
}

struct vertex canvas_vertex(const struct canvas *canvas, double x, double y, float z, float red)
{
    return (struct vertex){
        {(float)(2 * x / canvas->width - 1), (float)(1 - 2 * y / canvas->height), z, 1},
        {red, 0, 0, 1}};
}

void assert_all_red(struct canvas *canvas, float red)
{
    canvas_read(canvas);
    for (int y = 0; y < canvas->height; y++) {
        for (int x = 0; x < canvas->width; x++) {
            if (canvas_at(canvas, x, y)[0] != red)
                fail_msg("pixel %d, %d has red %g, not %g", x, y, canvas_at(canvas, x, y)[0], red);
        }
    }
}

struct pipe_resource *canvas_texture(const struct canvas *canvas,
                                     struct pipe_resource_template shape, const void *data)
{
    struct pipe_resource *texture = pipe_resource_create(canvas->screen, &shape);
    assert_succeeds(texture);
    if (data)
        assert_succeeds(
            pipe_write(canvas->context, &(struct pipe_transfer){.resource = texture}, data));
    return texture;
}

void canvas_view(const struct canvas *canvas, enum pipe_stage stage, unsigned slot,
                 struct pipe_view_state state)
{
    struct pipe_view *view = pipe_create_view(canvas->context, &state);
    assert_succeeds(view);
    assert_succeeds(pipe_bind_views(canvas->context, stage, slot, 1, &view));
    pipe_delete_view(canvas->context, view);
}

void canvas_sampler(const struct canvas *canvas, enum pipe_stage stage,
                    struct pipe_sampler_state state)
{
    struct pipe_sampler *sampler = pipe_create_sampler(canvas->context, &state);
    assert_succeeds(sampler);
    assert_succeeds(pipe_bind_samplers(canvas->context, stage, 0, 1, &sampler));
    pipe_delete_sampler(canvas->context, sampler);
}

void canvas_blend(const struct canvas *canvas, struct pipe_blend_state state)
{
    struct pipe_blend *object = pipe_create_blend(canvas->context, &state);
    assert_succeeds(object);
    pipe_bind_blend(canvas->context, object);
    pipe_delete_blend(canvas->context, object);
}

void canvas_constants(const struct canvas *canvas, const void *data, size_t size)
{
    struct pipe_constant_buffer buffer = {.data = data, .size = (uint32_t)size};
    assert_succeeds(pipe_set_constant_buffer(canvas->context, PIPE_STAGE_PIXEL, 0, &buffer));
}

void canvas_download(const struct canvas *canvas, struct pipe_resource *resource, unsigned level,
                     void *data)
{
    struct pipe_transfer transfer = {.resource = resource, .level = level};
    assert_succeeds(pipe_read(canvas->context, &transfer, data));
}

void assert_color_near(const float seen[4], const float expected[4], double tolerance)
{
    for (int i = 0; i < 4; i++) {
        if (seen[i] != expected[i] && !(fabs((double)seen[i] - expected[i]) <= tolerance))
            fail_msg("saw %g %g %g %g, not %g %g %g %g", seen[0], seen[1], seen[2], seen[3],
                     expected[0], expected[1], expected[2], expected[3]);
    }
}

const char constant_color_shader[] = "ps_4_0 dcl_constantbuffer cb0[2], immediateIndexed\n"
                                     "dcl_output o0 dcl_output o1\n"
                                     "mov o0, cb0[0] mov o1, cb0[1]";

const char copy_texel_shader[] = "ps_4_0 dcl_resource_texture2d (float,float,float,float) t0\n"
                                 "dcl_input_ps_siv linear noperspective v0.xy, position\n"
                                 "dcl_output o0 dcl_temps 1\n"
                                 "ftoi r0.xy, v0 ld o0, r0, t0";
