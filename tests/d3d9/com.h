/* Short ways to say Direct3D in C, for the tests and the benchmarks. */
#pragma once

#include <d3d9.h>
#include <string.h>

#define CALL(object, method, ...) (object)->lpVtbl->method(object, ##__VA_ARGS__)
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define IDENTITY ((D3DMATRIX){._11 = 1, ._22 = 1, ._33 = 1, ._44 = 1})

/* Render states take floats as their bits. */
static inline DWORD float_bits(float value)
{
    DWORD bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}
