/* Structured control flow and calls. Every jump becomes a break, and every call is inlined. */
#include <stdlib.h>

#include "compiler/spirv/lowering.h"

/* A label that is reached by leaving a construct. */
struct exit {
    uint32_t target;
    ir_label construct;
    const struct exit *outer;
};

struct frame {
    ir_label body;
    unsigned depth; /* of its outermost region */
    struct spirv_variable result;
};

/* A run of blocks that ends at `stop`. */
struct region {
    struct frame *frame;
    const struct exit *exits;
    uint32_t stop;
};

static void lower_region(struct spirv_lowering *lowering, struct region region, uint32_t label);

static const uint32_t *next(const uint32_t *op)
{
    return op + spirv_length(op);
}

static const uint32_t *block_start(const struct spirv_lowering *lowering, uint32_t label)
{
    return next(lowering->module->ids[label].definition);
}

static struct spirv_pointer phi_storage(struct spirv_lowering *lowering, uint32_t id)
{
    struct spirv_value *value = &lowering->values[id];
    if (!value->phi) {
        value->phi = spirv_take(lowering, 1, sizeof *value->phi);
        value->phi->type = spirv_type_of(lowering, id);
        value->phi->storage_class = SpvStorageClassFunction;
        spirv_create_storage(lowering, value->phi);
    }
    return spirv_point_at(lowering, value->phi);
}

static void set_phis(struct spirv_lowering *lowering, uint32_t from, uint32_t to)
{
    for (const uint32_t *op = block_start(lowering, to); spirv_opcode(op) == SpvOpPhi;
         op = next(op)) {
        for (uint32_t i = 3; i < spirv_length(op); i += 2) {
            if (op[i + 1] == from)
                spirv_store(lowering, phi_storage(lowering, op[2]), spirv_operand(lowering, op[i]));
        }
    }
}

static const struct exit *find_exit(const struct region *region, uint32_t label)
{
    const struct exit *exit = label == region->stop ? NULL : region->exits;
    while (exit && exit->target != label)
        exit = exit->outer;
    return exit;
}

static void leave(struct spirv_lowering *lowering, ir_label construct)
{
    ir_break_if(lowering->builder, construct, ir_boolean(lowering->builder, true));
}

static void lower_function(struct spirv_lowering *lowering, uint32_t function, const uint32_t *call)
{
    if (!ir_builder_is_sound(lowering->builder))
        spirv_give_up(lowering);
    const struct spirv_id *ids = lowering->module->ids;
    const uint32_t *op = next(ids[function].definition);
    for (uint32_t i = 4; call && spirv_opcode(op) == SpvOpFunctionParameter; op = next(op), i++) {
        struct spirv_value *parameter = &lowering->values[op[2]];
        if (ids[op[2]].type->kind == SpvOpTypePointer)
            parameter->pointer = spirv_pointer_of(lowering, call[i]);
        else
            parameter->words = (ir_value *)spirv_operand(lowering, call[i]);
    }
    struct frame frame = {
        .depth = lowering->depth + 1,
        .result = {.type = ids[function].type, .storage_class = SpvStorageClassFunction},
    };
    spirv_create_storage(lowering, &frame.result);
    frame.body = ir_block(lowering->builder);
    if (!call)
        lowering->whole = frame.body;
    lower_region(lowering, (struct region){.frame = &frame}, op[1]);
    ir_end(lowering->builder);
    if (call)
        spirv_load(lowering, spirv_point_at(lowering, &frame.result),
                   spirv_result(lowering, call[2]));
}

static void lower_statement(struct spirv_lowering *lowering, const uint32_t *op)
{
    switch (spirv_opcode(op)) {
    case SpvOpUndef:
    case SpvOpLine:
    case SpvOpNoLine:
        break;
    case SpvOpPhi:
        spirv_load(lowering, phi_storage(lowering, op[2]), spirv_result(lowering, op[2]));
        break;
    case SpvOpFunctionCall:
        lower_function(lowering, op[3], op);
        break;
    case SpvOpEmitVertex:
        lowering->interface->write_outputs(lowering->interface->data, lowering->builder);
        ir_operation_with(lowering->builder, IR_EMIT, IR_NONE, IR_NONE, 0);
        break;
    case SpvOpEndPrimitive:
        ir_operation_with(lowering->builder, IR_CUT, IR_NONE, IR_NONE, 0);
        break;
    default:
        if (!spirv_lower_memory(lowering, op) && !spirv_lower_texture(lowering, op) &&
            !spirv_lower_extended(lowering, op) && !spirv_lower_arithmetic(lowering, op))
            spirv_refuse(lowering, "instruction", spirv_opcode(op));
    }
}

static uint32_t lower_if(struct spirv_lowering *lowering, struct region region, uint32_t label,
                         const uint32_t *branch, uint32_t merge)
{
    struct ir_builder *builder = lowering->builder;
    ir_value condition = spirv_as_boolean(builder, spirv_operand(lowering, branch[1])[0]);
    set_phis(lowering, label, branch[2]);
    set_phis(lowering, label, branch[3]);
    for (unsigned side = 0; !merge && side < 2; side++) {
        const struct exit *exit = find_exit(&region, branch[2 + side]);
        if (exit) {
            ir_break_if(builder, exit->construct, side ? ir_not(builder, condition) : condition);
            return branch[3 - side];
        }
    }
    if (merge)
        region.stop = merge;
    ir_if(builder, condition);
    lower_region(lowering, region, branch[2]);
    if (branch[3] != region.stop) {
        ir_else(builder);
        lower_region(lowering, region, branch[3]);
    }
    ir_end(builder);
    return merge;
}

struct switch_case {
    uint32_t label, value;
    bool is_default;
};

/* Cases fall through in the order of their ids, which is that of the source. */
static int compare_cases(const void *first, const void *second)
{
    const struct switch_case *a = first, *b = second;
    if (a->label != b->label)
        return a->label < b->label ? -1 : 1;
    if (a->is_default != b->is_default)
        return a->is_default ? -1 : 1;
    return (a->value > b->value) - (a->value < b->value);
}

static void lower_switch(struct spirv_lowering *lowering, struct region region, const uint32_t *op,
                         uint32_t merge)
{
    struct ir_builder *builder = lowering->builder;
    ir_value selector = spirv_operand(lowering, op[1])[0];
    ir_value entered = ir_boolean(builder, false), matched = entered;
    struct switch_case *cases = spirv_take(lowering, spirv_length(op) / 2, sizeof *cases);
    size_t count = 0;
    if (op[2] != merge)
        cases[count++] = (struct switch_case){.label = op[2], .is_default = true};
    for (uint32_t i = 3; i < spirv_length(op); i += 2) {
        matched = ir_either(builder, matched, ir_ieq(builder, selector, ir_word(builder, op[i])));
        if (op[i + 1] != merge)
            cases[count++] = (struct switch_case){.label = op[i + 1], .value = op[i]};
    }
    qsort(cases, count, sizeof *cases, compare_cases);
    struct exit exit = {merge, ir_block(builder), region.exits};
    region.exits = &exit;
    for (size_t i = 0; i < count; i++) {
        entered = ir_either(builder, entered,
                            cases[i].is_default
                                ? ir_not(builder, matched)
                                : ir_ieq(builder, selector, ir_word(builder, cases[i].value)));
        region.stop = i + 1 < count ? cases[i + 1].label : merge;
        if (region.stop == cases[i].label)
            continue;
        ir_if(builder, entered);
        lower_region(lowering, region, cases[i].label);
        ir_end(builder);
    }
    ir_end(builder);
}

static bool ends_block(SpvOp opcode)
{
    return opcode >= SpvOpBranch && opcode <= SpvOpUnreachable;
}

/* Returns the label that follows, or 0. */
static uint32_t lower_block(struct spirv_lowering *lowering, struct region region, uint32_t label)
{
    const uint32_t *op = block_start(lowering, label);
    uint32_t merge = 0;
    for (; !ends_block(spirv_opcode(op)); op = next(op)) {
        if (spirv_opcode(op) == SpvOpSelectionMerge)
            merge = op[1];
        else if (spirv_opcode(op) != SpvOpLoopMerge)
            lower_statement(lowering, op);
    }
    switch (spirv_opcode(op)) {
    case SpvOpBranch:
        set_phis(lowering, label, op[1]);
        return op[1];
    case SpvOpBranchConditional:
        return lower_if(lowering, region, label, op, merge);
    case SpvOpSwitch:
        lower_switch(lowering, region, op, merge);
        return merge;
    case SpvOpKill:
        ir_operation(lowering->builder, IR_DISCARD, ir_boolean(lowering->builder, true), IR_NONE,
                     IR_NONE);
        /* The lane goes on to help with derivatives, unless that might keep a loop running. */
        if (lowering->loop_depth ||
            (lowering->module->has_loops && !lowering->module->has_derivatives))
            leave(lowering, lowering->whole);
        return 0;
    case SpvOpUnreachable:
        return 0;
    default:
        if (spirv_opcode(op) == SpvOpReturnValue)
            spirv_store(lowering, spirv_point_at(lowering, &region.frame->result),
                        spirv_operand(lowering, op[1]));
        if (lowering->depth != region.frame->depth)
            leave(lowering, region.frame->body);
        return 0;
    }
}

static const uint32_t *find_loop_merge(const struct spirv_lowering *lowering, uint32_t label)
{
    for (const uint32_t *op = block_start(lowering, label); !ends_block(spirv_opcode(op));
         op = next(op)) {
        if (spirv_opcode(op) == SpvOpLoopMerge)
            return op;
    }
    return NULL;
}

/* Whether the continue target is reached other than by running off the end of the body. */
static bool has_continue(const struct spirv_lowering *lowering, const uint32_t *merge)
{
    const uint32_t *end = lowering->module->ids[merge[2]].definition;
    for (const uint32_t *op = merge; op < end; op = next(op)) {
        bool jumps = spirv_opcode(op) == SpvOpBranch && op[1] == merge[2];
        if (spirv_opcode(op) == SpvOpSwitch || (jumps && next(op) != end))
            return true;
        /* A jump at the end may still lie inside a selection, whose merge block then is dead. */
        if (spirv_opcode(op) == SpvOpSelectionMerge &&
            lowering->module->ids[op[1]].definition > end)
            return true;
    }
    return end < merge;
}

static uint32_t lower_loop(struct spirv_lowering *lowering, struct region region, uint32_t header,
                           const uint32_t *merge)
{
    struct ir_builder *builder = lowering->builder;
    struct exit breaks = {merge[1], ir_loop(builder), region.exits};
    struct exit continues = {merge[2], 0, &breaks};
    struct region body = {region.frame, &breaks, merge[2]};
    bool needs_block = has_continue(lowering, merge);
    if (needs_block) {
        continues.construct = ir_block(builder);
        body.exits = &continues;
    }
    lowering->loop_depth++;
    lower_region(lowering, body, lower_block(lowering, body, header));
    if (needs_block)
        ir_end(builder);
    lower_region(lowering, (struct region){region.frame, &breaks, header}, merge[2]);
    lowering->loop_depth--;
    ir_end(builder);
    return merge[1];
}

static void lower_region(struct spirv_lowering *lowering, struct region region, uint32_t label)
{
    if (++lowering->depth > IR_MAX_NESTING) {
        error_set(PIPE_ERROR_LIMIT, "calls and control flow nest more than %d deep",
                  IR_MAX_NESTING);
        spirv_give_up(lowering);
    }
    while (label && label != region.stop) {
        const struct exit *exit = find_exit(&region, label);
        if (exit) {
            leave(lowering, exit->construct);
            break;
        }
        const uint32_t *merge = find_loop_merge(lowering, label);
        label = merge ? lower_loop(lowering, region, label, merge)
                      : lower_block(lowering, region, label);
    }
    lowering->depth--;
}

static bool lower_module(struct spirv_lowering *lowering, enum pipe_stage stage)
{
    if (setjmp(lowering->failure))
        return false;
    const struct spirv_module *module = lowering->module;
    const struct spirv_interface *interface = lowering->interface;
    lowering->values = spirv_take(lowering, module->id_count, sizeof *lowering->values);
    for (size_t i = 0; i < module->variables.count; i++)
        spirv_create_storage(lowering, module->variables.items[i]);
    interface->read_inputs(interface->data, lowering->builder);
    lower_function(lowering, module->entry, NULL);
    if (stage != PIPE_STAGE_GEOMETRY)
        interface->write_outputs(interface->data, lowering->builder);
    return true;
}

bool spirv_lower(struct spirv_module *module, const struct spirv_interface *interface,
                 struct ir_shader *shader)
{
    struct spirv_lowering lowering = {
        .module = module, .interface = interface, .builder = ir_builder_create()};
    if (!lowering.builder)
        return false;
    bool lowered = lower_module(&lowering, shader->stage);
    arena_free(&lowering.arena);
    if (!lowered) {
        ir_builder_destroy(lowering.builder);
        return false;
    }
    if (shader->stage == PIPE_STAGE_GEOMETRY)
        shader->geometry = module->geometry;
    return ir_builder_finish(lowering.builder, &shader->function) && ir_validate(&shader->function);
}
