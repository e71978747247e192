/* Setters write through these: to the device's state or, while one is recorded, to a block. */
#pragma once

#include "frontends/d3d9/device.h"

enum span_kind {
    SPAN_VALUES,
    SPAN_OBJECT,
    SPAN_DECLARATION, /* an object, but a block that has none leaves the device's */
    SPAN_FROZEN,      /* values that Capture() leaves as they were */
};

/* The kinds of block that hold a state. D3DSBT_ALL holds each. */
enum {
    IN_PIXEL_BLOCK = 1 << 0,
    IN_VERTEX_BLOCK = 1 << 1,
    IN_FULL_BLOCK = 1 << 2
};

struct state_description {
    uint8_t blocks; /* 0 if the number names no state */
    DWORD initial;
};

extern const struct state_description render_descriptions[RENDER_STATE_COUNT],
    sampler_descriptions[SAMPLER_STATE_COUNT], stage_descriptions[STAGE_STATE_COUNT];

/* `place` is within the device's state. */
HRESULT record(struct device *device, enum span_kind kind, const void *place, const void *value,
               size_t size, unsigned dirty);
/* Either may be NULL, and is then not recorded. */
HRESULT record_light(struct device *device, DWORD index, const D3DLIGHT9 *values,
                     const bool *enabled);
void recording_discard(struct device *device);

/* The device's light, or NULL. */
struct light *light_find(const struct device *device, DWORD index);
/* As LightEnable() makes it, but off. */
struct light light_initial(DWORD index);
/* Makes the light if need be. Either may be NULL, and then stays. */
HRESULT light_change(struct device *device, DWORD index, const D3DLIGHT9 *values,
                     const bool *enabled);

static inline UINT vertex_float_count(const struct device *device)
{
    DWORD software = D3DCREATE_SOFTWARE_VERTEXPROCESSING | D3DCREATE_MIXED_VERTEXPROCESSING;
    return device->creation.BehaviorFlags & software ? SOFTWARE_FLOAT_CONSTANTS
                                                     : VERTEX_FLOAT_CONSTANTS;
}

static inline void change_values(struct device *device, void *place, const void *value, size_t size,
                                 unsigned dirty)
{
    if (memcmp(place, value, size) != 0) {
        memcpy(place, value, size);
        device->dirty |= dirty;
    }
}

static inline void change_object(struct device *device, void *slot, void *object, unsigned dirty)
{
    if (memcmp(slot, &object, sizeof object) != 0) {
        object_hold(slot, object);
        device->dirty |= dirty;
    }
}

static inline HRESULT store_values(struct device *device, void *place, const void *value,
                                   size_t size, unsigned dirty)
{
    if (!value)
        return D3DERR_INVALIDCALL;
    if (device->recording)
        return record(device, SPAN_VALUES, place, value, size, dirty);
    change_values(device, place, value, size, dirty);
    return D3D_OK;
}

static inline HRESULT store_object(struct device *device, void *slot, void *object, unsigned dirty)
{
    if (object && ((struct object *)object)->device != device)
        return D3DERR_INVALIDCALL;
    enum span_kind kind = slot == &device->state.declaration ? SPAN_DECLARATION : SPAN_OBJECT;
    if (device->recording)
        return record(device, kind, slot, &object, sizeof object, dirty);
    change_object(device, slot, object, dirty);
    return D3D_OK;
}

static inline HRESULT load_values(void *result, const void *place, size_t size)
{
    if (!result)
        return D3DERR_INVALIDCALL;
    memcpy(result, place, size);
    return D3D_OK;
}

static inline HRESULT load_object(void *result, void *object)
{
    if (!result)
        return D3DERR_INVALIDCALL;
    object_give(object, result);
    return D3D_OK;
}

/* For a `member` of the state of the `device` in scope. */
#define STORE(member, value, dirty)                                                                \
    store_values(device, &device->state.member, value, sizeof device->state.member, dirty)
#define LOAD(result, member) load_values(result, &device->state.member, sizeof device->state.member)

/* SAMPLER_COUNT if the program's number names none. */
static inline unsigned sampler_slot(DWORD number)
{
    if (number < PIXEL_SAMPLERS)
        return number;
    return number - D3DDMAPSAMPLER <= VERTEX_SAMPLERS ? number - D3DDMAPSAMPLER + PIXEL_SAMPLERS
                                                      : SAMPLER_COUNT;
}
