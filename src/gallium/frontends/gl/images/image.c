/* Reads and writes images, converting only where the layouts differ. */
#include <stdlib.h>

#include "frontends/gl/images/image.h"
#include "util/error.h"

enum {
    BLOCK = FORMAT_BLOCK_SIZE,
    MAX_PIXEL_BYTES = 16,
};

void image_assign(struct image *image, const struct image *value)
{
    if (value->resource)
        pipe_resource_retain(value->resource);
    pipe_resource_release(image->resource);
    *image = *value;
}

struct pipe_region image_region(const struct image *image, struct pipe_box box)
{
    if (image->rows_are_layers)
        box = (struct pipe_box){box.x, 0, box.y, box.width, 1, box.height};
    box.z += (int32_t)image->layer;
    return (struct pipe_region){image->resource, image->format.pipe, image->level, box};
}

struct pixels pixels_packed(const struct format_info *layout, const struct pipe_box *box)
{
    unsigned side = format_block_size(layout);
    size_t row = divide_up(box->width, side) * layout->bytes;
    return (struct pixels){layout, NULL, row, row * divide_up(box->height, side), 0, 0};
}

bool pixels_allocate(struct gl_context *gl, struct pixels *pixels, const struct format_info *layout,
                     const struct pipe_box *box)
{
    *pixels = pixels_packed(layout, box);
    pixels->data = allocate(box->depth, pixels->layer_stride);
    gl_check(gl, pixels->data);
    return pixels->data;
}

static uint8_t *pixel_at(const struct pixels *pixels, size_t x, size_t y, size_t z)
{
    return pixels->data + z * pixels->layer_stride + y * pixels->row_stride +
           x * pixels->layout->bytes;
}

static struct format_channel channel_of(const struct format_info *layout, unsigned component)
{
    uint8_t source = layout->swizzle[component];
    return source < FORMAT_ZERO ? layout->channels[source]
                                : (struct format_channel){CHANNEL_NONE, source, 0};
}

bool pixels_have_layout(const struct pixels *pixels, const struct format_info *layout)
{
    if (pixels->swap_size || pixels->steps || pixels->layout->bytes != layout->bytes ||
        pixels->layout->compression != layout->compression)
        return false;
    for (unsigned component = 0; component < 4 && !layout->compression; component++) {
        struct format_channel a = channel_of(pixels->layout, component);
        struct format_channel b = channel_of(layout, component);
        if (a.type != b.type || a.shift != b.shift || a.bits != b.bits)
            return false;
    }
    return true;
}

void pixel_swap_bytes(uint8_t *pixel, const struct pixels *pixels)
{
    for (unsigned word = 0; pixels->swap_size && word < pixels->layout->bytes;
         word += pixels->swap_size) {
        for (unsigned low = word, high = word + pixels->swap_size - 1; low < high; low++, high--) {
            uint8_t byte = pixel[low];
            pixel[low] = pixel[high];
            pixel[high] = byte;
        }
    }
}

static void shuffle_row(uint8_t *to, const struct format_info *to_layout, const uint8_t *from,
                        const struct format_info *from_layout, size_t count)
{
    uint8_t sources[4] = {FORMAT_ONE, FORMAT_ONE, FORMAT_ONE, FORMAT_ONE};
    for (int component = 3; component >= 0; component--) {
        if (to_layout->swizzle[component] < FORMAT_ZERO)
            sources[to_layout->swizzle[component]] = from_layout->swizzle[component];
    }
    size_t to_step = to_layout->bytes, from_step = from_layout->bytes;
    for (size_t byte = 0; byte < to_step; byte++) {
        size_t source = sources[byte];
        if (source >= FORMAT_ZERO) {
            for (size_t x = 0; x < count; x++)
                to[x * to_step + byte] = source == FORMAT_ONE ? UINT8_MAX : 0;
            continue;
        }
        for (size_t x = 0; x < count; x++)
            to[x * to_step + byte] = from[x * from_step + source];
    }
}

/* What format_pack() does not do: signs of integers, and stencil that wraps or stays. */
static void adapt(union pipe_color *color, const struct format_info *to,
                  const struct format_info *from, const uint8_t *old)
{
    if (format_is_integer(to) && to->channels[0].type != from->channels[0].type) {
        for (unsigned component = 0; component < 4; component++) {
            if (color->integers[component] < 0)
                color->integers[component] = to->channels[0].type == CHANNEL_SINT ? INT32_MAX : 0;
        }
    }
    if (to->has_stencil && !from->has_stencil) {
        union pipe_color kept;
        format_unpack(to, old, &kept);
        color->words[1] = kept.words[1];
    }
    if (to->has_stencil && to->channels[1].type == CHANNEL_FLOAT)
        color->floats[1] = (float)color->integers[1];
    else if (to->has_stencil)
        color->words[1] &= channel_largest(to->channels[1]);
}

void pixels_convert(const struct gl_context *gl, const struct pixels *to, const struct pixels *from,
                    const struct pipe_box *box)
{
    unsigned steps = to->steps | from->steps;
    bool copies = !to->steps && !to->swap_size && pixels_have_layout(from, to->layout);
    bool shuffles = !steps && !to->swap_size && !from->swap_size &&
                    format_is_unorm_bytes(to->layout) && format_is_unorm_bytes(from->layout);
    for (int32_t row = 0; row < box->height * box->depth; row++) {
        uint8_t *target = pixel_at(to, 0, row % box->height, row / box->height);
        const uint8_t *source = pixel_at(from, 0, row % box->height, row / box->height);
        if (copies) {
            memcpy(target, source, (size_t)box->width * to->layout->bytes);
            continue;
        }
        if (shuffles) {
            shuffle_row(target, to->layout, source, from->layout, box->width);
            continue;
        }
        for (int32_t x = 0; x < box->width; x++, target += to->layout->bytes) {
            uint8_t pixel[MAX_PIXEL_BYTES] = {0};
            union pipe_color color;
            memcpy(pixel, source + (size_t)x * from->layout->bytes, from->layout->bytes);
            pixel_swap_bytes(pixel, from);
            format_unpack(from->layout, pixel, &color);
            pixel_steps_apply(gl, steps, from->layout, &color);
            adapt(&color, to->layout, from->layout, target);
            format_pack(to->layout, &color, target);
            pixel_swap_bytes(target, to);
        }
    }
}

/* Compresses or decodes a box that starts at a block's corner. Its last texels fill a block. */
static void code_blocks(const struct pixels *blocks, const struct pixels *texels,
                        const struct pipe_box *box, bool compresses)
{
    size_t bytes = texels->layout->bytes, columns = divide_up(box->width, BLOCK);
    size_t rows = divide_up(box->height, BLOCK);
    for (size_t index = 0; index < columns * rows * box->depth; index++) {
        size_t column = index % columns, row = index / columns % rows, z = index / columns / rows;
        uint8_t *block = pixel_at(blocks, column, row, z), tile[BLOCK * BLOCK * MAX_PIXEL_BYTES];
        if (!compresses)
            format_decode_block(blocks->layout, block, tile);
        for (size_t texel = 0; texel < BLOCK * BLOCK; texel++) {
            size_t x = column * BLOCK + texel % BLOCK, y = row * BLOCK + texel / BLOCK;
            if (compresses)
                memcpy(tile + texel * bytes,
                       pixel_at(texels, MIN(x, box->width - 1u), MIN(y, box->height - 1u), z),
                       bytes);
            else if (x < (size_t)box->width && y < (size_t)box->height)
                memcpy(pixel_at(texels, x, y, z), tile + texel * bytes, bytes);
        }
        if (compresses)
            compress_block(blocks->layout, tile, block);
    }
}

static bool transfer(struct gl_context *gl, const struct image *image, struct pipe_box box,
                     const struct pixels *pixels, bool writes)
{
    struct pipe_region region = image_region(image, box);
    struct pipe_transfer request = {
        region.resource, region.level, &region.box, (ptrdiff_t)pixels->row_stride,
        (ptrdiff_t)(image->rows_are_layers ? pixels->row_stride : pixels->layer_stride)};
    return gl_check(gl, writes ? pipe_write(gl->pipe, &request, pixels->data)
                               : pipe_read(gl->pipe, &request, pixels->data));
}

static bool transfer_texels(struct gl_context *gl, const struct image *image, struct pipe_box box,
                            const struct pixels *texels, bool writes)
{
    const struct format_info *stored = format_describe(image->format.pipe);
    if (!stored->compression)
        return transfer(gl, image, box, texels, writes);
    struct pixels blocks;
    if (!pixels_allocate(gl, &blocks, stored, &box))
        return false;
    if (writes)
        code_blocks(&blocks, texels, &box, true);
    bool succeeded = transfer(gl, image, box, &blocks, writes);
    if (!writes)
        code_blocks(&blocks, texels, &box, false);
    free(blocks.data);
    return succeeded;
}

bool image_write(struct gl_context *gl, const struct image *image, struct pipe_box box,
                 const struct pixels *pixels)
{
    const struct format_info *layout = texel_layout(image->format.pipe);
    if (box_is_empty(&box) || !pixels->data)
        return true;
    if (pixels->layout->compression)
        return transfer(gl, image, box, pixels, true);
    if (pixels_have_layout(pixels, layout))
        return transfer_texels(gl, image, box, pixels, true);
    struct pixels texels;
    if (!pixels_allocate(gl, &texels, layout, &box))
        return false;
    bool succeeded = !layout->has_stencil || pixels->layout->has_stencil ||
                     transfer(gl, image, box, &texels, false);
    pixels_convert(gl, &texels, pixels, &box);
    succeeded = succeeded && transfer_texels(gl, image, box, &texels, true);
    free(texels.data);
    return succeeded;
}

static bool read_resolved(struct gl_context *gl, const struct image *image, struct pipe_box box,
                          const struct pixels *pixels)
{
    struct pipe_resource_template shape = {PIPE_TEXTURE_2D, image->format.pipe,
                                           .width = image->width, .height = image->height};
    struct image resolved = {image->format, image->width, image->height, 1,
                             .resource = pipe_resource_create(gl->screen, &shape)};
    struct pipe_blit_info blit = {.destination = image_region(&resolved, image_extent(&resolved)),
                                  .source = image_region(image, image_extent(&resolved))};
    bool succeeded = gl_check(gl, resolved.resource && pipe_blit(gl->pipe, &blit)) &&
                     image_read(gl, &resolved, box, pixels);
    pipe_resource_release(resolved.resource);
    return succeeded;
}

bool image_read(struct gl_context *gl, const struct image *image, struct pipe_box box,
                const struct pixels *pixels)
{
    const struct format_info *layout = texel_layout(image->format.pipe);
    if (box_is_empty(&box) || !pixels->data)
        return true;
    if (image->samples)
        return read_resolved(gl, image, box, pixels);
    if (pixels->layout->compression)
        return transfer(gl, image, box, pixels, false);
    if (pixels_have_layout(pixels, layout))
        return transfer_texels(gl, image, box, pixels, false);
    struct pixels texels;
    if (!pixels_allocate(gl, &texels, layout, &box))
        return false;
    bool succeeded = transfer_texels(gl, image, box, &texels, false);
    struct format_info visible = layout_for_reading(layout);
    texels.layout = &visible;
    if (succeeded)
        pixels_convert(gl, pixels, &texels, &box);
    free(texels.data);
    return succeeded;
}

bool image_copy(struct gl_context *gl, const struct image *destination, struct pipe_box to,
                const struct image *source, struct pipe_box from)
{
    if (box_is_empty(&from))
        return true;
    to = (struct pipe_box){to.x, to.y, to.z, from.width, from.height, from.depth};
    if (without_srgb(destination->format.pipe) == without_srgb(source->format.pipe) &&
        !source->samples && destination->rows_are_layers == source->rows_are_layers) {
        struct pipe_region target = image_region(destination, to);
        struct pipe_region origin = image_region(source, from);
        return gl_check(gl, pipe_copy(gl->pipe, &target, &origin));
    }
    struct pixels texels;
    bool succeeded = pixels_allocate(gl, &texels, texel_layout(source->format.pipe), &from) &&
                     image_read(gl, source, from, &texels) &&
                     image_write(gl, destination, to, &texels);
    free(texels.data);
    return succeeded;
}
