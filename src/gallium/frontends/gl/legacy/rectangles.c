/* Draws pixels as a quad, with the program's fragment state and its own for the rest. */
#include <math.h>
#include <stdlib.h>

#include "frontends/gl/images/image.h"
#include "frontends/gl/legacy/legacy.h"

enum {
    RING_BYTES = 2 << 20,
    MOST_SMALL_BYTES = RING_BYTES / 8,
    MOST_BAND_BYTES = 32 << 20,
};

bool rectangle_choose_stage(const struct gl_context *gl, enum pipe_stage which,
                            struct gl_stage **stage)
{
    const struct gl_rectangles *rectangles = &gl->rectangles;
    if (!rectangles->wanted ||
        (which == PIPE_STAGE_PIXEL && !(rectangles->wanted & RECTANGLE_IS_DIRECT)))
        return false;
    *stage = which == PIPE_STAGE_VERTEX  ? rectangles->vertex_stage
             : which == PIPE_STAGE_PIXEL ? rectangles->direct_stage
                                         : NULL;
    return true;
}

void rectangles_unbind(struct gl_context *gl)
{
    if (gl->rectangles.bound)
        gl->dirty |=
            DIRTY_STAGES | DIRTY_RASTERIZER | DIRTY_VIEWPORT | DIRTY_FEEDBACK |
            (gl->rectangles.bound & RECTANGLE_IS_DIRECT ? DIRTY_DEPTH_STENCIL | DIRTY_BLEND : 0);
    gl->rectangles.bound = 0;
}

void rectangles_free(struct gl_context *gl)
{
    struct gl_rectangles *rectangles = &gl->rectangles;
    free(gl->accumulation.values);
    object_release(gl, rectangles->vertex_stage);
    object_release(gl, rectangles->direct_stage);
    for (size_t index = 0; index < COUNT_OF(rectangles->rings); index++)
        pipe_resource_release(rectangles->rings[index].resource);
}

static bool create_stages(struct gl_context *gl)
{
    struct gl_rectangles *rectangles = &gl->rectangles;
    struct fixed_shader shader;
    if (!rectangles->vertex_stage && gl_check(gl, fixed_build_rectangle(&shader)))
        rectangles->vertex_stage = stage_create(gl, &shader);
    if (!rectangles->direct_stage &&
        gl_check(gl, fixed_build_pixel(&(struct fixed_pixel_key){0}, &shader)))
        rectangles->direct_stage = stage_create(gl, &shader);
    return rectangles->vertex_stage && rectangles->direct_stage;
}

static bool bind_geometry(struct gl_context *gl)
{
    float width = (float)gl->images.target.width, height = (float)gl->images.target.height;
    struct pipe_vertex_element list[FIXED_CORNER_ELEMENTS];
    for (unsigned index = 0; index < FIXED_CORNER_ELEMENTS; index++)
        list[index] = (struct pipe_vertex_element){PIPE_FORMAT_R32G32B32A32_UINT,
                                                   .offset = index * sizeof(float[4])};
    struct pipe_vertex_elements *elements =
        pipe_create_vertex_elements(gl->pipe, FIXED_CORNER_ELEMENTS, list);
    struct pipe_rasterizer *rasterizer = pipe_create_rasterizer(
        gl->pipe, &(struct pipe_rasterizer_state){.scissor = gl->state.scissor_test,
                                                  .flat_colors = true,
                                                  .depth_clamp = true,
                                                  .single_sample = !gl->state.multisample});
    pipe_bind_vertex_elements(gl->pipe, elements);
    pipe_delete_vertex_elements(gl->pipe, elements);
    pipe_bind_rasterizer(gl->pipe, rasterizer);
    pipe_delete_rasterizer(gl->pipe, rasterizer);
    pipe_bind_stream_output(gl->pipe, NULL);
    return elements && rasterizer && pipe_bind_stream_targets(gl->pipe, 0, NULL) &&
           pipe_set_viewports(gl->pipe, 0, 1,
                              &(struct pipe_viewport){0, height, width, -height, 0, 1});
}

static bool bind_direct_writes(struct gl_context *gl, unsigned kind)
{
    const struct gl_state *state = &gl->state;
    const struct pipe_stencil_state face = {PIPE_COMPARE_ALWAYS, .pass = PIPE_STENCIL_REPLACE,
                                            .write_mask = (uint8_t)state->stencil[0].write_mask};
    struct pipe_blend_state masks = {0};
    for (unsigned index = 0; index < 4 * PIPE_MAX_COLOR_TARGETS; index++) {
        if (!(kind & FIXED_GROUP_COLOR) || !state->color_masks[index / 4][index % 4])
            masks.targets[index / 4].kept_channels |= 1 << index % 4;
    }
    struct pipe_blend *blend = pipe_create_blend(gl->pipe, &masks);
    struct pipe_depth_stencil *tests = pipe_create_depth_stencil(
        gl->pipe, &(struct pipe_depth_stencil_state){kind & FIXED_GROUP_DEPTH, state->depth_write,
                                                     PIPE_COMPARE_ALWAYS,
                                                     kind & FIXED_GROUP_STENCIL, face, face});
    pipe_bind_blend(gl->pipe, blend);
    pipe_delete_blend(gl->pipe, blend);
    pipe_bind_depth_stencil(gl->pipe, tests);
    pipe_delete_depth_stencil(gl->pipe, tests);
    pipe_set_sample_mask(gl->pipe, ~0u);
    return blend && tests;
}

static bool bind_state(struct gl_context *gl, unsigned kind)
{
    struct gl_rectangles *rectangles = &gl->rectangles;
    if (rectangles->bound == kind && !(gl->dirty & ~DIRTY_VERTICES))
        return true;
    rectangles->wanted = kind;
    rectangles->ring = NULL;
    gl->dirty |= DIRTY_STAGES;
    bool is_bound = create_stages(gl) && state_derive(gl) &&
                    gl_check(gl, bind_geometry(gl) && (!(kind & RECTANGLE_IS_DIRECT) ||
                                                       bind_direct_writes(gl, kind)));
    rectangles->wanted = 0;
    rectangles->bound = kind;
    /* The first stays set, so the next other draw derives its state. */
    gl->dirty |= DIRTY_VERTICES | (is_bound ? 0 : DIRTY_STAGES);
    return is_bound;
}

static bool bind_data(struct gl_context *gl, const struct rectangle_ring *ring,
                      enum pipe_format format)
{
    struct gl_rectangles *rectangles = &gl->rectangles;
    const struct raster_position *position = &gl->legacy.raster;
    struct fixed_raster raster = {.fog = {position->distance, 0, 0, 1}};
    memcpy(raster.colors, position->colors, sizeof raster.colors);
    memcpy(raster.texcoords, position->texcoords, sizeof raster.texcoords);
    if (rectangles->ring == ring && rectangles->format == format &&
        !memcmp((const char *)&raster, (const char *)&rectangles->raster, sizeof raster))
        return true;
    struct pipe_view *view = pipe_create_view(
        gl->pipe, &(struct pipe_view_state){.resource = ring->resource, .format = format});
    bool is_bound =
        view && pipe_bind_views(gl->pipe, PIPE_STAGE_PIXEL, FIXED_RECTANGLE_VIEW, 1, &view) &&
        pipe_set_vertex_buffers(
            gl->pipe, 0, 1,
            &(struct pipe_vertex_buffer){ring->resource, 0, sizeof(struct fixed_corner)}) &&
        pipe_set_constant_buffer(
            gl->pipe, PIPE_STAGE_VERTEX, FIXED_BUFFER,
            &(struct pipe_constant_buffer){.data = &raster, .size = sizeof raster});
    pipe_delete_view(gl->pipe, view);
    rectangles->ring = is_bound ? ring : NULL;
    rectangles->format = format;
    rectangles->raster = raster;
    return is_bound;
}

/* Maps the whole ring, which then has `size` bytes free. */
static uint8_t *open_ring(struct gl_context *gl, struct rectangle_ring *ring, size_t size)
{
    if (size > ring->size) {
        struct pipe_resource_template shape = {.width =
                                                   (uint32_t)CLAMP(size, RING_BYTES, UINT32_MAX)};
        struct pipe_resource *resource = pipe_resource_create(gl->screen, &shape);
        if (!resource)
            return NULL;
        pipe_resource_release(ring->resource);
        *ring = (struct rectangle_ring){resource, shape.width, 0};
        gl->rectangles.ring = NULL;
    }
    if (ring->used + size > ring->size)
        ring->used = 0;
    return pipe_map(gl->pipe, &(struct pipe_transfer){.resource = ring->resource},
                    PIPE_MAP_WRITE | (ring->used ? PIPE_MAP_UNSYNCHRONIZED : 0));
}

/* The groups along one axis that can be seen, and the window coordinates that they cover. */
struct span {
    int32_t first, count;
    double origin, zoom; /* of the group with the least coordinate; the zoom is positive */
    double edges[2];
    bool is_reversed;
};

/* A pixel belongs to the group that holds its centre, unless samples are to be covered singly. */
static bool find_span(const struct rectangle *rectangle, unsigned axis, double limit,
                      bool has_samples, struct span *span)
{
    double origin = rectangle->origin[axis], zoom = rectangle->zoom[axis],
           size = rectangle->size[axis];
    double low = -origin / zoom, high = (limit - origin) / zoom;
    double first = MAX(floor(MIN(low, high)), 0), end = MIN(ceil(MAX(low, high)), size);
    if (!isfinite(low) || !isfinite(high) || first >= end)
        return false;
    *span = (struct span){(int32_t)first, (int32_t)(end - first),
                          origin + zoom * (zoom < 0 ? end : first), fabs(zoom),
                          .is_reversed = zoom < 0};
    for (unsigned side = 0; side < 2; side++) {
        double edge = CLAMP(span->origin + span->zoom * span->count * side, 0, limit);
        span->edges[side] = has_samples ? edge : ceil(edge - 0.5);
    }
    return span->edges[0] < span->edges[1];
}

static bool is_plain(const struct span *span)
{
    return span->zoom == 1 && span->edges[0] == floor(span->edges[0]) &&
           span->edges[1] == floor(span->edges[1]);
}

/* `texel` is the place of the first group in the ring. */
static void write_corners(const struct gl_context *gl, struct fixed_corner *corners,
                          const struct span spans[2], bool is_zoomed, int32_t texel)
{
    const uint32_t limits[] = {gl->images.target.width, gl->images.target.height};
    struct fixed_corner corner = {.position = {0, 0, gl->legacy.raster.window[2], 1},
                                  .base = texel};
    for (unsigned axis = 0; axis < 2; axis++) {
        const struct span *span = &spans[axis];
        int32_t step = axis ? spans[0].count : 1;
        corner.base += span->is_reversed ? step * (span->count - 1) : 0;
        corner.steps[axis] = span->is_reversed ? -step : step;
        corner.base -= is_zoomed ? 0 : corner.steps[axis] * (int32_t)ceil(span->origin - 0.5);
        corner.origin[axis] = (float)span->origin;
        corner.zoom[axis] = (float)span->zoom;
        corner.last[axis] = (float)(span->count - 1);
    }
    for (unsigned index = 0; index < 4; index++) {
        for (unsigned axis = 0; axis < 2; axis++)
            corner.position[axis] =
                (float)(spans[axis].edges[index >> axis & 1] * 2 / limits[axis] - 1);
        corners[index] = corner;
    }
}

static void submit(struct gl_context *gl, const struct rectangle *rectangle,
                   const struct span spans[2], struct pixels from)
{
    bool is_zoomed = !is_plain(&spans[0]) || !is_plain(&spans[1]) || spans[0].is_reversed;
    if (!bind_state(gl, rectangle->kind | (is_zoomed ? FIXED_GROUP_ZOOMED : 0)))
        return;
    const struct pipe_box box = {0, 0, 0, spans[0].count, spans[1].count, 1};
    struct pixels to = pixels_packed(rectangle->layout, &box);
    size_t corner = sizeof(struct fixed_corner),
           size = 4 * corner + (divide_up(to.layer_stride, corner) + 1) * corner;
    struct rectangle_ring *ring = &gl->rectangles.rings[size > MOST_SMALL_BYTES];
    uint8_t *bytes = open_ring(gl, ring, size);
    if (!gl_check(gl, bytes))
        return;
    size_t texel = divide_up(ring->used + 4 * corner, to.layout->bytes);
    to.data = bytes + texel * to.layout->bytes;
    from.data += spans[1].first * from.row_stride + (size_t)spans[0].first * from.layout->bytes;
    pixels_convert(gl, &to, &from, &box);
    write_corners(gl, (struct fixed_corner *)(bytes + ring->used), spans, is_zoomed,
                  (int32_t)texel);
    pipe_unmap(gl->pipe, &(struct pipe_transfer){.resource = ring->resource});
    const struct pipe_draw_info info = {PIPE_TRIANGLE_STRIP, (uint32_t)(ring->used / corner),
                                        .count = 4};
    ring->used += size;
    struct gl_query *query = gl->drawing->active_queries[QUERY_GENERATED];
    if (gl_check(gl, bind_data(gl, ring, rectangle->format) && pipe_draw(gl->pipe, &info)) && query)
        query->excess += 2;
}

void rectangle_draw(struct gl_context *gl, struct rectangle rectangle, const struct pixels *pixels)
{
    const struct gl_target_info *target = &gl->images.target;
    bool has_samples = gl->state.multisample && target->samples > 1;
    struct span spans[2];
    if (gl_skips_pixels(gl) || !pixels->data ||
        !find_span(&rectangle, 0, target->width, has_samples, &spans[0]))
        return;
    size_t rows = MAX(MOST_BAND_BYTES / ((size_t)spans[0].count * rectangle.layout->bytes), 1);
    size_t height = (size_t)rectangle.size[1];
    double bottom = rectangle.origin[1];
    for (size_t row = 0; row < height; row += rows) {
        struct pixels band = *pixels;
        band.data += row * band.row_stride;
        rectangle.origin[1] = bottom + (double)row * rectangle.zoom[1];
        rectangle.size[1] = (GLsizei)MIN(rows, height - row);
        if (find_span(&rectangle, 1, target->height, has_samples, &spans[1]))
            submit(gl, &rectangle, spans, band);
    }
}
