/*
 * The planes that primitives are clipped to. Those for x and y lie far outside the viewport, at the
 * edge of the guard band: the rasterizer cuts off the rest for free. The band is as wide as the
 * rasterizer's 32-bit edge functions allow, less room for wide points and lines.
 */
#pragma once

#include "driver/draw.h"

#define GUARD_BAND_LOW (-7168.0f * SUBPIXELS)
#define GUARD_BAND_HIGH (23552.0f * SUBPIXELS)
#define SMALLEST_W 0x1p-100f

enum plane {
    PLANE_NEAR,
    PLANE_FAR,
    PLANE_W,
    PLANE_LEFT,
    PLANE_RIGHT,
    PLANE_TOP,
    PLANE_BOTTOM,
    PLANE_USER,
    PLANE_COUNT = PLANE_USER + PIPE_MAX_CLIP_DISTANCES,
    FIRST_CULL_BIT = PLANE_COUNT,
    OUTSIDE_NOT_FINITE = 1 << 30, /* beside the planes' bits, in a vertex's VERTEX_Y */
};

/*
 * How far inside each plane a position is. A macro, because vectors of vertices and the clipper's
 * single ones must round alike: else two triangles could disagree about the edge they share.
 */
#define PLANE_DISTANCES(viewport, x, y, z, w)                                                      \
    {                                                                                              \
        [PLANE_NEAR] = (z) + (w) * (viewport)->near, [PLANE_FAR] = (w) - (z),                      \
        [PLANE_W] = (w)-SMALLEST_W,                                                                \
        [PLANE_LEFT] = (w) * (viewport)->band[0] + (x) * (viewport)->band_scale[0],                \
        [PLANE_RIGHT] = (w) * (viewport)->band[1] - (x) * (viewport)->band_scale[0],               \
        [PLANE_TOP] = (w) * (viewport)->band[2] + (y) * (viewport)->band_scale[1],                 \
        [PLANE_BOTTOM] = (w) * (viewport)->band[3] - (y) * (viewport)->band_scale[1],              \
    }

/* Scaled down, so that no finite position's distance overflows. */
static inline void place_guard_band(struct viewport_state *viewport)
{
    for (size_t axis = 0; axis < 2; axis++) {
        viewport->band_scale[axis] = viewport->scale[axis] * 0x1p-26f;
        viewport->band[axis * 2] = (viewport->translate[axis] - GUARD_BAND_LOW) * 0x1p-26f;
        viewport->band[axis * 2 + 1] = (GUARD_BAND_HIGH - viewport->translate[axis]) * 0x1p-26f;
    }
}

static inline void remove_guard_band(struct viewport_state *viewport)
{
    for (size_t side = 0; side < 4; side++)
        viewport->band[side] = viewport->band_scale[side / 2] = 0.5f;
}
