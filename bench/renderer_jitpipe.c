/* Draws a scene through jitpipe's public API. */
#include <jitpipe/jitpipe.h>

#include "renderer.h"

struct mesh {
    struct pipe_vertex_buffer vertices;
    struct pipe_resource *indices;
    struct pipe_vertex_elements *elements;
};

struct state {
    const struct scene *scene;
    struct pipe_screen *screen;
    struct pipe_context *context;
    struct pipe_resource *color, *depth;
    struct pipe_shader *vertex_shader, *pixel_shader;
    struct mesh mesh;
    struct pipe_depth_stencil *depth_stencils[SCENE_MAX_DRAWS];
};

static struct pipe_resource *create_surface(struct state *state, enum pipe_format format)
{
    const struct pipe_resource_template layout = {
        .target = PIPE_TEXTURE_2D, .format = format, .width = SCENE_WIDTH, .height = SCENE_HEIGHT};
    return pipe_resource_create(state->screen, &layout);
}

static bool create_framebuffer(struct state *state)
{
    state->color = create_surface(state, PIPE_FORMAT_R8G8B8A8_UNORM);
    if (state->scene->has_depth)
        state->depth = create_surface(state, PIPE_FORMAT_D32_FLOAT);
    if (!state->color || (state->scene->has_depth && !state->depth))
        return false;
    const struct pipe_framebuffer_state framebuffer = {
        .width = SCENE_WIDTH,
        .height = SCENE_HEIGHT,
        .colors = {{.resource = state->color}},
        .depth_stencil = {.resource = state->depth},
    };
    const struct pipe_viewport viewport = {
        .width = SCENE_WIDTH, .height = SCENE_HEIGHT, .max_depth = 1};
    return pipe_set_framebuffer(state->context, &framebuffer) &&
           pipe_set_viewports(state->context, 0, 1, &viewport);
}

static bool create_shader(struct state *state, const char *text, struct pipe_shader **shader)
{
    const struct pipe_shader_state source = {.code = text, .size = strlen(text)};
    *shader = pipe_create_shader(state->context, &source);
    return *shader;
}

static bool create_buffer(struct state *state, const void *data, uint32_t size,
                          struct pipe_resource **buffer)
{
    const struct pipe_resource_template layout = {.target = PIPE_BUFFER, .width = size};
    *buffer = pipe_resource_create(state->screen, &layout);
    return *buffer &&
           pipe_write(state->context, &(struct pipe_transfer){.resource = *buffer}, data);
}

static bool create_mesh(struct state *state, const struct scene_mesh *source, struct mesh *mesh)
{
    static const enum pipe_format formats[] = {
        PIPE_FORMAT_NONE,
        PIPE_FORMAT_R32_FLOAT,
        PIPE_FORMAT_R32G32_FLOAT,
        PIPE_FORMAT_R32G32B32_FLOAT,
        PIPE_FORMAT_R32G32B32A32_FLOAT,
    };
    struct pipe_vertex_element elements[SCENE_MAX_ATTRIBUTES];
    unsigned count = 0;
    for (; count < SCENE_MAX_ATTRIBUTES && source->attribute_floats[count]; count++)
        elements[count] = (struct pipe_vertex_element){
            .format = formats[source->attribute_floats[count]],
            .offset = scene_attribute_offset(source, count),
        };
    mesh->elements = pipe_create_vertex_elements(state->context, count, elements);
    mesh->vertices.stride = scene_attribute_offset(source, SCENE_MAX_ATTRIBUTES);
    return mesh->elements &&
           create_buffer(state, source->vertices, source->vertex_count * mesh->vertices.stride,
                         &mesh->vertices.resource) &&
           create_buffer(state, source->indices, source->index_count * sizeof(uint32_t),
                         &mesh->indices);
}

static bool bind_texture(struct state *state, const struct scene_texture *source)
{
    struct pipe_context *context = state->context;
    const struct pipe_resource_template layout = {PIPE_TEXTURE_2D, PIPE_FORMAT_R8G8B8A8_UNORM,
                                                  source->size, source->size,
                                                  .levels = source->levels};
    struct pipe_resource *texture = pipe_resource_create(state->screen, &layout);
    bool good = texture;
    for (unsigned level = 0; good && level < source->levels; level++)
        good = pipe_write(context, &(struct pipe_transfer){texture, .level = level},
                          source->texels[level]);
    struct pipe_view *view =
        pipe_create_view(context, &(struct pipe_view_state){.resource = texture});
    struct pipe_sampler *sampler = pipe_create_sampler(
        context, &(struct pipe_sampler_state){
                     .minify = PIPE_FILTER_LINEAR, PIPE_FILTER_LINEAR, PIPE_MIP_LINEAR});
    good = good && view && sampler && pipe_bind_views(context, PIPE_STAGE_PIXEL, 0, 1, &view) &&
           pipe_bind_samplers(context, PIPE_STAGE_PIXEL, 0, 1, &sampler);
    pipe_delete_sampler(context, sampler);
    pipe_delete_view(context, view);
    pipe_resource_release(texture);
    return good;
}

static bool bind_blending(struct state *state)
{
    const struct pipe_blend_function over = {PIPE_BLEND_ADD, PIPE_FACTOR_SOURCE_ALPHA,
                                             PIPE_FACTOR_INVERSE_SOURCE_ALPHA};
    struct pipe_blend *blend = pipe_create_blend(
        state->context, &(struct pipe_blend_state){.targets = {{true, over, over, 0}}});
    bool created = blend;
    pipe_bind_blend(state->context, blend);
    pipe_delete_blend(state->context, blend);
    return created;
}

static bool create_objects(struct state *state)
{
    const struct scene *scene = state->scene;
    if (!create_shader(state, scene->program->d3d_vertex, &state->vertex_shader) ||
        !create_shader(state, scene->program->d3d_pixel, &state->pixel_shader) ||
        !create_mesh(state, scene->mesh, &state->mesh))
        return false;
    for (unsigned index = 0; index < scene->draw_count; index++) {
        state->depth_stencils[index] =
            pipe_create_depth_stencil(state->context, &scene->draws[index].depth_stencil);
        if (!state->depth_stencils[index])
            return false;
    }
    return create_framebuffer(state) && (!scene->blends || bind_blending(state)) &&
           (!scene->texture.levels || bind_texture(state, &scene->texture));
}

static void delete_objects(struct state *state)
{
    pipe_delete_shader(state->context, state->vertex_shader);
    pipe_delete_shader(state->context, state->pixel_shader);
    pipe_resource_release(state->mesh.vertices.resource);
    pipe_resource_release(state->mesh.indices);
    pipe_delete_vertex_elements(state->context, state->mesh.elements);
    for (unsigned index = 0; index < state->scene->draw_count; index++)
        pipe_delete_depth_stencil(state->context, state->depth_stencils[index]);
    pipe_resource_release(state->color);
    pipe_resource_release(state->depth);
}

static void close_scene(void *data)
{
    struct state *state = data;
    if (state->context) {
        delete_objects(state);
        pipe_context_destroy(state->context);
    }
    pipe_screen_destroy(state->screen);
}

static bool open_scene(void *data, const struct scene *scene)
{
    struct state *state = data;
    state->scene = scene;
    return (state->screen = pipe_screen_create(PIPE_API_VERSION)) &&
           (state->context = pipe_context_create(state->screen)) && create_objects(state);
}

static bool set_constants(struct pipe_context *context, enum pipe_stage stage,
                          struct scene_constants constants)
{
    const struct pipe_constant_buffer buffer = {.data = constants.vectors,
                                                .size = constants.count * sizeof(float[4])};
    return !constants.count || pipe_set_constant_buffer(context, stage, 0, &buffer);
}

static bool make_draw(struct state *state, unsigned index)
{
    struct pipe_context *context = state->context;
    const struct scene_draw *draw = &state->scene->draws[index];
    const struct mesh *mesh = &state->mesh;
    const struct pipe_draw_info info = {
        .topology = PIPE_TRIANGLES,
        .count = state->scene->mesh->index_count,
        .index_size = sizeof(uint32_t),
        .index_buffer = mesh->indices,
    };
    pipe_bind_depth_stencil(context, state->depth_stencils[index]);
    pipe_bind_vertex_elements(context, mesh->elements);
    return pipe_bind_shader(context, PIPE_STAGE_VERTEX, state->vertex_shader) &&
           pipe_bind_shader(context, PIPE_STAGE_PIXEL, state->pixel_shader) &&
           set_constants(context, PIPE_STAGE_VERTEX, draw->vertex_constants) &&
           set_constants(context, PIPE_STAGE_PIXEL, draw->pixel_constants) &&
           pipe_set_vertex_buffers(context, 0, 1, &mesh->vertices) && pipe_draw(context, &info);
}

static bool draw_frame(void *data, uint8_t *pixels)
{
    struct state *state = data;
    const struct pipe_clear_info clear = {.buffers = PIPE_CLEAR_COLOR0 | PIPE_CLEAR_DEPTH,
                                          .depth = 1};
    bool drawn = pipe_clear(state->context, &clear);
    for (unsigned index = 0; drawn && index < state->scene->draw_count; index++)
        drawn = make_draw(state, index);
    return drawn &&
           pipe_read(state->context, &(struct pipe_transfer){.resource = state->color}, pixels) &&
           pipe_finish(state->context);
}

const struct renderer jitpipe_renderer = {"jitpipe", sizeof(struct state), open_scene, draw_frame,
                                          close_scene};
