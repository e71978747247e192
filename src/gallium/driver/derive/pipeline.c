/* From shaders and state to kernel keys and kernels. */
#include "driver/context.h"

static bool choose_shaders(struct pipe_context *context)
{
    struct pipe_shader **active = context->active;
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++)
        active[stage] = context->stages[stage].shader;
    if (!active[PIPE_STAGE_VERTEX]) {
        struct pipe_shader **fallback = &context->default_vertex_shaders[context->elements.count];
        if (!*fallback && !(*fallback = shader_create_default_vertex(context->elements.count)))
            return false;
        active[PIPE_STAGE_VERTEX] = *fallback;
    }
    const struct pipe_shader *last =
        active[active[PIPE_STAGE_GEOMETRY] ? PIPE_STAGE_GEOMETRY : PIPE_STAGE_VERTEX];
    if (!active[PIPE_STAGE_PIXEL])
        active[PIPE_STAGE_PIXEL] = last->default_pixel_shader;
    return true;
}

static void describe_vertex_fetch(const struct pipe_context *context, struct vertex_key *key)
{
    const shader_ports *inputs = &context->active[PIPE_STAGE_VERTEX]->inputs;
    for (size_t index = 0; index < inputs->count; index++) {
        unsigned element = ir_location_index(inputs->items[index].location);
        if (element >= context->elements.count)
            continue;
        key->formats[element] = (uint8_t)context->elements.elements[element].format;
        key->per_instance |=
            context->elements.elements[element].instance_divisor ? 1u << element : 0;
    }
}

static bool derive_keys(struct pipe_context *context, struct kernel_key keys[PIPE_STAGE_COUNT],
                        struct pipeline *pipeline)
{
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++)
        memset(&keys[stage], 0, offsetof(struct kernel_key, textures));
    *pipeline = (struct pipeline){0};
    if (!choose_shaders(context))
        return false;
    struct pipe_shader **active = context->active;
    describe_vertex_fetch(context, &keys[PIPE_STAGE_VERTEX].vertex);
    pipeline->is_listed = context->stream_output.replaces_rasterizer;
    if (pipeline->is_listed || !derive_pixels(context, &keys[PIPE_STAGE_PIXEL].pixel, pipeline))
        active[PIPE_STAGE_PIXEL] = NULL;
    if (active[PIPE_STAGE_GEOMETRY]) {
        pipeline->geometry = active[PIPE_STAGE_GEOMETRY]->ir.geometry;
        pipeline->streams = active[PIPE_STAGE_GEOMETRY]->streams;
    }

    enum pipe_stage producer = PIPE_STAGE_VERTEX;
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++) {
        if (active[stage]) {
            memcpy(keys[stage].shader_digest, active[stage]->digest, sizeof active[stage]->digest);
            memcpy(keys[stage].textures, context->stages[stage].texture_keys,
                   active[stage]->texture_count * sizeof(struct texture_key));
        }
        if (stage == PIPE_STAGE_VERTEX || (stage == PIPE_STAGE_GEOMETRY && !active[stage]))
            continue;
        layout_link(&keys[producer].outputs, active[producer], active[stage],
                    context->rasterizer.flat_colors);
        if (stage == PIPE_STAGE_PIXEL)
            derive_special_words(context, &keys[producer].outputs, active[producer], pipeline);
        if (!layout_check(&keys[producer].outputs))
            return false;
        keys[stage].inputs = keys[producer].outputs;
        producer = stage;
    }
    return true;
}

bool derive_pipeline(struct pipe_context *context)
{
    struct scene *scene = context->scene;
    struct kernel_key keys[PIPE_STAGE_COUNT];
    struct pipeline *pipeline = arena_allocate(&scene->arena, sizeof *pipeline);
    if (!pipeline || !derive_keys(context, keys, pipeline))
        return false;
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++) {
        if (!context->active[stage])
            continue;
        struct kernel *kernel =
            kernel_get(context->screen->kernels, context->active[stage], &keys[stage]);
        if (!kernel || !scene_keep_kernel(scene, kernel))
            return false;
        pipeline->kernels[stage] = kernel;
        if (stage != PIPE_STAGE_PIXEL)
            pipeline->layout = &kernel->key.outputs;
    }
    context->snapshots.pipeline = pipeline;
    if (pipeline->special.viewport)
        context->dirty |= DIRTY_SETUP;
    return true;
}
