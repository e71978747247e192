/* From the drawable to the program's memory. */
#include <stdlib.h>

#include "format/format.h"
#include "frontends/osmesa/osmesa.h"
#include "util/error.h"

static const struct layout {
    GLenum format;
    unsigned count;
    uint8_t components[4];  /* in order of address; red is 0 */
    enum pipe_format bytes; /* what is drawn to for GL_UNSIGNED_BYTE */
} layouts[] = {
    {OSMESA_RGBA, 4, {0, 1, 2, 3}, PIPE_FORMAT_R8G8B8A8_UNORM},
    {OSMESA_BGRA, 4, {2, 1, 0, 3}, PIPE_FORMAT_B8G8R8A8_UNORM},
    {OSMESA_ARGB, 4, {3, 0, 1, 2}, PIPE_FORMAT_R8G8B8A8_UNORM},
    {OSMESA_RGB, 3, {0, 1, 2}, PIPE_FORMAT_R8G8B8X8_UNORM},
    {OSMESA_BGR, 3, {2, 1, 0}, PIPE_FORMAT_R8G8B8X8_UNORM},
};

static const struct layout *find_layout(GLenum format)
{
    for (size_t index = 0; index < COUNT_OF(layouts); index++) {
        if (layouts[index].format == format)
            return &layouts[index];
    }
    return NULL;
}

bool osmesa_has_format(GLenum format)
{
    return format == OSMESA_RGB_565 || find_layout(format);
}

enum pipe_format osmesa_color_format(GLenum format, GLenum type)
{
    if (format == OSMESA_RGB_565)
        return type == GL_UNSIGNED_SHORT_5_6_5 ? PIPE_FORMAT_B5G6R5_UNORM : PIPE_FORMAT_NONE;
    return type == GL_UNSIGNED_BYTE    ? find_layout(format)->bytes
           : type == GL_UNSIGNED_SHORT ? PIPE_FORMAT_R16G16B16A16_UNORM
           : type == GL_FLOAT          ? PIPE_FORMAT_R32G32B32A32_FLOAT
                                       : PIPE_FORMAT_NONE;
}

/* `size` is that of a component. Inlined, so that each copy is one move. */
static inline void reorder_row(const struct layout *layout, size_t size, size_t width, uint8_t *to,
                               const uint8_t *from)
{
    for (size_t x = 0; x < width; x++, from += 4 * size) {
        for (unsigned index = 0; index < layout->count; index++, to += size)
            memcpy(to, from + layout->components[index] * size, size);
    }
}

static bool store_reordered(struct osmesa_context *context, const struct layout *layout,
                            size_t size, uint8_t *to, ptrdiff_t stride)
{
    const struct gl_drawable *gl = &context->drawable.gl;
    size_t row_bytes = 4 * size * gl->width;
    uint8_t *rows = allocate(gl->height, row_bytes);
    bool read =
        rows && drawable_read(&context->drawable, gl->color, gl_context_pipe(context->gl), rows, 0);
    for (ptrdiff_t y = 0; read && y < gl->height; y++) {
        if (size == 1)
            reorder_row(layout, 1, gl->width, to + y * stride, rows + y * row_bytes);
        else
            reorder_row(layout, size, gl->width, to + y * stride, rows + y * row_bytes);
    }
    free(rows);
    return read;
}

bool osmesa_store_colors(struct osmesa_context *context)
{
    const struct gl_drawable *gl = &context->drawable.gl;
    const struct layout *layout = find_layout(context->format);
    size_t drawn_bytes = format_describe(gl->color_format)->bytes, size = drawn_bytes / 4;
    ptrdiff_t stride = (ptrdiff_t)(layout ? layout->count * size : drawn_bytes) *
                       MAX((uint32_t)context->row_length, gl->width);
    uint8_t *bottom = (uint8_t *)context->pixels + (context->y_up ? 0 : (gl->height - 1) * stride);
    stride = context->y_up ? stride : -stride;
    if (layout && context->format != OSMESA_RGBA && gl->color_format != PIPE_FORMAT_B8G8R8A8_UNORM)
        return store_reordered(context, layout, size, bottom, stride);
    return drawable_read(&context->drawable, gl->color, gl_context_pipe(context->gl), bottom,
                         stride);
}

unsigned osmesa_depth_bytes(const struct osmesa_context *context)
{
    return format_describe(context->drawable.gl.depth_stencil_format)->bytes;
}

bool osmesa_store_depths(struct osmesa_context *context)
{
    return !context->depths ||
           pipe_read(gl_context_pipe(context->gl),
                     &(struct pipe_transfer){.resource = context->drawable.gl.depth_stencil},
                     context->depths);
}
