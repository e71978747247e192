/* A .shader_test file, parsed whole. */
#pragma once

#include <jitpipe/shader.h>
#include <jitpipe/state.h>

#include "frontends/cli/source.h"
#include "util/array.h"

enum {
    MAX_STEP_VALUES = 24
};

/* What stood for one placeholder of a command's syntax. It is all zeros if it was left out. */
struct value {
    struct span word;
    double number;   /* a float, unless it was written as an integer */
    int64_t integer; /* also a format, the length of a list, and the number, from 0, of a choice */
};

/* One command of [require] or [test]. */
struct step {
    const struct command *command;
    const char *place;
    struct value values[MAX_STEP_VALUES];
};

typedef ARRAY_OF(struct step) step_list;
typedef ARRAY_OF(uint8_t) byte_list;

struct script_shader {
    enum pipe_stage stage;
    const char *header;
    struct span name;
    struct span code;
    struct span path; /* in place of the code */
};

struct vertex_data {
    const char *header; /* NULL if there is no such section */
    struct pipe_vertex_element elements[PIPE_MAX_VERTEX_ELEMENTS];
    uint32_t stride;
    byte_list bytes;
};

struct script {
    struct source source;
    ARRAY_OF(struct script_shader) shaders;
    struct vertex_data vertex_data;
    step_list requirements, steps;
    bool has_test_section;

    /* What the requirements ask for. */
    uint32_t width, height, layers, samples, target_count;
    enum pipe_format color_format, depth_format;
    const char *target_place; /* the last line that changed these */

    /* Whether a step so far chose other targets, which only running it can check. */
    bool changes_targets;
};

/*
 * Each fills a zeroed struct, which needs script_free() even after a failure. `path` is not copied.
 * Parsing opens no file: those that a script names are read when it runs.
 */
bool script_parse(struct script *script, const char *path, const void *bytes, size_t size);
bool script_load(struct script *script, const char *path);
void script_free(struct script *script);

/* NULL if there is none. */
const struct script_shader *script_find_shader(const struct script *script, enum pipe_stage stage,
                                               struct span name);

/* A file that a script names. */
struct named_file {
    char *path, *bytes;
    size_t size;
};

/* The path is relative to the script. The result always needs named_file_free(). */
bool named_file_read(struct named_file *file, const struct script *script, struct span path);
void named_file_free(struct named_file *file);

#define script_fail(script, place, ...) source_fail(&(script)->source, place, __VA_ARGS__)

/* False, with a placed error that calls the value `name`, if an integer is outside the range. */
bool script_check_range(const struct script *script, const struct value *value, const char *name,
                        int64_t lowest, int64_t highest);
void values_to_floats(const struct value *values, unsigned count, float *floats);

static inline bool value_is_given(const struct value *value)
{
    return value->word.start != NULL;
}

static inline int64_t value_or(const struct value *value, int64_t otherwise)
{
    return value_is_given(value) ? value->integer : otherwise;
}
