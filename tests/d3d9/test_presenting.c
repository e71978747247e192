/* Swap chains. */
#include "kit.h"

static void fill_back_buffer(UINT index, D3DCOLOR color)
{
    IDirect3DSurface9 *surface;
    DEVICE(GetBackBuffer, 0, index, D3DBACKBUFFER_TYPE_MONO, &surface);
    DEVICE(ColorFill, surface, NULL, color);
    CALL(surface, Release);
}

static void back_buffers_move_up(void)
{
    presentation.BackBufferCount = 3;
    DEVICE(Reset, &presentation);
    for (UINT index = 0; index < 3; index++)
        fill_back_buffer(index, 10 + index);
    for (UINT index = 0; index < 3; index++) {
        PIXEL(MIDDLE, MIDDLE, 10 + index);
        DEVICE(Present, NULL, NULL, NULL, NULL);
    }
}

/* The window lies at the screen's corner. */
static void front_buffer_is_converted(void)
{
    D3DDISPLAYMODE mode;
    IDirect3DSurface9 *screen;
    D3DLOCKED_RECT locked;
    presentation.BackBufferFormat = D3DFMT_R5G6B5;
    DEVICE(Reset, &presentation);
    fill_back_buffer(0, 0xffff00);
    DEVICE(Present, NULL, NULL, NULL, NULL);
    fill_back_buffer(0, 0x0000ff);
    DEVICE(GetDisplayMode, 0, &mode);
    DEVICE(CreateOffscreenPlainSurface, mode.Width, mode.Height, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM,
           &screen, NULL);
    DEVICE(GetFrontBufferData, 0, keep(screen));
    MUST(screen, LockRect, &locked, &(RECT){8, 8, 9, 9}, D3DLOCK_READONLY);
    EXPECT(*(DWORD *)locked.pBits & 0xffffff, 0xffff00);
    MUST(screen, UnlockRect);
}

static void additional_swap_chain(void)
{
    D3DPRESENT_PARAMETERS parameters = {.SwapEffect = D3DSWAPEFFECT_COPY, .Windowed = TRUE};
    IDirect3DSwapChain9 *chain;
    DEVICE(CreateAdditionalSwapChain, &parameters, &chain);
    EXPECT(parameters.BackBufferWidth, SIDE);
    EXPECT(parameters.BackBufferCount, 1);
    MUST(chain, Present, NULL, NULL, NULL, NULL, 0);
    INVALID(device, Reset, &presentation);
    CALL(chain, Release);
    DEVICE(Reset, &presentation);
    parameters.BackBufferCount = 2;
    INVALID(device, CreateAdditionalSwapChain, &parameters, &chain);
}

static void cursor_shows_once_it_has_a_picture(void)
{
    IDirect3DSurface9 *picture;
    DEVICE(CreateOffscreenPlainSurface, 32, 32, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT, &picture, NULL);
    keep(picture);
    DEVICE(SetCursorProperties, 0, 0, picture);
    EXPECT(CALL(device, ShowCursor, TRUE), FALSE);
    EXPECT(CALL(device, ShowCursor, FALSE), TRUE);
}

const struct test presenting_tests[] = {
    {"back_buffers_move_up", back_buffers_move_up},
    {"front_buffer_is_converted", front_buffer_is_converted},
    {"additional_swap_chain", additional_swap_chain},
    {"cursor_shows_once_it_has_a_picture", cursor_shows_once_it_has_a_picture},
    {0},
};
