/* The token stream of models 1 to 3, both ways. */
#include "compiler/d3d/bytecode.h"

enum {
    PIXEL_VERSION = 0xffff,
    VERTEX_VERSION = 0xfffe,
    COMMENT_TOKEN = 0xfffe,
    END_TOKEN = 0xffff,

    CONTROL_MASK = 0xff << 16,
    LENGTH_SHIFT = 24,
    PREDICATED = 1 << 28,
    COISSUED = 1 << 30,

    PARAMETER = INT32_MIN,
    NUMBER_LIMIT = 2048,
    RELATIVE = 1 << 13,
    COMPONENT_SHIFT = 16,
    SATURATE = 1 << 20,
    PARTIAL_PRECISION = 1 << 21,
    CENTROID = 1 << 22,
    MODIFIER_SHIFT = 24, /* of a destination, its scale */

    TYPE_CONSTANT = 2,
    TYPE_RASTERIZER = 4,
    TYPE_SECOND_CONSTANT = 11,
    EXTRA_CONSTANT_BANKS = 3, /* from that type on */
    TYPE_MISCELLANEOUS = 17,
};

/* Before model 2, there is no length, and a relative index has no token: it is a0.x. */
static bool is_model_1(const struct d3d_program *program)
{
    return d3d_profiles[program->profile].major == 1;
}

static bool decode_register(const struct d3d_program *program, uint32_t token,
                            struct d3d_operand *operand)
{
    uint32_t type = (token >> 28 & 7) | (token >> 8 & 24), number = token % NUMBER_LIMIT;
    if (type >= TYPE_SECOND_CONSTANT && type < TYPE_SECOND_CONSTANT + EXTRA_CONSTANT_BANKS) {
        number += (type - TYPE_SECOND_CONSTANT + 1) * NUMBER_LIMIT;
        type = TYPE_CONSTANT;
    }
    if (type == TYPE_RASTERIZER || type == TYPE_MISCELLANEOUS)
        type |= number << 8;
    if (!d3d_find_file(program, type, operand->place, &operand->file))
        return false;
    operand->index_count = d3d_files[operand->file].numbered;
    operand->indices[0].offset = operand->index_count ? number : 0;
    return true;
}

static bool read_operand(struct d3d_reader *reader, char letter, struct d3d_operand *operand,
                         uint32_t *token);

static bool read_address(struct d3d_reader *reader, struct d3d_operand *operand)
{
    struct d3d_operand address = d3d_plain_operand(FILE_ADDRESS, 'U', operand->place);
    uint32_t token;
    address.index_count = 1;
    if (operand->letter == 'U')
        return d3d_fail(reader->program, operand->place, "an index register cannot have an index");
    if (!is_model_1(reader->program) && !read_operand(reader, 'U', &address, &token))
        return false;
    if (address.file == FILE_ADDRESS)
        memset(address.swizzle, address.swizzle[0], sizeof address.swizzle);
    operand->indices[0].relative = arena_copy(&reader->program->arena, &address, sizeof address);
    return operand->indices[0].relative;
}

static bool read_operand(struct d3d_reader *reader, char letter, struct d3d_operand *operand,
                         uint32_t *token)
{
    *operand = d3d_plain_operand(0, letter, reader->at);
    if (!d3d_read_word(reader, token))
        return false;
    if (!(*token & PARAMETER))
        return d3d_fail(reader->program, operand->place, "expected an operand, found %#x", *token);
    if (d3d_is_masked_letter(letter)) {
        operand->mask = *token >> COMPONENT_SHIFT & 15;
    } else {
        d3d_unpack_swizzle(*token >> COMPONENT_SHIFT, operand->swizzle);
        operand->modifier = *token >> MODIFIER_SHIFT & 15;
    }
    return decode_register(reader->program, *token, operand) &&
           (!(*token & RELATIVE) || read_address(reader, operand));
}

static bool read_destination(struct d3d_reader *reader, char letter, bool is_predicated,
                             struct d3d_instruction *instruction, struct d3d_operand *operand)
{
    uint32_t token;
    if (!read_operand(reader, letter, operand, &token))
        return false;
    instruction->saturate = token & SATURATE;
    instruction->partial_precision = token & PARTIAL_PRECISION;
    instruction->centroid = token & CENTROID;
    instruction->shift = token >> MODIFIER_SHIFT & 15;
    if (!is_predicated)
        return true;
    struct d3d_operand predicate;
    return read_operand(reader, 'C', &predicate, &token) &&
           (instruction->predicate =
                arena_copy(&reader->program->arena, &predicate, sizeof predicate));
}

static bool read_parameters(struct d3d_reader *reader, uint32_t first,
                            struct d3d_instruction instruction)
{
    struct d3d_operand operands[8];
    uint32_t words[4], token;
    if (instruction.opcode == D3D_DCL && !d3d_read_word(reader, &instruction.controls))
        return false;
    instruction.controls &= INT32_MAX;
    for (const char *letter = d3d_opcodes[instruction.opcode].syntax; *letter; letter++) {
        bool succeeded = true;
        if (d3d_is_masked_letter(*letter))
            succeeded = read_destination(reader, *letter, first & PREDICATED, &instruction,
                                         &operands[instruction.operand_count++]);
        else if (d3d_is_operand_letter(*letter))
            succeeded =
                read_operand(reader, *letter, &operands[instruction.operand_count++], &token);
        else if (strchr("ENZ", *letter))
            succeeded = d3d_read_word(reader, &words[instruction.word_count++]);
        if (!succeeded)
            return false;
    }
    instruction.operands = operands;
    instruction.words = words;
    return d3d_append(reader->program, instruction);
}

static bool read_instruction(struct d3d_reader *reader, uint32_t token)
{
    struct d3d_instruction instruction = {.coissued = token & COISSUED, .place = reader->at - 4};
    uint32_t code = token & 0xffff, length = token >> LENGTH_SHIFT & 15;
    if (code == (uint32_t)d3d_opcodes[D3D_TEXLD].tokens[0] && !is_model_1(reader->program))
        code |= token & CONTROL_MASK;
    if (token & PARAMETER)
        return d3d_fail(reader->program, instruction.place, "expected an instruction, found %#x",
                        token);
    if (!d3d_find_opcode(reader->program, code, instruction.place, &instruction.opcode))
        return false;
    if (d3d_opcodes[instruction.opcode].keywords == KEYWORDS_COMPARISON)
        instruction.controls = token & CONTROL_MASK;
    if (!read_parameters(reader, token, instruction))
        return false;
    uint32_t taken = (reader->at - instruction.place) / 4 - 1;
    return is_model_1(reader->program) || taken == length ||
           d3d_fail(reader->program, instruction.place,
                    "this %s has %u operand tokens, but says %u",
                    d3d_opcodes[instruction.opcode].name, taken, length);
}

bool d3d_read_old_tokens(struct d3d_reader *reader)
{
    uint32_t token;
    if (!d3d_read_word(reader, &token))
        return false;
    if (token >> 8 & 0xfc ||
        !d3d_find_profile(token >> 16 == PIXEL_VERSION ? D3D_PIXEL : D3D_VERTEX, token >> 8 & 255,
                          token & 255, &reader->program->profile))
        return d3d_fail(reader->program, 0, "unknown shader version %u.%u", token >> 8 & 255,
                        token & 255);
    while (d3d_read_word(reader, &token)) {
        uint32_t comment_bytes = (token >> 16 & 0x7fff) * 4;
        if (token == END_TOKEN) {
            reader->program->token_bytes = reader->at;
            return true;
        }
        if ((token & 0xffff) != COMMENT_TOKEN) {
            if (!read_instruction(reader, token))
                return false;
        } else if (comment_bytes > reader->end - reader->at) {
            return d3d_fail(reader->program, reader->at - 4,
                            "the bytecode is cut off within this comment");
        } else {
            reader->at += comment_bytes;
        }
    }
    return false;
}

/* The text may add any number to an index register, but a token has only a register's number. */
static bool check_offset(const struct d3d_program *program, const struct d3d_operand *operand)
{
    uint32_t limit = (operand->file == FILE_CONSTANT ? 1 + EXTRA_CONSTANT_BANKS : 1) * NUMBER_LIMIT;
    return operand->indices[0].offset < limit ||
           d3d_fail(program, operand->place,
                    "in bytecode, what is added to an index register must be from 0 to %u, not %d",
                    limit - 1, (int)operand->indices[0].offset);
}

static void write_operand(struct d3d_writer *writer, const struct d3d_operand *operand,
                          uint32_t token)
{
    writer->failed = writer->failed || !check_offset(writer->program, operand);
    const struct d3d_index *index = &operand->indices[0];
    uint32_t type = (uint32_t)d3d_files[operand->file].tokens[0];
    uint32_t number = (type >> 8) + index->offset;
    type = number < NUMBER_LIMIT ? type & 255 : TYPE_SECOND_CONSTANT - 1 + number / NUMBER_LIMIT;
    uint32_t components =
        d3d_is_masked_letter(operand->letter) ? operand->mask : d3d_pack_swizzle(operand->swizzle);
    d3d_write_word(writer, token | PARAMETER | (type & 7) << 28 | (type & 24) << 8 |
                               number % NUMBER_LIMIT | (index->relative ? RELATIVE : 0) |
                               components << COMPONENT_SHIFT |
                               (uint32_t)operand->modifier << MODIFIER_SHIFT);
    if (index->relative && !is_model_1(writer->program))
        write_operand(writer, index->relative, 0);
}

static void write_instruction(struct d3d_writer *writer, const struct d3d_instruction *instruction)
{
    size_t start = writer->words.count;
    bool declares = instruction->opcode == D3D_DCL;
    d3d_write_word(writer, (uint32_t)d3d_opcodes[instruction->opcode].tokens[0] |
                               (declares ? 0 : instruction->controls) |
                               (instruction->predicate ? PREDICATED : 0) |
                               (instruction->coissued ? COISSUED : 0));
    if (declares)
        d3d_write_word(writer, PARAMETER | instruction->controls);
    uint32_t modifiers = (instruction->saturate ? SATURATE : 0) |
                         (instruction->centroid ? CENTROID : 0) |
                         (instruction->partial_precision ? PARTIAL_PRECISION : 0) |
                         (uint32_t)instruction->shift << MODIFIER_SHIFT;
    for (unsigned index = 0; index < instruction->operand_count; index++) {
        write_operand(writer, &instruction->operands[index], index ? 0 : modifiers);
        if (!index && instruction->predicate)
            write_operand(writer, instruction->predicate, 0);
    }
    d3d_write_bytes(writer, instruction->words, instruction->word_count * sizeof(uint32_t));
    if (!writer->failed && !is_model_1(writer->program))
        writer->words.items[start] |= (uint32_t)(writer->words.count - start - 1) << LENGTH_SHIFT;
}

void d3d_write_old_tokens(struct d3d_writer *writer)
{
    const struct d3d_profile_info *profile = &d3d_profiles[writer->program->profile];
    uint32_t stage = profile->stage == D3D_PIXEL ? PIXEL_VERSION : VERTEX_VERSION;
    d3d_write_word(writer, stage << 16 | (uint32_t)profile->major << 8 | profile->minor);
    for (size_t index = 0; index < writer->program->instructions.count; index++)
        write_instruction(writer, &writer->program->instructions.items[index]);
    d3d_write_word(writer, END_TOKEN);
}
