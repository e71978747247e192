/* glGenerateMipmap() and GL_GENERATE_MIPMAP. */
#include "frontends/gl/images/texture.h"

static bool can_generate(const struct gl_context *gl, const struct internal_format *format)
{
    const struct format_info *layout = format_describe(format->pipe);
    if (format_is_integer(layout) || layout->has_stencil)
        return false;
    return !gl_is_es(gl) || (!layout->compression && !layout->has_depth &&
                             format->flags & (FORMAT_ES_RENDERS | FORMAT_UNSIZED));
}

/* Blocks cannot be drawn to, so the levels are made in a decoded copy. */
static void generate_compressed(struct gl_context *gl, struct gl_texture *texture, GLint first,
                                GLint last)
{
    const struct image *base = &texture->images[0][first];
    struct pipe_resource_template shape = texture->shape;
    shape.format = format_describe(base->format.pipe)->decoded;
    shape.width = base->width;
    shape.height = base->height;
    shape.levels = last - first + 1;
    struct pipe_resource *decoded = pipe_resource_create(gl->screen, &shape);
    bool succeeded = gl_check(gl, decoded);
    for (GLint level = first; succeeded && level <= last; level++) {
        for (unsigned face = 0; succeeded && face < texture_faces(texture->kind); face++) {
            const struct image *image = &texture->images[face][level];
            struct pipe_box box = image_extent(image);
            struct image copy = *image;
            copy.format.pipe = shape.format;
            copy.resource = decoded;
            copy.level = level - first;
            succeeded = level == first ? image_copy(gl, &copy, box, image, box)
                                       : image_copy(gl, image, box, &copy, box);
        }
        if (succeeded && level == first)
            succeeded = gl_check(gl, pipe_generate_mipmaps(gl->pipe, decoded, 0, 0));
    }
    pipe_resource_release(decoded);
}

static bool define_chain(struct gl_context *gl, struct gl_texture *texture, GLint first, GLint last)
{
    const struct image *base = &texture->images[0][first];
    bool has_room = base->resource == texture->resource &&
                    last < texture->first_level + (GLint)texture->shape.levels;
    if (!has_room &&
        !texture_allocate(gl, texture, base, first, image_chain_length(base, texture->kind)))
        return false;
    for (GLint level = first + 1; level <= last; level++) {
        for (unsigned face = 0; face < texture_faces(texture->kind); face++) {
            struct image_place place = {texture, face, level, false};
            if (!texture_define(gl, &place, image_minified(base, texture->kind, level - first)))
                return false;
        }
    }
    return texture_gather(gl, texture, first, last);
}

static void generate(struct gl_context *gl, struct gl_texture *texture, GLint first, GLint last)
{
    if (last <= first || !define_chain(gl, texture, first, last))
        return;
    if (format_describe(texture->shape.format)->compression)
        generate_compressed(gl, texture, first, last);
    else
        gl_check(gl, pipe_generate_mipmaps(gl->pipe, texture->resource,
                                           first - texture->first_level, last - first));
}

void texture_note_change(struct gl_context *gl, const struct image_place *place)
{
    struct gl_texture *texture = place->texture;
    GLint first, last;
    if (texture->generates_mipmaps && texture_level_range(texture, &first, &last) &&
        place->level == first && can_generate(gl, &image_at(place)->format))
        generate(gl, texture, first, last);
}

void api_GenerateMipmap(struct gl_context *gl, GLenum target)
{
    struct gl_texture *texture = texture_of_target(gl, target);
    GLint first, last;
    if (!texture)
        return;
    if (!texture_kinds[texture->kind].has_mipmaps) {
        gl_fail_enum(gl, "target", target);
        return;
    }
    if (!texture_level_range(texture, &first, &last)) {
        if (texture->kind == KIND_CUBE)
            gl_fail(gl, GL_INVALID_OPERATION, "the cube's faces differ or are missing");
        return;
    }
    const struct internal_format *format = &texture->images[0][first].format;
    if (!can_generate(gl, format))
        gl_fail(gl, GL_INVALID_OPERATION, "format 0x%x cannot be filtered down", format->name);
    else
        generate(gl, texture, first, last);
}
