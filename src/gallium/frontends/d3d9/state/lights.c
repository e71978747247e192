/* Lights, which may have any index, and the material. */
#include "frontends/d3d9/state/store.h"
#include "util/float_scope.h"

struct light *light_find(const struct device *device, DWORD index)
{
    struct light *lights = device->state.lights.items;
    size_t count = device->state.lights.count;
    if (index < count && lights[index].index == index)
        return &lights[index];
    for (size_t place = 0; place < count; place++) {
        if (lights[place].index == index)
            return &lights[place];
    }
    return NULL;
}

struct light light_initial(DWORD index)
{
    return (struct light){
        .index = index,
        .values = {.Type = D3DLIGHT_DIRECTIONAL, .Diffuse = {1, 1, 1, 0}, .Direction = {0, 0, 1}},
    };
}

HRESULT light_change(struct device *device, DWORD index, const D3DLIGHT9 *values,
                     const bool *enabled)
{
    struct light *light = light_find(device, index);
    if (!light) {
        if (!array_append(&device->state.lights, light_initial(index)))
            return E_OUTOFMEMORY;
        light = &device->state.lights.items[device->state.lights.count - 1];
    }
    if (enabled)
        change_values(device, &light->enabled, enabled, sizeof *enabled, DIRTY_LIGHTS);
    if (values)
        change_values(device, &light->values, values, sizeof *values,
                      light->enabled ? DIRTY_LIGHTS : 0);
    return D3D_OK;
}

static bool is_valid(const D3DLIGHT9 *light)
{
    if (light->Type != D3DLIGHT_POINT && light->Type != D3DLIGHT_SPOT)
        return light->Type == D3DLIGHT_DIRECTIONAL;
    PLAIN_FLOATS();
    return !(light->Attenuation0 < 0 || light->Attenuation1 < 0 || light->Attenuation2 < 0);
}

HRESULT WINAPI device_SetLight(IDirect3DDevice9Ex *iface, DWORD index, const D3DLIGHT9 *values)
{
    ENTER(iface);
    if (!values || !is_valid(values))
        return D3DERR_INVALIDCALL;
    return (device->recording ? record_light : light_change)(device, index, values, NULL);
}

HRESULT WINAPI device_GetLight(IDirect3DDevice9Ex *iface, DWORD index, D3DLIGHT9 *values)
{
    ENTER(iface);
    const struct light *light = light_find(device, index);
    return light ? load_values(values, &light->values, sizeof *values) : D3DERR_INVALIDCALL;
}

HRESULT WINAPI device_LightEnable(IDirect3DDevice9Ex *iface, DWORD index, BOOL enable)
{
    ENTER(iface);
    bool enabled = enable;
    return (device->recording ? record_light : light_change)(device, index, NULL, &enabled);
}

HRESULT WINAPI device_GetLightEnable(IDirect3DDevice9Ex *iface, DWORD index, BOOL *enabled)
{
    ENTER(iface);
    const struct light *light = light_find(device, index);
    if (!light || !enabled)
        return D3DERR_INVALIDCALL;
    *enabled = light->enabled ? 128 : 0; /* as Windows has it */
    return D3D_OK;
}

HRESULT WINAPI device_SetMaterial(IDirect3DDevice9Ex *iface, const D3DMATERIAL9 *material)
{
    ENTER(iface);
    return STORE(material, material, DIRTY_LIGHTS);
}

HRESULT WINAPI device_GetMaterial(IDirect3DDevice9Ex *iface, D3DMATERIAL9 *material)
{
    ENTER(iface);
    return LOAD(material, material);
}
