#include "driver/raster/swizzle.h"

/* Two pixels side by side in each half. */
typedef uint64_t pixel_pairs __attribute__((vector_size(16)));

/* Depth and stencil that share a word in memory have a plane each. */
static bool splits_word(const struct format_info *format)
{
    return format->has_depth && format->has_stencil && format->bytes == 4;
}

static bool is_whole_quad_pairs(const struct format_info *format, struct rectangle area)
{
    return format->bytes == 4 && !splits_word(format) && (area.x0 | area.x1) % 4 == 0 &&
           (area.y0 | area.y1) % 2 == 0;
}

/* Two quads become two rows of four pixels, and the reverse is the same move. */
static inline void transpose_pairs(void *first_out, void *second_out, const void *first_in,
                                   const void *second_in)
{
    pixel_pairs first, second;
    memcpy(&first, first_in, sizeof first);
    memcpy(&second, second_in, sizeof second);
    memcpy(first_out, &(pixel_pairs){first[0], second[0]}, sizeof first);
    memcpy(second_out, &(pixel_pairs){first[1], second[1]}, sizeof second);
}

static ALWAYS_INLINE void move_quad_pairs(uint32_t *words, struct rectangle area,
                                          struct pixel_rows rows, bool to_rows)
{
    for (int32_t y = area.y0; y < area.y1; y += 2) {
        uint32_t *quads = words + tile_word(area.x0, y);
        uint8_t *upper = rows.bytes + (y - area.y0) * rows.stride;
        for (int32_t x = area.x0; x < area.x1; x += 4, quads += 8, upper += 16) {
            if (to_rows)
                transpose_pairs(upper, upper + rows.stride, quads, quads + 4);
            else
                transpose_pairs(quads, quads + 4, upper, upper + rows.stride);
        }
    }
}

/* Where a plane's bits are in a pixel. */
struct field {
    unsigned offset, bytes;
};

static struct field find_field(const struct format_info *format, unsigned plane)
{
    if (splits_word(format))
        return (struct field){format->channels[plane].shift / 8, format->channels[plane].bits / 8};
    return (struct field){plane * 4, MIN(format->bytes - plane * 4, 4)};
}

static ALWAYS_INLINE void move_fields_of_size(uint32_t *words, struct rectangle area,
                                              struct pixel_rows rows, size_t pixel_bytes,
                                              size_t field_bytes, bool to_rows)
{
    for (int32_t y = area.y0; y < area.y1; y++) {
        uint8_t *field = rows.bytes + (y - area.y0) * rows.stride;
        uint32_t *line = words + tile_word(0, y);
        for (int32_t x = area.x0; x < area.x1; x++, field += pixel_bytes) {
            uint32_t *word = line + tile_word(x, 0);
            if (to_rows) {
                memcpy(field, word, field_bytes);
            } else {
                uint32_t value = 0;
                memcpy(&value, field, field_bytes);
                *word = value;
            }
        }
    }
}

static ALWAYS_INLINE void move_plane(const struct format_info *format, unsigned plane,
                                     uint32_t *words, struct rectangle area, struct pixel_rows rows,
                                     bool to_rows)
{
    struct field field = find_field(format, plane);
    rows.bytes += field.offset;
    if (is_whole_quad_pairs(format, area))
        move_quad_pairs(words, area, rows, to_rows);
    else if (field.bytes == 4)
        move_fields_of_size(words, area, rows, format->bytes, 4, to_rows);
    else if (field.bytes == 3)
        move_fields_of_size(words, area, rows, format->bytes, 3, to_rows);
    else if (field.bytes == 2)
        move_fields_of_size(words, area, rows, format->bytes, 2, to_rows);
    else
        move_fields_of_size(words, area, rows, format->bytes, 1, to_rows);
}

void swizzle_plane_from_rows(const struct format_info *format, unsigned plane, uint32_t *words,
                             struct rectangle area, struct pixel_rows source)
{
    move_plane(format, plane, words, area, source, false);
}

void swizzle_planes_to_rows(const struct format_info *format, uint32_t *const planes[MAX_PLANES],
                            struct rectangle area, struct pixel_rows destination)
{
    for (unsigned plane = 0; plane < surface_plane_count(format); plane++)
        move_plane(format, plane, planes[plane], area, destination, true);
}
