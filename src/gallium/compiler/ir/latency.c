#include "compiler/ir/latency.h"

#include <stdlib.h>

#include "compiler/ir/passes.h"
#include "util/error.h"

enum {
    OPERATIONS_PER_CYCLE = 2,
    OPERATIONS_PER_TEXTURE = 40,
    ASSUMED_TURNS = 8,
};

bool ir_gathers(enum ir_opcode opcode)
{
    return opcode == IR_LOAD || opcode == IR_LOAD_TUPLE || opcode == IR_TABLE;
}

unsigned ir_latency(enum ir_opcode opcode)
{
    if (ir_gathers(opcode))
        return 24;
    if (opcode == IR_FDIV || opcode == IR_FSQRT)
        return 12;
    if (ir_opcodes[opcode].kind != IR_KIND_ARITHMETIC)
        return 0;
    bool multiplies = opcode == IR_FMUL || opcode == IR_FMA || opcode == IR_IMUL;
    return multiplies || (opcode >= IR_F2I && opcode <= IR_U2F) ? 4 : 2;
}

struct model {
    const struct ir_instruction *code;
    const bool *uniform;
    uint64_t *values, *variables; /* the cycle at which each is ready */
    uint64_t latest;
};

static size_t count_operations(const struct model *model, ir_value start, ir_value end)
{
    size_t count = 0;
    for (ir_value at = start; at < end; at++) {
        enum ir_opcode opcode = model->code[at].opcode;
        if (!model->uniform[at])
            count += opcode == IR_TEXTURE ? OPERATIONS_PER_TEXTURE : ir_latency(opcode) > 0;
    }
    return count;
}

/* Returns the cycles that the turn adds. What the loop does not change is ready at `start`. */
static uint64_t run_turn(struct model *model, ir_value loop, ir_value end, uint64_t start)
{
    uint64_t before = model->latest;
    for (ir_value at = loop + 1; at < end; at++) {
        const struct ir_instruction *instruction = &model->code[at];
        uint64_t ready = start;
        for (unsigned index = 0; index < IR_MAX_OPERANDS; index++)
            ready = MAX(ready, model->values[instruction->operands[index]]);
        if (instruction->opcode == IR_GET)
            ready = MAX(ready, model->variables[instruction->first]);
        if (instruction->opcode == IR_SET)
            model->variables[instruction->first] = ready;
        model->values[at] = ready + (model->uniform[at] ? 0 : ir_latency(instruction->opcode));
        model->latest = MAX(model->latest, model->values[at]);
    }
    return model->latest - before;
}

/* Only a chain from turn to turn makes the second end later than the first. */
static bool loop_waits(struct model *model, ir_value loop, ir_value end)
{
    uint64_t start = model->latest;
    run_turn(model, loop, end, start);
    return run_turn(model, loop, end, start) * OPERATIONS_PER_CYCLE >
           count_operations(model, loop, end);
}

static bool mostly_waits(struct model *model, ir_value count)
{
    size_t waiting = 0, busy = count_operations(model, 1, count);
    ir_value loop = IR_NONE; /* the latest, until its end: so only innermost loops count */
    unsigned depth = 0;
    for (ir_value at = 1; at < count; at++) {
        enum ir_opcode opcode = model->code[at].opcode;
        if (opcode == IR_LOOP) {
            loop = at;
            depth = 0;
        }
        depth += ir_opens_construct(opcode);
        if (loop && opcode == IR_END && --depth == 0) {
            *(loop_waits(model, loop, at) ? &waiting : &busy) +=
                ASSUMED_TURNS * count_operations(model, loop, at);
            loop = IR_NONE;
        }
    }
    return waiting > busy;
}

bool ir_find_waiting(const struct ir_function *function, bool *waits)
{
    size_t count = function->instructions.count;
    bool has_loop = *waits = false;
    for (size_t at = 1; at < count; at++)
        has_loop |= function->instructions.items[at].opcode == IR_LOOP;
    if (!has_loop)
        return true;
    struct ir_uniformity uniformity;
    if (!ir_find_uniformity(function, &uniformity))
        return false;
    uint64_t *cycles = allocate(count + function->variables.count, sizeof *cycles);
    if (cycles) {
        struct model model = {function->instructions.items, uniformity.instructions, cycles,
                              cycles + count, 0};
        *waits = mostly_waits(&model, (ir_value)count);
    }
    free(cycles);
    ir_uniformity_free(&uniformity);
    return cycles != NULL;
}
