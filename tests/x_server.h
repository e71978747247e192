/* An X server of the test's own, which DISPLAY names while it runs. */
#pragma once

#include <X11/Xlib.h>
#include <stdbool.h>
#include <stdint.h>

/* NULL on failure. */
Display *x_server_start(bool has_glx, bool shares_memory);
/* 0 on success. */
int x_server_stop(Display *connection);
/* As 0xRRGGBB. Rows count from the top. */
uint32_t x_server_pixel(Display *connection, Drawable drawable, int x, int y);
