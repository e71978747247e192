/* Viewports in the form that projection and the rasterizer use. */
#include <math.h>

#include "driver/context.h"
#include "driver/geometry/planes.h"
#include "util/cpu.h"

/* The first pixel whose centre is at or past the position. */
static int32_t first_pixel_from(float position)
{
    return (int32_t)ceilf(position - 0.5f);
}

static struct viewport_state describe_viewport(const struct pipe_context *context, unsigned index)
{
    const struct pipe_viewport *viewport = &context->viewports[index];
    float right = viewport->x + viewport->width, bottom = viewport->y + viewport->height;
    struct rectangle area = {
        first_pixel_from(MIN(viewport->x, right)), first_pixel_from(MIN(viewport->y, bottom)),
        first_pixel_from(MAX(viewport->x, right)), first_pixel_from(MAX(viewport->y, bottom))};
    struct viewport_state state = {
        .scale = {viewport->width / 2 * SUBPIXELS, -viewport->height / 2 * SUBPIXELS,
                  viewport->max_depth - viewport->min_depth},
        .translate = {(viewport->x + right) / 2 * SUBPIXELS, (viewport->y + bottom) / 2 * SUBPIXELS,
                      viewport->min_depth},
        .bounds = rectangle_intersect(area, framebuffer_area(&context->framebuffer)),
        .depth_range = {fabsf(MIN(viewport->min_depth, viewport->max_depth)),
                        fabsf(MAX(viewport->min_depth, viewport->max_depth))},
    };
    place_guard_band(&state);
    return state;
}

bool derive_setup(struct pipe_context *context)
{
    struct setup_state *setup =
        arena_allocate(&context->scene->arena, offsetof(struct setup_state, viewports[1]));
    if (!setup)
        return false;
    setup->rasterizer = context->rasterizer;
    unsigned saved_mode = float_mode_enter();
    setup->viewports[0] = describe_viewport(context, 0);
    float_mode_leave(saved_mode);
    context->snapshots.setup = setup;
    return true;
}
