/* GLX as a program sees it, through the system's libGL. Pictures are read back from the server. */
#define GLX_GLXEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GL/glx.h>
#include <X11/Xmd.h>
#include <pthread.h>
#include <string.h>

#include <GL/glxproto.h>

#include "child.h"
#include "test.h"
#include "x_server.h"

#define LIST(...) ((int[]){__VA_ARGS__, None})
#define EXTENSION(name) ((__typeof__(&name))glXGetProcAddress((const GLubyte *)#name))
#define assert_error(call, code)                                                                   \
    do {                                                                                           \
        assert_int_equal(last_error, Success);                                                     \
        call;                                                                                      \
        assert_int_equal(last_error, code);                                                        \
        last_error = Success;                                                                      \
    } while (0)

static Display *display;
static int last_error, first_error;

static int note_error(Display *connection, XErrorEvent *event)
{
    (void)connection;
    last_error = event->error_code;
    return 0;
}

static int start(void **state)
{
    XInitThreads();
    XSetErrorHandler(note_error);
    last_error = Success;
    if (!(display = x_server_start(!*state, true)))
        return 1;
    glXQueryExtension(display, &first_error, NULL);
    return 0;
}

static int stop(void **state)
{
    (void)state;
    return x_server_stop(display) || last_error;
}

static GLXFBConfig choose(const int *wishes)
{
    int count;
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, wishes, &count);
    GLXFBConfig best = count ? configs[0] : NULL;
    XFree(configs);
    return best;
}

static int attribute(GLXFBConfig config, int name)
{
    int value = -1;
    assert_int_equal(glXGetFBConfigAttrib(display, config, name, &value), Success);
    return value;
}

/* 40 x 30, and current with a new context. */
static Window open_window(int *wishes)
{
    XVisualInfo *visual = glXChooseVisual(display, 0, wishes);
    assert_non_null(visual);
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    Window window = XCreateWindow(display, root, 0, 0, 40, 30, 0, visual->depth, InputOutput,
                                  visual->visual, CWColormap | CWBorderPixel, &attributes);
    XMapWindow(display, window);
    GLXContext context = glXCreateContext(display, visual, NULL, True);
    assert_true(glXMakeCurrent(display, window, context));
    glXDestroyContext(display, context); /* it lives while it is current */
    XFree(visual);
    assert_string_equal(glGetString(GL_RENDERER), "jitpipe");
    return window;
}

static void set_color(uint32_t color)
{
    glColor3ub(color >> 16, color >> 8, color);
}

static void fill(uint32_t color)
{
    set_color(color);
    glRectf(-1, -1, 1, 1);
}

static uint32_t read_pixel(GLenum buffer, int x, int y)
{
    uint32_t pixel = 0;
    glReadBuffer(buffer);
    glReadPixels(x, y, 1, 1, GL_BGRA, GL_UNSIGNED_BYTE, &pixel);
    return pixel & 0xffffff;
}

static void configs_are_matched_and_sorted(void **state)
{
    (void)state;
    GLXFBConfig least = choose(LIST(GLX_RED_SIZE, 1));
    assert_false(attribute(least, GLX_DOUBLEBUFFER) || attribute(least, GLX_DEPTH_SIZE) ||
                 attribute(least, GLX_SAMPLES) || attribute(least, GLX_ALPHA_SIZE));
    GLXFBConfig rich = choose(LIST(GLX_DEPTH_SIZE, 1, GLX_SAMPLES, 2, GLX_ACCUM_RED_SIZE, 8,
                                   GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, True));
    assert_int_equal(attribute(rich, GLX_DEPTH_SIZE), 24);
    assert_int_equal(attribute(rich, GLX_STENCIL_SIZE), 0);
    assert_int_equal(attribute(rich, GLX_SAMPLES), 4);
    assert_ptr_equal(
        choose(LIST(GLX_STEREO, True, GLX_FBCONFIG_ID, attribute(rich, GLX_FBCONFIG_ID))), rich);
    assert_null(choose(LIST(GLX_STEREO, True)));
    assert_null(glXChooseVisual(display, 0, LIST(GLX_DOUBLEBUFFER))); /* colour index */
}

static void a_swap_shows_the_back_buffer_at_the_windows_size(void **state)
{
    (void)state;
    Window window = open_window(LIST(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_SAMPLES, 4));
    fill(0x102030);
    glXSwapBuffers(display, window);
    fill(0x405060);
    glFinish();
    assert_int_equal(x_server_pixel(display, window, 39, 29), 0x102030);
    XResizeWindow(display, window, 100, 80);
    glViewport(0, 0, 100, 80);
    fill(0x708090);
    set_color(0xff0000);
    glRectf(-1, -1, 0, 0);
    glXSwapBuffers(display, window);
    assert_int_equal(x_server_pixel(display, window, 99, 0), 0x708090);
    assert_int_equal(x_server_pixel(display, window, 49, 79), 0xff0000);
}

static void the_front_buffer_is_apart_and_shows_at_a_flush(void **state)
{
    (void)state;
    Window window = open_window(LIST(GLX_RGBA, GLX_DOUBLEBUFFER));
    fill(0x112233);
    glXSwapBuffers(display, window);
    fill(0x445566);
    glDrawBuffer(GL_FRONT);
    set_color(0xff0000);
    glRectf(-1, -1, 0, 0);
    glFlush();
    assert_int_equal(x_server_pixel(display, window, 0, 29), 0xff0000);
    assert_int_equal(x_server_pixel(display, window, 39, 0), 0x112233);
    assert_int_equal(read_pixel(GL_BACK, 0, 0), 0x445566);
    glXSwapBuffers(display, window);
    assert_int_equal(read_pixel(GL_FRONT, 0, 0), 0x445566);
    glDrawBuffer(GL_FRONT_AND_BACK);
    fill(0x778899);
    assert_int_equal(read_pixel(GL_FRONT, 0, 0), 0x778899);
    assert_int_equal(read_pixel(GL_BACK, 0, 0), 0x778899);
}

static void a_single_buffer_shows_at_each_flush(void **state)
{
    (void)state;
    Window window = open_window(LIST(GLX_RGBA));
    for (uint32_t color = 1; color < 4; color++) {
        fill(color);
        (color == 2 ? glFinish : glFlush)();
        assert_int_equal(x_server_pixel(display, window, 5, 5), color);
    }
}

static void x_and_gl_take_turns_on_a_pixmap(void **state)
{
    (void)state;
    GLXFBConfig config = choose(LIST(GLX_DRAWABLE_TYPE, GLX_PIXMAP_BIT));
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 8, 8, 24);
    GLXPixmap drawable = glXCreatePixmap(display, config, pixmap, NULL);
    GLXContext context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
    assert_true(glXMakeCurrent(display, drawable, context));
    GC graphics = XCreateGC(display, pixmap, GCForeground, &(XGCValues){.foreground = 0x00ff00});
    XFillRectangle(display, pixmap, graphics, 0, 0, 8, 8);
    XFreeGC(display, graphics);
    glXWaitX();
    set_color(0x0000ff);
    glRectf(-1, -1, 1, 0);
    glXWaitGL();
    assert_int_equal(x_server_pixel(display, pixmap, 0, 3), 0x00ff00);
    assert_int_equal(x_server_pixel(display, pixmap, 0, 4), 0x0000ff);
    glXDestroyContext(display, context);
}

static void contexts_share_and_read_from_another_pbuffer(void **state)
{
    (void)state;
    GLXFBConfig config = choose(LIST(GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT));
    GLXPbuffer first =
        glXCreatePbuffer(display, config, LIST(GLX_PBUFFER_WIDTH, 5, GLX_PBUFFER_HEIGHT, 7));
    GLXPbuffer second =
        glXCreatePbuffer(display, config, LIST(GLX_PBUFFER_WIDTH, 2, GLX_PBUFFER_HEIGHT, 2));
    unsigned height = 0;
    glXQueryDrawable(display, first, GLX_HEIGHT, &height);
    assert_int_equal(height, 7);
    GLXContext old = glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
    GLXContext core = EXTENSION(glXCreateContextAttribsARB)(
        display, config, old, True,
        LIST(GLX_CONTEXT_MAJOR_VERSION_ARB, 3, GLX_CONTEXT_MINOR_VERSION_ARB, 3));
    assert_true(glXMakeCurrent(display, first, old));
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    fill(0xabcdef);
    assert_true(glXMakeContextCurrent(display, second, first, core));
    assert_non_null(strstr((const char *)glGetString(GL_VERSION), "Core"));
    assert_true(glIsTexture(texture));
    assert_int_equal(read_pixel(GL_FRONT, 4, 6), 0xabcdef);
    glXDestroyContext(display, old);
    glXDestroyContext(display, core);
}

static void a_context_needs_no_config(void **state)
{
    (void)state;
    Window window = open_window(LIST(GLX_RGBA));
    GLXContext context =
        EXTENSION(glXCreateContextAttribsARB)(display, NULL, NULL, True, LIST(GLX_SCREEN, 0));
    int type = 0;
    assert_true(context && glXQueryContext(display, context, GLX_RENDER_TYPE, &type) == Success);
    assert_int_equal(type, (int)GLX_DONT_CARE);
    assert_true(glXMakeCurrent(display, window, context));
    fill(0x654321);
    glFlush();
    assert_int_equal(x_server_pixel(display, window, 0, 0), 0x654321);
    glXDestroyContext(display, context);
}

static void a_copy_takes_the_named_groups(void **state)
{
    (void)state;
    Window window = open_window(LIST(GLX_RGBA));
    GLXContext other =
        glXCreateNewContext(display, choose(LIST(GLX_RED_SIZE, 1)), GLX_RGBA_TYPE, NULL, True);
    glEnable(GL_FOG);
    glEnable(GL_DEPTH_TEST);
    glXCopyContext(display, glXGetCurrentContext(), other, GL_FOG_BIT);
    assert_true(glXMakeCurrent(display, window, other));
    assert_true(glIsEnabled(GL_FOG) && !glIsEnabled(GL_DEPTH_TEST));
    assert_error(glXCopyContext(display, other, other, GL_FOG_BIT), BadAccess);
    glXDestroyContext(display, other);
}

static void *take_context(void *context)
{
    return glXMakeCurrent(display, None, context) ? context : NULL;
}

static void mistakes_are_x_errors(void **state)
{
    (void)state;
    Window window = open_window(LIST(GLX_RGBA));
    GLXContext context = glXGetCurrentContext();
    GLXFBConfig config = choose(LIST(GLX_RED_SIZE, 1));
    const struct {
        int wishes[5], error;
    } refusals[] = {
        {{GLX_CONTEXT_MAJOR_VERSION_ARB, 4}, first_error + GLXBadFBConfig},
        {{GLX_CONTEXT_MAJOR_VERSION_ARB, 2, GLX_CONTEXT_MINOR_VERSION_ARB, 2}, BadMatch},
        {{GLX_CONTEXT_PROFILE_MASK_ARB, 3}, first_error + GLXBadProfileARB},
        {{GLX_CONTEXT_FLAGS_ARB, 0x100}, BadValue},
        {{GLX_WIDTH, 1}, BadValue},
    };
    for (size_t index = 0; index < sizeof refusals / sizeof *refusals; index++)
        assert_error(assert_null(EXTENSION(glXCreateContextAttribsARB)(display, config, NULL, True,
                                                                       refusals[index].wishes)),
                     refusals[index].error);
    assert_error(glXMakeCurrent(display, window + 99, context), first_error + GLXBadDrawable);
    assert_error(glXCreateWindow(display, config, window + 99, NULL), BadWindow);
    assert_error(glXCreatePbuffer(display, config, LIST(GLX_PBUFFER_WIDTH, 1 << 20)), BadAlloc);
    assert_error(EXTENSION(glXSwapIntervalEXT)(display, window, -1), BadValue);
    pthread_t thread;
    pthread_create(&thread, NULL, take_context, context);
    pthread_join(thread, NULL);
    assert_int_equal(last_error, BadAccess);
    last_error = Success;
    fill(0x123456);
    glFlush();
    assert_int_equal(x_server_pixel(display, window, 0, 0), 0x123456);
}

static void a_font_draws_as_the_server_does(void **state)
{
    (void)state;
    Window window = open_window(LIST(GLX_RGBA));
    Font font = XLoadFont(display, "fixed");
    glXUseXFont(font, 'a', 26, 100 + 'a');
    fill(0);
    set_color(0xffffff);
    glRasterPos2f(-1, 0);
    glListBase(100);
    glCallLists(3, GL_BYTE, "jig");
    GC graphics = XCreateGC(display, window, GCFont | GCForeground,
                            &(XGCValues){.font = font, .foreground = 0xffffff});
    XDrawImageString(display, window, graphics, 0, 15, "jig", 3);
    XFreeGC(display, graphics);
    unsigned lit = 0;
    for (int index = 0; index < 18 * 13; index++) {
        int x = index % 18, y = 4 + index / 18;
        uint32_t expected = x_server_pixel(display, window, x, y) == 0xffffff ? 0xffffff : 0;
        assert_int_equal(read_pixel(GL_FRONT, x, 29 - y), expected);
        lit += expected != 0;
    }
    assert_true(lit > 10);
}

static void egl_works_in_the_same_process(void **state)
{
    (void)state;
    Window window = open_window(LIST(GLX_RGBA));
    fill(0x00ffff);
    assert_true(glXMakeCurrent(display, None, NULL));
    EGLDisplay egl = eglGetDisplay(display);
    assert_true(eglInitialize(egl, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    assert_true(eglMakeCurrent(egl, NULL, NULL, eglCreateContext(egl, NULL, NULL, NULL)));
    assert_string_equal(glGetString(GL_RENDERER), "jitpipe");
    assert_true(eglReleaseThread() && eglTerminate(egl));
    assert_int_equal(x_server_pixel(display, window, 0, 0), 0x00ffff);
}

static void draw_on_own_connection(void)
{
    assert_non_null(display = XOpenDisplay(NULL));
    Window window = open_window(LIST(GLX_RGBA, GLX_DOUBLEBUFFER));
    fill(0x00ff00);
    glXSwapBuffers(display, window);
    assert_int_equal(x_server_pixel(display, window, 5, 5), 0x00ff00);
    XDestroyWindow(display, window);
    XCloseDisplay(display);
    assert_int_equal(last_error, Success);
}

static void a_child_draws_on_its_own_connection(void **state)
{
    (void)state;
    Window window = open_window(LIST(GLX_RGBA));
    fill(0xff0000);
    glFlush();
    assert_int_equal(x_server_pixel(display, window, 5, 5), 0xff0000);
    fill(0x0000ff); /* the child inherits this unflushed, and must not show it */
    alarm(120);     /* a connection that both have used hangs */
    assert_true(passes_in_child(draw_on_own_connection));
    assert_int_not_equal(x_server_pixel(display, window, 5, 5), 0x0000ff);
    glFlush();
    assert_int_equal(x_server_pixel(display, window, 5, 5), 0x0000ff);
    alarm(0);
}

static void a_window_may_die_while_it_is_current(void **state)
{
    (void)state;
    Window window = open_window(LIST(GLX_RGBA, GLX_DOUBLEBUFFER));
    GLXFBConfig config = choose(LIST(GLX_DOUBLEBUFFER, True));
    GLXWindow wrapped = glXCreateWindow(display, config, window, NULL);
    assert_error(glXCreateWindow(display, config, window, NULL), BadAlloc);
    XDestroyWindow(display, window);
    fill(0x123456);
    glXSwapBuffers(display, window);
    assert_error(glXDestroyWindow(display, wrapped), first_error + GLXBadWindow);
    assert_int_equal(read_pixel(GL_BACK, 0, 0), 0x123456);
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

static void swap_intervals_are_kept(void **state)
{
    (void)state;
    Window window = open_window(LIST(GLX_RGBA, GLX_DOUBLEBUFFER));
    assert_int_equal(EXTENSION(glXGetSwapIntervalMESA)(), 1);
    EXTENSION(glXSwapIntervalEXT)(display, window, 3);
    assert_int_equal(EXTENSION(glXGetSwapIntervalMESA)(), 3);
    assert_int_equal(EXTENSION(glXSwapIntervalSGI)(0), GLX_BAD_VALUE);
    assert_int_equal(EXTENSION(glXSwapIntervalMESA)(2), Success);
    unsigned interval = 0;
    glXQueryDrawable(display, window, GLX_SWAP_INTERVAL_EXT, &interval);
    assert_int_equal(interval, 2);
    assert_error(EXTENSION(glXSwapIntervalEXT)(display, window + 99, 1), BadWindow);
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, start, stop)

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(configs_are_matched_and_sorted),
        CASE(a_swap_shows_the_back_buffer_at_the_windows_size),
        CASE(the_front_buffer_is_apart_and_shows_at_a_flush),
        CASE(a_single_buffer_shows_at_each_flush),
        CASE(x_and_gl_take_turns_on_a_pixmap),
        CASE(contexts_share_and_read_from_another_pbuffer),
        CASE(a_context_needs_no_config),
        CASE(a_copy_takes_the_named_groups),
        CASE(mistakes_are_x_errors),
        CASE(a_font_draws_as_the_server_does),
        CASE(egl_works_in_the_same_process),
        CASE(a_child_draws_on_its_own_connection),
        CASE(a_window_may_die_while_it_is_current),
        CASE(swap_intervals_are_kept),
        {"a_server_needs_no_glx_extension", a_swap_shows_the_back_buffer_at_the_windows_size, start,
         stop, "no GLX"},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
