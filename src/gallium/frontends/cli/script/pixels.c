#include "frontends/cli/script/pixels.h"

#include <stdlib.h>

#include "format/format.h"
#include "util/error.h"
#include "util/png_file.h"

struct pixel_area pixels_whole(const struct runner *runner)
{
    return (struct pixel_area){0, 0, runner->script->width, runner->script->height};
}

bool pixels_read(struct runner *runner, bool depth, struct pixel_area area, struct pixels *pixels)
{
    const struct script *script = runner->script;
    const struct format_info *format =
        format_describe(depth ? script->depth_format : script->color_format);
    struct pipe_box box = {.x = (int32_t)area.x,
                           .y = (int32_t)(script->height - area.y - area.height),
                           .width = (int32_t)area.width,
                           .height = (int32_t)area.height,
                           .depth = 1};
    struct pipe_transfer transfer = {.resource = depth ? runner->depth : runner->color,
                                     .box = &box};
    *pixels = (struct pixels){format, area.width, area.height,
                              allocate((size_t)area.width * area.height, format->bytes)};
    if (pixels->bytes && pipe_finish(runner->context) &&
        pipe_read(runner->context, &transfer, pixels->bytes))
        return true;
    pixels_free(pixels);
    return false;
}

union pipe_color pixels_get(const struct pixels *pixels, uint32_t x, uint32_t y)
{
    size_t index = (size_t)(pixels->height - 1 - y) * pixels->width + x;
    union pipe_color color;
    format_unpack(pixels->format, pixels->bytes + index * pixels->format->bytes, &color);
    return color;
}

void pixels_free(struct pixels *pixels)
{
    free(pixels->bytes);
}

static bool save_converted(const struct pixels *pixels, const struct format_info *rgba8,
                           const char *path)
{
    size_t count = (size_t)pixels->width * pixels->height;
    uint8_t *converted = allocate(count, rgba8->bytes);
    if (!converted)
        return false;
    for (size_t index = 0; index < count; index++) {
        union pipe_color color;
        format_unpack(pixels->format, pixels->bytes + index * pixels->format->bytes, &color);
        format_pack(rgba8, &color, converted + index * rgba8->bytes);
    }
    bool saved = png_file_write(path, pixels->width, pixels->height, converted);
    free(converted);
    return saved;
}

bool pixels_save(struct runner *runner, const char *path)
{
    struct pixels pixels;
    if (!pixels_read(runner, false, pixels_whole(runner), &pixels))
        return false;
    const struct format_info *rgba8 = format_describe(PIPE_FORMAT_R8G8B8A8_UNORM);
    bool saved = pixels.format == rgba8
                     ? png_file_write(path, pixels.width, pixels.height, pixels.bytes)
                     : save_converted(&pixels, rgba8, path);
    pixels_free(&pixels);
    return saved;
}
