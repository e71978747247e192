#include "util/png_file.h"

#include <png.h>
#include <stdlib.h>

#include "util/error.h"
#include "util/file.h"

bool png_file_write(const char *path, uint32_t width, uint32_t height, const uint8_t *rgba)
{
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_RGBA};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    void *encoded = allocate(size, 1);
    if (!encoded)
        return false;
    bool written = png_image_write_to_memory(&image, encoded, &size, 0, rgba, 0, NULL)
                       ? file_write(path, encoded, size)
                       : error_fail(PIPE_ERROR_SYSTEM, "cannot encode %s: %s", path, image.message);
    free(encoded);
    return written;
}

struct decoder {
    const uint8_t *next, *end;
    uint32_t size_limit, width, height;
    uint8_t *rgba;
};

static void stop(png_structp png, png_const_charp message)
{
    error_set(PIPE_ERROR_INVALID, "cannot decode the PNG file: %s", message);
    png_longjmp(png, 1);
}

static void ignore(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void take_bytes(png_structp png, png_bytep bytes, size_t count)
{
    struct decoder *decoder = png_get_io_ptr(png);
    if (count > (size_t)(decoder->end - decoder->next))
        png_error(png, "it is cut short");
    memcpy(bytes, decoder->next, count);
    decoder->next += count;
}

static bool decode(png_structp png, png_infop info, struct decoder *decoder)
{
    png_set_read_fn(png, decoder, take_bytes);
    png_read_info(png, info);
    decoder->width = png_get_image_width(png, info);
    decoder->height = png_get_image_height(png, info);
    if (MAX(decoder->width, decoder->height) > decoder->size_limit)
        return error_fail(PIPE_ERROR_LIMIT, "a picture of %u x %u is past the limit of %u",
                          decoder->width, decoder->height, decoder->size_limit);
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);

    size_t row_bytes = (size_t)decoder->width * 4;
    decoder->rgba = allocate(decoder->height, row_bytes);
    for (int pass = 0; decoder->rgba && pass < passes; pass++) {
        for (uint32_t y = 0; y < decoder->height; y++)
            png_read_row(png, decoder->rgba + y * row_bytes, NULL);
    }
    return decoder->rgba != NULL;
}

static bool catch_errors(png_structp png, png_infop info, struct decoder *decoder)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    return decode(png, info, decoder);
}

uint8_t *png_file_decode(const void *bytes, size_t size, uint32_t size_limit, uint32_t *width,
                         uint32_t *height)
{
    struct decoder decoder = {bytes, (const uint8_t *)bytes + size, .size_limit = size_limit};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, stop, ignore);
    png_infop info = png_create_info_struct(png);
    bool decoded = info ? catch_errors(png, info, &decoder) : error_out_of_memory();
    png_destroy_read_struct(&png, &info, NULL);
    if (!decoded) {
        free(decoder.rgba);
        return NULL;
    }
    *width = decoder.width;
    *height = decoder.height;
    return decoder.rgba;
}
