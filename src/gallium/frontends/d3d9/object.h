/* What all COM objects of a device share: counts, interfaces and private data. */
#pragma once

#define WIN32_LEAN_AND_MEAN
#define COBJMACROS
#define CONST_VTABLE
#include <d3d9.h>
#include <jitpipe/jitpipe.h>

#include "util/array.h"

struct device;
struct object;

struct object_type {
    const void *table;        /* of methods */
    const IID *interfaces[4]; /* besides IUnknown */
    /* Frees what the object owns, but not the object itself. May be NULL. */
    void (*destroy)(struct object *object);
};

struct private_entry {
    GUID name;
    DWORD size;
    void *bytes;
    IUnknown *unknown; /* in place of bytes */
};

/*
 * The first member of each, so an interface pointer is the object's address. The program's
 * references keep the device alive; the device's own holds do not, and do not show in the count.
 * The object goes when it has neither. A part, such as a texture's surface, counts in its
 * container.
 */
struct object {
    const void *table;
    const struct object_type *type;
    struct device *device;
    struct object *container; /* NULL unless it is a part */
    ULONG references, holds;
    ARRAY_OF(struct private_entry) private_data;
};

/* Zeroed, with one reference; NULL if there is no memory. */
void *object_create(struct device *device, const struct object_type *type, size_t size);
/* With no reference of its own. The container's destroy() calls object_destroy() on it. */
void *object_create_part(struct object *container, const struct object_type *type, size_t size);
void object_destroy(void *pointer);
/* `slot` points to an object's pointer, and comes to hold `object`. Either may be NULL. */
void object_hold(void *slot, void *object);
/* Hands the program a reference to an object, which may be NULL. `result` points to its pointer. */
void object_give(void *object, void *result);

/* Methods that are the same for all. METHOD() fits one into any table. */
#define METHOD(function) ((void *)(function))
HRESULT WINAPI object_query_interface(void *object, REFIID name, void **result);
ULONG WINAPI object_add_reference(void *object);
ULONG WINAPI object_release(void *object);
HRESULT WINAPI object_get_device(void *object, IDirect3DDevice9 **result);
HRESULT WINAPI object_set_private_data(void *pointer, REFGUID name, const void *data, DWORD size,
                                       DWORD flags);
HRESULT WINAPI object_get_private_data(void *pointer, REFGUID name, void *data, DWORD *size);
HRESULT WINAPI object_free_private_data(void *pointer, REFGUID name);

#define UNKNOWN_METHODS                                                                            \
    .QueryInterface = METHOD(object_query_interface), .AddRef = METHOD(object_add_reference),      \
    .Release = METHOD(object_release), .GetDevice = METHOD(object_get_device)

static inline union pipe_color color_of(D3DCOLOR color)
{
    return (union pipe_color){.floats = {(float)(color >> 16 & 0xff) / 255,
                                         (float)(color >> 8 & 0xff) / 255,
                                         (float)(color & 0xff) / 255, (float)(color >> 24) / 255}};
}

/* D3D_OK, or pipe_last_error() as E_OUTOFMEMORY or D3DERR_INVALIDCALL. */
HRESULT result_of(bool succeeded);
