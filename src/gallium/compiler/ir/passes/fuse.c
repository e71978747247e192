/*
 * Afterwards, no sum or difference has a product for an operand, unless one of them is exact.
 *
 * Only the expression decides, never the product's other uses, so two shaders that compute a
 * position in the same way get the same bits. Of two products, the second is fused.
 *
 *     %5 = fmul %1, %2            %5 = fmul %1, %2
 *     %6 = fmul %3, %4     ->     %6 = fneg %3
 *     %7 = fsub %5, %6            %7 = fma %4, %6, %5
 */
#include "compiler/ir/rewrite.h"

/* (`negate` ? -term : term) + (`subtract` ? -addend : addend), or IR_NONE if it is no product. */
static ir_value fuse_term(struct ir_builder *builder, ir_value term, bool negate, ir_value addend,
                          bool subtract)
{
    struct ir_instruction product = ir_definition(builder, term);
    if (product.opcode == IR_FNEG) {
        product = ir_definition(builder, product.operands[0]);
        negate = !negate;
    }
    if (product.opcode != IR_FMUL || product.exact)
        return IR_NONE;
    ir_value *factors = product.operands;
    if (negate) {
        /* A constant takes the sign for nothing, and an older value is more often invariant. */
        ir_value *factor = &factors[ir_is_constant(builder, factors[1], NULL)];
        *factor = ir_fneg(builder, *factor);
    }
    return ir_fma(builder, factors[0], factors[1], subtract ? ir_fneg(builder, addend) : addend);
}

static bool fuse_sum(struct ir_rewriter *rewriter, ir_value at)
{
    const struct ir_instruction *sum = &rewriter->code[at];
    bool subtract = sum->opcode == IR_FSUB;
    if (sum->exact || (sum->opcode != IR_FADD && !subtract))
        return false;
    ir_value a = rewriter->values[sum->operands[0]], b = rewriter->values[sum->operands[1]];
    ir_value fused = fuse_term(rewriter->builder, b, subtract, a, false);
    rewriter->values[at] = fused ? fused : fuse_term(rewriter->builder, a, false, b, subtract);
    return rewriter->values[at] != IR_NONE;
}

enum ir_pass_result ir_fuse(struct ir_function *function)
{
    struct ir_rewriter rewriter;
    if (!ir_rewrite_begin(&rewriter, function))
        return IR_PASS_FAILED;
    for (ir_value at = 1; at < rewriter.count;)
        at = fuse_sum(&rewriter, at) ? at + 1 : ir_copy(&rewriter, at);
    return ir_rewrite_finish(&rewriter, function);
}
