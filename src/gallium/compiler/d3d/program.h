/* The one form in which text and bytecode meet. It loses nothing that either can say. */
#pragma once

#include "compiler/d3d/opcodes.h"
#include "compiler/d3d/source.h"
#include "util/error.h"

enum {
    D3D_MAX_OPERANDS = 32, /* a message's; instructions have at most 8 */
    D3D_MAX_NESTING = 64,
};

struct d3d_index {
    uint32_t offset;
    const struct d3d_operand *relative; /* added to it, or NULL */
};

struct d3d_operand {
    enum d3d_file file;
    char letter;       /* of the opcode's syntax */
    uint8_t selection; /* enum d3d_selection */
    uint8_t mask;      /* bit n for component n; all four where there is no mask */
    uint8_t swizzle[4];
    uint8_t modifier;  /* enum d3d_modifier */
    uint8_t precision; /* KEYWORDS_PRECISION */
    uint8_t index_count;
    struct d3d_index indices[2];
    uint32_t literal[4];
    uint32_t place; /* an offset in the prepared text, or in the bytes */
};

/* What model 4's extended opcode tokens say of a texture instruction. */
struct d3d_access {
    bool has_offsets, has_resource;
    int8_t offsets[3];
    uint8_t dimension;
    uint16_t stride, return_types;
};

struct d3d_instruction {
    enum d3d_opcode opcode;
    uint32_t controls; /* the bits of its keywords */
    bool saturate, partial_precision, centroid, coissued;
    uint8_t shift;   /* KEYWORDS_SHIFT */
    uint8_t precise; /* a mask of components */
    struct d3d_access access;
    const struct d3d_operand *predicate;
    const struct d3d_operand *operands;
    const uint32_t *words; /* in the order of the syntax; a message's text */
    uint32_t operand_count, word_count;
    uint32_t place;
    uint32_t text_start, text_length; /* all of it, in the prepared text */
    uint32_t end; /* set by d3d_check_flow(): the instruction that closes this one's construct */
};

struct d3d_program {
    enum d3d_profile profile;
    uint32_t profile_place;
    uint32_t token_bytes; /* of a stream of models 1 to 3 */
    bool has_version;
    bool has_wrong_checksum; /* no error, because patched shaders are about, and work */
    ARRAY_OF(struct d3d_instruction) instructions;
    struct arena arena;
    const char *file;
    struct d3d_source source; /* empty for bytecode */
};

static inline bool d3d_is(const struct d3d_program *program, uint32_t profiles)
{
    return d3d_profile_in(program->profile, profiles);
}

static inline const char *d3d_profile_name(const struct d3d_program *program)
{
    return d3d_profiles[program->profile].name;
}

/* The register's number: of two indices, the second, but for files such as cb and x. */
static inline const struct d3d_index *d3d_last_index(const struct d3d_operand *operand)
{
    return &operand->indices[operand->index_count > 1];
}

/* How many registers one of the instruction's operands stands for: several, if it is a matrix. */
static inline unsigned d3d_rows_read(const struct d3d_instruction *instruction,
                                     const struct d3d_operand *operand)
{
    unsigned rows = d3d_matrix_rows(instruction->opcode);
    return rows && operand == &instruction->operands[2] ? rows : 1;
}

/* All four components, in order. */
struct d3d_operand d3d_plain_operand(enum d3d_file file, char letter, uint32_t place);

/* Gives the current error its place. */
void d3d_place_error(const struct d3d_program *program, uint32_t place);
#define d3d_fail_with(program, place, status, ...)                                                 \
    (error_set(status, __VA_ARGS__), d3d_place_error(program, place), false)
#define d3d_fail(program, place, ...) d3d_fail_with(program, place, PIPE_ERROR_INVALID, __VA_ARGS__)

/* Copies the operands and words into the program. */
bool d3d_append(struct d3d_program *program, struct d3d_instruction instruction);
/* Fails with a message that names the profiles which have the instruction. */
bool d3d_refuse_opcode(const struct d3d_program *program, enum d3d_opcode opcode, uint32_t place);

/* Reads and checks a shader. Free the program even after a failure. */
bool d3d_load(struct d3d_program *program, const struct pipe_shader_state *state);
void d3d_program_free(struct d3d_program *program);

/* The steps of d3d_load(). */
bool d3d_parse(struct d3d_program *program);
/* What the text is, such as HLSL source, or NULL. */
const char *d3d_name_foreign_text(const char *text);
bool d3d_check_operands(const struct d3d_program *program);
bool d3d_check_flow(struct d3d_program *program);
