/* Runs every registered case, or those whose names match the argument's wildcards. */
#include "driver/canvas.h"

#include <fnmatch.h>

static struct CMUnitTest cases[1024];
static size_t case_count;

void register_case(const char *name, CMUnitTestFunction function)
{
    cases[case_count++] = (struct CMUnitTest){.name = name, .test_func = function};
}

int main(int argument_count, char **arguments)
{
    size_t kept = 0;
    for (size_t index = 0; index < case_count; index++) {
        if (argument_count < 2 || fnmatch(arguments[1], cases[index].name, 0) == 0)
            cases[kept++] = cases[index];
    }
    return _cmocka_run_group_tests("driver", cases, kept, NULL, NULL) != 0;
}
