/* Display lists, as the generated entry points and immediate mode record into them. */
#pragma once

#include "frontends/gl/legacy/batch.h"
#include "frontends/gl/objects.h"
#include "util/arena.h"

struct list_command {
    const char *name;
    unsigned flags; /* as for gl_admit() */
    void (*replay)(struct gl_context *gl, const void *arguments);
    void (*release)(void *arguments); /* may be NULL */
};

struct list_node {
    const struct list_command *command;
    void *arguments;
};

struct gl_list {
    struct gl_object object;
    struct arena arena;
    ARRAY_OF(struct list_node) nodes;
};

struct gl_lists {
    struct gl_list *open; /* NULL unless one is being compiled */
    bool only_compiles, lacks_memory;
    unsigned nesting;

    /* The vertices and values that have come since the last other command */
    struct vertex_batch batch;
    struct current_values current;
    uint32_t first_vertices[VALUE_SLOT_COUNT]; /* from which each slot has the list's own value */
    bool is_in_run, has_news;
};

/* Copies the arguments. False, with an error, if that or a copy before it lacked memory. */
bool list_record(struct gl_context *gl, const struct list_command *command, const void *arguments,
                 size_t size);
/* In place of a command that came between glBegin() and glEnd(), and will do so at each call. */
void list_record_refusal(struct gl_context *gl);
/* These copy what an argument points to, and give NULL for NULL or for a size below 1. */
void *list_copy(struct gl_context *gl, const void *bytes, int64_t size);
/* The same, from the unpack buffer if there is one. */
void *list_copy_unpacked(struct gl_context *gl, const void *pointer, int64_t size);
/* Tightly packed, as a command with CALL_UNPACKS reads it when it is replayed. */
void *list_copy_pixels(struct gl_context *gl, unsigned dimensions, struct pipe_box box,
                       GLenum format, GLenum type, const void *pointer);
/* The bytes of one name for glCallLists(); 0 for a bad type. */
int64_t list_name_size(GLenum type);
bool target_is_proxy(GLenum target);

/* list_vertices.c */

void list_record_begin(struct gl_context *gl, GLenum mode);
void list_record_end(struct gl_context *gl);
void list_record_attribute(struct gl_context *gl, unsigned slot, enum pipe_format format,
                           union pipe_color value);
/* Makes a node of the vertices and values that are waiting. */
void list_close_batch(struct gl_context *gl);
/* The same for a draw from arrays, which may not be replayed after glBegin(). */
void list_close_draw(struct gl_context *gl);
