/* A token stream as Direct3D 9's runtime takes it: with no length, and with what it binds by. */
#include "compiler/d3d/bytecode.h"
#include "compiler/d3d/lower.h"

/* Direct3D 8 has no dcl: each register has a meaning of its own. */
static const struct d3d_usage undeclared_inputs[D3D_VERTEX_INPUTS] = {
    {USAGE_POSITION, 0}, {USAGE_BLENDWEIGHT, 0}, {USAGE_BLENDINDICES, 0}, {USAGE_NORMAL, 0},
    {USAGE_PSIZE, 0},    {USAGE_COLOR, 0},       {USAGE_COLOR, 1},        {USAGE_TEXCOORD, 0},
    {USAGE_TEXCOORD, 1}, {USAGE_TEXCOORD, 2},    {USAGE_TEXCOORD, 3},     {USAGE_TEXCOORD, 4},
    {USAGE_TEXCOORD, 5}, {USAGE_TEXCOORD, 6},    {USAGE_TEXCOORD, 7},     {USAGE_POSITION, 1},
};

static bool note_input(const struct d3d_program *program, const struct d3d_instruction *instruction,
                       struct d3d_summary *summary)
{
    struct d3d_usage name = declared_usage(instruction);
    if (d3d_is(program, VS(1_0, 3_SW)))
        summary->inputs[instruction->operands[0].indices[0].offset] = name;
    return !d3d_is(program, PS(3_0, 3_SW)) || name.usage != USAGE_POSITION || name.index ||
           d3d_fail(program, instruction->place, "a pixel shader cannot read position 0");
}

static bool summarize(const struct d3d_program *program, struct d3d_summary *summary)
{
    *summary = (struct d3d_summary){.size = program->token_bytes};
    memcpy(summary->inputs, undeclared_inputs, sizeof summary->inputs);
    for (size_t index = 0; index < program->instructions.count; index++) {
        const struct d3d_instruction *instruction = &program->instructions.items[index];
        const struct d3d_operand *operands = instruction->operands;
        if (instruction->opcode == D3D_DCL && operands[0].file == FILE_INPUT &&
            !note_input(program, instruction, summary))
            return false;
        if (is_projectable(instruction->opcode))
            summary->projectable_stages |= 1u << operands[0].indices[0].offset;
        for (unsigned i = 0; i < instruction->operand_count; i++) {
            if (operands[i].file == FILE_CONSTANT && !operands[i].indices[0].relative)
                summary->float_constants =
                    MAX(summary->float_constants,
                        operands[i].indices[0].offset + d3d_rows_read(instruction, &operands[i]));
        }
    }
    return true;
}

bool d3d_compile_tokens(const void *tokens, uint8_t projected_stages, struct ir_shader *shader,
                        struct d3d_summary *summary)
{
    struct d3d_program program = {0};
    struct d3d_reader reader = {&program, tokens, 0, D3D_MAX_BYTES, "the bytecode"};
    bool succeeded =
        d3d_read_old_tokens(&reader) && d3d_check_operands(&program) && d3d_check_flow(&program) &&
        summarize(&program, summary) &&
        d3d_lower(&program, (struct lowering_options){.projected_stages = projected_stages},
                  shader);
    d3d_program_free(&program);
    return succeeded;
}
