/* The programs of shaders.asm, with their constants. */
#include "kit.h"
#include "shaders.h"

static void directx8_exp_example(void)
{
    static const float constants[][4] = {
        {0, 1, 0, 0}, {0.5f, 0.5f, 0.5f, 0.5f}, {0.24f, 0.48f, 0.96f, 1.92f}};
    DEVICE(SetVertexShaderConstantF, 0, IDENTITY.m[0], 4);
    DEVICE(SetVertexShaderConstantF, 4, constants[0], 3);
    use_shaders(exp_example_vs_1_1, NULL);
    draw_quad(0.5f, 0);
    COLOR(0.5 * exp2(0.48), 0.5, 0.5);
}

static void expp_changes_its_meaning(void)
{
    DEVICE(SetVertexShaderConstantF, 0, (float[]){0, 0, 0, -1.25f}, 1);
    use_shaders(expp_vs_1_1, NULL);
    draw_quad(0.5f, 0);
    COLOR(0.25, 0.75, exp2(-1.25));
    use_shaders(expp_vs_2_0, NULL);
    draw_quad(0.5f, 0);
    COLOR(exp2(-1.25), exp2(-1.25), exp2(-1.25));
}

static void fog_from_a_vertex_shader(void)
{
    DEVICE(SetRenderState, D3DRS_FOGENABLE, TRUE);
    DEVICE(SetRenderState, D3DRS_FOGCOLOR, 0x00ff00);
    DEVICE(SetVertexShaderConstantF, 0, (float[]){0, 0, 0, -2}, 1);
    use_shaders(fog_vs_1_1, NULL);
    draw_quad(0.5f, 0xff0000);
    COLOR(0.25, 0.75, 0);
}

static void pixel_model_1(void)
{
    SET_TEXTURE(0, make_texture(1, 1, &(D3DCOLOR){0x3366cc}));
    /* These models clamp constants to 1. */
    DEVICE(SetPixelShaderConstantF, 0, (float[]){3, 0.5f, 0.25f, 0}, 1);
    use_shaders(NULL, modulate_ps_1_1);
    draw_quad(0.5f, 0);
    COLOR(0.4, 0.4, 0.4);

    SET_TEXTURE(1, make_texture(2, 2, (D3DCOLOR[]){0x339900, 0, 0, 0}));
    use_shaders(NULL, dependent_ps_1_4);
    draw_quad(0.5f, 0);
    COLOR(0.8, 0.4, 1);
}

static void a_stage_projects_for_pixel_model_1(void)
{
    SET_TEXTURE(0, make_texture(2, 2, (D3DCOLOR[]){0xff0000, 0, 0, 0x00ff00}));
    DEVICE(SetVertexShaderConstantF, 0, (float[]){0.75f, 0.75f, 1, 3}, 1);
    DEVICE(SetPixelShaderConstantF, 0, (float[]){0.5f, 0.5f, 0.5f, 0.5f}, 1);
    use_shaders(coordinates_vs_1_1, modulate_ps_1_1);
    draw_quad(0.5f, 0);
    COLOR(0, 1, 0);
    DEVICE(SetTextureStageState, 0, D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_PROJECTED);
    draw_quad(0.5f, 0);
    COLOR(1, 0, 0);
}

static void an_index_reaches_every_constant(void)
{
    use_shaders(indexed_vs_1_1, NULL);
    DEVICE(SetVertexShaderConstantF, 0, (float[]){254, 0, 0, 0, 1, 1, 1, 1}, 2);
    draw_quad(0.5f, 0);
    COLOR(0, 0, 0);
    DEVICE(SetVertexShaderConstantF, 255, (float[]){0.2f, 0.4f, 0.6f, 1}, 1);
    draw_quad(0.5f, 0);
    COLOR(0.2, 0.4, 0.6);
}

static void model_2(void)
{
    DEVICE(SetVertexShaderConstantF, 0,
           (float[]){0.1f, 0, 0, 0, 0.2f, 0.1f, 0, 0, 0, 0.4f, 0.7f, 0}, 3);
    DEVICE(SetVertexShaderConstantI, 0, (int[]){2, 1, 1, 0}, 1);
    /* The shader's own def wins. */
    DEVICE(SetPixelShaderConstantF, 0, (float[]){9, 9, 9, 9}, 1);
    use_shaders(loop_vs_2_0, power_ps_2_0);
    draw_quad(0.5f, 0);
    COLOR(exp2(-0.4), exp2(-1), 0.7 * 0.7);
}

static void model_3(void)
{
    use_shaders(usages_vs_3_0, branch_ps_3_0);
    draw_quad(0.5f, 0x0000cc);
    PIXEL(5, 9, 0x0509cc);
    DEVICE(SetPixelShaderConstantB, 0, &(BOOL){TRUE}, 1);
    draw_quad(0.5f, 0x0000cc);
    PIXEL(5, 9, 0x0905cc);
}

static void shader_objects(void)
{
    IDirect3DVertexShader9 *vertex;
    IDirect3DPixelShader9 *pixel;
    INVALID(device, CreateVertexShader, color_ps_3_0, &vertex);
    INVALID(device, CreatePixelShader, usages_vs_3_0, &pixel);
    DEVICE(CreatePixelShader, color_ps_3_0, &pixel);
    keep(pixel);
    DWORD copy[COUNT_OF(color_ps_3_0)];
    UINT size = 0;
    MUST(pixel, GetFunction, NULL, &size);
    EXPECT(size, sizeof copy);
    size = sizeof copy;
    MUST(pixel, GetFunction, copy, &size);
    EXPECT(memcmp(copy, color_ps_3_0, sizeof copy), 0);
}

const struct test shader_tests[] = {
    {"directx8_exp_example", directx8_exp_example},
    {"expp_changes_its_meaning", expp_changes_its_meaning},
    {"fog_from_a_vertex_shader", fog_from_a_vertex_shader},
    {"pixel_model_1", pixel_model_1},
    {"a_stage_projects_for_pixel_model_1", a_stage_projects_for_pixel_model_1},
    {"an_index_reaches_every_constant", an_index_reaches_every_constant},
    {"model_2", model_2},
    {"model_3", model_3},
    {"shader_objects", shader_objects},
    {0},
};
