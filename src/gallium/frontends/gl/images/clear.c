/* glClear() and glClearBuffer*(). */
#include <math.h>

#include "frontends/gl/images/framebuffer.h"

static uint8_t kept_channels(const struct gl_context *gl, unsigned target)
{
    const bool *mask = gl->state.color_masks[target];
    return 0xf ^ (mask[0] | mask[1] << 1 | mask[2] << 2 | mask[3] << 3);
}

/* Applies the masks and the scissor. Targets with equal masks are cleared together. */
static void clear(struct gl_context *gl, struct pipe_clear_info info)
{
    if (!framebuffer_bind_for_drawing(gl) || gl_skips_pixels(gl))
        return;
    struct pipe_rectangle area = scissor_rectangle(gl);
    info.area = gl->state.scissor_test ? &area : NULL;
    info.kept_stencil_bits = ~gl->state.stencil[0].write_mask;
    info.depth = fminf(fmaxf(info.depth, 0), 1);
    unsigned left = info.buffers;
    if (!gl->images.target.has_depth || !gl->state.depth_write)
        left &= ~PIPE_CLEAR_DEPTH;
    if (!gl->images.target.has_stencil)
        left &= ~PIPE_CLEAR_STENCIL;
    while (left) {
        info.buffers = left & ~PIPE_CLEAR_COLORS;
        if (left & PIPE_CLEAR_COLORS)
            info.kept_channels = kept_channels(gl, __builtin_ctz(left));
        for (unsigned target = 0; target < PIPE_MAX_COLOR_TARGETS; target++) {
            if (kept_channels(gl, target) == info.kept_channels)
                info.buffers |= left & PIPE_CLEAR_COLOR0 << target;
        }
        gl_check(gl, pipe_clear(gl->pipe, &info));
        left &= ~info.buffers;
    }
}

void api_Clear(struct gl_context *gl, GLbitfield mask)
{
    if (mask & ~((gl_is_legacy(gl) ? GL_ACCUM_BUFFER_BIT : 0) | GL_COLOR_BUFFER_BIT |
                 GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)) {
        gl_fail(gl, GL_INVALID_VALUE, "mask 0x%x has unknown bits", mask);
        return;
    }
    struct pipe_clear_info info = {
        .buffers = (mask & GL_COLOR_BUFFER_BIT ? PIPE_CLEAR_COLORS : 0) |
                   (mask & GL_DEPTH_BUFFER_BIT ? PIPE_CLEAR_DEPTH : 0) |
                   (mask & GL_STENCIL_BUFFER_BIT ? PIPE_CLEAR_STENCIL : 0),
        .depth = gl->state.clear_depth,
        .stencil = gl->state.clear_stencil,
    };
    memcpy(&info.color, gl->state.clear_color, sizeof info.color);
    clear(gl, info);
    if (mask & GL_ACCUM_BUFFER_BIT)
        accumulation_clear(gl);
}

static bool check_index(struct gl_context *gl, GLint index, GLint count)
{
    return (index >= 0 && index < count) ||
           gl_fail(gl, GL_INVALID_VALUE, "there is no draw buffer %d", index);
}

static void clear_color(struct gl_context *gl, GLenum buffer, GLint index, const void *values)
{
    if (buffer != GL_COLOR) {
        gl_fail_enum(gl, "buffer", buffer);
    } else if (check_index(gl, index, PIPE_MAX_COLOR_TARGETS)) {
        struct pipe_clear_info info = {.buffers = PIPE_CLEAR_COLOR0 << index};
        memcpy(&info.color, values, sizeof info.color);
        clear(gl, info);
    }
}

void api_ClearBufferfv(struct gl_context *gl, GLenum buffer, GLint index, const GLfloat *values)
{
    if (buffer != GL_DEPTH)
        clear_color(gl, buffer, index, values);
    else if (check_index(gl, index, 1))
        clear(gl, (struct pipe_clear_info){PIPE_CLEAR_DEPTH, .depth = *values});
}

void api_ClearBufferiv(struct gl_context *gl, GLenum buffer, GLint index, const GLint *values)
{
    if (buffer != GL_STENCIL)
        clear_color(gl, buffer, index, values);
    else if (check_index(gl, index, 1))
        clear(gl, (struct pipe_clear_info){PIPE_CLEAR_STENCIL, .stencil = *values});
}

void api_ClearBufferuiv(struct gl_context *gl, GLenum buffer, GLint index, const GLuint *values)
{
    clear_color(gl, buffer, index, values);
}

void api_ClearBufferfi(struct gl_context *gl, GLenum buffer, GLint index, GLfloat depth,
                       GLint stencil)
{
    if (buffer != GL_DEPTH_STENCIL)
        gl_fail_enum(gl, "buffer", buffer);
    else if (check_index(gl, index, 1))
        clear(gl, (struct pipe_clear_info){PIPE_CLEAR_DEPTH | PIPE_CLEAR_STENCIL, .depth = depth,
                                           .stencil = stencil});
}

/* glClear() passes the colour's bits on, so integers can stand in its floats. */
void api_ClearColorIuiEXT(struct gl_context *gl, GLuint red, GLuint green, GLuint blue,
                          GLuint alpha)
{
    memcpy(gl->state.clear_color, (GLuint[]){red, green, blue, alpha},
           sizeof gl->state.clear_color);
}

void api_ClearColorIiEXT(struct gl_context *gl, GLint red, GLint green, GLint blue, GLint alpha)
{
    api_ClearColorIuiEXT(gl, red, green, blue, alpha);
}
