/* libOSMesa, and the gl* functions that it exports. */
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <math.h>
#include <string.h>

#include "test.h"

static int destroy_current(void **state)
{
    (void)state;
    OSMesaDestroyContext(OSMesaGetCurrentContext());
    return OSMesaGetCurrentContext() != NULL;
}

static void every_format_and_type_has_its_order(void **state)
{
    static const struct {
        GLenum format;
        const char *fifths; /* red is 1/5, green 2/5, and so on */
    } layouts[] = {{OSMESA_RGBA, "1234"},
                   {OSMESA_BGRA, "3214"},
                   {OSMESA_ARGB, "4123"},
                   {OSMESA_RGB, "123"},
                   {OSMESA_BGR, "321"}};
    static const GLenum types[] = {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_FLOAT};
    for (unsigned index = 0; index < 5 * 3; index++) {
        const char *fifths = layouts[index / 3].fifths;
        GLenum type = types[index % 3];
        union {
            uint8_t bytes[25];
            uint16_t shorts[25];
            float floats[25];
        } buffer = {.floats = {0}};
        assert_true(OSMesaMakeCurrent(OSMesaCreateContext(layouts[index / 3].format, NULL), &buffer,
                                      type, 3, 2));
        glClearColor(0.2f, 0.4f, 0.6f, 0.8f);
        glClear(GL_COLOR_BUFFER_BIT);
        glFinish();
        for (size_t at = 0, count = strlen(fifths); at < 25; at++) {
            double seen = type == GL_FLOAT            ? buffer.floats[at]
                          : type == GL_UNSIGNED_SHORT ? buffer.shorts[at] / 65535.0
                                                      : buffer.bytes[at] / 255.0;
            assert_true(fabs(seen - (at < 6 * count ? (fifths[at % count] - '0') / 5.0 : 0)) <
                        1e-6);
        }
        destroy_current(state);
    }
}

static void rows_follow_the_pixel_store(void **state)
{
    (void)state;
    uint16_t pixels[6] = {1, 1, 1, 1, 1, 1};
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGB_565, 0, 0, 0, NULL);
    assert_false(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 2, 2));
    assert_true(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_SHORT_5_6_5, 2, 2));
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 3);
    glColor3f(1, 0, 0);
    glRectf(-1, -1, 0, 0);
    glFlush();
    assert_memory_equal(pixels, ((uint16_t[]){0xf800, 0, 1, 0, 0, 1}), sizeof pixels);
    OSMesaPixelStore(OSMESA_Y_UP, 0);
    glRectf(0, -1, 1, 0);
    glFlush();
    assert_memory_equal(pixels, ((uint16_t[]){0, 0, 1, 0xf800, 0xf800, 1}), sizeof pixels);
    GLint length = 0;
    OSMesaGetIntegerv(OSMESA_ROW_LENGTH, &length);
    assert_int_equal(length, 3);
}

static void the_depth_buffer_stays_up_to_date(void **state)
{
    (void)state;
    uint32_t pixels[4];
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 16, 0, 0, NULL);
    assert_true(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 1, 2));
    glClear(GL_DEPTH_BUFFER_BIT);
    GLint width, height, bytes;
    void *depths;
    assert_true(OSMesaGetDepthBuffer(context, &width, &height, &bytes, &depths));
    assert_true(width == 1 && height == 2 && bytes == 2);
    glEnable(GL_DEPTH_TEST);
    glTranslatef(0, 0, -0.6f);
    glRectf(-1, -1, 1, 0);
    glFinish();
    assert_memory_equal(depths, ((uint16_t[]){0xffff / 5, 0xffff}), 4);
}

static void requests_are_checked(void **state)
{
    (void)state;
    uint32_t pixel;
    assert_null(OSMesaCreateContext(OSMESA_COLOR_INDEX, NULL));
    assert_null(OSMesaCreateContextAttribs((int[]){OSMESA_CONTEXT_MAJOR_VERSION, 4, 0}, NULL));
    assert_null(OSMesaCreateContextAttribs((int[]){OSMESA_WIDTH, 4, 0}, NULL));
    OSMesaContext core = OSMesaCreateContextAttribs(
        (int[]){OSMESA_PROFILE, OSMESA_CORE_PROFILE, OSMESA_CONTEXT_MAJOR_VERSION, 3, 0}, NULL);
    assert_false(OSMesaMakeCurrent(core, &pixel, GL_UNSIGNED_BYTE, 0, 1));
    assert_false(OSMesaMakeCurrent(core, &pixel, GL_UNSIGNED_BYTE, 1 << 20, 1));
    assert_true(OSMesaMakeCurrent(core, &pixel, GL_UNSIGNED_BYTE, 1, 1));
    assert_non_null(strstr((const char *)glGetString(GL_VERSION), "Core"));
    glDispatchCompute(1, 1, 1);
    assert_int_equal(glGetError(), GL_INVALID_OPERATION);
    assert_true(OSMesaGetProcAddress("glClear") && OSMesaGetProcAddress("OSMesaPixelStore"));
    assert_null(OSMesaGetProcAddress("glAbsent"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_and_type_has_its_order),
        cmocka_unit_test_teardown(rows_follow_the_pixel_store, destroy_current),
        cmocka_unit_test_teardown(the_depth_buffer_stays_up_to_date, destroy_current),
        cmocka_unit_test_teardown(requests_are_checked, destroy_current),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
