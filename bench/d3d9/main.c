/* Draws one scene on whichever d3d9.dll is loaded. scripts/bench-d3d9 runs it on both, in turns. */
#include <stdio.h>
#include <stdlib.h>

#include "kit.h"

IDirect3DDevice9 *device;

void must(const char *call, HRESULT result)
{
    if (SUCCEEDED(result))
        return;
    fprintf(stderr, "%s failed with %#lx\n", call, result);
    exit(EXIT_FAILURE);
}

static const struct scene *find_scene(const char *name)
{
    const struct scene *const scenes[] = {&fixed_function_scene, &shader_scene};
    for (size_t index = 0; index < COUNT_OF(scenes); index++)
        if (!strcmp(name, scenes[index]->name))
            return scenes[index];
    return NULL;
}

static void create_device(void)
{
    IDirect3D9 *direct3d = Direct3DCreate9(D3D_SDK_VERSION);
    D3DADAPTER_IDENTIFIER9 adapter;
    must("Direct3DCreate9", direct3d ? D3D_OK : E_FAIL);
    MUST(direct3d, GetAdapterIdentifier, 0, 0, &adapter);
    puts(adapter.Description);
    HWND window = CreateWindowA("static", "", WS_POPUP, 0, 0, 64, 64, NULL, NULL, NULL, NULL);
    D3DPRESENT_PARAMETERS presentation = {WIDTH,
                                          HEIGHT,
                                          D3DFMT_X8R8G8B8,
                                          .SwapEffect = D3DSWAPEFFECT_DISCARD,
                                          .Windowed = TRUE,
                                          .EnableAutoDepthStencil = TRUE,
                                          .AutoDepthStencilFormat = D3DFMT_D24S8};
    MUST(direct3d, CreateDevice, 0, D3DDEVTYPE_HAL, window,
         D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_FPU_PRESERVE, &presentation, &device);
}

static double seconds_now(void)
{
    LARGE_INTEGER ticks, rate;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&rate);
    return (double)ticks.QuadPart / (double)rate.QuadPart;
}

/* The fourth byte of a pixel is undefined, so it is left out. */
static void save(IDirect3DSurface9 *surface, const char *path)
{
    D3DLOCKED_RECT locked;
    FILE *file = fopen(path, "wb");
    must("fopen", file ? D3D_OK : E_FAIL);
    MUST(surface, LockRect, &locked, NULL, D3DLOCK_READONLY);
    for (int y = 0; y < HEIGHT; y++) {
        BYTE row[WIDTH][3];
        for (int x = 0; x < WIDTH; x++)
            memcpy(row[x], (BYTE *)locked.pBits + y * locked.Pitch + 4 * x, 3);
        must("fwrite", fwrite(row, sizeof row, 1, file) ? D3D_OK : E_FAIL);
    }
    MUST(surface, UnlockRect);
    must("fclose", fclose(file) ? E_FAIL : D3D_OK);
}

/* Prints the adapter, and then the clock after each frame. */
int main(int count, char **words)
{
    const struct scene *scene = count > 2 ? find_scene(words[1]) : NULL;
    if (!scene) {
        fputs("Usage: d3d9-scenes.exe fixed-function|shader-model-3 FRAMES [OUT.bgr]\n", stderr);
        return EXIT_FAILURE;
    }
    IDirect3DSurface9 *back_buffer, *copy;
    create_device();
    DEVICE(GetRenderTarget, 0, &back_buffer);
    DEVICE(CreateOffscreenPlainSurface, WIDTH, HEIGHT, D3DFMT_X8R8G8B8, D3DPOOL_SYSTEMMEM, &copy,
           NULL);
    prepare_world();
    scene->prepare();
    for (long frames = strtol(words[2], NULL, 10); frames > 0; frames--) {
        D3DLOCKED_RECT locked;
        DEVICE(BeginScene);
        scene->draw();
        DEVICE(EndScene);
        DEVICE(GetRenderTargetData, back_buffer, copy);
        /* The copy need not be complete before it is locked. */
        MUST(copy, LockRect, &locked, NULL, D3DLOCK_READONLY);
        MUST(copy, UnlockRect);
        printf("%.6f\n", seconds_now());
    }
    if (count > 3)
        save(copy, words[3]);
    return EXIT_SUCCESS;
}
