/* Each state's first value, and the kinds of state block that hold it. */
#include "frontends/d3d9/state/store.h"

enum {
    PIXEL = IN_FULL_BLOCK | IN_PIXEL_BLOCK,
    VERTEX = IN_FULL_BLOCK | IN_VERTEX_BLOCK,
    BOTH = PIXEL | VERTEX,
    FLOAT_ONE = 0x3f800000,
};

const struct state_description render_descriptions[RENDER_STATE_COUNT] = {
    [D3DRS_ZENABLE] = {PIXEL, 0},
    [D3DRS_ZWRITEENABLE] = {PIXEL, TRUE},
    [D3DRS_ZFUNC] = {PIXEL, D3DCMP_LESSEQUAL},
    [D3DRS_DEPTHBIAS] = {PIXEL, 0},
    [D3DRS_SLOPESCALEDEPTHBIAS] = {PIXEL, 0},
    [D3DRS_FILLMODE] = {PIXEL, D3DFILL_SOLID},
    [D3DRS_LASTPIXEL] = {PIXEL, TRUE},
    [D3DRS_ANTIALIASEDLINEENABLE] = {PIXEL, 0},
    [D3DRS_SCISSORTESTENABLE] = {PIXEL, 0},
    [D3DRS_ALPHATESTENABLE] = {PIXEL, 0},
    [D3DRS_ALPHAREF] = {PIXEL, 0},
    [D3DRS_ALPHAFUNC] = {PIXEL, D3DCMP_ALWAYS},
    [D3DRS_ALPHABLENDENABLE] = {PIXEL, 0},
    [D3DRS_SRCBLEND] = {PIXEL, D3DBLEND_ONE},
    [D3DRS_DESTBLEND] = {PIXEL, D3DBLEND_ZERO},
    [D3DRS_BLENDOP] = {PIXEL, D3DBLENDOP_ADD},
    [D3DRS_SEPARATEALPHABLENDENABLE] = {PIXEL, 0},
    [D3DRS_SRCBLENDALPHA] = {PIXEL, D3DBLEND_ONE},
    [D3DRS_DESTBLENDALPHA] = {PIXEL, D3DBLEND_ZERO},
    [D3DRS_BLENDOPALPHA] = {PIXEL, D3DBLENDOP_ADD},
    [D3DRS_BLENDFACTOR] = {PIXEL, 0xffffffff},
    [D3DRS_DITHERENABLE] = {PIXEL, 0},
    [D3DRS_SRGBWRITEENABLE] = {PIXEL, 0},
    [D3DRS_COLORWRITEENABLE] = {PIXEL, 0xf},
    [D3DRS_COLORWRITEENABLE1] = {PIXEL, 0xf},
    [D3DRS_COLORWRITEENABLE2] = {PIXEL, 0xf},
    [D3DRS_COLORWRITEENABLE3] = {PIXEL, 0xf},
    [D3DRS_STENCILENABLE] = {PIXEL, 0},
    [D3DRS_STENCILREF] = {PIXEL, 0},
    [D3DRS_STENCILMASK] = {PIXEL, 0xffffffff},
    [D3DRS_STENCILWRITEMASK] = {PIXEL, 0xffffffff},
    [D3DRS_STENCILFUNC] = {PIXEL, D3DCMP_ALWAYS},
    [D3DRS_STENCILFAIL] = {PIXEL, D3DSTENCILOP_KEEP},
    [D3DRS_STENCILZFAIL] = {PIXEL, D3DSTENCILOP_KEEP},
    [D3DRS_STENCILPASS] = {PIXEL, D3DSTENCILOP_KEEP},
    [D3DRS_TWOSIDEDSTENCILMODE] = {PIXEL, 0},
    [D3DRS_CCW_STENCILFUNC] = {PIXEL, D3DCMP_ALWAYS},
    [D3DRS_CCW_STENCILFAIL] = {PIXEL, D3DSTENCILOP_KEEP},
    [D3DRS_CCW_STENCILZFAIL] = {PIXEL, D3DSTENCILOP_KEEP},
    [D3DRS_CCW_STENCILPASS] = {PIXEL, D3DSTENCILOP_KEEP},
    [D3DRS_TEXTUREFACTOR] = {PIXEL, 0xffffffff},
    [D3DRS_WRAP0] = {PIXEL, 0},
    [D3DRS_WRAP1] = {PIXEL, 0},
    [D3DRS_WRAP2] = {PIXEL, 0},
    [D3DRS_WRAP3] = {PIXEL, 0},
    [D3DRS_WRAP4] = {PIXEL, 0},
    [D3DRS_WRAP5] = {PIXEL, 0},
    [D3DRS_WRAP6] = {PIXEL, 0},
    [D3DRS_WRAP7] = {PIXEL, 0},
    [D3DRS_WRAP8] = {PIXEL, 0},
    [D3DRS_WRAP9] = {PIXEL, 0},
    [D3DRS_WRAP10] = {PIXEL, 0},
    [D3DRS_WRAP11] = {PIXEL, 0},
    [D3DRS_WRAP12] = {PIXEL, 0},
    [D3DRS_WRAP13] = {PIXEL, 0},
    [D3DRS_WRAP14] = {PIXEL, 0},
    [D3DRS_WRAP15] = {PIXEL, 0},
    [D3DRS_SHADEMODE] = {BOTH, D3DSHADE_GOURAUD},
    [D3DRS_FOGSTART] = {BOTH, 0},
    [D3DRS_FOGEND] = {BOTH, FLOAT_ONE},
    [D3DRS_FOGDENSITY] = {BOTH, FLOAT_ONE},
    [D3DRS_FOGENABLE] = {VERTEX, 0},
    [D3DRS_FOGCOLOR] = {VERTEX, 0},
    [D3DRS_FOGTABLEMODE] = {VERTEX, 0},
    [D3DRS_FOGVERTEXMODE] = {VERTEX, 0},
    [D3DRS_RANGEFOGENABLE] = {VERTEX, 0},
    [D3DRS_CULLMODE] = {VERTEX, D3DCULL_CCW},
    [D3DRS_CLIPPING] = {VERTEX, TRUE},
    [D3DRS_CLIPPLANEENABLE] = {VERTEX, 0},
    [D3DRS_MULTISAMPLEANTIALIAS] = {VERTEX, TRUE},
    [D3DRS_MULTISAMPLEMASK] = {VERTEX, 0xffffffff},
    [D3DRS_LIGHTING] = {VERTEX, TRUE},
    [D3DRS_AMBIENT] = {VERTEX, 0},
    [D3DRS_SPECULARENABLE] = {VERTEX, 0},
    [D3DRS_COLORVERTEX] = {VERTEX, TRUE},
    [D3DRS_LOCALVIEWER] = {VERTEX, TRUE},
    [D3DRS_NORMALIZENORMALS] = {VERTEX, 0},
    [D3DRS_DIFFUSEMATERIALSOURCE] = {VERTEX, D3DMCS_COLOR1},
    [D3DRS_SPECULARMATERIALSOURCE] = {VERTEX, D3DMCS_COLOR2},
    [D3DRS_AMBIENTMATERIALSOURCE] = {VERTEX, 0},
    [D3DRS_EMISSIVEMATERIALSOURCE] = {VERTEX, 0},
    [D3DRS_VERTEXBLEND] = {VERTEX, 0},
    [D3DRS_INDEXEDVERTEXBLENDENABLE] = {VERTEX, 0},
    [D3DRS_TWEENFACTOR] = {VERTEX, 0},
    [D3DRS_POINTSIZE] = {VERTEX, FLOAT_ONE},
    [D3DRS_POINTSIZE_MIN] = {VERTEX, FLOAT_ONE},
    [D3DRS_POINTSIZE_MAX] = {VERTEX, 0},
    [D3DRS_POINTSPRITEENABLE] = {VERTEX, 0},
    [D3DRS_POINTSCALEENABLE] = {VERTEX, 0},
    [D3DRS_POINTSCALE_A] = {VERTEX, FLOAT_ONE},
    [D3DRS_POINTSCALE_B] = {VERTEX, 0},
    [D3DRS_POINTSCALE_C] = {VERTEX, 0},
    [D3DRS_PATCHEDGESTYLE] = {VERTEX, 0},
    [D3DRS_POSITIONDEGREE] = {VERTEX, D3DDEGREE_CUBIC},
    [D3DRS_NORMALDEGREE] = {VERTEX, D3DDEGREE_LINEAR},
    [D3DRS_MINTESSELLATIONLEVEL] = {VERTEX, FLOAT_ONE},
    [D3DRS_MAXTESSELLATIONLEVEL] = {VERTEX, FLOAT_ONE},
    [D3DRS_ENABLEADAPTIVETESSELLATION] = {VERTEX, 0},
    [D3DRS_ADAPTIVETESS_X] = {VERTEX, 0},
    [D3DRS_ADAPTIVETESS_Y] = {VERTEX, 0},
    [D3DRS_ADAPTIVETESS_Z] = {VERTEX, FLOAT_ONE},
    [D3DRS_ADAPTIVETESS_W] = {VERTEX, 0},
};

const struct state_description sampler_descriptions[SAMPLER_STATE_COUNT] = {
    [D3DSAMP_ADDRESSU] = {PIXEL, D3DTADDRESS_WRAP},
    [D3DSAMP_ADDRESSV] = {PIXEL, D3DTADDRESS_WRAP},
    [D3DSAMP_ADDRESSW] = {PIXEL, D3DTADDRESS_WRAP},
    [D3DSAMP_BORDERCOLOR] = {PIXEL, 0},
    [D3DSAMP_MAGFILTER] = {PIXEL, D3DTEXF_POINT},
    [D3DSAMP_MINFILTER] = {PIXEL, D3DTEXF_POINT},
    [D3DSAMP_MIPFILTER] = {PIXEL, 0},
    [D3DSAMP_MIPMAPLODBIAS] = {PIXEL, 0},
    [D3DSAMP_MAXMIPLEVEL] = {PIXEL, 0},
    [D3DSAMP_MAXANISOTROPY] = {PIXEL, 1},
    [D3DSAMP_SRGBTEXTURE] = {PIXEL, 0},
    [D3DSAMP_ELEMENTINDEX] = {PIXEL, 0},
    [D3DSAMP_DMAPOFFSET] = {VERTEX, 0},
};

const struct state_description stage_descriptions[STAGE_STATE_COUNT] = {
    [D3DTSS_COLOROP] = {PIXEL, D3DTOP_DISABLE},  [D3DTSS_COLORARG0] = {PIXEL, D3DTA_CURRENT},
    [D3DTSS_COLORARG1] = {PIXEL, D3DTA_TEXTURE}, [D3DTSS_COLORARG2] = {PIXEL, D3DTA_CURRENT},
    [D3DTSS_ALPHAOP] = {PIXEL, D3DTOP_DISABLE},  [D3DTSS_ALPHAARG0] = {PIXEL, D3DTA_CURRENT},
    [D3DTSS_ALPHAARG1] = {PIXEL, D3DTA_TEXTURE}, [D3DTSS_ALPHAARG2] = {PIXEL, D3DTA_CURRENT},
    [D3DTSS_RESULTARG] = {PIXEL, D3DTA_CURRENT}, [D3DTSS_CONSTANT] = {PIXEL, 0},
    [D3DTSS_BUMPENVMAT00] = {PIXEL, 0},          [D3DTSS_BUMPENVMAT01] = {PIXEL, 0},
    [D3DTSS_BUMPENVMAT10] = {PIXEL, 0},          [D3DTSS_BUMPENVMAT11] = {PIXEL, 0},
    [D3DTSS_BUMPENVLSCALE] = {PIXEL, 0},         [D3DTSS_BUMPENVLOFFSET] = {PIXEL, 0},
    [D3DTSS_TEXCOORDINDEX] = {BOTH, 0},          [D3DTSS_TEXTURETRANSFORMFLAGS] = {BOTH, 0},
};

static void fill(DWORD *values, const struct state_description *descriptions, size_t count)
{
    for (size_t index = 0; index < count; index++)
        values[index] = descriptions[index].initial;
}

void state_clear(struct device *device)
{
    struct state *state = &device->state;
    recording_discard(device);
    for (unsigned index = 0; index < SAMPLER_COUNT; index++)
        object_hold(&state->textures[index], NULL);
    for (unsigned index = 0; index < MAX_STREAMS; index++)
        object_hold(&state->streams[index].buffer, NULL);
    object_hold(&state->indices, NULL);
    object_hold(&state->declaration, NULL);
    object_hold(&state->vertex_shader, NULL);
    object_hold(&state->pixel_shader, NULL);
    array_free(&state->lights);

    struct loose_state *loose = &device->loose;
    for (size_t index = 0; index < loose->fvf_declarations.count; index++)
        object_hold(&loose->fvf_declarations.items[index], NULL);
    array_free(&loose->fvf_declarations);
    array_free(&loose->palettes);
    device->dirty = DIRTY_ALL;
}

void state_reset(struct device *device, bool has_depth_buffer)
{
    struct state *state = &device->state;
    state_clear(device);
    memset(state, 0, sizeof *state);

    fill(state->render, render_descriptions, RENDER_STATE_COUNT);
    state->render[D3DRS_ZENABLE] = has_depth_buffer ? D3DZB_TRUE : D3DZB_FALSE;
    D3DCAPS9 caps = {0};
    device_GetDeviceCaps(&device->iface, &caps);
    memcpy(&state->render[D3DRS_POINTSIZE_MAX], &caps.MaxPointSize, sizeof(DWORD));

    for (unsigned index = 0; index < SAMPLER_COUNT; index++)
        fill(state->samplers[index], sampler_descriptions, SAMPLER_STATE_COUNT);
    for (unsigned index = 0; index < MAX_STAGES; index++) {
        fill(state->stages[index], stage_descriptions, STAGE_STATE_COUNT);
        state->stages[index][D3DTSS_TEXCOORDINDEX] = index;
    }
    state->stages[0][D3DTSS_COLOROP] = D3DTOP_MODULATE;
    state->stages[0][D3DTSS_ALPHAOP] = D3DTOP_SELECTARG1;

    for (unsigned index = 0; index < TRANSFORM_COUNT; index++)
        state->transforms[index] = (D3DMATRIX){._11 = 1, ._22 = 1, ._33 = 1, ._44 = 1};
    for (unsigned index = 0; index < MAX_STREAMS; index++)
        state->streams[index].frequency = 1;
    device->loose.clip_status = (D3DCLIPSTATUS9){.ClipIntersection = 0xffffffff};
    device->uses_software_vertices =
        device->creation.BehaviorFlags & D3DCREATE_SOFTWARE_VERTEXPROCESSING;
}
