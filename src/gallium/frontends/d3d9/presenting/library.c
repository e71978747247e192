/* What the DLL exports, and the screen that lives as long as the process. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "frontends/d3d9/presenting/presenting.h"

static struct pipe_screen *screen;

struct pipe_screen *library_screen(void)
{
    static SRWLOCK lock = SRWLOCK_INIT;
    AcquireSRWLockExclusive(&lock);
    HMODULE module;
    /* The worker threads outlive every device, so FreeLibrary() must leave their code alone. */
    if (!screen && (screen = pipe_screen_create(PIPE_API_VERSION)))
        GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS,
                           (const char *)library_screen, &module);
    struct pipe_screen *result = screen;
    ReleaseSRWLockExclusive(&lock);
    return result;
}

/*
 * The process ends before exit() runs the older handlers. Those would destroy LLVM's static objects
 * under a compile, and nothing can be waited for: Windows has ended the program's other threads by
 * now, perhaps in the middle of a job or with the dynamic linker's lock.
 */
static void end_process(int status, void *unused)
{
    (void)unused;
    fflush(NULL);
    _exit(status);
}

BOOL WINAPI DllMain(HINSTANCE module, DWORD reason, void *reserved)
{
    (void)reserved;
    if (reason == DLL_PROCESS_ATTACH)
        DisableThreadLibraryCalls(module);
    if (reason == DLL_PROCESS_DETACH && screen)
        on_exit(end_process, NULL);
    return TRUE;
}

IDirect3D9 *WINAPI Direct3DCreate9(UINT sdk_version)
{
    (void)sdk_version;
    return (IDirect3D9 *)adapter_create(false);
}

HRESULT WINAPI Direct3DCreate9Ex(UINT sdk_version, IDirect3D9Ex **d3d9ex)
{
    (void)sdk_version;
    if (!d3d9ex)
        return D3DERR_INVALIDCALL;
    *d3d9ex = adapter_create(true);
    return *d3d9ex ? D3D_OK : E_OUTOFMEMORY;
}

/* These speak to a profiler or to the debug runtime, and there is neither. */

static LONG event_depth;

int WINAPI D3DPERF_BeginEvent(D3DCOLOR color, const WCHAR *name)
{
    (void)color, (void)name;
    return InterlockedIncrement(&event_depth) - 1;
}

int WINAPI D3DPERF_EndEvent(void)
{
    return InterlockedDecrement(&event_depth);
}

DWORD WINAPI D3DPERF_GetStatus(void)
{
    return 0;
}

BOOL WINAPI D3DPERF_QueryRepeatFrame(void)
{
    return FALSE;
}

void WINAPI D3DPERF_SetMarker(D3DCOLOR color, const WCHAR *name)
{
    (void)color, (void)name;
}

void WINAPI D3DPERF_SetRegion(D3DCOLOR color, const WCHAR *name)
{
    (void)color, (void)name;
}

void WINAPI D3DPERF_SetOptions(DWORD options)
{
    (void)options;
}

void WINAPI DebugSetMute(void)
{
}

/*
 * Microsoft's D3DX passes what it assembles through this undocumented interface. It objects to
 * nothing: a shader is checked when it is created.
 */

static HRESULT WINAPI validator_query_interface(void *self, REFIID name, void **result)
{
    *result = IsEqualGUID(name, &IID_IUnknown) ? self : NULL;
    return *result ? S_OK : E_NOINTERFACE;
}

static ULONG WINAPI validator_count(void *self)
{
    (void)self;
    return 1;
}

static HRESULT WINAPI validator_begin(void *self, void *callback, void *context, DWORD_PTR flags)
{
    (void)self, (void)callback, (void)context, (void)flags;
    return S_OK;
}

static HRESULT WINAPI validator_instruction(void *self, const char *file, int line,
                                            const DWORD *tokens, DWORD count)
{
    (void)self, (void)file, (void)line, (void)tokens, (void)count;
    return S_OK;
}

static HRESULT WINAPI validator_end(void *self)
{
    (void)self;
    return S_OK;
}

void *WINAPI Direct3DShaderValidatorCreate9(void)
{
    static void *const table[] = {
        METHOD(validator_query_interface), METHOD(validator_count),       METHOD(validator_count),
        METHOD(validator_begin),           METHOD(validator_instruction), METHOD(validator_end),
    };
    static void *const *validator = table;
    return (void *)&validator;
}
