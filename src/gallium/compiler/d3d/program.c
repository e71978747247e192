#include "compiler/d3d/program.h"

#include "compiler/d3d/bytecode.h"

enum {
    MAX_INSTRUCTIONS = 1 << 20
};

struct d3d_operand d3d_plain_operand(enum d3d_file file, char letter, uint32_t place)
{
    return (struct d3d_operand){
        .file = file,
        .letter = letter,
        .selection = d3d_is_masked_letter(letter) ? SELECT_MASK : SELECT_SWIZZLE,
        .mask = 15,
        .swizzle = {0, 1, 2, 3},
        .place = place,
    };
}

void d3d_place_error(const struct d3d_program *program, uint32_t place)
{
    if (program->source.lines.count)
        d3d_source_place_error(&program->source, place);
    else
        error_place_in_bytes(program->file, place);
}

static bool keep(struct d3d_program *program, const void **items, size_t size)
{
    *items = size ? arena_copy(&program->arena, *items, size) : NULL;
    return *items || !size;
}

bool d3d_append(struct d3d_program *program, struct d3d_instruction instruction)
{
    if (program->instructions.count == MAX_INSTRUCTIONS)
        return d3d_fail_with(program, instruction.place, PIPE_ERROR_LIMIT,
                             "a shader may have %d instructions at most", MAX_INSTRUCTIONS);
    const void *operands = instruction.operands, *words = instruction.words;
    if (!keep(program, &operands, instruction.operand_count * sizeof *instruction.operands) ||
        !keep(program, &words, instruction.word_count * sizeof *instruction.words))
        return false;
    instruction.operands = operands;
    instruction.words = words;
    return array_append(&program->instructions, instruction);
}

bool d3d_refuse_opcode(const struct d3d_program *program, enum d3d_opcode opcode, uint32_t place)
{
    const struct d3d_opcode_info *info = &d3d_opcodes[opcode];
    uint32_t profiles = 0;
    for (const struct d3d_opcode_info *row = d3d_opcodes; row < d3d_opcodes + D3D_OPCODE_COUNT;
         row++) {
        if (!strcmp(row->name, info->name) && row->keywords == info->keywords)
            profiles |= row->profiles;
    }
    return d3d_fail(program, place, "%s%s is not an instruction of %s; it is in %s", info->name,
                    info->keywords == KEYWORDS_COMPARISON ? " with a comparison" : "",
                    d3d_profile_name(program), d3d_name_profiles(profiles).text);
}

static bool load_text(struct d3d_program *program, const struct pipe_shader_state *state)
{
    if (d3d_source_load(&program->source, state) && d3d_parse(program))
        return true;
    const char *text = program->source.original;
    const char *kind = text && !program->has_version ? d3d_name_foreign_text(text) : NULL;
    /* Assembly whose directives fail has not come to its version line either. */
    if (kind && (program->source.is_loaded || !strcasestr(text, "dcl_"))) {
        error_set(PIPE_ERROR_UNSUPPORTED, "this is no Direct3D assembly, but %s", kind);
        error_place_in_text(state->file, MAX(state->first_line, 1), 1, text, strcspn(text, "\n"));
    }
    return false;
}

bool d3d_load(struct d3d_program *program, const struct pipe_shader_state *state)
{
    *program = (struct d3d_program){.file = state->file};
    if (state->size > D3D_MAX_BYTES)
        return d3d_fail_with(program, 0, PIPE_ERROR_LIMIT, "a shader may have %d bytes at most",
                             D3D_MAX_BYTES);
    bool is_bytecode = d3d_is_bytecode(state->code, state->size);
    return (is_bytecode ? d3d_read_bytecode(program, state->code, state->size)
                        : load_text(program, state)) &&
           d3d_check_operands(program) && d3d_check_flow(program);
}

void d3d_program_free(struct d3d_program *program)
{
    array_free(&program->instructions);
    arena_free(&program->arena);
    d3d_source_free(&program->source);
}
