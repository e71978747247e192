/* What the scenes of EGL and GLX share: a window on an X server of the test's own. */
#pragma once

#include <X11/Xlib.h>

#include "gl_steps.h"

extern Display *connection;
extern Window window;

/* Is main(). The arguments are the path of the vendor library, and maybe the name of a scene. */
int replay_with_server(int word_count, char **words, const struct scene *scenes, size_t count);

/* Connects, and shows a black window of SIDE x SIDE. */
enum outcome open_window(void);
/* Makes it twice as wide. */
enum outcome widen_window(void);
/* Whether the drawable's pixel at (x, 0) is the picture's. It then makes that pixel black. */
bool shows_the_picture(Drawable drawable, int x);
