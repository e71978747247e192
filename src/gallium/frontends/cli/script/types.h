/* What may stand for a placeholder of a command's syntax. */
#pragma once

#include "frontends/cli/script/script.h"

enum value_kind {
    VALUE_REAL,
    VALUE_FRACTION, /* a real number from 0 to 1 */
    VALUE_INTEGER,
    VALUE_CHOICE,
    VALUE_WORD,
    VALUE_FORMAT,
    VALUE_PATH,
    VALUE_LIST, /* numbers, to the end of the line and on the lines after it */
};

struct value_type {
    const char *name;
    enum value_kind kind;
    int64_t lowest, highest; /* of an integer */
    const char *choices;     /* in the order of the enum that they stand for */
};

enum {
    BUFFER_COUNT = 32,
    MESH_COUNT = 32,
    QUERY_COUNT = 32,
};

/* In the order of the type `switch`. */
enum state_switch {
    SWITCH_DEPTH_TEST,
    SWITCH_STENCIL_TEST,
    SWITCH_SCISSOR_TEST,
    SWITCH_CULL_FACE,
    SWITCH_LOGIC_OP,
    SWITCH_DEPTH_CLAMP,
    SWITCH_DISCARD,
    SWITCH_RESTART,
    SWITCH_PROGRAM_POINT_SIZE,
    SWITCH_OFFSET_FILL, /* these three in the order of enum pipe_fill */
    SWITCH_OFFSET_LINE,
    SWITCH_OFFSET_POINT,
    SWITCH_MULTISAMPLE,
    SWITCH_ALPHA_TO_COVERAGE,
    SWITCH_ALPHA_TO_ONE,
    SWITCH_SAMPLE_SHADING,
    SWITCH_SEAMLESS_CUBES,
    SWITCH_INTEGER_CENTERS,
    SWITCH_BOTTOM_EDGE_RULE,
    SWITCH_SYMMETRIC_DEPTH,
    SWITCH_DEPTH_PAST_VIEWPORT,
    SWITCH_ABSOLUTE_OFFSET,
    SWITCH_LINE_LAST_PIXEL,
    SWITCH_SPRITE_FLIP,
};

/* In the order of the type `face`. */
enum face {
    FACE_FRONT,
    FACE_BACK,
    FACE_BOTH,
};

/* A face that is left out means both. */
static inline bool value_names_face(const struct value *value, enum face face)
{
    return value_or(value, FACE_BOTH) == FACE_BOTH || value->integer == face;
}

/* Ends in zeros. */
extern const struct value_type value_types[];

/* A name that is no type's means a real number. */
const struct value_type *value_type_find(struct span name);

/* Reads a value if the next word is of this kind. In any case, it sets the value's word. */
bool value_take(const struct value_type *type, const char **cursor, struct value *value);
/* Whether a value that was read is one that the type allows. Errors call it `name`. */
bool value_check(const struct script *script, const struct value_type *type, struct span name,
                 const struct value *value);
/* Such as "a whole number". */
void value_type_describe(const struct value_type *type, char *text, size_t size);
