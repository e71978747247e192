/* Shader model 3: a shadow map, bumps and three lights at each pixel, smoke, and a tone curve. */
#include "kit.h"
#include "shaders.h"

enum {
    SHADOW_SIDE = 1024
};
enum pass {
    SHADOW,
    SOLID,
    SMOKE,
    TONE,
    PASS_COUNT
};

static IDirect3DVertexShader9 *vertex_shaders[PASS_COUNT];
static IDirect3DPixelShader9 *pixel_shaders[PASS_COUNT];
static IDirect3DSurface9 *colors[PASS_COUNT], *depths[PASS_COUNT];
static IDirect3DTexture9 *shadow_map, *picture;
static D3DMATRIX to_screen, to_sun;

static void set_matrix(UINT first, const D3DMATRIX *matrix)
{
    float columns[16];
    for (int index = 0; index < 16; index++)
        columns[index] = matrix->m[index % 4][index / 4];
    DEVICE(SetVertexShaderConstantF, first, columns, 4);
}

static void prepare(void)
{
    const DWORD *const code[PASS_COUNT][2] = {
        {shadow_vs, shadow_ps}, {solid_vs, solid_ps}, {smoke_vs, smoke_ps}, {tone_vs, tone_ps}};
    for (int pass = 0; pass < PASS_COUNT; pass++) {
        DEVICE(CreateVertexShader, code[pass][0], &vertex_shaders[pass]);
        DEVICE(CreatePixelShader, code[pass][1], &pixel_shaders[pass]);
    }
    DEVICE(CreateTexture, SHADOW_SIDE, SHADOW_SIDE, 1, D3DUSAGE_DEPTHSTENCIL, D3DFMT_D24X8,
           D3DPOOL_DEFAULT, &shadow_map, NULL);
    MUST(shadow_map, GetSurfaceLevel, 0, &depths[SHADOW]);
    DEVICE(CreateRenderTarget, SHADOW_SIDE, SHADOW_SIDE, MAKEFOURCC('N', 'U', 'L', 'L'),
           D3DMULTISAMPLE_NONE, 0, FALSE, &colors[SHADOW], NULL);
    DEVICE(CreateTexture, WIDTH, HEIGHT, 1, D3DUSAGE_RENDERTARGET, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT,
           &picture, NULL);
    MUST(picture, GetSurfaceLevel, 0, &colors[SOLID]);
    DEVICE(GetDepthStencilSurface, &depths[SOLID]);
    DEVICE(GetRenderTarget, 0, &colors[TONE]);
    DEVICE(SetTexture, 1, (IDirect3DBaseTexture9 *)detail_texture);
    DEVICE(SetSamplerState, 2, D3DSAMP_MINFILTER, D3DTEXF_LINEAR);
    DEVICE(SetSamplerState, 2, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);

    D3DMATRIX sun = view_from(80, 60, 0.9273f);
    to_sun =
        multiply(&sun, &(D3DMATRIX){._11 = 1 / 66.0f, ._22 = 1 / 56.0f, ._33 = 0.005f, ._44 = 1});
    to_screen = multiply(&view, &projection);
    set_matrix(4, &to_screen);
    set_matrix(8, &to_sun);
}

static void begin(enum pass pass)
{
    if (colors[pass]) {
        DEVICE(SetRenderTarget, 0, colors[pass]);
        DEVICE(SetDepthStencilSurface, depths[pass]);
    }
    DEVICE(SetVertexShader, vertex_shaders[pass]);
    DEVICE(SetPixelShader, pixel_shaders[pass]);
}

static void place(const D3DMATRIX *world, const D3DCOLORVALUE *tint)
{
    set_matrix(0, world);
    DEVICE(SetPixelShaderConstantF, 0, &tint->r, 1);
}

static void draw(void)
{
    DEVICE(SetTexture, 2, NULL);
    DEVICE(SetTexture, 3, NULL);
    begin(SHADOW);
    DEVICE(Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 1, 0);
    draw_solids(place);

    begin(SOLID);
    DEVICE(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, SKY, 1, 0);
    DEVICE(SetTexture, 2, (IDirect3DBaseTexture9 *)shadow_map);
    draw_solids(place);
    begin(SMOKE);
    draw_smoke();

    static const float screen[][3] = {{-1, 1, 0}, {1, 1, 0}, {-1, -1, 0}, {1, -1, 0}};
    begin(TONE);
    DEVICE(SetTexture, 3, (IDirect3DBaseTexture9 *)picture);
    DEVICE(SetVertexShaderConstantF, 0, (float[]){0.5f + 0.5f / WIDTH, 0.5f + 0.5f / HEIGHT, 0, 0},
           1);
    DEVICE(SetFVF, D3DFVF_XYZ);
    DEVICE(DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, screen, sizeof *screen);
}

const struct scene shader_scene = {"shader-model-3", prepare, draw};
