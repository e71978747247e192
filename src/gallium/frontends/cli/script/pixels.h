/* Reads back what a test drew. Here y counts from the bottom, and a surface's rows from the top. */
#pragma once

#include "frontends/cli/script/runner.h"

struct pixel_area {
    uint32_t x, y, width, height;
};

struct pixels {
    const struct format_info *format;
    uint32_t width, height;
    uint8_t *bytes;
};

struct pixel_area pixels_whole(const struct runner *runner);
bool pixels_read(struct runner *runner, bool depth, struct pixel_area area, struct pixels *pixels);
/* From the corner of the area that was read. */
union pipe_color pixels_get(const struct pixels *pixels, uint32_t x, uint32_t y);
void pixels_free(struct pixels *pixels);

/* Writes the whole picture as an 8-bit PNG. */
bool pixels_save(struct runner *runner, const char *path);
