/* The formats and parameters that only the compatibility profile's textures have. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

#include "scenes.h"

static void upload(GLenum internal, GLsizei side, GLint border)
{
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)internal, side, side, border, GL_RGBA, GL_FLOAT,
                 unit_noise);
}

static void observe_level(GLint level, double tolerance)
{
    float texels[SIDE * SIDE * 4] = {0};
    glGetTexImage(GL_TEXTURE_2D, level, GL_RGBA, GL_FLOAT, texels);
    observe_floats(texels, COUNT_OF(texels), tolerance);
}

static void observe_components(void)
{
    static const GLenum names[] = {GL_TEXTURE_RED_SIZE, GL_TEXTURE_ALPHA_SIZE,
                                   GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_INTENSITY_SIZE};
    for (size_t index = 0; index < COUNT_OF(names); index++) {
        GLint bits = 0;
        glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, names[index], &bits);
        observe(bits > 0);
    }
}

/* The coordinates reach past every edge. */
static GLuint start_sampling(void)
{
    GLuint target = new_target(GL_RGBA32F, 0, 0);
    use_expression("sampler2D", "texture(source, place * 2.0 - 0.47)");
    new_texture(GL_TEXTURE_2D);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (GLfloat[]){0.2f, 0.4f, 0.6f, 0.8f});
    return target;
}

void scene_legacy_formats(void)
{
    /* clang-format off */
    static const GLenum formats[] = {
        1, 2, 3, 4, GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY, GL_ALPHA16,
        GL_LUMINANCE12_ALPHA4, GL_INTENSITY16, GL_ALPHA8_SNORM, GL_LUMINANCE16_SNORM,
        GL_INTENSITY_SNORM, GL_ALPHA32F_ARB, GL_LUMINANCE_ALPHA16F_ARB, GL_INTENSITY32F_ARB,
        GL_SLUMINANCE8, GL_SLUMINANCE8_ALPHA8,
    };
    /* clang-format on */
    start_sampling();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    for (size_t index = 0; index < COUNT_OF(formats); index++) {
        step("format %#x", formats[index]);
        upload(formats[index], SIDE, 0);
        observe_components();
        observe_level(0, 0.01);
        observe_sampled(0.01);
    }
}

void scene_legacy_targets(void)
{
    static const GLenum formats[] = {GL_ALPHA8, GL_LUMINANCE16, GL_LUMINANCE8_ALPHA8, GL_INTENSITY8,
                                     GL_INTENSITY32F_ARB};
    GLuint source = start_sampling(), texture = new_texture(GL_TEXTURE_2D);
    use_expression("sampler2D", "place, 0.25, place.x * place.y");
    cover();
    GLuint framebuffer = new_framebuffer();
    glBlendFunc(GL_DST_ALPHA, GL_SRC_COLOR);
    glEnable(GL_BLEND);
    for (size_t index = 0; index < COUNT_OF(formats); index++) {
        step("copying to %#x", formats[index]);
        glBindFramebuffer(GL_FRAMEBUFFER, source);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, formats[index], 0, 0, SIDE, SIDE, 0);
        observe_level(0, 0.005);
        step("blending into %#x", formats[index]);
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
        observe(glCheckFramebufferStatus(GL_FRAMEBUFFER));
        observe_sampled(0.01);
    }
}

void scene_legacy_parameters(void)
{
    start_sampling();
    step("a border");
    upload(GL_RGBA8, SIDE + 2, 1);
    observe_sampled(0.005);

    step("GL_CLAMP");
    upload(GL_RGBA8, SIDE, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    observe_sampled(0.01);

    step("GL_GENERATE_MIPMAP");
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    upload(GL_LUMINANCE_ALPHA, SIDE, 0);
    observe_level(1, 0.01);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 2, 2, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    observe_level(2, 0.01);

    static const GLint modes[] = {GL_LUMINANCE, GL_INTENSITY, GL_RED, GL_RGB};
    glBindTexture(GL_TEXTURE_2D, 77);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT16, SIDE, SIDE, 0, GL_DEPTH_COMPONENT,
                 GL_FLOAT, unit_noise);
    for (size_t index = 0; index < COUNT_OF(modes); index++) {
        step("depth mode %#x", modes[index]);
        glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, modes[index]);
        observe_sampled(0.001);
    }

    step("priority and residence");
    GLfloat priority = 0;
    glPrioritizeTextures(1, (GLuint[]){77}, (GLfloat[]){0.25f});
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, &priority);
    observe_floats(&priority, 1, 0);
    for (GLuint name = 77; name < 79; name++)
        observe(glAreTexturesResident(1, &name, &(GLboolean){0}));
}
