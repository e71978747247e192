/* The life of objects, and access to their memory. */
#include "kit.h"

static void reference_counts(void)
{
    IDirect3DTexture9 *texture, *container;
    IDirect3DSurface9 *level;
    IDirect3DBaseTexture9 *bound;
    EXPECT(references(device), 1);
    DEVICE(CreateTexture, 8, 8, 0, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &texture, NULL);
    EXPECT(CALL(texture, GetLevelCount), 4);
    EXPECT(references(device), 2);

    /* A level counts as its texture. */
    MUST(texture, GetSurfaceLevel, 1, &level);
    EXPECT(references(texture), 2);
    MUST(level, GetContainer, &IID_IDirect3DTexture9, (void **)&container);
    EXPECT(container, texture);
    EXPECT(CALL(container, Release), 2);
    EXPECT(CALL(level, Release), 1);

    /* Binding is not counted, but asking is. */
    SET_TEXTURE(0, texture);
    EXPECT(references(texture), 1);
    DEVICE(GetTexture, 0, &bound);
    EXPECT(bound, texture);
    EXPECT(CALL(bound, Release), 1);

    void *other = texture;
    EXPECT(CALL(texture, QueryInterface, &IID_IDirect3DSurface9, &other), E_NOINTERFACE);
    EXPECT(other, NULL);
    SET_TEXTURE(0, NULL);
    EXPECT(CALL(texture, Release), 0);
    EXPECT(references(device), 1);
}

static void a_released_buffer_lives_while_bound(void)
{
    struct vertex quad[4];
    make_quad(quad, 0.5f, 0x336699);
    IDirect3DVertexBuffer9 *buffer;
    void *bytes;
    DEVICE(CreateVertexBuffer, sizeof quad, 0, 0, D3DPOOL_DEFAULT, &buffer, NULL);
    MUST(buffer, Lock, 0, 0, &bytes, 0);
    memcpy(bytes, quad, sizeof quad);
    MUST(buffer, Unlock);
    DEVICE(SetStreamSource, 0, buffer, 0, sizeof *quad);
    EXPECT(CALL(buffer, Release), 0);
    DEVICE(SetFVF, VERTEX_FORMAT);
    DEVICE(BeginScene);
    DEVICE(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    DEVICE(EndScene);
    PIXEL(MIDDLE, MIDDLE, 0x336699);
}

static void private_data(void)
{
    static const GUID key = {.Data1 = 1};
    IDirect3DVertexBuffer9 *owner = make_vertex_buffer("abc", 4);
    IDirect3DTexture9 *held = make_texture(1, 1, &(D3DCOLOR){0});
    char text[16];
    DWORD size = sizeof text;
    EXPECT(CALL(owner, GetPrivateData, &key, text, &size), D3DERR_NOTFOUND);
    MUST(owner, SetPrivateData, &key, "label", 6, 0);
    size = 2;
    EXPECT(CALL(owner, GetPrivateData, &key, text, &size), D3DERR_MOREDATA);
    EXPECT(size, 6);
    MUST(owner, GetPrivateData, &key, text, &size);
    EXPECT(strcmp(text, "label"), 0);

    INVALID(owner, SetPrivateData, &key, held, 3, D3DSPD_IUNKNOWN);
    MUST(owner, SetPrivateData, &key, held, sizeof held, D3DSPD_IUNKNOWN);
    EXPECT(references(held), 2);
    MUST(owner, FreePrivateData, &key);
    EXPECT(references(held), 1);
    EXPECT(CALL(owner, FreePrivateData, &key), D3DERR_NOTFOUND);
    /* The owner's end must release it, or the device would stay. */
    MUST(owner, SetPrivateData, &key, held, sizeof held, D3DSPD_IUNKNOWN);
}

static void bad_resources(void)
{
    IDirect3DTexture9 *texture;
    IDirect3DSurface9 *surface;
    IDirect3DVertexBuffer9 *buffer;
    const D3DFORMAT format = D3DFMT_A8R8G8B8;
    INVALID(device, CreateTexture, 0, 4, 1, 0, format, D3DPOOL_MANAGED, &texture, NULL);
    INVALID(device, CreateTexture, 4, 4, 1, 0, D3DFMT_UNKNOWN, D3DPOOL_MANAGED, &texture, NULL);
    INVALID(device, CreateTexture, 6, 6, 1, 0, D3DFMT_DXT1, D3DPOOL_MANAGED, &texture, NULL);
    INVALID(device, CreateTexture, 4, 4, 1, D3DUSAGE_RENDERTARGET, format, D3DPOOL_MANAGED,
            &texture, NULL);
    INVALID(device, CreateTexture, 4, 4, 1, D3DUSAGE_DYNAMIC, format, D3DPOOL_MANAGED, &texture,
            NULL);
    INVALID(device, CreateOffscreenPlainSurface, 4, 4, format, D3DPOOL_MANAGED, &surface, NULL);
    INVALID(device, CreateVertexBuffer, 16, 0, 0, D3DPOOL_SCRATCH, &buffer, NULL);
    texture = make_texture(1, 1, &(D3DCOLOR){0});
    INVALID(texture, GetSurfaceLevel, 1, &surface);
    MUST(texture, GetSurfaceLevel, 0, &surface);
    INVALID(device, SetRenderTarget, 0, keep(surface));
}

static void texture_locks(void)
{
    IDirect3DTexture9 *texture = make_texture(2, 2, (D3DCOLOR[]){0x11, 0x22, 0x33, 0x44});
    D3DLOCKED_RECT locked, again;
    SET_TEXTURE(0, texture);
    draw_quad(0.5f, ~0u);

    /* The draw above has not been read yet, and must not see this. */
    MUST(texture, LockRect, 0, &locked, &(RECT){1, 1, 2, 2}, 0);
    EXPECT(*(DWORD *)locked.pBits, 0x44);
    *(DWORD *)locked.pBits = 0x5500;
    INVALID(texture, LockRect, 0, &again, NULL, 0);
    MUST(texture, UnlockRect, 0);
    PIXEL(48, 48, 0x44);
    draw_quad(0.5f, ~0u);
    PIXEL(48, 48, 0x5500);
    PIXEL(48, 16, 0x22);

    DEVICE(CreateTexture, 4, 4, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT, &texture, NULL);
    keep(texture);
    INVALID(texture, LockRect, 0, &locked, NULL, 0);
}

static void compressed_locks(void)
{
    IDirect3DTexture9 *texture;
    D3DLOCKED_RECT whole, part;
    DEVICE(CreateTexture, 8, 8, 1, 0, D3DFMT_DXT1, D3DPOOL_MANAGED, &texture, NULL);
    SET_TEXTURE(0, keep(texture));
    MUST(texture, LockRect, 0, &whole, NULL, 0);
    EXPECT(whole.Pitch, 16);
    memcpy(whole.pBits, (UINT64[]){0xf800, 0x07e0, 0x001f, 0xffff}, 32);
    MUST(texture, UnlockRect, 0);
    MUST(texture, LockRect, 0, &part, &(RECT){4, 4, 8, 8}, D3DLOCK_READONLY);
    EXPECT((BYTE *)part.pBits - (BYTE *)whole.pBits, 24);
    MUST(texture, UnlockRect, 0);
    draw_quad(0.5f, ~0u);
    PIXEL(48, 16, 0x00ff00);
    PIXEL(16, 48, 0x0000ff);
}

/* A ring of two quads, as games fill one: each draw keeps the vertices that it was given. */
static void dynamic_buffer_locks(void)
{
    IDirect3DVertexBuffer9 *ring;
    const UINT size = 4 * sizeof(struct vertex);
    DEVICE(CreateVertexBuffer, 2 * size, D3DUSAGE_DYNAMIC | D3DUSAGE_WRITEONLY, 0, D3DPOOL_DEFAULT,
           &ring, NULL);
    DEVICE(SetStreamSource, 0, keep(ring), 0, sizeof(struct vertex));
    DEVICE(SetFVF, VERTEX_FORMAT);
    DEVICE(SetRenderState, D3DRS_SCISSORTESTENABLE, TRUE);
    DEVICE(BeginScene);
    for (int column = 0; column < 6; column++) {
        void *bytes;
        int slot = column % 2;
        MUST(ring, Lock, slot * size, size, &bytes, slot ? D3DLOCK_NOOVERWRITE : D3DLOCK_DISCARD);
        make_quad(bytes, 0.5f, 10 + column);
        MUST(ring, Unlock);
        DEVICE(SetScissorRect, &(RECT){column, 0, column + 1, SIDE});
        DEVICE(DrawPrimitive, D3DPT_TRIANGLESTRIP, 4 * slot, 2);
    }
    DEVICE(EndScene);
    for (int column = 0; column < 6; column++)
        PIXEL(column, MIDDLE, 10 + column);
}

const struct test object_tests[] = {
    {"reference_counts", reference_counts},
    {"a_released_buffer_lives_while_bound", a_released_buffer_lives_while_bound},
    {"private_data", private_data},
    {"bad_resources", bad_resources},
    {"texture_locks", texture_locks},
    {"compressed_locks", compressed_locks},
    {"dynamic_buffer_locks", dynamic_buffer_locks},
    {0},
};
