/* Render and sampler states that decide what a draw leaves, and ProcessVertices(). */
#include "kit.h"
#include "shaders.h"

struct spot {
    float x, y, z, w;
    D3DCOLOR diffuse;
};

static void draw_spots(D3DPRIMITIVETYPE type, UINT primitives, const struct spot *spots)
{
    clear();
    DEVICE(SetFVF, D3DFVF_XYZRHW | D3DFVF_DIFFUSE);
    DEVICE(BeginScene);
    DEVICE(DrawPrimitiveUP, type, primitives, spots, sizeof *spots);
    DEVICE(EndScene);
}

static const struct spot fan[] = {{8, 8, 0, 1, 0xff0000},
                                  {56, 8, 0, 1, 0x00ff00},
                                  {56, 56, 0, 1, 0x0000ff},
                                  {8, 56, 0, 1, 0xffffff}};

static void flat_fans_skip_the_hub(void)
{
    DEVICE(SetRenderState, D3DRS_SHADEMODE, D3DSHADE_FLAT);
    draw_spots(D3DPT_TRIANGLEFAN, 2, fan);
    PIXEL(40, 16, 0x00ff00);
    PIXEL(16, 40, 0x0000ff);
}

static void fill_modes(void)
{
    const struct spot corner[] = {{8, 8, 0, 1, ~0u}, {56, 8, 0, 1, ~0u}, {8, 56, 0, 1, ~0u}};
    for (DWORD mode = D3DFILL_POINT; mode <= D3DFILL_SOLID; mode++) {
        DEVICE(SetRenderState, D3DRS_FILLMODE, mode);
        draw_spots(D3DPT_TRIANGLELIST, 1, corner);
        PIXEL(8, 8, 0xffffff);
        PIXEL(20, 8, mode == D3DFILL_POINT ? 0 : 0xffffff);
        PIXEL(20, 20, mode == D3DFILL_SOLID ? 0xffffff : 0);
    }
}

static void last_pixel_of_a_line(void)
{
    for (BOOL has_last = FALSE; has_last <= TRUE; has_last++) {
        DEVICE(SetRenderState, D3DRS_LASTPIXEL, has_last);
        draw_spots(D3DPT_LINELIST, 1, (struct spot[]){{4, 6, 0, 1, ~0u}, {9, 6, 0, 1, ~0u}});
        for (int x = 3; x <= 10; x++)
            PIXEL(x, 6, x >= 4 && x < 9 + has_last ? 0xffffff : 0);
    }
}

static void viewport_cuts_transformed_vertices(void)
{
    DEVICE(SetViewport, &(D3DVIEWPORT9){0, 0, 20, SIDE, 0, 1});
    DEVICE(SetRenderState, D3DRS_SHADEMODE, D3DSHADE_FLAT);
    draw_spots(D3DPT_TRIANGLEFAN, 2, fan);
    PIXEL(7, 40, 0);
    PIXEL(8, 40, 0x0000ff);
    PIXEL(19, 40, 0x0000ff);
    PIXEL(20, 40, 0);
}

static void addresses_outside_a_texture(void)
{
    static const struct {
        D3DTEXTUREADDRESS mode;
        float u;
        D3DCOLOR color;
    } rows[] = {{D3DTADDRESS_WRAP, 1.25f, 0xff0000},   {D3DTADDRESS_MIRROR, 1.25f, 0x00ff00},
                {D3DTADDRESS_MIRROR, 1.75f, 0xff0000}, {D3DTADDRESS_CLAMP, -0.75f, 0xff0000},
                {D3DTADDRESS_BORDER, 1.25f, 0x123456}, {D3DTADDRESS_MIRRORONCE, -1.75f, 0x00ff00}};
    SET_TEXTURE(0, make_texture(2, 1, (D3DCOLOR[]){0xff0000, 0x00ff00}));
    DEVICE(SetSamplerState, 0, D3DSAMP_BORDERCOLOR, 0x123456);
    for (size_t row = 0; row < COUNT_OF(rows); row++) {
        struct vertex quad[4];
        make_quad(quad, 0.5f, ~0u);
        for (int corner = 0; corner < 4; corner++)
            quad[corner].u = rows[row].u;
        DEVICE(SetSamplerState, 0, D3DSAMP_ADDRESSU, rows[row].mode);
        draw_strip(VERTEX_FORMAT, quad, sizeof *quad);
        PIXEL(MIDDLE, MIDDLE, rows[row].color);
    }
}

/* Soft particles do this. */
static void depth_buffer_is_read_while_bound(void)
{
    IDirect3DTexture9 *texture;
    IDirect3DSurface9 *depth;
    DEVICE(CreateTexture, SIDE, SIDE, 1, D3DUSAGE_DEPTHSTENCIL, MAKEFOURCC('I', 'N', 'T', 'Z'),
           D3DPOOL_DEFAULT, &texture, NULL);
    MUST(texture, GetSurfaceLevel, 0, &depth);
    DEVICE(SetDepthStencilSurface, keep(depth));
    clear();
    draw_quad(0.6f, 0);
    SET_TEXTURE(0, keep(texture));
    DEVICE(SetRenderState, D3DRS_ZWRITEENABLE, FALSE);
    draw_quad(0.5f, ~0u);
    COLOR(0.6, 0.6, 0.6);
}

static void sample_mask(void)
{
    IDirect3DSurface9 *back, *samples;
    DEVICE(GetRenderTarget, 0, &back);
    DEVICE(CreateRenderTarget, SIDE, SIDE, D3DFMT_X8R8G8B8, D3DMULTISAMPLE_4_SAMPLES, 0, FALSE,
           &samples, NULL);
    DEVICE(SetRenderTarget, 0, keep(samples));
    DEVICE(SetDepthStencilSurface, NULL);
    DEVICE(Clear, 0, NULL, D3DCLEAR_TARGET, 0, 1, 0);
    DEVICE(SetRenderState, D3DRS_MULTISAMPLEMASK, 0xd);
    DEVICE(SetRenderState, D3DRS_COLORWRITEENABLE, D3DCOLORWRITEENABLE_BLUE);
    draw_quad(0.5f, ~0u);
    DEVICE(SetRenderTarget, 0, keep(back));
    DEVICE(StretchRect, samples, NULL, back, NULL, D3DTEXF_NONE);
    COLOR(0, 0, 0.75);
}

static void process_vertices(void)
{
    struct processed {
        struct spot spot;
        float u, v;
    } * vertices;
    struct vertex quad[4];
    IDirect3DVertexBuffer9 *results;
    D3DMATRIX projection = IDENTITY;
    projection._44 = 2;
    make_quad(quad, 0.5f, 0x80402010);
    DEVICE(CreateVertexBuffer, 3 * sizeof *vertices, 0,
           D3DFVF_XYZRHW | D3DFVF_DIFFUSE | D3DFVF_TEX1, D3DPOOL_SYSTEMMEM, &results, NULL);
    DEVICE(SetFVF, VERTEX_FORMAT);
    DEVICE(SetStreamSource, 0, make_vertex_buffer(quad, sizeof quad), 0, sizeof *quad);
    DEVICE(SetTransform, D3DTS_PROJECTION, &projection);
    DEVICE(SetViewport, &(D3DVIEWPORT9){4, 8, 32, 16, 0, 0.5f});
    keep(results);
    DEVICE(ProcessVertices, 1, 1, 2, results, NULL, 0);
    MUST(results, Lock, 0, 0, (void **)&vertices, D3DLOCK_READONLY);
    const struct processed expected[] = {{{28, 12, 0.125f, 0.5f, 0x80402010}, 1, 0},
                                         {{12, 20, 0.125f, 0.5f, 0x80402010}, 0, 1}};
    EXPECT(memcmp(&vertices[1], expected, sizeof expected), 0);
    MUST(results, Unlock);
    PIXEL(28, 12, 0);
}

static void process_vertices_to_clip_space(void)
{
    struct vertex quad[4];
    IDirect3DVertexBuffer9 *results;
    void *position;
    make_quad(quad, 0.5f, 0);
    DEVICE(CreateVertexBuffer, sizeof(float[4]), 0, D3DFVF_XYZW, D3DPOOL_SYSTEMMEM, &results, NULL);
    keep(results);
    DEVICE(SetFVF, VERTEX_FORMAT);
    DEVICE(SetStreamSource, 0, make_vertex_buffer(quad, sizeof quad), 0, sizeof *quad);
    use_shaders(coordinates_vs_1_1, NULL);
    DEVICE(ProcessVertices, 0, 0, 1, results, NULL, 0);
    MUST(results, Lock, 0, 0, &position, D3DLOCK_READONLY);
    EXPECT(memcmp(position, (float[]){-1, 1, 0.5f, 1}, sizeof(float[4])), 0);
    MUST(results, Unlock);
}

const struct test render_state_tests[] = {
    {"flat_fans_skip_the_hub", flat_fans_skip_the_hub},
    {"fill_modes", fill_modes},
    {"last_pixel_of_a_line", last_pixel_of_a_line},
    {"viewport_cuts_transformed_vertices", viewport_cuts_transformed_vertices},
    {"addresses_outside_a_texture", addresses_outside_a_texture},
    {"depth_buffer_is_read_while_bound", depth_buffer_is_read_while_bound},
    {"sample_mask", sample_mask},
    {"process_vertices", process_vertices},
    {"process_vertices_to_clip_space", process_vertices_to_clip_space},
    {0},
};
