#include "d3d_reading.h"

#include "compiler/d3d/d3d.h"
#include "compiler/d3d/print.h"
#include "compiler/ir/passes.h"

static void write_both_forms(const struct d3d_program *program)
{
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    demand(stream != NULL, "a stream opens");
    d3d_print(stream, program);
    fclose(stream);
    free(text);
    free(d3d_write_bytecode(program, &size));
}

static void optimize_and_free(struct ir_function *function)
{
    demand(ir_validate(function), "the IR is valid");
    if (ACCEPTS(ir_optimize_shader(function)))
        demand(ir_validate(function), "the optimized IR is valid");
    ir_function_free(function);
}

void read_d3d_shader(const uint8_t *bytes, size_t size)
{
    /* With no file name, #include opens nothing. */
    const struct pipe_shader_state source = {.code = bytes, .size = size};
    struct d3d_program program;
    struct ir_shader shader;
    struct d3d_summary summary;
    if (ACCEPTS(d3d_load(&program, &source))) {
        write_both_forms(&program);
        if (ACCEPTS(d3d_compile(&source, &shader)))
            optimize_and_free(&shader.function);
        /* Direct3D 9 passes no length, so only a stream that has an end may go its way. */
        if (program.token_bytes && ACCEPTS(d3d_compile_tokens(bytes, 0xf, &shader, &summary)))
            optimize_and_free(&shader.function);
    }
    d3d_program_free(&program);
}
