/* The accumulation buffer: OpenGL 3.3 compatibility, section 4.2.4. Only a window has one. */
#include <stdlib.h>

#include "frontends/gl/images/framebuffer.h"
#include "frontends/gl/legacy/legacy.h"
#include "util/error.h"

typedef float color_vector __attribute__((vector_size(16)));
typedef int32_t whole_vector __attribute__((vector_size(16)));
typedef uint8_t byte_vector __attribute__((vector_size(4)));

static unsigned bits_of_target(const struct gl_context *gl)
{
    return gl->images.draw ? 0 : gl->accumulation.bits;
}

/* The part of the buffer that may be changed. False if there is none, or with an error. */
static bool open_area(struct gl_context *gl, struct pipe_box *box)
{
    struct gl_accumulation *buffer = &gl->accumulation;
    GLsizei width = (GLsizei)gl->images.target.width, height = (GLsizei)gl->images.target.height;
    if (gl_skips_pixels(gl))
        return false;
    if (!buffer->values || buffer->width != width || buffer->height != height) {
        free(buffer->values);
        *buffer = (struct gl_accumulation){allocate((size_t)width * height, sizeof(color_vector)),
                                           width, height, buffer->bits};
    }
    struct pipe_rectangle area = gl->state.scissor_test
                                     ? scissor_rectangle(gl)
                                     : (struct pipe_rectangle){0, 0, width, height};
    *box = (struct pipe_box){
        area.x0, area.y0, 0, MIN(area.x1, width) - area.x0, MIN(area.y1, height) - area.y0, 1};
    return gl_check(gl, buffer->values) && !box_is_empty(box);
}

static color_vector *row_of(const struct gl_context *gl, const struct pipe_box *box, int32_t row)
{
    return (color_vector *)gl->accumulation.values +
           (size_t)(box->y + row) * gl->accumulation.width + box->x;
}

void accumulation_clear(struct gl_context *gl)
{
    struct pipe_box box;
    color_vector color;
    memcpy(&color, gl->legacy.clear_accumulation, sizeof color);
    /* It starts as zeros, and many programs clear what they never use. */
    bool is_needless = !gl->accumulation.values && color[0] == 0 && color[1] == 0 &&
                       color[2] == 0 && color[3] == 0;
    if (is_needless || !bits_of_target(gl) || gl->dirty & DIRTY_FRAMEBUFFER || !open_area(gl, &box))
        return;
    for (int32_t row = 0; row < box.height; row++) {
        color_vector *values = row_of(gl, &box, row);
        for (int32_t x = 0; x < box.width; x++)
            values[x] = color;
    }
}

static void scale_and_add(struct gl_context *gl, const struct pipe_box *box, float scale,
                          float bias)
{
    for (int32_t row = 0; row < box->height; row++) {
        color_vector *values = row_of(gl, box, row);
        for (int32_t x = 0; x < box->width; x++)
            values[x] = values[x] * scale + bias;
    }
}

/* Whether the window's colours must travel as floats. Otherwise they are BGRA bytes. */
static bool is_deep(const struct gl_context *gl)
{
    struct image image = attachment_image(&draw_framebuffer(gl)->attachments[0]);
    return component_bits(&image.format, COMPONENT_RED) > 8;
}

static enum pipe_format carrier(bool has_floats)
{
    return has_floats ? PIPE_FORMAT_R32G32B32A32_FLOAT : PIPE_FORMAT_B8G8R8A8_UNORM;
}

static color_vector widen(const uint8_t *bytes)
{
    const whole_vector color = {bytes[2], bytes[1], bytes[0], bytes[3]};
    return __builtin_convertvector(color, color_vector) * (1.0f / UINT8_MAX);
}

static byte_vector round_to_bytes(color_vector color)
{
    whole_vector bits = (whole_vector)(color * UINT8_MAX + 0.5f) & (color > 0) & (color < 1);
    whole_vector whole = __builtin_convertvector((color_vector)bits, whole_vector) | (color >= 1);
    return __builtin_convertvector(((whole_vector){whole[2], whole[1], whole[0], whole[3]}),
                                   byte_vector);
}

static void gather(struct gl_context *gl, const struct pipe_box *box, bool keeps, float weight)
{
    bool has_floats = is_deep(gl);
    struct read_source source;
    struct pixels pixels;
    if (!read_source_find(gl, GL_RGBA, &source) ||
        !pixels_allocate(gl, &pixels, format_describe(carrier(has_floats)), box))
        return;
    bool is_read = image_read(gl, &source.image, *box, &pixels);
    for (int32_t row = 0; is_read && row < box->height; row++) {
        const uint8_t *from = pixels.data + row * pixels.row_stride;
        color_vector *values = row_of(gl, box, row);
        for (size_t x = 0; x < (size_t)box->width; x++) {
            color_vector color = has_floats ? ((const color_vector *)from)[x] : widen(from + 4 * x);
            values[x] = keeps ? color * weight + values[x] : color * weight;
        }
    }
    free(pixels.data);
}

static void give_back(struct gl_context *gl, const struct pipe_box *box, float scale)
{
    bool has_floats = is_deep(gl);
    enum pipe_format format = carrier(has_floats);
    struct pixels pixels;
    if (!pixels_allocate(gl, &pixels, format_describe(format), box))
        return;
    for (int32_t row = 0; row < box->height; row++) {
        uint8_t *to = pixels.data + row * pixels.row_stride;
        const color_vector *values = row_of(gl, box, row);
        for (size_t x = 0; x < (size_t)box->width; x++) {
            if (has_floats)
                ((color_vector *)to)[x] = values[x] * scale;
            else
                ((byte_vector *)to)[x] = round_to_bytes(values[x] * scale);
        }
    }
    unsigned clamp =
        has_floats && clamp_applies(gl, gl->legacy.color.clamp) ? FIXED_GROUP_CLAMPED : 0;
    rectangle_draw(gl,
                   (struct rectangle){FIXED_GROUP_COLOR | RECTANGLE_IS_DIRECT | clamp,
                                      format,
                                      pixels.layout,
                                      {box->x, box->y},
                                      {1, 1},
                                      {box->width, box->height}},
                   &pixels);
    free(pixels.data);
}

static bool check_operation(struct gl_context *gl, GLenum operation)
{
    if (operation < GL_ACCUM || operation > GL_ADD)
        return gl_fail_enum(gl, "op", operation);
    if (!bits_of_target(gl) || gl->images.read)
        return gl_fail(gl, GL_INVALID_OPERATION, "the framebuffer has no accumulation buffer");
    if (!framebuffer_bind_for_drawing(gl))
        return false;
    struct framebuffer_shape read = framebuffer_measure(gl, read_framebuffer(gl));
    return (read.width == (GLsizei)gl->images.target.width &&
            read.height == (GLsizei)gl->images.target.height) ||
           gl_fail(gl, GL_INVALID_OPERATION, "the read and draw framebuffers differ");
}

void api_Accum(struct gl_context *gl, GLenum operation, GLfloat value)
{
    struct pipe_box box;
    if (!check_operation(gl, operation) || !open_area(gl, &box))
        return;
    if (operation == GL_RETURN)
        give_back(gl, &box, value);
    else if (operation == GL_MULT || operation == GL_ADD)
        scale_and_add(gl, &box, operation == GL_MULT ? value : 1, operation == GL_ADD ? value : 0);
    else
        gather(gl, &box, operation == GL_ACCUM, value);
}

void api_ClearAccum(struct gl_context *gl, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const GLfloat color[] = {red, green, blue, alpha};
    for (unsigned channel = 0; channel < 4; channel++)
        gl->legacy.clear_accumulation[channel] = CLAMP(color[channel], -1, 1);
}

bool accumulation_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer)
{
    if (name >= GL_ACCUM_RED_BITS && name <= GL_ACCUM_ALPHA_BITS)
        return answer_with(answer, bits_of_target(gl));
    if (name == GL_ACCUM_CLEAR_VALUE)
        *answer = answer_floats(gl->legacy.clear_accumulation, 4, true);
    return name == GL_ACCUM_CLEAR_VALUE;
}
