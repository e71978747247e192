/* glDrawPixels(), glCopyPixels() and glBitmap(). */
#include <math.h>
#include <stdlib.h>

#include "frontends/gl/images/framebuffer.h"
#include "frontends/gl/legacy/legacy.h"

/* The format in which colours can be fetched as they are, or else one that loses nothing. */
static enum pipe_format find_color_format(const struct pixels *pixels)
{
    for (enum pipe_format format = PIPE_FORMAT_NONE + 1; format < PIPE_FORMAT_COUNT; format++) {
        const struct format_info *layout = format_describe(format);
        if (layout && pixels_have_layout(pixels, layout) && format_is_color(layout) &&
            !format_is_only_for_vertices(layout))
            return format;
    }
    return !pixels->steps && format_is_unorm_bytes(pixels->layout) ? PIPE_FORMAT_R8G8B8A8_UNORM
                                                                   : PIPE_FORMAT_R32G32B32A32_FLOAT;
}

static struct rectangle describe(const struct gl_context *gl, const struct pixels *pixels,
                                 GLsizei width, GLsizei height)
{
    static const struct {
        unsigned kind;
        enum pipe_format fetched, stored;
    } rows[] = {
        {FIXED_GROUP_DEPTH, PIPE_FORMAT_R32_FLOAT, PIPE_FORMAT_D32_FLOAT},
        {FIXED_GROUP_STENCIL | RECTANGLE_IS_DIRECT, PIPE_FORMAT_R8_UINT, PIPE_FORMAT_S8_UINT},
        {FIXED_GROUP_DEPTH | FIXED_GROUP_STENCIL | RECTANGLE_IS_DIRECT, PIPE_FORMAT_R32G32_UINT,
         PIPE_FORMAT_D32_FLOAT_S8X24_UINT},
    };
    const GLfloat *window = gl->legacy.raster.window, *zoom = gl->legacy.pixel.zoom;
    struct rectangle rectangle = {
        .origin = {window[0], window[1]}, {zoom[0], zoom[1]}, {width, height}};
    unsigned row = pixels->layout->has_depth + 2 * pixels->layout->has_stencil;
    if (row--) {
        rectangle.kind = rows[row].kind;
        rectangle.format = rows[row].fetched;
        rectangle.layout = format_describe(rows[row].stored);
        return rectangle;
    }
    rectangle.format = find_color_format(pixels);
    rectangle.layout = format_describe(rectangle.format);
    bool clamps = rectangle.layout->channels[0].type != CHANNEL_UNORM &&
                  clamp_applies(gl, gl->legacy.color.clamp);
    rectangle.kind = FIXED_GROUP_COLOR | (clamps ? FIXED_GROUP_CLAMPED : 0);
    return rectangle;
}

static bool check_target(struct gl_context *gl, GLsizei width, GLsizei height, GLenum base)
{
    if (width < 0 || height < 0)
        return gl_fail(gl, GL_INVALID_VALUE, "a size is negative");
    if (!framebuffer_bind_for_drawing(gl) || !assembly_check(gl))
        return false;
    const struct gl_target_info *target = &gl->images.target;
    unsigned needed = base_components(base);
    return ((target->has_depth || !(needed >> COMPONENT_DEPTH & 1)) &&
            (target->has_stencil || !(needed >> COMPONENT_STENCIL & 1))) ||
           gl_fail(gl, GL_INVALID_OPERATION, "the draw framebuffer has no such buffer");
}

static bool refuse_integers(struct gl_context *gl, bool is_integer)
{
    return !is_integer || gl_fail(gl, GL_INVALID_OPERATION, "integer colours cannot be drawn");
}

static bool makes_fragments(struct gl_context *gl, GLenum token)
{
    return gl->legacy.raster.valid && !render_mode_takes_pixels(gl, token);
}

void api_DrawPixels(struct gl_context *gl, GLsizei width, GLsizei height, GLenum format,
                    GLenum type, const void *data)
{
    struct client_format client;
    struct client_memory memory;
    bool is_integer = (format >= GL_RED_INTEGER && format <= GL_LUMINANCE_ALPHA_INTEGER_EXT) ||
                      format == GL_RG_INTEGER;
    if (!refuse_integers(gl, is_integer) || !client_format_find(gl, format, type, &client) ||
        !check_target(gl, width, height, client.base) ||
        !client_memory_open(gl, &memory, BUFFER_UNPACK, &client, 2,
                            &(struct pipe_box){0, 0, 0, width, height, 1}, data))
        return;
    if (makes_fragments(gl, GL_DRAW_PIXEL_TOKEN))
        rectangle_draw(gl, describe(gl, &memory.pixels, width, height), &memory.pixels);
    client_memory_close(gl, &memory);
}

void api_CopyPixels(struct gl_context *gl, GLint x, GLint y, GLsizei width, GLsizei height,
                    GLenum type)
{
    GLenum base = type == GL_COLOR     ? GL_RGBA
                  : type == GL_DEPTH   ? GL_DEPTH_COMPONENT
                  : type == GL_STENCIL ? GL_STENCIL_INDEX
                                       : GL_DEPTH_STENCIL;
    struct read_source source;
    if (base == GL_DEPTH_STENCIL && type != base) {
        gl_fail_enum(gl, "type", type);
        return;
    }
    if (!check_target(gl, width, height, base) || !read_source_find(gl, base, &source))
        return;
    const struct format_info *stored = texel_layout(source.image.format.pipe);
    struct pipe_box box = read_source_clip(&source, x, y, width, height);
    struct pixels pixels;
    if (!refuse_integers(gl, format_is_integer(stored)) ||
        !makes_fragments(gl, GL_COPY_PIXEL_TOKEN) || box_is_empty(&box) ||
        !pixels_allocate(gl, &pixels, stored, &box))
        return;
    if (image_read(gl, &source.image, box, &pixels)) {
        struct format_info layout =
            layout_for_reading(format_describe(drawn_format(gl, &source.image)));
        layout.has_depth &= type != GL_STENCIL;
        layout.has_stencil &= type != GL_DEPTH;
        pixels.layout = &layout;
        pixels.steps = pixel_transfer_step(gl, &layout);
        struct rectangle rectangle = describe(gl, &pixels, box.width, box.height);
        rectangle.origin[0] += ((double)box.x - x) * rectangle.zoom[0];
        rectangle.origin[1] += ((double)box.y - y) * rectangle.zoom[1];
        rectangle_draw(gl, rectangle, &pixels);
    }
    free(pixels.data);
}

void api_Bitmap(struct gl_context *gl, GLsizei width, GLsizei height, GLfloat x_origin,
                GLfloat y_origin, GLfloat x_move, GLfloat y_move, const GLubyte *bits)
{
    /* A raster position that is meant to be whole may have been computed a little short. */
    const double slack = 1.0 / 512;
    GLfloat *window = gl->legacy.raster.window;
    struct client_format client;
    struct client_memory memory;
    if (!check_target(gl, width, height, GL_RGBA) ||
        !client_format_find(gl, GL_COLOR_INDEX, GL_BITMAP, &client) ||
        !client_memory_open(gl, &memory, BUFFER_UNPACK, &client, 2,
                            &(struct pipe_box){0, 0, 0, width, height, 1}, bits))
        return;
    memory.pixels.steps = 0;
    if (makes_fragments(gl, GL_BITMAP_TOKEN))
        rectangle_draw(gl,
                       (struct rectangle){FIXED_GROUP_MASK,
                                          PIPE_FORMAT_R8_UINT,
                                          &client.layout,
                                          {floor(slack + window[0] - x_origin),
                                           floor(slack + window[1] - y_origin)},
                                          {1, 1},
                                          {width, height}},
                       &memory.pixels);
    client_memory_close(gl, &memory);
    if (gl->legacy.raster.valid) {
        window[0] += x_move;
        window[1] += y_move;
    }
}
