/* The table of internal formats. */
#include "frontends/gl/images/formats.h"
#include "frontends/gl/apis.h"

enum {
    RENDERS = FORMAT_ES_RENDERS,
    BUFFERS = FORMAT_FOR_BUFFERS,
    UNSIZED = FORMAT_UNSIZED,
    GENERIC = FORMAT_GENERIC,
};

/* clang-format off */
#define ROW(name, base, pipe, flags, ...) \
    {GL_##name, GL_##base, PIPE_FORMAT_##pipe, flags, {__VA_ARGS__}}
/* The four bases of the compatibility profile. */
#define LEGACY_ROWS(suffix, pair_suffix, bits, type, flags) \
    ROW(ALPHA##suffix, ALPHA, A##bits##_##type, LEGACY | (flags), 0), \
    ROW(LUMINANCE##suffix, LUMINANCE, L##bits##_##type, LEGACY | (flags), 0), \
    ROW(INTENSITY##suffix, INTENSITY, I##bits##_##type, LEGACY | (flags), 0), \
    ROW(LUMINANCE##pair_suffix, LUMINANCE_ALPHA, L##bits##A##bits##_##type, LEGACY | (flags), 0)

/* An unsized format in ES becomes the first row with its base whose closest type is the upload's. */
static const struct internal_format formats[] = {
    ROW(RGB8, RGB, R8G8B8X8_UNORM, ALL | RENDERS, GL_UNSIGNED_BYTE),
    ROW(R8, RED, R8_UNORM, ALL | RENDERS | BUFFERS, GL_UNSIGNED_BYTE),
    ROW(RG8, RG, R8G8_UNORM, ALL | RENDERS | BUFFERS, GL_UNSIGNED_BYTE),
    ROW(RGBA8, RGBA, R8G8B8A8_UNORM, ALL | RENDERS | BUFFERS, GL_UNSIGNED_BYTE),
    ROW(R16, RED, R16_UNORM, CORE | BUFFERS, 0),
    ROW(RG16, RG, R16G16_UNORM, CORE | BUFFERS, 0),
    ROW(RGB16, RGB, R16G16B16_UNORM, CORE, 0),
    ROW(RGBA16, RGBA, R16G16B16A16_UNORM, CORE | BUFFERS, 0),
    ROW(R8_SNORM, RED, R8_SNORM, ALL, GL_BYTE),
    ROW(RG8_SNORM, RG, R8G8_SNORM, ALL, GL_BYTE),
    ROW(RGB8_SNORM, RGB, R8G8B8_SNORM, ALL, GL_BYTE),
    ROW(RGBA8_SNORM, RGBA, R8G8B8A8_SNORM, ALL, GL_BYTE),
    ROW(R16_SNORM, RED, R16_SNORM, CORE, 0),
    ROW(RG16_SNORM, RG, R16G16_SNORM, CORE, 0),
    ROW(RGB16_SNORM, RGB, R16G16B16_SNORM, CORE, 0),
    ROW(RGBA16_SNORM, RGBA, R16G16B16A16_SNORM, CORE, 0),
    ROW(R16F, RED, R16_FLOAT, ALL | RENDERS | BUFFERS, GL_HALF_FLOAT, GL_FLOAT),
    ROW(RG16F, RG, R16G16_FLOAT, ALL | RENDERS | BUFFERS, GL_HALF_FLOAT, GL_FLOAT),
    ROW(RGB16F, RGB, R16G16B16_FLOAT, ALL, GL_HALF_FLOAT, GL_FLOAT),
    ROW(RGBA16F, RGBA, R16G16B16A16_FLOAT, ALL | RENDERS | BUFFERS, GL_HALF_FLOAT, GL_FLOAT),
    ROW(R32F, RED, R32_FLOAT, ALL | RENDERS | BUFFERS, GL_FLOAT),
    ROW(RG32F, RG, R32G32_FLOAT, ALL | RENDERS | BUFFERS, GL_FLOAT),
    ROW(RGB32F, RGB, R32G32B32_FLOAT, ALL, GL_FLOAT),
    ROW(RGBA32F, RGBA, R32G32B32A32_FLOAT, ALL | RENDERS | BUFFERS, GL_FLOAT),
    ROW(R8UI, RED, R8_UINT, ALL | RENDERS | BUFFERS, GL_UNSIGNED_BYTE),
    ROW(RG8UI, RG, R8G8_UINT, ALL | RENDERS | BUFFERS, GL_UNSIGNED_BYTE),
    ROW(RGB8UI, RGB, R8G8B8_UINT, ALL, GL_UNSIGNED_BYTE),
    ROW(RGBA8UI, RGBA, R8G8B8A8_UINT, ALL | RENDERS | BUFFERS, GL_UNSIGNED_BYTE),
    ROW(R8I, RED, R8_SINT, ALL | RENDERS | BUFFERS, GL_BYTE),
    ROW(RG8I, RG, R8G8_SINT, ALL | RENDERS | BUFFERS, GL_BYTE),
    ROW(RGB8I, RGB, R8G8B8_SINT, ALL, GL_BYTE),
    ROW(RGBA8I, RGBA, R8G8B8A8_SINT, ALL | RENDERS | BUFFERS, GL_BYTE),
    ROW(R16UI, RED, R16_UINT, ALL | RENDERS | BUFFERS, GL_UNSIGNED_SHORT),
    ROW(RG16UI, RG, R16G16_UINT, ALL | RENDERS | BUFFERS, GL_UNSIGNED_SHORT),
    ROW(RGB16UI, RGB, R16G16B16_UINT, ALL, GL_UNSIGNED_SHORT),
    ROW(RGBA16UI, RGBA, R16G16B16A16_UINT, ALL | RENDERS | BUFFERS, GL_UNSIGNED_SHORT),
    ROW(R16I, RED, R16_SINT, ALL | RENDERS | BUFFERS, GL_SHORT),
    ROW(RG16I, RG, R16G16_SINT, ALL | RENDERS | BUFFERS, GL_SHORT),
    ROW(RGB16I, RGB, R16G16B16_SINT, ALL, GL_SHORT),
    ROW(RGBA16I, RGBA, R16G16B16A16_SINT, ALL | RENDERS | BUFFERS, GL_SHORT),
    ROW(R32UI, RED, R32_UINT, ALL | RENDERS | BUFFERS, GL_UNSIGNED_INT),
    ROW(RG32UI, RG, R32G32_UINT, ALL | RENDERS | BUFFERS, GL_UNSIGNED_INT),
    ROW(RGB32UI, RGB, R32G32B32_UINT, ALL, GL_UNSIGNED_INT),
    ROW(RGBA32UI, RGBA, R32G32B32A32_UINT, ALL | RENDERS | BUFFERS, GL_UNSIGNED_INT),
    ROW(R32I, RED, R32_SINT, ALL | RENDERS | BUFFERS, GL_INT),
    ROW(RG32I, RG, R32G32_SINT, ALL | RENDERS | BUFFERS, GL_INT),
    ROW(RGB32I, RGB, R32G32B32_SINT, ALL, GL_INT),
    ROW(RGBA32I, RGBA, R32G32B32A32_SINT, ALL | RENDERS | BUFFERS, GL_INT),

    ROW(RGB565, RGB, B5G6R5_UNORM, ALL | RENDERS, GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_BYTE),
    ROW(RGBA4, RGBA, A4B4G4R4_UNORM, ALL | RENDERS, GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_BYTE),
    ROW(RGB5_A1, RGBA, A1B5G5R5_UNORM, ALL | RENDERS,
        GL_UNSIGNED_SHORT_5_5_5_1, GL_UNSIGNED_BYTE, GL_UNSIGNED_INT_2_10_10_10_REV),
    ROW(RGB10_A2, RGBA, R10G10B10A2_UNORM, ALL | RENDERS, GL_UNSIGNED_INT_2_10_10_10_REV),
    ROW(RGB10_A2UI, RGBA, R10G10B10A2_UINT, ALL | RENDERS, GL_UNSIGNED_INT_2_10_10_10_REV),
    ROW(R11F_G11F_B10F, RGB, R11G11B10_FLOAT, ALL | RENDERS,
        GL_UNSIGNED_INT_10F_11F_11F_REV, GL_HALF_FLOAT, GL_FLOAT),
    ROW(RGB9_E5, RGB, R9G9B9E5_SHAREDEXP, ALL,
        GL_UNSIGNED_INT_5_9_9_9_REV, GL_HALF_FLOAT, GL_FLOAT),
    ROW(SRGB8, RGB, R8G8B8X8_UNORM_SRGB, ALL, GL_UNSIGNED_BYTE),
    ROW(SRGB8_ALPHA8, RGBA, R8G8B8A8_UNORM_SRGB, ALL | RENDERS, GL_UNSIGNED_BYTE),
    ROW(R3_G3_B2, RGB, B2G3R3_UNORM, CORE, 0),
    ROW(RGB4, RGB, B5G6R5_UNORM, CORE, 0),
    ROW(RGB5, RGB, B5G6R5_UNORM, CORE, 0),
    ROW(RGB10, RGB, R16G16B16_UNORM, CORE, 0),
    ROW(RGB12, RGB, R16G16B16_UNORM, CORE, 0),
    ROW(RGBA2, RGBA, A4B4G4R4_UNORM, CORE, 0),
    ROW(RGBA12, RGBA, R16G16B16A16_UNORM, CORE, 0),
    {GL_BGRA8_EXT, GL_BGRA, PIPE_FORMAT_B8G8R8A8_UNORM, ES | RENDERS, {GL_UNSIGNED_BYTE}},

    ROW(DEPTH_COMPONENT16, DEPTH_COMPONENT, D16_UNORM, ALL | RENDERS,
        GL_UNSIGNED_SHORT, GL_UNSIGNED_INT),
    ROW(DEPTH_COMPONENT24, DEPTH_COMPONENT, D24_UNORM_X8, ALL | RENDERS, GL_UNSIGNED_INT),
    ROW(DEPTH_COMPONENT32, DEPTH_COMPONENT, D24_UNORM_X8, CORE, 0),
    ROW(DEPTH_COMPONENT32F, DEPTH_COMPONENT, D32_FLOAT, ALL | RENDERS, GL_FLOAT),
    ROW(DEPTH24_STENCIL8, DEPTH_STENCIL, D24_UNORM_S8_UINT, ALL | RENDERS, GL_UNSIGNED_INT_24_8),
    ROW(DEPTH32F_STENCIL8, DEPTH_STENCIL, D32_FLOAT_S8X24_UINT, ALL | RENDERS,
        GL_FLOAT_32_UNSIGNED_INT_24_8_REV),
    ROW(STENCIL_INDEX8, STENCIL_INDEX, S8_UINT, ALL | RENDERS, 0),
    ROW(STENCIL_INDEX1, STENCIL_INDEX, S8_UINT, CORE, 0),
    ROW(STENCIL_INDEX4, STENCIL_INDEX, S8_UINT, CORE, 0),
    ROW(STENCIL_INDEX16, STENCIL_INDEX, S8_UINT, CORE, 0),
    ROW(STENCIL_INDEX, STENCIL_INDEX, S8_UINT, CORE, 0),

    LEGACY_ROWS(8, 8_ALPHA8, 8, UNORM, BUFFERS),
    LEGACY_ROWS(16, 16_ALPHA16, 16, UNORM, BUFFERS),
    LEGACY_ROWS(4, 4_ALPHA4, 8, UNORM, 0),
    LEGACY_ROWS(12, 12_ALPHA12, 16, UNORM, 0),
    LEGACY_ROWS(8_SNORM, 8_ALPHA8_SNORM, 8, SNORM, 0),
    LEGACY_ROWS(16_SNORM, 16_ALPHA16_SNORM, 16, SNORM, 0),
    LEGACY_ROWS(16F_ARB, _ALPHA16F_ARB, 16, FLOAT, BUFFERS),
    LEGACY_ROWS(32F_ARB, _ALPHA32F_ARB, 32, FLOAT, BUFFERS),
    LEGACY_ROWS(8UI_EXT, _ALPHA8UI_EXT, 8, UINT, BUFFERS),
    LEGACY_ROWS(16UI_EXT, _ALPHA16UI_EXT, 16, UINT, BUFFERS),
    LEGACY_ROWS(32UI_EXT, _ALPHA32UI_EXT, 32, UINT, BUFFERS),
    LEGACY_ROWS(8I_EXT, _ALPHA8I_EXT, 8, SINT, BUFFERS),
    LEGACY_ROWS(16I_EXT, _ALPHA16I_EXT, 16, SINT, BUFFERS),
    LEGACY_ROWS(32I_EXT, _ALPHA32I_EXT, 32, SINT, BUFFERS),
    ROW(LUMINANCE6_ALPHA2, LUMINANCE_ALPHA, L8A8_UNORM, LEGACY, 0),
    ROW(LUMINANCE12_ALPHA4, LUMINANCE_ALPHA, L16A16_UNORM, LEGACY, 0),
    ROW(SLUMINANCE8, LUMINANCE, L8_UNORM_SRGB, LEGACY, 0),
    ROW(SLUMINANCE8_ALPHA8, LUMINANCE_ALPHA, L8A8_UNORM_SRGB, LEGACY, 0),

    /* These have no sized names in ES. */
    ROW(ALPHA, ALPHA, A8_UNORM, ES | UNSIZED, GL_UNSIGNED_BYTE),
    ROW(ALPHA, ALPHA, A16_FLOAT, ES | UNSIZED, GL_HALF_FLOAT),
    ROW(ALPHA, ALPHA, A32_FLOAT, ES | UNSIZED, GL_FLOAT),
    ROW(LUMINANCE, LUMINANCE, L8_UNORM, ES | UNSIZED, GL_UNSIGNED_BYTE),
    ROW(LUMINANCE, LUMINANCE, L16_FLOAT, ES | UNSIZED, GL_HALF_FLOAT),
    ROW(LUMINANCE, LUMINANCE, L32_FLOAT, ES | UNSIZED, GL_FLOAT),
    ROW(LUMINANCE_ALPHA, LUMINANCE_ALPHA, L8A8_UNORM, ES | UNSIZED, GL_UNSIGNED_BYTE),
    ROW(LUMINANCE_ALPHA, LUMINANCE_ALPHA, L16A16_FLOAT, ES | UNSIZED, GL_HALF_FLOAT),
    ROW(LUMINANCE_ALPHA, LUMINANCE_ALPHA, L32A32_FLOAT, ES | UNSIZED, GL_FLOAT),

    ROW(COMPRESSED_RGB_S3TC_DXT1_EXT, RGB, BC1_RGB_UNORM, ALL, 0),
    ROW(COMPRESSED_SRGB_S3TC_DXT1_EXT, RGB, BC1_RGB_UNORM_SRGB, CORE, 0),
    ROW(COMPRESSED_RGBA_S3TC_DXT1_EXT, RGBA, BC1_UNORM, ALL, 0),
    ROW(COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, RGBA, BC1_UNORM_SRGB, CORE, 0),
    ROW(COMPRESSED_RGBA_S3TC_DXT3_EXT, RGBA, BC2_UNORM, ALL, 0),
    ROW(COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, RGBA, BC2_UNORM_SRGB, CORE, 0),
    ROW(COMPRESSED_RGBA_S3TC_DXT5_EXT, RGBA, BC3_UNORM, ALL, 0),
    ROW(COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, RGBA, BC3_UNORM_SRGB, CORE, 0),
    ROW(COMPRESSED_RED_RGTC1, RED, BC4_UNORM, CORE, 0),
    ROW(COMPRESSED_SIGNED_RED_RGTC1, RED, BC4_SNORM, CORE, 0),
    ROW(COMPRESSED_RG_RGTC2, RG, BC5_UNORM, CORE, 0),
    ROW(COMPRESSED_SIGNED_RG_RGTC2, RG, BC5_SNORM, CORE, 0),
    ROW(COMPRESSED_R11_EAC, RED, EAC_R11_UNORM, ES, 0),
    ROW(COMPRESSED_SIGNED_R11_EAC, RED, EAC_R11_SNORM, ES, 0),
    ROW(COMPRESSED_RG11_EAC, RG, EAC_R11G11_UNORM, ES, 0),
    ROW(COMPRESSED_SIGNED_RG11_EAC, RG, EAC_R11G11_SNORM, ES, 0),
    ROW(COMPRESSED_RGB8_ETC2, RGB, ETC2_RGB_UNORM, ES, 0),
    ROW(COMPRESSED_SRGB8_ETC2, RGB, ETC2_RGB_UNORM_SRGB, ES, 0),
    ROW(COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, RGBA, ETC2_RGBA1_UNORM, ES, 0),
    ROW(COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2, RGBA, ETC2_RGBA1_UNORM_SRGB, ES, 0),
    ROW(COMPRESSED_RGBA8_ETC2_EAC, RGBA, ETC2_RGBA_UNORM, ES, 0),
    ROW(COMPRESSED_SRGB8_ALPHA8_ETC2_EAC, RGBA, ETC2_RGBA_UNORM_SRGB, ES, 0),
};
/* clang-format on */

static const struct {
    GLenum name, sized;
    unsigned flags;
} unsized_formats[] = {
    {GL_RGBA, GL_RGBA8, ALL},
    {GL_RGB, GL_RGB8, ALL},
    {GL_RG, GL_RG8, CORE},
    {GL_RED, GL_R8, CORE},
    {GL_BGRA, GL_BGRA8_EXT, ES},
    {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT24, ALL},
    {GL_DEPTH_STENCIL, GL_DEPTH24_STENCIL8, ALL},
    {GL_SRGB, GL_SRGB8, CORE},
    {GL_SRGB_ALPHA, GL_SRGB8_ALPHA8, CORE},
    {GL_RED_SNORM, GL_R8_SNORM, CORE},
    {GL_RG_SNORM, GL_RG8_SNORM, CORE},
    {GL_RGB_SNORM, GL_RGB8_SNORM, CORE},
    {GL_RGBA_SNORM, GL_RGBA8_SNORM, CORE},
    {GL_COMPRESSED_RED, GL_R8, CORE | GENERIC},
    {GL_COMPRESSED_RG, GL_RG8, CORE | GENERIC},
    {GL_COMPRESSED_RGB, GL_RGB8, CORE | GENERIC},
    {GL_COMPRESSED_RGBA, GL_RGBA8, CORE | GENERIC},
    {GL_COMPRESSED_SRGB, GL_SRGB8, CORE | GENERIC},
    {GL_COMPRESSED_SRGB_ALPHA, GL_SRGB8_ALPHA8, CORE | GENERIC},
    {GL_COMPRESSED_ALPHA, GL_ALPHA8, LEGACY | GENERIC},
    {GL_COMPRESSED_LUMINANCE, GL_LUMINANCE8, LEGACY | GENERIC},
    {GL_COMPRESSED_LUMINANCE_ALPHA, GL_LUMINANCE8_ALPHA8, LEGACY | GENERIC},
    {GL_COMPRESSED_INTENSITY, GL_INTENSITY8, LEGACY | GENERIC},
    {GL_COMPRESSED_SLUMINANCE, GL_SLUMINANCE8, LEGACY | GENERIC},
    {GL_COMPRESSED_SLUMINANCE_ALPHA, GL_SLUMINANCE8_ALPHA8, LEGACY | GENERIC},
    {GL_ALPHA, GL_ALPHA8, LEGACY},
    {GL_LUMINANCE, GL_LUMINANCE8, LEGACY},
    {GL_LUMINANCE_ALPHA, GL_LUMINANCE8_ALPHA8, LEGACY},
    {GL_INTENSITY, GL_INTENSITY8, LEGACY},
    {GL_ALPHA_SNORM, GL_ALPHA8_SNORM, LEGACY},
    {GL_LUMINANCE_SNORM, GL_LUMINANCE8_SNORM, LEGACY},
    {GL_LUMINANCE_ALPHA_SNORM, GL_LUMINANCE8_ALPHA8_SNORM, LEGACY},
    {GL_INTENSITY_SNORM, GL_INTENSITY8_SNORM, LEGACY},
    {GL_SLUMINANCE, GL_SLUMINANCE8, LEGACY},
    {GL_SLUMINANCE_ALPHA, GL_SLUMINANCE8_ALPHA8, LEGACY},
    {1, GL_LUMINANCE8, LEGACY | GENERIC},
    {2, GL_LUMINANCE8_ALPHA8, LEGACY | GENERIC},
    {3, GL_RGB8, LEGACY | GENERIC},
    {4, GL_RGBA8, LEGACY | GENERIC},
};

/* Prefers a row whose closest type is `type`. With `by_base`, `name` is a base format. */
static struct internal_format find_row(const struct gl_context *gl, GLenum name, GLenum type,
                                       bool by_base)
{
    struct internal_format first = {0};
    for (const struct internal_format *row = formats; row < formats + COUNT_OF(formats); row++) {
        if ((by_base ? row->base : row->name) != name || !(row->flags & gl->api))
            continue;
        const struct format_info *layout = format_describe(row->pipe);
        if (by_base && (format_is_integer(layout) || layout->channels[0].type == CHANNEL_SNORM))
            continue;
        if (row->es_types[0] == type && type)
            return *row;
        if (!first.name)
            first = *row;
    }
    return first;
}

struct internal_format internal_format_find(const struct gl_context *gl, GLenum name, GLenum type)
{
    type = type == GL_HALF_FLOAT_OES ? GL_HALF_FLOAT : type;
    for (unsigned index = 0; index < COUNT_OF(unsized_formats); index++) {
        if (unsized_formats[index].name != name || !(unsized_formats[index].flags & gl->api))
            continue;
        struct internal_format format = gl_is_es(gl) && type
                                            ? find_row(gl, name, type, true)
                                            : find_row(gl, unsized_formats[index].sized, 0, false);
        unsigned generic = unsized_formats[index].flags & GENERIC;
        format.name = generic && !is_component_count(name) ? format.base : name;
        format.flags = (format.flags | UNSIZED | generic) & ~BUFFERS;
        return format;
    }
    return find_row(gl, name, type, false);
}

struct internal_format internal_format_of(enum pipe_format format)
{
    for (unsigned index = 0; index < COUNT_OF(formats); index++) {
        if (formats[index].pipe == format && formats[index].base != GL_BGRA)
            return formats[index];
    }
    bool has_alpha = format_describe(format)->swizzle[3] < FORMAT_ZERO;
    GLenum base = has_alpha ? GL_RGBA : GL_RGB;
    return (struct internal_format){base, base, format, ALL | RENDERS, {GL_UNSIGNED_BYTE}};
}

bool internal_format_renders(const struct gl_context *gl, const struct internal_format *format)
{
    if (!format->name || gl_is_es(gl))
        return format->flags & RENDERS;
    return !format_describe(format->pipe)->compression && format->name != GL_RGB9_E5;
}

void internal_formats_list_compressed(const struct gl_context *gl, struct gl_answer *answer)
{
    for (const struct internal_format *row = formats; row < formats + COUNT_OF(formats); row++) {
        /* OpenGL lists only those that suit any picture. */
        if (row->pipe == PIPE_FORMAT_BC1_UNORM && !gl_is_es(gl))
            continue;
        if (format_describe(row->pipe)->compression && row->flags & ES && row->flags & gl->api)
            answer_with(answer, row->name);
    }
}

unsigned base_components(GLenum base)
{
    switch (base) {
    case GL_RED:
    case GL_LUMINANCE:
    case GL_INTENSITY:
        return 0x1;
    case GL_RG:
        return 0x3;
    case GL_RGB:
        return 0x7;
    case GL_RGBA:
    case GL_BGRA:
        return 0xf;
    case GL_ALPHA:
        return 0x8;
    case GL_LUMINANCE_ALPHA:
        return 0x9;
    case GL_DEPTH_COMPONENT:
        return 1 << COMPONENT_DEPTH;
    case GL_STENCIL_INDEX:
        return 1 << COMPONENT_STENCIL;
    case GL_DEPTH_STENCIL:
        return 1 << COMPONENT_DEPTH | 1 << COMPONENT_STENCIL;
    default:
        return 0;
    }
}

static struct format_channel find_channel(const struct internal_format *format,
                                          enum component component)
{
    bool has_luminance = format->base == GL_LUMINANCE || format->base == GL_LUMINANCE_ALPHA;
    enum component first = has_luminance                  ? COMPONENT_LUMINANCE
                           : format->base == GL_INTENSITY ? COMPONENT_INTENSITY
                                                          : COMPONENT_RED;
    if (component == first)
        component = COMPONENT_RED;
    else if (component == COMPONENT_RED)
        return (struct format_channel){0};
    if (!(base_components(format->base) >> component & 1))
        return (struct format_channel){0};
    const struct format_info *layout = texel_layout(format->pipe);
    return layout->channels[component >= COMPONENT_DEPTH ? component - COMPONENT_DEPTH
                                                         : layout->swizzle[component]];
}

GLint component_bits(const struct internal_format *format, enum component component)
{
    GLint bits = find_channel(format, component).bits;
    /* Blocks report the precision of their ends, not of what they decode to. */
    static const uint8_t ends[][4] = {[COMPRESSION_BC1] = {5, 6, 5, 1},
                                      [COMPRESSION_BC2] = {5, 6, 5, 4},
                                      [COMPRESSION_BC3] = {5, 6, 5, 8}};
    unsigned compression = bits ? format_describe(format->pipe)->compression : COMPRESSION_NONE;
    if (!compression)
        return bits;
    return compression < COUNT_OF(ends)     ? ends[compression][component]
           : compression == COMPRESSION_EAC ? 11
                                            : 8;
}

GLenum component_type(const struct internal_format *format, enum component component)
{
    switch (find_channel(format, component).type) {
    case CHANNEL_NONE:
        return GL_NONE;
    case CHANNEL_UNORM:
        return GL_UNSIGNED_NORMALIZED;
    case CHANNEL_SNORM:
        return GL_SIGNED_NORMALIZED;
    case CHANNEL_UINT:
        return GL_UNSIGNED_INT;
    case CHANNEL_SINT:
        return GL_INT;
    default:
        return GL_FLOAT;
    }
}

bool is_srgb(enum pipe_format format)
{
    const struct format_info *layout = format_describe(format);
    if (layout && layout->compression)
        layout = format_describe(layout->decoded);
    return layout && layout->channels[0].type == CHANNEL_SRGB;
}

enum pipe_format without_srgb(enum pipe_format format)
{
    /* Every sRGB format but the first follows its plain one. */
    if (format == PIPE_FORMAT_R8G8B8A8_UNORM_SRGB)
        return PIPE_FORMAT_R8G8B8A8_UNORM;
    return is_srgb(format) ? format - 1 : format;
}

const struct format_info *texel_layout(enum pipe_format format)
{
    const struct format_info *layout = format_describe(without_srgb(format));
    return layout->compression ? format_describe(layout->decoded) : layout;
}

struct format_info layout_for_reading(const struct format_info *layout)
{
    struct format_info result = *layout;
    for (unsigned component = 1; component < 4; component++) {
        if (layout->swizzle[0] == 0 && layout->swizzle[component] == 0)
            result.swizzle[component] = component < 3 ? FORMAT_ZERO : FORMAT_ONE;
    }
    return result;
}
