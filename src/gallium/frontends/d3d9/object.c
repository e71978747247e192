#include <stdlib.h>

#include "frontends/d3d9/device.h"
#include "util/error.h"

static struct object *counter_of(void *pointer)
{
    struct object *object = pointer;
    while (object->container)
        object = object->container;
    return object;
}

static struct object *create(struct device *device, const struct object_type *type, size_t size)
{
    struct object *object = allocate(1, size);
    if (object)
        *object = (struct object){.table = type->table, .type = type, .device = device};
    return object;
}

void *object_create(struct device *device, const struct object_type *type, size_t size)
{
    struct object *object = create(device, type, size);
    if (object)
        object_add_reference(object);
    return object;
}

void *object_create_part(struct object *container, const struct object_type *type, size_t size)
{
    struct object *object = create(container->device, type, size);
    if (object)
        object->container = container;
    return object;
}

static void free_entry(const struct private_entry *entry)
{
    if (entry->unknown)
        IUnknown_Release(entry->unknown);
    free(entry->bytes);
}

void object_destroy(void *pointer)
{
    struct object *object = pointer;
    if (!object)
        return;
    if (object->type->destroy)
        object->type->destroy(object);
    for (size_t index = 0; index < object->private_data.count; index++)
        free_entry(&object->private_data.items[index]);
    array_free(&object->private_data);
    free(object);
}

void object_hold(void *slot, void *object)
{
    void *old;
    memcpy(&old, slot, sizeof old);
    memcpy(slot, &object, sizeof object);
    if (object)
        counter_of(object)->holds++;
    struct object *counter = old ? counter_of(old) : NULL;
    if (counter && !--counter->holds && !counter->references)
        object_destroy(counter);
}

void object_give(void *object, void *result)
{
    if (object)
        object_add_reference(object);
    memcpy(result, &object, sizeof object);
}

ULONG WINAPI object_add_reference(void *object)
{
    struct object *counter = counter_of(object);
    ENTER(counter->device);
    if (!counter->references)
        device_AddRef(&device->iface);
    return ++counter->references;
}

static ULONG count_down(struct object *counter, bool *frees_device)
{
    ENTER(counter->device);
    /* Programs do release too often. */
    if (!counter->references)
        return 0;
    ULONG left = --counter->references;
    *frees_device = !left;
    if (!left && !counter->holds)
        object_destroy(counter);
    return left;
}

ULONG WINAPI object_release(void *object)
{
    struct device *device = counter_of(object)->device;
    bool frees_device = false;
    ULONG left = count_down(counter_of(object), &frees_device);
    if (frees_device)
        device_Release(&device->iface);
    return left;
}

HRESULT WINAPI object_query_interface(void *object, REFIID name, void **result)
{
    const struct object_type *type = ((struct object *)object)->type;
    bool has_it = IsEqualGUID(name, &IID_IUnknown);
    for (size_t index = 0; index < COUNT_OF(type->interfaces) && type->interfaces[index]; index++)
        has_it |= IsEqualGUID(name, type->interfaces[index]);
    if (!result)
        return E_POINTER;
    object_give(has_it ? object : NULL, result);
    return has_it ? S_OK : E_NOINTERFACE;
}

HRESULT WINAPI object_get_device(void *object, IDirect3DDevice9 **result)
{
    struct device *device = ((struct object *)object)->device;
    if (!result)
        return D3DERR_INVALIDCALL;
    device_AddRef(&device->iface);
    *result = (IDirect3DDevice9 *)&device->iface;
    return D3D_OK;
}

static struct private_entry *find_entry(const struct object *object, REFGUID name)
{
    for (size_t index = 0; index < object->private_data.count; index++) {
        if (IsEqualGUID(name, &object->private_data.items[index].name))
            return &object->private_data.items[index];
    }
    return NULL;
}

HRESULT WINAPI object_free_private_data(void *pointer, REFGUID name)
{
    struct object *object = pointer;
    ENTER(object->device);
    struct private_entry *place = find_entry(object, name);
    if (!place)
        return D3DERR_NOTFOUND;
    struct private_entry entry = *place;
    *place = object->private_data.items[--object->private_data.count];
    free_entry(&entry);
    return D3D_OK;
}

HRESULT WINAPI object_set_private_data(void *pointer, REFGUID name, const void *data, DWORD size,
                                       DWORD flags)
{
    struct object *object = pointer;
    ENTER(object->device);
    bool is_interface = flags & D3DSPD_IUNKNOWN;
    if (!data || (is_interface && size != sizeof(IUnknown *)))
        return D3DERR_INVALIDCALL;
    struct private_entry entry = {*name, size, NULL, is_interface ? (IUnknown *)data : NULL};
    if (!array_reserve(&object->private_data, 1) ||
        (!is_interface && !(entry.bytes = allocate(MAX(size, 1), 1))))
        return E_OUTOFMEMORY;
    if (is_interface)
        IUnknown_AddRef(entry.unknown);
    else
        memcpy(entry.bytes, data, size);
    object_free_private_data(object, name);
    return result_of(array_append(&object->private_data, entry));
}

HRESULT WINAPI object_get_private_data(void *pointer, REFGUID name, void *data, DWORD *size)
{
    struct object *object = pointer;
    ENTER(object->device);
    const struct private_entry *entry = find_entry(object, name);
    if (!entry)
        return D3DERR_NOTFOUND;
    if (!size)
        return D3DERR_INVALIDCALL;
    DWORD room = *size;
    *size = entry->size;
    if (!data)
        return D3D_OK;
    if (room < entry->size)
        return D3DERR_MOREDATA;
    if (entry->unknown)
        IUnknown_AddRef(entry->unknown);
    memcpy(data, entry->unknown ? (const void *)&entry->unknown : entry->bytes, entry->size);
    return D3D_OK;
}

HRESULT result_of(bool succeeded)
{
    if (succeeded)
        return D3D_OK;
    return pipe_last_error()->status == PIPE_ERROR_OUT_OF_MEMORY ? E_OUTOFMEMORY
                                                                 : D3DERR_INVALIDCALL;
}
