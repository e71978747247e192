/* One level and face of a texture, or a renderbuffer's storage, and moving pixels in and out. */
#pragma once

#include "frontends/gl/images/formats.h"

struct image {
    struct internal_format format; /* its name is 0 until the image is defined */
    GLsizei width, height, depth, samples;
    bool fixed_locations;
    bool has_border;                /* whose texels are dropped, and which the sizes leave out */
    bool rows_are_layers;           /* a 1D array */
    struct pipe_resource *resource; /* owned; NULL if the image is empty */
    uint32_t level, layer;          /* within the resource */
};

/* Pixels in ordinary memory. */
struct pixels {
    const struct format_info *layout;
    uint8_t *data;
    size_t row_stride, layer_stride;
    unsigned swap_size; /* the size of the words whose bytes are reversed, or 0 */
    unsigned steps;     /* STEP_ bits, for the way from here or to here */
};

/* Releases what `image` had, and retains what `value` has. */
void image_assign(struct image *image, const struct image *value);

static inline struct pipe_box image_extent(const struct image *image)
{
    return (struct pipe_box){0, 0, 0, image->width, image->height, image->depth};
}

static inline bool box_is_empty(const struct pipe_box *box)
{
    return box->width <= 0 || box->height <= 0 || box->depth <= 0;
}

/* Boxes are in OpenGL's terms, and lie within the image. Failures are recorded. */
struct pipe_region image_region(const struct image *image, struct pipe_box box);
/* Both convert, unless the pixels' layout is compressed: then it is the image's own. */
bool image_write(struct gl_context *gl, const struct image *image, struct pipe_box box,
                 const struct pixels *pixels);
bool image_read(struct gl_context *gl, const struct image *image, struct pipe_box box,
                const struct pixels *pixels);
/* To the corner of `to`. */
bool image_copy(struct gl_context *gl, const struct image *destination, struct pipe_box to,
                const struct image *source, struct pipe_box from);

/* Whether the pixels' bytes can be used as they are. */
bool pixels_have_layout(const struct pixels *pixels, const struct format_info *layout);
/* Of the box, only the size counts. */
void pixels_convert(const struct gl_context *gl, const struct pixels *to, const struct pixels *from,
                    const struct pipe_box *box);
/* Tightly packed, in memory that the caller frees. Records the error. */
bool pixels_allocate(struct gl_context *gl, struct pixels *pixels, const struct format_info *layout,
                     const struct pipe_box *box);
/* Tightly packed, with no memory yet. */
struct pixels pixels_packed(const struct format_info *layout, const struct pipe_box *box);
void pixel_swap_bytes(uint8_t *pixel, const struct pixels *pixels);

/* The inverse of format_decode_block(), for BC1 to BC5. */
void compress_block(const struct format_info *format, const uint8_t *texels, uint8_t *block);

/* Rows of one bit for each pixel. */
struct bit_rows {
    uint8_t *data;
    size_t row_stride, layer_stride;
    unsigned first; /* within each row's first byte */
    bool lsb_first;
};

/* Sets each bit to the lowest one of its pixel's byte. */
void bits_pack(const struct bit_rows *bits, const struct pixels *bytes, const struct pipe_box *box);

/* The program's side of a transfer: its own memory, or a mapped range of a pixel buffer. */
struct client_memory {
    struct pixels pixels; /* with no data if there is nothing to move */
    struct pipe_box range;
    struct pipe_transfer mapping;
    /* A bitmap's pixels are a copy, with a byte of 0 or 1 for each bit. */
    struct bit_rows bits;
    struct pipe_box box;
    bool is_written;
};

/*
 * Applies the pixel store for BUFFER_PACK or BUFFER_UNPACK, unless the format is compressed or
 * `dimensions` is 0. Only 3 skips images. Unpacked pixels get the steps of pixel transfer. Close it
 * if this succeeds.
 */
bool client_memory_open(struct gl_context *gl, struct client_memory *memory,
                        enum gl_buffer_target target, const struct client_format *format,
                        unsigned dimensions, const struct pipe_box *box, const void *pointer);
void client_memory_close(struct gl_context *gl, struct client_memory *memory);
/* NULL if the name is none of glPixelStore()'s. */
GLint *pixel_store_find(struct gl_context *gl, GLenum name);
