/* The lock, X errors, and what is kept for each screen until its display closes. */
#include "frontends/glx/glx.h"

#include <X11/Xlibint.h>
#include <pthread.h>

#include "util/error.h"
#include "winsys/x11.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct glx_screen *screens;

static void take_lock(void)
{
    pthread_mutex_lock(&lock);
}

static void drop_lock(void)
{
    pthread_mutex_unlock(&lock);
}

/* The current context must not show anything through the parent's connection. */
static void start_child(void)
{
    glx_drop_current_drawables();
    drop_lock();
}

__attribute__((constructor)) static void lock_during_fork(void)
{
    pthread_atfork(take_lock, drop_lock, start_child);
}

bool glx_lock(void)
{
    take_lock();
    return true;
}

void glx_unlock(const bool *locked)
{
    (void)locked;
    drop_lock();
}

bool glx_report(Display *display, int request, int error, XID resource)
{
    if (error == Success)
        return true;
    int opcode = 0, first_event, first_error = 0;
    /* This round trip also gives the error a serial number that belongs to the failed call. */
    bool has_glx =
        XQueryExtension(display, GLX_EXTENSION_NAME, &opcode, &first_event, &first_error);
    if (error >= GLX_OWN_ERROR)
        error = has_glx ? error - GLX_OWN_ERROR + first_error : BadValue;
    LockDisplay(display);
    xError event = {.type = X_Error,
                    .errorCode = error,
                    .sequenceNumber = display->request,
                    .resourceID = resource,
                    .minorCode = request,
                    .majorCode = opcode};
    _XError(display, &event);
    UnlockDisplay(display);
    return false;
}

static int close_display(Display *display, XExtCodes *codes)
{
    (void)codes;
    const struct glx_context *context = glx_current_context();
    if (context && context->display == display)
        glXMakeCurrent(display, None, NULL);
    GLX_LOCK();
    glx_remove_drawables(display);
    for (struct glx_screen **link = &screens, *screen; (screen = *link);) {
        if (screen->display != display) {
            link = &screen->next;
            continue;
        }
        *link = screen->next;
        x11_display_destroy(screen->x11);
        free(screen);
    }
    return 0;
}

/* If there is none yet, adds `new`, which may be NULL. */
static struct glx_screen *look_up(Display *display, int number, struct glx_screen *new)
{
    GLX_LOCK();
    struct glx_screen **link = &screens;
    while (*link && ((*link)->display != display || (*link)->number != number))
        link = &(*link)->next;
    return *link = *link ? *link : new;
}

struct glx_screen *glx_find_screen(Display *display, int number)
{
    struct glx_screen *screen = look_up(display, number, NULL), *found = NULL;
    if (screen || number < 0 || !(screen = allocate(1, sizeof *screen)))
        return screen;
    *screen = (struct glx_screen){display, number, .x11 = x11_display_from_xlib(display, number)};
    const XExtCodes *codes = screen->x11 ? XAddExtension(display) : NULL;
    if (codes) {
        XESetCloseDisplay(display, codes->extension, close_display);
        glx_list_configs(screen);
        found = look_up(display, number, screen);
    }
    if (found != screen) {
        x11_display_destroy(screen->x11);
        free(screen);
    }
    return found;
}
