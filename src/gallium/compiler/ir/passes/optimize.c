/* The order of the passes. */
#include "compiler/ir/passes.h"
#include "compiler/ir/rewrite.h"
#include "util/debug.h"

/* Each round opens up one more level of nested loops or branches. */
enum {
    MAX_ROUNDS = 12
};

typedef enum ir_pass_result (*ir_pass)(struct ir_function *function);

static bool check(const struct ir_function *function)
{
#ifdef NDEBUG
    if (!debug_enabled(DEBUG_VALIDATE))
        return true;
#endif
    return ir_validate(function);
}

static enum ir_pass_result run(ir_pass pass, struct ir_function *function)
{
    enum ir_pass_result result = pass(function);
    return result == IR_PASS_CHANGED && !check(function) ? IR_PASS_FAILED : result;
}

static bool succeeds(ir_pass pass, struct ir_function *function)
{
    return run(pass, function) != IR_PASS_FAILED;
}

/* Branches and loops are judged by their size, so those passes come after the cleaning ones. */
static bool simplify(struct ir_function *function)
{
    static const ir_pass round[] = {ir_forward_variables, ir_remove_dead_code, ir_split_variables,
                                    ir_flatten_branches, ir_unroll_loops};
    const size_t cleaning_count = 2, count = COUNT_OF(round);
    size_t idle = 0;
    for (size_t step = 0; idle < count && step < MAX_ROUNDS * count + cleaning_count; step++) {
        enum ir_pass_result result = run(round[step % count], function);
        if (result == IR_PASS_FAILED)
            return false;
        idle = result == IR_PASS_CHANGED ? 0 : idle + 1;
    }
    return true;
}

bool ir_optimize_shader(struct ir_function *function)
{
    return check(function) && simplify(function) && succeeds(ir_fuse, function) &&
           succeeds(ir_remove_dead_code, function);
}

bool ir_optimize_kernel(struct ir_function *function)
{
    return check(function) && simplify(function) && succeeds(ir_hoist_invariants, function) &&
           succeeds(ir_forward_variables, function) && succeeds(ir_remove_dead_code, function);
}

bool ir_schedule_kernel(const struct ir_function *kernel, struct ir_function *scheduled)
{
    struct ir_rewriter rewriter;
    *scheduled = (struct ir_function){0};
    if (!ir_rewrite_begin(&rewriter, kernel))
        return false;
    for (ir_value at = 1; at < rewriter.count;)
        at = ir_copy(&rewriter, at);
    if (ir_rewrite_finish(&rewriter, scheduled) != IR_PASS_FAILED &&
        succeeds(ir_stage_loop, scheduled))
        return true;
    ir_function_free(scheduled);
    return false;
}
