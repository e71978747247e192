/* The calls that define a texture's images and write to them. */
#include "frontends/gl/images/framebuffer.h"

static struct pipe_box sized(GLsizei width, GLsizei height, GLsizei depth)
{
    return (struct pipe_box){0, 0, 0, width, height, depth};
}

static bool check_kind_takes(struct gl_context *gl, enum texture_kind kind,
                             const struct internal_format *format)
{
    const struct format_info *layout = format_describe(format->pipe);
    if (layout->compression && kind != KIND_2D && kind != KIND_CUBE && kind != KIND_2D_ARRAY)
        return gl_fail(gl, kind == KIND_3D ? GL_INVALID_OPERATION : GL_INVALID_ENUM,
                       "this target cannot be compressed");
    return !layout->has_depth || kind != KIND_3D ||
           gl_fail(gl, GL_INVALID_OPERATION, "a 3D texture cannot hold depth");
}

/* Completes `image`. A proxy that is too large is emptied instead of failing. */
static bool check_definition(struct gl_context *gl, const struct image_place *place,
                             struct image *image, struct pipe_box size, GLint border)
{
    enum texture_kind kind = place->texture->kind;
    const GLsizei *limits = texture_kinds[kind].limits;
    if (!check_kind_takes(gl, kind, &image->format))
        return false;
    if (border && (border != 1 || !gl_is_legacy(gl) || kind == KIND_RECTANGLE))
        return gl_fail(gl, GL_INVALID_VALUE, "the border cannot be %d", border);
    if (border && format_describe(image->format.pipe)->compression)
        return gl_fail(gl, GL_INVALID_OPERATION, "a compressed image has no border");
    image->has_border = border;
    struct pipe_box rim = image_bounds(&(struct image){.has_border = border}, kind);
    if (size.width < rim.width || size.height < rim.height || size.depth < rim.depth)
        return gl_fail(gl, GL_INVALID_VALUE, "a size is negative");
    size = sized(size.width - rim.width, size.height - rim.height, size.depth - rim.depth);
    if (kind == KIND_CUBE && size.width != size.height)
        return gl_fail(gl, GL_INVALID_VALUE, "a cube's faces must be square");
    if (place->texture->immutable_levels)
        return gl_fail(gl, GL_INVALID_OPERATION, "the texture is immutable");
    image->width = size.width;
    image->height = size.height;
    image->depth = size.depth;
    image->rows_are_layers = kind == KIND_1D_ARRAY;
    struct image largest = {.width = limits[0], .height = limits[1], .depth = limits[2]};
    largest = image_minified(&largest, kind, place->level);
    bool fits =
        size.width <= largest.width && size.height <= largest.height && size.depth <= largest.depth;
    if (!place->is_proxy)
        return fits || gl_fail(gl, GL_INVALID_VALUE, "this level may be at most %d x %d x %d",
                               largest.width, largest.height, largest.depth);
    if (fits && pixels_packed(texel_layout(image->format.pipe), &size).layer_stride * size.depth *
                        MAX(image->samples, 1) <=
                    PIPE_MAX_RESOURCE_BYTES)
        return true;
    image_assign(image_at(place), &(struct image){0});
    return false;
}

static bool is_within(struct pipe_box box, struct pipe_box bounds)
{
    return box.x >= bounds.x && box.y >= bounds.y && box.z >= bounds.z &&
           (box.width | box.height | box.depth) >= 0 &&
           box.width <= bounds.x + bounds.width - box.x &&
           box.height <= bounds.y + bounds.height - box.y &&
           box.depth <= bounds.z + bounds.depth - box.z;
}

static bool check_within(struct gl_context *gl, const struct image_place *place,
                         struct pipe_box box)
{
    const struct image *image = image_at(place);
    if (!image->format.name)
        return gl_fail(gl, GL_INVALID_OPERATION, "the level is not defined");
    if (!is_within(box, image_bounds(image, place->texture->kind)))
        return gl_fail(gl, GL_INVALID_VALUE, "the region is not within the %d x %d x %d level",
                       image->width, image->height, image->depth);
    int32_t side = (int32_t)format_block_size(format_describe(image->format.pipe));
    if (box.x % side || box.y % side || (box.width % side && box.x + box.width != image->width) ||
        (box.height % side && box.y + box.height != image->height))
        return gl_fail(gl, GL_INVALID_OPERATION, "the region splits compressed blocks");
    return true;
}

/* Defines the image first if `wanted` is not NULL. */
static void upload(struct gl_context *gl, const struct image_place *place,
                   const struct image *wanted, struct pipe_box box,
                   const struct client_format *client, const void *data)
{
    struct client_memory memory = {0};
    if (!place->is_proxy &&
        !client_memory_open(gl, &memory, BUFFER_UNPACK, client,
                            texture_kinds[place->texture->kind].dimensions, &box, data))
        return;
    if (!wanted || texture_define(gl, place, *wanted)) {
        struct pixels pixels = memory.pixels;
        image_drop_border(image_at(place), &box, &pixels);
        if (image_write(gl, image_at(place), box, &pixels))
            texture_note_change(gl, place);
    }
    client_memory_close(gl, &memory);
}

static bool is_for_textures(const struct internal_format *format)
{
    return format->name && format->base != GL_STENCIL_INDEX;
}

static void define(struct gl_context *gl, unsigned dimensions, GLenum target, GLint level,
                   GLint internal, struct pipe_box size, GLint border, GLenum format, GLenum type,
                   const void *data)
{
    struct image_place place;
    struct client_format client;
    struct image image = {.format = internal_format_find(gl, internal, type)};
    if (!image_place_find(gl, &place, target, level, dimensions, ALLOW_PROXY) ||
        !client_format_find(gl, format, type, &client))
        return;
    if (!is_for_textures(&image.format))
        gl_fail(gl, GL_INVALID_VALUE, "0x%x is no internal format for textures", internal);
    else if (client_format_check(gl, &client, type, &image.format) &&
             check_definition(gl, &place, &image, size, border))
        upload(gl, &place, &image, image_bounds(&image, place.texture->kind), &client, data);
}

static void update(struct gl_context *gl, unsigned dimensions, GLenum target, GLint level,
                   struct pipe_box box, GLenum format, GLenum type, const void *data)
{
    struct image_place place;
    struct client_format client;
    if (image_place_find(gl, &place, target, level, dimensions, 0) &&
        client_format_find(gl, format, type, &client) && check_within(gl, &place, box) &&
        client_format_check(gl, &client, type, &image_at(&place)->format))
        upload(gl, &place, NULL, box, &client, data);
}

static bool find_blocks(struct gl_context *gl, const struct internal_format *format, GLenum name,
                        struct pipe_box box, GLsizei size, struct client_format *client)
{
    *client = (struct client_format){.word_size = 1};
    if (!format->name || !format_describe(format->pipe)->compression)
        return gl_fail_enum(gl, "format", name);
    client->layout = *format_describe(format->pipe);
    return (size >= 0 &&
            (size_t)size == pixels_packed(&client->layout, &box).layer_stride * box.depth) ||
           gl_fail(gl, GL_INVALID_VALUE, "%d bytes is not the size of the region's blocks", size);
}

static void define_compressed(struct gl_context *gl, unsigned dimensions, GLenum target,
                              GLint level, GLenum internal, struct pipe_box size, GLint border,
                              GLsizei bytes, const void *data)
{
    struct image_place place;
    struct client_format client;
    struct image image = {.format = internal_format_find(gl, internal, 0)};
    if (image_place_find(gl, &place, target, level, dimensions, ALLOW_PROXY) &&
        (!image.format.name || check_kind_takes(gl, place.texture->kind, &image.format)) &&
        find_blocks(gl, &image.format, internal, size, bytes, &client) &&
        check_definition(gl, &place, &image, size, border))
        upload(gl, &place, &image, image_bounds(&image, place.texture->kind), &client, data);
}

static void update_compressed(struct gl_context *gl, unsigned dimensions, GLenum target,
                              GLint level, struct pipe_box box, GLenum name, GLsizei bytes,
                              const void *data)
{
    struct image_place place;
    struct client_format client;
    struct internal_format format = internal_format_find(gl, name, 0);
    if (!image_place_find(gl, &place, target, level, dimensions, 0) ||
        !find_blocks(gl, &format, name, box, bytes, &client))
        return;
    if (image_at(&place)->format.name != name)
        gl_fail(gl, GL_INVALID_OPERATION, "the level does not have format 0x%x", name);
    else if (check_within(gl, &place, box))
        upload(gl, &place, NULL, box, &client, data);
}

static bool es_can_copy(const struct internal_format *to, const struct internal_format *from)
{
    const struct format_info *layout = format_describe(to->pipe);
    return format_is_color(layout) && !layout->compression &&
           !(base_components(to->base) & ~base_components(from->base)) &&
           is_srgb(to->pipe) == is_srgb(from->pipe) &&
           texel_layout(to->pipe)->channels[0].type == texel_layout(from->pipe)->channels[0].type;
}

/* The read framebuffer's image for a texture of this format. */
static bool find_copy_source(struct gl_context *gl, const struct internal_format *format,
                             struct read_source *source)
{
    if (!read_source_find(gl, format->base, source))
        return false;
    const struct internal_format *from = &source->image.format;
    return (format_is_integer(texel_layout(format->pipe)) ==
                format_is_integer(texel_layout(from->pipe)) &&
            (!gl_is_es(gl) || es_can_copy(format, from))) ||
           gl_fail(gl, GL_INVALID_OPERATION, "format 0x%x cannot be copied to 0x%x", from->name,
                   format->name);
}

static void copy_pixels(struct gl_context *gl, const struct image_place *place, struct pipe_box to,
                        const struct read_source *source, GLint x, GLint y)
{
    struct pipe_box from = read_source_clip(source, x, y, to.width, to.height);
    if (box_is_empty(&from))
        return;
    to.x += from.x - x;
    to.y += from.y - y;
    struct pipe_box kept = {to.x, to.y, to.z, from.width, from.height, 1};
    image_drop_border(image_at(place), &kept, &(struct pixels){0});
    from = (struct pipe_box){
        from.x + kept.x - to.x, from.y + kept.y - to.y, 0, kept.width, kept.height, kept.depth};
    if (read_source_copy(gl, image_at(place), kept, source, from))
        texture_note_change(gl, place);
}

static void define_copied(struct gl_context *gl, unsigned dimensions, GLenum target, GLint level,
                          GLenum internal, GLint x, GLint y, struct pipe_box size, GLint border)
{
    struct image_place place;
    struct read_source source;
    struct image image = {.format = internal_format_find(gl, internal, 0)};
    if (!image_place_find(gl, &place, target, level, dimensions, 0))
        return;
    if (!is_for_textures(&image.format) || is_component_count(internal)) {
        gl_fail_enum(gl, "internalformat", internal);
        return;
    }
    if (!check_definition(gl, &place, &image, size, border) ||
        !find_copy_source(gl, &image.format, &source))
        return;
    /* The source may be the very image that is being replaced. */
    pipe_resource_retain(source.image.resource);
    if (texture_define(gl, &place, image))
        copy_pixels(gl, &place, image_bounds(&image, place.texture->kind), &source, x, y);
    pipe_resource_release(source.image.resource);
}

static void update_copied(struct gl_context *gl, unsigned dimensions, GLenum target, GLint level,
                          struct pipe_box box, GLint x, GLint y)
{
    struct image_place place;
    struct read_source source;
    if (image_place_find(gl, &place, target, level, dimensions, 0) &&
        check_within(gl, &place, box) && find_copy_source(gl, &image_at(&place)->format, &source))
        copy_pixels(gl, &place, box, &source, x, y);
}

static bool check_storage(struct gl_context *gl, const struct image_place *place,
                          struct image *image, GLenum internal, GLsizei levels,
                          struct pipe_box size)
{
    if (!is_for_textures(&image->format) || image->format.flags & FORMAT_UNSIZED)
        return gl_fail_enum(gl, "internalformat", internal);
    if (levels < 1 || box_is_empty(&size))
        return gl_fail(gl, GL_INVALID_VALUE, "the levels and sizes must be at least 1");
    if (!place->is_proxy && !place->texture->object.name)
        return gl_fail(gl, GL_INVALID_OPERATION, "the default texture is bound");
    return check_definition(gl, place, image, size, 0) &&
           (levels <= image_chain_length(image, place->texture->kind) ||
            gl_fail(gl, GL_INVALID_OPERATION, "the texture is too small for %d levels", levels));
}

static void define_storage(struct gl_context *gl, unsigned dimensions, GLenum target,
                           GLsizei levels, GLenum internal, struct pipe_box size)
{
    struct image_place place;
    struct image image = {.format = internal_format_find(gl, internal, 0)};
    if (!image_place_find(gl, &place, target, 0, dimensions, ALLOW_PROXY | ALLOW_WHOLE_CUBE) ||
        !check_storage(gl, &place, &image, internal, levels, size))
        return;
    struct gl_texture *texture = place.texture;
    texture_clear(gl, texture);
    if (!place.is_proxy && !texture_allocate(gl, texture, &image, 0, levels))
        return;
    for (place.level = 0; place.level < levels; place.level++) {
        for (place.face = 0; place.face < texture_faces(texture->kind); place.face++)
            texture_define(gl, &place, image_minified(&image, texture->kind, place.level));
    }
    texture->immutable_levels = place.is_proxy ? 0 : levels;
}

static void define_multisampled(struct gl_context *gl, unsigned dimensions, GLenum target,
                                GLsizei samples, GLenum internal, struct pipe_box size, bool fixed)
{
    struct image_place place;
    struct image image = {.format = internal_format_find(gl, internal, 0),
                          .samples = PIPE_MAX_SAMPLES,
                          .fixed_locations = fixed};
    if (!image_place_find(gl, &place, target, 0, dimensions, ALLOW_PROXY | ALLOW_SAMPLES))
        return;
    if (!texture_kinds[place.texture->kind].has_samples)
        gl_fail_enum(gl, "target", target);
    else if (samples < 1)
        gl_fail(gl, GL_INVALID_VALUE, "there must be at least one sample");
    else if (!is_for_textures(&image.format) || !internal_format_renders(gl, &image.format))
        gl_fail_enum(gl, "internalformat", internal);
    else if (samples > PIPE_MAX_SAMPLES && place.is_proxy)
        texture_clear(gl, place.texture);
    else if (samples > PIPE_MAX_SAMPLES)
        gl_fail(gl, GL_INVALID_OPERATION, "there may be at most %d samples", PIPE_MAX_SAMPLES);
    else if (check_definition(gl, &place, &image, size, 0))
        texture_define(gl, &place, image);
}

void api_TexImage1D(struct gl_context *gl, GLenum target, GLint level, GLint internal,
                    GLsizei width, GLint border, GLenum format, GLenum type, const void *data)
{
    define(gl, 1, target, level, internal, sized(width, 1, 1), border, format, type, data);
}

void api_TexImage2D(struct gl_context *gl, GLenum target, GLint level, GLint internal,
                    GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type,
                    const void *data)
{
    define(gl, 2, target, level, internal, sized(width, height, 1), border, format, type, data);
}

void api_TexImage3D(struct gl_context *gl, GLenum target, GLint level, GLint internal,
                    GLsizei width, GLsizei height, GLsizei depth, GLint border, GLenum format,
                    GLenum type, const void *data)
{
    define(gl, 3, target, level, internal, sized(width, height, depth), border, format, type, data);
}

void api_TexSubImage1D(struct gl_context *gl, GLenum target, GLint level, GLint x, GLsizei width,
                       GLenum format, GLenum type, const void *data)
{
    update(gl, 1, target, level, (struct pipe_box){x, 0, 0, width, 1, 1}, format, type, data);
}

void api_TexSubImage2D(struct gl_context *gl, GLenum target, GLint level, GLint x, GLint y,
                       GLsizei width, GLsizei height, GLenum format, GLenum type, const void *data)
{
    update(gl, 2, target, level, (struct pipe_box){x, y, 0, width, height, 1}, format, type, data);
}

void api_TexSubImage3D(struct gl_context *gl, GLenum target, GLint level, GLint x, GLint y, GLint z,
                       GLsizei width, GLsizei height, GLsizei depth, GLenum format, GLenum type,
                       const void *data)
{
    update(gl, 3, target, level, (struct pipe_box){x, y, z, width, height, depth}, format, type,
           data);
}

void api_CompressedTexImage1D(struct gl_context *gl, GLenum target, GLint level, GLenum internal,
                              GLsizei width, GLint border, GLsizei bytes, const void *data)
{
    define_compressed(gl, 1, target, level, internal, sized(width, 1, 1), border, bytes, data);
}

void api_CompressedTexImage2D(struct gl_context *gl, GLenum target, GLint level, GLenum internal,
                              GLsizei width, GLsizei height, GLint border, GLsizei bytes,
                              const void *data)
{
    define_compressed(gl, 2, target, level, internal, sized(width, height, 1), border, bytes, data);
}

void api_CompressedTexImage3D(struct gl_context *gl, GLenum target, GLint level, GLenum internal,
                              GLsizei width, GLsizei height, GLsizei depth, GLint border,
                              GLsizei bytes, const void *data)
{
    define_compressed(gl, 3, target, level, internal, sized(width, height, depth), border, bytes,
                      data);
}

void api_CompressedTexSubImage1D(struct gl_context *gl, GLenum target, GLint level, GLint x,
                                 GLsizei width, GLenum format, GLsizei bytes, const void *data)
{
    update_compressed(gl, 1, target, level, (struct pipe_box){x, 0, 0, width, 1, 1}, format, bytes,
                      data);
}

void api_CompressedTexSubImage2D(struct gl_context *gl, GLenum target, GLint level, GLint x,
                                 GLint y, GLsizei width, GLsizei height, GLenum format,
                                 GLsizei bytes, const void *data)
{
    update_compressed(gl, 2, target, level, (struct pipe_box){x, y, 0, width, height, 1}, format,
                      bytes, data);
}

void api_CompressedTexSubImage3D(struct gl_context *gl, GLenum target, GLint level, GLint x,
                                 GLint y, GLint z, GLsizei width, GLsizei height, GLsizei depth,
                                 GLenum format, GLsizei bytes, const void *data)
{
    update_compressed(gl, 3, target, level, (struct pipe_box){x, y, z, width, height, depth},
                      format, bytes, data);
}

void api_CopyTexImage1D(struct gl_context *gl, GLenum target, GLint level, GLenum internal, GLint x,
                        GLint y, GLsizei width, GLint border)
{
    define_copied(gl, 1, target, level, internal, x, y, sized(width, 1, 1), border);
}

void api_CopyTexImage2D(struct gl_context *gl, GLenum target, GLint level, GLenum internal, GLint x,
                        GLint y, GLsizei width, GLsizei height, GLint border)
{
    define_copied(gl, 2, target, level, internal, x, y, sized(width, height, 1), border);
}

void api_CopyTexSubImage1D(struct gl_context *gl, GLenum target, GLint level, GLint x, GLint from_x,
                           GLint from_y, GLsizei width)
{
    update_copied(gl, 1, target, level, (struct pipe_box){x, 0, 0, width, 1, 1}, from_x, from_y);
}

void api_CopyTexSubImage2D(struct gl_context *gl, GLenum target, GLint level, GLint x, GLint y,
                           GLint from_x, GLint from_y, GLsizei width, GLsizei height)
{
    update_copied(gl, 2, target, level, (struct pipe_box){x, y, 0, width, height, 1}, from_x,
                  from_y);
}

void api_CopyTexSubImage3D(struct gl_context *gl, GLenum target, GLint level, GLint x, GLint y,
                           GLint z, GLint from_x, GLint from_y, GLsizei width, GLsizei height)
{
    update_copied(gl, 3, target, level, (struct pipe_box){x, y, z, width, height, 1}, from_x,
                  from_y);
}

void api_TexStorage1D(struct gl_context *gl, GLenum target, GLsizei levels, GLenum internal,
                      GLsizei width)
{
    define_storage(gl, 1, target, levels, internal, sized(width, 1, 1));
}

void api_TexStorage2D(struct gl_context *gl, GLenum target, GLsizei levels, GLenum internal,
                      GLsizei width, GLsizei height)
{
    define_storage(gl, 2, target, levels, internal, sized(width, height, 1));
}

void api_TexStorage3D(struct gl_context *gl, GLenum target, GLsizei levels, GLenum internal,
                      GLsizei width, GLsizei height, GLsizei depth)
{
    define_storage(gl, 3, target, levels, internal, sized(width, height, depth));
}

void api_TexImage2DMultisample(struct gl_context *gl, GLenum target, GLsizei samples,
                               GLenum internal, GLsizei width, GLsizei height, GLboolean fixed)
{
    define_multisampled(gl, 2, target, samples, internal, sized(width, height, 1), fixed);
}

void api_TexImage3DMultisample(struct gl_context *gl, GLenum target, GLsizei samples,
                               GLenum internal, GLsizei width, GLsizei height, GLsizei depth,
                               GLboolean fixed)
{
    define_multisampled(gl, 3, target, samples, internal, sized(width, height, depth), fixed);
}

/* Invalidating is a hint that saves nothing here, so it is only checked. */
static const struct gl_texture *find_invalidated(struct gl_context *gl, GLuint name, GLint level)
{
    const struct gl_texture *texture = names_find(&gl->shared->textures, name);
    if (!texture)
        gl_fail(gl, GL_INVALID_VALUE, "there is no texture %u", name);
    return texture && check_level(gl, texture->kind, level) ? texture : NULL;
}

void api_InvalidateTexImage(struct gl_context *gl, GLuint name, GLint level)
{
    find_invalidated(gl, name, level);
}

void api_InvalidateTexSubImage(struct gl_context *gl, GLuint name, GLint level, GLint x, GLint y,
                               GLint z, GLsizei width, GLsizei height, GLsizei depth)
{
    const struct gl_texture *texture = find_invalidated(gl, name, level);
    if (!texture || texture->kind == KIND_BUFFER)
        return;
    const struct image *image = &texture->images[0][level];
    struct pipe_box bounds = image_bounds(image, texture->kind);
    bounds.depth = texture->kind == KIND_CUBE ? CUBE_FACES : bounds.depth;
    if (!is_within((struct pipe_box){x, y, z, width, height, depth}, bounds))
        gl_fail(gl, GL_INVALID_VALUE, "the region is not within the level");
}
