/* Attachments, clears, blits, copies and multisampling. */
#include "scenes.h"

static void observe_status(void)
{
    observe(glCheckFramebufferStatus(GL_FRAMEBUFFER));
}

static void attach_noise(GLenum attachment, GLenum format)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, texture, 0);
}

static void observe_both_targets(void)
{
    for (GLenum index = 0; index < 2; index++) {
        glReadBuffer(GL_COLOR_ATTACHMENT0 + index);
        observe_target(0.005);
    }
}

void scene_framebuffers(void)
{
    step("completeness");
    new_framebuffer();
    observe_status();
    attach_noise(GL_DEPTH_ATTACHMENT, GL_RGBA8);
    observe_status();
    new_target(GL_RGBA8, 0, 4);
    attach_noise(GL_COLOR_ATTACHMENT1, GL_RGBA8);
    observe_status();

    step("masked and scissored clears");
    new_target(GL_RGB8, GL_DEPTH24_STENCIL8, 0);
    attach_noise(GL_COLOR_ATTACHMENT1, GL_SRGB8_ALPHA8);
    glDrawBuffers(2, (GLenum[]){GL_COLOR_ATTACHMENT1, GL_COLOR_ATTACHMENT0});
    glEnable(GL_SCISSOR_TEST);
    glScissor(-1, 2, 5, 3);
    glColorMaski(1, GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
    glStencilMask(0x3c);
    glClearColor(0.2f, 0.4f, 0.6f, 0.8f);
    glClear(GL_COLOR_BUFFER_BIT);
    glClearBufferfi(GL_DEPTH_STENCIL, 0, 0.25f, 0xf5);
    glDisable(GL_SCISSOR_TEST);
    observe_both_targets();
    observe_depth_stencil();

    step("two outputs, with sRGB encoding");
    glEnable(GL_FRAMEBUFFER_SRGB);
    glEnable(GL_DEPTH_TEST);
    new_program(NULL,
                "in vec2 place; out vec4 colors[2]; void main() {"
                "  colors[0] = place.xyxy; colors[1] = place.yxyx; }",
                NULL);
    cover();
    observe_both_targets();
    observe_depth_stencil();

    for (GLenum name = GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING;
         name <= GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE; name++) {
        step("attachment parameter %#x", name);
        GLint value = -1;
        glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, name, &value);
        observe(value);
    }
}

void scene_layers(void)
{
    static const GLenum targets[] = {GL_TEXTURE_2D_ARRAY, GL_TEXTURE_3D};
    uint8_t texels[3 * SIDE * SIDE * 4] = {0};
    new_framebuffer();
    use_expression("sampler2D", "place, 0, 1");
    glClearColor(0.2f, 0.4f, 0.6f, 0.8f);
    for (size_t index = 0; index < COUNT_OF(targets); index++) {
        step("layers of %#x", targets[index]);
        GLuint texture = new_texture(targets[index]);
        glTexStorage3D(targets[index], 1, GL_RGBA8, SIDE, SIDE, 3);
        glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
        glClear(GL_COLOR_BUFFER_BIT);
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0, 1);
        cover();
        glGetTexImage(targets[index], 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
        observe_bytes(texels, sizeof texels, 1);
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0, 3);
        observe_status();
    }
    step("a cube with one face drawn");
    GLuint cube = new_texture(GL_TEXTURE_CUBE_MAP);
    for (GLenum face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA8, SIDE, SIDE, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, noise + 256 * face);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_CUBE_MAP_NEGATIVE_Y,
                           cube, 0);
    cover();
    new_target(GL_RGBA8, 0, 0);
    use_expression("samplerCube", "texture(source, vec3(place - vec2(0.513, 0.471), 0.217))");
    cover();
    observe_target(0.005);
}

void scene_blits(void)
{
    static const GLint cases[][9] = {
        {0, 0, 8, 8, 0, 0, 8, 8, GL_NEAREST},   {0, 8, 8, 0, 0, 0, 8, 8, GL_NEAREST},
        {2, 2, 6, 6, 8, 0, 0, 8, GL_NEAREST},   {0, 0, 8, 8, 1, 2, 5, 6, GL_LINEAR},
        {-2, -3, 6, 5, 0, 0, 8, 8, GL_NEAREST}, {0, 0, 8, 8, 5, -3, 13, 5, GL_LINEAR},
    };
    GLuint source = new_target(GL_RGBA8, GL_DEPTH24_STENCIL8, 0);
    attach_noise(GL_COLOR_ATTACHMENT0, GL_RGBA8);
    GLuint depth = new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH24_STENCIL8, SIDE, SIDE, 0, GL_DEPTH_STENCIL,
                 GL_UNSIGNED_INT_24_8, noise);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, depth, 0);
    for (size_t index = 0; index < 2 * COUNT_OF(cases); index++) {
        step("blit %zu", index);
        const GLint *edges = cases[index / 2];
        GLuint target = new_target(index % 2 ? GL_RGBA16F : GL_RGBA8, GL_DEPTH24_STENCIL8, 0);
        GLbitfield others = GL_STENCIL_BUFFER_BIT | (index % 2 ? GL_DEPTH_BUFFER_BIT : 0);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, source);
        glBlitFramebuffer(edges[0], edges[1], edges[2], edges[3], edges[4], edges[5], edges[6],
                          edges[7], GL_COLOR_BUFFER_BIT | (edges[8] == GL_NEAREST ? others : 0),
                          edges[8]);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, target);
        observe_target(0.009);
        observe_depth_stencil();
    }
}

void scene_copies(void)
{
    static const GLenum formats[] = {GL_RGBA8, GL_RGB8, GL_R8, GL_RGBA16F};
    new_framebuffer();
    attach_noise(GL_COLOR_ATTACHMENT0, GL_RGBA8);
    for (size_t index = 0; index < COUNT_OF(formats); index++) {
        step("copy to %#x", formats[index]);
        uint8_t texels[6 * 5 * 4] = {0};
        new_texture(GL_TEXTURE_2D);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, formats[index], 1, 2, 6, 5, 0);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 3, 1, 0, 0, 2, 3);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
        observe_bytes(texels, sizeof texels, 0);
    }
    step("rows become a 1D array's layers");
    uint8_t texels[SIDE * SIDE * 4] = {0};
    new_texture(GL_TEXTURE_1D_ARRAY);
    glCopyTexImage2D(GL_TEXTURE_1D_ARRAY, 0, GL_RGBA8, 0, 1, 4, 3, 0);
    glGetTexImage(GL_TEXTURE_1D_ARRAY, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    observe_bytes(texels, sizeof texels, 0);
    step("a read that hangs over the edge");
    glReadPixels(-2, 5, SIDE, SIDE, GL_BGRA, GL_UNSIGNED_BYTE, texels);
    observe_bytes(texels, sizeof texels, 0);
}

void scene_multisampling(void)
{
    step("a triangle's samples");
    GLuint samples = new_framebuffer(), texture = new_texture(GL_TEXTURE_2D_MULTISAMPLE);
    glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, 4, GL_RGBA8, SIDE, SIDE, GL_TRUE);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    for (GLuint index = 0; index < 4; index++) {
        float position[2] = {0};
        glGetMultisamplefv(GL_SAMPLE_POSITION, index, position);
        observe_floats(position, 2, 0);
    }
    new_program("void main() { gl_Position = vec4(gl_VertexID == 1 ? 0.83 : -0.71,"
                "  gl_VertexID == 2 ? 0.91 : -0.87 + 0.3 * gl_VertexID, 0, 1); }",
                "out vec4 color; void main() { color = vec4(1, 0.6, 0.2, 1); }", NULL);
    cover();
    step("reading samples directly is an error");
    observe_target(0);

    step("resolved");
    GLuint resolved = new_target(GL_RGBA8, 0, 0);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, samples);
    glBlitFramebuffer(0, 0, SIDE, SIDE, 0, 0, SIDE, SIDE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, resolved);
    observe_target(0.005);

    step("fetched");
    use_expression("sampler2DMS",
                   "texelFetch(source, ivec2(gl_FragCoord), int(gl_FragCoord.y) & 3)");
    cover();
    observe_target(0.005);
}
