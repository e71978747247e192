#include "x_server.h"

#include <X11/Xutil.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

static pid_t server;

Display *x_server_start(bool has_glx, bool shares_memory)
{
    int ends[2];
    if (pipe(ends) != 0 || (server = fork()) < 0)
        return NULL;
    if (!server) {
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        dup2(ends[1], STDOUT_FILENO);
        /* The server would load jitpipe too, which it cannot if that has a sanitizer. */
        unsetenv("__GLX_VENDOR_LIBRARY_NAME");
        unsetenv("__EGL_VENDOR_LIBRARY_FILENAMES");
        execlp("Xvfb", "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "320x240x24",
               has_glx ? "+extension" : "-extension", "GLX",
               shares_memory ? "+extension" : "-extension", "MIT-SHM", NULL);
        _exit(127);
    }
    close(ends[1]);
    char name[16] = ":";
    FILE *announcement = fdopen(ends[0], "r");
    bool started = fgets(name + 1, sizeof name - 1, announcement);
    fclose(announcement);
    name[strcspn(name, "\n")] = '\0';
    setenv("DISPLAY", name, true);
    return started ? XOpenDisplay(name) : NULL;
}

int x_server_stop(Display *connection)
{
    unsetenv("DISPLAY");
    XCloseDisplay(connection);
    kill(server, SIGTERM);
    return waitpid(server, NULL, 0) != server;
}

uint32_t x_server_pixel(Display *connection, Drawable drawable, int x, int y)
{
    XImage *image = XGetImage(connection, drawable, x, y, 1, 1, AllPlanes, ZPixmap);
    uint32_t pixel = XGetPixel(image, 0, 0) & 0xffffff;
    XDestroyImage(image);
    return pixel;
}
