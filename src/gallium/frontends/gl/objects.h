/* Named, counted objects. A name and each binding own one reference. */
#pragma once

#include "frontends/gl/entry_points.h"
#include "util/array.h"

/* The first member of every object. */
struct gl_object {
    GLuint name;
    unsigned references;
    char *label;
    void (*destroy)(struct gl_context *gl, struct gl_object *object); /* frees what it owns */
};

struct gl_name {
    GLuint name;
    struct gl_object *object; /* NULL if the name is only reserved */
};

typedef ARRAY_OF(struct gl_name) gl_names; /* in order */

/* For glGen*: checks `count`. False with an error. */
bool names_generate(struct gl_context *gl, gl_names *names, GLsizei count, GLuint *result);
bool names_is_reserved(const gl_names *names, GLuint name);
/* Whether glBind*() may create an object of this name. Records the error. */
bool names_check_generated(struct gl_context *gl, const gl_names *names, GLuint name);
/* NULL if there is no object of that name. */
void *names_find(const gl_names *names, GLuint name);
/* Zeroed, with one reference, which is the name's unless `names` is NULL. Records failure. */
void *object_create(struct gl_context *gl, gl_names *names, GLuint name, size_t size,
                    void (*destroy)(struct gl_context *gl, struct gl_object *object));
/* The same, under a name that is not in use. */
void *object_create_named(struct gl_context *gl, gl_names *names, size_t size,
                          void (*destroy)(struct gl_context *gl, struct gl_object *object));
/* Gives the name to the object, or only reserves it, and releases what had it. Records failure. */
bool names_put(struct gl_context *gl, gl_names *names, GLuint name, void *object);
/* For glDelete*: checks `count`, calls `unbind` (may be NULL) on each, and frees the names. */
void names_delete(struct gl_context *gl, gl_names *names, GLsizei count, const GLuint *list,
                  void (*unbind)(struct gl_context *gl, void *object));
void names_free(struct gl_context *gl, gl_names *names);

/* 0 for NULL. */
static inline GLuint object_name(const void *object)
{
    return object ? ((const struct gl_object *)object)->name : 0;
}

/* `slot` points to a pointer to an object, and comes to own `object`. Either object may be NULL. */
void object_assign(struct gl_context *gl, void *slot, void *object);
void object_release(struct gl_context *gl, void *object);
