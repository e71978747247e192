/* Creating, binding and deleting textures and samplers. */
#include <math.h>

#include "frontends/gl/images/framebuffer.h"

enum {
    SIDE = PIPE_MAX_TEXTURE_SIZE,
    SIDE_3D = PIPE_MAX_TEXTURE_3D_SIZE,
    LAYERS = PIPE_MAX_TEXTURE_LAYERS,
};

#define TARGETS(name) GL_TEXTURE_##name, GL_PROXY_TEXTURE_##name, GL_TEXTURE_BINDING_##name

/* clang-format off */
const struct kind_info texture_kinds[KIND_COUNT] = {
    {TARGETS(1D), PIPE_TEXTURE_1D, 1, 1, false, true, false, {SIDE, 1, 1}},
    {TARGETS(2D), PIPE_TEXTURE_2D, 2, 2, true, true, false, {SIDE, SIDE, 1}},
    {TARGETS(3D), PIPE_TEXTURE_3D, 3, 3, true, true, false, {SIDE_3D, SIDE_3D, SIDE_3D}},
    {TARGETS(CUBE_MAP), PIPE_TEXTURE_CUBE, 2, 2, true, true, false, {SIDE, SIDE, 1}},
    {TARGETS(RECTANGLE), PIPE_TEXTURE_RECTANGLE, 2, 2, false, false, false, {SIDE, SIDE, 1}},
    {TARGETS(1D_ARRAY), PIPE_TEXTURE_1D_ARRAY, 2, 1, false, true, false, {SIDE, LAYERS, 1}},
    {TARGETS(2D_ARRAY), PIPE_TEXTURE_2D_ARRAY, 3, 2, true, true, false, {SIDE, SIDE, LAYERS}},
    {GL_TEXTURE_BUFFER, 0, GL_TEXTURE_BINDING_BUFFER,
        PIPE_BUFFER, 1, 1, false, false, false, {1, 1, 1}},
    {TARGETS(2D_MULTISAMPLE), PIPE_TEXTURE_2D, 2, 2, false, false, true, {SIDE, SIDE, 1}},
    {TARGETS(2D_MULTISAMPLE_ARRAY),
        PIPE_TEXTURE_2D_ARRAY, 3, 2, false, false, true, {SIDE, SIDE, LAYERS}},
};
/* clang-format on */

static const struct sampling default_sampling = {
    .wrap = {GL_REPEAT, GL_REPEAT, GL_REPEAT},
    .minify = GL_NEAREST_MIPMAP_LINEAR,
    .magnify = GL_LINEAR,
    .compare_function = GL_LEQUAL,
    .srgb_decode = GL_DECODE_EXT,
    .min_lod = -1000,
    .max_lod = 1000,
    .anisotropy = 1,
};

static void destroy_texture(struct gl_context *gl, struct gl_object *object)
{
    struct gl_texture *texture = (struct gl_texture *)object;
    texture_clear(gl, texture);
    object_release(gl, texture->buffer);
}

static struct gl_texture *create_texture(struct gl_context *gl, GLuint name, enum texture_kind kind)
{
    struct gl_texture *texture = object_create(
        gl, name ? &gl->shared->textures : NULL, name,
        sizeof *texture + texture_faces(kind) * sizeof *texture->images, destroy_texture);
    if (!texture)
        return NULL;
    texture->kind = kind;
    texture->sampling = default_sampling;
    texture->max_level = 1000;
    texture->depth_mode = gl_is_legacy(gl) ? GL_LUMINANCE : GL_RED;
    texture->priority = 1;
    for (unsigned component = 0; component < 4; component++)
        texture->swizzle[component] = GL_RED + component;
    if (kind == KIND_RECTANGLE) {
        texture->sampling.minify = GL_LINEAR;
        for (unsigned axis = 0; axis < 3; axis++)
            texture->sampling.wrap[axis] = GL_CLAMP_TO_EDGE;
    }
    if (kind == KIND_BUFFER)
        texture->images[0][0].format =
            internal_format_find(gl, gl_is_legacy(gl) ? GL_LUMINANCE8 : GL_R8, 0);
    return texture;
}

bool textures_create(struct gl_context *gl)
{
    for (enum texture_kind kind = 0; kind < KIND_COUNT; kind++) {
        gl->images.defaults[kind] = create_texture(gl, 0, kind);
        gl->images.proxies[kind] = create_texture(gl, 0, kind);
        if (!gl->images.defaults[kind] || !gl->images.proxies[kind])
            return false;
    }
    return true;
}

void textures_destroy(struct gl_context *gl)
{
    struct gl_images *images = &gl->images;
    for (enum texture_kind kind = 0; kind < KIND_COUNT; kind++) {
        object_assign(gl, &images->defaults[kind], NULL);
        object_assign(gl, &images->proxies[kind], NULL);
        for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
            object_assign(gl, &images->units[unit].textures[kind], NULL);
        for (unsigned type = 0; type < SAMPLED_TYPE_COUNT; type++)
            pipe_delete_view(gl->pipe, images->stand_ins[kind][type]);
    }
    for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        object_assign(gl, &images->units[unit].sampler, NULL);
}

static enum texture_kind find_kind(const struct gl_context *gl, GLenum target, bool is_proxy)
{
    for (enum texture_kind kind = 0; target && kind < KIND_COUNT; kind++) {
        const struct kind_info *info = &texture_kinds[kind];
        if ((is_proxy ? info->proxy : info->target) == target &&
            (!gl_is_es(gl) || (info->in_es && !is_proxy)))
            return kind;
    }
    return KIND_COUNT;
}

enum texture_kind kind_of_image_target(const struct gl_context *gl, GLenum target, unsigned *face)
{
    *face = target - GL_TEXTURE_CUBE_MAP_POSITIVE_X;
    if (*face < CUBE_FACES)
        return KIND_CUBE;
    *face = 0;
    return target == GL_TEXTURE_CUBE_MAP ? KIND_COUNT : find_kind(gl, target, false);
}

struct gl_texture *texture_of_unit(const struct gl_context *gl, unsigned unit,
                                   enum texture_kind kind)
{
    struct gl_texture *texture = gl->images.units[unit].textures[kind];
    return texture ? texture : gl->images.defaults[kind];
}

struct gl_texture *texture_of_target(struct gl_context *gl, GLenum target)
{
    enum texture_kind kind = find_kind(gl, target, false);
    if (kind != KIND_COUNT && kind != KIND_BUFFER)
        return texture_of_unit(gl, gl->images.active_unit, kind);
    gl_fail_enum(gl, "target", target);
    return NULL;
}

bool check_level(struct gl_context *gl, enum texture_kind kind, GLint level)
{
    const struct kind_info *info = &texture_kinds[kind];
    GLint last = info->has_mipmaps ? __builtin_ctz(info->limits[0]) : 0;
    return (level >= 0 && level <= last) ||
           gl_fail(gl, GL_INVALID_VALUE, "level %d is not from 0 to %d", level, last);
}

bool image_place_find(struct gl_context *gl, struct image_place *place, GLenum target, GLint level,
                      unsigned dimensions, unsigned allowed)
{
    *place = (struct image_place){.level = level};
    enum texture_kind kind = allowed & ALLOW_WHOLE_CUBE
                                 ? find_kind(gl, target, false)
                                 : kind_of_image_target(gl, target, &place->face);
    if (kind == KIND_COUNT && allowed & ALLOW_PROXY) {
        kind = find_kind(gl, target, true);
        place->is_proxy = true;
    }
    if (kind == KIND_COUNT || (dimensions && texture_kinds[kind].dimensions != dimensions) ||
        (kind == KIND_BUFFER && !(allowed & ALLOW_BUFFER)) ||
        (texture_kinds[kind].has_samples && !(allowed & ALLOW_SAMPLES)))
        return gl_fail_enum(gl, "target", target);
    place->texture = place->is_proxy ? gl->images.proxies[kind]
                                     : texture_of_unit(gl, gl->images.active_unit, kind);
    return check_level(gl, kind, level);
}

void api_ActiveTexture(struct gl_context *gl, GLenum unit)
{
    if (unit - GL_TEXTURE0 < MAX_TEXTURE_UNITS)
        gl->images.active_unit = unit - GL_TEXTURE0;
    else
        gl_fail_enum(gl, "texture", unit);
}

void api_GenTextures(struct gl_context *gl, GLsizei count, GLuint *names)
{
    names_generate(gl, &gl->shared->textures, count, names);
}

GLboolean api_IsTexture(struct gl_context *gl, GLuint name)
{
    return names_find(&gl->shared->textures, name) != NULL;
}

void api_BindTexture(struct gl_context *gl, GLenum target, GLuint name)
{
    enum texture_kind kind = find_kind(gl, target, false);
    if (kind == KIND_COUNT) {
        gl_fail_enum(gl, "target", target);
        return;
    }
    struct gl_texture *texture = names_find(&gl->shared->textures, name);
    if (name && !texture && names_check_generated(gl, &gl->shared->textures, name))
        texture = create_texture(gl, name, kind);
    if (name && !texture)
        return;
    if (texture && texture->kind != kind) {
        gl_fail(gl, GL_INVALID_OPERATION, "texture %u has another target", name);
        return;
    }
    object_assign(gl, &gl->images.units[gl->images.active_unit].textures[kind], texture);
    gl->dirty |= DIRTY_TEXTURES;
}

static void unbind_texture(struct gl_context *gl, void *object)
{
    struct gl_texture *texture = object;
    enum texture_kind kind = texture->kind;
    framebuffers_detach(gl, texture);
    for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        if (gl->images.units[unit].textures[kind] == texture)
            object_assign(gl, &gl->images.units[unit].textures[kind], NULL);
    }
    gl->dirty |= DIRTY_TEXTURES;
}

void api_DeleteTextures(struct gl_context *gl, GLsizei count, const GLuint *names)
{
    names_delete(gl, &gl->shared->textures, count, names, unbind_texture);
}

void api_PrioritizeTextures(struct gl_context *gl, GLsizei count, const GLuint *names,
                            const GLfloat *priorities)
{
    gl_check_count(gl, count);
    for (GLsizei index = 0; index < count; index++) {
        struct gl_texture *texture = names_find(&gl->shared->textures, names[index]);
        if (texture)
            texture->priority = fminf(fmaxf(priorities[index], 0), 1);
    }
}

/* All are, and then the list is left alone. */
GLboolean api_AreTexturesResident(struct gl_context *gl, GLsizei count, const GLuint *names,
                                  GLboolean *residences)
{
    (void)residences;
    for (GLsizei index = 0; index < count; index++) {
        if (!api_IsTexture(gl, names[index]))
            return gl_fail(gl, GL_INVALID_VALUE, "there is no texture %u", names[index]);
    }
    return gl_check_count(gl, count);
}

void api_TexBuffer(struct gl_context *gl, GLenum target, GLenum internal, GLuint name)
{
    struct internal_format format = internal_format_find(gl, internal, 0);
    struct gl_buffer *buffer = names_find(&gl->shared->buffers, name);
    if (target != GL_TEXTURE_BUFFER) {
        gl_fail_enum(gl, "target", target);
    } else if (!(format.flags & FORMAT_FOR_BUFFERS)) {
        gl_fail_enum(gl, "internalformat", internal);
    } else if (name && !buffer) {
        gl_fail(gl, GL_INVALID_OPERATION, "there is no buffer %u", name);
    } else {
        struct gl_texture *texture = texture_of_unit(gl, gl->images.active_unit, KIND_BUFFER);
        object_assign(gl, &texture->buffer, buffer);
        texture->images[0][0].format = format;
        gl->dirty |= DIRTY_TEXTURES;
    }
}

void api_GenSamplers(struct gl_context *gl, GLsizei count, GLuint *names)
{
    if (!names_generate(gl, &gl->shared->samplers, count, names))
        return;
    for (GLsizei index = 0; index < count; index++) {
        struct gl_sampler *sampler =
            object_create(gl, &gl->shared->samplers, names[index], sizeof *sampler, NULL);
        if (sampler)
            sampler->sampling = default_sampling;
    }
}

GLboolean api_IsSampler(struct gl_context *gl, GLuint name)
{
    return names_find(&gl->shared->samplers, name) != NULL;
}

void api_BindSampler(struct gl_context *gl, GLuint unit, GLuint name)
{
    struct gl_sampler *sampler = names_find(&gl->shared->samplers, name);
    if (unit >= MAX_TEXTURE_UNITS)
        gl_fail(gl, GL_INVALID_VALUE, "there is no texture unit %u", unit);
    else if (name && !sampler)
        gl_fail(gl, GL_INVALID_OPERATION, "there is no sampler %u", name);
    else
        object_assign(gl, &gl->images.units[unit].sampler, sampler);
    gl->dirty |= DIRTY_TEXTURES;
}

static void unbind_sampler(struct gl_context *gl, void *sampler)
{
    for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        if (gl->images.units[unit].sampler == sampler)
            object_assign(gl, &gl->images.units[unit].sampler, NULL);
    }
    gl->dirty |= DIRTY_TEXTURES;
}

void api_DeleteSamplers(struct gl_context *gl, GLsizei count, const GLuint *names)
{
    names_delete(gl, &gl->shared->samplers, count, names, unbind_sampler);
}
