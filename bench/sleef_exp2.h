/* The peer of the exp kernel, in a file of its own because sleef.h needs AVX2 turned on. */
#pragma once

#include <stddef.h>

/* Sleef_exp2f8_u35avx2 on a multiple of eight values. */
void sleef_exp2_array(const float *sources, float *results, size_t count);
