/* Runs every float through the JIT's exp and both forms of expp, and prints the worst errors. */
#include <jitpipe/error.h>
#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>

#include "exp_rules.h"
#include "util/cpu.h"

enum {
    BLOCK = 512,
    BINADE_SIZE = 1 << 23, /* the floats of one sign and exponent, which are evenly spaced */
    BINADE_COUNT = 1 << 9,
    MAX_THREADS = 64,
};

struct worst {
    float error, source, result;
};

struct sweep {
    struct jit_code *code;
    atomic_uint next_binade;
    atomic_ullong checked;
    struct worst worst[BINADE_COUNT][EXP_OUTPUT_COUNT];
};

static void check_block(enum exp_output output, const float *sources, const double *inverses,
                        const float *results, struct worst *worst)
{
    float error = exp_worst_error(output, sources, inverses, results, BLOCK);
    for (unsigned index = 0; index < BLOCK && error > worst->error; index++) {
        if (exp_worst_error(output, &sources[index], &inverses[index], &results[index], 1) == error)
            *worst = (struct worst){error, sources[index], results[index]};
    }
}

/* 2^-(first + distance) is a product of two doubles, which spares a call to exp2() per source. */
static void sweep_binade(struct sweep *sweep, uint32_t binade)
{
    uint32_t start = binade * BINADE_SIZE;
    double steps[BLOCK], inverses[BLOCK];
    for (unsigned index = 0; index < BLOCK; index++)
        steps[index] = exp2((double)bits_to_float(start) - bits_to_float(start + index));

    float sources[BLOCK], results[EXP_OUTPUT_COUNT][BLOCK];
    struct arrays arrays = {.inputs = {sources}, .count = BLOCK};
    for (unsigned output = 0; output < EXP_OUTPUT_COUNT; output++)
        arrays.outputs[output] = results[output];

    uint32_t done = 0;
    for (; done < BINADE_SIZE; done += BLOCK) {
        double first = exp2(-(double)bits_to_float(start + done));
        for (unsigned index = 0; index < BLOCK; index++) {
            sources[index] = bits_to_float(start + done + index);
            inverses[index] = first * steps[index];
        }
        array_kernel_run(sweep->code, &arrays);
        for (unsigned output = 0; output < EXP_OUTPUT_COUNT; output++)
            check_block(output, sources, inverses, results[output], &sweep->worst[binade][output]);
    }
    sweep->checked += done;
}

static void *work(void *data)
{
    struct sweep *sweep = data;
    for (unsigned binade; (binade = sweep->next_binade++) < BINADE_COUNT;)
        sweep_binade(sweep, binade);
    return NULL;
}

static void work_on_all_processors(struct sweep *sweep)
{
    pthread_t threads[MAX_THREADS];
    unsigned started = 0, wanted = MIN(cpu_count(), MAX_THREADS) - 1;
    while (started < wanted && pthread_create(&threads[started], NULL, work, sweep) == 0)
        started++;
    work(sweep);
    while (started)
        pthread_join(threads[--started], NULL);
}

static bool report(const struct sweep *sweep, enum exp_output output)
{
    struct worst worst = {0};
    for (unsigned binade = 0; binade < BINADE_COUNT; binade++) {
        if (sweep->worst[binade][output].error > worst.error)
            worst = sweep->worst[binade][output];
    }
    bool passed = worst.error <= exp_error_bound(output);
    printf("%-4s  %-14s ", passed ? "ok" : "FAIL", exp_output_names[output]);
    if (worst.error == 0)
        printf("every result is the one required\n");
    else
        printf("worst relative error 2^%.2f: %a gives %a\n", log2f(worst.error), worst.source,
               worst.result);
    return passed;
}

int main(void)
{
    static struct sweep sweep;
    struct jit *jit = jit_create("");
    sweep.code = jit ? array_kernel_compile(jit, exp_family) : NULL;
    if (!sweep.code) {
        fprintf(stderr, "sweep-exp: %s\n", pipe_last_error()->message);
        return 2;
    }
    work_on_all_processors(&sweep);
    jit_code_free(sweep.code);
    jit_destroy(jit);

    printf("%llu sources, %s\n", atomic_load(&sweep.checked),
           cpu_level() >= CPU_AVX2 ? "AVX2 with FMA" : "SSE4.1");
    bool passed = true;
    for (unsigned output = 0; output < EXP_OUTPUT_COUNT; output++)
        passed &= report(&sweep, output);
    return passed ? 0 : 1;
}
