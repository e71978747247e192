#include "ir/support.h"

/* TAP allows one plan, so all the tests run as one group. */
int main(void)
{
    const struct CMUnitTest *const lists[] = {evaluate_tests,   builder_tests, validate_tests,
                                              uniformity_tests, latency_tests, interpreter_tests,
                                              pass_tests,       random_tests};
    struct CMUnitTest tests[128];
    size_t count = 0;
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        for (const struct CMUnitTest *test = lists[list]; test->name; test++) {
            assert_true(count < COUNT_OF(tests));
            tests[count++] = *test;
        }
    }
    return _cmocka_run_group_tests("ir", tests, count, NULL, NULL);
}
