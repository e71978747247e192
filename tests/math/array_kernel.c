#include "array_kernel.h"

#include "compiler/ir/passes.h"
#include "util/cpu.h"

static ir_value load_array_pointer(struct ir_builder *builder, size_t list, unsigned index)
{
    return ir_load_pointer_field(builder, ir_argument(builder, 0), list + index * sizeof(float *));
}

static void build_loop(struct ir_builder *builder, array_expression expression)
{
    ir_value sources[ARRAY_INPUTS], destinations[ARRAY_OUTPUTS];
    for (unsigned index = 0; index < ARRAY_INPUTS; index++)
        sources[index] = load_array_pointer(builder, offsetof(struct arrays, inputs), index);
    for (unsigned index = 0; index < ARRAY_OUTPUTS; index++)
        destinations[index] = load_array_pointer(builder, offsetof(struct arrays, outputs), index);
    ir_value count =
        ir_load_field(builder, ir_argument(builder, 0), offsetof(struct arrays, count));
    ir_value end = ir_imul(builder, count, ir_word(builder, sizeof(float)));
    ir_variable position =
        ir_new_variable(builder, (struct ir_variable_info){.type = IR_TYPE_WORD, .shared = true});

    ir_label loop = ir_loop(builder);
    ir_value offset = ir_get(builder, position);
    ir_value inputs[ARRAY_INPUTS], outputs[ARRAY_OUTPUTS] = {IR_NONE};
    for (unsigned index = 0; index < ARRAY_INPUTS; index++)
        inputs[index] = ir_load_lanes(builder, sources[index], offset, 0);
    expression(builder, inputs, outputs);
    for (unsigned index = 0; index < ARRAY_OUTPUTS && outputs[index] != IR_NONE; index++)
        ir_store_lanes(builder, destinations[index], offset, 0, outputs[index]);
    ir_value next = ir_iadd(builder, offset, ir_word(builder, ARRAY_WIDTH * sizeof(float)));
    ir_set(builder, position, next);
    ir_break_if(builder, loop, ir_ule(builder, end, next));
    ir_end(builder);
}

bool array_kernel_build(array_expression expression, struct ir_function *kernel)
{
    struct ir_builder *builder = ir_builder_create();
    if (!builder)
        return false;
    build_loop(builder, expression);
    return ir_builder_finish(builder, kernel) && ir_optimize_shader(kernel) && ir_validate(kernel);
}

struct jit_code *array_kernel_compile(struct jit *jit, array_expression expression)
{
    const struct jit_options options = {.name = "array", .width = ARRAY_WIDTH};
    struct ir_function kernel = {0};
    struct jit_code *code = NULL;
    if (array_kernel_build(expression, &kernel))
        code = jit_compile(jit, &kernel, &options);
    ir_function_free(&kernel);
    return code;
}

void array_kernel_run(const struct jit_code *code, struct arrays *arrays)
{
    unsigned saved = float_mode_enter();
    jit_code_entry(code)(arrays, NULL);
    float_mode_leave(saved);
}
