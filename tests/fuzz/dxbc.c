/* DXBC containers. A wrong checksum is no error, so mutations reach the code inside. */
#include "d3d_reading.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (is_container(bytes, size))
        read_d3d_shader(bytes, size);
    return 0;
}
