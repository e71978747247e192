/* Between a drawable and an X11 window, whose rows run the other way. */
#include "frontends/platform/platform.h"
#include "winsys/x11.h"

static uint8_t *bottom_row(const struct gl_drawable *size, struct x11_window *window,
                           ptrdiff_t *stride)
{
    uint8_t *picture = x11_window_picture(window, size->width, size->height);
    *stride = -(ptrdiff_t)size->width * 4;
    return picture ? picture - (size->height - 1) * *stride : NULL;
}

bool drawable_present(struct drawable *drawable, struct pipe_resource *buffer,
                      struct pipe_context *pipe, struct x11_window *window)
{
    ptrdiff_t stride;
    uint8_t *row = bottom_row(&drawable->gl, window, &stride);
    if (!row || !drawable_read(drawable, buffer, pipe, row, stride))
        return false;
    x11_window_present(window);
    return true;
}

bool drawable_recall(struct drawable *drawable, struct pipe_resource *buffer,
                     struct pipe_context *pipe, struct x11_window *window)
{
    ptrdiff_t stride;
    const uint8_t *row = bottom_row(&drawable->gl, window, &stride);
    return row && drawable_write(drawable, buffer, pipe, row, stride);
}
