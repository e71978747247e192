#include "util/float_scope.h"

#include <xmmintrin.h>

void float_scope_load(uint32_t sse, uint16_t x87)
{
    /* The x87 unit traps later on an exception that it has noted and that is then unmasked. */
    uint16_t noted;
    __asm__ volatile("fnstsw %0" : "=m"(noted));
    if (noted & ~x87 & EXCEPTION_BITS)
        __asm__ volatile("fnclex");
    __asm__ volatile("fldcw %0" : : "m"(x87));
    _mm_setcsr(sse);
}
