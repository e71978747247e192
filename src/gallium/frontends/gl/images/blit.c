/* glBlitFramebuffer(). */
#include <math.h>
#include <stdlib.h>

#include "frontends/gl/images/framebuffer.h"

/* A blit's edges along one axis. Either pair may run backwards. */
struct span {
    int64_t from[2], to[2];
};

struct blit_pair {
    struct image from, to;
    unsigned buffers;
};

struct blit {
    struct span x, y;
    bool linear;
    struct framebuffer_shape read, draw;
    struct blit_pair pairs[SLOT_COUNT];
    unsigned count;
};

static void add_pair(struct blit *blit, const struct gl_attachment *from,
                     const struct gl_attachment *to, unsigned buffers)
{
    if (is_attached(from) && is_attached(to))
        blit->pairs[blit->count++] =
            (struct blit_pair){attachment_image(from), attachment_image(to), buffers};
}

static void find_pairs(struct gl_context *gl, struct blit *blit, GLbitfield mask)
{
    const struct gl_framebuffer *read = read_framebuffer(gl), *draw = draw_framebuffer(gl);
    for (unsigned index = 0; mask & GL_COLOR_BUFFER_BIT && index < PIPE_MAX_COLOR_TARGETS; index++)
        add_pair(blit, color_attachment(read, read->read_buffer), target_attachment(gl, index),
                 PIPE_CLEAR_COLOR0);
    unsigned colors = blit->count;
    if (mask & GL_DEPTH_BUFFER_BIT)
        add_pair(blit, &read->attachments[SLOT_DEPTH], &draw->attachments[SLOT_DEPTH],
                 PIPE_CLEAR_DEPTH);
    if (mask & GL_STENCIL_BUFFER_BIT)
        add_pair(blit, &read->attachments[SLOT_STENCIL], &draw->attachments[SLOT_STENCIL],
                 PIPE_CLEAR_STENCIL);
    if (blit->count == colors + 2) {
        blit->pairs[colors].buffers |= PIPE_CLEAR_STENCIL;
        blit->count--;
    }
}

static bool formats_agree(const struct gl_context *gl, const struct blit *blit,
                          const struct blit_pair *pair)
{
    const struct format_info *from = texel_layout(pair->from.format.pipe);
    const struct format_info *to = texel_layout(pair->to.format.pipe);
    struct format_channel a = from->channels[0], b = to->channels[0];
    if (pair->buffers != PIPE_CLEAR_COLOR0)
        return !from->has_depth || !to->has_depth || (a.type == b.type && a.bits == b.bits);
    if (format_is_integer(from) || format_is_integer(to))
        return a.type == b.type && !blit->linear;
    return !gl_is_es(gl) || !blit->read.samples || (a.type == b.type && a.bits == b.bits);
}

static bool keeps_size(const struct gl_context *gl, const struct span *span)
{
    if (gl_is_es(gl))
        return span->from[0] == span->to[0] && span->from[1] == span->to[1];
    return llabs(span->from[1] - span->from[0]) == llabs(span->to[1] - span->to[0]);
}

static bool check_blit(struct gl_context *gl, struct blit *blit, GLbitfield mask, GLenum filter)
{
    if (mask & ~(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT))
        return gl_fail(gl, GL_INVALID_VALUE, "mask 0x%x has unknown bits", mask);
    if (filter != GL_NEAREST && filter != GL_LINEAR)
        return gl_fail_enum(gl, "filter", filter);
    if (!framebuffer_check(gl, read_framebuffer(gl), &blit->read) ||
        !framebuffer_check(gl, draw_framebuffer(gl), &blit->draw))
        return false;
    if (blit->linear && mask & ~GL_COLOR_BUFFER_BIT)
        return gl_fail(gl, GL_INVALID_OPERATION, "depth and stencil cannot be filtered");
    if (gl_is_es(gl) && blit->draw.samples)
        return gl_fail(gl, GL_INVALID_OPERATION, "the draw framebuffer is multisampled");
    if ((blit->read.samples || blit->draw.samples) &&
        !(keeps_size(gl, &blit->x) && keeps_size(gl, &blit->y)))
        return gl_fail(gl, GL_INVALID_OPERATION, "a multisampled blit's rectangles must match");
    find_pairs(gl, blit, mask);
    for (const struct blit_pair *pair = blit->pairs; pair < blit->pairs + blit->count; pair++) {
        if (!formats_agree(gl, blit, pair))
            return gl_fail(gl, GL_INVALID_OPERATION, "format 0x%x cannot be blitted so to 0x%x",
                           pair->from.format.name, pair->to.format.name);
        if (gl_is_es(gl) && pair->from.resource == pair->to.resource &&
            pair->from.level == pair->to.level && pair->from.layer == pair->to.layer)
            return gl_fail(gl, GL_INVALID_OPERATION, "the source is the destination");
    }
    return true;
}

/* Narrows a range of the destination to the pixels whose centres come from within the source. */
static bool clip_span(struct span *span, GLsizei source_size, int32_t *low, int32_t *high)
{
    if (span->from[0] == span->from[1] || span->to[0] == span->to[1])
        return false;
    double scale = (double)(span->to[1] - span->to[0]) / (double)(span->from[1] - span->from[0]);
    double start = (double)span->to[0] - (double)span->from[0] * scale;
    double end = start + source_size * scale;
    double first = fmax(*low, ceil(fmin(start, end) - 0.5));
    double last = fmin(*high, ceil(fmax(start, end) - 0.5));
    if (first >= last)
        return false;
    *low = (int32_t)first;
    *high = (int32_t)last;
    /* Edges beyond the pipe's range slide along the mapping. */
    const double limit = 1 << 28;
    for (unsigned edge = 0; edge < 2; edge++) {
        double to = CLAMP((double)span->to[edge], -limit, limit);
        double from = CLAMP((to - start) / scale, -limit, limit);
        span->from[edge] = llrint(from);
        span->to[edge] = llrint(start + from * scale);
    }
    return true;
}

static struct pipe_region region_of(const struct gl_context *gl, const struct image *image,
                                    const int64_t x[2], const int64_t y[2])
{
    struct pipe_region region =
        image_region(image, (struct pipe_box){x[0], y[0], 0, x[1] - x[0], y[1] - y[0], 1});
    region.format = drawn_format(gl, image);
    return region;
}

void api_BlitFramebuffer(struct gl_context *gl, GLint from_x0, GLint from_y0, GLint from_x1,
                         GLint from_y1, GLint to_x0, GLint to_y0, GLint to_x1, GLint to_y1,
                         GLbitfield mask, GLenum filter)
{
    struct blit blit = {.x = {{from_x0, from_x1}, {to_x0, to_x1}},
                        .y = {{from_y0, from_y1}, {to_y0, to_y1}},
                        .linear = filter == GL_LINEAR};
    if (!check_blit(gl, &blit, mask, filter) || gl->condition == CONDITION_FAILS)
        return;
    struct pipe_rectangle area = {0, 0, blit.draw.width, blit.draw.height};
    if (gl->state.scissor_test) {
        struct pipe_rectangle scissor = scissor_rectangle(gl);
        area = (struct pipe_rectangle){scissor.x0, scissor.y0, MIN(scissor.x1, area.x1),
                                       MIN(scissor.y1, area.y1)};
    }
    if (!clip_span(&blit.x, blit.read.width, &area.x0, &area.x1) ||
        !clip_span(&blit.y, blit.read.height, &area.y0, &area.y1))
        return;
    for (const struct blit_pair *pair = blit.pairs; pair < blit.pairs + blit.count; pair++) {
        struct pipe_blit_info info = {region_of(gl, &pair->to, blit.x.to, blit.y.to),
                                      region_of(gl, &pair->from, blit.x.from, blit.y.from),
                                      pair->buffers, blit.linear, &area};
        gl_check(gl, pipe_blit(gl->pipe, &info));
    }
}
