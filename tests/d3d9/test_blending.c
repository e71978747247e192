/* Vertex blending and tweening, against the formulas of the documentation. */
#include "kit.h"

/* A vertex of one of the quad's corners. The kinds of blending read what they need of it. */
struct blended_vertex {
    float position[3], weights[3];
    DWORD indices;
    float normal[3];
};

static void draw_blended(DWORD index_type, float first, float second, float third, DWORD indices)
{
    struct blended_vertex quad[4];
    for (int corner = 0; corner < 4; corner++)
        quad[corner] = (struct blended_vertex){{corner & 1 ? 1 : -1, corner & 2 ? -1 : 1, 0.5f},
                                               {first, second, third},
                                               indices,
                                               {0, 0, -1}};
    clear();
    draw_strip(D3DFVF_XYZB4 | index_type | D3DFVF_NORMAL, quad, sizeof *quad);
}

static void move_right(UINT matrix, float pixels)
{
    D3DMATRIX moved = IDENTITY;
    moved._41 = 2 * pixels / SIDE;
    DEVICE(SetTransform, D3DTS_WORLDMATRIX(matrix), &moved);
}

#define STARTS_AT(x) (PIXEL((x)-1, MIDDLE, 0), PIXEL(x, MIDDLE, 0xffffff))

static void vertex_blending(void)
{
    move_right(1, 32);
    DEVICE(SetRenderState, D3DRS_VERTEXBLEND, D3DVBF_1WEIGHTS);
    /* The indices count only when they are turned on. */
    draw_blended(D3DFVF_LASTBETA_UBYTE4, 0.25f, 0, 0, 0x0001);
    STARTS_AT(32 * 3 / 4);
}

/* The lowest byte names the first matrix, and the last one used gets the weight that is left. */
static void check_indexed_blending(DWORD index_type)
{
    static const struct {
        D3DVERTEXBLENDFLAGS mode;
        int start;
    } rows[] = {
        {D3DVBF_0WEIGHTS, 8},
        {D3DVBF_1WEIGHTS, 8 / 2 + 48 / 2},
        {D3DVBF_2WEIGHTS, 8 / 2 + 48 / 4 + 16 / 4},
        {D3DVBF_3WEIGHTS, 8 / 2 + 48 / 4 + 16 / 8 + 32 / 8},
    };
    move_right(5, 8);
    move_right(255, 48);
    move_right(0, 16);
    move_right(2, 32);
    DEVICE(SetRenderState, D3DRS_INDEXEDVERTEXBLENDENABLE, TRUE);
    for (size_t row = 0; row < COUNT_OF(rows); row++) {
        DEVICE(SetRenderState, D3DRS_VERTEXBLEND, rows[row].mode);
        draw_blended(index_type, 0.5f, 0.25f, 0.125f, 0x0200ff05);
        STARTS_AT(rows[row].start);
    }
}

static void indexed_blending(void)
{
    check_indexed_blending(D3DFVF_LASTBETA_UBYTE4);
}

static void indices_packed_as_a_color(void)
{
    check_indexed_blending(D3DFVF_LASTBETA_D3DCOLOR);
}

static void a_matrix_never_set_is_the_identity(void)
{
    move_right(7, 32);
    DEVICE(SetRenderState, D3DRS_INDEXEDVERTEXBLENDENABLE, TRUE);
    DEVICE(SetRenderState, D3DRS_VERTEXBLEND, D3DVBF_1WEIGHTS);
    draw_blended(D3DFVF_LASTBETA_UBYTE4, 0.25f, 0, 0, 200 << 8 | 7);
    STARTS_AT(32 / 4);
    move_right(200, 16);
    draw_blended(D3DFVF_LASTBETA_UBYTE4, 0.25f, 0, 0, 200 << 8 | 7);
    STARTS_AT(32 / 4 + 16 * 3 / 4);
}

/* The picture's grey is then the normal's share towards the eye. */
static void light_from_the_eye(void)
{
    DEVICE(SetRenderState, D3DRS_LIGHTING, TRUE);
    DEVICE(SetMaterial, &(D3DMATERIAL9){.Diffuse = {1, 1, 1, 1}});
    DEVICE(LightEnable, 0, TRUE);
}

/* A stretch along z shortens the normal as much. */
static void indexed_blending_of_normals(void)
{
    D3DMATRIX stretched = IDENTITY;
    stretched._33 = 2;
    DEVICE(SetTransform, D3DTS_WORLDMATRIX(9), &stretched);
    light_from_the_eye();
    DEVICE(SetRenderState, D3DRS_INDEXEDVERTEXBLENDENABLE, TRUE);
    DEVICE(SetRenderState, D3DRS_VERTEXBLEND, D3DVBF_1WEIGHTS);
    draw_blended(D3DFVF_LASTBETA_UBYTE4, 0.2f, 0, 0, 9 << 8 | 3);
    COLOR(0.6, 0.6, 0.6);
}

static void tweening(void)
{
    static const D3DVERTEXELEMENT9 elements[] = {
        {0, 0, D3DDECLTYPE_FLOAT3, 0, D3DDECLUSAGE_POSITION, 0},
        {0, 12, D3DDECLTYPE_FLOAT3, 0, D3DDECLUSAGE_NORMAL, 0},
        {1, 0, D3DDECLTYPE_FLOAT3, 0, D3DDECLUSAGE_POSITION, 1},
        {1, 12, D3DDECLTYPE_FLOAT3, 0, D3DDECLUSAGE_NORMAL, 1},
        D3DDECL_END()};
    struct vertex first[4], second[4];
    make_quad(first, 0.5f, 0);
    make_quad(second, 0.5f, 0);
    for (int corner = 0; corner < 4; corner++) {
        second[corner].x += 2.0f * 16 / SIDE;
        second[corner].normal[2] = -0.2f;
    }
    IDirect3DVertexDeclaration9 *declaration;
    DEVICE(CreateVertexDeclaration, elements, &declaration);
    DEVICE(SetVertexDeclaration, keep(declaration));
    DEVICE(SetStreamSource, 0, make_vertex_buffer(first, sizeof first), 0, sizeof *first);
    DEVICE(SetStreamSource, 1, make_vertex_buffer(second, sizeof second), 0, sizeof *second);
    move_right(0, 4);
    light_from_the_eye();
    DEVICE(SetRenderState, D3DRS_VERTEXBLEND, D3DVBF_TWEENING);
    for (int quarters = 0; quarters <= 4; quarters++) {
        DEVICE(SetRenderState, D3DRS_TWEENFACTOR, float_bits(quarters / 4.0f));
        clear();
        DEVICE(BeginScene);
        DEVICE(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
        DEVICE(EndScene);
        PIXEL(4 + 4 * quarters - 1, MIDDLE, 0);
        PIXEL(4 + 4 * quarters, MIDDLE, 0x333333 * (5 - quarters));
    }
}

const struct test blending_tests[] = {
    {"vertex_blending", vertex_blending},
    {"indexed_blending", indexed_blending},
    {"indices_packed_as_a_color", indices_packed_as_a_color},
    {"a_matrix_never_set_is_the_identity", a_matrix_never_set_is_the_identity},
    {"indexed_blending_of_normals", indexed_blending_of_normals},
    {"tweening", tweening},
    {0},
};
