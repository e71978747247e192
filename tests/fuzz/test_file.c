/* .shader_test files. They are parsed and not run, so no file is read or written. */
#include "frontends/cli/script/script.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    struct script script = {0};
    ACCEPTS(script_parse(&script, "input", bytes, size));
    script_free(&script);
    return 0;
}
