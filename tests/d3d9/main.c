/* Runs the cases that the arguments name. With none, it lists them. */
#include <stdio.h>
#include <stdlib.h>

#include "runner.h"

static const struct test *find_test(const char *name)
{
    const struct test *const lists[] = {object_tests,     resource_tests,     device_tests,
                                        presenting_tests, drawing_tests,      fixed_function_tests,
                                        blending_tests,   render_state_tests, shader_tests,
                                        state_tests,      float_mode_tests};
    for (size_t index = 0; index < COUNT_OF(lists); index++) {
        for (const struct test *test = lists[index]; test->name; test++) {
            if (!name)
                puts(test->name);
            else if (!strcmp(name, test->name))
                return test;
        }
    }
    return NULL;
}

int main(int count, char **words)
{
    if (count == 1) {
        find_test(NULL);
        return EXIT_SUCCESS;
    }
    bool has_faults = connect_faults();
    IDirect3D9 *direct3d = Direct3DCreate9(D3D_SDK_VERSION);
    D3DADAPTER_IDENTIFIER9 adapter;
    if (!direct3d || FAILED(CALL(direct3d, GetAdapterIdentifier, 0, 0, &adapter)))
        return EXIT_FAILURE;
    printf("adapter %s\n", adapter.Description);
    WNDCLASSA class = {.lpfnWndProc = DefWindowProcA, .lpszClassName = "tests"};
    RegisterClassA(&class);
    HWND window = CreateWindowA(class.lpszClassName, "", WS_POPUP | WS_VISIBLE, 0, 0, SIDE, SIDE,
                                NULL, NULL, NULL, NULL);
    for (int index = 1; index < count; index++) {
        const struct test *test = find_test(words[index]);
        printf("%s %s\n", test && passes(test, direct3d, window) ? "ok" : "not ok", words[index]);
        fflush(stdout);
    }
    if (has_faults)
        printf("faults %u\n", injected_faults);
    DestroyWindow(window);
    return (int)CALL(direct3d, Release);
}
