/* The front buffer, and what the window system is told about the default framebuffer. */
#include "frontends/gl/images/framebuffer.h"

static void notify(const struct gl_context *gl, enum gl_event event)
{
    if (gl->images.listener.notify)
        gl->images.listener.notify(gl->images.listener.owner, event);
}

static bool includes_front(GLenum buffer)
{
    return buffer == GL_FRONT || buffer == GL_FRONT_LEFT || buffer == GL_LEFT ||
           buffer == GL_FRONT_AND_BACK;
}

const struct gl_attachment *window_attachment(const struct gl_framebuffer *framebuffer,
                                              GLenum buffer)
{
    const struct gl_attachment *front = &framebuffer->attachments[SLOT_FRONT];
    return includes_front(buffer) && is_attached(front) ? front : &framebuffer->attachments[0];
}

void window_name_buffer(struct gl_context *gl, GLenum buffer)
{
    if (includes_front(buffer))
        notify(gl, GL_EVENT_FRONT_NAMED);
}

const struct gl_attachment *target_attachment(struct gl_context *gl, unsigned index)
{
    const struct gl_framebuffer *framebuffer = draw_framebuffer(gl);
    GLenum first = framebuffer->draw_buffers[0], buffer = framebuffer->draw_buffers[index];
    if (framebuffer->object.name)
        return color_attachment(framebuffer, buffer);
    gl->images.drew_front |= includes_front(buffer) || !framebuffer->double_buffered;
    bool names_both = (first == GL_FRONT_AND_BACK || first == GL_LEFT) &&
                      is_attached(&framebuffer->attachments[SLOT_FRONT]);
    return color_attachment(framebuffer, names_both && index == 1 ? GL_BACK : buffer);
}

void window_flush(struct gl_context *gl)
{
    if (!gl->images.drew_front)
        return;
    gl->images.drew_front = false;
    gl->dirty |= DIRTY_FRAMEBUFFER; /* so that the next draw is noticed */
    notify(gl, GL_EVENT_FRONT_FLUSHED);
}

void window_note_viewport(struct gl_context *gl, GLsizei width, GLsizei height)
{
    const struct gl_renderbuffer *color = gl->images.default_draw->attachments[0].renderbuffer;
    if (!gl->images.draw && color && (color->image.width != width || color->image.height != height))
        notify(gl, GL_EVENT_OTHER_SIZE);
}
