/* Writes the token stream of models 4 and 5. Where there is a choice, it takes fxc's. */
#include "compiler/d3d/new_tokens.h"

static uint32_t encode_selection(const struct d3d_operand *operand)
{
    if (operand->selection < SELECT_MASK)
        return operand->selection;
    if (literal_words(operand))
        return HAS_FOUR_COMPONENTS;
    uint32_t components = operand->selection == SELECT_MASK  ? operand->mask
                          : operand->selection == SELECT_ONE ? operand->swizzle[0]
                                                             : d3d_pack_swizzle(operand->swizzle);
    return HAS_FOUR_COMPONENTS | (uint32_t)(operand->selection - SELECT_MASK) << MODE_SHIFT |
           components << COMPONENT_SHIFT;
}

static uint32_t form_of(const struct d3d_index *index)
{
    return !index->relative ? INDEX_NUMBER : index->offset ? INDEX_SUM : INDEX_REGISTER;
}

static void write_operand(struct d3d_writer *writer, const struct d3d_operand *operand)
{
    uint32_t modifier = 0;
    while (token_modifiers[modifier] != operand->modifier)
        modifier++;
    uint32_t extension = modifier << EXTENSION_SHIFT | (uint32_t)operand->precision
                                                           << PRECISION_SHIFT;
    d3d_write_word(writer, encode_selection(operand) |
                               (uint32_t)d3d_files[operand->file].tokens[1] << FILE_SHIFT |
                               (uint32_t)operand->index_count << INDEX_COUNT_SHIFT |
                               (form_of(&operand->indices[0]) | form_of(&operand->indices[1]) << 3)
                                   << INDEX_FORM_SHIFT |
                               (extension ? EXTENDED : 0));
    if (extension)
        d3d_write_word(writer, extension | EXTENSION_MODIFIER);
    for (const struct d3d_index *index = operand->indices;
         index < operand->indices + operand->index_count; index++) {
        if (form_of(index) != INDEX_REGISTER)
            d3d_write_word(writer, index->offset);
        if (index->relative)
            write_operand(writer, index->relative);
    }
    d3d_write_bytes(writer, operand->literal, literal_words(operand) * sizeof(uint32_t));
}

static void write_operands(struct d3d_writer *writer, const struct d3d_instruction *instruction)
{
    for (unsigned index = 0; index < instruction->operand_count; index++)
        write_operand(writer, &instruction->operands[index]);
}

static void write_words(struct d3d_writer *writer, const struct d3d_instruction *instruction,
                        uint32_t first)
{
    for (uint32_t index = first; index < instruction->word_count; index++)
        d3d_write_word(writer, instruction->words[index]);
}

static void write_extensions(struct d3d_writer *writer, const struct d3d_access *access)
{
    uint32_t offsets = EXTENSION_OFFSETS | (access->has_resource ? EXTENDED : 0);
    for (unsigned axis = 0; axis < 3; axis++)
        offsets |= (uint32_t)(access->offsets[axis] & 15) << (OFFSET_SHIFT + 4 * axis);
    if (access->has_offsets)
        d3d_write_word(writer, offsets);
    if (!access->has_resource)
        return;
    d3d_write_word(writer, EXTENDED | EXTENSION_DIMENSION |
                               (uint32_t)access->dimension << EXTENSION_SHIFT |
                               (uint32_t)access->stride << STRIDE_SHIFT);
    d3d_write_word(writer,
                   EXTENSION_RETURN_TYPES | (uint32_t)access->return_types << EXTENSION_SHIFT);
}

static void write_message(struct d3d_writer *writer, const struct d3d_instruction *instruction)
{
    const char *text = (const char *)instruction->words;
    const uint32_t header[] = {instruction->opcode == D3D_ERRORF ? MESSAGE_ERROR : MESSAGE_PRINTF,
                               1, (uint32_t)strlen(text), instruction->operand_count, 0};
    d3d_write_bytes(writer, header, sizeof header);
    size_t start = writer->words.count;
    write_operands(writer, instruction);
    if (!writer->failed)
        writer->words.items[start - 1] = (uint32_t)(writer->words.count - start);
    d3d_write_bytes(writer, text, strlen(text) + 1);
}

static void write_parameters(struct d3d_writer *writer, const struct d3d_instruction *instruction)
{
    const uint32_t *words = instruction->words;
    switch (instruction->opcode) {
    case D3D_PRINTF:
    case D3D_ERRORF:
        write_message(writer, instruction);
        break;
    case D3D_DCL_FUNCTION_TABLE:
        d3d_write_bytes(writer, (uint32_t[]){words[0], instruction->word_count - 1}, 8);
        write_words(writer, instruction, 1);
        break;
    case D3D_DCL_INTERFACE:
        d3d_write_bytes(
            writer,
            (uint32_t[]){words[0], words[2], words[1] << 16 | (instruction->word_count - 3)}, 12);
        write_words(writer, instruction, 3);
        break;
    case D3D_FCALL:
        write_words(writer, instruction, 0);
        write_operands(writer, instruction);
        break;
    default:
        write_extensions(writer, &instruction->access);
        write_operands(writer, instruction);
        write_words(writer, instruction, 0);
    }
}

static void write_instruction(struct d3d_writer *writer, const struct d3d_instruction *instruction)
{
    uint32_t token = (uint32_t)d3d_opcodes[instruction->opcode].tokens[1];
    bool is_data = (token & OPCODE_MASK) == D3D_CUSTOM_DATA_TOKEN;
    bool is_long = is_data || instruction->word_count + 2 >= LENGTH_LIMIT;
    bool is_extended = instruction->access.has_offsets || instruction->access.has_resource ||
                       (is_long && !is_data);
    size_t start = writer->words.count;
    d3d_write_word(writer, token | instruction->controls | (instruction->saturate ? SATURATE : 0) |
                               (uint32_t)instruction->precise << PRECISE_SHIFT |
                               (is_extended ? EXTENDED : 0));
    if (is_long)
        d3d_write_word(writer, 0);
    write_parameters(writer, instruction);
    uint32_t length = (uint32_t)(writer->words.count - start);
    if (!writer->failed && !is_long && length >= LENGTH_LIMIT)
        writer->failed =
            !d3d_fail_with(writer->program, instruction->place, PIPE_ERROR_LIMIT,
                           "an instruction may have %d words at most", LENGTH_LIMIT - 1);
    if (!writer->failed)
        writer->words.items[start + is_long] |= is_long ? length : length << LENGTH_SHIFT;
}

void d3d_write_new_tokens(struct d3d_writer *writer)
{
    const struct d3d_profile_info *profile = &d3d_profiles[writer->program->profile];
    size_t start = writer->words.count;
    d3d_write_word(writer,
                   (uint32_t)profile->stage << 16 | (uint32_t)profile->major << 4 | profile->minor);
    d3d_write_word(writer, 0);
    for (size_t index = 0; index < writer->program->instructions.count; index++)
        write_instruction(writer, &writer->program->instructions.items[index]);
    if (!writer->failed)
        writer->words.items[start + 1] = (uint32_t)(writer->words.count - start);
}
