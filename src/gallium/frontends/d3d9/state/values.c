/*
 * Setting and getting plain values. Programs set states and stages that do not exist, and Windows
 * reports success, so that does nothing here.
 */
#include "frontends/d3d9/state/store.h"
#include "util/float_scope.h"

HRESULT WINAPI device_SetRenderState(IDirect3DDevice9Ex *iface, D3DRENDERSTATETYPE name,
                                     DWORD value)
{
    ENTER(iface);
    if ((DWORD)name >= RENDER_STATE_COUNT)
        return D3D_OK;
    if (name == D3DRS_POINTSIZE && value == RESOLVE_DEPTH_CODE && !device->recording &&
        !drawing_resolve_depth(device))
        return result_of(false);
    return STORE(render[name], &value, DIRTY_RENDER_STATES);
}

HRESULT WINAPI device_GetRenderState(IDirect3DDevice9Ex *iface, D3DRENDERSTATETYPE name,
                                     DWORD *value)
{
    ENTER(iface);
    return (DWORD)name < RENDER_STATE_COUNT ? LOAD(value, render[name]) : D3DERR_INVALIDCALL;
}

HRESULT WINAPI device_SetSamplerState(IDirect3DDevice9Ex *iface, DWORD sampler,
                                      D3DSAMPLERSTATETYPE name, DWORD value)
{
    ENTER(iface);
    unsigned slot = sampler_slot(sampler);
    if (slot == SAMPLER_COUNT || (DWORD)name >= SAMPLER_STATE_COUNT)
        return D3D_OK;
    return STORE(samplers[slot][name], &value, DIRTY_SAMPLERS);
}

HRESULT WINAPI device_GetSamplerState(IDirect3DDevice9Ex *iface, DWORD sampler,
                                      D3DSAMPLERSTATETYPE name, DWORD *value)
{
    ENTER(iface);
    unsigned slot = sampler_slot(sampler);
    if (slot == SAMPLER_COUNT || (DWORD)name >= SAMPLER_STATE_COUNT)
        return load_values(value, &(DWORD){0}, sizeof *value);
    return LOAD(value, samplers[slot][name]);
}

HRESULT WINAPI device_SetTextureStageState(IDirect3DDevice9Ex *iface, DWORD stage,
                                           D3DTEXTURESTAGESTATETYPE name, DWORD value)
{
    ENTER(iface);
    if (stage >= MAX_STAGES || (DWORD)name >= STAGE_STATE_COUNT)
        return D3D_OK;
    return STORE(stages[stage][name], &value, DIRTY_STAGES);
}

HRESULT WINAPI device_GetTextureStageState(IDirect3DDevice9Ex *iface, DWORD stage,
                                           D3DTEXTURESTAGESTATETYPE name, DWORD *value)
{
    ENTER(iface);
    if (stage >= MAX_STAGES || (DWORD)name >= STAGE_STATE_COUNT)
        return load_values(value, &(DWORD){0}, sizeof *value);
    return LOAD(value, stages[stage][name]);
}

HRESULT WINAPI device_SetTransform(IDirect3DDevice9Ex *iface, D3DTRANSFORMSTATETYPE name,
                                   const D3DMATRIX *matrix)
{
    ENTER(iface);
    if ((DWORD)name >= TRANSFORM_COUNT)
        return D3DERR_INVALIDCALL;
    return STORE(transforms[name], matrix, DIRTY_TRANSFORMS);
}

HRESULT WINAPI device_GetTransform(IDirect3DDevice9Ex *iface, D3DTRANSFORMSTATETYPE name,
                                   D3DMATRIX *matrix)
{
    ENTER(iface);
    return (DWORD)name < TRANSFORM_COUNT ? LOAD(matrix, transforms[name]) : D3DERR_INVALIDCALL;
}

/* It is never recorded. */
HRESULT WINAPI device_MultiplyTransform(IDirect3DDevice9Ex *iface, D3DTRANSFORMSTATETYPE name,
                                        const D3DMATRIX *matrix)
{
    ENTER(iface);
    if ((DWORD)name >= TRANSFORM_COUNT || !matrix)
        return D3DERR_INVALIDCALL;
    PLAIN_FLOATS();
    struct matrix present = transform_of(&device->state, name);
    struct matrix product = matrix_multiply(&present, &matrix->_11);
    change_values(device, &device->state.transforms[name], &product, sizeof product,
                  DIRTY_TRANSFORMS);
    return D3D_OK;
}

HRESULT WINAPI device_SetViewport(IDirect3DDevice9Ex *iface, const D3DVIEWPORT9 *viewport)
{
    ENTER(iface);
    return STORE(viewport, viewport, DIRTY_VIEWPORT);
}

HRESULT WINAPI device_GetViewport(IDirect3DDevice9Ex *iface, D3DVIEWPORT9 *viewport)
{
    ENTER(iface);
    return LOAD(viewport, viewport);
}

HRESULT WINAPI device_SetScissorRect(IDirect3DDevice9Ex *iface, const RECT *scissor)
{
    ENTER(iface);
    return STORE(scissor, scissor, DIRTY_VIEWPORT);
}

HRESULT WINAPI device_GetScissorRect(IDirect3DDevice9Ex *iface, RECT *scissor)
{
    ENTER(iface);
    return LOAD(scissor, scissor);
}

/* Any plane beyond the last stands for the last. */
HRESULT WINAPI device_SetClipPlane(IDirect3DDevice9Ex *iface, DWORD index, const float *plane)
{
    ENTER(iface);
    index = MIN(index, MAX_CLIP_PLANES - 1);
    return STORE(clip_planes[index], plane, DIRTY_TRANSFORMS);
}

HRESULT WINAPI device_GetClipPlane(IDirect3DDevice9Ex *iface, DWORD index, float *plane)
{
    ENTER(iface);
    index = MIN(index, MAX_CLIP_PLANES - 1);
    return LOAD(plane, clip_planes[index]);
}
