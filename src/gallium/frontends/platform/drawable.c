/* The buffers of a default framebuffer. */
#include "frontends/platform/platform.h"

enum pipe_format drawable_depth_format(int depth_bits, int stencil_bits)
{
    return stencil_bits > 0  ? PIPE_FORMAT_D24_UNORM_S8_UINT
           : depth_bits > 16 ? PIPE_FORMAT_D24_UNORM_X8
           : depth_bits > 0  ? PIPE_FORMAT_D16_UNORM
                             : PIPE_FORMAT_NONE;
}

static bool create_buffer(const struct gl_drawable *size, enum pipe_format format, uint32_t samples,
                          struct pipe_resource **buffer)
{
    struct pipe_resource_template layout = {PIPE_TEXTURE_2D, format, MAX(size->width, 1),
                                            MAX(size->height, 1), .samples = samples};
    return (*buffer = pipe_resource_create(platform_screen(), &layout));
}

static void for_each_buffer(const struct drawable *drawable, void (*visit)(struct pipe_resource *))
{
    struct pipe_resource *buffers[] = {drawable->gl.color, drawable->gl.front,
                                       drawable->gl.depth_stencil, drawable->resolved};
    for (size_t index = 0; index < COUNT_OF(buffers); index++) {
        if (buffers[index])
            visit(buffers[index]);
    }
}

void drawable_retain(const struct drawable *drawable)
{
    for_each_buffer(drawable, pipe_resource_retain);
}

void drawable_release(const struct drawable *drawable)
{
    for_each_buffer(drawable, pipe_resource_release);
}

bool drawable_add_front(struct drawable *drawable)
{
    struct gl_drawable *gl = &drawable->gl;
    return create_buffer(gl, gl->color_format, gl->samples, &gl->front);
}

bool drawable_resize(struct drawable *drawable, uint32_t width, uint32_t height)
{
    if (drawable->gl.color && drawable->gl.width == width && drawable->gl.height == height)
        return true;
    struct drawable resized = {.gl = drawable->gl};
    struct gl_drawable *gl = &resized.gl;
    gl->width = width;
    gl->height = height;
    gl->front = gl->depth_stencil = NULL;
    if (!create_buffer(gl, gl->color_format, gl->samples, &gl->color) ||
        (drawable->gl.front && !drawable_add_front(&resized)) ||
        (gl->depth_stencil_format &&
         !create_buffer(gl, gl->depth_stencil_format, gl->samples, &gl->depth_stencil))) {
        drawable_release(&resized);
        return false;
    }
    drawable_release(drawable);
    *drawable = resized;
    return true;
}

/* What holds the buffer's picture with one sample a pixel. NULL on failure. */
static struct pipe_resource *flat_buffer(struct drawable *drawable, struct pipe_resource *buffer)
{
    if (drawable->gl.samples == 1)
        return buffer;
    if (!drawable->resolved)
        create_buffer(&drawable->gl, drawable->gl.color_format, 1, &drawable->resolved);
    return drawable->resolved;
}

static bool blit(const struct drawable *drawable, struct pipe_context *pipe,
                 struct pipe_resource *to, struct pipe_resource *from)
{
    struct pipe_box all = {0, 0, 0, (int32_t)drawable->gl.width, (int32_t)drawable->gl.height, 1};
    return to == from || pipe_blit(pipe, &(struct pipe_blit_info){.destination = {to, .box = all},
                                                                  .source = {from, .box = all}});
}

bool drawable_read(struct drawable *drawable, struct pipe_resource *buffer,
                   struct pipe_context *pipe, void *pixels, ptrdiff_t stride)
{
    struct pipe_resource *flat = flat_buffer(drawable, buffer);
    return flat && blit(drawable, pipe, flat, buffer) &&
           pipe_read(pipe, &(struct pipe_transfer){flat, .row_stride = stride}, pixels);
}

bool drawable_write(struct drawable *drawable, struct pipe_resource *buffer,
                    struct pipe_context *pipe, const void *pixels, ptrdiff_t stride)
{
    struct pipe_resource *flat = flat_buffer(drawable, buffer);
    return flat && pipe_write(pipe, &(struct pipe_transfer){flat, .row_stride = stride}, pixels) &&
           blit(drawable, pipe, buffer, flat);
}
