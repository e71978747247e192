/* Reads the token stream of models 4 and 5. */
#include "compiler/d3d/new_tokens.h"

enum {
    MAX_INDEX_DEPTH = 4
};

struct decoder {
    struct d3d_reader reader; /* ends with the instruction */
    struct d3d_instruction instruction;
    struct d3d_operand operands[D3D_MAX_OPERANDS];
    d3d_words words;
};

static bool decode_selection(const struct d3d_program *program, uint32_t token,
                             struct d3d_operand *operand)
{
    uint32_t components = token >> COMPONENT_SHIFT & 255;
    bool is_masked = d3d_is_masked_letter(operand->letter);
    operand->selection =
        (token & 3) < HAS_FOUR_COMPONENTS ? token & 3 : SELECT_MASK + (token >> MODE_SHIFT & 3);
    if ((token & 3) > HAS_FOUR_COMPONENTS || operand->selection > SELECT_ONE)
        return d3d_fail(program, operand->place, "an operand token %#x selects no components",
                        token);
    if (operand->selection == SELECT_SCALAR) {
        operand->mask = 1;
        d3d_unpack_swizzle(0, operand->swizzle);
    } else if (operand->selection == SELECT_MASK && is_masked) {
        operand->mask = components & 15;
    } else if (operand->selection > SELECT_MASK) {
        d3d_unpack_swizzle(operand->selection == SELECT_ONE ? (components & 3) * 0x55 : components,
                           operand->swizzle);
    }
    return true;
}

static bool read_operand(struct d3d_reader *reader, char letter, unsigned depth,
                         struct d3d_operand *operand);

static bool read_index(struct d3d_reader *reader, uint32_t form, unsigned depth,
                       struct d3d_index *index)
{
    if ((form != INDEX_NUMBER && form != INDEX_REGISTER && form != INDEX_SUM) ||
        depth == MAX_INDEX_DEPTH)
        return d3d_fail(reader->program, reader->at, "an index of 64 bits, or nested too deeply");
    if (form != INDEX_REGISTER && !d3d_read_word(reader, &index->offset))
        return false;
    struct d3d_operand address;
    return form == INDEX_NUMBER ||
           (read_operand(reader, 'U', depth + 1, &address) &&
            (index->relative = arena_copy(&reader->program->arena, &address, sizeof address)));
}

static bool read_operand(struct d3d_reader *reader, char letter, unsigned depth,
                         struct d3d_operand *operand)
{
    const struct d3d_program *program = reader->program;
    uint32_t token;
    *operand = d3d_plain_operand(0, letter, reader->at);
    if (!d3d_read_word(reader, &token) || !decode_selection(program, token, operand) ||
        !d3d_find_file(program, token >> FILE_SHIFT & 255, operand->place, &operand->file))
        return false;
    for (uint32_t extension = token; extension & EXTENDED;) {
        if (!d3d_read_word(reader, &extension))
            return false;
        if ((extension & EXTENSION_MASK) == EXTENSION_MODIFIER) {
            operand->modifier = token_modifiers[extension >> EXTENSION_SHIFT & 3];
            operand->precision = extension >> PRECISION_SHIFT & 7;
        }
    }
    operand->index_count = token >> INDEX_COUNT_SHIFT & 3;
    if (operand->index_count != d3d_index_count(operand->file, program->profile))
        return d3d_fail(program, operand->place, "in %s, the %s register cannot have %u indices",
                        d3d_profile_name(program), d3d_files[operand->file].name,
                        operand->index_count);
    for (unsigned index = 0; index < operand->index_count; index++) {
        if (!read_index(reader, token >> (INDEX_FORM_SHIFT + 3 * index) & 7, depth,
                        &operand->indices[index]))
            return false;
    }
    for (unsigned word = 0; word < literal_words(operand); word++) {
        if (!d3d_read_word(reader, &operand->literal[word]))
            return false;
    }
    return true;
}

static bool read_next_operand(struct decoder *decoder, char letter)
{
    if (decoder->instruction.operand_count == D3D_MAX_OPERANDS)
        return d3d_fail(decoder->reader.program, decoder->reader.at, "too many operands");
    return read_operand(&decoder->reader, letter, 0,
                        &decoder->operands[decoder->instruction.operand_count++]);
}

static bool read_words(struct decoder *decoder, size_t count)
{
    for (uint32_t word; count > 0; count--) {
        if (!d3d_read_word(&decoder->reader, &word) || !array_append(&decoder->words, word))
            return false;
    }
    return true;
}

static bool read_rest(struct decoder *decoder)
{
    return read_words(decoder, (decoder->reader.end - decoder->reader.at) / 4);
}

static bool read_message(struct decoder *decoder)
{
    uint32_t header[5]; /* its kind, format, characters, operands, and their words */
    for (size_t index = 0; index < COUNT_OF(header); index++) {
        if (!d3d_read_word(&decoder->reader, &header[index]))
            return false;
    }
    decoder->instruction.opcode = header[0] == MESSAGE_ERROR ? D3D_ERRORF : D3D_PRINTF;
    for (uint32_t operand = 0; operand < header[3]; operand++) {
        if (!read_next_operand(decoder, 'X'))
            return false;
    }
    return read_rest(decoder) && array_append(&decoder->words, 0);
}

static bool read_interface(struct decoder *decoder)
{
    if (!read_words(decoder, 3))
        return false;
    uint32_t *words = decoder->words.items, table_count = words[2] & 0xffff, functions = words[1];
    words[1] = words[2] >> 16;
    words[2] = functions;
    return read_words(decoder, table_count);
}

static bool read_parameters(struct decoder *decoder)
{
    uint32_t count;
    switch (decoder->instruction.opcode) {
    case D3D_PRINTF:
        return read_message(decoder);
    case D3D_DCL_IMMEDIATECONSTANTBUFFER:
        return read_words(decoder, (size_t)(decoder->reader.end - decoder->reader.at) / 16 * 4);
    case D3D_DCL_FUNCTION_TABLE:
        return read_words(decoder, 1) && d3d_read_word(&decoder->reader, &count) &&
               read_words(decoder, count);
    case D3D_DCL_INTERFACE:
        return read_interface(decoder);
    case D3D_FCALL:
        return read_words(decoder, 1) && read_next_operand(decoder, 'L');
    default:
        break;
    }
    count = 0;
    for (const char *letter = d3d_opcodes[decoder->instruction.opcode].syntax; *letter; letter++) {
        if (d3d_is_operand_letter(*letter) && !read_next_operand(decoder, *letter))
            return false;
        count += strchr("NEVY", *letter) != NULL;
    }
    return read_words(decoder, count);
}

static void decode_extension(uint32_t token, struct d3d_access *access)
{
    switch (token & EXTENSION_MASK) {
    case EXTENSION_OFFSETS:
        access->has_offsets = true;
        for (unsigned axis = 0; axis < 3; axis++)
            access->offsets[axis] = (int8_t)(((token >> (OFFSET_SHIFT + 4 * axis) & 15) ^ 8) - 8);
        break;
    case EXTENSION_DIMENSION:
        access->has_resource = true;
        access->dimension = token >> EXTENSION_SHIFT & 31;
        access->stride = token >> STRIDE_SHIFT & 0xfff;
        break;
    case EXTENSION_RETURN_TYPES:
        access->return_types = (uint16_t)(token >> EXTENSION_SHIFT);
        break;
    default:
        break;
    }
}

static bool read_controls(struct decoder *decoder, uint32_t token)
{
    struct d3d_instruction *instruction = &decoder->instruction;
    instruction->controls = token & CONTROL_MASK;
    if (d3d_opcodes[instruction->opcode].syntax[0] == 'D') {
        instruction->saturate = token & SATURATE;
        instruction->precise = token >> PRECISE_SHIFT & 15;
        instruction->controls &= ~(SATURATE | 15u << PRECISE_SHIFT);
    }
    while (token & EXTENDED) {
        if (!d3d_read_word(&decoder->reader, &token))
            return false;
        decode_extension(token, &instruction->access);
    }
    return true;
}

/* Narrows the decoder to the instruction, and moves the stream past it. */
static bool read_length(struct d3d_reader *stream, uint32_t token, struct decoder *decoder,
                        bool *is_long)
{
    uint32_t place = stream->at - 4, length = token >> LENGTH_SHIFT & (LENGTH_LIMIT - 1);
    *is_long = (token & OPCODE_MASK) == D3D_CUSTOM_DATA_TOKEN || (!length && token & EXTENDED);
    if (*is_long && !d3d_read_word(stream, &length))
        return false;
    if (length <= *is_long || length > (stream->end - place) / 4)
        return d3d_fail(stream->program, place, "an instruction of %u words does not fit in %s",
                        length, stream->whole);
    decoder->reader = (struct d3d_reader){stream->program, stream->bytes, stream->at,
                                          place + length * 4, "the instruction"};
    decoder->instruction = (struct d3d_instruction){.place = place};
    decoder->words.count = 0;
    stream->at = decoder->reader.end;
    return true;
}

static bool read_instruction(struct d3d_reader *stream, struct decoder *decoder)
{
    struct d3d_instruction *instruction = &decoder->instruction;
    uint32_t token;
    bool is_long;
    if (!d3d_read_word(stream, &token) || !read_length(stream, token, decoder, &is_long))
        return false;
    bool is_data = (token & OPCODE_MASK) == D3D_CUSTOM_DATA_TOKEN;
    if (is_data && (int32_t)token != d3d_opcodes[D3D_PRINTF].tokens[1] &&
        (int32_t)token != d3d_opcodes[D3D_DCL_IMMEDIATECONSTANTBUFFER].tokens[1])
        return true;
    if (!d3d_find_opcode(stream->program, is_data ? token : token & OPCODE_MASK, instruction->place,
                         &instruction->opcode) ||
        !read_controls(decoder, is_data   ? 0
                                : is_long ? token & ~EXTENDED
                                          : token) ||
        !read_parameters(decoder))
        return false;
    /* fxc counts one word too many in some instructions on resources. */
    uint32_t slack = strchr(d3d_opcodes[instruction->opcode].syntax, 'T') ? 4 : 0;
    if (decoder->reader.end - decoder->reader.at > slack)
        return d3d_fail(stream->program, instruction->place, "this %s is longer than its operands",
                        d3d_opcodes[instruction->opcode].name);
    instruction->operands = decoder->operands;
    instruction->words = decoder->words.items;
    instruction->word_count = (uint32_t)decoder->words.count;
    return d3d_append(stream->program, *instruction);
}

bool d3d_read_new_tokens(struct d3d_reader *reader)
{
    struct d3d_program *program = reader->program;
    uint32_t start = program->profile_place = reader->at, version, length;
    if (!d3d_read_word(reader, &version) || !d3d_read_word(reader, &length))
        return false;
    unsigned major = version >> 4 & 15, minor = version & 15;
    if (major < 4 || !d3d_find_profile(version >> 16, major, minor, &program->profile))
        return d3d_fail_with(program, start, PIPE_ERROR_UNSUPPORTED,
                             "jitpipe has no shader model %u.%u for stage %u", major, minor,
                             version >> 16);
    if (length < 2 || length > (reader->end - start) / 4)
        return d3d_fail(program, start + 4, "the program is cut off: it says it has %u words",
                        length);
    struct d3d_reader stream = {program, reader->bytes, reader->at, start + length * 4,
                                "the program"};
    struct decoder decoder = {0};
    bool succeeded = true;
    while (succeeded && stream.at < stream.end)
        succeeded = read_instruction(&stream, &decoder);
    array_free(&decoder.words);
    return succeeded;
}
