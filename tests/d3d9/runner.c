/*
 * With faults, a case runs on new devices until no allocation is left that has not failed. A call
 * that is refused is made again, and the case must pass as if nothing had happened.
 */
#include "runner.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

#include "../faults/under_wine.h"

IDirect3DDevice9 *device;
D3DPRESENT_PARAMETERS presentation;
unsigned injected_faults;

static jmp_buf end_of_case;
static bool has_failed;
static IUnknown *kept[64];
static size_t kept_count;

static struct fault_switch no_faults;
static volatile struct fault_switch *faults = &no_faults;
static bool was_refused;
static bool has_lost_work; /* so no value can be expected, until the case starts again */

bool connect_faults(void)
{
    const char *address = getenv("FAULT_SWITCH");
    if (address)
        faults = (struct fault_switch *)strtoull(address, NULL, 16);
    return address != NULL;
}

void expect(const char *file, int line, const char *text, UINT_PTR seen, UINT_PTR expected)
{
    if (seen == expected || has_lost_work)
        return;
    printf("# %s:%d: %s is %#llx, not %#llx%s\n", file, line, text, seen, expected,
           faults->has_failed ? ", after a failed allocation" : "");
    has_failed = true;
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

void begin_call(void)
{
    faults->is_armed = true;
}

/* These calls wait for earlier work, or end a lock, and so cannot make up for what failed. */
static bool tells_of_lost_work(const char *call)
{
    static const char *const names[] = {"GetRenderTargetData",
                                        "GetData",
                                        "Present",
                                        "ProcessVertices",
                                        "LockRect",
                                        "LockBox",
                                        "GetDC",
                                        "UnlockRect",
                                        "UnlockBox",
                                        "ReleaseDC",
                                        "SetCursorProperties"};
    for (size_t index = 0; index < COUNT_OF(names); index++) {
        if (strstr(call, names[index]))
            return true;
    }
    return false;
}

bool end_call(const char *file, int line, const char *call, HRESULT result)
{
    faults->is_armed = false;
    if (faults->has_failed && !was_refused &&
        (result == E_OUTOFMEMORY || result == D3DERR_OUTOFVIDEOMEMORY)) {
        was_refused = true;
        has_lost_work = tells_of_lost_work(call);
        return true;
    }
    expect(file, line, call, (ULONG)result, D3D_OK);
    if (result != D3D_OK && !has_lost_work)
        longjmp(end_of_case, 1);
    return false;
}

void *keep(void *object)
{
    if (kept_count == COUNT_OF(kept))
        abort();
    return kept[kept_count++] = object;
}

/* On a new device, or on the last one after a reset. */
static void run(const struct test *test, IDirect3D9 *direct3d, HWND window)
{
    presentation = (D3DPRESENT_PARAMETERS){.BackBufferWidth = SIDE,
                                           .BackBufferHeight = SIDE,
                                           .BackBufferFormat = D3DFMT_X8R8G8B8,
                                           .SwapEffect = D3DSWAPEFFECT_DISCARD,
                                           .hDeviceWindow = window,
                                           .Windowed = TRUE,
                                           .EnableAutoDepthStencil = TRUE,
                                           .AutoDepthStencilFormat = D3DFMT_D24S8};
    if (!setjmp(end_of_case)) {
        if (device)
            DEVICE(Reset, &presentation);
        else
            MUST(direct3d, CreateDevice, 0, D3DDEVTYPE_HAL, window,
                 D3DCREATE_HARDWARE_VERTEXPROCESSING, &presentation, &device);
        DEVICE(SetRenderState, D3DRS_LIGHTING, FALSE);
        DEVICE(SetRenderState, D3DRS_CULLMODE, D3DCULL_NONE);
        clear();
        test->run();
    }
    for (; kept_count; kept_count--)
        CALL(kept[kept_count - 1], Release);
}

bool passes(const struct test *test, IDirect3D9 *direct3d, HWND window)
{
    has_failed = false;
    do {
        device = NULL;
        faults->has_failed = was_refused = false;
        run(test, direct3d, window);
        if (has_lost_work) {
            has_lost_work = false;
            run(test, direct3d, window);
        }
        if (device)
            EXPECT(CALL(device, Release), 0);
        injected_faults += faults->has_failed;
    } while (faults->has_failed);
    return !has_failed;
}
