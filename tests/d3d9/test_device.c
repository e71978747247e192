/* The device's own calls: errors, Reset, Present, state blocks and queries. */
#include "kit.h"

static void bad_calls(void)
{
    IDirect3DSurface9 *surface;
    IDirect3DStateBlock9 *block;
    D3DLIGHT9 light;
    D3DCAPS9 capabilities;
    INVALID(device, EndScene);
    DEVICE(BeginScene);
    INVALID(device, BeginScene);
    /* There is no vertex declaration. */
    INVALID(device, DrawPrimitiveUP, D3DPT_POINTLIST, 1, (float[3]){0}, 12);
    DEVICE(EndScene);
    INVALID(device, SetRenderTarget, 0, NULL);
    EXPECT(CALL(device, GetRenderTarget, 1, &surface), D3DERR_NOTFOUND);
    INVALID(device, GetBackBuffer, 0, 1, D3DBACKBUFFER_TYPE_MONO, &surface);
    INVALID(device, GetLight, 5, &light);
    INVALID(device, EndStateBlock, &block);
    INVALID(device, SetStreamSourceFreq, 0, D3DSTREAMSOURCE_INSTANCEDATA | 1);
    DEVICE(GetDeviceCaps, &capabilities);
    INVALID(device, SetVertexShaderConstantF, capabilities.MaxVertexShaderConst - 1, (float[8]){0},
            2);
    DEVICE(SetDepthStencilSurface, NULL);
    INVALID(device, Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 1, 0);
    draw_quad(0.5f, 0x123456);
    PIXEL(MIDDLE, MIDDLE, 0x123456);
}

static DWORD render_state(D3DRENDERSTATETYPE state)
{
    DWORD value;
    DEVICE(GetRenderState, state, &value);
    return value;
}

static void reset(void)
{
    IDirect3DTexture9 *managed = make_texture(1, 1, &(D3DCOLOR){0x123456});
    IDirect3DSurface9 *target;
    DEVICE(CreateRenderTarget, 4, 4, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_NONE, 0, FALSE, &target, NULL);
    presentation.BackBufferWidth = 100;
    INVALID(device, Reset, &presentation);
    EXPECT(CALL(device, TestCooperativeLevel), D3DERR_DEVICENOTRESET);
    CALL(target, Release);
    DEVICE(Reset, &presentation);
    DEVICE(TestCooperativeLevel);

    D3DVIEWPORT9 viewport;
    DEVICE(GetViewport, &viewport);
    EXPECT(viewport.Width, 100);
    EXPECT(render_state(D3DRS_LIGHTING), TRUE);
    EXPECT(render_state(D3DRS_CULLMODE), D3DCULL_CCW);
    DEVICE(SetRenderState, D3DRS_LIGHTING, FALSE);
    SET_TEXTURE(0, managed);
    clear();
    draw_quad(0.5f, ~0u);
    PIXEL(98, MIDDLE, 0x123456);
}

/* The window lies at the screen's corner. Its pixels get there in their own time. */
static bool screen_shows(int x, int y, COLORREF color)
{
    HDC screen = GetDC(NULL);
    bool shows = false;
    for (int tries = 0; tries < 500 && !shows; tries++) {
        for (MSG message; PeekMessageA(&message, NULL, 0, 0, PM_REMOVE);)
            DispatchMessageA(&message);
        Sleep(10);
        shows = GetPixel(screen, x, y) == color;
    }
    ReleaseDC(NULL, screen);
    return shows;
}

static void present(void)
{
    screen_shows(0, 0, 0);
    for (int frame = 1; frame <= 2; frame++) {
        DEVICE(Clear, 0, NULL, D3DCLEAR_TARGET, D3DCOLOR_XRGB(100 * frame, 0, 0), 1, 0);
        DEVICE(Clear, 1, &(D3DRECT){0, 0, MIDDLE, MIDDLE}, D3DCLEAR_TARGET, 0x0000ff, 1, 0);
        DEVICE(Present, NULL, NULL, NULL, NULL);
        EXPECT(screen_shows(8, 56, RGB(100 * frame, 0, 0)), true);
        EXPECT(screen_shows(8, 8, RGB(0, 0, 255)), true);
    }
}

static void recorded_state_block(void)
{
    IDirect3DStateBlock9 *block;
    DEVICE(SetTextureStageState, 0, D3DTSS_COLOROP, D3DTOP_SELECTARG1);
    DEVICE(SetTextureStageState, 0, D3DTSS_COLORARG1, D3DTA_TFACTOR);
    DEVICE(BeginStateBlock);
    INVALID(device, BeginStateBlock);
    DEVICE(SetRenderState, D3DRS_TEXTUREFACTOR, 0x112233);
    DEVICE(EndStateBlock, &block);
    keep(block);
    draw_quad(0.5f, 0);
    PIXEL(MIDDLE, MIDDLE, 0xffffff);

    DEVICE(SetRenderState, D3DRS_FOGCOLOR, 7);
    MUST(block, Apply);
    draw_quad(0.5f, 0);
    PIXEL(MIDDLE, MIDDLE, 0x112233);

    /* Capture renews only what was recorded. */
    DEVICE(SetRenderState, D3DRS_TEXTUREFACTOR, 0x445566);
    MUST(block, Capture);
    DEVICE(SetRenderState, D3DRS_TEXTUREFACTOR, 0);
    DEVICE(SetRenderState, D3DRS_FOGCOLOR, 8);
    MUST(block, Apply);
    EXPECT(render_state(D3DRS_TEXTUREFACTOR), 0x445566);
    EXPECT(render_state(D3DRS_FOGCOLOR), 8);
}

static void typed_state_blocks(void)
{
    for (D3DSTATEBLOCKTYPE type = D3DSBT_ALL; type <= D3DSBT_VERTEXSTATE; type++) {
        IDirect3DStateBlock9 *block;
        for (DWORD value = 1; value <= 2; value++) {
            DEVICE(SetRenderState, D3DRS_AMBIENT, value);
            DEVICE(SetRenderState, D3DRS_ALPHAREF, value);
            DEVICE(SetTransform, D3DTS_VIEW, &(D3DMATRIX){._11 = value});
            if (value == 1)
                DEVICE(CreateStateBlock, type, &block);
        }
        keep(block);
        MUST(block, Apply);
        D3DMATRIX view;
        DEVICE(GetTransform, D3DTS_VIEW, &view);
        EXPECT(render_state(D3DRS_AMBIENT), type == D3DSBT_PIXELSTATE ? 2 : 1);
        EXPECT(render_state(D3DRS_ALPHAREF), type == D3DSBT_VERTEXSTATE ? 2 : 1);
        EXPECT(view._11, type == D3DSBT_ALL ? 1 : 2);
    }
}

static HRESULT wait_for_data(IDirect3DQuery9 *query, DWORD *data)
{
    HRESULT result;
    while ((result = CALL(query, GetData, data, sizeof *data, D3DGETDATA_FLUSH)) == S_FALSE)
        Sleep(1);
    return result;
}

static DWORD finish_query(IDirect3DQuery9 *query)
{
    DWORD result = 0;
    MUST(query, Issue, D3DISSUE_END);
    SUCCEEDS("GetData", wait_for_data(query, &result));
    return result;
}

static void queries(void)
{
    IDirect3DQuery9 *occlusion, *event;
    DEVICE(CreateQuery, D3DQUERYTYPE_OCCLUSION, NULL);
    EXPECT(CALL(device, CreateQuery, 100, NULL), D3DERR_NOTAVAILABLE);
    DEVICE(CreateQuery, D3DQUERYTYPE_OCCLUSION, &occlusion);
    DEVICE(CreateQuery, D3DQUERYTYPE_EVENT, &event);
    keep(occlusion);
    EXPECT(CALL(occlusion, GetDataSize), sizeof(DWORD));
    DEVICE(Clear, 1, &(D3DRECT){3, 5, 13, 25}, D3DCLEAR_ZBUFFER, 0, 0.25f, 0);
    MUST(occlusion, Issue, D3DISSUE_BEGIN);
    draw_quad(0.5f, 0);
    EXPECT(finish_query(occlusion), SIDE * SIDE - 10 * 20);
    MUST(occlusion, Issue, D3DISSUE_BEGIN);
    draw_quad(0.75f, 0);
    EXPECT(finish_query(occlusion), 0);
    EXPECT(finish_query(keep(event)), TRUE);
}

const struct test device_tests[] = {
    {"bad_calls", bad_calls},
    {"reset", reset},
    {"present", present},
    {"recorded_state_block", recorded_state_block},
    {"typed_state_blocks", typed_state_blocks},
    {"queries", queries},
    {0},
};
