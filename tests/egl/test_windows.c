/* Windows on an X server of the test's own, whose pixels are read back from that server. */
#include <X11/Xlib-xcb.h>

#include "child.h"
#include "egl/client.h"
#include "x_server.h"

static Display *connection;
static Window window;

static Window open_window(Display *owner)
{
    Window opened = XCreateSimpleWindow(owner, DefaultRootWindow(owner), 0, 0, 70, 50, 0, 0, 0);
    XMapWindow(owner, opened);
    XSync(owner, False);
    return opened;
}

static int start_server(bool shares_memory)
{
    if (!(connection = x_server_start(false, shares_memory)))
        return 1;
    window = open_window(connection);
    return 0;
}

static int with_shared_memory(void **state)
{
    (void)state;
    return start_server(true);
}

static int without_shared_memory(void **state)
{
    (void)state;
    return start_server(false);
}

static int stop_server(void **state)
{
    (void)state;
    return x_server_stop(connection);
}

static uint32_t shown_pixel(int x, int y)
{
    assert_true(eglWaitNative(EGL_CORE_NATIVE_ENGINE));
    return x_server_pixel(connection, window, x, y);
}

static void check_frame(EGLDisplay display, EGLSurface surface, int width, int height)
{
    EGLint seen_width = 0;
    assert_true(eglQuerySurface(display, surface, EGL_WIDTH, &seen_width));
    assert_int_equal(seen_width, width);
    glViewport(0, 0, width, height);
    clear_to(0x204080 + width);
    draw_triangle();
    assert_true(eglSwapBuffers(display, surface));
    assert_int_equal(shown_pixel(0, height - 1), 0xff0000);
    assert_int_equal(shown_pixel(width - 1, 0), 0x204080 + width);
}

static void check_window(EGLDisplay display, EGLint samples)
{
    EGLConfig config = choose_config(display, LIST(EGL_SAMPLES, samples));
    EGLSurface surface = eglCreatePlatformWindowSurface(display, config, &window, NULL);
    assert_true(eglMakeCurrent(display, surface, surface, create_context(display, config, NULL)));
    assert_refused(eglCreateWindowSurface(display, config, window, NULL), EGL_BAD_ALLOC);
    assert_refused(eglCreateWindowSurface(display, config, window + 99, NULL),
                   EGL_BAD_NATIVE_WINDOW);
    check_frame(display, surface, 70, 50);

    XResizeWindow(connection, window, 100, 100);
    XSync(connection, False);
    assert_true(eglSwapBuffers(display, surface));
    check_frame(display, surface, 100, 100);
    if (samples) /* the edge halves this pixel */
        assert_in_range(shown_pixel(50, 50) >> 16, 0x8e, 0x91);

    XDestroyWindow(connection, window);
    XSync(connection, False);
    assert_refused(eglSwapBuffers(display, surface), EGL_BAD_NATIVE_WINDOW);
    close_display(display);
}

static void xlib_window(void **state)
{
    (void)state;
    check_window(open_display(EGL_PLATFORM_X11_KHR, connection), 0);
}

static void multisampled_xcb_window(void **state)
{
    (void)state;
    check_window(open_display(EGL_PLATFORM_XCB_EXT, XGetXCBConnection(connection)), 4);
}

static void default_display_window_without_shared_memory(void **state)
{
    (void)state;
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    assert_true(eglInitialize(display, NULL, NULL));
    check_window(display, 0);
}

static EGLSurface use_window(EGLDisplay display, Window native)
{
    EGLConfig config = choose_config(display, NULL);
    EGLSurface surface = eglCreateWindowSurface(display, config, native, NULL);
    assert_true(eglMakeCurrent(display, surface, surface, create_context(display, config, NULL)));
    return surface;
}

/* Later Displays are likely to have the address of the first. */
static void a_display_may_close_before_egl_lets_go(void **state)
{
    (void)state;
    for (int turn = 0; turn < 3; turn++) {
        Display *own = XOpenDisplay(NULL);
        EGLDisplay display = open_display(EGL_PLATFORM_X11_KHR, own);
        EGLSurface surface = use_window(display, window);
        check_frame(display, surface, 70, 50);
        XCloseDisplay(own);
        assert_refused(eglSwapBuffers(display, surface), EGL_BAD_NATIVE_WINDOW);
        assert_true(eglWaitNative(EGL_CORE_NATIVE_ENGINE));
        if (turn)
            close_display(display);
    }
}

static void a_connection_may_close_under_a_terminated_surface(void **state)
{
    (void)state;
    xcb_connection_t *own = xcb_connect(NULL, NULL);
    EGLDisplay display = open_display(EGL_PLATFORM_XCB_EXT, own);
    check_frame(display, use_window(display, window), 70, 50);
    assert_true(eglTerminate(display));
    xcb_disconnect(own);
    clear_to(0x123456);
    assert_int_equal(read_pixel(0, 0), 0x123456);
    assert_true(eglWaitNative(EGL_CORE_NATIVE_ENGINE) && eglReleaseThread());
}

static void terminate_default_display(void)
{
    close_display(eglGetDisplay(EGL_DEFAULT_DISPLAY));
}

static void draw_on_default_display(void)
{
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    assert_non_null(connection = XOpenDisplay(NULL));
    window = open_window(connection);
    assert_true(eglBindAPI(EGL_OPENGL_ES_API));
    check_frame(display, use_window(display, window), 70, 50);
    XDestroyWindow(connection, window);
    XSync(connection, False);
    close_display(display);
}

static void a_child_leaves_the_default_displays_connection_alone(void **state)
{
    (void)state;
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    assert_true(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_ES_API));
    EGLSurface surface = use_window(display, window);
    check_frame(display, surface, 70, 50);
    assert_true(passes_in_child(terminate_default_display));
    assert_true(passes_in_child(draw_on_default_display));
    XClearWindow(connection, window);
    XSync(connection, False);
    check_frame(display, surface, 70, 50);
    close_display(display);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, with_shared_memory, stop_server)
const struct CMUnitTest window_tests[] = {
    TEST(xlib_window),
    TEST(multisampled_xcb_window),
    TEST(a_display_may_close_before_egl_lets_go),
    TEST(a_connection_may_close_under_a_terminated_surface),
    TEST(a_child_leaves_the_default_displays_connection_alone),
    cmocka_unit_test_setup_teardown(default_display_window_without_shared_memory,
                                    without_shared_memory, stop_server),
};
const size_t window_test_count = sizeof window_tests / sizeof *window_tests;
