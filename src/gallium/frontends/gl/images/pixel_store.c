/* Where the program's pixels are: the pixel store and pixel buffers. */
#include <math.h>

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
                    is_flag(name) ? value != 0 : (GLint)lrint(fmin(fmax(value, -1), INT32_MAX)));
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
    memory->pixels.data = pipe_map(gl->pipe, &memory->mapping, usage);
    return gl_check(gl, memory->pixels.data);
}

bool client_memory_open(struct gl_context *gl, struct client_memory *memory,
                        enum gl_buffer_target target, const struct client_format *format,
                        unsigned dimensions, const struct pipe_box *box, const void *pointer)
{
    *memory = (struct client_memory){.pixels = pixels_packed(&format->layout, box)};
    struct pixels *pixels = &memory->pixels;
    /* In floating point, where the program's numbers cannot overflow. */
    double start = 0, size = (double)pixels->layer_stride * box->depth;
    if (!format->layout.compression && !box_is_empty(box)) {
        const struct gl_pixel_store *store =
            target == BUFFER_PACK ? &gl->images.pack : &gl->images.unpack;
        size_t bytes = format->layout.bytes;
        size_t row = round_up((store->row_length ? store->row_length : box->width) * bytes,
                              store->alignment);
        GLint rows = dimensions == 3 && store->image_height ? store->image_height : box->height;
        double layer = (double)row * rows;
        start = (double)bytes * store->skip_pixels + (double)row * store->skip_rows +
                (dimensions == 3 ? layer * store->skip_images : 0);
        size =
            layer * (box->depth - 1) + (double)row * (box->height - 1) + (double)bytes * box->width;
        pixels->row_stride = row;
        pixels->layer_stride = row * rows;
        pixels->swap_size = store->swap_bytes && format->word_size > 1 ? format->word_size : 0;
    }
    const struct gl_buffer *buffer = gl->buffers[target];
    if (!buffer) {
        if (start + size > 0x1p47)
            return gl_fail(gl, GL_INVALID_OPERATION, "the pixels lie outside all memory");
        pixels->data = pointer ? (uint8_t *)pointer + (size_t)start : NULL;
        return true;
    }
    if (buffer->mapping)
        return gl_fail(gl, GL_INVALID_OPERATION, "the pixel buffer is mapped");
    if ((uintptr_t)pointer % format->word_size)
        return gl_fail(gl, GL_INVALID_OPERATION, "the offset is no multiple of the type's size");
    return map_buffer(gl, memory, buffer,
                      PIPE_MAP_READ | (target == BUFFER_PACK ? PIPE_MAP_WRITE : 0),
                      start + (double)(uintptr_t)pointer, size);
}

void client_memory_close(struct gl_context *gl, struct client_memory *memory)
{
    if (memory->mapping.resource)
        pipe_unmap(gl->pipe, &memory->mapping);
}
