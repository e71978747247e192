/* Queries: events, occlusion and timestamps. */
#include "frontends/d3d9/state/store.h"

enum {
    NANOSECONDS_PER_SECOND = 1000000000,
    /* A program that asks more often is spinning, on a core that the work needs: it waits a bit. */
    PATIENT_POLLS = 16,
    POLL_NANOSECONDS = 1000000,
};

struct query {
    struct object object;
    D3DQUERYTYPE type;
    enum {
        QUERY_UNUSED,
        QUERY_BUILDING,
        QUERY_ISSUED
    } phase;
    struct pipe_query *pipe; /* for occlusion and a timestamp */
    uint64_t fence;
    unsigned polls;
};

/* 0 for a type that there is not. */
static DWORD size_of(D3DQUERYTYPE type)
{
    switch (type) {
    case D3DQUERYTYPE_EVENT:
    case D3DQUERYTYPE_OCCLUSION:
    case D3DQUERYTYPE_TIMESTAMPDISJOINT:
        return sizeof(DWORD);
    case D3DQUERYTYPE_TIMESTAMP:
    case D3DQUERYTYPE_TIMESTAMPFREQ:
        return sizeof(UINT64);
    default:
        return 0;
    }
}

static D3DQUERYTYPE WINAPI get_type(const struct query *query)
{
    return query->type;
}

static DWORD WINAPI get_data_size(const struct query *query)
{
    return size_of(query->type);
}

static HRESULT WINAPI issue(struct query *query, DWORD flags)
{
    ENTER(query->object.device);
    bool counts = query->type == D3DQUERYTYPE_OCCLUSION;
    bool has_range = counts || query->type == D3DQUERYTYPE_TIMESTAMPDISJOINT;
    /* An end alone is that of an empty range. */
    if (has_range &&
        (flags & D3DISSUE_BEGIN || (flags & D3DISSUE_END && query->phase != QUERY_BUILDING))) {
        if (counts && !pipe_begin_query(device->pipe, query->pipe))
            return result_of(false);
        query->phase = QUERY_BUILDING;
    }
    if (flags & D3DISSUE_END) {
        if (query->pipe && !pipe_end_query(device->pipe, query->pipe))
            return result_of(false);
        if (query->pipe || query->type == D3DQUERYTYPE_EVENT)
            query->fence = pipe_flush(device->pipe);
        query->phase = QUERY_ISSUED;
        query->polls = 0;
    }
    return D3D_OK;
}

static bool is_ready(struct query *query)
{
    const struct device *device = query->object.device;
    if (query->polls == PATIENT_POLLS)
        return pipe_fence_wait(device->screen, query->fence, POLL_NANOSECONDS);
    query->polls++;
    if (query->pipe && query->phase == QUERY_ISSUED)
        return pipe_query_is_ready(device->pipe, query->pipe);
    return pipe_fence_wait(device->screen, query->fence, 0);
}

/* False if work that it may have counted has failed. */
static bool find_value(const struct query *query, uint64_t *value)
{
    if (query->type == D3DQUERYTYPE_EVENT)
        *value = TRUE;
    else if (query->phase == QUERY_UNUSED)
        *value = 0xdddddddddddddddd; /* as Windows has it */
    else if (query->type == D3DQUERYTYPE_TIMESTAMPFREQ)
        *value = NANOSECONDS_PER_SECOND;
    else if (query->type == D3DQUERYTYPE_TIMESTAMPDISJOINT)
        *value = FALSE;
    else
        return pipe_get_query_result(query->object.device->pipe, query->pipe, value);
    return true;
}

static HRESULT WINAPI get_data(struct query *query, void *data, DWORD size, DWORD flags)
{
    (void)flags; /* Issue() has flushed */
    ENTER(query->object.device);
    if (!data && size)
        return D3DERR_INVALIDCALL;
    if (query->phase == QUERY_BUILDING || !is_ready(query))
        return S_FALSE;
    uint64_t value;
    if (!find_value(query, &value))
        return result_of(false);
    DWORD available = size_of(query->type);
    /* A count comes in 64 bits where there is room. */
    if (query->type == D3DQUERYTYPE_OCCLUSION && size >= sizeof value)
        available = sizeof value;
    else if (query->type == D3DQUERYTYPE_OCCLUSION && query->phase == QUERY_ISSUED)
        value = MIN(value, UINT32_MAX);
    if (size)
        memcpy(data, &value, MIN(size, available));
    return S_OK;
}

static void destroy(struct object *object)
{
    pipe_delete_query(object->device->pipe, ((struct query *)object)->pipe);
}

static const IDirect3DQuery9Vtbl table = {
    UNKNOWN_METHODS,        .GetType = METHOD(get_type), .GetDataSize = METHOD(get_data_size),
    .Issue = METHOD(issue), .GetData = METHOD(get_data),
};
static const struct object_type query_type = {&table, {&IID_IDirect3DQuery9}, destroy};

HRESULT WINAPI device_CreateQuery(IDirect3DDevice9Ex *iface, D3DQUERYTYPE type,
                                  IDirect3DQuery9 **result)
{
    ENTER(iface);
    if (!size_of(type))
        return D3DERR_NOTAVAILABLE;
    if (!result)
        return D3D_OK; /* it only asks for support */
    *result = NULL;
    struct query *query = object_create(device, &query_type, sizeof *query);
    if (!query)
        return E_OUTOFMEMORY;
    query->type = type;
    if (type == D3DQUERYTYPE_OCCLUSION || type == D3DQUERYTYPE_TIMESTAMP) {
        query->pipe = pipe_create_query(
            device->pipe,
            type == D3DQUERYTYPE_OCCLUSION ? PIPE_QUERY_SAMPLES_PASSED : PIPE_QUERY_TIMESTAMP, 0);
        if (!query->pipe) {
            object_release(query);
            return E_OUTOFMEMORY;
        }
    }
    *result = (IDirect3DQuery9 *)query;
    return D3D_OK;
}
