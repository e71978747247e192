/* Records a draw. Only the state that changed since the last one is looked at. */
#include "driver/context.h"
#include "util/error.h"
#include "util/float_scope.h"

static bool check_draw(const struct pipe_context *context, const struct pipe_draw_info *info)
{
    unsigned corners = topology_corners(info->topology, true);
    if (!corners)
        return error_invalid("%d is no topology", (int)info->topology);
    if (info->index_size > 4 || info->index_size == 3)
        return error_invalid("an index has 1, 2 or 4 bytes, not %u", info->index_size);
    if (info->index_size &&
        (!info->index_buffer || info->index_buffer->storage->shape.target != PIPE_BUFFER))
        return error_invalid("a draw with indices needs an index buffer");
    const struct pipe_shader *geometry = context->stages[PIPE_STAGE_GEOMETRY].shader;
    if (geometry && geometry->ir.geometry.input_vertices != corners)
        return error_invalid(
            "the geometry shader takes primitives of %u vertices, and these have %u",
            geometry->ir.geometry.input_vertices, corners);
    return true;
}

static bool open_scene(struct pipe_context *context)
{
    if (context->scene && scene_is_full(context->scene))
        pipe_flush(context);
    if (context->scene)
        return true;
    context->dirty = DIRTY_ALL;
    context->scene =
        scene_create(context->screen->workshop, &context->framebuffer, context->reports_to);
    if (context->scene)
        context->scene->counts_primitives =
            context->reports_to == &context->results && !context->stream_output.replaces_rasterizer;
    if (context->scene && !derive_streaming(context)) {
        operation_destroy(&context->scene->operation);
        context->scene = NULL;
    }
    return context->scene != NULL;
}

static bool depends_on_corners(const struct pipe_context *context)
{
    const struct pipe_rasterizer_state *state = &context->rasterizer;
    return state->polygon_stipple || state->line_stipple || state->smooth_points ||
           state->smooth_lines || state->smooth_polygons ||
           ((state->classic_points || state->point_fade_size > 1) &&
            context->framebuffer.samples > 1);
}

static void note_corners(struct pipe_context *context, enum pipe_topology topology)
{
    const struct pipe_shader *geometry = context->stages[PIPE_STAGE_GEOMETRY].shader;
    unsigned corners =
        geometry ? geometry->ir.geometry.output_vertices : topology_corners(topology, false);
    if (corners != context->corners && depends_on_corners(context))
        context->dirty |= DIRTY_PIPELINE;
    context->corners = corners;
}

static bool update_snapshots(struct pipe_context *context)
{
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++) {
        if (context->dirty & DIRTY_TEXTURES << stage && !derive_textures(context, stage))
            return false;
    }
    if ((context->dirty & DIRTY_PIPELINE && !derive_pipeline(context)) ||
        (context->dirty & DIRTY_SETUP && !derive_setup(context)) ||
        (context->dirty & DIRTY_STREAMS && !derive_streams(context)))
        return false;
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++) {
        if (context->dirty & DIRTY_BINDINGS << stage && !derive_bindings(context, stage))
            return false;
    }
    context->dirty = 0;
    return true;
}

static bool attach_indices(struct scene *scene, const struct pipe_draw_info *info,
                           struct draw *draw)
{
    struct storage *storage = info->index_buffer->storage;
    size_t offset = MIN(info->index_offset, storage->size);
    draw->indices = storage->bytes + offset;
    draw->first = info->first;
    draw->base_vertex = (uint32_t)info->base_vertex;
    draw->restart = info->restart;
    draw->restart_index = info->restart_index;
    draw->index_size = info->index_size;
    draw->index_count = (uint32_t)((storage->size - offset) / info->index_size);
    return operation_use(&scene->operation, storage, ACCESS_READ);
}

bool pipe_draw(struct pipe_context *context, const struct pipe_draw_info *info)
{
    PLAIN_FLOATS();
    if (!check_draw(context, info))
        return false;
    if (info->count == 0 ||
        (context->skips_rendering && !context->stream_output.replaces_rasterizer))
        return true;
    note_corners(context, info->topology);
    if (!open_scene(context) || !update_snapshots(context))
        return false;
    struct scene *scene = context->scene;
    struct draw draw = context->snapshots;
    draw.topology = info->topology;
    draw.base_vertex = info->first;
    draw.first_instance = info->first_instance;
    draw.instance_count = MAX(info->instance_count, 1);
    draw.count = info->count;
    if (info->index_size && !attach_indices(scene, info, &draw))
        return false;
    scene->vertex_total += (uint64_t)info->count * draw.instance_count;
    return array_append(&scene->draws, draw);
}
