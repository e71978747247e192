#include "kit.h"

ULONG references(void *object)
{
    IUnknown *unknown = object;
    CALL(unknown, AddRef);
    return CALL(unknown, Release);
}

void make_quad(struct vertex quad[4], float z, D3DCOLOR diffuse)
{
    for (int corner = 0; corner < 4; corner++) {
        float u = corner & 1, v = corner >> 1;
        quad[corner] = (struct vertex){2 * u - 1, 1 - 2 * v, z, {0, 0, -1}, diffuse, 0, u, v};
    }
}

void draw_strip(DWORD format, const void *four_vertices, UINT stride)
{
    DEVICE(SetFVF, format);
    DEVICE(BeginScene);
    DEVICE(DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, four_vertices, stride);
    DEVICE(EndScene);
}

void draw_quad(float z, D3DCOLOR diffuse)
{
    struct vertex quad[4];
    make_quad(quad, z, diffuse);
    draw_strip(VERTEX_FORMAT, quad, sizeof *quad);
}

void clear(void)
{
    DEVICE(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, 0, 1, 0);
}

DWORD read_pixel(int x, int y)
{
    IDirect3DSurface9 *target, *copy;
    D3DSURFACE_DESC description;
    D3DLOCKED_RECT locked;
    DEVICE(GetRenderTarget, 0, &target);
    MUST(target, GetDesc, &description);
    DEVICE(CreateOffscreenPlainSurface, description.Width, description.Height, description.Format,
           D3DPOOL_SYSTEMMEM, &copy, NULL);
    DEVICE(GetRenderTargetData, target, copy);
    MUST(copy, LockRect, &locked, NULL, D3DLOCK_READONLY);
    DWORD pixel = ((const DWORD *)locked.pBits)[y * locked.Pitch / 4 + x];
    MUST(copy, UnlockRect);
    CALL(copy, Release);
    CALL(target, Release);
    return pixel & 0xffffff;
}

IDirect3DTexture9 *make_texture(UINT width, UINT height, const D3DCOLOR *texels)
{
    IDirect3DTexture9 *texture;
    D3DLOCKED_RECT locked;
    DEVICE(CreateTexture, width, height, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &texture, NULL);
    MUST(texture, LockRect, 0, &locked, NULL, 0);
    for (UINT row = 0; row < height; row++)
        memcpy((BYTE *)locked.pBits + row * locked.Pitch, texels + row * width, 4 * width);
    MUST(texture, UnlockRect, 0);
    return keep(texture);
}

IDirect3DVertexBuffer9 *make_vertex_buffer(const void *data, UINT size)
{
    IDirect3DVertexBuffer9 *buffer;
    void *bytes;
    DEVICE(CreateVertexBuffer, size, 0, 0, D3DPOOL_MANAGED, &buffer, NULL);
    MUST(buffer, Lock, 0, 0, &bytes, 0);
    memcpy(bytes, data, size);
    MUST(buffer, Unlock);
    return keep(buffer);
}

void use_shaders(const DWORD *vertex, const DWORD *pixel)
{
    IDirect3DVertexShader9 *vertex_shader = NULL;
    IDirect3DPixelShader9 *pixel_shader = NULL;
    if (vertex) {
        DEVICE(CreateVertexShader, vertex, &vertex_shader);
        keep(vertex_shader);
    }
    if (pixel) {
        DEVICE(CreatePixelShader, pixel, &pixel_shader);
        keep(pixel_shader);
    }
    DEVICE(SetVertexShader, vertex_shader);
    DEVICE(SetPixelShader, pixel_shader);
}
