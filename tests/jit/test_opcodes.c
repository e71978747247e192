/* Each arithmetic opcode against ir_evaluate(), on every pair of edge words. */
#include <math.h>

#include "jit/random_kernel.h"
#include "jit/suite.h"
#include "util/cpu.h"

enum {
    WIDTH = 8,
    ROW_SIZE = WIDTH * 4,
    MAX_ROWS = 128
};

/* The first argument: a row of lanes for each operand. */
struct operand_rows {
    uint32_t words[4][WIDTH];
};

/* An operand is its row, the row's first word as a uniform, or a constant. */
struct operation {
    struct ir_instruction instruction;
    unsigned uniform_operands; /* bits */
    unsigned constant_operands;
    uint32_t constant;
};

struct batch {
    struct operation operations[MAX_ROWS];
    unsigned count;
};

static ir_value build_operand(struct ir_builder *builder, const struct operation *operation,
                              unsigned index)
{
    if (operation->constant_operands >> index & 1) {
        /* Through a variable, so that only LLVM sees the constant. */
        ir_variable variable = ir_new_scalar(builder, IR_TYPE_WORD);
        ir_set(builder, variable, ir_word(builder, operation->constant));
        return ir_get(builder, variable);
    }
    ir_value rows = ir_argument(builder, 0), zero = ir_word(builder, 0);
    ir_value word = operation->uniform_operands >> index & 1
                        ? ir_load(builder, rows, zero, index * ROW_SIZE)
                        : ir_load_lanes(builder, rows, zero, index * ROW_SIZE);
    bool boolean = ir_opcodes[operation->instruction.opcode].operands[index] == 'b';
    return boolean ? ir_ilt(builder, word, zero) : word;
}

static struct ir_function build_batch(const struct batch *batch)
{
    struct ir_builder *builder = ir_builder_create();
    for (unsigned row = 0; row < batch->count; row++) {
        struct ir_instruction instruction = batch->operations[row].instruction;
        const struct ir_opcode_info *info = &ir_opcodes[instruction.opcode];
        for (unsigned index = 0; info->operands[index]; index++)
            instruction.operands[index] = build_operand(builder, &batch->operations[row], index);
        ir_value result = ir_build(builder, instruction);
        if (info->result == 'b')
            result = ir_select(builder, result, ir_word(builder, 1), ir_word(builder, 0));
        ir_store_lanes(builder, ir_argument(builder, 1), ir_word(builder, 0), row * ROW_SIZE,
                       result);
    }
    return finish_or_fail(builder);
}

static void check_lane(const struct operation *operation, const struct operand_rows *rows,
                       unsigned lane, uint32_t seen)
{
    enum ir_opcode opcode = operation->instruction.opcode;
    uint32_t in[4] = {0};
    for (unsigned index = 0; ir_opcodes[opcode].operands[index]; index++) {
        in[index] = rows->words[index][operation->uniform_operands >> index & 1 ? 0 : lane];
        if (operation->constant_operands >> index & 1)
            in[index] = operation->constant;
        if (ir_opcodes[opcode].operands[index] == 'b')
            in[index] >>= 31;
    }
    unsigned saved = float_mode_enter();
    uint32_t expected = ir_evaluate(&operation->instruction, in);
    float_mode_leave(saved);
    bool both_nan = opcode >= IR_FADD && opcode <= IR_FROUND && isnan(bits_to_float(seen)) &&
                    isnan(bits_to_float(expected));
    if (seen != expected && !both_nan)
        fail_msg("%s %08x %08x %08x %08x (uniform %x, constant %x) is %08x, not %08x",
                 ir_opcodes[opcode].name, in[0], in[1], in[2], in[3], operation->uniform_operands,
                 operation->constant_operands, seen, expected);
}

static void check_batch(struct jit *jit, const struct batch *batch)
{
    struct ir_function kernel = build_batch(batch);
    struct jit_code *code = compile_or_fail(jit, &kernel, WIDTH, false);
    uint64_t seed = 1;
    for (unsigned pair = 0; pair < edge_word_count * edge_word_count; pair++) {
        struct operand_rows rows;
        for (unsigned lane = 0; lane < WIDTH; lane++) {
            rows.words[0][lane] = edge_words[(pair / edge_word_count + lane) % edge_word_count];
            rows.words[1][lane] = edge_words[(pair + 5 * lane) % edge_word_count];
            rows.words[2][lane] = edge_words[random_below(&seed, edge_word_count)];
            rows.words[3][lane] = edge_words[random_below(&seed, edge_word_count)];
        }
        uint32_t results[MAX_ROWS][WIDTH];
        run_code(code, &rows, results);
        for (unsigned row = 0; row < batch->count; row++)
            for (unsigned lane = 0; lane < WIDTH; lane++)
                check_lane(&batch->operations[row], &rows, lane, results[row][lane]);
    }
    jit_code_free(code);
    ir_function_free(&kernel);
}

static uint32_t immediate_for(enum ir_opcode opcode, unsigned form)
{
    static const uint32_t picks[] = {0x0123, 0x8481, 0x7788, 0x5140};
    if (opcode == IR_PICK_BYTES)
        return picks[form];
    return opcode == IR_USHR_2X16 ? 5 * form : 0;
}

void opcodes_match_on_edge_values(void **state)
{
    static const unsigned uniform_operands[] = {0, 1, 14, 15};
    for (unsigned form = 0; form < COUNT_OF(uniform_operands); form++) {
        struct batch batch = {0};
        for (unsigned opcode = 0; opcode < IR_OPCODE_COUNT; opcode++)
            if (ir_opcodes[opcode].kind == IR_KIND_ARITHMETIC)
                batch.operations[batch.count++] = (struct operation){
                    .instruction = {.opcode = opcode, .first = immediate_for(opcode, form)},
                    .uniform_operands = uniform_operands[form]};
        check_batch(*state, &batch);
    }
}

/* Folding x * 1 to x, say, would let a denormal through. */
void constants_do_not_change_float_results(void **state)
{
    static const float constants[] = {0.0f, -0.0f, 1, -1, 2, 0x1p-127f, 0x1p-126f, 0x1p127f, NAN};
    static const unsigned constant_operands[] = {1, 2, 6, 7};
    for (unsigned index = 0; index < COUNT_OF(constants); index++) {
        struct batch batch = {0};
        for (unsigned opcode = IR_FADD; opcode <= IR_U2F; opcode++)
            for (unsigned form = 0; form < COUNT_OF(constant_operands); form++)
                batch.operations[batch.count++] =
                    (struct operation){.instruction = {.opcode = opcode},
                                       .constant_operands = constant_operands[form],
                                       .constant = float_to_bits(constants[index])};
        check_batch(*state, &batch);
    }
}
