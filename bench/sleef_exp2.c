#include "sleef_exp2.h"

#include <immintrin.h>
#include <sleef.h>

void sleef_exp2_array(const float *sources, float *results, size_t count)
{
    for (size_t index = 0; index < count; index += 8)
        _mm256_storeu_ps(&results[index], Sleef_exp2f8_u35avx2(_mm256_loadu_ps(&sources[index])));
}
