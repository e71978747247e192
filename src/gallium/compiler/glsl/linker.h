/* What the parts of glsl_link() share. */
#pragma once

#include <setjmp.h>

#include "compiler/glsl/compile.h"
#include "compiler/spirv/spirv.h"

/* A part of a variable that is no struct and no array of structs or arrays. */
struct glsl_leaf {
    const char *name;
    const struct spirv_variable *variable;
    const struct spirv_type *type;
    uint32_t word, std140_offset;
    unsigned qualifiers; /* with those of what holds it */
    bool used;
};

typedef ARRAY_OF(struct glsl_leaf) glsl_leaves;

enum glsl_port_kind {
    GLSL_PORT_LOCATION,
    GLSL_PORT_SYSTEM_VALUE,
};

/* Joins one word of a variable to the pipeline. */
struct glsl_port {
    const struct spirv_variable *variable;
    uint32_t word;
    enum glsl_port_kind kind;
    uint32_t where; /* an ir_location or ir_system_value */
    uint8_t vertex, interpolation;
};

struct glsl_linked_stage {
    enum pipe_stage stage;
    struct spirv_module module;
    struct table by_name; /* its global variables, for glsl_find() */
    ARRAY_OF(struct glsl_port) inputs, outputs;
    struct spirv_sampler samplers[GLSL_MAX_SAMPLERS];
    struct fixed_parameters *parameters;
    unsigned generic_words;                /* output locations given out so far */
    unsigned smooth_colors;                /* of all its shaders */
    uint8_t color_modes[GLSL_COLOR_NAMES]; /* 1 + the ir_interpolation of each that it uses */
};

struct glsl_linker {
    const struct glsl_link_request *request;
    struct glsl_program *program;
    struct glsl_linked_stage stages[PIPE_STAGE_COUNT];
    unsigned version; /* the highest */
    glsl_leaves leaves;
    struct arena arena;
    glsl_log *log;
    jmp_buf failure; /* everything is owned by the linker or the program, so failure can jump */
    bool succeeded;
};

extern const char *const glsl_stage_names[PIPE_STAGE_COUNT];

_Noreturn void glsl_fail(struct glsl_linker *linker, const char *format, ...) PRINTF_LIKE(2);
/* Fails with the thread's error unless `succeeded`. */
void glsl_require(struct glsl_linker *linker, bool succeeded);
void glsl_require_compatibility(struct glsl_linker *linker, const char *name);
/* Text that lasts as long as the linker, and text for free(). */
const char *glsl_format(struct glsl_linker *linker, const char *format, ...) PRINTF_LIKE(2);
char *glsl_keep(struct glsl_linker *linker, const char *text);

static inline bool glsl_is_built_in(const char *name)
{
    return !strncmp(name, "gl_", 3);
}

/* The name by which stages share it: a block's own, not that of its instance. */
const char *glsl_interface_name(const struct spirv_variable *variable);
void glsl_index_variables(struct glsl_linker *linker, struct glsl_linked_stage *stage);
struct spirv_variable *glsl_find(const struct glsl_linked_stage *stage,
                                 SpvStorageClass storage_class, const struct spirv_variable *like);
/* Members must agree in their names and in `qualifiers`. */
bool glsl_types_match(const struct spirv_type *a, const struct spirv_type *b, unsigned qualifiers);
/* Fills linker->leaves. `type` is the variable's, or that of one element of it. */
void glsl_flatten(struct glsl_linker *linker, const struct spirv_variable *variable,
                  const struct spirv_type *type, const char *name);
/* The same for an input or output, named as transform feedback names it. */
void glsl_flatten_varying(struct glsl_linker *linker, const struct spirv_variable *variable,
                          const struct spirv_type *type);
uint32_t glsl_gl_type(const struct spirv_type *type);
struct glsl_variable *glsl_reflect(struct glsl_linker *linker, glsl_variables *list,
                                   const char *name, const struct spirv_type *type);

void glsl_add_input(struct glsl_linker *linker, struct glsl_linked_stage *stage,
                    struct glsl_port port);
void glsl_add_output(struct glsl_linker *linker, struct glsl_linked_stage *stage,
                     const struct spirv_variable *variable, uint32_t word, ir_location location);
/* The GENERIC location of an output's word, which is given one if it has none. */
ir_location glsl_export(struct glsl_linker *linker, struct glsl_linked_stage *stage,
                        const struct spirv_variable *variable, uint32_t word);
/* Without the array of vertices that a geometry shader's input has. */
const struct spirv_type *glsl_vertex_type(const struct glsl_linked_stage *stage,
                                          const struct spirv_variable *variable);

unsigned glsl_interpolation(unsigned qualifiers);
/* One word of a built-in uniform, at `index` + `displacement` bytes. */
ir_value glsl_read_state(struct fixed_builder fixed, const struct spirv_variable *variable,
                         ir_value index, uint32_t displacement);

void glsl_link_state(struct glsl_linker *linker, struct spirv_variable *variable);
void glsl_link_uniforms(struct glsl_linker *linker);
void glsl_link_attributes(struct glsl_linker *linker);
void glsl_link_colors(struct glsl_linker *linker);
void glsl_link_built_ins(struct glsl_linker *linker, struct glsl_linked_stage *stage);
/* `producer` is the last stage before the rasterizer, or NULL. */
void glsl_check_color_modes(struct glsl_linker *linker, const struct glsl_linked_stage *producer);
void glsl_link_varyings(struct glsl_linker *linker, struct glsl_linked_stage *producer,
                        struct glsl_linked_stage *consumer);
void glsl_link_captures(struct glsl_linker *linker, struct glsl_linked_stage *stage);
void glsl_lower_stage(struct glsl_linker *linker, struct glsl_linked_stage *stage);
