/* Readers and writers of the token streams and of the DXBC container. Words are little-endian. */
#pragma once

#include "compiler/d3d/program.h"

typedef ARRAY_OF(uint32_t) d3d_words;

/* Reads the words from `at` up to `end`, which are byte offsets in the whole file. */
struct d3d_reader {
    struct d3d_program *program;
    const uint8_t *bytes;
    uint32_t at, end;
    const char *whole; /* what `end` is the end of, for errors */
};

bool d3d_read_word(struct d3d_reader *reader, uint32_t *word);
/* The row with this token; for an opcode that the profile lacks, it sets the error. */
bool d3d_find_opcode(const struct d3d_program *program, uint32_t token, uint32_t place,
                     enum d3d_opcode *opcode);
bool d3d_find_file(const struct d3d_program *program, uint32_t token, uint32_t place,
                   enum d3d_file *file);

/* A failed append only sets `failed`, with the error. */
struct d3d_writer {
    const struct d3d_program *program;
    d3d_words words;
    bool failed;
};

static inline void d3d_write_word(struct d3d_writer *writer, uint32_t word)
{
    writer->failed |= !array_append(&writer->words, word);
}

/* Pads with zeros to a whole word. */
void d3d_write_bytes(struct d3d_writer *writer, const void *bytes, size_t size);

static inline uint32_t d3d_pack_swizzle(const uint8_t swizzle[4])
{
    return (uint32_t)(swizzle[0] | swizzle[1] << 2 | swizzle[2] << 4 | swizzle[3] << 6);
}

static inline void d3d_unpack_swizzle(uint32_t bits, uint8_t swizzle[4])
{
    for (unsigned component = 0; component < 4; component++)
        swizzle[component] = bits >> 2 * component & 3;
}

/* Whether the bytes are no text. d3d_read_bytecode() says what they are if it cannot read them. */
bool d3d_is_bytecode(const void *bytes, size_t size);
bool d3d_read_bytecode(struct d3d_program *program, const void *bytes, size_t size);
/* A token stream for models 1 to 3, and else a container. For free(); NULL with the error set. */
void *d3d_write_bytecode(const struct d3d_program *program, size_t *size);

/* Models 1 to 3 */
bool d3d_read_old_tokens(struct d3d_reader *reader);
void d3d_write_old_tokens(struct d3d_writer *writer);
/* Models 4 and 5 */
bool d3d_read_new_tokens(struct d3d_reader *reader);
void d3d_write_new_tokens(struct d3d_writer *writer);

bool d3d_read_container(struct d3d_reader *reader);
void d3d_write_container(struct d3d_writer *writer);

enum d3d_signature {
    SIGNATURE_INPUT,
    SIGNATURE_OUTPUT,
    SIGNATURE_PATCH,
};

/* The chunk's contents, from the program's declarations. */
void d3d_write_signature(struct d3d_writer *writer, enum d3d_signature kind, bool has_streams);

#define D3D_TAG(a, b, c, d)                                                                        \
    ((uint32_t)(a) | (uint32_t)(b) << 8 | (uint32_t)(c) << 16 | (uint32_t)(d) << 24)
