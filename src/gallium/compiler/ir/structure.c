#include "compiler/ir/structure.h"

#include <stdlib.h>

#include "util/error.h"

struct level {
    ir_value construct, arm, loop;
};

struct nesting {
    struct level levels[IR_MAX_NESTING + 1];
    unsigned depth;
};

/* Returns what is wrong, or NULL. */
static const char *place(struct nesting *nesting, const struct ir_instruction *code,
                         struct ir_place *places, ir_value at)
{
    enum ir_opcode opcode = code[at].opcode;
    struct level *level = &nesting->levels[nesting->depth];
    places[at] = (struct ir_place){.arm = level->arm, .loop = level->loop};
    if (ir_opens_construct(opcode)) {
        if (nesting->depth == IR_MAX_NESTING)
            return "nests too deeply";
        nesting->levels[++nesting->depth] =
            (struct level){at, at, opcode == IR_LOOP ? at : level->loop};
    } else if (opcode == IR_ELSE) {
        if (code[level->arm].opcode != IR_IF)
            return "has no if";
        places[level->arm].link = at;
        places[at] = places[level->construct];
        level->arm = at;
    } else if (opcode == IR_END) {
        if (nesting->depth == 0)
            return "has nothing to close";
        places[level->arm].link = at;
        places[at] = places[level->construct];
        places[at].link = level->construct;
        nesting->depth--;
    } else if (opcode == IR_BREAK) {
        if (code[at].first < nesting->depth)
            places[at].link = nesting->levels[nesting->depth - code[at].first].construct;
        if (!places[at].link || code[places[at].link].opcode == IR_IF)
            return "leaves no block or loop";
    }
    return NULL;
}

static bool place_all(const struct ir_function *function, struct ir_place *places)
{
    const struct ir_instruction *code = function->instructions.items;
    if (function->instructions.count == 0 || code[0].opcode != IR_NOTHING)
        return error_invalid("IR: instruction 0 is not `nothing`");
    struct nesting nesting = {0};
    for (ir_value at = 1; at < function->instructions.count; at++) {
        const char *fault = place(&nesting, code, places, at);
        if (fault)
            return error_invalid("IR: %%%u (%s) %s", at, ir_opcodes[code[at].opcode].name, fault);
    }
    ir_value open = nesting.levels[nesting.depth].construct;
    if (open)
        return error_invalid("IR: %%%u (%s) has no end", open, ir_opcodes[code[open].opcode].name);
    places[0].link = (ir_value)function->instructions.count;
    return true;
}

struct ir_place *ir_find_places(const struct ir_function *function)
{
    struct ir_place *places = allocate(function->instructions.count, sizeof *places);
    if (places && !place_all(function, places)) {
        free(places);
        return NULL;
    }
    return places;
}
