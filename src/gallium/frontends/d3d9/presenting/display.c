/* The primary monitor's modes. Its depth never changes: a 16-bit picture is converted. */
#include "frontends/d3d9/presenting/presenting.h"

enum {
    USUAL_RATE = 60
};

static bool read_mode(DWORD index, D3DDISPLAYMODEEX *mode, DWORD *depth)
{
    DEVMODEW found = {.dmSize = sizeof found};
    if (!EnumDisplaySettingsW(NULL, index, &found))
        return false;
    /* 0 and 1 stand for the hardware's default. */
    UINT rate = found.dmDisplayFrequency > 1 ? found.dmDisplayFrequency : USUAL_RATE;
    *mode = (D3DDISPLAYMODEEX){sizeof *mode, found.dmPelsWidth, found.dmPelsHeight,
                               rate,         D3DFMT_X8R8G8B8,   D3DSCANLINEORDERING_PROGRESSIVE};
    *depth = found.dmBitsPerPel;
    return true;
}

D3DDISPLAYMODEEX display_current_mode(void)
{
    /* Wine may have no display at all. */
    D3DDISPLAYMODEEX mode = {
        sizeof mode, 1024, 768, USUAL_RATE, D3DFMT_X8R8G8B8, D3DSCANLINEORDERING_PROGRESSIVE};
    DWORD depth;
    read_mode(ENUM_CURRENT_SETTINGS, &mode, &depth);
    return mode;
}

/* `cursor` starts as 0. */
static bool next_mode(DWORD *cursor, D3DDISPLAYMODEEX *mode)
{
    DWORD depth;
    while (read_mode((*cursor)++, mode, &depth)) {
        if (depth == 32)
            return true;
    }
    if (*cursor == 1)
        *mode = display_current_mode();
    return *cursor == 1;
}

static bool has_modes(D3DFORMAT format)
{
    return format == D3DFMT_X8R8G8B8 || format == D3DFMT_R5G6B5;
}

UINT display_count_modes(D3DFORMAT format)
{
    UINT count = 0;
    D3DDISPLAYMODEEX mode;
    for (DWORD cursor = 0; has_modes(format) && next_mode(&cursor, &mode);)
        count++;
    return count;
}

bool display_find_mode(D3DFORMAT format, UINT index, D3DDISPLAYMODEEX *mode)
{
    for (DWORD cursor = 0; has_modes(format) && next_mode(&cursor, mode); index--) {
        mode->Format = format;
        if (!index)
            return true;
    }
    return false;
}

/* A display of one size, such as Xvfb's, shows any other scaled. */
bool display_can_show(UINT width, UINT height)
{
    D3DDISPLAYMODEEX current = display_current_mode(), mode;
    bool has_one_size = true;
    for (DWORD cursor = 0; next_mode(&cursor, &mode);) {
        if (mode.Width == width && mode.Height == height)
            return true;
        has_one_size &= mode.Width == current.Width && mode.Height == current.Height;
    }
    return has_one_size;
}

/* If this fails, the picture is scaled. */
void display_set_mode(const D3DPRESENT_PARAMETERS *parameters)
{
    D3DDISPLAYMODEEX current = display_current_mode();
    UINT rate = parameters->FullScreen_RefreshRateInHz;
    if (current.Width == parameters->BackBufferWidth &&
        current.Height == parameters->BackBufferHeight && (!rate || rate == current.RefreshRate))
        return;
    DEVMODEW mode = {.dmSize = sizeof mode,
                     .dmFields = DM_PELSWIDTH | DM_PELSHEIGHT | (rate ? DM_DISPLAYFREQUENCY : 0),
                     .dmPelsWidth = parameters->BackBufferWidth,
                     .dmPelsHeight = parameters->BackBufferHeight,
                     .dmDisplayFrequency = rate};
    if (ChangeDisplaySettingsW(&mode, CDS_FULLSCREEN) != DISP_CHANGE_SUCCESSFUL && rate) {
        mode.dmFields = DM_PELSWIDTH | DM_PELSHEIGHT;
        ChangeDisplaySettingsW(&mode, CDS_FULLSCREEN);
    }
}

void display_restore_mode(void)
{
    D3DDISPLAYMODEEX current = display_current_mode(), usual;
    DWORD depth;
    if (read_mode(ENUM_REGISTRY_SETTINGS, &usual, &depth) &&
        memcmp(&usual, &current, sizeof usual) != 0)
        ChangeDisplaySettingsW(NULL, 0);
}

HRESULT display_give_mode(D3DDISPLAYMODEEX mode, D3DDISPLAYMODE *result)
{
    if (!result)
        return D3DERR_INVALIDCALL;
    *result = (D3DDISPLAYMODE){mode.Width, mode.Height, mode.RefreshRate, mode.Format};
    return D3D_OK;
}

HRESULT display_give_mode_ex(D3DDISPLAYMODEEX mode, D3DDISPLAYMODEEX *result,
                             D3DDISPLAYROTATION *rotation)
{
    if (result && result->Size != sizeof *result)
        return D3DERR_INVALIDCALL;
    if (result)
        *result = mode;
    if (rotation)
        *rotation = D3DDISPLAYROTATION_IDENTITY;
    return D3D_OK;
}

D3DRASTER_STATUS display_raster_status(void)
{
    D3DDISPLAYMODEEX mode = display_current_mode();
    LARGE_INTEGER now, frequency;
    QueryPerformanceCounter(&now);
    QueryPerformanceFrequency(&frequency);
    LONGLONG period = frequency.QuadPart / mode.RefreshRate;
    LONGLONG lines_with_blank = mode.Height + mode.Height / 20;
    UINT line = (UINT)(now.QuadPart % period * lines_with_blank / period);
    return line < mode.Height ? (D3DRASTER_STATUS){FALSE, line} : (D3DRASTER_STATUS){TRUE, 0};
}
