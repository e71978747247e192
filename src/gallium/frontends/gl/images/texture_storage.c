/* Finds resources for a texture's images. */
#include "frontends/gl/images/texture.h"

struct image image_minified(const struct image *image, enum texture_kind kind, GLint levels)
{
    struct image result = *image;
    GLsizei *sizes[3] = {&result.width, &result.height, &result.depth};
    for (unsigned axis = 0; axis < MIN(texture_kinds[kind].axes, 3); axis++)
        *sizes[axis] = MAX(*sizes[axis] >> levels, 1);
    return result;
}

struct pipe_box image_bounds(const struct image *image, enum texture_kind kind)
{
    unsigned axes = image->has_border ? texture_kinds[kind].axes : 0;
    int32_t x = axes > 0, y = axes > 1, z = axes > 2;
    return (struct pipe_box){
        -x, -y, -z, image->width + 2 * x, image->height + 2 * y, image->depth + 2 * z};
}

/* Returns how much it takes from the start. */
static size_t narrow(int32_t *start, int32_t *length, int32_t limit)
{
    int32_t skipped = MAX(-*start, 0);
    *length = MIN(*start + *length, limit) - (*start + skipped);
    *start += skipped;
    return skipped;
}

void image_drop_border(const struct image *image, struct pipe_box *box, struct pixels *pixels)
{
    size_t x = narrow(&box->x, &box->width, image->width);
    size_t y = narrow(&box->y, &box->height, image->height);
    size_t z = narrow(&box->z, &box->depth, image->depth);
    if (pixels->data && !box_is_empty(box))
        pixels->data +=
            x * pixels->layout->bytes + y * pixels->row_stride + z * pixels->layer_stride;
}

GLint image_chain_length(const struct image *image, enum texture_kind kind)
{
    const struct kind_info *info = &texture_kinds[kind];
    unsigned sizes =
        image->width | (info->axes > 1 ? image->height : 0) | (info->axes > 2 ? image->depth : 0);
    return info->has_mipmaps ? 32 - __builtin_clz(sizes | 1) : 1;
}

static struct pipe_resource_template shape_of(const struct image *image, enum texture_kind kind,
                                              GLint levels)
{
    struct pipe_box box = image_region(image, image_extent(image)).box;
    return (struct pipe_resource_template){
        .target = texture_kinds[kind].pipe,
        .format = image->format.pipe,
        .width = box.width,
        .height = box.height,
        .depth = kind == KIND_CUBE ? CUBE_FACES : box.depth,
        .levels = levels,
        .samples = image->samples,
    };
}

static bool resource_fits(const struct gl_texture *texture, const struct image *image, GLint level)
{
    const struct pipe_resource_template *have = &texture->shape;
    struct pipe_resource_template need = shape_of(image, texture->kind, 1);
    level -= texture->first_level;
    return texture->resource && level >= 0 && level < (GLint)have->levels &&
           have->format == need.format && have->samples == need.samples &&
           MAX(have->width >> level, 1) == need.width &&
           MAX(have->height >> level, 1) == need.height &&
           MAX(have->depth >> (texture->kind == KIND_3D ? level : 0), 1) == need.depth;
}

static struct image placed_in_texture(const struct gl_texture *texture, struct image image,
                                      unsigned face, GLint level)
{
    image.resource = texture->resource;
    image.level = level - texture->first_level;
    image.layer = face;
    return image;
}

static void drop_resource(struct gl_context *gl, struct gl_texture *texture)
{
    pipe_resource_release(texture->resource);
    pipe_delete_view(gl->pipe, texture->view);
    texture->resource = NULL;
    texture->view = NULL;
    texture->is_exported = false;
    gl_dirty_all(gl, DIRTY_IMAGES);
}

bool texture_allocate(struct gl_context *gl, struct gl_texture *texture, const struct image *image,
                      GLint first, GLint count)
{
    struct pipe_resource_template shape = shape_of(image, texture->kind, count);
    struct pipe_resource *resource = pipe_resource_create(gl->screen, &shape);
    if (!resource)
        return gl_fail(gl, GL_OUT_OF_MEMORY, "%s", pipe_last_error()->message);
    drop_resource(gl, texture);
    texture->resource = resource;
    texture->shape = shape;
    texture->first_level = first;
    return true;
}

void texture_clear(struct gl_context *gl, struct gl_texture *texture)
{
    drop_resource(gl, texture);
    for (unsigned face = 0; face < texture_faces(texture->kind); face++) {
        for (unsigned level = 0; level < PIPE_MAX_TEXTURE_LEVELS; level++)
            image_assign(&texture->images[face][level], &(struct image){0});
    }
}

/* Guesses from one image whether mipmaps will follow. */
static bool allocate_for(struct gl_context *gl, struct gl_texture *texture,
                         const struct image *image, GLint level)
{
    bool alone = !level && (!uses_mipmaps(&texture->sampling) || !texture->max_level);
    return texture_allocate(gl, texture, image, level,
                            alone ? 1 : image_chain_length(image, texture->kind));
}

bool texture_define(struct gl_context *gl, const struct image_place *place, struct image wanted)
{
    struct gl_texture *texture = place->texture;
    struct pipe_box extent = image_extent(&wanted);
    wanted.resource = NULL;
    if (!place->is_proxy && !box_is_empty(&extent)) {
        if ((texture->is_exported || !resource_fits(texture, &wanted, place->level)) &&
            !allocate_for(gl, texture, &wanted, place->level))
            return false;
        wanted = placed_in_texture(texture, wanted, place->face, place->level);
    }
    image_assign(image_at(place), &wanted);
    gl_dirty_all(gl, DIRTY_IMAGES);
    return true;
}

bool texture_level_range(const struct gl_texture *texture, GLint *first, GLint *last)
{
    *first = texture->base_level;
    *last = texture->max_level;
    if (texture->immutable_levels) {
        *first = MIN(*first, texture->immutable_levels - 1);
        *last = CLAMP(*last, *first, texture->immutable_levels - 1);
    }
    if (*first >= PIPE_MAX_TEXTURE_LEVELS || !texture->images[0][*first].resource)
        return false;
    GLint end = *first + image_chain_length(&texture->images[0][*first], texture->kind);
    *last = MIN(*last, MIN(end, PIPE_MAX_TEXTURE_LEVELS) - 1);
    return texture->kind != KIND_CUBE || texture_is_consistent(texture, *first, *first);
}

bool texture_is_consistent(const struct gl_texture *texture, GLint first, GLint last)
{
    for (GLint level = first; level <= last && !texture->immutable_levels; level++) {
        struct image need =
            image_minified(&texture->images[0][first], texture->kind, level - first);
        for (unsigned face = 0; face < texture_faces(texture->kind); face++) {
            const struct image *have = &texture->images[face][level];
            if (have->format.pipe != need.format.pipe || have->format.base != need.format.base ||
                have->width != need.width || have->height != need.height ||
                have->depth != need.depth || have->has_border != need.has_border)
                return false;
        }
    }
    return first <= last;
}

bool texture_gather(struct gl_context *gl, struct gl_texture *texture, GLint first, GLint last)
{
    const struct image *base = &texture->images[0][first];
    if (first == last && base->resource == texture->resource && texture->kind != KIND_CUBE)
        return true;
    if ((!resource_fits(texture, base, first) ||
         !resource_fits(texture, &texture->images[0][last], last)) &&
        !texture_allocate(gl, texture, base, first,
                          first == last ? 1 : image_chain_length(base, texture->kind)))
        return false;
    for (GLint level = first; level <= last; level++) {
        for (unsigned face = 0; face < texture_faces(texture->kind); face++) {
            struct image *image = &texture->images[face][level];
            if (image->resource == texture->resource)
                continue;
            struct image moved = placed_in_texture(texture, *image, face, level);
            if (!image_copy(gl, &moved, image_extent(image), image, image_extent(image)))
                return false;
            image_assign(image, &moved);
            gl->dirty |= DIRTY_FRAMEBUFFER;
            gl_dirty_others(gl, DIRTY_IMAGES);
        }
    }
    return true;
}
