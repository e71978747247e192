/*
 * A program that ends, or frees the DLL, with work under way, in the way that its argument names.
 * It loads the DLL itself, as a host of plug-ins does. All is well if it exits with ENDED.
 */
#include <stdbool.h>
#include <stdlib.h>

#include "com.h"

enum {
    ENDED = 7,
    SIDE = 512,
};

#define MUST(...) (SUCCEEDED(CALL(__VA_ARGS__)) ? (void)0 : exit(EXIT_FAILURE))

static HMODULE library;
static HANDLE has_started;

static IDirect3DDevice9 *create_device(void)
{
    library = LoadLibraryA("d3d9.dll");
    __typeof__(Direct3DCreate9) *create = (void *)GetProcAddress(library, "Direct3DCreate9");
    IDirect3D9 *direct3d = create ? create(D3D_SDK_VERSION) : NULL;
    D3DADAPTER_IDENTIFIER9 adapter;
    if (!direct3d || FAILED(CALL(direct3d, GetAdapterIdentifier, 0, 0, &adapter)) ||
        !strstr(adapter.Description, "jitpipe"))
        exit(EXIT_FAILURE);
    D3DPRESENT_PARAMETERS presentation = {SIDE, SIDE, D3DFMT_X8R8G8B8,
                                          .SwapEffect = D3DSWAPEFFECT_DISCARD, .Windowed = TRUE};
    IDirect3DDevice9 *device;
    MUST(direct3d, CreateDevice, 0, D3DDEVTYPE_HAL, NULL, D3DCREATE_HARDWARE_VERTEXPROCESSING,
         &presentation, &device);
    CALL(direct3d, Release);
    return device;
}

/* Each draw needs a kernel of its own. An event query starts them, and nothing waits. */
static void start_work(IDirect3DDevice9 *device)
{
    static const float cover[][4] = {{0, 0, 0, 1}, {2 * SIDE, 0, 0, 1}, {0, 2 * SIDE, 0, 1}};
    IDirect3DQuery9 *event;
    MUST(device, SetFVF, D3DFVF_XYZRHW);
    MUST(device, SetRenderState, D3DRS_ALPHABLENDENABLE, TRUE);
    MUST(device, BeginScene);
    for (D3DBLEND factor = D3DBLEND_ONE; factor <= D3DBLEND_SRCALPHA; factor++) {
        MUST(device, SetRenderState, D3DRS_DESTBLEND, factor);
        MUST(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, cover, sizeof *cover);
    }
    MUST(device, EndScene);
    MUST(device, CreateQuery, D3DQUERYTYPE_EVENT, &event);
    MUST(event, Issue, D3DISSUE_END);
    CALL(event, Release);
}

static DWORD WINAPI draw_for_ever(void *device)
{
    for (;;) {
        start_work(device);
        MUST((IDirect3DDevice9 *)device, Present, NULL, NULL, NULL, NULL);
        SetEvent(has_started);
    }
    return 0;
}

int main(int count, char **words)
{
    const char *way = count == 2 ? words[1] : "";
    IDirect3DDevice9 *device = create_device();
    start_work(device);
    if (!strcmp(way, "return_from_main"))
        return ENDED;
    if (!strcmp(way, "exit_while_a_thread_draws")) {
        has_started = CreateEventA(NULL, TRUE, FALSE, NULL);
        if (has_started && CreateThread(NULL, 0, draw_for_ever, device, 0, NULL) &&
            WaitForSingleObject(has_started, INFINITE) == WAIT_OBJECT_0)
            ExitProcess(ENDED);
    }
    if (!strcmp(way, "free_with_a_device") && FreeLibrary(library))
        return ENDED;
    if (!strcmp(way, "free_and_load_again") && !CALL(device, Release) && FreeLibrary(library)) {
        device = create_device();
        start_work(device);
        MUST(device, Present, NULL, NULL, NULL, NULL);
        return ENDED;
    }
    return EXIT_FAILURE;
}
