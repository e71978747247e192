#include "frontends/cli/script/pixels.h"

#include <stdlib.h>

#include "frontends/cli/script/units.h"
#include "util/png_file.h"

bool pixels_check_aspect(const struct image *image, enum aspect aspect, const char *role)
{
    static const char *const names[] = {"colour target", "depth buffer", "stencil buffer"};
    const struct format_info *format = image_format(image);
    return (format && (aspect != ASPECT_DEPTH || format->has_depth) &&
            (aspect != ASPECT_STENCIL || format->has_stencil)) ||
           error_invalid("the %s framebuffer has no %s", role, names[aspect]);
}

bool pixels_find_source(const struct runner *runner, enum aspect aspect, struct image *image)
{
    const struct targets *read = &runner->read;
    *image = aspect == ASPECT_COLOR ? read->colors[runner->read_target] : read->depth_stencil;
    image->surface.first_layer += runner->read_layer;
    image->width = read->width;
    image->height = read->height;
    image->layers = 1;
    return pixels_check_aspect(image, aspect, "read");
}

static bool read_resolved(struct runner *runner, struct pipe_region region, void *bytes)
{
    struct pipe_resource_template shape = {PIPE_TEXTURE_2D, region.format,
                                           .width = region.box.width, .height = region.box.height};
    struct pipe_resource *resolved = pipe_resource_create(runner->screen, &shape);
    struct pipe_blit_info blit = {
        .destination = {resolved, .box = {0, 0, 0, region.box.width, region.box.height, 1}},
        .source = region};
    /* The test's own context may be skipping blits on a query's condition. */
    struct pipe_context *context = resolved ? pipe_context_create(runner->screen) : NULL;
    bool read = context && pipe_blit(context, &blit) &&
                pipe_read(context, &(struct pipe_transfer){.resource = resolved}, bytes);
    pipe_context_destroy(context);
    pipe_resource_release(resolved);
    return read;
}

bool pixels_read(struct runner *runner, const struct image *image, struct pixel_area area,
                 struct pixels *pixels)
{
    struct pipe_region region = image_region(image);
    region.box = (struct pipe_box){
        area.x, image->height - area.y - area.height, region.box.z, area.width, area.height, 1};
    struct pipe_transfer transfer = {region.resource, region.level, .box = &region.box};
    const struct format_info *format = image_format(image);
    *pixels = (struct pixels){format, area.width, area.height,
                              allocate((size_t)area.width * area.height, format->bytes)};
    if (pixels->bytes && pipe_finish(runner->context) &&
        (image->samples > 1 ? read_resolved(runner, region, pixels->bytes)
                            : pipe_read(runner->context, &transfer, pixels->bytes)))
        return true;
    free(pixels->bytes);
    return false;
}

struct numbers pixels_get(const struct pixels *pixels, uint32_t x, uint32_t y)
{
    size_t index = (size_t)(pixels->height - 1 - y) * pixels->width + x;
    return numbers_unpack(pixels->format, pixels->bytes + index * pixels->format->bytes);
}

static bool save_converted(const struct pixels *pixels, const struct format_info *rgba8,
                           const char *path)
{
    size_t count = (size_t)pixels->width * pixels->height;
    uint8_t *converted = allocate(count, rgba8->bytes);
    if (!converted)
        return false;
    for (size_t index = 0; index < count; index++)
        numbers_pack(rgba8,
                     numbers_unpack(pixels->format, pixels->bytes + index * pixels->format->bytes),
                     converted + index * rgba8->bytes);
    bool saved = png_file_write(path, pixels->width, pixels->height, converted);
    free(converted);
    return saved;
}

bool pixels_save(struct runner *runner, const char *path)
{
    const struct image *image = &runner->picture.colors[0];
    struct pixels pixels;
    if (!pixels_read(runner, image, (struct pixel_area){0, 0, image->width, image->height},
                     &pixels))
        return false;
    const struct format_info *rgba8 = png_format_like(pixels.format);
    bool saved = pixels.format == rgba8
                     ? png_file_write(path, pixels.width, pixels.height, pixels.bytes)
                     : save_converted(&pixels, rgba8, path);
    free(pixels.bytes);
    return saved;
}
