/* Checks that flow control is balanced, and links each construct to its end. */
#include "compiler/d3d/program.h"

struct nesting {
    struct d3d_program *program;
    struct d3d_instruction *open[D3D_MAX_NESTING];
    bool has_else[D3D_MAX_NESTING]; /* or, for a switch, default */
    unsigned depth;
};

/* The opcode that closes the construct which this one opens; D3D_NOP if it opens none. */
static enum d3d_opcode closer_of(enum d3d_opcode opcode)
{
    switch (opcode) {
    case D3D_IF:
    case D3D_IF_BOOLEAN:
    case D3D_IF_COMPARE:
        return D3D_ENDIF;
    case D3D_LOOP:
    case D3D_LOOP_COUNTED:
        return D3D_ENDLOOP;
    case D3D_REP:
        return D3D_ENDREP;
    case D3D_SWITCH:
        return D3D_ENDSWITCH;
    default:
        return D3D_NOP;
    }
}

static bool refuse_unclosed(const struct nesting *nesting)
{
    const struct d3d_instruction *open = nesting->open[nesting->depth - 1];
    return d3d_fail(nesting->program, open->place, "this %s has no %s",
                    d3d_opcodes[open->opcode].name, d3d_opcodes[closer_of(open->opcode)].name);
}

static bool is_inside(const struct nesting *nesting, enum d3d_opcode closer)
{
    for (unsigned level = 0; level < nesting->depth; level++) {
        if (closer_of(nesting->open[level]->opcode) == closer)
            return true;
    }
    return false;
}

static bool check_innermost(const struct nesting *nesting,
                            const struct d3d_instruction *instruction, enum d3d_opcode closer)
{
    if (!is_inside(nesting, closer))
        return d3d_fail(nesting->program, instruction->place, "%s without %s",
                        d3d_opcodes[instruction->opcode].name,
                        d3d_opcodes[closer].name + strlen("end"));
    return closer_of(nesting->open[nesting->depth - 1]->opcode) == closer ||
           refuse_unclosed(nesting);
}

static bool check_alternative(struct nesting *nesting, const struct d3d_instruction *instruction,
                              enum d3d_opcode closer)
{
    if (!check_innermost(nesting, instruction, closer))
        return false;
    if (nesting->has_else[nesting->depth - 1])
        return d3d_fail(nesting->program, instruction->place, "a second %s",
                        d3d_opcodes[instruction->opcode].name);
    nesting->has_else[nesting->depth - 1] = true;
    return true;
}

static bool check_jump(const struct nesting *nesting, const struct d3d_instruction *instruction,
                       bool may_leave_switch)
{
    return is_inside(nesting, D3D_ENDLOOP) || is_inside(nesting, D3D_ENDREP) ||
           (may_leave_switch && is_inside(nesting, D3D_ENDSWITCH)) ||
           d3d_fail(nesting->program, instruction->place, "%s outside a loop",
                    d3d_opcodes[instruction->opcode].name);
}

static bool open_construct(struct nesting *nesting, struct d3d_instruction *instruction)
{
    if (nesting->depth == D3D_MAX_NESTING)
        return d3d_fail_with(nesting->program, instruction->place, PIPE_ERROR_LIMIT,
                             "flow control may nest %d deep at most", D3D_MAX_NESTING);
    nesting->has_else[nesting->depth] = false;
    nesting->open[nesting->depth++] = instruction;
    return true;
}

static bool check_instruction(struct nesting *nesting, uint32_t index)
{
    struct d3d_instruction *instruction = &nesting->program->instructions.items[index];
    switch (instruction->opcode) {
    case D3D_ENDIF:
    case D3D_ENDLOOP:
    case D3D_ENDREP:
    case D3D_ENDSWITCH:
        if (!check_innermost(nesting, instruction, instruction->opcode))
            return false;
        nesting->open[--nesting->depth]->end = index;
        return true;
    case D3D_ELSE:
        return check_alternative(nesting, instruction, D3D_ENDIF);
    case D3D_DEFAULT:
        return check_alternative(nesting, instruction, D3D_ENDSWITCH);
    case D3D_CASE:
        if (instruction->operands[0].file != FILE_LITERAL)
            return d3d_fail(nesting->program, instruction->place, "case needs a literal");
        return check_innermost(nesting, instruction, D3D_ENDSWITCH);
    case D3D_BREAK:
    case D3D_BREAKC:
    case D3D_BREAKP:
    case D3D_BREAK_COMPARE:
        return check_jump(nesting, instruction, true);
    case D3D_CONTINUE:
    case D3D_CONTINUEC:
        return check_jump(nesting, instruction, false);
    case D3D_LABEL:
        return !nesting->depth || refuse_unclosed(nesting);
    default:
        return closer_of(instruction->opcode) == D3D_NOP || open_construct(nesting, instruction);
    }
}

bool d3d_check_flow(struct d3d_program *program)
{
    struct nesting nesting = {.program = program};
    for (uint32_t index = 0; index < program->instructions.count; index++) {
        if (!check_instruction(&nesting, index))
            return false;
    }
    return !nesting.depth || refuse_unclosed(&nesting);
}
