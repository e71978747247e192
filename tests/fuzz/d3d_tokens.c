/* Bare token streams of shader models 1 to 5. */
#include "d3d_reading.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (d3d_is_bytecode(bytes, size) && !is_container(bytes, size))
        read_d3d_shader(bytes, size);
    return 0;
}
