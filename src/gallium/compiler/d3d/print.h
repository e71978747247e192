/* A program as assembly text, spelled as fxc spells it. */
#pragma once

#include <stdio.h>

#include "compiler/d3d/program.h"

void d3d_print(FILE *stream, const struct d3d_program *program);
void d3d_print_instruction(FILE *stream, const struct d3d_program *program,
                           const struct d3d_instruction *instruction);
void d3d_print_operand(FILE *stream, const struct d3d_program *program,
                       const struct d3d_operand *operand);
/* One word, as an operand with this letter of the syntax shows it. */
void d3d_print_literal(FILE *stream, char letter, uint32_t bits);
/* Whether bits that no instruction gives a type are more likely an integer than a float. */
bool d3d_looks_like_integer(uint32_t bits);

/* Microsoft's C library rounds a decimal tie away from zero. This makes any other do so too. */
static inline double d3d_break_tie(float value)
{
    return value > -1e6f && value < 1e6f ? value * (1 + 0x1p-50) : value;
}
