/* Line and polygon stipple. Bit n of a polygon pattern's row is column n. */
#include "frontends/gl/images/image.h"
#include "frontends/gl/legacy/legacy.h"

void api_LineStipple(struct gl_context *gl, GLint factor, GLushort pattern)
{
    gl->legacy.line_stipple.factor = CLAMP(factor, 1, 256);
    gl->legacy.line_stipple.pattern = pattern;
    gl->dirty |= DIRTY_RASTERIZER;
}

static void move_pattern(struct gl_context *gl, enum gl_buffer_target target, const void *pointer)
{
    struct client_format bitmap;
    struct client_memory memory;
    if (!client_format_find(gl, GL_COLOR_INDEX, GL_BITMAP, &bitmap) ||
        !client_memory_open(gl, &memory, target, &bitmap, 2, &(struct pipe_box){0, 0, 0, 32, 32, 1},
                            pointer))
        return;
    uint8_t *bits = memory.pixels.data;
    for (unsigned index = 0; bits && index < 32 * 32; index++) {
        uint32_t *row = &gl->legacy.polygon_stipple[index / 32], column = index % 32;
        if (target == BUFFER_PACK)
            bits[index] = *row >> column & 1;
        else
            *row = (*row & ~(1u << column)) | (uint32_t)bits[index] << column;
    }
    client_memory_close(gl, &memory);
}

void api_PolygonStipple(struct gl_context *gl, const GLubyte *mask)
{
    move_pattern(gl, BUFFER_UNPACK, mask);
    gl->dirty |= DIRTY_RASTERIZER;
}

void api_GetPolygonStipple(struct gl_context *gl, GLubyte *mask)
{
    move_pattern(gl, BUFFER_PACK, mask);
}
