#include <math.h>
#include <stdalign.h>
#include <stdio.h>

#include "array_kernel.h"
#include "race.h"
#include "sleef_exp2.h"
#include "util/cpu.h"
#include "util/error.h"

enum {
    VALUES = 2048, /* sources and results take half of a 32 KiB L1 cache */
    PASSES = 4096,
};

struct kernel {
    const char *name;
    array_expression expression; /* NULL for SLEEF */
    double error_bound;
    struct jit_code *code;
    const float *sources;
    alignas(64) float results[VALUES];
};

static void full_exp(struct ir_builder *builder, const ir_value *inputs, ir_value *outputs)
{
    outputs[0] = ir_exp2(builder, inputs[0], IR_PRECISION_FULL);
}

static void partial_exp(struct ir_builder *builder, const ir_value *inputs, ir_value *outputs)
{
    outputs[0] = ir_exp2(builder, inputs[0], IR_PRECISION_PARTIAL);
}

static bool run_kernel(void *data)
{
    struct kernel *kernel = data;
    struct arrays arrays = {
        .inputs = {kernel->sources}, .outputs = {kernel->results}, .count = VALUES};
    unsigned saved = float_mode_enter();
    for (unsigned pass = 0; pass < PASSES; pass++) {
        if (kernel->code)
            jit_code_entry(kernel->code)(&arrays, NULL);
        else
            sleef_exp2_array(kernel->sources, kernel->results, VALUES);
    }
    float_mode_leave(saved);
    return true;
}

static bool check_results(const struct kernel *kernel)
{
    for (unsigned index = 0; index < VALUES; index++) {
        double source = kernel->sources[index], result = kernel->results[index];
        if (!(fabs(result / exp2(source) - 1) <= kernel->error_bound))
            return error_invalid("%s gives %a for %a", kernel->name, result, source);
    }
    return true;
}

bool race_exp_kernel(struct schedule schedule)
{
    if (cpu_level() < CPU_AVX2)
        return error_fail(PIPE_ERROR_UNSUPPORTED, "the race with SLEEF needs AVX2");
    alignas(64) float sources[VALUES];
    for (unsigned index = 0; index < VALUES; index++)
        sources[index] = 100 * sinf((float)index);
    struct kernel kernels[] = {
        {.name = "Sleef_exp2f8_u35avx2", .error_bound = 0x1p-21},
        {.name = "exp", .expression = full_exp, .error_bound = 0x1p-21},
        {.name = "expp", .expression = partial_exp, .error_bound = 0x1p-10},
    };
    struct contender contenders[COUNT_OF(kernels)];
    struct jit *jit = jit_create("");
    if (!jit)
        return false;

    bool good = true;
    for (unsigned index = 0; good && index < COUNT_OF(kernels); index++) {
        struct kernel *kernel = &kernels[index];
        kernel->sources = sources;
        contenders[index] = (struct contender){.run = run_kernel, .data = kernel};
        if (kernel->expression) {
            kernel->code = array_kernel_compile(jit, kernel->expression);
            good = kernel->code;
        }
    }
    good = good && time_in_turns(contenders, COUNT_OF(kernels), schedule);
    for (unsigned index = 0; good && index < COUNT_OF(kernels); index++)
        good = check_results(&kernels[index]);

    if (good)
        printf("Throughput of 2^x in one thread, on %d values\n", VALUES);
    for (unsigned index = 0; index < COUNT_OF(kernels); index++) {
        if (good)
            printf("%-22s%7.3f ns a value%8.2fx\n", kernels[index].name,
                   contenders[index].seconds * 1e9 / VALUES / PASSES,
                   contenders[0].seconds / contenders[index].seconds);
        if (kernels[index].code)
            jit_code_free(kernels[index].code);
    }
    jit_destroy(jit);
    return good;
}
