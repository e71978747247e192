/* Runs a few instructions in any profile, through the public API, and looks at r0. */
#pragma once

#include "driver/canvas.h"

enum {
    SNIPPET_CONSTANTS = 8,
    SNIPPET_BYTES = 4096,
};

/* NULL ends each list. */
extern const char *const old_vertex_profiles[], *const old_pixel_profiles[], *const new_profiles[];

/*
 * A whole shader around the body. From model 4 it declares cb0 and r0 to r7, and `cN` in the body
 * stands for cb0[N]. What follows a `@` in the body goes after the main routine.
 */
void snippet_text(char text[SNIPPET_BYTES], const char *profile, const char *body);

/* On a canvas of any size. */
void snippet_bind(const struct canvas *canvas, const char *profile, const char *body);
void snippet_constants(const struct canvas *canvas, unsigned slot, const void *data, size_t size);
union pipe_color snippet_draw(struct canvas *canvas);

/* The shader is refused, with these words, at this line and column. */
void assert_shader_refused(const char *text, const char *words, unsigned line, unsigned column);
void assert_snippet_refused(const char *profile, const char *body, const char *words);
