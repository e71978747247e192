/* Shows pictures in X11 windows: through MIT-SHM where the server can, or else over the socket. */
#pragma once

#include "util/basics.h"

struct x11_display;
struct x11_window;

/* Each gives NULL, with the error set, on failure. A negative screen is the default one. */
struct x11_display *x11_display_connect(int screen);
struct x11_display *x11_display_from_xlib(void *xlib_display, int screen);
struct x11_display *x11_display_from_xcb(void *connection, int screen);
void x11_display_destroy(struct x11_display *display);
/*
 * Whether the program has called XCloseDisplay(). The display's windows are then gone, and it
 * cannot be asked about visuals or for ids.
 */
bool x11_display_is_closed(const struct x11_display *display);
/* A true-colour visual that windows may have. */
uint32_t x11_display_visual(const struct x11_display *display);
/* 0 if it is no window. */
uint32_t x11_display_visual_of(const struct x11_display *display, uint32_t window);
bool x11_display_can_show(const struct x11_display *display, uint32_t visual);
uint32_t x11_display_new_id(struct x11_display *display);
/* Waits until the server has done all that was asked of it. */
void x11_display_synchronize(struct x11_display *display);

/*
 * The status is PIPE_ERROR_INVALID for no window, and PIPE_ERROR_UNSUPPORTED for a bad visual. In a
 * child of fork(), a display from x11_display_connect() first connects anew.
 */
struct x11_window *x11_window_create(struct x11_display *display, uint32_t id);
struct x11_window *x11_window_from_pixmap(struct x11_display *display, uint32_t id);
/* May be given NULL, or a window from before a fork. */
void x11_window_destroy(struct x11_window *window);
/* False if the window is gone. Also waits until the server has read the last picture. */
bool x11_window_measure(struct x11_window *window, uint32_t *width, uint32_t *height);
/* Room for the next picture, as packed B8G8R8A8 rows from the top. Measure the window first. */
uint8_t *x11_window_picture(struct x11_window *window, uint32_t width, uint32_t height);
/* Makes the picture that which the server holds. */
bool x11_window_fetch(struct x11_window *window, uint32_t width, uint32_t height);
void x11_window_present(struct x11_window *window);
