/* The device. Each method is a function device_Name(), in the file of its subject. */
#pragma once

#include "frontends/d3d9/resources.h"
#include "frontends/d3d9/shaders.h"

/* What was set since the last draw. Buffers have no bit: each draw looks at those that it reads. */
enum {
    DIRTY_TARGETS = 1 << 0,
    DIRTY_VIEWPORT = 1 << 1, /* and the scissor */
    DIRTY_RENDER_STATES = 1 << 2,
    DIRTY_SAMPLERS = 1 << 3, /* their states or textures, or a bound texture's contents */
    DIRTY_STAGES = 1 << 4,
    DIRTY_DECLARATION = 1 << 5, /* or a stream's frequency */
    DIRTY_SHADERS = 1 << 6,
    DIRTY_VERTEX_CONSTANTS = 1 << 7,
    DIRTY_PIXEL_CONSTANTS = 1 << 8,
    DIRTY_TRANSFORMS = 1 << 9, /* and clip planes */
    DIRTY_LIGHTS = 1 << 10,    /* and the material */
    DIRTY_ALL = (1 << 11) - 1,
};

struct device {
    IDirect3DDevice9Ex iface;
    LONG references;
    CRITICAL_SECTION lock; /* only taken with D3DCREATE_MULTITHREADED */
    D3DDEVICE_CREATION_PARAMETERS creation;
    bool is_extended, in_scene, uses_software_vertices;
    struct pipe_screen *screen;
    struct pipe_context *pipe;
    unsigned reset_blockers; /* live objects that must go before Reset() of a plain device */
    unsigned evictions;      /* of managed resources */
    uint64_t video_memory_used;

    unsigned dirty;
    struct state state;
    struct loose_state loose;
    UINT vertex_floats_used; /* the constants after these were never set, nor recorded */
    struct surface *targets[MAX_TARGETS], *depth_stencil; /* holds */
    struct shader_needs needs;
    uint32_t captured_texcoords; /* that ProcessVertices() needs, whatever the pixel stage reads */

    /* Each part's own */
    struct presenting *presenting;
    struct recording *recording;
    struct shading *shading;
    struct fixed_function *fixed_function;
    struct drawing *drawing;
};

static inline struct device *device_lock(void *pointer)
{
    struct device *device = pointer;
    if (device->creation.BehaviorFlags & D3DCREATE_MULTITHREADED)
        EnterCriticalSection(&device->lock);
    return device;
}

static inline void device_unlock(struct device *const *device)
{
    if ((*device)->creation.BehaviorFlags & D3DCREATE_MULTITHREADED)
        LeaveCriticalSection(&(*device)->lock);
}

/* Starts a method: declares `device` from it or its interface, locked until the block is left. */
#define ENTER(pointer)                                                                             \
    struct device *const device __attribute__((cleanup(device_unlock), unused)) =                  \
        device_lock(pointer)

/* Frees what draws keep. */
void drawing_destroy(struct device *device);
/* Copies the depth buffer to texture 0, as drivers do when a program sets this point size. */
#define RESOLVE_DEPTH_CODE 0x7fa05000
bool drawing_resolve_depth(struct device *device);

#define DEVICE_METHOD(name) __typeof__(*((IDirect3DDevice9ExVtbl *)0)->name) device_##name;
#include "frontends/d3d9/device_methods.def"
#undef DEVICE_METHOD

extern const IDirect3DDevice9ExVtbl device_table;
