/* Uploading, sampling and reading back textures. */
#include <string.h>

#include "scenes.h"

static void upload(GLint level, GLenum internal, GLsizei side, GLenum format, GLenum type,
                   const void *data)
{
    glTexImage2D(GL_TEXTURE_2D, level, (GLint)internal, side, side, 0, format, type, data);
}

static void observe_level(GLint level, GLsizei side, double tolerance)
{
    float texels[SIDE * SIDE * 4] = {0};
    glGetTexImage(GL_TEXTURE_2D, level, GL_RGBA, GL_FLOAT, texels);
    observe_floats(texels, (size_t)side * side * 4, tolerance);
}

static void start_sampling(void)
{
    new_target(GL_RGBA32F, 0, 0);
    use_expression("sampler2D", "texture(source, place)");
    new_texture(GL_TEXTURE_2D);
}

static void integer_formats(void)
{
    static const GLenum formats[] = {GL_R8I,      GL_RG8UI,   GL_RGB16I,
                                     GL_RGBA16UI, GL_RGB32UI, GL_RGB10_A2UI};
    for (size_t index = 0; index < COUNT_OF(formats); index++) {
        step("integer format %#x", formats[index]);
        GLint texels[SIDE * SIDE * 4] = {0};
        upload(0, formats[index], SIDE, GL_RGBA_INTEGER, GL_SHORT, noise);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA_INTEGER, GL_INT, texels);
        observe_bytes(texels, sizeof texels, 0);
    }
}

void scene_formats(void)
{
    /* A driver may store more bits than a format asks for, so each has a step's tolerance. */
    static const struct {
        GLenum name;
        double steps;
    } formats[] = {
        {GL_R8, 255},           {GL_RG8, 255},           {GL_RGB8, 255},
        {GL_RGBA8, 255},        {GL_RGBA16, 65535},      {GL_RGB16, 65535},
        {GL_RG8_SNORM, 127},    {GL_RGB16_SNORM, 32767}, {GL_RGB565, 31},
        {GL_RGBA4, 15},         {GL_R3_G3_B2, 3},        {GL_RGB10_A2, 1023},
        {GL_R16F, 1000},        {GL_RGB16F, 1000},       {GL_RGB32F, 1e6},
        {GL_RGB9_E5, 255},      {GL_R11F_G11F_B10F, 31}, {GL_SRGB8, 255},
        {GL_SRGB8_ALPHA8, 255},
    };
    start_sampling();
    for (size_t index = 0; index < COUNT_OF(formats); index++) {
        step("format %#x", formats[index].name);
        upload(0, formats[index].name, SIDE, GL_RGBA, GL_FLOAT, unit_noise);
        observe_level(0, SIDE, 1.01 / formats[index].steps);
        observe_sampled(1.01 / formats[index].steps);
    }
    static const GLenum depths[] = {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT24,
                                    GL_DEPTH_COMPONENT32F, GL_DEPTH24_STENCIL8};
    for (size_t index = 0; index < COUNT_OF(depths); index++) {
        step("depth format %#x", depths[index]);
        upload(0, depths[index], SIDE, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, noise);
        observe_sampled(2e-5);
    }
    integer_formats();
}

void scene_client_types(void)
{
    static const GLenum pairs[][2] = {
        {GL_BGRA, GL_UNSIGNED_BYTE},
        {GL_BGR, GL_UNSIGNED_BYTE},
        {GL_GREEN, GL_UNSIGNED_SHORT},
        {GL_RG, GL_UNSIGNED_INT},
        {GL_RGB, GL_UNSIGNED_BYTE_3_3_2},
        {GL_RGB, GL_UNSIGNED_BYTE_2_3_3_REV},
        {GL_RGB, GL_UNSIGNED_SHORT_5_6_5},
        {GL_RGB, GL_UNSIGNED_SHORT_5_6_5_REV},
        {GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4},
        {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4_REV},
        {GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1},
        {GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV},
        {GL_BGRA, GL_UNSIGNED_INT_8_8_8_8},
        {GL_RGBA, GL_UNSIGNED_INT_8_8_8_8_REV},
        {GL_RGBA, GL_UNSIGNED_INT_10_10_10_2},
        {GL_BGRA, GL_UNSIGNED_INT_2_10_10_10_REV},
        {GL_RGBA, GL_SHORT},
        {GL_RED, GL_BYTE},
    };
    new_texture(GL_TEXTURE_2D);
    for (size_t index = 0; index < COUNT_OF(pairs); index++) {
        step("format %#x, type %#x", pairs[index][0], pairs[index][1]);
        upload(0, GL_RGBA32F, SIDE, pairs[index][0], pairs[index][1], noise);
        observe_level(0, SIDE, 1e-6);
        uint8_t bytes[SIDE * SIDE * 16] = {0};
        glGetTexImage(GL_TEXTURE_2D, 0, pairs[index][0], pairs[index][1], bytes);
        /* A float cannot hold 32 bits. */
        observe_bytes(bytes, pairs[index][1] == GL_UNSIGNED_INT ? 0 : sizeof bytes, 0);
    }
}

void scene_pixel_store(void)
{
    static const GLint settings[][3] = {
        {GL_UNPACK_ALIGNMENT, GL_PACK_ALIGNMENT, 8},
        {GL_UNPACK_ALIGNMENT, GL_PACK_ALIGNMENT, 1},
        /* llvmpipe swaps wrongly once pixels are skipped. */
        {GL_UNPACK_SWAP_BYTES, GL_PACK_SWAP_BYTES, 1},
        {GL_UNPACK_SWAP_BYTES, GL_PACK_SWAP_BYTES, 0},
        {GL_UNPACK_ROW_LENGTH, GL_PACK_ROW_LENGTH, 7},
        {GL_UNPACK_SKIP_PIXELS, GL_PACK_SKIP_PIXELS, 2},
        {GL_UNPACK_SKIP_ROWS, GL_PACK_SKIP_ROWS, 1},
        {GL_UNPACK_IMAGE_HEIGHT, GL_PACK_IMAGE_HEIGHT, 5},
        {GL_UNPACK_SKIP_IMAGES, GL_PACK_SKIP_IMAGES, 1},
    };
    new_texture(GL_TEXTURE_3D);
    for (size_t index = 0; index < 2 * COUNT_OF(settings); index++) {
        const GLint *setting = settings[index / 2];
        step("setting %#x", setting[index % 2]);
        glPixelStorei(setting[index % 2], setting[2]);
        uint8_t bytes[1024] = {0};
        glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA16, 3, 3, 2, 0, GL_RGB, GL_UNSIGNED_SHORT, noise);
        glTexSubImage3D(GL_TEXTURE_3D, 0, 1, 1, 0, 2, 2, 2, GL_RGBA, GL_UNSIGNED_SHORT, noise + 64);
        glGetTexImage(GL_TEXTURE_3D, 0, GL_RGB, GL_UNSIGNED_SHORT, bytes);
        observe_bytes(bytes, sizeof bytes, 0);
    }
}

static void observe_encoded(GLenum format)
{
    /* Two colours in a block survive any encoder. */
    static const uint8_t colors[2][4] = {{255, 0, 0, 255}, {0, 255, 255, 255}};
    uint8_t texels[SIDE * SIDE][4];
    for (size_t index = 0; index < COUNT_OF(texels); index++)
        memcpy(texels[index], colors[noise[index] & 1], 4);
    step("encoding %#x", format);
    upload(0, format, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    observe_sampled(0.04);
}

void scene_compression(void)
{
    static const GLenum formats[][2] = {
        {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8},   {GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, 8},
        {GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, 16}, {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 16},
        {GL_COMPRESSED_RED_RGTC1, 8},           {GL_COMPRESSED_SIGNED_RG_RGTC2, 16},
    };
    start_sampling();
    for (size_t index = 0; index < COUNT_OF(formats); index++) {
        GLenum format = formats[index][0];
        GLsizei block = (GLsizei)formats[index][1];
        step("blocks of %#x", format);
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, SIDE, SIDE, 0, 4 * block, noise);
        glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 4, 4, 4, format, block, noise + 100);
        observe_sampled(0.02);
        observe_level(0, SIDE, 0.02);
        uint8_t blocks[64] = {0};
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, blocks);
        observe_bytes(blocks, sizeof blocks, 0);
        observe_encoded(format);
    }
}

void scene_levels(void)
{
    start_sampling();
    use_expression("sampler2D", "textureLod(source, place, floor(place.x * 4.0))");
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    for (GLint level = 3; level >= 0; level--) {
        step("defined from the smallest to level %d", level);
        upload(level, GL_RGBA8, SIDE >> level, GL_RGBA, GL_UNSIGNED_BYTE, noise + 256 * level);
        observe_sampled(1e-6);
    }
    step("a level of the wrong size, and then of the right one");
    upload(1, GL_RGBA8, 3, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    observe_sampled(1e-6);
    observe_level(1, 3, 1e-6);
    upload(1, GL_RGBA8, 4, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    observe_sampled(1e-6);
    step("base level, last level and swizzle");
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 2);
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA,
                     (GLint[]){GL_ALPHA, GL_ONE, GL_RED, GL_ZERO});
    observe_sampled(1e-6);

    step("generated mipmaps, through a sampler");
    new_texture(GL_TEXTURE_2D);
    upload(0, GL_RGB8, SIDE, GL_RGB, GL_UNSIGNED_BYTE, noise);
    glGenerateMipmap(GL_TEXTURE_2D);
    GLuint sampler;
    glGenSamplers(1, &sampler);
    glBindSampler(0, sampler);
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    glSamplerParameterfv(sampler, GL_TEXTURE_BORDER_COLOR, unit_noise);
    observe_sampled(0.012);
}

#define OBSERVE_ERROR(call) (step("%s", #call), call, observe(0))

void scene_texture_errors(void)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);
    OBSERVE_ERROR(glBindTexture(GL_TEXTURE_3D, texture));
    OBSERVE_ERROR(glBindTexture(GL_TEXTURE_2D, texture + 100));
    OBSERVE_ERROR(upload(-1, GL_RGBA8, 1, GL_RGBA, GL_FLOAT, NULL));
    OBSERVE_ERROR(upload(0, GL_RGBA8, 1 << 20, GL_RGBA, GL_FLOAT, NULL));
    OBSERVE_ERROR(upload(0, GL_FLOAT, 1, GL_RGBA, GL_FLOAT, NULL));
    OBSERVE_ERROR(upload(0, GL_RGBA8, 1, GL_RGBA, GL_RGBA, NULL));
    OBSERVE_ERROR(upload(0, GL_RGBA8, 1, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, NULL));
    OBSERVE_ERROR(upload(0, GL_RGBA8I, 1, GL_RGBA, GL_BYTE, NULL));
    OBSERVE_ERROR(upload(0, GL_RGBA8, 1, GL_DEPTH_COMPONENT, GL_FLOAT, NULL));
    OBSERVE_ERROR(glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RED, GL_FLOAT, noise));
    OBSERVE_ERROR(glTexStorage2D(GL_TEXTURE_2D, 4, GL_RGBA8, 4, 4));
    OBSERVE_ERROR(glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA, 4, 4));
    OBSERVE_ERROR(glTexStorage2D(GL_TEXTURE_2D, 3, GL_RGBA8, 4, 4));
    OBSERVE_ERROR(upload(0, GL_RGBA8, 1, GL_RGBA, GL_FLOAT, NULL));
    OBSERVE_ERROR(glTexSubImage2D(GL_TEXTURE_2D, 0, 3, 0, 2, 1, GL_RED, GL_FLOAT, noise));
    OBSERVE_ERROR(glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR));
    OBSERVE_ERROR(glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, -1));
    OBSERVE_ERROR(glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_S, GL_REPEAT));
    OBSERVE_ERROR(glPixelStorei(GL_PACK_ALIGNMENT, 3));
    OBSERVE_ERROR(glClear(GL_COLOR_BUFFER_BIT));
    new_buffer(GL_PIXEL_UNPACK_BUFFER, 60, noise);
    OBSERVE_ERROR(glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RED, GL_FLOAT, NULL));
    OBSERVE_ERROR(glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RED, GL_FLOAT, (void *)2));
}

void scene_es_formats(void)
{
    enum {
        LUMINANCE = 0x1909,
        LUMINANCE_ALPHA = 0x190a
    };
    static const GLenum triples[][3] = {
        {LUMINANCE, LUMINANCE, GL_UNSIGNED_BYTE},
        {LUMINANCE_ALPHA, LUMINANCE_ALPHA, GL_UNSIGNED_BYTE},
        {LUMINANCE_ALPHA, LUMINANCE_ALPHA, GL_FLOAT},
        {GL_ALPHA, GL_ALPHA, GL_UNSIGNED_BYTE},
        {GL_RGB, GL_RGB, GL_UNSIGNED_SHORT_5_6_5},
        {GL_RGBA, GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1},
        {GL_RGBA, GL_RGBA, GL_FLOAT},
        {GL_BGRA, GL_BGRA, GL_UNSIGNED_BYTE},
        {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT},
        {GL_RG16F, GL_RG, GL_FLOAT},
        {GL_RGBA8, GL_RGB, GL_UNSIGNED_BYTE}, /* these two are errors */
        {GL_RGBA8, GL_RGBA, GL_FLOAT},
    };
    start_sampling();
    for (size_t index = 0; index < COUNT_OF(triples); index++) {
        const GLenum *triple = triples[index];
        step("%#x from %#x, %#x", triple[0], triple[1], triple[2]);
        upload(0, triple[0], SIDE, triple[1], triple[2],
               triple[2] == GL_FLOAT ? (void *)unit_noise : noise);
        observe_sampled(0.005);
    }
    step("ETC2");
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA8_ETC2_EAC, SIDE, SIDE, 0, 64,
                           noise);
    observe_sampled(0.005);
}
