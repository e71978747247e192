/* Tells the kinds of bytecode apart, and holds what their readers and writers share. */
#include "compiler/d3d/bytecode.h"

static uint32_t word_at(const void *bytes, size_t size, size_t index)
{
    uint32_t word = 0;
    if (size >= 4 * index + 4)
        memcpy(&word, (const uint32_t *)bytes + index, sizeof word);
    return word;
}

static const char *name_foreign_file(uint32_t first)
{
    if (first >> 16 == 0xfeff || first == 0xbcf00bcf)
        return "a compiled effect file, which holds many shaders";
    if (first == D3D_TAG('B', 'C', 0xc0, 0xde) || first == D3D_TAG('D', 'X', 'I', 'L'))
        return "DXIL, the bytecode of shader model 6";
    return first == 0x07230203 ? "SPIR-V" : NULL;
}

/* A major version of 0 would be the byte-order mark of UTF-32. */
static bool starts_old_tokens(uint32_t first)
{
    return first >> 17 == 0x7fff && first & 0xff00;
}

static bool starts_new_tokens(uint32_t first, uint32_t second, size_t size)
{
    return (first & 0xfff8ffe0) == 0x40 && second == size / 4;
}

bool d3d_is_bytecode(const void *bytes, size_t size)
{
    uint32_t first = word_at(bytes, size, 0);
    return first == D3D_TAG('D', 'X', 'B', 'C') || name_foreign_file(first) ||
           starts_old_tokens(first) || starts_new_tokens(first, word_at(bytes, size, 1), size);
}

bool d3d_read_bytecode(struct d3d_program *program, const void *bytes, size_t size)
{
    struct d3d_reader reader = {program, bytes, 0, (uint32_t)size, "the bytecode"};
    uint32_t first = word_at(bytes, size, 0);
    if (name_foreign_file(first))
        return d3d_fail_with(program, 0, PIPE_ERROR_UNSUPPORTED,
                             "this is %s, and not one Direct3D shader of models 1 to 5",
                             name_foreign_file(first));
    if (first == D3D_TAG('D', 'X', 'B', 'C'))
        return d3d_read_container(&reader);
    return starts_old_tokens(first) ? d3d_read_old_tokens(&reader) : d3d_read_new_tokens(&reader);
}

void *d3d_write_bytecode(const struct d3d_program *program, size_t *size)
{
    struct d3d_writer writer = {.program = program};
    if (d3d_is(program, MODELS_1_TO_3))
        d3d_write_old_tokens(&writer);
    else
        d3d_write_container(&writer);
    if (writer.failed)
        array_free(&writer.words);
    *size = writer.words.count * sizeof(uint32_t);
    return writer.words.items;
}

bool d3d_read_word(struct d3d_reader *reader, uint32_t *word)
{
    if (reader->end - reader->at < sizeof *word)
        return d3d_fail(reader->program, reader->at, "%s is cut off", reader->whole);
    memcpy(word, reader->bytes + reader->at, sizeof *word);
    reader->at += sizeof *word;
    return true;
}

void d3d_write_bytes(struct d3d_writer *writer, const void *bytes, size_t size)
{
    size_t start = writer->words.count;
    if (!array_extend(&writer->words, start + divide_up(size, 4)))
        writer->failed = true;
    else if (size)
        memcpy(writer->words.items + start, bytes, size);
}

bool d3d_find_opcode(const struct d3d_program *program, uint32_t token, uint32_t place,
                     enum d3d_opcode *opcode)
{
    enum d3d_opcode elsewhere = D3D_OPCODE_COUNT;
    for (*opcode = 0; *opcode < D3D_OPCODE_COUNT; ++*opcode) {
        if (d3d_opcodes[*opcode].tokens[d3d_is(program, FROM_MODEL_4)] != (int64_t)token)
            continue;
        if (d3d_is(program, d3d_opcodes[*opcode].profiles))
            return true;
        elsewhere = *opcode;
    }
    return elsewhere == D3D_OPCODE_COUNT ? d3d_fail(program, place, "unknown opcode %u", token)
                                         : d3d_refuse_opcode(program, elsewhere, place);
}

bool d3d_find_file(const struct d3d_program *program, uint32_t token, uint32_t place,
                   enum d3d_file *file)
{
    for (*file = 0; *file < D3D_FILE_COUNT; ++*file) {
        if (d3d_files[*file].tokens[d3d_is(program, FROM_MODEL_4)] == (int64_t)token &&
            d3d_is(program, d3d_files[*file].profiles))
            return true;
    }
    return d3d_fail(program, place, "%s has no register of type %u", d3d_profile_name(program),
                    token & 255);
}
