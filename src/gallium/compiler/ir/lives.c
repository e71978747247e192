#include "compiler/ir/lives.h"

#include <stdlib.h>

#include "util/error.h"

struct finder {
    const struct ir_function *function;
    const struct ir_place *places;
    struct ir_life *lives;
    ir_value *next_use; /* by instruction: of the same variable, in any life */
    ir_value *covered;  /* by SET: the SET that dominates it */
    ir_value *reach;    /* by SET, and 0 for the initial zero: how far its GETs extend the life */
};

/* A loop that holds the GET but not the SET brings back whatever is stored anywhere in it. */
static ir_value reach_of_read(const struct ir_place *places, ir_value set, ir_value get)
{
    ir_value reach = get;
    for (ir_value loop = places[get].loop; loop > set; loop = places[loop].loop)
        reach = places[loop].link;
    return reach;
}

static void find_reaches(struct finder *finder, ir_value first_use)
{
    ir_value set = finder->reach[0] = 0;
    for (ir_value use = first_use; use; use = finder->next_use[use]) {
        enum ir_opcode opcode = finder->function->instructions.items[use].opcode;
        while (ir_arm_end(finder->places, set) < use)
            set = finder->covered[set];
        if (opcode == IR_SET) {
            finder->covered[use] = set;
            set = use;
        } else if (ir_reads_variable(opcode)) {
            finder->reach[set] = MAX(finder->reach[set], reach_of_read(finder->places, set, use));
        }
    }
}

/* Returns the variable's first use after the life. */
static ir_value record_life(struct finder *finder, ir_value start, ir_value first_use)
{
    ir_value end = finder->reach[start], after = first_use;
    for (; after && after <= end; after = finder->next_use[after])
        end = MAX(end, finder->reach[after]);
    for (ir_value use = first_use; use != after; use = finder->next_use[use]) {
        ir_value next = finder->next_use[use];
        finder->lives[use] = (struct ir_life){start, end, first_use, next == after ? 0 : next};
    }
    return after;
}

static void find_lives_of_variable(struct finder *finder, ir_value first_use)
{
    find_reaches(finder, first_use);
    ir_value use = record_life(finder, 0, first_use);
    while (use)
        use = finder->reach[use] ? record_life(finder, use, use) : finder->next_use[use];
}

struct ir_life *ir_find_lives(const struct ir_function *function, const struct ir_place *places)
{
    size_t count = function->instructions.count;
    struct ir_life *lives = allocate(count, sizeof *lives);
    ir_value *scratch = allocate(3 * count + function->variables.count, sizeof *scratch);
    if (!lives || !scratch) {
        free(lives);
        free(scratch);
        return NULL;
    }
    struct finder finder = {function, places, lives, scratch, scratch + count, scratch + 2 * count};
    ir_value *first_use = scratch + 3 * count;
    for (ir_value at = (ir_value)count; at-- > 1;) {
        const struct ir_instruction *instruction = &function->instructions.items[at];
        if (ir_names_variable(instruction->opcode)) {
            finder.next_use[at] = first_use[instruction->first];
            first_use[instruction->first] = at;
        }
    }
    for (ir_variable variable = 0; variable < function->variables.count; variable++)
        find_lives_of_variable(&finder, first_use[variable]);
    free(scratch);
    return lives;
}
