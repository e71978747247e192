/* The commands that fill textures from numbers, PNG files and their own first level. */
#include <stdlib.h>

#include "frontends/cli/script/commands.h"
#include "frontends/cli/script/units.h"
#include "util/png_file.h"

struct picture {
    uint32_t width, height;
    uint8_t *rgba;
    const struct format_info *format; /* what the bytes are taken to mean */
};

static bool write_layers(struct runner *runner, struct image image, const struct value *list,
                         const byte_list *bytes, bool is_raw)
{
    const struct format_info *format = image_format(&image);
    unsigned block = format_block_size(format);
    size_t layer_bytes =
        divide_up(image.width, block) * divide_up(image.height, block) * format->bytes;
    size_t layers = bytes->count / layer_bytes, unit = is_raw ? 1 : format->bytes;
    if (bytes->count % layer_bytes || layers > image.layers)
        return runner_refuse(runner, list, "expected %zu %s%s, found %zu", layer_bytes / unit,
                             is_raw ? "bytes" : "texels", image.layers > 1 ? " a layer" : "",
                             bytes->count / unit);
    image.layers = layers;
    return image_write(runner, &image, bytes->items);
}

static bool write_list(struct runner *runner, const struct value *values)
{
    struct image image;
    byte_list bytes = {0};
    bool is_raw = values[0].integer;
    bool written = unit_find_image(runner, &values[1], &values[2], &values[3], &image) &&
                   data_pack_list(runner->script, &values[4],
                                  is_raw ? PIPE_FORMAT_R8_UINT : image.surface.format, &bytes) &&
                   write_layers(runner, image, &values[4], &bytes, is_raw);
    array_free(&bytes);
    return written;
}

static bool read_picture(const struct runner *runner, const struct value *path,
                         struct picture *picture)
{
    struct named_file file;
    if (named_file_read(&file, runner->script, path->word)) {
        picture->rgba = png_file_decode(file.bytes, file.size, PIPE_MAX_TEXTURE_SIZE,
                                        &picture->width, &picture->height);
        if (!picture->rgba)
            (void)runner_refuse(runner, path, "%s: %s", file.path, pipe_last_error()->message);
    }
    named_file_free(&file);
    return picture->rgba != NULL;
}

static struct numbers paint_picture(const void *subject, uint32_t x, uint32_t y, uint32_t layer)
{
    (void)layer;
    const struct picture *picture = subject;
    return numbers_unpack(picture->format, picture->rgba + ((size_t)y * picture->width + x) * 4);
}

static bool write_picture(struct runner *runner, struct image image, struct picture *picture)
{
    if (picture->width != image.width || picture->height != image.height)
        return error_invalid("the picture is %u x %u, and the level %u x %u", picture->width,
                             picture->height, image.width, image.height);
    picture->format = png_format_like(image_format(&image));
    image.layers = 1;
    return image_paint(runner, &image, paint_picture, picture);
}

static bool load_into_layer(struct runner *runner, const struct value *values)
{
    struct image image;
    struct picture picture = {0};
    bool loaded = unit_find_image(runner, &values[0], &values[1], &values[2], &image) &&
                  read_picture(runner, &values[3], &picture) &&
                  write_picture(runner, image, &picture);
    free(picture.rgba);
    return loaded;
}

static bool generate_mipmaps(struct runner *runner, const struct value *values)
{
    const struct texture_unit *unit = unit_find(runner, values);
    if (unit && unit->view.level_count == 1)
        return true;
    return unit && pipe_generate_mipmaps(runner->context, unit->view.resource,
                                         unit->view.first_level, unit->view.level_count - 1);
}

static bool create_from_picture(struct runner *runner, const struct value *values,
                                struct picture *picture)
{
    struct pipe_resource_template shape = {.target = PIPE_TEXTURE_2D,
                                           .format =
                                               value_or(&values[1], PIPE_FORMAT_R8G8B8A8_UNORM),
                                           .width = picture->width,
                                           .height = picture->height,
                                           .levels = count_levels(picture->width, picture->height)};
    struct texture_unit *unit = unit_create_texture(runner, values, shape);
    if (!unit)
        return false;
    unit->sampler.minify = unit->sampler.magnify = PIPE_FILTER_LINEAR;
    unit->sampler.mip = PIPE_MIP_LINEAR;
    unit->sampler.wrap[0] = unit->sampler.wrap[1] = PIPE_WRAP_REPEAT;
    return write_picture(runner, unit_image(unit, 0), picture) &&
           generate_mipmaps(runner, values) && unit_bind(runner, unit);
}

static bool create_from_file(struct runner *runner, const struct value *values)
{
    struct picture picture = {0};
    bool created =
        read_picture(runner, &values[2], &picture) && create_from_picture(runner, values, &picture);
    free(picture.rgba);
    return created;
}

const struct command texel_commands[] = {
    {"texture file <unit> [<format>] <path>",
     "Make a 2D texture with mipmaps from a PNG file; it repeats, and is filtered trilinearly",
     NULL, create_from_file},
    {"texture load <unit> [level <N:level>] [layer <N:layer>] <path>",
     "Fill one layer or face from a PNG file of its size", NULL, load_into_layer},
    {"texture data|bytes <unit> [level <N:level>] [layer <N:layer>] <numbers...:list>",
     "Fill whole layers with texels, or with the bytes of texels or compressed blocks", NULL,
     write_list},
    {"generate mipmaps <unit>", "Make each level from the one before", NULL, generate_mipmaps},
    {0},
};
