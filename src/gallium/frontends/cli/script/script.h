/* A .shader_test file, parsed whole. A place in it is a pointer into its text. */
#pragma once

#include <jitpipe/format.h>
#include <jitpipe/shader.h>

#include "util/array.h"

enum {
    MAX_STEP_VALUES = 12
};

struct span {
    const char *start;
    size_t length;
};

/* What stood for one placeholder of a command's syntax. */
struct value {
    struct span word;
    float real;
    int64_t integer; /* also the number, from 0, of a choice */
};

/* One line of [require] or [test]. */
struct step {
    const struct command *command;
    const char *place;
    struct value values[MAX_STEP_VALUES];
};

typedef ARRAY_OF(struct step) step_list;

struct script_shader {
    const char *header; /* NULL if the stage has no section */
    struct span code;
    struct span path; /* in place of the code */
};

struct script {
    const char *path;
    char *text;
    struct script_shader shaders[PIPE_STAGE_COUNT];
    step_list requirements, steps;
    bool has_test_section;

    /* What the requirements ask for. */
    uint32_t width, height;
    enum pipe_format color_format, depth_format;
    const char *target_place; /* the last line that changed these */
};

/* Fills a zeroed struct, which needs script_free() even after a failure. `path` is not copied. */
bool script_load(struct script *script, const char *path);
void script_free(struct script *script);

unsigned script_line_number(const struct script *script, const char *place);
/* Gives the current error this place, unless it has one. */
void script_place_error(const struct script *script, const char *place);

#define script_fail(script, place, ...)                                                            \
    (error_set(PIPE_ERROR_INVALID, __VA_ARGS__), script_place_error(script, place), false)

/* The arguments of "%.*s" that quote a span, cut to suit a message. */
#define QUOTE(span) (int)MIN((span).length, 60), (span).start

/* False, with a placed error that calls the value `name`, if an integer is outside the range. */
bool script_check_range(const struct script *script, const struct value *value, const char *name,
                        int64_t lowest, int64_t highest);
void values_to_floats(const struct value *values, unsigned count, float *floats);
