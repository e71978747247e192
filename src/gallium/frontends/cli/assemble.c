/* `asm` and `disasm`. Either takes text or bytecode. */
#include <stdio.h>
#include <stdlib.h>

#include "compiler/d3d/bytecode.h"
#include "compiler/d3d/print.h"
#include "frontends/cli/report.h"
#include "util/error.h"
#include "util/file.h"

enum {
    OPTION_OUTPUT
};

/* Loads the operand and hands it to `use`. */
static enum exit_status with_program(const struct arguments *arguments,
                                     bool (*use)(const struct d3d_program *program,
                                                 const struct arguments *arguments))
{
    const char *path = arguments->operands[0];
    struct d3d_program program = {0};
    size_t size;
    char *code = file_read(path, &size);
    bool loaded = code && d3d_load(&program, &(struct pipe_shader_state){code, size, path, 1});
    if (loaded && program.has_wrong_checksum)
        fprintf(stderr, "%s: warning: the checksum does not match the contents\n", path);
    enum exit_status status = loaded && use(&program, arguments) ? STATUS_SUCCESS : report_error();
    d3d_program_free(&program);
    free(code);
    return status;
}

static bool save(const struct d3d_program *program, const struct arguments *arguments)
{
    size_t size;
    void *bytes = d3d_write_bytecode(program, &size);
    bool saved = bytes && file_write(arguments->options[OPTION_OUTPUT], bytes, size);
    free(bytes);
    return saved;
}

static bool print(const struct d3d_program *program, const struct arguments *arguments)
{
    (void)arguments;
    d3d_print(stdout, program);
    return true;
}

static enum exit_status assemble(const struct arguments *arguments)
{
    if (arguments->options[OPTION_OUTPUT])
        return with_program(arguments, save);
    error_set(PIPE_ERROR_INVALID, "asm needs -o OUT, the file to write");
    return report_error();
}

static enum exit_status disassemble(const struct arguments *arguments)
{
    return with_program(arguments, print);
}

const struct subcommand asm_subcommand = {
    .name = "asm",
    .operand = "FILE",
    .summary = "Assemble a Direct3D shader to a token stream or DXBC",
    .options = {[OPTION_OUTPUT] = {"output", 'o', "OUT", "The file to write; it must be given"}},
    .run = assemble,
};

const struct subcommand disasm_subcommand = {
    .name = "disasm",
    .operand = "FILE",
    .summary = "Print a Direct3D shader as assembly",
    .run = disassemble,
};
