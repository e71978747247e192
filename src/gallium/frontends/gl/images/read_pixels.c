/* Reading from the read framebuffer. */
#include <stdlib.h>

#include "frontends/gl/images/framebuffer.h"

bool read_source_find(struct gl_context *gl, GLenum base, struct read_source *source)
{
    const struct gl_framebuffer *framebuffer = read_framebuffer(gl);
    const struct gl_attachment *depth = &framebuffer->attachments[SLOT_DEPTH];
    const struct gl_attachment *stencil = &framebuffer->attachments[SLOT_STENCIL];
    const struct gl_attachment *attachment =
        base == GL_DEPTH_COMPONENT || base == GL_DEPTH_STENCIL ? depth
        : base == GL_STENCIL_INDEX                             ? stencil
                                   : color_attachment(framebuffer, framebuffer->read_buffer);
    struct framebuffer_shape shape;
    bool is_complete = framebuffer_check(gl, framebuffer, &shape);
    *source = (struct read_source){attachment_image(attachment), shape.width, shape.height};
    if (!is_complete)
        return false;
    if (shape.samples && framebuffer->object.name)
        return gl_fail(gl, GL_INVALID_OPERATION, "the read framebuffer is multisampled");
    return (is_attached(attachment) && (base != GL_DEPTH_STENCIL || is_attached(stencil))) ||
           gl_fail(gl, GL_INVALID_OPERATION, "the read framebuffer has no such buffer");
}

struct pipe_box read_source_clip(const struct read_source *source, GLint x, GLint y, GLsizei width,
                                 GLsizei height)
{
    struct pipe_box box = {CLAMP(x, 0, source->width), CLAMP(y, 0, source->height), 0, 0, 0, 1};
    box.width = CLAMP((int64_t)x + width, 0, source->width) - box.x;
    box.height = CLAMP((int64_t)y + height, 0, source->height) - box.y;
    return box;
}

static bool es_can_read(const struct gl_context *gl, const struct internal_format *internal,
                        GLenum format, GLenum type)
{
    GLenum closest_format, closest_type;
    client_format_closest(gl, internal, &closest_format, &closest_type);
    if (!format_is_color(format_describe(internal->pipe)))
        return false;
    if (format == closest_format && type == closest_type)
        return true;
    GLenum component = component_type(internal, COMPONENT_RED);
    if (component != GL_UNSIGNED_NORMALIZED)
        return type == component && format == (type == GL_FLOAT ? GL_RGBA : GL_RGBA_INTEGER);
    return (format == GL_RGBA && type == GL_UNSIGNED_BYTE) ||
           (format == GL_BGRA &&
            (type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_SHORT_4_4_4_4_REV ||
             type == GL_UNSIGNED_SHORT_1_5_5_5_REV));
}

bool read_source_copy(struct gl_context *gl, const struct image *destination, struct pipe_box to,
                      const struct read_source *source, struct pipe_box from)
{
    const struct format_info *layout = texel_layout(source->image.format.pipe);
    unsigned steps = pixel_transfer_step(gl, layout);
    if (!steps || box_is_empty(&from))
        return image_copy(gl, destination, to, &source->image, from);
    struct pixels texels;
    bool succeeded = pixels_allocate(gl, &texels, layout, &from) &&
                     image_read(gl, &source->image, from, &texels);
    texels.steps = steps;
    to = (struct pipe_box){to.x, to.y, to.z, from.width, from.height, 1};
    succeeded = succeeded && image_write(gl, destination, to, &texels);
    free(texels.data);
    return succeeded;
}

static unsigned find_steps(const struct gl_context *gl, const struct read_source *source,
                           const struct client_format *client)
{
    const struct format_info *from = texel_layout(source->image.format.pipe);
    unsigned steps = pixel_transfer_step(gl, &client->layout);
    if (client->base == GL_LUMINANCE || client->base == GL_LUMINANCE_ALPHA)
        steps |= STEP_SUM;
    bool clamps = gl->state.clamp_read_color == GL_TRUE ||
                  (gl->state.clamp_read_color == GL_FIXED_ONLY && format_is_normalized(from));
    bool clamp_shows = (steps || from->channels[0].type != CHANNEL_UNORM) &&
                       client->layout.channels[0].type != CHANNEL_UNORM;
    if (clamps && clamp_shows && !gl_is_es(gl) && format_is_color(from) && !format_is_integer(from))
        steps |= STEP_CLAMP;
    return steps;
}

void api_ReadPixels(struct gl_context *gl, GLint x, GLint y, GLsizei width, GLsizei height,
                    GLenum format, GLenum type, void *data)
{
    struct client_format client;
    struct read_source source;
    if (width < 0 || height < 0) {
        gl_fail(gl, GL_INVALID_VALUE, "a size is negative");
        return;
    }
    if (!client_format_find(gl, format, type, &client) ||
        !read_source_find(gl, client.base, &source))
        return;
    const struct format_info *stored = texel_layout(source.image.format.pipe);
    if (format_is_integer(stored) != format_is_integer(&client.layout) ||
        format == GL_COLOR_INDEX ||
        (gl_is_es(gl) && !es_can_read(gl, &source.image.format, format, type))) {
        gl_fail(gl, GL_INVALID_OPERATION, "the buffer cannot be read in this format and type");
        return;
    }
    struct client_memory memory;
    if (!client_memory_open(gl, &memory, BUFFER_PACK, &client, 2,
                            &(struct pipe_box){0, 0, 0, width, height, 1}, data))
        return;
    struct pipe_box box = read_source_clip(&source, x, y, width, height);
    struct pixels pixels = memory.pixels;
    if (pixels.data && !box_is_empty(&box)) {
        pixels.data += (box.y - y) * pixels.row_stride + (size_t)(box.x - x) * client.layout.bytes;
        pixels.steps = find_steps(gl, &source, &client);
        image_read(gl, &source.image, box, &pixels);
    }
    client_memory_close(gl, &memory);
}
