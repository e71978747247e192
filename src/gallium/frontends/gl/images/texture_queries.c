/* Reading a texture's images, and asking about them. */
#include "frontends/gl/images/texture.h"

static void download(struct gl_context *gl, const struct image_place *place,
                     const struct client_format *client, void *data)
{
    struct pipe_box box = image_bounds(image_at(place), place->texture->kind);
    struct client_memory memory;
    if (!client_memory_open(gl, &memory, BUFFER_PACK, client,
                            texture_kinds[place->texture->kind].dimensions, &box, data))
        return;
    struct pixels pixels = memory.pixels;
    image_drop_border(image_at(place), &box, &pixels);
    image_read(gl, image_at(place), box, &pixels);
    client_memory_close(gl, &memory);
}

void api_GetTexImage(struct gl_context *gl, GLenum target, GLint level, GLenum format, GLenum type,
                     void *data)
{
    struct image_place place;
    struct client_format client;
    if (!image_place_find(gl, &place, target, level, 0, 0) ||
        !client_format_find(gl, format, type, &client))
        return;
    const struct internal_format *internal = &image_at(&place)->format;
    if (format == GL_STENCIL_INDEX || format == GL_COLOR_INDEX)
        gl_fail_enum(gl, "format", format);
    else if (internal->name && format == GL_DEPTH_STENCIL && internal->base != format)
        gl_fail(gl, GL_INVALID_OPERATION, "the texture has no stencil");
    else if (internal->name && client_format_check(gl, &client, type, internal))
        download(gl, &place, &client, data);
}

void api_GetCompressedTexImage(struct gl_context *gl, GLenum target, GLint level, void *data)
{
    struct image_place place;
    if (!image_place_find(gl, &place, target, level, 0, 0))
        return;
    const struct format_info *layout = format_describe(image_at(&place)->format.pipe);
    if (layout && layout->compression)
        download(gl, &place, &(struct client_format){.layout = *layout, .word_size = 1}, data);
    else
        gl_fail(gl, GL_INVALID_OPERATION, "the level is not compressed");
}

static bool ask_component(const struct gl_context *gl, const struct internal_format *format,
                          GLenum name, GLint *value)
{
    static const GLenum names[][2] = {
        {GL_TEXTURE_RED_SIZE, GL_TEXTURE_RED_TYPE},
        {GL_TEXTURE_GREEN_SIZE, GL_TEXTURE_GREEN_TYPE},
        {GL_TEXTURE_BLUE_SIZE, GL_TEXTURE_BLUE_TYPE},
        {GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_ALPHA_TYPE},
        {GL_TEXTURE_DEPTH_SIZE, GL_TEXTURE_DEPTH_TYPE},
        {GL_TEXTURE_STENCIL_SIZE, GL_TEXTURE_STENCIL_SIZE},
        {GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_LUMINANCE_TYPE},
        {GL_TEXTURE_INTENSITY_SIZE, GL_TEXTURE_INTENSITY_TYPE},
    };
    unsigned count = gl_is_legacy(gl) ? COUNT_OF(names) : COMPONENT_LUMINANCE;
    for (enum component component = 0; component < count; component++) {
        if (name == names[component][0] || name == names[component][1]) {
            *value = name == names[component][0] ? component_bits(format, component)
                                                 : (GLint)component_type(format, component);
            return true;
        }
    }
    return false;
}

static bool ask_level(struct gl_context *gl, GLenum target, GLint level, GLenum name, GLint *value)
{
    struct image_place place;
    if (!image_place_find(gl, &place, target, level, 0, ALLOW_PROXY | ALLOW_SAMPLES | ALLOW_BUFFER))
        return false;
    const struct image *image = image_at(&place);
    const struct gl_buffer *buffer = place.texture->buffer;
    const struct format_info *layout = format_describe(image->format.pipe);
    bool is_compressed = layout && layout->compression;
    struct pipe_box box = image_bounds(image, place.texture->kind);
    if (buffer && layout)
        box =
            (struct pipe_box){0, 0, 0, MIN(buffer->size / layout->bytes, MAX_BUFFER_TEXELS), 1, 1};
    if (name == GL_TEXTURE_COMPRESSED_IMAGE_SIZE) {
        if (!is_compressed || place.is_proxy)
            return gl_fail(gl, GL_INVALID_OPERATION, "the level is not compressed");
        *value = (GLint)(pixels_packed(layout, &box).layer_stride * box.depth);
        return true;
    }
    if (name == GL_TEXTURE_BORDER && gl_is_legacy(gl)) {
        *value = image->has_border;
        return true;
    }
    const GLint answers[][2] = {
        {GL_TEXTURE_WIDTH, box.width},
        {GL_TEXTURE_HEIGHT, box.height},
        {GL_TEXTURE_DEPTH, box.depth},
        {GL_TEXTURE_INTERNAL_FORMAT, image->format.name ? (GLint)image->format.name : GL_RGBA},
        {GL_TEXTURE_SHARED_SIZE, image->format.name == GL_RGB9_E5 ? 5 : 0},
        {GL_TEXTURE_COMPRESSED, is_compressed},
        {GL_TEXTURE_SAMPLES, image->samples},
        {GL_TEXTURE_FIXED_SAMPLE_LOCATIONS, !image->samples || image->fixed_locations},
        {GL_TEXTURE_BUFFER_DATA_STORE_BINDING, buffer ? (GLint)buffer->object.name : 0},
    };
    for (unsigned index = 0; index < COUNT_OF(answers); index++) {
        if ((GLenum)answers[index][0] == name) {
            *value = answers[index][1];
            return true;
        }
    }
    return ask_component(gl, &image->format, name, value) || gl_fail_enum(gl, "pname", name);
}

void api_GetTexLevelParameteriv(struct gl_context *gl, GLenum target, GLint level, GLenum name,
                                GLint *value)
{
    ask_level(gl, target, level, name, value);
}

void api_GetTexLevelParameterfv(struct gl_context *gl, GLenum target, GLint level, GLenum name,
                                GLfloat *value)
{
    GLint integer = 0;
    if (ask_level(gl, target, level, name, &integer))
        *value = (GLfloat)integer;
}
