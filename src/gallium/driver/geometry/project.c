/* From clip space to the window: divides by w, and snaps x and y to subpixels. */
#include "driver/geometry/planes.h"
#include "driver/geometry/steps.h"
#include "util/simd.h"

static ints snap(floats position, const struct viewport_state *viewport, unsigned axis)
{
    position = position * viewport->scale[axis] + viewport->translate[axis];
    position = floats_max(position, floats_splat(GUARD_BAND_LOW));
    return ints_round(floats_min(position, floats_splat(GUARD_BAND_HIGH)));
}

/* A clip distance that is not finite drops the primitive. */
static ints find_distances_outside(const struct special_words *special, const uint32_t *vertices,
                                   const uint32_t *offsets)
{
    ints outside = {0}, words[4];
    for (unsigned index = 0; index < PIPE_MAX_CLIP_DISTANCES; index++) {
        if (special->clip[index]) {
            ints_load_records(words, vertices + special->clip[index], offsets, 1);
            outside |= ((floats)words[0] < 0) & (1 << (PLANE_USER + index));
            outside |= ((floats)words[0] * 0 != 0) & OUTSIDE_NOT_FINITE;
        }
        if (special->cull[index]) {
            ints_load_records(words, vertices + special->cull[index], offsets, 1);
            outside |= ~((floats)words[0] >= 0) & (1 << (FIRST_CULL_BIT + index));
        }
    }
    return outside;
}

static ints find_planes_outside(const struct viewport_state *viewport, floats x, floats y, floats z,
                                floats w)
{
    floats distances[PLANE_USER] = PLANE_DISTANCES(viewport, x, y, z, w);
    /* Zero times a number is zero, unless that is infinite or NaN. */
    ints outside = ((x * 0 + y * 0) + (z * 0 + w * 0) != 0) & OUTSIDE_NOT_FINITE;
#pragma GCC unroll 8
    for (unsigned plane = 0; plane < PLANE_USER; plane++)
        outside |= (distances[plane] < 0) & (1 << plane);
    return outside;
}

void SIMD_NAME(project_vertices)(const struct batch *batch, uint32_t *vertices, size_t count,
                                 bool clipped)
{
    const struct viewport_state viewport = *batch->viewport;
    const struct special_words *special = &batch->draw->pipeline->special;
    size_t words = batch->layout->words;
    uint32_t offsets[SIMD_WIDTH];
    ints_store(offsets, ints_lane_numbers() * (int32_t)(words * 4));
    for (size_t first = 0; first < count; first += SIMD_WIDTH, vertices += SIMD_WIDTH * words) {
        ints position[4];
        ints_load_records(position, vertices + VERTEX_POSITION, offsets, 1);
        floats x = (floats)position[0], y = (floats)position[1];
        floats z = (floats)position[2], w = (floats)position[3];
        floats inverse_w = 1 / w;
        ints window[4] = {
            [VERTEX_X] = snap(x * inverse_w, &viewport, 0),
            [VERTEX_Y] = snap(y * inverse_w, &viewport, 1),
            [VERTEX_Z] = (ints)(z * inverse_w * viewport.scale[2] + viewport.translate[2]),
            [VERTEX_INVERSE_W] = (ints)inverse_w,
        };
        if (!clipped) {
            ints outside = find_planes_outside(&viewport, x, y, z, w) &
                           (int32_t)(special->planes | OUTSIDE_NOT_FINITE);
            if (special->has_distances)
                outside |= find_distances_outside(special, vertices, offsets);
            window[VERTEX_X] =
                ints_select(outside == 0, window[VERTEX_X], ints_splat(VERTEX_NEEDS_CLIPPING));
            window[VERTEX_Y] = ints_select(outside == 0, window[VERTEX_Y], outside);
        }
        ints_transpose(window);
#pragma GCC unroll 8
        for (unsigned lane = 0; lane < SIMD_WIDTH; lane++)
            ints_store_record(vertices + lane * words, window, lane);
    }
}
