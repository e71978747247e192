/* Lighting, texture stages and fog, against the formulas of the documentation. */
#include "kit.h"

static void use_light(const D3DLIGHT9 *light)
{
    const D3DMATERIAL9 material = {.Diffuse = {1, 0.5f, 0.25f, 1},
                                   .Ambient = {0, 0.5f, 0, 1},
                                   .Specular = {0, 0, 0.5f, 1},
                                   .Power = 8};
    DEVICE(SetRenderState, D3DRS_LIGHTING, TRUE);
    DEVICE(SetRenderState, D3DRS_COLORVERTEX, FALSE);
    DEVICE(SetMaterial, &material);
    DEVICE(SetLight, 3, light);
    DEVICE(LightEnable, 3, TRUE);
}

static void directional_light(void)
{
    use_light(&(D3DLIGHT9){.Type = D3DLIGHT_DIRECTIONAL,
                           .Diffuse = {1, 1, 1, 1},
                           .Specular = {1, 1, 1, 1},
                           .Direction = {0, 4, 3}});
    DEVICE(SetRenderState, D3DRS_AMBIENT, 0x333333);
    draw_quad(0.5f, 0);
    COLOR(0.6, 0.6 * 0.5 + 0.2 * 0.5, 0.6 * 0.25);

    /* The halfway vector's cosine is that of half the light's angle. */
    DEVICE(SetRenderState, D3DRS_SPECULARENABLE, TRUE);
    DEVICE(SetRenderState, D3DRS_LOCALVIEWER, FALSE);
    draw_quad(0.5f, 0);
    COLOR(0.6, 0.4, 0.15 + 0.5 * pow(cos(acos(0.6) / 2), 8));

    DEVICE(SetRenderState, D3DRS_SPECULARENABLE, FALSE);
    DEVICE(SetRenderState, D3DRS_COLORVERTEX, TRUE);
    draw_quad(0.5f, 0x0000ff);
    COLOR(0, 0.1, 0.6);
}

/* Every corner is 1.5 from the light, and the cosine of its angle is 1 / 3. */
static void point_and_spot_lights(void)
{
    D3DLIGHT9 light = {.Type = D3DLIGHT_POINT,
                       .Diffuse = {2, 2, 2, 1},
                       .Direction = {0, 0, 1},
                       .Range = 2,
                       .Attenuation0 = 0.25f,
                       .Attenuation1 = 0.2f,
                       .Attenuation2 = 0.2f,
                       .Falloff = 2,
                       .Theta = 2,
                       .Phi = 3};
    double lit = 2.0 / 3 / (0.25 + 0.2 * 1.5 + 0.2 * 1.5 * 1.5);
    use_light(&light);
    draw_quad(0.5f, 0);
    COLOR(lit, lit / 2, lit / 4);

    light.Type = D3DLIGHT_SPOT;
    lit *= pow((1.0 / 3 - cos(1.5)) / (cos(1) - cos(1.5)), 2);
    use_light(&light);
    draw_quad(0.5f, 0);
    COLOR(lit, lit / 2, lit / 4);

    light.Range = 1.4f;
    use_light(&light);
    draw_quad(0.5f, 0);
    COLOR(0, 0, 0);
}

/* The texture is (0.2, 0.4, 0.8) with alpha 0.2, and the vertices (0.6, 0.6, 0.4) with 0.6. */
static void texture_operations(void)
{
    static const struct {
        D3DTEXTUREOP operation;
        double red, green, blue;
    } rows[] = {
        {D3DTOP_SELECTARG1, 0.2, 0.4, 0.8},
        {D3DTOP_SELECTARG2, 0.6, 0.6, 0.4},
        {D3DTOP_MODULATE, 0.12, 0.24, 0.32},
        {D3DTOP_MODULATE4X, 0.48, 0.96, 1},
        {D3DTOP_ADD, 0.8, 1, 1},
        {D3DTOP_ADDSIGNED, 0.3, 0.5, 0.7},
        {D3DTOP_SUBTRACT, 0, 0, 0.4},
        {D3DTOP_ADDSMOOTH, 0.68, 0.76, 0.88},
        {D3DTOP_BLENDDIFFUSEALPHA, 0.36, 0.48, 0.64},
        {D3DTOP_BLENDTEXTUREALPHA, 0.52, 0.56, 0.48},
        {D3DTOP_MODULATEALPHA_ADDCOLOR, 0.32, 0.52, 0.88},
    };
    SET_TEXTURE(0, make_texture(1, 1, &(D3DCOLOR){0x333366cc}));
    for (size_t row = 0; row < COUNT_OF(rows); row++) {
        DEVICE(SetTextureStageState, 0, D3DTSS_COLOROP, rows[row].operation);
        draw_quad(0.5f, 0x99999966);
        COLOR(rows[row].red, rows[row].green, rows[row].blue);
    }
}

static void two_texture_stages(void)
{
    SET_TEXTURE(0, make_texture(1, 1, &(D3DCOLOR){0x3366cc}));
    SET_TEXTURE(1, make_texture(4, 1, (D3DCOLOR[]){0, 0, 0, 0x0066ff}));
    DEVICE(SetTextureStageState, 1, D3DTSS_COLOROP, D3DTOP_MODULATE);
    DEVICE(SetTextureStageState, 1, D3DTSS_COLORARG1, D3DTA_TEXTURE | D3DTA_COMPLEMENT);
    DEVICE(SetTextureStageState, 1, D3DTSS_TEXCOORDINDEX, 0);
    /* A pair of coordinates is moved by the third row. */
    D3DMATRIX shift = IDENTITY;
    shift._31 = 0.375f;
    DEVICE(SetTransform, D3DTS_TEXTURE1, &shift);
    DEVICE(SetTextureStageState, 1, D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT2);
    draw_quad(0.5f, ~0u);
    COLOR(0.2, 0.4 * 0.6, 0);
}

/* Each number makes another shader, and the device does not keep them all. */
static void a_thousand_texture_stages(void)
{
    struct vertex quad[4];
    make_quad(quad, 0.5f, 0x333333);
    DEVICE(SetFVF, VERTEX_FORMAT);
    for (unsigned number = 0; number <= 1024; number++) {
        for (DWORD stage = 0; stage < 5; stage++) {
            DEVICE(SetTextureStageState, stage, D3DTSS_COLOROP, D3DTOP_SELECTARG2);
            DEVICE(SetTextureStageState, stage, D3DTSS_ALPHAOP, D3DTOP_SELECTARG2);
            DEVICE(SetTextureStageState, stage, D3DTSS_COLORARG2,
                   D3DTA_CURRENT | (number >> stage & 1) * D3DTA_COMPLEMENT);
            DEVICE(SetTextureStageState, stage, D3DTSS_ALPHAARG2,
                   D3DTA_CURRENT | (number >> (5 + stage) & 1) * D3DTA_COMPLEMENT);
        }
        /* Drawing nothing chooses the shader, but compiles no kernel. */
        bool is_drawn = number % 512 == 0 || number == 513;
        DEVICE(BeginScene);
        DEVICE(DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, is_drawn ? 2 : 0, quad, sizeof *quad);
        DEVICE(EndScene);
        if (is_drawn)
            PIXEL(MIDDLE, MIDDLE, number & 1 ? 0xcccccc : 0x333333);
    }
}

static void use_green_fog(D3DRENDERSTATETYPE kind, D3DFOGMODE mode, float density)
{
    DEVICE(SetRenderState, D3DRS_FOGENABLE, TRUE);
    DEVICE(SetRenderState, D3DRS_FOGCOLOR, 0x00ff00);
    DEVICE(SetRenderState, D3DRS_FOGDENSITY, float_bits(density));
    DEVICE(SetRenderState, kind, mode);
}

static double fog_factor(D3DFOGMODE mode, double thickness)
{
    return exp(mode == D3DFOG_EXP ? -thickness : -thickness * thickness);
}

static void check_fog(D3DRENDERSTATETYPE kind, float distance, float density)
{
    for (D3DFOGMODE mode = D3DFOG_EXP; mode <= D3DFOG_EXP2; mode++) {
        use_green_fog(kind, mode, density);
        clear();
        draw_quad(distance, 0xff0000);
        double factor = fog_factor(mode, distance * density);
        COLOR(factor, 1 - factor, 0);
    }
}

static void use_perspective(void)
{
    DEVICE(SetTransform, D3DTS_PROJECTION,
           &(D3DMATRIX){._11 = 1, ._22 = 1, ._33 = 1, ._34 = 1, ._43 = -1});
}

static void vertex_fog(void)
{
    check_fog(D3DRS_FOGVERTEXMODE, 0.5f, 1.2f);
    use_perspective();
    check_fog(D3DRS_FOGVERTEXMODE, 3, 0.5f);
}

/* The distance is z, until the projection has a perspective: then it is w. */
static void table_fog(void)
{
    check_fog(D3DRS_FOGTABLEMODE, 0.5f, 1.2f);
    use_perspective();
    check_fog(D3DRS_FOGTABLEMODE, 3, 0.5f);
}

static void draw_slope(void)
{
    struct vertex quad[4];
    make_quad(quad, 0.1f, 0xff0000);
    quad[1].z = quad[3].z = 0.9f;
    draw_strip(VERTEX_FORMAT, quad, sizeof *quad);
}

static void table_fog_interpolates_distances(void)
{
    use_green_fog(D3DRS_FOGTABLEMODE, D3DFOG_EXP, 3);
    draw_slope();
    COLOR(exp(-1.5), 1 - exp(-1.5), 0);
}

static void vertex_fog_interpolates_factors(void)
{
    double factor = (exp(-0.3) + exp(-2.7)) / 2;
    use_green_fog(D3DRS_FOGVERTEXMODE, D3DFOG_EXP, 3);
    draw_slope();
    COLOR(factor, 1 - factor, 0);
}

/* Transformed vertices may lie before the near plane, where there is no depth test. */
static void check_negative_depth(float right_inverse_w)
{
    const float quad[][4] = {{0, 0, -0.9f, 1},
                             {SIDE, 0, -0.3f, right_inverse_w},
                             {0, SIDE, -0.9f, 1},
                             {SIDE, SIDE, -0.3f, right_inverse_w}};
    use_green_fog(D3DRS_FOGTABLEMODE, D3DFOG_LINEAR, 1);
    DEVICE(SetRenderState, D3DRS_FOGSTART, float_bits(-1));
    DEVICE(SetRenderState, D3DRS_FOGEND, float_bits(0));
    DEVICE(SetRenderState, D3DRS_ZENABLE, D3DZB_FALSE);
    DEVICE(SetRenderState, D3DRS_CLIPPING, FALSE);
    draw_strip(D3DFVF_XYZRHW, quad, sizeof *quad);
    COLOR(0.6, 1, 0.6);
}

static void table_fog_at_a_negative_depth(void)
{
    check_negative_depth(1);
}

static void table_fog_depth_has_no_perspective(void)
{
    check_negative_depth(4);
}

const struct test fixed_function_tests[] = {
    {"directional_light", directional_light},
    {"point_and_spot_lights", point_and_spot_lights},
    {"texture_operations", texture_operations},
    {"two_texture_stages", two_texture_stages},
    {"a_thousand_texture_stages", a_thousand_texture_stages},
    {"vertex_fog", vertex_fog},
    {"table_fog", table_fog},
    {"table_fog_interpolates_distances", table_fog_interpolates_distances},
    {"vertex_fog_interpolates_factors", vertex_fog_interpolates_factors},
    {"table_fog_at_a_negative_depth", table_fog_at_a_negative_depth},
    {"table_fog_depth_has_no_perspective", table_fog_depth_has_no_perspective},
    {0},
};
