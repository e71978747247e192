/*
 * The C preprocessor's macros and conditions, as the DirectX SDK's assembler has them. GLSL's
 * limits are measured with them too.
 */
#pragma once

#include "util/arena.h"
#include "util/array.h"
#include "util/table.h"

enum {
    MAX_TEXT_BYTES = 64 << 20,
    MAX_MACRO_PARAMETERS = 64,
};

typedef ARRAY_OF(char) text_buffer;

struct span {
    const char *start;
    size_t length;
};

struct macro {
    struct span name, *parameters;
    unsigned parameter_count;
    bool takes_arguments, is_expanding;
    const char *body;
};

struct macros {
    struct table by_name; /* by its hash */
    struct arena arena;
    size_t work;                 /* bytes that expansion has gone through */
    bool expands_every_argument; /* used or not, as glslang does */
};

/* Keeps a NUL after the text. */
bool text_append(text_buffer *buffer, const char *text, size_t length);
/* The identifier at `*at`, after any spaces; it may be empty. Moves past it. */
struct span take_identifier(const char **at);

/* These set the error, but not its place. */

/* `text` is what follows #define. */
bool macros_define(struct macros *macros, const char *text);
struct macro *macros_find(const struct macros *macros, struct span name);
void macros_undefine(struct macros *macros, struct span name);
bool macros_expand(struct macros *macros, struct span text, text_buffer *result);
void macros_free(struct macros *macros);

/* `text` is what follows #if. */
bool evaluate_expression(struct macros *macros, const char *text, int64_t *value);
