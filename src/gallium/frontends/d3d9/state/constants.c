/* The shaders' constants. */
#include "frontends/d3d9/state/store.h"

enum constant_type {
    FLOATS,
    INTEGERS,
    BOOLEANS
};
enum {
    ROW_SIZE = 4 * sizeof(int32_t)
};

/* A stage is named by its dirty bit. NULL if it lacks any of the rows. */
static char *find_rows(struct device *device, unsigned stage, enum constant_type type, UINT first,
                       UINT count)
{
    bool is_pixel = stage == DIRTY_PIXEL_CONSTANTS;
    struct constants *constants =
        is_pixel ? &device->state.pixel_constants : &device->state.vertex_constants;
    UINT floats = is_pixel ? PIXEL_FLOAT_CONSTANTS : vertex_float_count(device);
    UINT limit = type == FLOATS ? floats : OTHER_CONSTANTS;
    if (first > limit || count > limit - first)
        return NULL;
    if (type == FLOATS)
        return (char *)(constants->floats + first);
    return (char *)((type == INTEGERS ? constants->integers : constants->booleans) + first);
}

static inline HRESULT set(IDirect3DDevice9Ex *iface, unsigned stage, enum constant_type type,
                          UINT first, const void *values, UINT count)
{
    ENTER(iface);
    char *rows = find_rows(device, stage, type, first, count);
    if (!rows || !values)
        return D3DERR_INVALIDCALL;
    if (stage == DIRTY_VERTEX_CONSTANTS && type == FLOATS)
        device->vertex_floats_used = MAX(device->vertex_floats_used, first + count);
    int32_t booleans[OTHER_CONSTANTS][4];
    if (type == BOOLEANS) {
        memset(booleans, 0, sizeof booleans);
        for (UINT index = 0; index < count; index++)
            booleans[index][0] = ((const BOOL *)values)[index];
        values = booleans;
    }
    return store_values(device, rows, values, (size_t)count * ROW_SIZE, stage);
}

static HRESULT get(IDirect3DDevice9Ex *iface, unsigned stage, enum constant_type type, UINT first,
                   void *values, UINT count)
{
    ENTER(iface);
    const char *rows = find_rows(device, stage, type, first, count);
    if (!rows || !values)
        return D3DERR_INVALIDCALL;
    size_t size = type == BOOLEANS ? sizeof(BOOL) : ROW_SIZE;
    for (size_t index = 0; index < count; index++)
        memcpy((char *)values + index * size, rows + index * ROW_SIZE, size);
    return D3D_OK;
}

#define CONSTANT_METHODS(name, element, stage, type)                                               \
    HRESULT WINAPI device_Set##name(IDirect3DDevice9Ex *iface, UINT first,                         \
                                    const __typeof__(element) *values, UINT count)                 \
    {                                                                                              \
        return set(iface, stage, type, first, values, count);                                      \
    }                                                                                              \
    HRESULT WINAPI device_Get##name(IDirect3DDevice9Ex *iface, UINT first,                         \
                                    __typeof__(element) *values, UINT count)                       \
    {                                                                                              \
        return get(iface, stage, type, first, values, count);                                      \
    }

CONSTANT_METHODS(VertexShaderConstantF, float, DIRTY_VERTEX_CONSTANTS, FLOATS)
CONSTANT_METHODS(VertexShaderConstantI, int, DIRTY_VERTEX_CONSTANTS, INTEGERS)
CONSTANT_METHODS(VertexShaderConstantB, BOOL, DIRTY_VERTEX_CONSTANTS, BOOLEANS)
CONSTANT_METHODS(PixelShaderConstantF, float, DIRTY_PIXEL_CONSTANTS, FLOATS)
CONSTANT_METHODS(PixelShaderConstantI, int, DIRTY_PIXEL_CONSTANTS, INTEGERS)
CONSTANT_METHODS(PixelShaderConstantB, BOOL, DIRTY_PIXEL_CONSTANTS, BOOLEANS)
