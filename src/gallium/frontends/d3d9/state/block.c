/*
 * A state block is a list of spans of `struct state`, each with its saved bytes, so applying it
 * costs only what it holds. Spans may overlap, and the later one wins. The three ready-made kinds
 * are recorded like any other, from the device's own values.
 */
#include <stdlib.h>

#include "frontends/d3d9/state/store.h"
#include "util/error.h"

struct span {
    enum span_kind kind;
    unsigned dirty;
    size_t offset, size; /* in the state */
    size_t saved;        /* where its bytes start */
};

struct saved_light {
    struct light light;
    bool has_values, has_enabled;
};

struct recording {
    ARRAY_OF(struct span) spans;
    ARRAY_OF(char) bytes; /* an object's pointer is a hold */
    ARRAY_OF(struct saved_light) lights;
};

struct block {
    struct object object;
    struct recording contents;
};

static bool is_object(const struct span *span)
{
    return span->kind == SPAN_OBJECT || span->kind == SPAN_DECLARATION;
}

static void *object_at(const void *bytes)
{
    void *object;
    memcpy(&object, bytes, sizeof object);
    return object;
}

static void save(struct recording *recording, const struct span *span, const void *value)
{
    char *saved = recording->bytes.items + span->saved;
    if (is_object(span))
        object_hold(saved, object_at(value));
    else
        memcpy(saved, value, span->size);
}

static struct span span_of(struct device *device, enum span_kind kind, const void *place,
                           size_t size, unsigned dirty)
{
    return (struct span){kind, dirty, (const char *)place - (const char *)&device->state, size, 0};
}

static bool append(struct recording *recording, struct span span, const void *value)
{
    span.saved = recording->bytes.count;
    if (!array_reserve(&recording->spans, 1) ||
        !array_extend(&recording->bytes, span.saved + span.size))
        return false;
    save(recording, &span, value);
    if (recording->spans.count && span.kind == SPAN_VALUES) {
        struct span *last = &recording->spans.items[recording->spans.count - 1];
        if (last->kind == span.kind && last->dirty == span.dirty &&
            last->offset + last->size == span.offset) {
            last->size += span.size;
            return true;
        }
    }
    return array_append(&recording->spans, span);
}

HRESULT record(struct device *device, enum span_kind kind, const void *place, const void *value,
               size_t size, unsigned dirty)
{
    struct recording *recording = device->recording;
    struct span span = span_of(device, kind, place, size, dirty);
    if (!size)
        return D3D_OK;
    /* What is set again takes its old place, unless a later span would undo that. */
    for (size_t index = recording->spans.count; index--;) {
        const struct span *old = &recording->spans.items[index];
        if (old->offset <= span.offset && span.offset + size <= old->offset + old->size) {
            span.saved = old->saved + (span.offset - old->offset);
            save(recording, &span, value);
            return D3D_OK;
        }
        if (old->offset < span.offset + size && span.offset < old->offset + old->size)
            break;
    }
    return result_of(append(recording, span, value));
}

HRESULT record_light(struct device *device, DWORD index, const D3DLIGHT9 *values,
                     const bool *enabled)
{
    struct recording *recording = device->recording;
    size_t place = 0;
    while (place < recording->lights.count && recording->lights.items[place].light.index != index)
        place++;
    if (!array_extend(&recording->lights, place + 1))
        return E_OUTOFMEMORY;
    struct saved_light *saved = &recording->lights.items[place];
    saved->light.index = index;
    if (values) {
        saved->light.values = *values;
        saved->has_values = true;
    }
    if (enabled) {
        saved->light.enabled = *enabled;
        saved->has_enabled = true;
    }
    return D3D_OK;
}

static void free_contents(struct recording *recording)
{
    for (size_t index = 0; index < recording->spans.count; index++) {
        if (is_object(&recording->spans.items[index]))
            object_hold(recording->bytes.items + recording->spans.items[index].saved, NULL);
    }
    array_free(&recording->spans);
    array_free(&recording->bytes);
    array_free(&recording->lights);
}

void recording_discard(struct device *device)
{
    if (device->recording)
        free_contents(device->recording);
    free(device->recording);
    device->recording = NULL;
}

static HRESULT WINAPI capture(struct block *block)
{
    ENTER(block->object.device);
    if (device->recording)
        return D3DERR_INVALIDCALL;
    struct recording *contents = &block->contents;
    for (size_t index = 0; index < contents->spans.count; index++) {
        const struct span *span = &contents->spans.items[index];
        if (span->kind != SPAN_FROZEN)
            save(contents, span, (const char *)&device->state + span->offset);
    }
    for (size_t index = 0; index < contents->lights.count; index++) {
        struct light *saved = &contents->lights.items[index].light;
        const struct light *light = light_find(device, saved->index);
        *saved = light ? *light : light_initial(saved->index);
    }
    return D3D_OK;
}

static HRESULT WINAPI apply(struct block *block)
{
    ENTER(block->object.device);
    if (device->recording)
        return D3DERR_INVALIDCALL;
    const struct recording *contents = &block->contents;
    for (size_t index = 0; index < contents->spans.count; index++) {
        const struct span *span = &contents->spans.items[index];
        const char *saved = contents->bytes.items + span->saved;
        char *place = (char *)&device->state + span->offset;
        if (!is_object(span))
            change_values(device, place, saved, span->size, span->dirty);
        else if (span->kind != SPAN_DECLARATION || object_at(saved))
            change_object(device, place, object_at(saved), span->dirty);
    }
    HRESULT result = D3D_OK;
    for (size_t index = 0; index < contents->lights.count && SUCCEEDED(result); index++) {
        const struct saved_light *saved = &contents->lights.items[index];
        const struct light *light = &saved->light;
        result = light_change(device, light->index, saved->has_values ? &light->values : NULL,
                              saved->has_enabled ? &light->enabled : NULL);
    }
    return result;
}

static void destroy(struct object *object)
{
    free_contents(&((struct block *)object)->contents);
}

static const IDirect3DStateBlock9Vtbl table = {
    UNKNOWN_METHODS,
    .Capture = METHOD(capture),
    .Apply = METHOD(apply),
};
static const struct object_type block_type = {&table, {&IID_IDirect3DStateBlock9}, destroy};

HRESULT WINAPI device_BeginStateBlock(IDirect3DDevice9Ex *iface)
{
    ENTER(iface);
    if (device->recording)
        return D3DERR_INVALIDCALL;
    device->recording = allocate(1, sizeof *device->recording);
    return result_of(device->recording);
}

HRESULT WINAPI device_EndStateBlock(IDirect3DDevice9Ex *iface, IDirect3DStateBlock9 **result)
{
    ENTER(iface);
    if (!device->recording || !result)
        return D3DERR_INVALIDCALL;
    struct block *block = object_create(device, &block_type, sizeof *block);
    *result = (IDirect3DStateBlock9 *)block;
    if (!block)
        return E_OUTOFMEMORY; /* the recording goes on, for another try */
    block->contents = *device->recording;
    *device->recording = (struct recording){0};
    recording_discard(device);
    return D3D_OK;
}

/* Gathers the device's values into its recording. */
struct gathering {
    struct device *device;
    unsigned kind; /* of block */
    bool has_failed;
};

static void take(struct gathering *gathering, enum span_kind kind, const void *place, size_t size,
                 unsigned dirty)
{
    struct device *device = gathering->device;
    if (!append(device->recording, span_of(device, kind, place, size, dirty), place))
        gathering->has_failed = true;
}

#define TAKE(kind, member, dirty)                                                                  \
    take(gathering, kind, &(member), sizeof(__typeof__(member)), dirty)

static void take_numbered(struct gathering *gathering, const DWORD *values,
                          const struct state_description *descriptions, size_t count,
                          unsigned dirty)
{
    for (size_t index = 0; index < count; index++) {
        if (descriptions[index].blocks & gathering->kind)
            TAKE(SPAN_VALUES, values[index], dirty);
    }
}

static void take_constants(struct gathering *gathering, const struct constants *constants,
                           size_t floats, unsigned dirty)
{
    take(gathering, SPAN_VALUES, constants->floats, floats * sizeof *constants->floats, dirty);
    TAKE(SPAN_VALUES, constants->integers, dirty);
    TAKE(SPAN_VALUES, constants->booleans, dirty);
}

static void take_vertex_state(struct gathering *gathering, const struct state *state)
{
    struct device *device = gathering->device;
    TAKE(SPAN_OBJECT, state->vertex_shader, DIRTY_SHADERS);
    take_constants(gathering, &state->vertex_constants, vertex_float_count(device),
                   DIRTY_VERTEX_CONSTANTS);
    TAKE(SPAN_DECLARATION, state->declaration, DIRTY_DECLARATION);
    TAKE(SPAN_VALUES, state->patch_segments, 0);
    for (unsigned index = 0; index < MAX_STREAMS; index++)
        TAKE(SPAN_VALUES, state->streams[index].frequency, DIRTY_DECLARATION);
    for (size_t index = 0; index < state->lights.count; index++) {
        struct saved_light saved = {state->lights.items[index], true, true};
        gathering->has_failed |= !array_append(&device->recording->lights, saved);
    }
}

static void take_the_rest(struct gathering *gathering, const struct state *state)
{
    for (unsigned index = 0; index < SAMPLER_COUNT; index++)
        TAKE(SPAN_OBJECT, state->textures[index], DIRTY_SAMPLERS);
    for (unsigned index = 0; index < MAX_STREAMS; index++) {
        TAKE(SPAN_OBJECT, state->streams[index].buffer, 0);
        TAKE(SPAN_FROZEN, state->streams[index].offset, 0);
        TAKE(SPAN_VALUES, state->streams[index].stride, 0);
    }
    for (unsigned index = 0; index < TRANSFORM_COUNT; index++) {
        if (index <= D3DTS_TEXTURE7 || index >= D3DTS_WORLD)
            TAKE(SPAN_VALUES, state->transforms[index], DIRTY_TRANSFORMS);
    }
    TAKE(SPAN_OBJECT, state->indices, 0);
    TAKE(SPAN_VALUES, state->viewport, DIRTY_VIEWPORT);
    TAKE(SPAN_VALUES, state->scissor, DIRTY_VIEWPORT);
    TAKE(SPAN_VALUES, state->material, DIRTY_LIGHTS);
    TAKE(SPAN_VALUES, state->clip_planes, DIRTY_TRANSFORMS);
    TAKE(SPAN_VALUES, state->palette, 0);
}

static void take_all_of_kind(struct gathering *gathering, const struct state *state)
{
    take_numbered(gathering, state->render, render_descriptions, RENDER_STATE_COUNT,
                  DIRTY_RENDER_STATES);
    for (unsigned index = 0; index < SAMPLER_COUNT; index++)
        take_numbered(gathering, state->samplers[index], sampler_descriptions, SAMPLER_STATE_COUNT,
                      DIRTY_SAMPLERS);
    for (unsigned index = 0; index < MAX_STAGES; index++)
        take_numbered(gathering, state->stages[index], stage_descriptions, STAGE_STATE_COUNT,
                      DIRTY_STAGES);
    if (gathering->kind != IN_VERTEX_BLOCK) {
        TAKE(SPAN_OBJECT, state->pixel_shader, DIRTY_SHADERS);
        take_constants(gathering, &state->pixel_constants, PIXEL_FLOAT_CONSTANTS,
                       DIRTY_PIXEL_CONSTANTS);
    }
    if (gathering->kind != IN_PIXEL_BLOCK)
        take_vertex_state(gathering, state);
    if (gathering->kind == IN_FULL_BLOCK)
        take_the_rest(gathering, state);
}

HRESULT WINAPI device_CreateStateBlock(IDirect3DDevice9Ex *iface, D3DSTATEBLOCKTYPE type,
                                       IDirect3DStateBlock9 **result)
{
    static const unsigned kinds[] = {
        [D3DSBT_ALL] = IN_FULL_BLOCK,
        [D3DSBT_PIXELSTATE] = IN_PIXEL_BLOCK,
        [D3DSBT_VERTEXSTATE] = IN_VERTEX_BLOCK,
    };
    ENTER(iface);
    if (!result || (DWORD)type >= COUNT_OF(kinds) || !kinds[type])
        return D3DERR_INVALIDCALL;
    *result = NULL;
    HRESULT outcome = device_BeginStateBlock(iface);
    if (FAILED(outcome))
        return outcome;
    struct gathering gathering = {device, kinds[type], false};
    take_all_of_kind(&gathering, &device->state);
    outcome = gathering.has_failed ? E_OUTOFMEMORY : device_EndStateBlock(iface, result);
    recording_discard(device);
    return outcome;
}
