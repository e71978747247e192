/* Three lights at each vertex, two textures, fog at each pixel, and smoke. */
#include "kit.h"

static void prepare(void)
{
    static const D3DLIGHT9 lights[] = {
        {D3DLIGHT_DIRECTIONAL, .Diffuse = {0.9f, 0.85f, 0.7f, 1}, .Specular = {1, 1, 1, 1},
         .Direction = {0.5f, -0.8f, 0.3f}},
        {D3DLIGHT_POINT, .Diffuse = {1, 0.4f, 0.1f, 1}, .Position = {-6, 4, -44}, .Range = 500,
         .Attenuation0 = 1, .Attenuation2 = 0.02f},
        {D3DLIGHT_POINT, .Diffuse = {0.1f, 0.4f, 1, 1}, .Position = {9, 4, -36}, .Range = 500,
         .Attenuation0 = 1, .Attenuation2 = 0.02f}};
    for (DWORD index = 0; index < COUNT_OF(lights); index++) {
        DEVICE(SetLight, index, &lights[index]);
        DEVICE(LightEnable, index, TRUE);
    }
    DEVICE(SetTransform, D3DTS_VIEW, &view);
    DEVICE(SetTransform, D3DTS_PROJECTION, &projection);
    DEVICE(SetRenderState, D3DRS_AMBIENT, 0x404048);
    DEVICE(SetRenderState, D3DRS_NORMALIZENORMALS, TRUE);
    DEVICE(SetRenderState, D3DRS_FOGENABLE, TRUE);
    DEVICE(SetRenderState, D3DRS_FOGCOLOR, SKY);
    DEVICE(SetRenderState, D3DRS_FOGTABLEMODE, D3DFOG_EXP2);
    DEVICE(SetRenderState, D3DRS_FOGDENSITY, float_bits(0.014f));
    DEVICE(SetTextureStageState, 0, D3DTSS_ALPHAOP, D3DTOP_MODULATE);
    DEVICE(SetTexture, 1, (IDirect3DBaseTexture9 *)detail_texture);
    DEVICE(SetTextureStageState, 1, D3DTSS_TEXCOORDINDEX, 0);
    DEVICE(SetTextureStageState, 1, D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT2);
    DEVICE(SetTransform, D3DTS_TEXTURE1, &(D3DMATRIX){._11 = 2, ._22 = 3, ._33 = 1, ._44 = 1});
}

static void place(const D3DMATRIX *world, const D3DCOLORVALUE *tint)
{
    DEVICE(SetTransform, D3DTS_WORLD, world);
    DEVICE(SetMaterial, &(D3DMATERIAL9){*tint, *tint, {0.3f, 0.3f, 0.3f, 1}, .Power = 16});
}

static void draw(void)
{
    DEVICE(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, SKY, 1, 0);
    DEVICE(SetRenderState, D3DRS_LIGHTING, TRUE);
    DEVICE(SetRenderState, D3DRS_SPECULARENABLE, TRUE);
    DEVICE(SetTextureStageState, 1, D3DTSS_COLOROP, D3DTOP_MODULATE2X);
    DEVICE(SetTextureStageState, 1, D3DTSS_ALPHAOP, D3DTOP_SELECTARG2);
    draw_solids(place);

    DEVICE(SetRenderState, D3DRS_LIGHTING, FALSE);
    DEVICE(SetRenderState, D3DRS_SPECULARENABLE, FALSE);
    DEVICE(SetTextureStageState, 1, D3DTSS_COLOROP, D3DTOP_DISABLE);
    DEVICE(SetTextureStageState, 1, D3DTSS_ALPHAOP, D3DTOP_DISABLE);
    DEVICE(SetTransform, D3DTS_WORLD, &IDENTITY);
    draw_smoke();
}

const struct scene fixed_function_scene = {"fixed-function", prepare, draw};
