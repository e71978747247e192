#include "window_steps.h"

#include <dlfcn.h>
#include <stdlib.h>

#include "x_server.h"

Display *connection;
Window window;

int replay_with_server(int word_count, char **words, const struct scene *scenes, size_t count)
{
    /* Loaded once for all replays, and at one address for their reports. */
    Display *first =
        word_count > 1 && dlopen(words[1], RTLD_NOW) ? x_server_start(false, true) : NULL;
    if (!first)
        return EXIT_FAILURE;
    int status = replay_scenes(scenes, count, words[2]);
    return x_server_stop(first) || status;
}

enum outcome open_window(void)
{
    if (!(connection = XOpenDisplay(NULL)))
        return WRONG;
    window =
        XCreateSimpleWindow(connection, DefaultRootWindow(connection), 0, 0, SIDE, SIDE, 0, 0, 0);
    XMapWindow(connection, window);
    XSync(connection, False);
    return RIGHT;
}

enum outcome widen_window(void)
{
    XResizeWindow(connection, window, 2 * SIDE, SIDE);
    XSync(connection, False);
    return RIGHT;
}

bool shows_the_picture(Drawable drawable, int x)
{
    bool shows = x_server_pixel(connection, drawable, x, 0) == 0x336699;
    GC black = XCreateGC(connection, drawable, 0, NULL);
    XDrawPoint(connection, drawable, black, x, 0);
    XFreeGC(connection, black);
    XSync(connection, False);
    return shows;
}
