#include "d3d/bytes.h"

#include <stdlib.h>

#include "compiler/d3d/print.h"

struct bytes assemble_bytes(const void *code, size_t size, const char *file)
{
    struct d3d_program program;
    if (!d3d_load(&program, &(struct pipe_shader_state){code, size, file, 1}))
        fail_msg("%s: %.*s", pipe_last_error()->message, (int)size, (const char *)code);
    struct bytes bytes = {0};
    void *written = d3d_write_bytecode(&program, &bytes.size);
    assert_true(written && bytes.size <= sizeof bytes.words);
    if (written)
        memcpy(bytes.words, written, bytes.size);
    free(written);
    d3d_program_free(&program);
    return bytes;
}

struct bytes assemble(const char *text)
{
    return assemble_bytes(text, strlen(text), NULL);
}

char *disassemble(const struct bytes *bytes)
{
    struct d3d_program program;
    assert_succeeds(
        d3d_load(&program, &(struct pipe_shader_state){.code = bytes->words, bytes->size}));
    char *text;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    d3d_print(stream, &program);
    fclose(stream);
    d3d_program_free(&program);
    return text;
}

void assert_same_bytes(const struct bytes *a, const struct bytes *b, const char *what)
{
    if (a->size != b->size || memcmp(a->words, b->words, a->size) != 0)
        fail_msg("other bytes come from: %s", what);
}
