/* What the parts of the compatibility profile give each other, and the rest of OpenGL. */
#pragma once

#include "frontends/gl/drawing.h"

/* state.c */

void legacy_reset(struct gl_context *gl);
void legacy_destroy(struct gl_context *gl);
/* glGet*(). False, with no error, for other names. */
bool legacy_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer);
/* Whether glClampColor()'s setting clamps, with the draw framebuffer as it was last bound. */
bool clamp_applies(const struct gl_context *gl, GLenum setting);
struct gl_answer answer_floats(const GLfloat *values, unsigned count, bool is_normalized);
/* The active unit, if it has texture coordinates; else -1, with an error. */
int coordinate_unit(struct gl_context *gl);

/* matrices.c */

const struct matrix *matrix_get(struct gl_context *gl, enum fixed_matrix which, bool inverse);
bool matrices_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer);

/* lighting.c */

bool material_is_tracked(const struct gl_context *gl, unsigned face, enum fixed_property property);
const GLfloat *material_get(const struct gl_context *gl, unsigned face,
                            enum fixed_property property);
/* Before tracking changes: what follows the current colour keeps it. */
void material_settle(struct gl_context *gl);

/* immediate.c. These execute; api_Begin(), api_End() and attribute_submit() also record. */

void immediate_begin(struct gl_context *gl, GLenum mode);
void immediate_end(struct gl_context *gl);
/* Slot 0 ends a vertex. */
void attribute_store(struct gl_context *gl, unsigned slot, enum pipe_format format,
                     union pipe_color value);
void attribute_submit(struct gl_context *gl, unsigned slot, enum pipe_format format,
                      union pipe_color value);
/* Draws what has been gathered. Needs the lock. */
void immediate_flush(struct gl_context *gl);

/* batch_draw.c */

/* Draws whole runs, whose vertices are at `place`. */
void batch_draw(struct gl_context *gl, const struct vertex_batch *batch,
                struct pipe_vertex_buffer place);

/* arrays.c */

/* The flag of glEnableClientState(); NULL for another name. */
bool *client_switch_find(struct gl_context *gl, GLenum name);
bool arrays_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer);
bool arrays_find_pointer(struct gl_context *gl, GLenum name, void **pointer);
/* Gives a draw to the open list, vertex by vertex. `indices` may be NULL. */
void arrays_record(struct gl_context *gl, GLenum mode, const struct pipe_draw_info *info,
                   const void *indices);

/* keys.c: the context's own stage for the current state; NULL with an error. */

struct gl_stage *fixed_vertex_stage(struct gl_context *gl, const struct gl_stage *next);
struct gl_stage *fixed_pixel_stage(struct gl_context *gl);
void fixed_stages_free(struct gl_context *gl);

/* attribute_stack.c */

void attribute_stacks_free(struct gl_context *gl);
