/* Runs the cases that the arguments name. With none, it lists them. */
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

#include "kit.h"

IDirect3DDevice9 *device;
D3DPRESENT_PARAMETERS presentation;

static jmp_buf end_of_case;
static bool has_failed;
static IUnknown *kept[64];
static size_t kept_count;

void expect(const char *file, int line, const char *text, UINT_PTR seen, UINT_PTR expected)
{
    if (seen == expected)
        return;
    printf("# %s:%d: %s is %#llx, not %#llx\n", file, line, text, seen, expected);
    has_failed = true;
}

void must(const char *file, int line, const char *text, HRESULT result)
{
    expect(file, line, text, (ULONG)result, D3D_OK);
    if (result != D3D_OK)
        longjmp(end_of_case, 1);
}

void expect_color(const char *file, int line, const double expected[3])
{
    static const char *const names[] = {"red", "green", "blue"};
    DWORD pixel = read_pixel(MIDDLE, MIDDLE);
    for (int channel = 0; channel < 3; channel++) {
        DWORD seen = pixel >> (16 - 8 * channel) & 255;
        if (fabs(seen - 255 * expected[channel]) > 1.5)
            expect(file, line, names[channel], seen, lround(255 * expected[channel]));
    }
}

void *keep(void *object)
{
    must(HERE, "room for an object", kept_count < COUNT_OF(kept) ? D3D_OK : E_OUTOFMEMORY);
    return kept[kept_count++] = object;
}

static bool passes(const struct test *test, IDirect3D9 *direct3d, HWND window)
{
    has_failed = false;
    device = NULL;
    presentation = (D3DPRESENT_PARAMETERS){.BackBufferWidth = SIDE,
                                           .BackBufferHeight = SIDE,
                                           .BackBufferFormat = D3DFMT_X8R8G8B8,
                                           .SwapEffect = D3DSWAPEFFECT_DISCARD,
                                           .hDeviceWindow = window,
                                           .Windowed = TRUE,
                                           .EnableAutoDepthStencil = TRUE,
                                           .AutoDepthStencilFormat = D3DFMT_D24S8};
    if (!setjmp(end_of_case)) {
        MUST(direct3d, CreateDevice, 0, D3DDEVTYPE_HAL, window, D3DCREATE_HARDWARE_VERTEXPROCESSING,
             &presentation, &device);
        DEVICE(SetRenderState, D3DRS_LIGHTING, FALSE);
        DEVICE(SetRenderState, D3DRS_CULLMODE, D3DCULL_NONE);
        clear();
        test->run();
    }
    for (; kept_count; kept_count--)
        CALL(kept[kept_count - 1], Release);
    if (device)
        EXPECT(CALL(device, Release), 0);
    return !has_failed;
}

static const struct test *find_test(const char *name)
{
    const struct test *const lists[] = {object_tests,       resource_tests, device_tests,
                                        presenting_tests,   drawing_tests,  fixed_function_tests,
                                        render_state_tests, shader_tests,   state_tests};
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
    DestroyWindow(window);
    return (int)CALL(direct3d, Release);
}
