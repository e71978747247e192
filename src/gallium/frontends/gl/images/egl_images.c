/* Textures and renderbuffers that share their storage with an EGLImage. */
#include "frontends/gl/images/framebuffer.h"

bool gl_export_image(struct gl_context *gl, uint32_t target, uint32_t name, uint32_t level,
                     uint32_t layer, struct gl_image *result)
{
    struct gl_attachment source = {.level = (GLint)level, .layer = (GLint)layer};
    pthread_mutex_lock(&gl->shared->lock);
    if (target == GL_RENDERBUFFER) {
        source.renderbuffer = names_find(&gl->shared->renderbuffers, name);
    } else if (level < PIPE_MAX_TEXTURE_LEVELS && layer < PIPE_MAX_TEXTURE_3D_SIZE) {
        struct gl_texture *texture = names_find(&gl->shared->textures, name);
        GLint first, last;
        if (texture && texture->kind == kind_of_image_target(gl, target, &source.face))
            source.texture = texture;
        /* Once it is shared, the image must not move. */
        if (source.texture && texture_level_range(texture, &first, &last) &&
            texture_is_consistent(texture, first, last))
            texture_gather(gl, texture, first, last);
    }
    struct image image = attachment_image(&source);
    bool exists = image.resource && !image.samples;
    if (exists) {
        if (source.texture)
            source.texture->is_exported = true;
        pipe_resource_retain(image.resource);
        *result = (struct gl_image){image.resource, image.format.pipe, image.width,
                                    image.height,   image.level,       image.layer};
    }
    pthread_mutex_unlock(&gl->shared->lock);
    return exists;
}

/* The caller releases the resource. */
static bool import(struct gl_context *gl, void *handle, struct image *image)
{
    struct gl_image found;
    *image = (struct image){0};
    if (!gl_find_image(handle, &found))
        return gl_fail(gl, GL_INVALID_VALUE, "there is no such EGLImage");
    *image = (struct image){
        internal_format_of(found.format), (GLsizei)found.width, (GLsizei)found.height, 1,
        .resource = found.resource,       .level = found.level, .layer = found.layer};
    gl_dirty_all(gl, DIRTY_IMAGES);
    return true;
}

void api_EGLImageTargetTexture2DOES(struct gl_context *gl, GLenum target, GLeglImageOES handle)
{
    struct gl_texture *texture = texture_of_unit(gl, gl->images.active_unit, KIND_2D);
    struct image image;
    if (target != GL_TEXTURE_2D) {
        gl_fail_enum(gl, "target", target);
    } else if (texture->immutable_levels) {
        gl_fail(gl, GL_INVALID_OPERATION, "the texture is immutable");
    } else if (import(gl, handle, &image)) {
        texture_clear(gl, texture);
        image_assign(&texture->images[0][0], &image);
        /* The shape stays empty, so that no image defined later is put in shared storage. */
        texture->resource = image.resource;
        texture->shape = (struct pipe_resource_template){0};
        texture->first_level = -(GLint)image.level;
    }
}

void api_EGLImageTargetRenderbufferStorageOES(struct gl_context *gl, GLenum target,
                                              GLeglImageOES handle)
{
    struct gl_renderbuffer *renderbuffer = renderbuffer_of_target(gl, target);
    struct image image;
    if (!renderbuffer || !import(gl, handle, &image))
        return;
    if (internal_format_renders(gl, &image.format))
        image_assign(&renderbuffer->image, &image);
    else
        gl_fail(gl, GL_INVALID_OPERATION, "the EGLImage's format cannot be drawn to");
    pipe_resource_release(image.resource);
}
