/* The tables of instructions and registers, for all shader models. */
#pragma once

#include "compiler/d3d/keywords.h"
#include "compiler/d3d/profile.h"

enum d3d_opcode {
#define OPCODE(NAME, ...) D3D_##NAME,
#include "compiler/d3d/opcodes.def"
#undef OPCODE
    D3D_OPCODE_COUNT
};

/* Which file lowers an instruction, or which missing feature it belongs to. */
enum d3d_group {
    GROUP_FLOAT,
    GROUP_VECTOR,
    GROUP_INTEGER,
    GROUP_FLOW,
    GROUP_STAGE,
    GROUP_TEXTURE,
    GROUP_QUERY,
    GROUP_DECLARATION,
    GROUP_TESSELLATION,
    GROUP_COMPUTE,
    GROUP_UAV,
    GROUP_RAW,
    GROUP_STRUCTURED,
    GROUP_DOUBLE,
    GROUP_LINKAGE,
};

enum {
    D3D_NO_TOKEN = -1,
    D3D_CUSTOM_DATA_TOKEN = 53,
};

struct d3d_opcode_info {
    const char *name;
    int32_t tokens[2]; /* in models 1 to 3, and from model 4 */
    uint32_t profiles;
    const char *syntax;
    enum d3d_keyword_list keywords;
    enum d3d_group group;
};

extern const struct d3d_opcode_info d3d_opcodes[D3D_OPCODE_COUNT];

static inline bool d3d_is_operand_letter(char letter)
{
    return letter && strchr("DHRFSIUXWTPMLCAJ", letter);
}

/* Whether the operand has a write mask in place of a swizzle. */
static inline bool d3d_is_masked_letter(char letter)
{
    return letter == 'D' || letter == 'H' || letter == 'R';
}

/* How an operand picks components. Models 1 to 3 use only masks and swizzles. */
enum d3d_selection {
    SELECT_NOTHING,
    SELECT_SCALAR, /* the register has one component */
    SELECT_MASK,
    SELECT_SWIZZLE,
    SELECT_ONE,
};

enum d3d_file {
#define REGISTER(NAME, ...) FILE_##NAME,
#include "compiler/d3d/registers.def"
#undef REGISTER
    D3D_FILE_COUNT
};

struct d3d_file_info {
    const char *name;
    int32_t tokens[2];
    uint32_t profiles;
    const char *letters; /* the kinds of operand that may name it */
    bool numbered;
    enum d3d_selection bare; /* with no components spelled; SELECT_SWIZZLE stands for all four */
};

extern const struct d3d_file_info d3d_files[D3D_FILE_COUNT];

unsigned d3d_index_count(enum d3d_file file, enum d3d_profile profile);
/* How many registers a numbered file has. */
uint32_t d3d_file_size(enum d3d_file file, enum d3d_profile profile);

/* How many registers a macro such as m4x3 reads, from its last operand on; 0 for the rest. */
static inline unsigned d3d_matrix_rows(enum d3d_opcode opcode)
{
    return opcode >= D3D_M4X4 && opcode <= D3D_M3X2 ? d3d_opcodes[opcode].name[3] - '0' : 0;
}
