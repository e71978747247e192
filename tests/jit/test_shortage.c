/* Each allocation of the translator fails in turn. LLVM is shared here, so its own are not wrapped.
 */
#include <stdlib.h>

#include "jit/back_end.h"
#include "jit/random_kernel.h"
#include "test.h"

extern const struct back_end jitpipe_back_end;
static unsigned countdown; /* to the allocation that fails; 0 for none */

#define WRAP(name, parameters, arguments)                                                          \
    void *real_##name parameters __asm__("__real_" #name);                                         \
    void *wrapped_##name parameters __asm__("__wrap_" #name);                                      \
    void *wrapped_##name parameters                                                                \
    {                                                                                              \
        return countdown && !--countdown ? NULL : real_##name arguments;                           \
    }
WRAP(malloc, (size_t size), (size))
WRAP(calloc, (size_t count, size_t size), (count, size))
WRAP(reallocarray, (void *old, size_t count, size_t size), (old, count, size))

static char *generate(struct back_end_state *state, const struct ir_function *kernel)
{
    struct jit_options options = {.name = "kernel", .width = 8};
    return jitpipe_back_end.generate(state, kernel, &options, GENERATE_LLVM, &(size_t){0});
}

static void a_failure_is_reported_and_leaves_no_trace(void **unused)
{
    (void)unused;
    struct ir_function kernel = {0};
    assert_true(random_kernel_build(1, &kernel));
    struct back_end_state *state = jitpipe_back_end.create();
    char *expected = generate(state, &kernel);
    assert_non_null(expected);
    unsigned refusals = 0;
    for (unsigned number = 1; !countdown; number++) {
        countdown = number;
        char *text = generate(state, &kernel);
        if (text)
            assert_string_equal(text, expected);
        else
            assert_int_equal(jitpipe_back_end.last_error()->status, PIPE_ERROR_OUT_OF_MEMORY);
        refusals += !text;
        free(text);
    }
    countdown = 0;
    assert_true(refusals > 0);
    free(expected);
    jitpipe_back_end.destroy(state);
    ir_function_free(&kernel);
}

int main(void)
{
    const struct CMUnitTest cases[] = {cmocka_unit_test(a_failure_is_reported_and_leaves_no_trace)};
    return cmocka_run_group_tests(cases, NULL, NULL) != 0;
}
