/*
 * Usage: compare-interpreter FILE...
 * Runs each shader on seeded inputs, constants and textures, in the JIT and in the interpreter, and
 * compares the bits of all outputs. Shaders that jitpipe says it does not support are counted
 * apart.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "compiler/d3d/d3d.h"
#include "compiler/ir/interpreter.h"
#include "compiler/ir/passes.h"
#include "driver/pipeline/stage.h"
#include "jit/jit.h"
#include "test.h"
#include "util/cpu.h"
#include "util/error.h"
#include "util/file.h"

enum {
    WIDTH = 8,
    ROWS = 256,
    CONSTANT_WORDS = 16384,
    TEXTURE_SIZE = 8,
    ROUNDS = 3,
};

struct memory {
    uint32_t inputs[ROWS][WIDTH];
    uint32_t outputs[ROWS][WIDTH];
};

static ir_value input_row(struct stage *stage, ir_value row)
{
    struct ir_builder *builder = stage->builder;
    ir_value word = ir_scale(builder, ir_and(builder, row, ir_word(builder, ROWS - 1)), WIDTH);
    return ir_load(builder, stage->call,
                   ir_scale(builder, ir_iadd(builder, word, ir_lane(builder)), 4), 0);
}

static void store_row(struct stage *stage, size_t row, ir_value value)
{
    ir_store_lanes(stage->builder, stage->call, ir_word(stage->builder, 0),
                   (uint32_t)(offsetof(struct memory, outputs) + row % ROWS * WIDTH * 4), value);
}

static void store_outputs(struct stage *stage, size_t first_row)
{
    for (size_t index = 0; index < stage->shader->outputs.count; index++)
        store_row(stage, first_row + index,
                  stage_output(stage, stage->shader->outputs.items[index].location));
}

static ir_value lower(struct stage *stage, const struct ir_instruction *instruction)
{
    struct ir_builder *builder = stage->builder;
    switch (instruction->opcode) {
    case IR_INPUT:
    case IR_INPUT_AT:
        return input_row(stage, ir_iadd(builder, ir_scale(builder, instruction->operands[0], 37),
                                        ir_word(builder, instruction->first % 251)));
    case IR_SYSTEM_VALUE:
        return input_row(stage, ir_word(builder, ROWS - 1 - instruction->first));
    case IR_DISCARD:
        ir_if(builder, instruction->operands[0]);
        store_row(stage, ROWS - 1, ir_word(builder, 1));
        ir_end(builder);
        return IR_NONE;
    default:
        store_outputs(stage, ROWS / 2);
        return IR_NONE;
    }
}

static bool build_kernel(const struct pipe_shader *shader, struct ir_function *kernel)
{
    static struct kernel_key key;
    for (size_t slot = 0; slot < MAX_SHADER_TEXTURES; slot++)
        key.textures[slot] = (struct texture_key){PIPE_FORMAT_R8G8B8A8_UNORM,
                                                  PIPE_TEXTURE_2D,
                                                  {0, 1, 2, 3},
                                                  .linear_minify = slot % 2,
                                                  .linear_magnify = slot % 2};
    struct ir_builder *builder = ir_builder_create();
    if (!builder)
        return false;
    struct stage stage = stage_begin(builder, shader, &key, lower);
    stage_inline_shader(&stage);
    store_outputs(&stage, 0);
    return ir_builder_finish(builder, kernel) && ir_optimize_kernel(kernel);
}

/* Floats in the first round; then mixed with small integers, which indices and loops want. */
static void fill(uint64_t *seed, uint32_t *words, size_t count, unsigned round)
{
    for (size_t index = 0; index < count; index++)
        words[index] = random_below(seed, ROUNDS - 1) < round
                           ? random_below(seed, 5)
                           : float_to_bits(random_between(seed, -2, 2));
}

static const struct stage_bindings *make_bindings(uint64_t *seed, unsigned round)
{
    static uint32_t constants[CONSTANT_WORDS * 2 + 4], texels[TEXTURE_SIZE * (TEXTURE_SIZE + 2)];
    static const struct texture_values texture = {
        (const uint8_t *)texels,
        .levels = {{TEXTURE_SIZE, TEXTURE_SIZE, 0, TEXTURE_SIZE * 4, .depth = 1}}};
    static const struct texture_values *textures[MAX_SHADER_TEXTURES];
    static struct stage_bindings bindings = {.textures = textures};
    fill(seed, constants, COUNT_OF(constants), round);
    fill(seed, texels, COUNT_OF(texels), 0);
    for (size_t slot = 0; slot < MAX_SHADER_TEXTURES; slot++)
        textures[slot] = &texture;
    for (size_t slot = 0; slot < PIPE_MAX_CONSTANT_BUFFERS; slot++)
        bindings.constants[slot] =
            (struct constant_range){constants + 64 * slot, CONSTANT_WORDS * 4};
    return &bindings;
}

static bool compare_runs(const struct ir_function *kernel, jit_entry entry)
{
    uint64_t seed = 1;
    for (unsigned round = 0; round < ROUNDS; round++) {
        struct memory compiled = {0};
        fill(&seed, (uint32_t *)compiled.inputs, (size_t)ROWS * WIDTH, round);
        struct memory interpreted = compiled;
        void *bindings = (void *)make_bindings(&seed, round);
        unsigned mode = float_mode_enter();
        entry(&compiled, bindings);
        float_mode_leave(mode);
        if (!ir_interpret(kernel, WIDTH, &interpreted, bindings))
            return false;
        for (size_t word = 0; word < (size_t)ROWS * WIDTH; word++) {
            uint32_t a = compiled.outputs[word / WIDTH][word % WIDTH],
                     b = interpreted.outputs[word / WIDTH][word % WIDTH];
            /* Which NaN an operation gives is not defined. */
            if (a != b && !(isnan(bits_to_float(a)) && isnan(bits_to_float(b))))
                return error_invalid("output %zu is %#x, and %#x when interpreted", word / WIDTH, a,
                                     b);
        }
    }
    return true;
}

static bool compare_file(struct jit *jit, const char *path)
{
    struct pipe_shader_state state = {.file = path};
    char *bytes = file_read(path, &state.size);
    struct ir_shader ir = {0};
    struct ir_function kernel = {0};
    state.code = bytes;
    /* Seeded bounds make many loops endless, so they end sooner here. */
    bool loaded =
        bytes && d3d_compile(&state, &ir) && ir_limit_loops(&ir.function, 1000) != IR_PASS_FAILED;
    struct pipe_shader *shader = loaded ? shader_create(&ir) : NULL;
    struct jit_code *code =
        shader && build_kernel(shader, &kernel)
            ? jit_compile(jit, &kernel, &(struct jit_options){"shader", .width = WIDTH})
            : NULL;
    bool agrees = code && compare_runs(&kernel, jit_code_entry(code));
    if (code)
        jit_code_free(code);
    ir_function_free(&kernel);
    shader_release(shader);
    free(bytes);
    return agrees;
}

int main(int count, char **paths)
{
    struct jit *jit = jit_create("");
    unsigned agreed = 0, unsupported = 0, failed = 0;
    for (int index = 1; jit && index < count; index++) {
        if (compare_file(jit, paths[index])) {
            agreed++;
        } else if (pipe_last_error()->status == PIPE_ERROR_UNSUPPORTED) {
            unsupported++;
        } else {
            printf("%s: %s\n", paths[index], pipe_last_error()->message);
            failed++;
        }
    }
    printf("JIT and interpreter: %u agree, %u unsupported, %u failed\n", agreed, unsupported,
           failed);
    jit_destroy(jit);
    return failed || !agreed;
}
