/* Turns a pair of format and type into a pixel's layout. */
#include "frontends/gl/apis.h"
#include "frontends/gl/images/formats.h"

enum {
    ZERO = FORMAT_ZERO,
    ONE = FORMAT_ONE,
};

static const struct order {
    GLenum name, integer_name, base;
    uint8_t apis, count, swizzle[4];
} orders[] = {
    {GL_RGBA, GL_RGBA_INTEGER, GL_RGBA, ALL, 4, {0, 1, 2, 3}},
    {GL_BGRA, GL_BGRA_INTEGER, GL_BGRA, ALL, 4, {2, 1, 0, 3}},
    {GL_RGB, GL_RGB_INTEGER, GL_RGB, ALL, 3, {0, 1, 2, ONE}},
    {GL_BGR, GL_BGR_INTEGER, GL_BGR, CORE, 3, {2, 1, 0, ONE}},
    {GL_RG, GL_RG_INTEGER, GL_RG, ALL, 2, {0, 1, ZERO, ONE}},
    {GL_RED, GL_RED_INTEGER, GL_RED, ALL, 1, {0, ZERO, ZERO, ONE}},
    {GL_GREEN, GL_GREEN_INTEGER, GL_GREEN, CORE, 1, {ZERO, 0, ZERO, ONE}},
    {GL_BLUE, GL_BLUE_INTEGER, GL_BLUE, CORE, 1, {ZERO, ZERO, 0, ONE}},
    {GL_ALPHA, GL_ALPHA_INTEGER, GL_ALPHA, ALL, 1, {ZERO, ZERO, ZERO, 0}},
    {GL_LUMINANCE, GL_LUMINANCE_INTEGER_EXT, GL_LUMINANCE, ES | LEGACY, 1, {0, 0, 0, ONE}},
    {GL_LUMINANCE_ALPHA,
     GL_LUMINANCE_ALPHA_INTEGER_EXT,
     GL_LUMINANCE_ALPHA,
     ES | LEGACY,
     2,
     {0, 0, 0, 1}},
    {GL_ABGR_EXT, 0, GL_ABGR_EXT, LEGACY, 4, {3, 2, 1, 0}},
    {GL_COLOR_INDEX, 0, GL_COLOR_INDEX, LEGACY, 1, {ZERO, 1, ZERO, ONE}},
    {GL_DEPTH_COMPONENT, 0, GL_DEPTH_COMPONENT, ALL, 1, {0, ZERO, ZERO, ONE}},
    {GL_STENCIL_INDEX, 0, GL_STENCIL_INDEX, CORE, 1, {ZERO, 1, ZERO, ONE}},
    {GL_DEPTH_STENCIL, 0, GL_DEPTH_STENCIL, ALL, 2, {0, 1, ZERO, ONE}},
};

/* A packed type has a count, and its fields' widths in the order of the components. */
static const struct type {
    GLenum name;
    uint8_t apis, bytes, channel, count, bits[4];
    bool reversed; /* the first component is in the lowest bits */
} types[] = {
    {GL_UNSIGNED_BYTE, ALL, 1, CHANNEL_UNORM, 0, {0}, false},
    {GL_BITMAP, LEGACY, 1, CHANNEL_UNORM, 0, {0}, false},
    {GL_BYTE, ALL, 1, CHANNEL_SNORM, 0, {0}, false},
    {GL_UNSIGNED_SHORT, ALL, 2, CHANNEL_UNORM, 0, {0}, false},
    {GL_SHORT, ALL, 2, CHANNEL_SNORM, 0, {0}, false},
    {GL_UNSIGNED_INT, ALL, 4, CHANNEL_UNORM, 0, {0}, false},
    {GL_INT, ALL, 4, CHANNEL_SNORM, 0, {0}, false},
    {GL_HALF_FLOAT, ALL, 2, CHANNEL_FLOAT, 0, {0}, false},
    {GL_HALF_FLOAT_OES, ES, 2, CHANNEL_FLOAT, 0, {0}, false},
    {GL_FLOAT, ALL, 4, CHANNEL_FLOAT, 0, {0}, false},
    {GL_UNSIGNED_BYTE_3_3_2, CORE, 1, CHANNEL_UNORM, 3, {3, 3, 2}, false},
    {GL_UNSIGNED_BYTE_2_3_3_REV, CORE, 1, CHANNEL_UNORM, 3, {3, 3, 2}, true},
    {GL_UNSIGNED_SHORT_5_6_5, ALL, 2, CHANNEL_UNORM, 3, {5, 6, 5}, false},
    {GL_UNSIGNED_SHORT_5_6_5_REV, CORE, 2, CHANNEL_UNORM, 3, {5, 6, 5}, true},
    {GL_UNSIGNED_SHORT_4_4_4_4, ALL, 2, CHANNEL_UNORM, 4, {4, 4, 4, 4}, false},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, ALL, 2, CHANNEL_UNORM, 4, {4, 4, 4, 4}, true},
    {GL_UNSIGNED_SHORT_5_5_5_1, ALL, 2, CHANNEL_UNORM, 4, {5, 5, 5, 1}, false},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, ALL, 2, CHANNEL_UNORM, 4, {5, 5, 5, 1}, true},
    {GL_UNSIGNED_INT_8_8_8_8, CORE, 4, CHANNEL_UNORM, 4, {8, 8, 8, 8}, false},
    {GL_UNSIGNED_INT_8_8_8_8_REV, CORE, 4, CHANNEL_UNORM, 4, {8, 8, 8, 8}, true},
    {GL_UNSIGNED_INT_10_10_10_2, CORE, 4, CHANNEL_UNORM, 4, {10, 10, 10, 2}, false},
    {GL_UNSIGNED_INT_2_10_10_10_REV, ALL, 4, CHANNEL_UNORM, 4, {10, 10, 10, 2}, true},
    {GL_UNSIGNED_INT_10F_11F_11F_REV, ALL, 4, CHANNEL_FLOAT, 3, {11, 11, 10}, true},
    {GL_UNSIGNED_INT_5_9_9_9_REV, ALL, 4, CHANNEL_SHARED, 3, {9, 9, 9}, true},
    {GL_UNSIGNED_INT_24_8, ALL, 4, CHANNEL_UNORM, 2, {24, 8}, false},
    {GL_FLOAT_32_UNSIGNED_INT_24_8_REV, ALL, 8, CHANNEL_FLOAT, 2, {32, 8}, true},
};

/* Such a pixel is in channel 1, as a stencil buffer's is. */
static bool is_index(GLenum base)
{
    return base == GL_STENCIL_INDEX || base == GL_COLOR_INDEX;
}

static struct format_info lay_out(const struct order *order, const struct type *type,
                                  bool is_integer)
{
    struct format_info layout = {
        .bytes = type->count ? type->bytes : type->bytes * order->count,
        .has_depth = base_components(order->base) >> COMPONENT_DEPTH & 1,
        .has_stencil = base_components(order->base) >> COMPONENT_STENCIL & 1,
    };
    memcpy(layout.swizzle, order->swizzle, sizeof layout.swizzle);
    uint8_t channel = type->channel;
    if ((is_integer || is_index(order->base)) && channel != CHANNEL_FLOAT)
        channel = channel == CHANNEL_SNORM ? CHANNEL_SINT : CHANNEL_UINT;
    unsigned used = 0;
    for (unsigned index = 0; index < order->count; index++) {
        uint8_t bits = type->count ? type->bits[index] : type->bytes * 8;
        unsigned shift = type->count && !type->reversed ? type->bytes * 8 - used - bits : used;
        layout.channels[index + is_index(order->base)] =
            (struct format_channel){channel, shift, bits};
        used += bits;
    }
    if (order->base == GL_DEPTH_STENCIL)
        layout.channels[1].type = CHANNEL_UINT;
    return layout;
}

bool client_format_find(struct gl_context *gl, GLenum format, GLenum type_name,
                        struct client_format *client)
{
    const struct order *order = orders;
    while (order < orders + COUNT_OF(orders) && order->name != format &&
           order->integer_name != format)
        order++;
    const struct type *type = types;
    while (type < types + COUNT_OF(types) && type->name != type_name)
        type++;
    *client = (struct client_format){.word_size = 1};
    bool is_legacy = format == GL_ALPHA_INTEGER || format == GL_LUMINANCE_INTEGER_EXT ||
                     format == GL_LUMINANCE_ALPHA_INTEGER_EXT;
    if (!format || order == orders + COUNT_OF(orders) ||
        !((is_legacy ? LEGACY : order->apis) & gl->api))
        return gl_fail_enum(gl, "format", format);
    if (type == types + COUNT_OF(types) || !(type->apis & gl->api) ||
        (type_name == GL_BITMAP && !is_index(format)))
        return gl_fail_enum(gl, "type", type_name);

    bool is_integer = format == order->integer_name;
    if (format == GL_DEPTH_STENCIL && type->count != 2)
        return gl_fail(gl, gl_is_es(gl) ? GL_INVALID_OPERATION : GL_INVALID_ENUM,
                       "GL_DEPTH_STENCIL needs a type that packs the two");
    if (is_integer && !type->count && type->channel == CHANNEL_FLOAT && !gl_is_es(gl))
        return gl_fail(gl, GL_INVALID_ENUM, "an integer format needs an integer type");
    if ((type->count && type->count != order->count) || (type->count && order->base == GL_BGR) ||
        (type->count == 2 && format != GL_DEPTH_STENCIL) ||
        (is_integer && type->channel >= CHANNEL_FLOAT))
        return gl_fail(gl, GL_INVALID_OPERATION, "format 0x%x does not go with type 0x%x", format,
                       type_name);
    *client = (struct client_format){lay_out(order, type, is_integer), order->base,
                                     MIN(type->bytes, 4), type_name == GL_BITMAP};
    return true;
}

static bool es_accepts(const struct client_format *client, GLenum type,
                       const struct internal_format *internal)
{
    type = type == GL_HALF_FLOAT_OES ? GL_HALF_FLOAT : type;
    bool is_color = client->base == GL_RGB || client->base == GL_RGBA;
    unsigned compression = format_describe(internal->pipe)->compression;
    if (compression)
        return compression <= COMPRESSION_BC3 && is_color;
    /* ES 2.0 lets an unsized texture be updated from any of its types. */
    bool is_es2_type = type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_SHORT_5_6_5 ||
                       type == GL_UNSIGNED_SHORT_4_4_4_4 || type == GL_UNSIGNED_SHORT_5_5_5_1;
    return client->base == internal->base &&
           (type == internal->es_types[0] || type == internal->es_types[1] ||
            type == internal->es_types[2] ||
            (internal->flags & FORMAT_UNSIZED && is_color && is_es2_type));
}

bool client_format_check(struct gl_context *gl, const struct client_format *client, GLenum type,
                         const struct internal_format *internal)
{
    const struct format_info *stored = texel_layout(internal->pipe);
    if (client->layout.has_depth == stored->has_depth && client->base != GL_STENCIL_INDEX &&
        format_is_integer(&client->layout) == format_is_integer(stored) &&
        (!gl_is_es(gl) || es_accepts(client, type, internal)))
        return true;
    return gl_fail(gl, GL_INVALID_OPERATION, "the format and type do not suit internal format 0x%x",
                   internal->name);
}

void client_format_closest(const struct gl_context *gl, const struct internal_format *internal,
                           GLenum *format, GLenum *type)
{
    *format = GL_RGBA;
    *type = internal->es_types[0] ? internal->es_types[0] : GL_FLOAT;
    for (const struct order *order = orders; order < orders + COUNT_OF(orders); order++) {
        if (order->base == internal->base && order->apis & gl->api)
            *format =
                format_is_integer(texel_layout(internal->pipe)) ? order->integer_name : order->name;
    }
    if (without_srgb(internal->pipe) == PIPE_FORMAT_B8G8R8A8_UNORM)
        *format = GL_BGRA;
}
