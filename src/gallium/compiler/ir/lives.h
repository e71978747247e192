/*
 * Divides each variable's uses into lives, between which no value passes.
 *
 * A life is a range of the function. It starts at a SET that every lane passes on its way to the
 * life's GETs, or at instruction 0, and holds every SET whose value those GETs may see. It ends at
 * the last GET, or at the end of a loop that carries the value round. An array has one life.
 *
 *     set v0, %1      first life
 *     if %2
 *         set v0, %3
 *     end
 *     %7 = get v0     ends here
 *     set v0, %4      in no life: nothing reads it
 *     set v0, %5      second life
 *     loop
 *         %11 = get v0
 *         ...
 *     end             ends here
 */
#pragma once

#include "compiler/ir/structure.h"

/* Of an instruction that names a variable. All zero for a store that nothing reads. */
struct ir_life {
    ir_value start, end;
    ir_value first_use; /* names the life */
    ir_value next_use;  /* in this life, or IR_NONE */
};

/* One for each instruction, for free(); NULL with the error set. */
struct ir_life *ir_find_lives(const struct ir_function *function, const struct ir_place *places);
