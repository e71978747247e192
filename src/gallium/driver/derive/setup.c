/* Rasterizer state and viewports in the form that geometry jobs and the rasterizer use. */
#include <math.h>

#include "driver/context.h"
#include "driver/geometry/planes.h"
#include "driver/pipeline/depth.h"
#include "util/cpu.h"

/* The first pixel whose centre is at or past the position. */
static int32_t first_pixel_from(float position)
{
    return (int32_t)ceilf(position - 0.5f);
}

static struct rectangle find_bounds(const struct pipe_context *context, unsigned index)
{
    const struct pipe_viewport *viewport = &context->viewports[index];
    float right = viewport->x + viewport->width, bottom = viewport->y + viewport->height;
    struct rectangle bounds = {
        first_pixel_from(MIN(viewport->x, right)), first_pixel_from(MIN(viewport->y, bottom)),
        first_pixel_from(MAX(viewport->x, right)), first_pixel_from(MAX(viewport->y, bottom))};
    if (context->rasterizer.scissor)
        bounds = rectangle_intersect(bounds, rectangle_from_public(&context->scissors[index]));
    return rectangle_intersect(bounds, framebuffer_area(&context->framebuffer));
}

static struct viewport_state describe_viewport(const struct pipe_context *context, unsigned index)
{
    const struct pipe_viewport *viewport = &context->viewports[index];
    const struct pipe_rasterizer_state *rasterizer = &context->rasterizer;
    float shift = rasterizer->integer_pixel_centers ? 0.5f : 0;
    float depth_scale =
        (viewport->max_depth - viewport->min_depth) / (rasterizer->symmetric_depth ? 2.0f : 1.0f);
    struct viewport_state state = {
        .scale = {viewport->width / 2 * SUBPIXELS, -viewport->height / 2 * SUBPIXELS, depth_scale},
        .translate = {(viewport->x + viewport->width / 2 + shift) * SUBPIXELS,
                      (viewport->y + viewport->height / 2 + shift) * SUBPIXELS,
                      viewport->min_depth + (rasterizer->symmetric_depth ? depth_scale : 0)},
        .near = rasterizer->symmetric_depth ? 1 : 0,
        .bounds = find_bounds(context, index),
        .depth_range = {0, 1},
    };
    if (!rasterizer->depth_past_viewport)
        state.depth_range =
            (struct depth_range){fabsf(MIN(viewport->min_depth, viewport->max_depth)),
                                 fabsf(MAX(viewport->min_depth, viewport->max_depth))};
    if (context->stream_output.replaces_rasterizer)
        remove_guard_band(&state);
    else
        place_guard_band(&state);
    return state;
}

static struct depth_bias describe_bias(const struct pipe_context *context)
{
    const struct pipe_rasterizer_state *rasterizer = &context->rasterizer;
    const struct format_info *format =
        format_describe(context->framebuffer.attachments[DEPTH_ATTACHMENT].format);
    float scale = format && format->has_depth ? depth_scale(format) : 0;
    if (rasterizer->depth_bias_absolute)
        scale = 1;
    return (struct depth_bias){
        .applies_to_solids = (rasterizer->depth_bias != 0 || rasterizer->depth_bias_slope != 0) &&
                             !(rasterizer->unbiased_fills >> PIPE_FILL_SOLID & 1),
        .follows_exponent = scale == 0,
        .constant = rasterizer->depth_bias / (scale == 0 ? 1 : scale),
        .slope = rasterizer->depth_bias_slope,
        .low = rasterizer->depth_bias_clamp < 0 ? rasterizer->depth_bias_clamp : -INFINITY,
        .high = rasterizer->depth_bias_clamp > 0 ? rasterizer->depth_bias_clamp : INFINITY,
    };
}

static float size_or_default(float size, float fallback)
{
    return size > 0 ? MIN(size, PIPE_MAX_POINT_SIZE) : fallback;
}

bool derive_setup(struct pipe_context *context)
{
    size_t viewport_count = context->snapshots.pipeline->special.viewport ? PIPE_MAX_VIEWPORTS : 1;
    struct setup_state *setup =
        arena_allocate(&context->scene->arena, offsetof(struct setup_state, viewports) +
                                                   viewport_count * sizeof(struct viewport_state));
    if (!setup)
        return false;
    struct pipe_rasterizer_state *rasterizer = &setup->rasterizer;
    *rasterizer = context->rasterizer;
    rasterizer->point_size = size_or_default(rasterizer->point_size, 1);
    rasterizer->min_point_size = size_or_default(rasterizer->min_point_size, 1);
    rasterizer->max_point_size = size_or_default(rasterizer->max_point_size, PIPE_MAX_POINT_SIZE);
    rasterizer->point_fade_size = size_or_default(rasterizer->point_fade_size, 1);
    rasterizer->line_width = size_or_default(rasterizer->line_width, 1);
    setup->sample_pattern = rasterizer->single_sample ? 1 : context->framebuffer.samples;
    setup->output = context->output;
    setup->output.line_pattern = rasterizer->line_pattern;
    setup->output.line_factor = (float)rasterizer->line_repeats + 1;
    setup->output.polygon_pattern = rasterizer->polygon_pattern;
    unsigned saved_mode = float_mode_enter();
    setup->bias = describe_bias(context);
    for (unsigned index = 0; index < viewport_count; index++)
        setup->viewports[index] = describe_viewport(context, index);
    float_mode_leave(saved_mode);
    context->snapshots.setup = setup;
    return true;
}
