/* DXBC: a header with a checksum, and chunks. Stages link by register, so only the code is read. */
#include <md5.h>

#include "compiler/d3d/bytecode.h"

struct header {
    uint32_t tag, checksum[4], version, size, chunk_count;
};

/* MD5 of all after the checksum, but that the last block starts and ends with the length. */
static void compute_checksum(const uint8_t *container, uint32_t size, uint32_t checksum[4])
{
    const uint8_t *bytes = container + offsetof(struct header, version);
    uint32_t length = size - offsetof(struct header, version), rest = length % MD5_BLOCK_LENGTH;
    MD5_CTX context;
    MD5Init(&context);
    MD5Update(&context, bytes, length - rest);

    uint8_t tail[2 * MD5_BLOCK_LENGTH] = {0};
    size_t last = rest >= MD5_BLOCK_LENGTH - 8 ? MD5_BLOCK_LENGTH : 0, start = last ? 0 : 4;
    memcpy(tail + start, bytes + length - rest, rest);
    tail[start + rest] = 0x80;
    memcpy(tail + last, &(uint32_t){length * 8}, 4);
    memcpy(tail + last + MD5_BLOCK_LENGTH - 4, &(uint32_t){length * 2 | 1}, 4);
    MD5Update(&context, tail, last + MD5_BLOCK_LENGTH);
    memcpy(checksum, context.state, sizeof context.state);
}

static bool find_chunk(struct d3d_reader *directory, uint32_t *tag, struct d3d_reader *chunk)
{
    uint32_t size;
    *chunk = *directory;
    if (!d3d_read_word(directory, &chunk->at))
        return false;
    if (chunk->at > chunk->end)
        return d3d_fail(chunk->program, directory->at - 4,
                        "this chunk starts past the container's end");
    if (!d3d_read_word(chunk, tag) || !d3d_read_word(chunk, &size))
        return false;
    if (size > chunk->end - chunk->at)
        return d3d_fail(chunk->program, chunk->at - 4, "a chunk of %u bytes is cut off", size);
    chunk->end = chunk->at + size;
    chunk->whole = "the chunk";
    return true;
}

static const char *name_foreign_chunk(uint32_t tag)
{
    if (tag == D3D_TAG('D', 'X', 'I', 'L'))
        return "DXIL, the bytecode of shader model 6";
    if (tag == D3D_TAG('F', 'X', '1', '0'))
        return "a compiled effect file, which holds many shaders";
    return tag == D3D_TAG('L', 'I', 'B', 'F') ? "a shader library" : NULL;
}

bool d3d_read_container(struct d3d_reader *reader)
{
    struct header header = {0};
    memcpy(&header, reader->bytes, MIN(sizeof header, reader->end));
    if (reader->end < sizeof header || header.size > reader->end)
        return d3d_fail(reader->program, reader->end, "the container is cut off after %u bytes",
                        reader->end);
    if (header.size < sizeof header)
        return d3d_fail(reader->program, offsetof(struct header, size), "no container has %u bytes",
                        header.size);
    uint32_t checksum[4];
    compute_checksum(reader->bytes, header.size, checksum);
    reader->program->has_wrong_checksum = memcmp(header.checksum, checksum, sizeof checksum) != 0;
    struct d3d_reader directory = {reader->program, reader->bytes, sizeof header, header.size,
                                   "the container"};
    struct d3d_reader code = {0}, chunk;
    for (uint32_t index = 0, tag; index < header.chunk_count; index++) {
        if (!find_chunk(&directory, &tag, &chunk))
            return false;
        if (name_foreign_chunk(tag))
            return d3d_fail_with(reader->program, chunk.at - 8, PIPE_ERROR_UNSUPPORTED,
                                 "this is %s, and not one Direct3D shader of models 1 to 5",
                                 name_foreign_chunk(tag));
        if (tag == D3D_TAG('S', 'H', 'D', 'R') || tag == D3D_TAG('S', 'H', 'E', 'X'))
            code = chunk;
    }
    return code.program
               ? d3d_read_new_tokens(&code)
               : d3d_fail(reader->program, sizeof header, "the container holds no shader code");
}

/* Chunks are the signatures, and then the code. */
static void write_chunk(struct d3d_writer *writer, uint32_t index, uint32_t count)
{
    const struct d3d_program *program = writer->program;
    bool is_code = index == count - 1;
    bool has_streams = index == SIGNATURE_OUTPUT && d3d_is(program, GS(5_0, 5_0));
    const char *tag = is_code ? (d3d_is(program, FROM_MODEL_5 | CS(4_0, 4_1)) ? "SHEX" : "SHDR")
                      : has_streams ? "OSG5"
                                    : (const char *[]){"ISGN", "OSGN", "PCSG"}[index];
    size_t start = writer->words.count;
    d3d_write_bytes(writer, tag, 4);
    d3d_write_word(writer, 0);
    if (is_code)
        d3d_write_new_tokens(writer);
    else
        d3d_write_signature(writer, index, has_streams);
    if (writer->failed)
        return;
    writer->words.items[sizeof(struct header) / 4 + index] = (uint32_t)start * 4;
    writer->words.items[start + 1] = (uint32_t)(writer->words.count - start - 2) * 4;
}

void d3d_write_container(struct d3d_writer *writer)
{
    struct header header = {D3D_TAG('D', 'X', 'B', 'C'), .version = 1,
                            .chunk_count = d3d_is(writer->program, TESSELLATION) ? 4 : 3};
    d3d_write_bytes(writer, &header, sizeof header);
    d3d_write_bytes(writer, (uint32_t[4]){0}, header.chunk_count * sizeof(uint32_t));
    for (uint32_t index = 0; index < header.chunk_count; index++)
        write_chunk(writer, index, header.chunk_count);
    if (writer->failed)
        return;
    uint32_t *words = writer->words.items, size = (uint32_t)writer->words.count * 4;
    words[offsetof(struct header, size) / 4] = size;
    compute_checksum((const uint8_t *)words, size, words + offsetof(struct header, checksum) / 4);
}
