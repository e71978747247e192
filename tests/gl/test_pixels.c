/* Pixel paths on which llvmpipe is no guide, against the specification's formulas. */
#include "gl/compatibility.h"

static void use_window(EGLint samples)
{
    const EGLint wishes[] = {
        EGL_SURFACE_TYPE,    EGL_PBUFFER_BIT, EGL_RED_SIZE, 8,       EGL_STENCIL_SIZE, 8,
        EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,  EGL_SAMPLES,  samples, EGL_NONE};
    const EGLint size[] = {EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE, EGL_NONE};
    EGLConfig config;
    EGLint count;
    assert_true(eglChooseConfig(display, wishes, &config, 1, &count) && count);
    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    assert_true(eglMakeCurrent(display, surface, surface, context));
    eglDestroySurface(display, surface);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void accumulation_sums_within_the_scissor_and_mask(void **state)
{
    (void)state;
    glAccum(GL_LOAD, 1);
    assert_int_equal(glGetError(), GL_INVALID_OPERATION);
    use_window(0);
    glClearAccum(0.1f, -0.1f, 0.5f, 0);
    glClearColor(1, 0.4f, 0.2f, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);
    glAccum(GL_ACCUM, 0.5f);
    glEnable(GL_SCISSOR_TEST);
    glScissor(2, 0, SIDE, SIDE);
    glAccum(GL_MULT, 0.5f);
    glAccum(GL_ADD, -0.1f);
    glDisable(GL_SCISSOR_TEST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ZERO);
    glColorMask(GL_TRUE, GL_TRUE, GL_FALSE, GL_TRUE);
    glAccum(GL_RETURN, 2);
    expect(1, 1, 0.2, 0.2);
    expect(2, 0.4, 0, 0.2);
}

static void indices_are_shifted_offset_and_mapped(void **state)
{
    (void)state;
    use_window(0);
    glPixelTransferi(GL_INDEX_SHIFT, -1);
    glPixelTransferi(GL_INDEX_OFFSET, 3);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 4, (GLfloat[]){0.2f, 0.4f, 0.6f, 0.8f});
    glPixelMapuiv(GL_PIXEL_MAP_S_TO_S, 4, (GLuint[]){7, 300, 1, 90});
    glPixelTransferi(GL_MAP_STENCIL, GL_TRUE);
    glWindowPos2i(0, 1);
    glDrawPixels(2, 1, GL_COLOR_INDEX, GL_SHORT, (GLshort[]){5, -1});
    glDrawPixels(2, 1, GL_STENCIL_INDEX, GL_FLOAT, (GLfloat[]){5, 1});
    expect(0, 0, 0.4, 0);
    expect(1, 0, 0.6, 0);
    glPixelTransferi(GL_MAP_STENCIL, GL_FALSE);
    GLubyte stencils[2], bits = 0xf0;
    glReadPixels(0, 1, 2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, stencils);
    assert_int_equal(stencils[0], 300 % 256 / 2 + 3);
    assert_int_equal(stencils[1], 90 / 2 + 3);
    glPixelStorei(GL_PACK_LSB_FIRST, GL_TRUE);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 3);
    glReadPixels(0, 1, 2, 1, GL_STENCIL_INDEX, GL_BITMAP, &bits);
    assert_int_equal(bits, 0xe8);
}

static void a_pixel_takes_the_group_that_holds_its_centre(void **state)
{
    (void)state;
    glWindowPos2f(3.75f, 0.75f);
    glPixelZoom(-1.5f, 1);
    glDrawPixels(2, 1, GL_LUMINANCE, GL_FLOAT, (GLfloat[]){2, 3});
    const double grays[] = {0, 3, 2, 2};
    for (int x = 0; x < SIDE; x++)
        expect(x, grays[x], grays[x], grays[x]);
}

static void rectangles_are_no_primitives(void **state)
{
    (void)state;
    GLuint count = 0;
    glBeginQuery(GL_PRIMITIVES_GENERATED, 1);
    glBitmap(1, 1, 0, 0, 0, 0, (GLubyte[]){0x80});
    cover();
    glEndQuery(GL_PRIMITIVES_GENERATED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &count);
    assert_int_equal(count, 2);
}

static void a_failed_condition_stops_drawing_but_not_reading(void **state)
{
    (void)state;
    use_window(4);
    glClearColor(0, 1, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glEndQuery(GL_SAMPLES_PASSED);
    glBeginConditionalRender(1, GL_QUERY_WAIT);
    glClearColor(1, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    cover();
    expect(1, 0, 1, 0);
    glEndConditionalRender();
    cover();
    expect(1, 1, 1, 1);
}

static void a_copy_to_the_border_leaves_the_texels(void **state)
{
    (void)state;
    static const GLubyte zeros[3 * 3 * 3 * 4];
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 3, 3, 3, 1, GL_RGBA, GL_UNSIGNED_BYTE, zeros);
    glPixelTransferf(GL_RED_BIAS, 1);
    glCopyTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, -1, 0, 0, 1, 1);
    GLubyte seen[3][3][3][4];
    glGetTexImage(GL_TEXTURE_3D, 0, GL_RGBA, GL_UNSIGNED_BYTE, seen);
    assert_memory_equal(seen[1][1][1], zeros, 4);
}

static void a_texture_has_no_indices_to_read(void **state)
{
    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_COLOR_INDEX, GL_BITMAP, (GLubyte[4]){0});
    assert_int_equal(glGetError(), GL_INVALID_ENUM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(accumulation_sums_within_the_scissor_and_mask),
        CASE(indices_are_shifted_offset_and_mapped),
        CASE(a_pixel_takes_the_group_that_holds_its_centre),
        CASE(rectangles_are_no_primitives),
        CASE(a_failed_condition_stops_drawing_but_not_reading),
        CASE(a_copy_to_the_border_leaves_the_texels),
        CASE(a_texture_has_no_indices_to_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
