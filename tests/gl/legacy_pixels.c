/* Pixel rectangles, bitmaps and pixel transfer, in the compatibility profile. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

#include "scenes.h"

#define STEP_OF_8_BITS (1.1 / 255)

static void draw_formats_and_zooms(void)
{
    static const GLenum pairs[][2] = {
        {GL_RGB, GL_UNSIGNED_BYTE},     {GL_BGRA, GL_UNSIGNED_INT_8_8_8_8},
        {GL_LUMINANCE_ALPHA, GL_SHORT}, {GL_ALPHA, GL_UNSIGNED_BYTE},
        {GL_GREEN, GL_UNSIGNED_BYTE},   {GL_RGB, GL_UNSIGNED_SHORT_5_6_5}};
    static const float places[][4] = {{1, 2, 1, 1},  {-2, -1, 1, 1}, {1, 7, 1, -1},
                                      {7, 1, -1, 2}, {-3, 0, 3, 1},  {0, 1, 1.2f, 2 / 3.0f}};
    for (size_t index = 0; index < COUNT_OF(pairs) * COUNT_OF(places); index++) {
        const GLenum *pair = pairs[index % COUNT_OF(pairs)];
        const float *place = places[index / COUNT_OF(pairs)];
        step("format %#x, type %#x, at %g, %g", pair[0], pair[1], place[0], place[1]);
        glClear(GL_COLOR_BUFFER_BIT);
        glWindowPos2fv(place);
        glPixelZoom(place[2], place[3]);
        glDrawPixels(5, 6, pair[0], pair[1], noise);
        observe_target(STEP_OF_8_BITS);
    }
    glPixelZoom(1, 1);
}

static void draw_text(void)
{
    GLuint list = glGenLists(1);
    for (int order = 0; order < 2; order++) {
        step("bitmaps from a list, LSB_FIRST %d", order);
        glPixelStorei(GL_UNPACK_LSB_FIRST, order);
        glPixelStorei(GL_UNPACK_SKIP_PIXELS, 6);
        glNewList(list, GL_COMPILE);
        glBitmap(3, 5, 0.5f, 1, 2.5f, 1, noise);
        glEndList();
        glPixelStorei(GL_UNPACK_SKIP_PIXELS, 0);
        glColor4f(1, (float)order, 0.5f, 0.75f);
        glWindowPos2i(0, order * 2);
        glCallLists(3, GL_UNSIGNED_INT, (GLuint[]){list, list, list});
        glRectf(0.5f, -1, 1, -0.5f);
        observe_target(2 * STEP_OF_8_BITS);
    }
}

void scene_legacy_rectangles(void)
{
    new_target(GL_RGBA8, GL_DEPTH24_STENCIL8, 0);
    draw_formats_and_zooms();
    step("depth and stencil");
    glWindowPos3f(0, 0, 0.5f);
    glStencilMask(0x3f);
    glDrawPixels(SIDE, SIDE, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, noise);
    glDrawPixels(4, 4, GL_STENCIL_INDEX, GL_UNSIGNED_SHORT, noise + 512);
    glEnable(GL_DEPTH_TEST);
    glDrawPixels(6, 6, GL_DEPTH_COMPONENT, GL_FLOAT, unit_noise);
    observe_depth_stencil();
    observe_target(STEP_OF_8_BITS);

    step("through the depth test, the alpha test and blending");
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.3f);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glDrawPixels(SIDE, SIDE, GL_RGBA, GL_FLOAT, unit_noise + 100);
    observe_target(2 * STEP_OF_8_BITS);
    glDisable(GL_DEPTH_TEST);
    draw_text();

    step("copies that overlap");
    glDisable(GL_BLEND);
    glWindowPos2i(2, 1);
    glCopyPixels(0, 0, 5, 6, GL_COLOR);
    glCopyPixels(1, 2, 4, 4, GL_STENCIL);
    observe_target(2 * STEP_OF_8_BITS);
    observe_depth_stencil();
}

static void observe_transfers(const char *name, GLenum format)
{
    float luminances[SIDE * SIDE];
    step("%s: draw", name);
    glDrawPixels(SIDE, SIDE, format, GL_UNSIGNED_BYTE, noise);
    observe_target(2 * STEP_OF_8_BITS);
    glReadPixels(0, 0, SIDE, SIDE, GL_LUMINANCE, GL_FLOAT, luminances);
    observe_floats(luminances, COUNT_OF(luminances), 4 * STEP_OF_8_BITS);
    step("%s: upload", name);
    uint8_t texels[4 * 4 * 4];
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, format, GL_UNSIGNED_BYTE, noise);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    observe_bytes(texels, sizeof texels, 1);
}

void scene_legacy_transfer(void)
{
    new_target(GL_RGBA8, GL_DEPTH24_STENCIL8, 0);
    glWindowPos2i(0, 0);
    for (size_t map = 0; map < 8; map++)
        glPixelMapfv(GL_PIXEL_MAP_I_TO_R + map, 8, unit_noise + 8 * map);
    observe_transfers("indices", GL_COLOR_INDEX);
    glPixelTransferf(GL_RED_SCALE, 0.5f);
    glPixelTransferf(GL_BLUE_BIAS, 0.25f);
    glPixelTransferf(GL_BLUE_SCALE, 0.75f);
    observe_transfers("scale and bias", GL_RGB);

    step("depth");
    glPixelTransferf(GL_DEPTH_SCALE, 0.5f);
    glEnable(GL_DEPTH_TEST);
    glDrawPixels(SIDE, SIDE, GL_DEPTH_COMPONENT, GL_FLOAT, unit_noise);
    observe_depth_stencil();

    step("maps");
    GLushort entries[8];
    glGetPixelMapusv(GL_PIXEL_MAP_G_TO_G, entries);
    observe_bytes(entries, sizeof entries, 1);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 3, unit_noise);
    observe(0);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glReadPixels(0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, entries);
    observe_bytes(entries, sizeof entries, 1);
}
