/* PNG files, through libpng. Depend on `png_files`, which the driver's library does not link. */
#pragma once

#include "util/basics.h"

/* Packed rows from the top, of 4 bytes a pixel. The file appears whole or not at all. */
bool png_file_write(const char *path, uint32_t width, uint32_t height, const uint8_t *rgba);

/*
 * The same rows for free(), from a PNG of any kind, with no correction for gamma. NULL with the
 * error set if it is damaged, or is wider or higher than `size_limit`.
 */
uint8_t *png_file_decode(const void *bytes, size_t size, uint32_t size_limit, uint32_t *width,
                         uint32_t *height);
