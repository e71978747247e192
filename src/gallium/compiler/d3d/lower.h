/* The state of one program's translation to IR, and the parts that share it. */
#pragma once

#include "compiler/d3d/d3d.h"
#include "compiler/d3d/program.h"
#include "compiler/ir/arithmetic.h"
#include "compiler/ir/shader.h"

enum {
    MAX_PORTS = 32, /* input or output registers */
    MAX_STREAMS = 4,
    MAX_RESOURCES = 128,
    MAX_BUFFERS = 15,
    MAX_CONSTRUCTS = 100, /* open at once, through all calls; each takes two levels of the IR's */
};

/* One component of an input or output register. */
struct port {
    bool declared;
    uint8_t system_value;  /* enum d3d_system_value */
    uint8_t interpolation; /* enum ir_interpolation */
    ir_location location;
};

/* The register of a def, defi or defb. */
struct definition {
    bool exists;
    uint32_t words[4];
};

enum {
    MAX_COMPARED_DEFINITIONS = 16 /* more are looked up in a table */
};

/* The def registers as an index finds them. It is filled at the first such read. */
struct indexed_definitions {
    bool is_filled;
    uint32_t count, numbers[MAX_COMPARED_DEFINITIONS];
    uint32_t table, table_rows; /* from the first def to the last, by column: x, y, z, w, exists */
};

struct indexable {
    ir_variable variable;
    uint32_t length;
};

struct construct {
    const struct d3d_instruction *opener; /* NULL for a subroutine */
    ir_label exit, next_iteration;
    bool has_next_iteration;
    ir_variable remaining, counter; /* of a counted loop */
    ir_value step;
    ir_value selector, entered; /* of a switch */
    bool has_open_case;
};

/* An event of a trace is the instruction's index times TRACE_KINDS, plus one of these. */
enum {
    TRACE_WRITE, /* plus four times the destination's position, plus the component */
    TRACE_STEP = 8,
    TRACE_END,
    TRACE_KINDS,
};

struct write {
    const struct d3d_instruction *instruction;
    struct d3d_operand operand;
    unsigned position;
    ir_value values[4];
};

struct lowering {
    const struct d3d_program *program;
    const struct d3d_instruction *instruction;
    struct ir_builder *builder;
    struct ir_shader *shader;
    bool failed; /* the error is set */
    size_t steps;
    ir_value is_traced; /* IR_NONE without a trace */
    uint8_t projected_stages;

    /* What is declared */
    struct port inputs[MAX_PORTS][4], outputs[MAX_STREAMS][MAX_PORTS][4];
    unsigned stream, distance_counts[MAX_STREAMS][2];
    uint32_t temporary_count, array_registers; /* in r#, and in all x# */
    uint32_t buffer_lengths[MAX_BUFFERS];      /* 0 if undeclared */
    uint8_t dimensions[MAX_RESOURCES];         /* 0 if undeclared */
    ARRAY_OF(struct definition) floats, integers, booleans;
    struct indexed_definitions indexed;
    ARRAY_OF(struct indexable) arrays;
    uint32_t table_start, table_length; /* of icb, in words */
    ARRAY_OF(uint32_t) labels;          /* where each subroutine starts; 0 if nowhere */

    /* Where the registers live. A cell is a variable plus one, made at its first use. */
    ARRAY_OF(ir_variable) temporaries, textures, addresses, predicates;
    ir_variable output_words;
    struct write writes[2]; /* held until a co-issued instruction has read its sources */
    unsigned write_count;

    struct construct constructs[MAX_CONSTRUCTS];
    unsigned depth;
    ir_value matrix_rows[2], eye_ray[2]; /* left by texm3x2pad and texm3x3pad */
    unsigned matrix_row_count;
};

/* Sets the error unless one is set already. Gives zero, to go on with. */
#define lowering_fail(lowering, place, status, ...)                                                \
    ((lowering)->failed =                                                                          \
         (lowering)->failed || !d3d_fail_with((lowering)->program, place, status, __VA_ARGS__),    \
     ir_word((lowering)->builder, 0))
#define lowering_refuse(lowering, place, ...)                                                      \
    lowering_fail(lowering, place, PIPE_ERROR_INVALID, __VA_ARGS__)

/* The address of an item, after adding zeroed ones up to it; NULL if that failed. */
#define lowering_item(lowering, array, index)                                                      \
    (((lowering)->failed |= !array_extend(array, (size_t)(index) + 1)) ? NULL                      \
                                                                       : &(array)->items[index])

static inline bool lowering_is(const struct lowering *lowering, uint32_t profiles)
{
    return d3d_is(lowering->program, profiles);
}

static inline const struct d3d_operand *operand_at(const struct lowering *lowering,
                                                   unsigned position)
{
    return &lowering->instruction->operands[position];
}

/* Model 4's true is all ones. */
static inline ir_value mask_of(struct ir_builder *builder, ir_value condition)
{
    return ir_select(builder, condition, ir_word(builder, UINT32_MAX), ir_word(builder, 0));
}

struct lowering_options {
    const uint32_t *traced;   /* NULL, or as for d3d_trace_create() */
    uint8_t projected_stages; /* as for d3d_compile_tokens() */
};

/* lower.c */
bool d3d_lower(const struct d3d_program *program, struct lowering_options options,
               struct ir_shader *shader);
void trace_event(struct lowering *lowering, const struct d3d_instruction *instruction,
                 unsigned kind, ir_value value);
void lower_instruction(struct lowering *lowering, const struct d3d_instruction *instruction);

/* lower_registers.c: reading applies the swizzle and modifier, and writing the mask and _sat. */
ir_value read_component(struct lowering *lowering, const struct d3d_operand *operand,
                        unsigned component);
void read_vector(struct lowering *lowering, const struct d3d_operand *operand, ir_value values[4]);
ir_value read_index(struct lowering *lowering, const struct d3d_index *index);
void write_vector(struct lowering *lowering, const struct d3d_operand *operand,
                  const ir_value values[4]);
void write_scalar(struct lowering *lowering, const struct d3d_operand *operand, ir_value value);
void finish_writes(struct lowering *lowering);

/* Gives one component of each destination from that component of each source. */
typedef void (*component_rule)(struct lowering *lowering, const ir_value *sources,
                               ir_value *results);
void lower_by_component(struct lowering *lowering, component_rule rule);

/* lower_constants.c: it takes the component after the swizzle. */
ir_value read_constant(struct lowering *lowering, const struct d3d_operand *operand,
                       unsigned component);

/* lower_ports.c */
ir_value read_input(struct lowering *lowering, const struct d3d_operand *operand,
                    unsigned component);
/* With `offset`, that far from the pixel's centre; otherwise at the centroid. */
ir_value read_input_at(struct lowering *lowering, const struct d3d_operand *operand,
                       unsigned component, const ir_value *offset);
ir_value read_texture_coordinate(struct lowering *lowering, unsigned set, unsigned component);
void write_output(struct lowering *lowering, const struct d3d_operand *operand, unsigned component,
                  ir_value value);
void preset_outputs(struct lowering *lowering);
void send_outputs(struct lowering *lowering, unsigned stream);

/* One for each group of instructions. */
void lower_declaration(struct lowering *lowering);
void lower_float(struct lowering *lowering);
void lower_vector(struct lowering *lowering);
void lower_integer(struct lowering *lowering);
void lower_flow(struct lowering *lowering);
void lower_stage(struct lowering *lowering);
void lower_texture(struct lowering *lowering);
void lower_query(struct lowering *lowering);

/* lower_declarations.c: of a dcl instruction. */
struct d3d_usage declared_usage(const struct d3d_instruction *instruction);
/* lower_stages.c */
bool is_projectable(enum d3d_opcode opcode);
/* lower_flow.c: the instructions from `start` to the next label. */
void lower_subroutine(struct lowering *lowering, uint32_t start);
ir_value read_loop_counter(struct lowering *lowering, const struct d3d_operand *operand);
/* lower_float.c: by the instruction's comparison. */
ir_value compare_floats(struct lowering *lowering, ir_value a, ir_value b);
/* lower_texture.c: the number of a t# or s# register that is declared. */
unsigned resource_slot(struct lowering *lowering, const struct d3d_operand *operand);
