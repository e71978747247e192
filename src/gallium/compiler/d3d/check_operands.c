/* Checks that each register exists, suits its place, and has only the profile's modifiers. */
#include "compiler/d3d/program.h"

struct checker {
    const struct d3d_program *program;
    const struct d3d_instruction *instruction;
};

#define refuse(checker, operand, ...) d3d_fail((checker)->program, (operand)->place, __VA_ARGS__)

static const char *describe_role(char letter)
{
    static const char *const roles['Z' + 1] = {
        ['D'] = "be written",    ['H'] = "be tested",      ['R'] = "be declared",
        ['T'] = "be a resource", ['P'] = "be a sampler",   ['M'] = "be a stream",
        ['L'] = "be a label",    ['C'] = "be a condition", ['A'] = "be the counter",
        ['J'] = "count a loop",
    };
    const char *role = roles[(unsigned char)letter];
    return role ? role : "be read as a value";
}

/* Whether this very instruction may name the file, where the operand's letter allows it. */
static bool suits_instruction(const struct checker *checker, const struct d3d_operand *operand)
{
    enum d3d_opcode opcode = checker->instruction->opcode;
    enum d3d_file file = operand->file;
    if (operand->letter == 'D') {
        if (opcode == D3D_SETP || file == FILE_PREDICATE)
            return opcode == D3D_SETP && file == FILE_PREDICATE;
        if (opcode == D3D_MOVA || file == FILE_ADDRESS)
            return (opcode == D3D_MOVA || opcode == D3D_MOV) && file == FILE_ADDRESS;
        if (d3d_is(checker->program, PS(1_0, 1_3)))
            return file == FILE_TEXTURE || d3d_opcodes[opcode].group != GROUP_STAGE;
        return file != FILE_TEXTURE;
    }
    if (operand->letter != 'R')
        return true;
    switch (opcode) {
    case D3D_DEF:
        return file == FILE_CONSTANT;
    case D3D_DEFI:
        return file == FILE_INTEGER;
    case D3D_DEFB:
        return file == FILE_BOOLEAN;
    case D3D_DCL_CONSTANTBUFFER:
        return file == FILE_BUFFER;
    case D3D_DCL_RESOURCE:
        return file == FILE_RESOURCE;
    case D3D_DCL_SAMPLER:
        return file == FILE_SAMPLER;
    default:
        return file != FILE_CONSTANT && file != FILE_INTEGER && file != FILE_BOOLEAN &&
               file != FILE_BUFFER;
    }
}

static uint32_t profiles_with_modifier(const struct d3d_operand *operand)
{
    if (!operand->modifier || (operand->modifier == MODIFIER_NOT && operand->letter == 'C'))
        return EVERY_PROFILE;
    if (!strchr("FSIUXW", operand->letter))
        return 0;
    switch (operand->modifier) {
    case MODIFIER_NEGATE:
        return EVERY_PROFILE;
    case MODIFIER_ABS:
    case MODIFIER_ABS_NEGATE:
        return strchr("IU", operand->letter) ? 0 : VS(2_SW, 3_SW) | PS(2_SW, 3_SW) | FROM_MODEL_4;
    case MODIFIER_BIAS:
    case MODIFIER_BIAS_NEGATE:
    case MODIFIER_SIGN:
    case MODIFIER_SIGN_NEGATE:
    case MODIFIER_COMPLEMENT:
        return PS(1_0, 1_4);
    case MODIFIER_DOUBLE:
    case MODIFIER_DOUBLE_NEGATE:
    case MODIFIER_DIVIDE_Z:
    case MODIFIER_DIVIDE_W:
        return PS(1_4, 1_4);
    default:
        return 0;
    }
}

static bool check_number(const struct checker *checker, const struct d3d_operand *operand)
{
    const struct d3d_index *index =
        operand->file == FILE_INPUT ? d3d_last_index(operand) : &operand->indices[0];
    uint32_t size = d3d_file_size(operand->file, checker->program->profile);
    uint64_t last = (uint64_t)index->offset + d3d_rows_read(checker->instruction, operand) - 1;
    if (!operand->index_count || index->relative || last < size)
        return true;
    const char *name = d3d_files[operand->file].name;
    return refuse(checker, operand, "register %s%d is out of range: %s has %s0 to %s%u", name,
                  (int)last, d3d_profile_name(checker->program), name, name, size - 1);
}

static bool check_operand(const struct checker *checker, const struct d3d_operand *operand);

static bool may_be_relative(const struct checker *checker, const struct d3d_operand *operand,
                            unsigned position)
{
    if (operand->letter == 'R')
        return false;
    switch (operand->file) {
    case FILE_CONSTANT:
        return d3d_is(checker->program, VS(1_0, 3_SW) | PS(3_0, 3_SW));
    case FILE_INPUT:
    case FILE_OUTPUT:
        return d3d_is(checker->program, VS(3_0, 3_SW) | PS(3_0, 3_SW) | FROM_MODEL_4);
    case FILE_ARRAY:
        return position == 1;
    case FILE_BUFFER:
    case FILE_RESOURCE:
    case FILE_SAMPLER:
        /* Class linkage chooses among these. */
        return position == 1 || d3d_is(checker->program, FROM_MODEL_5);
    default:
        return operand->file != FILE_TEMPORARY && operand->file != FILE_LABEL &&
               operand->file != FILE_STREAM && d3d_is(checker->program, FROM_MODEL_4);
    }
}

static bool check_relative(const struct checker *checker, const struct d3d_operand *operand,
                           unsigned position)
{
    const struct d3d_operand *address = operand->indices[position].relative;
    if (!address)
        return true;
    if (!may_be_relative(checker, operand, position))
        return refuse(checker, address, "in %s, this index of %s must be a number",
                      d3d_profile_name(checker->program), d3d_files[operand->file].name);
    if (d3d_is(checker->program, FROM_MODEL_4))
        return check_operand(checker, address);
    if ((address->file != FILE_ADDRESS && address->file != FILE_LOOP_COUNTER) ||
        address->modifier || address->indices[0].relative)
        return refuse(checker, address, "an index register must be a0 or aL");
    if (d3d_is(checker->program, VS(1_0, 1_1)) && address->swizzle[0])
        return refuse(checker, address, "%s has only a0.x", d3d_profile_name(checker->program));
    return check_number(checker, address);
}

static bool check_operand(const struct checker *checker, const struct d3d_operand *operand)
{
    const struct d3d_file_info *file = &d3d_files[operand->file];
    const char *profile = d3d_profile_name(checker->program);
    if (!strchr(file->letters, operand->letter) || !suits_instruction(checker, operand))
        return refuse(checker, operand, "in %s of %s, the %s register cannot %s",
                      d3d_opcodes[checker->instruction->opcode].name, profile, file->name,
                      describe_role(operand->letter));
    if (operand->letter == 'D' && !operand->mask && d3d_files[operand->file].bare == SELECT_SWIZZLE)
        return refuse(checker, operand, "this destination has an empty write mask");
    uint32_t profiles = profiles_with_modifier(operand);
    if (!profiles)
        return refuse(checker, operand, "this operand cannot have that modifier");
    if (!d3d_is(checker->program, profiles))
        return refuse(checker, operand, "%s does not have this modifier; it is in %s", profile,
                      d3d_name_profiles(profiles).text);
    return check_number(checker, operand) && check_relative(checker, operand, 0) &&
           check_relative(checker, operand, 1);
}

static bool check_modifiers(const struct checker *checker)
{
    const struct d3d_instruction *instruction = checker->instruction;
    const struct d3d_opcode_info *info = &d3d_opcodes[instruction->opcode];
    bool writes = info->syntax[0] == 'D', is_marked = d3d_is_masked_letter(info->syntax[0]);
    bool has_resource = strchr(info->syntax, 'T');
    const struct {
        bool used, suits;
        uint32_t profiles;
        const char *name;
    } modifiers[] = {
        {instruction->saturate, writes, EVERY_PROFILE, "_sat"},
        {instruction->partial_precision, is_marked, PS(2_0, 3_SW), "_pp"},
        {instruction->centroid, is_marked, PS(2_0, 3_SW), "_centroid"},
        {instruction->shift, writes, PS(1_0, 1_4), "a scale"},
        {instruction->coissued, writes, PS(1_0, 1_4), "co-issue"},
        {instruction->predicate, is_marked, VS(2_X, 3_SW) | PS(2_X, 3_SW), "a predicate"},
        {instruction->precise, writes, FROM_MODEL_4, "[precise]"},
        {instruction->access.has_offsets, has_resource, FROM_MODEL_4, "_aoffimmi"},
        {instruction->access.has_resource, has_resource, FROM_MODEL_4, "_indexable"},
    };
    for (size_t i = 0; i < COUNT_OF(modifiers); i++) {
        if (modifiers[i].used && !modifiers[i].suits)
            return d3d_fail(checker->program, instruction->place, "%s cannot have %s", info->name,
                            modifiers[i].name);
        if (modifiers[i].used && !d3d_is(checker->program, modifiers[i].profiles))
            return d3d_fail(checker->program, instruction->place,
                            "%s does not have %s; it is in %s", d3d_profile_name(checker->program),
                            modifiers[i].name, d3d_name_profiles(modifiers[i].profiles).text);
    }
    return true;
}

/* Bytecode can hold values that have no name. */
static bool check_keywords(const struct checker *checker)
{
    const struct d3d_instruction *instruction = checker->instruction;
    const struct d3d_opcode_info *info = &d3d_opcodes[instruction->opcode];
    bool needs_one = info->keywords == KEYWORDS_COMPARISON ||
                     info->keywords == KEYWORDS_DIMENSION ||
                     (strchr(info->syntax, 'K') && info->keywords != KEYWORDS_INTERPOLATION &&
                      info->keywords != KEYWORDS_GLOBAL_FLAGS);
    if ((needs_one && !d3d_keyword_name(info->keywords, instruction->controls)) ||
        (instruction->shift && !d3d_keyword_name(KEYWORDS_SHIFT, instruction->shift)) ||
        (strchr(info->syntax, 'V') &&
         !d3d_keyword_name(KEYWORDS_SYSTEM_VALUE, instruction->words[0])))
        return d3d_fail(checker->program, instruction->place,
                        "a field of this %s has an unknown value", info->name);
    return true;
}

bool d3d_check_operands(const struct d3d_program *program)
{
    for (size_t index = 0; index < program->instructions.count; index++) {
        const struct d3d_instruction *instruction = &program->instructions.items[index];
        struct checker checker = {program, instruction};
        if (!check_keywords(&checker) || !check_modifiers(&checker) ||
            (instruction->predicate && !check_operand(&checker, instruction->predicate)))
            return false;
        for (unsigned i = 0; i < instruction->operand_count; i++) {
            if (!check_operand(&checker, &instruction->operands[i]))
                return false;
        }
    }
    return true;
}
