/* The device's state: vertex formats, transforms, and the corners of state blocks. */
#include "kit.h"

static DWORD format_of(const D3DVERTEXELEMENT9 *elements)
{
    IDirect3DVertexDeclaration9 *declaration;
    DWORD format;
    DEVICE(CreateVertexDeclaration, elements, &declaration);
    DEVICE(SetVertexDeclaration, declaration);
    CALL(declaration, Release);
    DEVICE(GetFVF, &format);
    return format;
}

static void vertex_formats(void)
{
    static const struct {
        DWORD format;
        UINT count, last_offset;
    } cases[] = {
        {D3DFVF_XYZRHW | D3DFVF_SPECULAR, 2, 16},
        {D3DFVF_XYZW | D3DFVF_PSIZE | D3DFVF_DIFFUSE, 3, 20},
        {D3DFVF_XYZB1 | D3DFVF_LASTBETA_UBYTE4 | D3DFVF_NORMAL, 3, 16},
        {D3DFVF_XYZB2 | D3DFVF_LASTBETA_D3DCOLOR, 3, 16},
        {D3DFVF_XYZB4 | D3DFVF_LASTBETA_D3DCOLOR, 3, 24},
        {D3DFVF_XYZB5 | D3DFVF_DIFFUSE, 4, 32},
        {D3DFVF_XYZ | D3DFVF_TEX3 | D3DFVF_TEXCOORDSIZE1(0) | D3DFVF_TEXCOORDSIZE4(1), 4, 32},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        IDirect3DVertexDeclaration9 *declaration;
        D3DVERTEXELEMENT9 elements[MAXD3DDECLLENGTH + 1];
        UINT count;
        DEVICE(SetFVF, cases[index].format);
        DEVICE(GetVertexDeclaration, &declaration);
        MUST(declaration, GetDeclaration, elements, &count);
        CALL(declaration, Release);
        EXPECT(count, cases[index].count + 1);
        EXPECT(elements[count - 2].Offset, cases[index].last_offset);
        EXPECT(format_of(elements), cases[index].format);
        elements[count - 2].Offset += 4;
        EXPECT(format_of(elements), 0);
        elements[count - 2].Offset += 1;
        EXPECT(CALL(device, CreateVertexDeclaration, elements, &declaration), E_FAIL);
    }
}

/* The top two bits are no component, so alpha is 1 whatever they hold. */
static void ten_bit_vertices(void)
{
    static const struct {
        BYTE type;
        DWORD bits, rgb;
    } cases[] = {
        {D3DDECLTYPE_UDEC3, 1 | 1 << 20, 0xff00ff},
        {D3DDECLTYPE_DEC3N, 511 << 10 | 513 << 20, 0x00ff00},
    };
    DEVICE(SetRenderState, D3DRS_ALPHABLENDENABLE, TRUE);
    DEVICE(SetRenderState, D3DRS_SRCBLEND, D3DBLEND_SRCALPHA);
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        DWORD bits = cases[index].bits;
        struct {
            float x, y;
            DWORD color;
        } quad[] = {{-1, 1, bits}, {1, 1, bits}, {-1, -1, bits}, {1, -1, bits}};
        D3DVERTEXELEMENT9 elements[] = {
            {0, 0, D3DDECLTYPE_FLOAT2, 0, D3DDECLUSAGE_POSITION, 0},
            {0, 8, cases[index].type, 0, D3DDECLUSAGE_COLOR, 0},
            D3DDECL_END(),
        };
        EXPECT(format_of(elements), 0);
        DEVICE(BeginScene);
        DEVICE(DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, quad, sizeof *quad);
        DEVICE(EndScene);
        PIXEL(MIDDLE, MIDDLE, cases[index].rgb);
    }
}

static void a_multiplied_transform_applies_first(void)
{
    D3DMATRIX scale = IDENTITY, move = IDENTITY, product;
    scale._11 = 2;
    move._41 = 3;
    DEVICE(SetTransform, D3DTS_WORLD, &scale);
    DEVICE(MultiplyTransform, D3DTS_WORLD, &move);
    DEVICE(GetTransform, D3DTS_WORLD, &product);
    EXPECT(product._11, 2);
    EXPECT(product._41, 6);
}

static void fill_constants(UINT first, UINT count, float value)
{
    float rows[8][4] = {0};
    for (UINT row = 0; row < count; row++)
        rows[row][3] = value;
    DEVICE(SetVertexShaderConstantF, first, *rows, count);
}

static void the_last_recorded_constant_wins(void)
{
    IDirect3DStateBlock9 *block;
    DEVICE(BeginStateBlock);
    fill_constants(1, 3, 1);
    fill_constants(2, 3, 2);
    fill_constants(1, 2, 3);
    fill_constants(5, 1, 4);
    fill_constants(4, 1, 5);
    DEVICE(EndStateBlock, &block);
    keep(block);
    fill_constants(0, 7, 9);
    MUST(block, Apply);
    float rows[7][4];
    DEVICE(GetVertexShaderConstantF, 0, *rows, 7);
    for (int row = 0; row < 7; row++)
        EXPECT(rows[row][3], ((int[]){9, 3, 3, 2, 5, 4, 9})[row]);
}

static void a_block_holds_objects_and_lights(void)
{
    IDirect3DStateBlock9 *block;
    IDirect3DTexture9 *texture;
    D3DLOCKED_RECT locked;
    D3DLIGHT9 light = {.Type = D3DLIGHT_POINT, .Range = 5, .Attenuation0 = 1};
    DEVICE(CreateTexture, 1, 1, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &texture, NULL);
    MUST(texture, LockRect, 0, &locked, NULL, 0);
    *(D3DCOLOR *)locked.pBits = 0x336699;
    MUST(texture, UnlockRect, 0);
    DEVICE(BeginStateBlock);
    SET_TEXTURE(0, texture);
    DEVICE(SetLight, 1000, &light);
    DEVICE(LightEnable, 1000, TRUE);
    DEVICE(EndStateBlock, &block);
    keep(block);
    CALL(texture, Release);

    BOOL enabled;
    light.Range = 7;
    DEVICE(SetLight, 1000, &light);
    MUST(block, Apply);
    DEVICE(GetLight, 1000, &light);
    DEVICE(GetLightEnable, 1000, &enabled);
    EXPECT(light.Range, 5);
    EXPECT(enabled != FALSE, true);
    draw_quad(0.5f, 0xffffff);
    PIXEL(MIDDLE, MIDDLE, 0x336699);
}

const struct test state_tests[] = {
    {"vertex_formats", vertex_formats},
    {"ten_bit_vertices", ten_bit_vertices},
    {"a_multiplied_transform_applies_first", a_multiplied_transform_applies_first},
    {"the_last_recorded_constant_wins", the_last_recorded_constant_wins},
    {"a_block_holds_objects_and_lights", a_block_holds_objects_and_lights},
    {0},
};
