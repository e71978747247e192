/* Framebuffer objects, the default framebuffer, and their draw and read buffers. */
#include "frontends/gl/images/framebuffer.h"

static void detach_all(struct gl_context *gl, struct gl_framebuffer *framebuffer)
{
    for (unsigned slot = 0; slot < SLOT_COUNT; slot++)
        attachment_assign(gl, &framebuffer->attachments[slot], &(struct gl_attachment){0});
}

static void destroy_framebuffer(struct gl_context *gl, struct gl_object *object)
{
    struct gl_framebuffer *framebuffer = (struct gl_framebuffer *)object;
    detach_all(gl, framebuffer);
    for (size_t index = 0; index < COUNT_OF(framebuffer->window_buffers); index++)
        object_release(gl, framebuffer->window_buffers[index]);
}

static struct gl_framebuffer *create_framebuffer(struct gl_context *gl, GLuint name)
{
    struct gl_framebuffer *framebuffer = object_create(
        gl, name ? &gl->images.framebuffers : NULL, name, sizeof *framebuffer, destroy_framebuffer);
    if (framebuffer && name)
        framebuffer->draw_buffers[0] = framebuffer->read_buffer = GL_COLOR_ATTACHMENT0;
    return framebuffer;
}

static bool create_default(struct gl_context *gl, struct gl_framebuffer **framebuffer)
{
    bool created = (*framebuffer = create_framebuffer(gl, 0));
    for (size_t index = 0; created && index < COUNT_OF((*framebuffer)->window_buffers); index++)
        created = ((*framebuffer)->window_buffers[index] = renderbuffer_create(gl, 0));
    return created;
}

bool images_create(struct gl_context *gl)
{
    struct gl_images *images = &gl->images;
    images->pack.alignment = images->unpack.alignment = 4;
    return create_default(gl, &images->default_draw) && create_default(gl, &images->default_read) &&
           textures_create(gl);
}

void images_destroy(struct gl_context *gl)
{
    struct gl_images *images = &gl->images;
    object_assign(gl, &images->draw, NULL);
    object_assign(gl, &images->read, NULL);
    object_assign(gl, &images->default_draw, NULL);
    object_assign(gl, &images->default_read, NULL);
    object_assign(gl, &images->renderbuffer, NULL);
    names_free(gl, &images->framebuffers);
    textures_destroy(gl);
}

static void attach_drawable(struct gl_context *gl, struct gl_framebuffer *framebuffer,
                            const struct gl_drawable *drawable, size_t index,
                            struct pipe_resource *resource, enum pipe_format format)
{
    if (!resource)
        return;
    struct gl_attachment attachment = {.renderbuffer = framebuffer->window_buffers[index]};
    struct image image = {.format = internal_format_of(format),
                          .width = (GLsizei)drawable->width,
                          .height = (GLsizei)drawable->height,
                          .depth = 1,
                          .samples = drawable->samples > 1 ? PIPE_MAX_SAMPLES : 0,
                          .resource = resource};
    image_assign(&attachment.renderbuffer->image, &image);
    const struct format_info *layout = format_describe(format);
    if (format_is_color(layout))
        attachment_assign(gl,
                          &framebuffer->attachments[resource == drawable->front ? SLOT_FRONT : 0],
                          &attachment);
    if (layout->has_depth)
        attachment_assign(gl, &framebuffer->attachments[SLOT_DEPTH], &attachment);
    if (layout->has_stencil)
        attachment_assign(gl, &framebuffer->attachments[SLOT_STENCIL], &attachment);
}

static void set_drawable(struct gl_context *gl, struct gl_framebuffer *framebuffer,
                         const struct gl_drawable *drawable)
{
    detach_all(gl, framebuffer);
    for (size_t index = 0; index < COUNT_OF(framebuffer->window_buffers); index++)
        image_assign(&framebuffer->window_buffers[index]->image, &(struct image){0});
    if (!drawable)
        return;
    attach_drawable(gl, framebuffer, drawable, 0, drawable->color, drawable->color_format);
    attach_drawable(gl, framebuffer, drawable, 1, drawable->front, drawable->color_format);
    attach_drawable(gl, framebuffer, drawable, 2, drawable->depth_stencil,
                    drawable->depth_stencil_format);
    if (!framebuffer->had_drawable)
        framebuffer->draw_buffers[0] = framebuffer->read_buffer =
            drawable->double_buffered || gl_is_es(gl) ? GL_BACK : GL_FRONT;
    framebuffer->double_buffered = drawable->double_buffered;
    framebuffer->had_drawable = true;
}

void images_set_drawables(struct gl_context *gl, const struct gl_drawable *draw,
                          const struct gl_drawable *read)
{
    set_drawable(gl, gl->images.default_draw, draw);
    set_drawable(gl, gl->images.default_read, read);
    gl->dirty |= DIRTY_FRAMEBUFFER;
}

struct gl_framebuffer *framebuffer_of_target(struct gl_context *gl, GLenum target)
{
    if (target == GL_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER)
        return draw_framebuffer(gl);
    if (target == GL_READ_FRAMEBUFFER)
        return read_framebuffer(gl);
    gl_fail_enum(gl, "target", target);
    return NULL;
}

void api_GenFramebuffers(struct gl_context *gl, GLsizei count, GLuint *names)
{
    names_generate(gl, &gl->images.framebuffers, count, names);
}

GLboolean api_IsFramebuffer(struct gl_context *gl, GLuint name)
{
    return names_find(&gl->images.framebuffers, name) != NULL;
}

void api_BindFramebuffer(struct gl_context *gl, GLenum target, GLuint name)
{
    if (!framebuffer_of_target(gl, target))
        return;
    struct gl_framebuffer *framebuffer = names_find(&gl->images.framebuffers, name);
    if (name && !framebuffer && names_check_generated(gl, &gl->images.framebuffers, name))
        framebuffer = create_framebuffer(gl, name);
    if (name && !framebuffer)
        return;
    if (target != GL_DRAW_FRAMEBUFFER)
        object_assign(gl, &gl->images.read, framebuffer);
    if (target != GL_READ_FRAMEBUFFER) {
        object_assign(gl, &gl->images.draw, framebuffer);
        gl->dirty |= DIRTY_FRAMEBUFFER;
    }
}

static void unbind_framebuffer(struct gl_context *gl, void *framebuffer)
{
    if (gl->images.draw == framebuffer)
        api_BindFramebuffer(gl, GL_DRAW_FRAMEBUFFER, 0);
    if (gl->images.read == framebuffer)
        api_BindFramebuffer(gl, GL_READ_FRAMEBUFFER, 0);
}

void api_DeleteFramebuffers(struct gl_context *gl, GLsizei count, const GLuint *names)
{
    names_delete(gl, &gl->images.framebuffers, count, names, unbind_framebuffer);
}

const struct gl_attachment *color_attachment(const struct gl_framebuffer *framebuffer,
                                             GLenum buffer)
{
    static const struct gl_attachment none;
    if (buffer == GL_NONE)
        return &none;
    return framebuffer->object.name ? &framebuffer->attachments[buffer - GL_COLOR_ATTACHMENT0]
                                    : window_attachment(framebuffer, buffer);
}

static bool check_buffer(struct gl_context *gl, const struct gl_framebuffer *framebuffer,
                         GLenum buffer)
{
    GLenum number = buffer - GL_COLOR_ATTACHMENT0;
    bool is_window =
        gl_is_es(gl) ? buffer == GL_BACK : buffer >= GL_FRONT_LEFT && buffer <= GL_FRONT_AND_BACK;
    bool is_auxiliary = gl_is_legacy(gl) && buffer >= GL_AUX0 && buffer <= GL_AUX3;
    if (buffer != GL_NONE && !is_window && !is_auxiliary && number >= COLOR_ATTACHMENT_NAMES)
        return gl_fail_enum(gl, "buffer", buffer);
    bool is_right = buffer == GL_RIGHT || buffer == GL_FRONT_RIGHT || buffer == GL_BACK_RIGHT;
    bool is_back = buffer == GL_BACK || buffer == GL_BACK_LEFT;
    bool exists =
        framebuffer->object.name
            ? number < PIPE_MAX_COLOR_TARGETS
            : is_window && !is_right && (!is_back || framebuffer->double_buffered || gl_is_es(gl));
    if (exists)
        window_name_buffer(gl, buffer);
    return buffer == GL_NONE || exists ||
           gl_fail(gl, GL_INVALID_OPERATION, "the framebuffer has no buffer 0x%x", buffer);
}

static void set_draw_buffers(struct gl_context *gl, GLsizei count, const GLenum *buffers)
{
    for (GLsizei index = 0; index < PIPE_MAX_COLOR_TARGETS; index++)
        draw_framebuffer(gl)->draw_buffers[index] = index < count ? buffers[index] : GL_NONE;
    gl->dirty |= DIRTY_FRAMEBUFFER;
}

void api_DrawBuffer(struct gl_context *gl, GLenum buffer)
{
    if (check_buffer(gl, draw_framebuffer(gl), buffer))
        set_draw_buffers(gl, 1, &buffer);
}

static bool check_draw_buffers(struct gl_context *gl, GLsizei count, const GLenum *buffers)
{
    if (count < 0 || count > PIPE_MAX_COLOR_TARGETS)
        return gl_fail(gl, GL_INVALID_VALUE, "there cannot be %d draw buffers", count);
    if (gl_is_es(gl) && !gl->images.draw && count != 1)
        return gl_fail(gl, GL_INVALID_OPERATION, "the default framebuffer has one draw buffer");
    for (GLsizei index = 0; index < count; index++) {
        GLenum buffer = buffers[index];
        if (!gl_is_es(gl) && buffer >= GL_FRONT && buffer <= GL_FRONT_AND_BACK)
            return gl_fail_enum(gl, "buffer", buffer);
        if (!check_buffer(gl, draw_framebuffer(gl), buffer))
            return false;
        if (buffer && gl_is_es(gl) && gl->images.draw &&
            buffer != GL_COLOR_ATTACHMENT0 + (GLenum)index)
            return gl_fail(gl, GL_INVALID_OPERATION, "draw buffer %d is out of order", index);
        for (GLsizei earlier = 0; buffer && earlier < index; earlier++) {
            if (buffers[earlier] == buffer)
                return gl_fail(gl, GL_INVALID_OPERATION, "buffer 0x%x is named twice", buffer);
        }
    }
    return true;
}

void api_DrawBuffers(struct gl_context *gl, GLsizei count, const GLenum *buffers)
{
    if (check_draw_buffers(gl, count, buffers))
        set_draw_buffers(gl, count, buffers);
}

void api_ReadBuffer(struct gl_context *gl, GLenum buffer)
{
    if (check_buffer(gl, read_framebuffer(gl), buffer))
        read_framebuffer(gl)->read_buffer = buffer;
}
