/* ARB vertex and fragment programs. */
#include "compiler/arb/arb.h"

#include "fuzz.h"

static void compile(enum pipe_stage stage, const uint8_t *bytes, size_t size)
{
    struct arb_program program;
    if (!ACCEPTS(arb_compile(stage, bytes, size, &program)))
        return;
    demand(ir_validate(&program.shader.ir.function), "the IR is valid");
    fixed_shader_free(&program.shader);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    compile(PIPE_STAGE_VERTEX, bytes, size);
    compile(PIPE_STAGE_PIXEL, bytes, size);
    return 0;
}
