/*
 * What the files of resources share. In D3DPOOL_DEFAULT the pipe's resource has the contents, and a
 * lock works on a copy. In the other pools plain memory has them, and the pipe gets a copy when a
 * draw needs one.
 */
#pragma once

#include "frontends/d3d9/device.h"

enum {
    USAGE_ATTACHMENT = D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL,
};

/* formats.c */

struct block {
    UINT width, height, bytes;
};

/* A pixel, or the smallest group of them that is stored together. */
struct block surface_format_block(const struct surface_format *format);
/* Whether they are the same, or differ only in having alpha. */
bool surface_formats_match(const struct surface_format *a, const struct surface_format *b);

/* conversions.c */

bool surface_upload_converted(const struct surface *surface, D3DBOX box);
void yuv_encode(D3DFORMAT name, D3DCOLOR color, uint8_t pair[4]);

/* resource.c */

/* All that a Create method is told. In a buffer, the width is its size. */
struct request {
    D3DRESOURCETYPE type;
    UINT width, height, depth, levels;
    DWORD usage;
    D3DFORMAT format;
    D3DPOOL pool;
    HANDLE *shared;
};

HRESULT request_check_pool(const struct device *device, const struct request *request);
/* For a texture or a surface; it checks the pool too. */
HRESULT request_check_image(const struct device *device, const struct request *request);
void resource_describe(struct resource *resource, const struct request *request);
bool resource_allocate_memory(struct resource *resource, uint64_t size);
/* Hands a new resource to the program, or releases it and returns why it could not be made. */
HRESULT resource_finish(struct resource *resource, bool succeeded, uint64_t size, void *result);
void resource_destroy(struct object *object);

DWORD WINAPI resource_set_priority(struct resource *resource, DWORD priority);
DWORD WINAPI resource_get_priority(struct resource *resource);
D3DRESOURCETYPE WINAPI resource_get_type(struct resource *resource);

#define PRIVATE_DATA_METHODS                                                                       \
    .SetPrivateData = METHOD(object_set_private_data),                                             \
    .GetPrivateData = METHOD(object_get_private_data),                                             \
    .FreePrivateData = METHOD(object_free_private_data)

#define RESOURCE_METHODS(preload)                                                                  \
    UNKNOWN_METHODS, PRIVATE_DATA_METHODS, .SetPriority = METHOD(resource_set_priority),           \
                                           .GetPriority = METHOD(resource_get_priority),           \
                                           .PreLoad = METHOD(preload),                             \
                                           .GetType = METHOD(resource_get_type)

/* pixels.c. A box is empty if its Right is 0. */

D3DBOX surface_whole(const struct surface *surface);
/* The whole surface for NULL. Negative places become ones that no surface contains. */
D3DBOX surface_box(const struct surface *surface, const RECT *area);
/* Whether the box is inside, and not empty. */
bool surface_contains(const struct surface *surface, D3DBOX box);
bool surface_has_whole_blocks(const struct surface *surface, D3DBOX box);
/* Grown to whole blocks, and cut to the surface. */
D3DBOX surface_fit(const struct surface *surface, D3DBOX box);
struct pipe_region surface_region(const struct surface *surface, D3DBOX box);

/* Sets the pitches, and returns the size. Its memory needs one row more. */
uint64_t surface_lay_out(struct surface *surface, unsigned row_alignment);
uint8_t *surface_address(const struct surface *surface, D3DBOX box);
/* Gives it memory, with the newest pixels in the box unless `discards`. */
bool surface_download(struct surface *surface, D3DBOX box, bool discards);
/* From its memory to the pipe, at once. */
bool surface_upload(struct surface *surface, D3DBOX box);
/* Says that its memory has changed in the box, which must hold whole blocks. */
bool surface_note_memory(struct surface *surface, D3DBOX box);
/* Says that the pipe's pixels have changed. */
void surface_note_pipe(struct surface *surface);
/* From the memory of a surface with a matching format. Only the corner of `from` counts. */
bool surface_receive(struct surface *surface, D3DBOX to, const struct surface *source, D3DBOX from);

/* locks.c and device_context.c */

static inline struct resource *surface_owner(struct surface *surface)
{
    return surface->texture ? &surface->texture->resource : &surface->resource;
}

HRESULT WINAPI surface_lock(struct surface *surface, D3DLOCKED_RECT *result, const RECT *area,
                            DWORD flags);
HRESULT WINAPI surface_unlock(struct surface *surface);
HRESULT WINAPI volume_lock(struct surface *volume, D3DLOCKED_BOX *result, const D3DBOX *box,
                           DWORD flags);
HRESULT WINAPI surface_get_device_context(struct surface *surface, HDC *result);
HRESULT WINAPI surface_release_device_context(struct surface *surface, HDC context);
void surface_drop_device_context(struct surface *surface);

/* surface.c */

/* A surface or a volume, with no memory yet. */
struct surface *surface_create_part(struct texture *texture, const struct request *request,
                                    UINT face, UINT level);
HRESULT WINAPI surface_describe(struct surface *surface, D3DSURFACE_DESC *description);
HRESULT WINAPI volume_describe(struct surface *volume, D3DVOLUME_DESC *description);

/* texture.c and texture_methods.c */

extern const struct object_type flat_texture_type, cube_texture_type, volume_texture_type;

/* NULL if there is none. */
static inline struct surface *texture_part(const struct texture *texture, UINT face, UINT level)
{
    return face < texture->faces && level < texture->visible_levels
               ? texture->parts[face * texture->visible_levels + level]
               : NULL;
}

void texture_destroy(struct object *object);
/* Records a change to a part's memory. One in the top level counts for all levels. */
void texture_add_dirty(struct surface *part, D3DBOX box);
