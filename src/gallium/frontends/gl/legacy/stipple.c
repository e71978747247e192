/* Line and polygon stipple. Bit n of a polygon pattern's row is column n. */
#include "frontends/gl/images/image.h"
#include "frontends/gl/legacy/legacy.h"

void api_LineStipple(struct gl_context *gl, GLint factor, GLushort pattern)
{
    gl->legacy.line_stipple.factor = CLAMP(factor, 1, 256);
    gl->legacy.line_stipple.pattern = pattern;
    gl->dirty |= DIRTY_RASTERIZER;
}

/* The pattern's rows are opened as rows of bytes. */
static void move_pattern(struct gl_context *gl, enum gl_buffer_target target, const void *pointer)
{
    struct gl_pixel_store *store = target == BUFFER_PACK ? &gl->images.pack : &gl->images.unpack,
                          given = *store;
    unsigned first_bit = given.skip_pixels % 8;
    const struct pipe_box box = {0, 0, 0, first_bit ? 5 : 4, 32, 1};
    struct client_format bytes;
    struct client_memory memory;
    store->row_length = given.row_length ? (GLint)divide_up(given.row_length, 8) : 4;
    store->skip_pixels /= 8;
    bool is_open = client_format_find(gl, GL_RED, GL_UNSIGNED_BYTE, &bytes) &&
                   client_memory_open(gl, &memory, target, &bytes, 2, &box, pointer);
    *store = given;
    if (!is_open)
        return;
    for (unsigned index = 0; memory.pixels.data && index < 32 * 32; index++) {
        unsigned column = index % 32, place = first_bit + column;
        uint8_t *byte = memory.pixels.data + index / 32 * memory.pixels.row_stride + place / 8;
        uint32_t *row = &gl->legacy.polygon_stipple[index / 32];
        unsigned bit = given.lsb_first ? 1u << place % 8 : 0x80u >> place % 8;
        if (target == BUFFER_PACK)
            *byte = (uint8_t)(*row >> column & 1 ? *byte | bit : *byte & ~bit);
        else
            *row = *byte & bit ? *row | 1u << column : *row & ~(1u << column);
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
