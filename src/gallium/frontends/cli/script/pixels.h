/* Reads back what a test drew. Here y counts from the bottom, and a surface's rows from the top. */
#pragma once

#include "frontends/cli/script/runner.h"

enum aspect {
    ASPECT_COLOR,
    ASPECT_DEPTH,
    ASPECT_STENCIL,
};

struct pixel_area {
    uint32_t x, y, width, height;
};

struct pixels {
    const struct format_info *format;
    uint32_t width, height;
    uint8_t *bytes; /* for free() */
};

/* Whether the image is there and has the aspect. The error calls its framebuffer `role`. */
bool pixels_check_aspect(const struct image *image, enum aspect aspect, const char *role);
/* The layer of the read framebuffer that probes and blits read. */
bool pixels_find_source(const struct runner *runner, enum aspect aspect, struct image *image);

/* Reads the image's first layer, and resolves it if it is multisampled. */
bool pixels_read(struct runner *runner, const struct image *image, struct pixel_area area,
                 struct pixels *pixels);
/* From the corner of the area that was read. */
struct numbers pixels_get(const struct pixels *pixels, uint32_t x, uint32_t y);

/* Writes the picture's first target and layer as an 8-bit PNG. */
bool pixels_save(struct runner *runner, const char *path);
