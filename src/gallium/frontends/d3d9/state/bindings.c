/* Binding objects: textures, buffers, the declaration and the shaders. */
#include "frontends/d3d9/state/store.h"

HRESULT WINAPI device_SetTexture(IDirect3DDevice9Ex *iface, DWORD sampler,
                                 IDirect3DBaseTexture9 *texture)
{
    ENTER(iface);
    unsigned slot = sampler_slot(sampler);
    if (slot == SAMPLER_COUNT)
        return D3D_OK;
    return store_object(device, &device->state.textures[slot], texture, DIRTY_SAMPLERS);
}

HRESULT WINAPI device_GetTexture(IDirect3DDevice9Ex *iface, DWORD sampler,
                                 IDirect3DBaseTexture9 **texture)
{
    ENTER(iface);
    unsigned slot = sampler_slot(sampler);
    return load_object(texture, slot < SAMPLER_COUNT ? device->state.textures[slot] : NULL);
}

HRESULT WINAPI device_SetStreamSource(IDirect3DDevice9Ex *iface, UINT index,
                                      IDirect3DVertexBuffer9 *buffer, UINT offset, UINT stride)
{
    ENTER(iface);
    if (index >= MAX_STREAMS)
        return D3DERR_INVALIDCALL;
    HRESULT result = store_object(device, &device->state.streams[index].buffer, buffer, 0);
    /* Unbinding leaves the offset and the stride. */
    if (FAILED(result) || !buffer)
        return result;
    result = STORE(streams[index].offset, &offset, 0);
    return FAILED(result) ? result : STORE(streams[index].stride, &stride, 0);
}

HRESULT WINAPI device_GetStreamSource(IDirect3DDevice9Ex *iface, UINT index,
                                      IDirect3DVertexBuffer9 **buffer, UINT *offset, UINT *stride)
{
    ENTER(iface);
    if (index >= MAX_STREAMS)
        return D3DERR_INVALIDCALL;
    const struct stream *stream = &device->state.streams[index];
    if (offset)
        *offset = stream->offset;
    if (stride)
        *stride = stream->stride;
    return load_object(buffer, stream->buffer);
}

HRESULT WINAPI device_SetStreamSourceFreq(IDirect3DDevice9Ex *iface, UINT index, UINT frequency)
{
    ENTER(iface);
    bool is_per_instance = frequency & D3DSTREAMSOURCE_INSTANCEDATA;
    if (index >= MAX_STREAMS || !frequency ||
        (is_per_instance && (index == 0 || frequency & D3DSTREAMSOURCE_INDEXEDDATA)))
        return D3DERR_INVALIDCALL;
    return STORE(streams[index].frequency, &frequency, DIRTY_DECLARATION);
}

HRESULT WINAPI device_GetStreamSourceFreq(IDirect3DDevice9Ex *iface, UINT index, UINT *frequency)
{
    ENTER(iface);
    return index < MAX_STREAMS ? LOAD(frequency, streams[index].frequency) : D3DERR_INVALIDCALL;
}

HRESULT WINAPI device_SetIndices(IDirect3DDevice9Ex *iface, IDirect3DIndexBuffer9 *buffer)
{
    ENTER(iface);
    return store_object(device, &device->state.indices, buffer, 0);
}

HRESULT WINAPI device_GetIndices(IDirect3DDevice9Ex *iface, IDirect3DIndexBuffer9 **buffer)
{
    ENTER(iface);
    return load_object(buffer, device->state.indices);
}

HRESULT WINAPI device_SetVertexDeclaration(IDirect3DDevice9Ex *iface,
                                           IDirect3DVertexDeclaration9 *declaration)
{
    ENTER(iface);
    return store_object(device, &device->state.declaration, declaration, DIRTY_DECLARATION);
}

HRESULT WINAPI device_GetVertexDeclaration(IDirect3DDevice9Ex *iface,
                                           IDirect3DVertexDeclaration9 **declaration)
{
    ENTER(iface);
    return load_object(declaration, device->state.declaration);
}

HRESULT WINAPI device_SetFVF(IDirect3DDevice9Ex *iface, DWORD fvf)
{
    ENTER(iface);
    if (!fvf)
        return D3D_OK;
    struct declaration *declaration = declaration_of_fvf(device, fvf);
    if (!declaration)
        return E_OUTOFMEMORY;
    return store_object(device, &device->state.declaration, declaration, DIRTY_DECLARATION);
}

HRESULT WINAPI device_GetFVF(IDirect3DDevice9Ex *iface, DWORD *fvf)
{
    ENTER(iface);
    const struct declaration *declaration = device->state.declaration;
    return load_values(fvf, &(DWORD){declaration ? declaration->fvf : 0}, sizeof *fvf);
}

HRESULT WINAPI device_SetVertexShader(IDirect3DDevice9Ex *iface, IDirect3DVertexShader9 *shader)
{
    ENTER(iface);
    return store_object(device, &device->state.vertex_shader, shader, DIRTY_SHADERS);
}

HRESULT WINAPI device_GetVertexShader(IDirect3DDevice9Ex *iface, IDirect3DVertexShader9 **shader)
{
    ENTER(iface);
    return load_object(shader, device->state.vertex_shader);
}

HRESULT WINAPI device_SetPixelShader(IDirect3DDevice9Ex *iface, IDirect3DPixelShader9 *shader)
{
    ENTER(iface);
    return store_object(device, &device->state.pixel_shader, shader, DIRTY_SHADERS);
}

HRESULT WINAPI device_GetPixelShader(IDirect3DDevice9Ex *iface, IDirect3DPixelShader9 **shader)
{
    ENTER(iface);
    return load_object(shader, device->state.pixel_shader);
}
