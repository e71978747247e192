/* Where the program's pixels are: the pixel store and pixel buffers. */
#include <math.h>
#include <stdlib.h>

#include "frontends/gl/images/image.h"

GLint *pixel_store_find(struct gl_context *gl, GLenum name)
{
    struct gl_pixel_store *pack = &gl->images.pack, *unpack = &gl->images.unpack;
    const struct {
        GLenum name;
        bool in_es;
        GLint *value;
    } values[] = {
        {GL_PACK_ALIGNMENT, true, &pack->alignment},
        {GL_PACK_ROW_LENGTH, true, &pack->row_length},
        {GL_PACK_SKIP_PIXELS, true, &pack->skip_pixels},
        {GL_PACK_SKIP_ROWS, true, &pack->skip_rows},
        {GL_PACK_SKIP_IMAGES, false, &pack->skip_images},
        {GL_PACK_IMAGE_HEIGHT, false, &pack->image_height},
        {GL_PACK_SWAP_BYTES, false, &pack->swap_bytes},
        {GL_PACK_LSB_FIRST, false, &pack->lsb_first},
        {GL_UNPACK_ALIGNMENT, true, &unpack->alignment},
        {GL_UNPACK_ROW_LENGTH, true, &unpack->row_length},
        {GL_UNPACK_SKIP_PIXELS, true, &unpack->skip_pixels},
        {GL_UNPACK_SKIP_ROWS, true, &unpack->skip_rows},
        {GL_UNPACK_SKIP_IMAGES, true, &unpack->skip_images},
        {GL_UNPACK_IMAGE_HEIGHT, true, &unpack->image_height},
        {GL_UNPACK_SWAP_BYTES, false, &unpack->swap_bytes},
        {GL_UNPACK_LSB_FIRST, false, &unpack->lsb_first},
    };
    for (unsigned index = 0; index < COUNT_OF(values); index++) {
        if (values[index].name == name && (values[index].in_es || !gl_is_es(gl)))
            return values[index].value;
    }
    return NULL;
}

static bool is_flag(GLenum name)
{
    return name == GL_PACK_SWAP_BYTES || name == GL_UNPACK_SWAP_BYTES ||
           name == GL_PACK_LSB_FIRST || name == GL_UNPACK_LSB_FIRST;
}

void api_PixelStorei(struct gl_context *gl, GLenum name, GLint value)
{
    GLint *slot = pixel_store_find(gl, name);
    bool is_alignment = name == GL_PACK_ALIGNMENT || name == GL_UNPACK_ALIGNMENT;
    if (!slot)
        gl_fail_enum(gl, "pname", name);
    else if (is_flag(name))
        *slot = value != 0;
    else if (value < 0 || (is_alignment && value != 1 && value != 2 && value != 4 && value != 8))
        gl_fail(gl, GL_INVALID_VALUE, "0x%x cannot be %d", name, value);
    else
        *slot = value;
}

void api_PixelStoref(struct gl_context *gl, GLenum name, GLfloat value)
{
    api_PixelStorei(gl, name,
                    is_flag(name) ? value != 0 : (GLint)lround(fmin(fmax(value, -1), INT32_MAX)));
}

static bool map_buffer(struct gl_context *gl, struct client_memory *memory,
                       const struct gl_buffer *buffer, unsigned usage, double start, double size)
{
    if (size == 0)
        return true;
    if (start + size > buffer->size)
        return gl_fail(gl, GL_INVALID_OPERATION, "the pixels pass the end of the %u-byte buffer",
                       buffer->size);
    memory->range = (struct pipe_box){(int32_t)start, 0, 0, (int32_t)size, 1, 1};
    memory->mapping = (struct pipe_transfer){.resource = buffer->resource, .box = &memory->range};
    if (memory->is_written)
        gl_dirty_others(gl, DIRTY_BUFFERS);
    memory->pixels.data = pipe_map(gl->pipe, &memory->mapping, usage);
    return gl_check(gl, memory->pixels.data);
}

static unsigned bit_place(const struct bit_rows *bits, size_t position)
{
    return position % 8 ^ (bits->lsb_first ? 0 : 7);
}

static uint8_t *bit_row(const struct bit_rows *bits, const struct pipe_box *box, size_t row)
{
    return bits->data + row / box->height * bits->layer_stride +
           row % box->height * bits->row_stride;
}

void bits_pack(const struct bit_rows *bits, const struct pixels *bytes, const struct pipe_box *box)
{
    const uint8_t *from = bytes->data;
    for (size_t row = 0; row < (size_t)box->height * box->depth; row++) {
        uint8_t *to = bit_row(bits, box, row);
        for (size_t at = bits->first; at < bits->first + (size_t)box->width; at++) {
            unsigned place = bit_place(bits, at);
            to[at / 8] = (uint8_t)((to[at / 8] & ~(1u << place)) | (*from++ & 1u) << place);
        }
    }
}

static bool expand_bits(struct gl_context *gl, struct client_memory *memory)
{
    struct pixels *pixels = &memory->pixels, given = *pixels;
    const struct pipe_box box = memory->box;
    if (!pixels_allocate(gl, pixels, given.layout, &box))
        return false;
    pixels->steps = given.steps;
    const struct bit_rows bits = {given.data, given.row_stride, given.layer_stride,
                                  memory->bits.first, memory->bits.lsb_first};
    uint8_t *to = pixels->data;
    for (size_t row = 0; row < (size_t)box.height * box.depth; row++) {
        const uint8_t *from = bit_row(&bits, &box, row);
        for (size_t at = bits.first; at < bits.first + (size_t)box.width; at++)
            *to++ = from[at / 8] >> bit_place(&bits, at) & 1;
    }
    memory->bits = bits;
    return true;
}

/* In bytes; in floating point, where the program's numbers cannot overflow. */
struct extent {
    double start, size;
};

static struct extent apply_store(const struct gl_pixel_store *store, struct client_memory *memory,
                                 const struct client_format *format, unsigned dimensions)
{
    const struct pipe_box *box = &memory->box;
    size_t bits = format->is_bitmap ? 1 : 8u * format->layout.bytes;
    size_t row = round_up(divide_up((store->row_length ? store->row_length : box->width) * bits, 8),
                          store->alignment);
    size_t skipped = bits * store->skip_pixels, skipped_bytes = skipped / 8;
    GLint rows = dimensions == 3 && store->image_height ? store->image_height : box->height;
    double layer = (double)row * rows;
    memory->pixels.row_stride = row;
    memory->pixels.layer_stride = row * rows;
    memory->pixels.swap_size = store->swap_bytes && format->word_size > 1 ? format->word_size : 0;
    memory->bits = (struct bit_rows){.first = skipped % 8, .lsb_first = store->lsb_first};
    return (struct extent){(double)skipped_bytes + (double)row * store->skip_rows +
                               (dimensions == 3 ? layer * store->skip_images : 0),
                           layer * (box->depth - 1) + (double)row * (box->height - 1) +
                               (double)divide_up(skipped % 8 + bits * box->width, 8)};
}

static bool locate(struct gl_context *gl, struct client_memory *memory,
                   const struct gl_buffer *buffer, unsigned word_size, const void *pointer,
                   struct extent extent)
{
    if (!buffer) {
        if (extent.start + extent.size > 0x1p47)
            return gl_fail(gl, GL_INVALID_OPERATION, "the pixels lie outside all memory");
        memory->pixels.data = pointer ? (uint8_t *)pointer + (size_t)extent.start : NULL;
        return true;
    }
    if (buffer->mapping)
        return gl_fail(gl, GL_INVALID_OPERATION, "the pixel buffer is mapped");
    if ((uintptr_t)pointer % word_size)
        return gl_fail(gl, GL_INVALID_OPERATION, "the offset is no multiple of the type's size");
    return map_buffer(gl, memory, buffer, PIPE_MAP_READ | (memory->is_written ? PIPE_MAP_WRITE : 0),
                      extent.start + (double)(uintptr_t)pointer, extent.size);
}

bool client_memory_open(struct gl_context *gl, struct client_memory *memory,
                        enum gl_buffer_target target, const struct client_format *format,
                        unsigned dimensions, const struct pipe_box *box, const void *pointer)
{
    bool packs = target == BUFFER_PACK;
    *memory = (struct client_memory){pixels_packed(&format->layout, box), .box = *box,
                                     .is_written = packs};
    if (!packs)
        memory->pixels.steps = format->base == GL_COLOR_INDEX
                                   ? STEP_LOOK_UP
                                   : pixel_transfer_step(gl, &format->layout);
    struct extent extent = {0, (double)memory->pixels.layer_stride * box->depth};
    if (dimensions && !format->layout.compression && !box_is_empty(box))
        extent =
            apply_store(packs ? &gl->images.pack : &gl->images.unpack, memory, format, dimensions);
    if (!locate(gl, memory, gl->buffers[target], format->word_size, pointer, extent))
        return false;
    if (!format->is_bitmap || !memory->pixels.data || box_is_empty(box) || expand_bits(gl, memory))
        return true;
    client_memory_close(gl, memory);
    return false;
}

void client_memory_close(struct gl_context *gl, struct client_memory *memory)
{
    if (memory->bits.data) {
        if (memory->is_written)
            bits_pack(&memory->bits, &memory->pixels, &memory->box);
        free(memory->pixels.data);
    }
    if (memory->mapping.resource)
        pipe_unmap(gl->pipe, &memory->mapping);
}
