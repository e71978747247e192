/* The landscape of both scenes, made from formulas. */
#include <math.h>

#include "kit.h"

enum {
    PATCHES = 8,
    PATCH_SIDE = 16,
    PROPS = 600,
    PUFFS = 300,
    SKINS = 4,
    TEXTURE_SIDE = 512
};
static const float turn = 6.2831853f;

struct vertex {
    D3DVECTOR position, normal;
    float u, v;
};

struct mesh {
    IDirect3DVertexBuffer9 *vertices;
    IDirect3DIndexBuffer9 *indices;
    int cells;
};

struct smoke_vertex {
    D3DVECTOR position;
    D3DCOLOR color;
    float u, v;
};

D3DMATRIX view, projection;
IDirect3DTexture9 *detail_texture;
static IDirect3DTexture9 *skins[SKINS], *smoke_texture;
static IDirect3DVertexBuffer9 *smoke;
static struct mesh ground, shapes[2];

D3DMATRIX multiply(const D3DMATRIX *first, const D3DMATRIX *second)
{
    D3DMATRIX product = {._11 = 0};
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            for (int term = 0; term < 4; term++)
                product.m[row][column] += first->m[row][term] * second->m[term][column];
    return product;
}

D3DMATRIX view_from(float height, float distance, float pitch)
{
    D3DMATRIX shift = IDENTITY, tilt = IDENTITY;
    shift._42 = -height;
    shift._43 = distance;
    tilt._22 = tilt._33 = cosf(pitch);
    tilt._32 = sinf(pitch);
    tilt._23 = -tilt._32;
    return multiply(&shift, &tilt);
}

/* From 0 to 1. */
static float noise(UINT index, UINT kind)
{
    UINT bits = (index * 8 + kind + 1) * 0x9e3779b1u;
    bits = (bits ^ bits >> 15) * 0x85ebca6bu;
    return (float)((bits ^ bits >> 13) >> 8) / (1 << 24);
}

static D3DCOLOR mottled(float u, float v, int seed)
{
    float wave = sinf(turn * (3 + seed) * u + 2 * sinf(turn * 4 * v)) * cosf(turn * 7 * v);
    float grain = sinf(turn * 23 * (u + v)) * sinf(turn * 19 * (u - v));
    return D3DCOLOR_COLORVALUE(0.5f + 0.2f * wave + 0.1f * grain, 0.5f + 0.15f * wave,
                               0.45f + 0.1f * wave - 0.1f * grain, 1);
}

static D3DCOLOR puff(float u, float v, int seed)
{
    float density = fmaxf(0, 1 - 2 * hypotf(u - 0.5f, v - 0.5f));
    return (mottled(u, v, seed) & 0xffffff) | (D3DCOLOR)(255 * density) << 24 | 0x808080;
}

static void average_four(BYTE *texel, const BYTE *above, int pitch)
{
    for (int at = 0; at < 4; at++)
        texel[at] = (above[at] + above[at + 4] + above[at + pitch] + above[at + pitch + 4] + 2) / 4;
}

static IDirect3DTexture9 *make_texture(D3DCOLOR (*paint)(float, float, int), int seed)
{
    static D3DCOLOR texels[TEXTURE_SIDE][TEXTURE_SIDE];
    IDirect3DTexture9 *texture;
    DEVICE(CreateTexture, TEXTURE_SIDE, TEXTURE_SIDE, 0, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED,
           &texture, NULL);
    for (int level = 0, side = TEXTURE_SIDE; side; level++, side /= 2) {
        D3DLOCKED_RECT locked;
        MUST(texture, LockRect, level, &locked, NULL, 0);
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                if (level)
                    average_four((BYTE *)&texels[y][x], (BYTE *)&texels[2 * y][2 * x],
                                 sizeof *texels);
                else
                    texels[y][x] = paint((x + 0.5f) / side, (y + 0.5f) / side, seed);
            }
            memcpy((BYTE *)locked.pBits + y * locked.Pitch, texels[y], 4 * side);
        }
        MUST(texture, UnlockRect, level);
    }
    return texture;
}

static D3DVECTOR hills(float u, float v)
{
    return (D3DVECTOR){u * PATCH_SIDE, 0.6f * sinf(turn * u) * sinf(turn * v), -v * PATCH_SIDE};
}

static D3DVECTOR rock(float u, float v)
{
    float radius = sinf(turn * v / 2) * (1 + 0.15f * sinf(3 * turn * u) * sinf(2 * turn * v));
    return (D3DVECTOR){radius * cosf(turn * u), cosf(turn * v / 2) + 0.4f, radius * sinf(turn * u)};
}

static D3DVECTOR pillar(float u, float v)
{
    float radius = fminf(8 * v, 0.5f + 0.1f * cosf(3 * turn * v));
    return (D3DVECTOR){radius * cosf(turn * u), 3.5f - 4.5f * v, radius * sinf(turn * u)};
}

static struct vertex sample_surface(D3DVECTOR (*surface)(float, float), float u, float v)
{
    /* Just inside, since a pole has no tangent. */
    float inner = 0.01f + 0.97f * v;
    D3DVECTOR p = surface(u, inner), a = surface(u + 0.005f, inner), b = surface(u, inner + 0.005f);
    a = (D3DVECTOR){a.x - p.x, a.y - p.y, a.z - p.z};
    b = (D3DVECTOR){b.x - p.x, b.y - p.y, b.z - p.z};
    D3DVECTOR n = {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
    float length = sqrtf(n.x * n.x + n.y * n.y + n.z * n.z);
    return (struct vertex){surface(u, v), {n.x / length, n.y / length, n.z / length}, 2 * u, v};
}

static struct mesh make_mesh(D3DVECTOR (*surface)(float, float), int cells)
{
    struct mesh mesh = {.cells = cells};
    struct vertex *vertex;
    WORD *index;
    int side = cells + 1;
    DEVICE(CreateVertexBuffer, side * side * sizeof *vertex, D3DUSAGE_WRITEONLY, 0, D3DPOOL_MANAGED,
           &mesh.vertices, NULL);
    DEVICE(CreateIndexBuffer, cells * cells * 6 * sizeof *index, D3DUSAGE_WRITEONLY, D3DFMT_INDEX16,
           D3DPOOL_MANAGED, &mesh.indices, NULL);
    MUST(mesh.vertices, Lock, 0, 0, (void **)&vertex, 0);
    MUST(mesh.indices, Lock, 0, 0, (void **)&index, 0);
    const int corners[] = {0, 1, side, side, 1, side + 1};
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            *vertex++ = sample_surface(surface, (float)x / cells, (float)y / cells);
            for (int corner = 0; x < cells && y < cells && corner < 6; corner++)
                *index++ = y * side + x + corners[corner];
        }
    }
    MUST(mesh.vertices, Unlock);
    MUST(mesh.indices, Unlock);
    return mesh;
}

void prepare_world(void)
{
    view = view_from(9, 62, 0.38f);
    projection = (D3DMATRIX){
        ._11 = 1.8f * HEIGHT / WIDTH, ._22 = 1.8f, ._33 = 1.005f, ._34 = 1, ._43 = -1.005f};
    ground = make_mesh(hills, 24);
    shapes[0] = make_mesh(rock, 16);
    shapes[1] = make_mesh(pillar, 13);
    for (int skin = 0; skin < SKINS; skin++)
        skins[skin] = make_texture(mottled, skin);
    detail_texture = make_texture(mottled, SKINS);
    smoke_texture = make_texture(puff, 0);
    DEVICE(CreateVertexBuffer, PUFFS * 6 * sizeof(struct smoke_vertex),
           D3DUSAGE_DYNAMIC | D3DUSAGE_WRITEONLY, 0, D3DPOOL_DEFAULT, &smoke, NULL);
    for (int stage = 0; stage < 2; stage++) {
        DEVICE(SetSamplerState, stage, D3DSAMP_MINFILTER, D3DTEXF_LINEAR);
        DEVICE(SetSamplerState, stage, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
        DEVICE(SetSamplerState, stage, D3DSAMP_MIPFILTER, D3DTEXF_LINEAR);
    }
    DEVICE(SetRenderState, D3DRS_SRCBLEND, D3DBLEND_SRCALPHA);
    DEVICE(SetRenderState, D3DRS_DESTBLEND, D3DBLEND_INVSRCALPHA);
}

static void draw_mesh(const struct mesh *mesh, int skin)
{
    int side = mesh->cells + 1;
    DEVICE(SetTexture, 0, (IDirect3DBaseTexture9 *)skins[skin]);
    DEVICE(SetStreamSource, 0, mesh->vertices, 0, sizeof(struct vertex));
    DEVICE(SetIndices, mesh->indices);
    DEVICE(DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 0, side * side, 0,
           2 * mesh->cells * mesh->cells);
}

void draw_solids(void (*place)(const D3DMATRIX *world, const D3DCOLORVALUE *tint))
{
    D3DMATRIX world = IDENTITY;
    DEVICE(SetFVF, D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_TEX1);
    for (int row = 0; row < PATCHES; row++) {
        for (int column = 0; column < PATCHES; column++) {
            world._41 = (column - PATCHES / 2.0f) * PATCH_SIDE;
            world._43 = (row + 1 - PATCHES / 2.0f) * PATCH_SIDE;
            place(&world, &(D3DCOLORVALUE){0.7f, 1, 0.5f, 1});
            draw_mesh(&ground, 0);
        }
    }
    for (int prop = 0; prop < PROPS; prop++) {
        float scale = 0.6f + noise(prop, 0), angle = turn * noise(prop, 1);
        world._11 = world._33 = scale * cosf(angle);
        world._13 = scale * sinf(angle);
        world._31 = -world._13;
        world._22 = scale;
        world._41 = 100 * noise(prop, 2) - 50;
        world._43 = 100 * noise(prop, 3) - 52;
        place(&world,
              &(D3DCOLORVALUE){1, 0.6f + 0.4f * noise(prop, 4), 0.5f + 0.5f * noise(prop, 5), 1});
        draw_mesh(&shapes[prop % 2], prop * SKINS / PROPS);
    }
}

void draw_smoke(void)
{
    static const float corners[6][2] = {{0, 0}, {1, 0}, {0, 1}, {0, 1}, {1, 0}, {1, 1}};
    struct smoke_vertex *vertex;
    MUST(smoke, Lock, 0, 0, (void **)&vertex, D3DLOCK_DISCARD);
    for (int index = 0; index < PUFFS; index++) {
        float x = 50 * noise(index, 6) - 26, y = 3 + 6 * noise(index, 7),
              z = -45.0f * index / PUFFS;
        for (int corner = 0; corner < 6; corner++) {
            float u = corners[corner][0], v = corners[corner][1];
            *vertex++ = (struct smoke_vertex){{x + 2.5f * u, y - 2.5f * v, z}, 0x90ffffff, u, v};
        }
    }
    MUST(smoke, Unlock);
    DEVICE(SetFVF, D3DFVF_XYZ | D3DFVF_DIFFUSE | D3DFVF_TEX1);
    DEVICE(SetStreamSource, 0, smoke, 0, sizeof *vertex);
    DEVICE(SetTexture, 0, (IDirect3DBaseTexture9 *)smoke_texture);
    DEVICE(SetRenderState, D3DRS_ALPHABLENDENABLE, TRUE);
    DEVICE(SetRenderState, D3DRS_ZWRITEENABLE, FALSE);
    DEVICE(DrawPrimitive, D3DPT_TRIANGLELIST, 0, 2 * PUFFS);
    DEVICE(SetRenderState, D3DRS_ZWRITEENABLE, TRUE);
    DEVICE(SetRenderState, D3DRS_ALPHABLENDENABLE, FALSE);
}
