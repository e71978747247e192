/*
 * Afterwards, the function ends whatever its inputs. All loops count in one shared variable, so
 * the test is uniform, and nested loops cannot multiply the limit.
 *
 *     loop            loop
 *         ...             %2 = get v0
 *     end        ->       break (ule iterations, %2)
 *                         set v0, (iadd %2, 1)
 *                         ...
 *                     end
 */
#include "compiler/ir/rewrite.h"

static void count_iteration(struct ir_builder *builder, ir_label loop, ir_variable counter,
                            uint32_t iterations)
{
    ir_value count = ir_get(builder, counter);
    ir_break_if(builder, loop, ir_ule(builder, ir_word(builder, iterations), count));
    ir_set(builder, counter, ir_iadd(builder, count, ir_word(builder, 1)));
}

enum ir_pass_result ir_limit_loops(struct ir_function *function, uint32_t iterations)
{
    struct ir_rewriter rewriter;
    if (!ir_rewrite_begin(&rewriter, function))
        return IR_PASS_FAILED;
    ir_variable counter = ir_new_variable(
        rewriter.builder, (struct ir_variable_info){.type = IR_TYPE_WORD, .shared = true});
    bool found = false;
    for (ir_value at = 1, next; at < rewriter.count; at = next) {
        next = ir_copy(&rewriter, at);
        if (rewriter.code[at].opcode == IR_LOOP) {
            count_iteration(rewriter.builder, rewriter.values[at], counter, iterations);
            found = true;
        }
    }
    return found ? ir_rewrite_finish(&rewriter, function)
                 : ir_rewrite_abandon(&rewriter, IR_PASS_UNCHANGED);
}
