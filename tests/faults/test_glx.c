/* GLX. A lack of memory is BadAlloc, a NULL list, or GL_OUT_OF_MEMORY for the current context. */
#include <GL/glx.h>
#include <stdio.h>

#include "window_steps.h"

#define LIST(...) ((int[]){__VA_ARGS__, None})

static int x_error, side = SIDE;
static GLXFBConfig config;
static GLXContext context;
static GLXDrawable drawable;
static Pixmap pixmap;

static int note_error(Display *display, XErrorEvent *event)
{
    (void)display;
    x_error = x_error ? x_error : event->error_code;
    return 0;
}

/* As judge(), with X errors too. */
static enum outcome check(bool is_right)
{
    enum outcome outcome = judge(is_right);
    int error = x_error;
    x_error = Success;
    if (error && error != BadAlloc)
        printf("# X error %d\n", error);
    return !error ? outcome : error == BadAlloc ? REFUSED : WRONG;
}

static enum outcome choose(int is_double, int samples)
{
    int count;
    GLXFBConfig *configs =
        glXChooseFBConfig(connection, 0,
                          LIST(GLX_ALPHA_SIZE, 8, GLX_DEPTH_SIZE, 24, GLX_DOUBLEBUFFER, is_double,
                               GLX_SAMPLES, samples),
                          &count);
    if (!configs)
        return REFUSED;
    config = configs[0];
    XFree(configs);
    context = glXCreateNewContext(connection, config, GLX_RGBA_TYPE, NULL, True);
    return check(context);
}

static enum outcome use_two_buffers(void)
{
    return choose(True, 0);
}

static enum outcome use_four_samples(void)
{
    return choose(True, 4);
}

/* As old programs do. The default visual stands for a config with two buffers. */
static enum outcome use_plain_window(void)
{
    XVisualInfo visual = {.visualid = XVisualIDFromVisual(DefaultVisual(connection, 0))};
    context = glXCreateContext(connection, &visual, NULL, True);
    drawable = window;
    return check(context);
}

static enum outcome create_window(void)
{
    drawable = glXCreateWindow(connection, config, window, NULL);
    return check(drawable);
}

static enum outcome create_pbuffer(void)
{
    drawable = glXCreatePbuffer(connection, config,
                                LIST(GLX_PBUFFER_WIDTH, SIDE, GLX_PBUFFER_HEIGHT, SIDE));
    return check(drawable);
}

static enum outcome create_pixmap(void)
{
    pixmap = XCreatePixmap(connection, window, SIDE, SIDE, 24);
    GC graphics = XCreateGC(connection, pixmap, GCForeground, &(XGCValues){.foreground = 0x336699});
    XFillRectangle(connection, pixmap, graphics, 0, 0, SIDE, SIDE);
    XFreeGC(connection, graphics);
    drawable = glXCreatePixmap(connection, config, pixmap, NULL);
    return check(drawable);
}

static enum outcome make_current(void)
{
    glXMakeCurrent(connection, None, NULL);
    return check(glXMakeCurrent(connection, drawable, context));
}

static enum outcome paint_and_swap(void)
{
    glViewport(0, 0, side, SIDE);
    glClear(GL_COLOR_BUFFER_BIT);
    paint();
    glXSwapBuffers(connection, drawable);
    return check(shows_the_picture(window, side - 1));
}

static enum outcome widen(void)
{
    side = 2 * SIDE;
    return widen_window();
}

static enum outcome paint_front(void)
{
    glDrawBuffer(GL_FRONT);
    paint();
    glXWaitGL();
    return check(shows_the_picture(window, 0));
}

/* Without alpha, which X does not keep. */
static enum outcome read_front(void)
{
    GLubyte seen[4] = {0};
    glReadBuffer(GL_FRONT);
    glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, seen);
    return check(seen[0] == 0x33 && seen[1] == 0x66 && seen[2] == 0x99);
}

static enum outcome paint_and_release(void)
{
    glXMakeCurrent(connection, drawable, context);
    paint();
    glFinish();
    enum outcome outcome = check(true);
    glXMakeCurrent(connection, None, NULL);
    return outcome;
}

static enum outcome swap(void)
{
    glXSwapBuffers(connection, drawable);
    return check(true);
}

static enum outcome draw_on_pixmap(void)
{
    glDrawBuffer(GL_FRONT);
    glClear(GL_COLOR_BUFFER_BIT);
    glXWaitX();
    paint();
    glXWaitGL();
    return check(shows_the_picture(pixmap, 0));
}

static enum outcome write_text(void)
{
    glXUseXFont(XLoadFont(connection, "fixed"), 'H', 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glColor4fv(color);
    glRasterPos2f(-1, -1);
    glCallList(1);
    GLubyte seen[SIDE] = {0}, any = 0;
    glReadPixels(0, 0, SIDE, 1, GL_RED, GL_UNSIGNED_BYTE, seen);
    for (int x = 0; x < SIDE; x++)
        any |= seen[x];
    return check(any == 0x33);
}

static enum outcome close_display(void)
{
    glXDestroyContext(connection, context);
    XCloseDisplay(connection);
    return check(true);
}

int main(int count, char **words)
{
    static const struct scene scenes[] = {
        {"plain_window",
         {open_window, use_plain_window, make_current, paint_and_swap, read_front, paint_front,
          write_text, close_display}},
        {"resized_window",
         {open_window, use_four_samples, create_window, make_current, widen, paint_and_swap,
          close_display}},
        {"pbuffer",
         {open_window, use_two_buffers, create_pbuffer, paint_and_release, swap, make_current,
          read_front, close_display}},
        {"pixmap",
         {open_window, use_two_buffers, create_pixmap, make_current, read_front, draw_on_pixmap,
          close_display}},
    };
    XSetErrorHandler(note_error);
    return replay_with_server(count, words, scenes, sizeof scenes / sizeof *scenes);
}
