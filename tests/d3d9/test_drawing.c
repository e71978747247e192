/* Which pixels a draw reaches, and what it reads. */
#include "kit.h"
#include "shaders.h"

enum {
    SCREEN_FORMAT = D3DFVF_XYZRHW | D3DFVF_DIFFUSE | D3DFVF_TEX1
};

static void draw_square(float from, float to)
{
    const struct {
        float position[4];
        D3DCOLOR diffuse;
        float u, v;
    } square[] = {{{from, from, 0.5f, 1}, ~0u, 0, 0},
                  {{to, from, 0.5f, 1}, ~0u, 1, 0},
                  {{from, to, 0.5f, 1}, ~0u, 0, 1},
                  {{to, to, 0.5f, 1}, ~0u, 1, 1}};
    clear();
    draw_strip(SCREEN_FORMAT, square, sizeof *square);
}

/* Pixel centres are at whole numbers, and the top and left edges own those on them. */
static void pixel_centers(void)
{
    static const struct {
        float from, to;
        int first, last;
    } rows[] = {{2, 5, 2, 4}, {2.25f, 5.25f, 3, 5}, {1.75f, 4.75f, 2, 4}};
    for (size_t row = 0; row < COUNT_OF(rows); row++) {
        draw_square(rows[row].from, rows[row].to);
        for (int place = 1; place < 7; place++) {
            DWORD color = place >= rows[row].first && place <= rows[row].last ? 0xffffff : 0;
            PIXEL(place, 3, color);
            PIXEL(3, place, color);
        }
    }
}

static void texels_meet_pixels_half_a_pixel_up(void)
{
    SET_TEXTURE(0, make_texture(2, 2, (D3DCOLOR[]){0xff0000, 0x00ff00, 0x0000ff, 0}));
    DEVICE(SetSamplerState, 0, D3DSAMP_MINFILTER, D3DTEXF_LINEAR);
    DEVICE(SetSamplerState, 0, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
    draw_square(MIDDLE - 0.5f, MIDDLE + 1.5f);
    COLOR(1, 0, 0);
    draw_square(MIDDLE - 1, MIDDLE + 1);
    COLOR(0.25, 0.25, 0.25);
}

static void culling_stencil_and_blending(void)
{
    DEVICE(SetRenderState, D3DRS_CULLMODE, D3DCULL_CW);
    draw_quad(0.5f, ~0u);
    COLOR(0, 0, 0);
    DEVICE(SetRenderState, D3DRS_CULLMODE, D3DCULL_CCW);
    draw_quad(0.5f, 0xff0000);
    DEVICE(Clear, 1, &(D3DRECT){8, 0, SIDE, SIDE}, D3DCLEAR_STENCIL, 0, 1, 3);
    DEVICE(SetRenderState, D3DRS_STENCILENABLE, TRUE);
    DEVICE(SetRenderState, D3DRS_STENCILFUNC, D3DCMP_LESS);
    DEVICE(SetRenderState, D3DRS_STENCILREF, 2);
    DEVICE(SetRenderState, D3DRS_ALPHABLENDENABLE, TRUE);
    DEVICE(SetRenderState, D3DRS_SRCBLEND, D3DBLEND_SRCALPHA);
    DEVICE(SetRenderState, D3DRS_DESTBLEND, D3DBLEND_INVSRCALPHA);
    draw_quad(0.5f, 0x3300ff00);
    COLOR(0.8, 0.2, 0);
    PIXEL(7, MIDDLE, 0xff0000);
}

static void instancing(void)
{
    static const D3DVERTEXELEMENT9 elements[] = {
        {0, 0, D3DDECLTYPE_FLOAT2, 0, D3DDECLUSAGE_POSITION, 0},
        {1, 0, D3DDECLTYPE_FLOAT1, 0, D3DDECLUSAGE_TEXCOORD, 0},
        {2, 0, D3DDECLTYPE_D3DCOLOR, 0, D3DDECLUSAGE_COLOR, 0},
        D3DDECL_END()};
    static const float column[] = {-1, 1, -0.5f, 1, -1, -1, -0.5f, -1};
    static const float shifts[] = {0, 0.5f, 1, 1.5f};
    static const D3DCOLOR colors[] = {0x102030, 0x405060, 0x708090, 0xa0b0c0};
    IDirect3DVertexDeclaration9 *declaration;
    IDirect3DIndexBuffer9 *indices;
    void *bytes;
    DEVICE(CreateVertexDeclaration, elements, &declaration);
    DEVICE(SetVertexDeclaration, keep(declaration));
    DEVICE(CreateIndexBuffer, 12, 0, D3DFMT_INDEX16, D3DPOOL_MANAGED, &indices, NULL);
    DEVICE(SetIndices, keep(indices));
    MUST(indices, Lock, 0, 0, &bytes, 0);
    memcpy(bytes, (WORD[]){0, 1, 2, 2, 1, 3}, 12);
    MUST(indices, Unlock);
    DEVICE(SetStreamSource, 0, make_vertex_buffer(column, sizeof column), 0, 8);
    DEVICE(SetStreamSource, 1, make_vertex_buffer(shifts, sizeof shifts), 0, 4);
    DEVICE(SetStreamSource, 2, make_vertex_buffer(colors, sizeof colors), 0, 4);
    DEVICE(SetStreamSourceFreq, 0, D3DSTREAMSOURCE_INDEXEDDATA | 3);
    DEVICE(SetStreamSourceFreq, 1, D3DSTREAMSOURCE_INSTANCEDATA | 1);
    DEVICE(SetStreamSourceFreq, 2, D3DSTREAMSOURCE_INSTANCEDATA | 1);
    use_shaders(shifted_vs_3_0, color_ps_3_0);
    DEVICE(BeginScene);
    DEVICE(DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 0, 4, 0, 2);
    DEVICE(EndScene);
    for (int instance = 0; instance < 4; instance++)
        PIXEL(16 * instance + 8, MIDDLE, instance < 3 ? colors[instance] : 0);
}

/* The indices count from the start of the memory, not from the lowest vertex. */
static void indices_from_memory(void)
{
    struct vertex quads[8];
    IDirect3DSurface9 *depth;
    make_quad(quads, 0.5f, 0xff0000);
    make_quad(quads + 4, 0.5f, 0x00ff00);
    DEVICE(CreateDepthStencilSurface, SIDE, SIDE, D3DFMT_D16, D3DMULTISAMPLE_NONE, 0, FALSE, &depth,
           NULL);
    DEVICE(SetDepthStencilSurface, keep(depth));
    DEVICE(Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 1, 0);
    DEVICE(SetFVF, VERTEX_FORMAT);
    DEVICE(BeginScene);
    DEVICE(DrawIndexedPrimitiveUP, D3DPT_TRIANGLELIST, 4, 4, 1, (WORD[]){4, 5, 6}, D3DFMT_INDEX16,
           quads, sizeof *quads);
    DEVICE(EndScene);
    PIXEL(8, 8, 0x00ff00);
    PIXEL(56, 56, 0);
}

/* Sampling a depth texture compares it with the third coordinate. */
static void shadow_compare(void)
{
    IDirect3DTexture9 *map;
    IDirect3DSurface9 *depth;
    DEVICE(CreateTexture, SIDE, SIDE, 1, D3DUSAGE_DEPTHSTENCIL, D3DFMT_D24S8, D3DPOOL_DEFAULT, &map,
           NULL);
    MUST(map, GetSurfaceLevel, 0, &depth);
    DEVICE(SetDepthStencilSurface, keep(depth));
    clear();
    draw_quad(0.75f, 0);
    DEVICE(Clear, 1, &(D3DRECT){0, 0, MIDDLE, SIDE}, D3DCLEAR_ZBUFFER, 0, 0.25f, 0);
    DEVICE(SetDepthStencilSurface, NULL);
    SET_TEXTURE(0, keep(map));
    DEVICE(SetSamplerState, 0, D3DSAMP_MINFILTER, D3DTEXF_LINEAR);
    DEVICE(SetSamplerState, 0, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
    use_shaders(NULL, shadow_ps_2_0);
    /* u, the depth to compare, and the share that is lit. */
    static const float rows[][3] = {
        {0.25f, 0.2f, 1}, {0.25f, 0.5f, 0}, {0.75f, 0.5f, 1}, {0.75f, 0.8f, 0}, {0.5f, 0.5f, 0.5f}};
    for (size_t row = 0; row < COUNT_OF(rows); row++) {
        DEVICE(SetPixelShaderConstantF, 0, (float[]){2 * rows[row][0], 1, 2 * rows[row][1], 2}, 1);
        draw_quad(0.5f, 0);
        COLOR(rows[row][2], rows[row][2], rows[row][2]);
    }
}

const struct test drawing_tests[] = {
    {"pixel_centers", pixel_centers},
    {"texels_meet_pixels_half_a_pixel_up", texels_meet_pixels_half_a_pixel_up},
    {"culling_stencil_and_blending", culling_stencil_and_blending},
    {"instancing", instancing},
    {"indices_from_memory", indices_from_memory},
    {"shadow_compare", shadow_compare},
    {0},
};
