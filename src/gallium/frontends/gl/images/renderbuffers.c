/* Renderbuffer objects. */
#include "frontends/gl/images/framebuffer.h"

static void destroy_renderbuffer(struct gl_context *gl, struct gl_object *object)
{
    (void)gl;
    pipe_resource_release(((struct gl_renderbuffer *)object)->image.resource);
}

struct gl_renderbuffer *renderbuffer_create(struct gl_context *gl, GLuint name)
{
    return object_create(gl, name ? &gl->shared->renderbuffers : NULL, name,
                         sizeof(struct gl_renderbuffer), destroy_renderbuffer);
}

struct gl_renderbuffer *renderbuffer_of_target(struct gl_context *gl, GLenum target)
{
    if (target != GL_RENDERBUFFER)
        gl_fail_enum(gl, "target", target);
    else if (!gl->images.renderbuffer)
        gl_fail(gl, GL_INVALID_OPERATION, "no renderbuffer is bound");
    return target == GL_RENDERBUFFER ? gl->images.renderbuffer : NULL;
}

void api_GenRenderbuffers(struct gl_context *gl, GLsizei count, GLuint *names)
{
    names_generate(gl, &gl->shared->renderbuffers, count, names);
}

GLboolean api_IsRenderbuffer(struct gl_context *gl, GLuint name)
{
    return names_find(&gl->shared->renderbuffers, name) != NULL;
}

void api_BindRenderbuffer(struct gl_context *gl, GLenum target, GLuint name)
{
    if (target != GL_RENDERBUFFER) {
        gl_fail_enum(gl, "target", target);
        return;
    }
    struct gl_renderbuffer *renderbuffer = names_find(&gl->shared->renderbuffers, name);
    if (name && !renderbuffer && names_check_generated(gl, &gl->shared->renderbuffers, name))
        renderbuffer = renderbuffer_create(gl, name);
    if (renderbuffer || !name)
        object_assign(gl, &gl->images.renderbuffer, renderbuffer);
}

static void unbind_renderbuffer(struct gl_context *gl, void *renderbuffer)
{
    framebuffers_detach(gl, renderbuffer);
    if (gl->images.renderbuffer == renderbuffer)
        object_assign(gl, &gl->images.renderbuffer, NULL);
}

void api_DeleteRenderbuffers(struct gl_context *gl, GLsizei count, const GLuint *names)
{
    names_delete(gl, &gl->shared->renderbuffers, count, names, unbind_renderbuffer);
}

static bool check_format(struct gl_context *gl, const struct internal_format *format, GLenum name)
{
    /* EXT_texture_shared_exponent allows the storage, though no framebuffer can use it. */
    if (name == GL_RGB9_E5 && !gl_is_es(gl))
        return true;
    return (internal_format_renders(gl, format) && !(format->flags & FORMAT_GENERIC) &&
            !(gl_is_es(gl) && format->flags & FORMAT_UNSIZED && name != GL_BGRA)) ||
           gl_fail_enum(gl, "internalformat", name);
}

static GLsizei most_samples(const struct gl_context *gl, const struct internal_format *format)
{
    return gl_is_es(gl) && format_is_integer(format_describe(format->pipe)) ? 0 : PIPE_MAX_SAMPLES;
}

void api_RenderbufferStorageMultisample(struct gl_context *gl, GLenum target, GLsizei samples,
                                        GLenum internal, GLsizei width, GLsizei height)
{
    struct gl_renderbuffer *renderbuffer = renderbuffer_of_target(gl, target);
    struct image image = {internal_format_find(gl, internal, 0),
                          width,
                          height,
                          1,
                          samples ? PIPE_MAX_SAMPLES : 0,
                          .fixed_locations = true};
    if (!renderbuffer || !check_format(gl, &image.format, internal))
        return;
    if ((samples | width | height) < 0 || MAX(width, height) > PIPE_MAX_TEXTURE_SIZE) {
        gl_fail(gl, GL_INVALID_VALUE, "the samples or sizes are out of range");
        return;
    }
    if (samples > most_samples(gl, &image.format)) {
        gl_fail(gl, GL_INVALID_OPERATION, "this format cannot have %d samples", samples);
        return;
    }
    struct pipe_resource_template shape = {PIPE_TEXTURE_2D, image.format.pipe, width, height,
                                           .samples = image.samples};
    if (width && height)
        image.resource = pipe_resource_create(gl->screen, &shape);
    if (width && height && !image.resource) {
        gl_fail(gl, GL_OUT_OF_MEMORY, "%s", pipe_last_error()->message);
        return;
    }
    image_assign(&renderbuffer->image, &image);
    pipe_resource_release(image.resource);
    gl_dirty_all(gl, DIRTY_FRAMEBUFFER);
}

void api_RenderbufferStorage(struct gl_context *gl, GLenum target, GLenum internal, GLsizei width,
                             GLsizei height)
{
    api_RenderbufferStorageMultisample(gl, target, 0, internal, width, height);
}

void api_GetRenderbufferParameteriv(struct gl_context *gl, GLenum target, GLenum name, GLint *value)
{
    const struct gl_renderbuffer *renderbuffer = renderbuffer_of_target(gl, target);
    if (!renderbuffer)
        return;
    const struct image *image = &renderbuffer->image;
    GLenum initial_format = gl_is_es(gl) ? GL_RGBA4 : GL_RGBA;
    if (name >= GL_RENDERBUFFER_RED_SIZE && name <= GL_RENDERBUFFER_STENCIL_SIZE)
        *value = component_bits(&image->format, name - GL_RENDERBUFFER_RED_SIZE);
    else if (name == GL_RENDERBUFFER_WIDTH)
        *value = image->width;
    else if (name == GL_RENDERBUFFER_HEIGHT)
        *value = image->height;
    else if (name == GL_RENDERBUFFER_SAMPLES)
        *value = image->samples;
    else if (name == GL_RENDERBUFFER_INTERNAL_FORMAT)
        *value = (GLint)(image->format.name ? image->format.name : initial_format);
    else
        gl_fail_enum(gl, "pname", name);
}

void api_GetInternalformativ(struct gl_context *gl, GLenum target, GLenum internal, GLenum name,
                             GLsizei capacity, GLint *values)
{
    unsigned face;
    enum texture_kind kind = kind_of_image_target(gl, target, &face);
    struct internal_format format = internal_format_find(gl, internal, 0);
    if (target != GL_RENDERBUFFER && (kind == KIND_COUNT || !texture_kinds[kind].has_samples))
        gl_fail_enum(gl, "target", target);
    else if (!internal_format_renders(gl, &format))
        gl_fail_enum(gl, "internalformat", internal);
    else if (name != GL_SAMPLES && name != GL_NUM_SAMPLE_COUNTS)
        gl_fail_enum(gl, "pname", name);
    else if (!gl_check_count(gl, capacity) || !capacity)
        return;
    else if (name == GL_NUM_SAMPLE_COUNTS)
        *values = most_samples(gl, &format) != 0;
    else if (most_samples(gl, &format))
        *values = most_samples(gl, &format);
}
