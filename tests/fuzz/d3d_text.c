/* Direct3D assembly, with its preprocessor. */
#include "d3d_reading.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (!d3d_is_bytecode(bytes, size))
        read_d3d_shader(bytes, size);
    return 0;
}
