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
