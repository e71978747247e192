/* How contents reach draws from each pool, in each kind of format, and move between surfaces. */
#include "kit.h"

static IDirect3DTexture9 *new_texture(UINT side, DWORD usage, D3DFORMAT format, D3DPOOL pool)
{
    IDirect3DTexture9 *texture;
    DEVICE(CreateTexture, side, side, 1, usage, format, pool, &texture, NULL);
    return keep(texture);
}

static IDirect3DSurface9 *new_plain(UINT side, D3DFORMAT format)
{
    IDirect3DSurface9 *surface;
    DEVICE(CreateOffscreenPlainSurface, side, side, format, D3DPOOL_DEFAULT, &surface, NULL);
    return keep(surface);
}

static void write_texel(IDirect3DTexture9 *texture, int x, int y, DWORD texel, DWORD flags)
{
    D3DLOCKED_RECT locked;
    MUST(texture, LockRect, 0, &locked, &(RECT){x, y, x + 1, y + 1}, flags);
    memcpy(locked.pBits, &texel, sizeof texel);
    MUST(texture, UnlockRect, 0);
}

static void show_texture(IDirect3DTexture9 *texture)
{
    SET_TEXTURE(0, texture);
    draw_quad(0.5f, ~0u);
}

static void show_surface(IDirect3DSurface9 *surface)
{
    IDirect3DSurface9 *target;
    DEVICE(GetRenderTarget, 0, &target);
    keep(target);
    DEVICE(StretchRect, surface, NULL, target, NULL, D3DTEXF_POINT);
}

static void formats_read_by_their_layouts(void)
{
    static const struct {
        D3DFORMAT format;
        DWORD texel;
        double red, green, blue;
    } rows[] = {
        {D3DFMT_R5G6B5, 0x801f, 16 / 31.0, 0, 1},
        {D3DFMT_A2R10G10B10, 0x3ff00100, 1, 0, 256 / 1023.0},
        {D3DFMT_G16R16, 0x40008000, 0.5, 0.25, 1},
        {D3DFMT_R32F, 0x3e800000, 0.25, 1, 1},
        {D3DFMT_A8L8, 0xff33, 0.2, 0.2, 0.2},
        {D3DFMT_V8U8, 0xc040, 64 / 127.0, 0, 1},
        {D3DFMT_X8L8V8U8, 0xc07fc0, 0, 1, 192 / 255.0},
    };
    for (size_t row = 0; row < COUNT_OF(rows); row++) {
        IDirect3DTexture9 *texture = new_texture(1, 0, rows[row].format, D3DPOOL_MANAGED);
        write_texel(texture, 0, 0, rows[row].texel, 0);
        show_texture(texture);
        COLOR(rows[row].red, rows[row].green, rows[row].blue);
    }
}

static void update_texture_copies_what_is_dirty(void)
{
    IDirect3DTexture9 *source = new_texture(2, 0, D3DFMT_X8R8G8B8, D3DPOOL_SYSTEMMEM);
    IDirect3DTexture9 *shown = new_texture(2, 0, D3DFMT_X8R8G8B8, D3DPOOL_DEFAULT);
    write_texel(source, 0, 0, 1, 0);
    DEVICE(UpdateTexture, (void *)source, (void *)shown);
    write_texel(source, 0, 0, 2, D3DLOCK_NO_DIRTY_UPDATE);
    write_texel(source, 1, 1, 3, 0);
    DEVICE(UpdateTexture, (void *)source, (void *)shown);
    show_texture(shown);
    PIXEL(16, 16, 1);
    PIXEL(48, 48, 3);
    MUST(source, AddDirtyRect, NULL);
    DEVICE(UpdateTexture, (void *)source, (void *)shown);
    show_texture(shown);
    PIXEL(16, 16, 2);
    INVALID(device, UpdateTexture, (void *)shown, (void *)source);
}

static void automatic_mipmaps_follow_the_top_level(void)
{
    IDirect3DTexture9 *texture =
        new_texture(2, D3DUSAGE_AUTOGENMIPMAP, D3DFMT_X8R8G8B8, D3DPOOL_MANAGED);
    DEVICE(SetSamplerState, 0, D3DSAMP_MIPFILTER, D3DTEXF_POINT);
    DEVICE(SetSamplerState, 0, D3DSAMP_MIPMAPLODBIAS, float_bits(8));
    for (int texel = 0; texel < 4; texel++)
        write_texel(texture, texel % 2, texel / 2, texel ? 0 : 200, 0);
    show_texture(texture);
    COLOR(0, 0, 50 / 255.0);
    write_texel(texture, 1, 1, 100 << 8, 0);
    draw_quad(0.5f, ~0u);
    COLOR(0, 25 / 255.0, 50 / 255.0);
}

/* The flag promises that no draw needs the bytes, yet each draw has taken its own. */
static void system_memory_is_read_at_the_draw(void)
{
    IDirect3DVertexBuffer9 *buffer;
    struct vertex *quads;
    DEVICE(CreateVertexBuffer, 8 * sizeof *quads, D3DUSAGE_DYNAMIC, 0, D3DPOOL_SYSTEMMEM, &buffer,
           NULL);
    DEVICE(SetStreamSource, 0, keep(buffer), 0, sizeof *quads);
    DEVICE(SetFVF, VERTEX_FORMAT);
    DEVICE(SetRenderState, D3DRS_SCISSORTESTENABLE, TRUE);
    MUST(buffer, Lock, 0, 0, (void **)&quads, D3DLOCK_NOOVERWRITE);
    MUST(buffer, Unlock);
    DEVICE(BeginScene);
    for (int column = 0; column < 6; column++) {
        UINT first = column % 3 ? 4 : 0;
        make_quad(quads + first, 0.5f, 10 + column);
        DEVICE(SetScissorRect, &(RECT){column, 0, column + 1, SIDE});
        DEVICE(DrawPrimitive, D3DPT_TRIANGLESTRIP, first, 2);
    }
    DEVICE(EndScene);
    for (int column = 0; column < 6; column++)
        PIXEL(column, MIDDLE, 10 + column);
}

static void fills_copies_and_gdi_share_a_surface(void)
{
    IDirect3DSurface9 *first = new_plain(4, D3DFMT_X8R8G8B8);
    IDirect3DSurface9 *second = new_plain(4, D3DFMT_X8R8G8B8);
    HDC context;
    DEVICE(ColorFill, first, NULL, 0x102030);
    DEVICE(ColorFill, second, NULL, 0x405060);
    DEVICE(StretchRect, first, &(RECT){0, 0, 2, 2}, second, &(RECT){2, 2, 4, 4}, D3DTEXF_NONE);
    MUST(second, GetDC, &context);
    EXPECT(GetPixel(context, 3, 3), RGB(0x10, 0x20, 0x30));
    SetPixel(context, 0, 3, RGB(1, 2, 3));
    MUST(second, ReleaseDC, context);
    show_surface(second);
    PIXEL(8, 8, 0x405060);
    PIXEL(56, 56, 0x102030);
    PIXEL(8, 56, 0x010203);
}

/* Y = 81, U = 90 and V = 240 are red in ITU-R BT.601. */
static void yuv_stretches_as_rgb(void)
{
    IDirect3DSurface9 *surface = new_plain(2, D3DFMT_YUY2);
    D3DLOCKED_RECT locked;
    MUST(surface, LockRect, &locked, NULL, 0);
    for (int row = 0; row < 2; row++)
        memcpy((BYTE *)locked.pBits + row * locked.Pitch, (BYTE[]){81, 90, 81, 240}, 4);
    MUST(surface, UnlockRect);
    show_surface(surface);
    COLOR(1, 0, 0);
}

/* Stage 0 then has the same three coordinates at every pixel. */
static void show_at(void *texture, float u, float v, float w)
{
    D3DMATRIX constant = {._41 = u, ._42 = v, ._43 = w};
    DEVICE(SetTextureStageState, 0, D3DTSS_TEXCOORDINDEX, D3DTSS_TCI_CAMERASPACEPOSITION);
    DEVICE(SetTextureStageState, 0, D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT3);
    DEVICE(SetTransform, D3DTS_TEXTURE0, &constant);
    show_texture(texture);
}

static void cube_faces(void)
{
    static const float directions[][3] = {{1, 0, 0},  {-1, 0, 0}, {0, 1, 0},
                                          {0, -1, 0}, {0, 0, 1},  {0, 0, -1}};
    IDirect3DCubeTexture9 *cube;
    DEVICE(CreateCubeTexture, 1, 1, 0, D3DFMT_X8R8G8B8, D3DPOOL_MANAGED, &cube, NULL);
    keep(cube);
    for (D3DCUBEMAP_FACES face = 0; face < 6; face++) {
        D3DLOCKED_RECT locked;
        MUST(cube, LockRect, face, 0, &locked, NULL, 0);
        *(D3DCOLOR *)locked.pBits = 10 + face;
        MUST(cube, UnlockRect, face, 0);
    }
    for (int face = 0; face < 6; face++) {
        show_at(cube, directions[face][0], directions[face][1], directions[face][2]);
        PIXEL(MIDDLE, MIDDLE, 10 + face);
    }
}

static void volume_slices(void)
{
    IDirect3DVolumeTexture9 *volume;
    DEVICE(CreateVolumeTexture, 1, 1, 4, 1, D3DUSAGE_DYNAMIC, D3DFMT_X8R8G8B8, D3DPOOL_DEFAULT,
           &volume, NULL);
    keep(volume);
    for (UINT slice = 0; slice < 4; slice++) {
        D3DLOCKED_BOX locked;
        MUST(volume, LockBox, 0, &locked, &(D3DBOX){0, 0, 1, 1, slice, slice + 1}, 0);
        *(D3DCOLOR *)locked.pBits = 10 + slice;
        MUST(volume, UnlockBox, 0);
        show_at(volume, 0.5f, 0.5f, (slice + 0.5f) / 4);
    }
    PIXEL(MIDDLE, MIDDLE, 13);
    show_at(volume, 0.5f, 0.5f, 1.5f / 4);
    PIXEL(MIDDLE, MIDDLE, 11);
}

static void update_surface_places_a_rectangle(void)
{
    IDirect3DSurface9 *source, *shown = new_plain(2, D3DFMT_X8R8G8B8);
    IDirect3DTexture9 *texture = new_texture(2, 0, D3DFMT_X8R8G8B8, D3DPOOL_SYSTEMMEM);
    write_texel(texture, 1, 0, 0x123456, 0);
    MUST(texture, GetSurfaceLevel, 0, &source);
    keep(source);
    DEVICE(ColorFill, shown, NULL, 0x654321);
    DEVICE(UpdateSurface, source, &(RECT){1, 0, 2, 1}, shown, &(POINT){0, 1});
    show_surface(shown);
    PIXEL(16, 48, 0x123456);
    PIXEL(48, 16, 0x654321);
}

const struct test resource_tests[] = {
    {"formats_read_by_their_layouts", formats_read_by_their_layouts},
    {"update_texture_copies_what_is_dirty", update_texture_copies_what_is_dirty},
    {"automatic_mipmaps_follow_the_top_level", automatic_mipmaps_follow_the_top_level},
    {"system_memory_is_read_at_the_draw", system_memory_is_read_at_the_draw},
    {"fills_copies_and_gdi_share_a_surface", fills_copies_and_gdi_share_a_surface},
    {"yuv_stretches_as_rgb", yuv_stretches_as_rgb},
    {"cube_faces", cube_faces},
    {"volume_slices", volume_slices},
    {"update_surface_places_a_rectangle", update_surface_places_a_rectangle},
    {0},
};
