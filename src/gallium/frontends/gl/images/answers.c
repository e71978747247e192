/* What glGet*() says about textures, framebuffers and pixel transfers. */
#include "frontends/gl/images/framebuffer.h"

static bool answer_name(struct gl_answer *answer, const void *object)
{
    return answer_with(answer, object_name(object));
}

static bool answer_textures(struct gl_context *gl, GLenum name, struct gl_answer *answer)
{
    const struct gl_texture_unit *unit = &gl->images.units[gl->images.active_unit];
    for (enum texture_kind kind = 0; kind < KIND_COUNT; kind++) {
        if (texture_kinds[kind].binding == name && (texture_kinds[kind].in_es || !gl_is_es(gl)))
            return answer_name(answer, unit->textures[kind]);
    }
    const struct gl_texture *of_buffer = texture_of_unit(gl, gl->images.active_unit, KIND_BUFFER);
    struct gl_answer formats = {0};
    switch (name) {
    case GL_ACTIVE_TEXTURE:
        return answer_with(answer, GL_TEXTURE0 + gl->images.active_unit);
    case GL_SAMPLER_BINDING:
        return answer_name(answer, unit->sampler);
    case GL_TEXTURE_BUFFER_DATA_STORE_BINDING:
        return !gl_is_es(gl) && answer_name(answer, of_buffer->buffer);
    case GL_TEXTURE_BUFFER_FORMAT_ARB:
        return !gl_is_es(gl) && answer_with(answer, of_buffer->images[0][0].format.name);
    case GL_NUM_COMPRESSED_TEXTURE_FORMATS:
        internal_formats_list_compressed(gl, &formats);
        return answer_with(answer, formats.count);
    case GL_COMPRESSED_TEXTURE_FORMATS:
        internal_formats_list_compressed(gl, answer);
        return true;
    default:
        return false;
    }
}

static bool answer_bits(const struct gl_framebuffer *draw, enum component component,
                        struct gl_answer *answer)
{
    struct image image = attachment_image(
        component == COMPONENT_DEPTH     ? &draw->attachments[SLOT_DEPTH]
        : component == COMPONENT_STENCIL ? &draw->attachments[SLOT_STENCIL]
                                         : color_attachment(draw, draw->draw_buffers[0]));
    return answer_with(answer, component_bits(&image.format, component));
}

static struct image first_drawn(const struct gl_framebuffer *draw)
{
    return attachment_image(color_attachment(draw, draw->draw_buffers[0]));
}

static bool draws_integers(const struct gl_framebuffer *draw)
{
    for (unsigned index = 0; index < PIPE_MAX_COLOR_TARGETS; index++) {
        struct image image = attachment_image(color_attachment(draw, draw->draw_buffers[index]));
        if (image.resource && format_is_integer(format_describe(image.format.pipe)))
            return true;
    }
    return false;
}

static bool answer_signs(const struct gl_framebuffer *draw, struct gl_answer *answer)
{
    struct image image = first_drawn(draw);
    for (unsigned component = 0; component < 4; component++) {
        const struct format_info *layout = image.resource ? texel_layout(image.format.pipe) : NULL;
        struct format_channel channel = {0};
        if (layout && layout->swizzle[component] < FORMAT_ZERO)
            channel = layout->channels[layout->swizzle[component]];
        answer_with(answer, channel_is_signed(channel) ||
                                (channel.type == CHANNEL_FLOAT && channel.bits >= 16));
    }
    return true;
}

static bool draws_floats(const struct gl_context *gl)
{
    const struct gl_framebuffer *draw = draw_framebuffer(gl);
    for (unsigned index = 0; index < PIPE_MAX_COLOR_TARGETS; index++) {
        struct image image = attachment_image(color_attachment(draw, draw->draw_buffers[index]));
        if (image.resource && texel_layout(image.format.pipe)->channels[0].type == CHANNEL_FLOAT)
            return true;
    }
    return false;
}

bool queries_clamp_colors(const struct gl_context *gl)
{
    GLenum setting = gl_is_legacy(gl) ? gl->legacy.color.clamp : GL_FALSE;
    return setting == GL_FIXED_ONLY ? !draws_floats(gl) : setting;
}

void answer_clamp_color(const struct gl_context *gl, struct gl_answer *answer)
{
    for (unsigned index = 0; queries_clamp_colors(gl) && index < answer->count; index++)
        answer->values[index] = CLAMP(answer->values[index], 0, 1);
}

static bool answer_read_format(struct gl_context *gl, GLenum name, struct gl_answer *answer)
{
    const struct gl_framebuffer *read = read_framebuffer(gl);
    struct image image = attachment_image(color_attachment(read, read->read_buffer));
    GLenum format, type;
    if (!image.resource) {
        gl_fail(gl, GL_INVALID_OPERATION, "there is no read buffer");
        return true;
    }
    client_format_closest(gl, &image.format, &format, &type);
    return answer_with(answer, name == GL_IMPLEMENTATION_COLOR_READ_TYPE ? type : format);
}

static bool answer_framebuffers(struct gl_context *gl, GLenum name, struct gl_answer *answer)
{
    const struct gl_framebuffer *draw = draw_framebuffer(gl);
    if (name - GL_DRAW_BUFFER0 < PIPE_MAX_COLOR_TARGETS)
        return answer_with(answer, draw->draw_buffers[name - GL_DRAW_BUFFER0]);
    if (name >= GL_RED_BITS && name <= GL_STENCIL_BITS)
        return answer_bits(draw, name - GL_RED_BITS, answer);
    switch (name) {
    case GL_DRAW_FRAMEBUFFER_BINDING:
        return answer_name(answer, draw);
    case GL_READ_FRAMEBUFFER_BINDING:
        return answer_name(answer, gl->images.read);
    case GL_RENDERBUFFER_BINDING:
        return answer_name(answer, gl->images.renderbuffer);
    case GL_DRAW_BUFFER:
        return !gl_is_es(gl) && answer_with(answer, draw->draw_buffers[0]);
    case GL_READ_BUFFER:
        return answer_with(answer, read_framebuffer(gl)->read_buffer);
    case GL_DOUBLEBUFFER:
        return !gl_is_es(gl) && answer_with(answer, draw->double_buffered);
    case GL_RGBA_INTEGER_MODE_EXT:
        return !gl_is_es(gl) && answer_with(answer, draws_integers(draw));
    case GL_RGBA_FLOAT_MODE_ARB:
        return !gl_is_es(gl) && answer_with(answer, draws_floats(gl));
    case GL_RGBA_SIGNED_COMPONENTS_EXT:
        return !gl_is_es(gl) && answer_signs(draw, answer);
    case GL_FRAMEBUFFER_SRGB_CAPABLE_EXT:
        return !gl_is_es(gl) && answer_with(answer, is_srgb(first_drawn(draw).format.pipe));
    case GL_AUX_BUFFERS:
        return gl_is_legacy(gl) && answer_with(answer, 0);
    case GL_SAMPLES:
        return answer_with(answer, framebuffer_measure(gl, draw).samples);
    case GL_SAMPLE_BUFFERS:
        return answer_with(answer, framebuffer_measure(gl, draw).samples != 0);
    case GL_IMPLEMENTATION_COLOR_READ_FORMAT:
    case GL_IMPLEMENTATION_COLOR_READ_TYPE:
        return answer_read_format(gl, name, answer);
    default:
        return false;
    }
}

bool images_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer)
{
    const GLint *stored = pixel_store_find(gl, name);
    if (stored)
        return answer_with(answer, *stored);
    return answer_textures(gl, name, answer) || answer_framebuffers(gl, name, answer);
}
