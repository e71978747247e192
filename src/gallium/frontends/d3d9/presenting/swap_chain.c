/* A swap chain's buffers, and presenting them. */
#include "frontends/d3d9/presenting/presenting.h"

static void free_buffers(struct chain_buffers *buffers)
{
    for (UINT index = 0; index < buffers->count; index++) {
        if (buffers->surfaces[index])
            buffers->surfaces[index]->swap_chain = NULL;
        object_hold(&buffers->surfaces[index], NULL);
    }
    object_hold(&buffers->depth_stencil, NULL);
    picture_destroy(&buffers->picture);
}

static void destroy(struct object *object)
{
    struct swap_chain *chain = (struct swap_chain *)object;
    free_buffers(&chain->buffers);
    object->device->reset_blockers -= chain->is_additional;
}

struct swap_chain *swap_chain_create(struct device *device)
{
    static const struct object_type types[] = {
        {&swap_chain_table, {&IID_IDirect3DSwapChain9}, destroy},
        {&swap_chain_table, {&IID_IDirect3DSwapChain9, &IID_IDirect3DSwapChain9Ex}, destroy},
    };
    return object_create(device, &types[device->is_extended], sizeof(struct swap_chain));
}

static void fill_in_defaults(const struct device *device, D3DPRESENT_PARAMETERS *parameters)
{
    if (!parameters->hDeviceWindow)
        parameters->hDeviceWindow = device->creation.hFocusWindow;
    if (!parameters->BackBufferCount)
        parameters->BackBufferCount = 1;
    if (!parameters->Windowed)
        return;
    RECT client;
    if (GetClientRect(parameters->hDeviceWindow, &client)) {
        if (!parameters->BackBufferWidth)
            parameters->BackBufferWidth = (UINT)MAX(client.right, 1);
        if (!parameters->BackBufferHeight)
            parameters->BackBufferHeight = (UINT)MAX(client.bottom, 1);
    }
    if (!parameters->BackBufferFormat)
        parameters->BackBufferFormat = display_current_mode().Format;
}

static bool has_valid_samples(const D3DPRESENT_PARAMETERS *parameters)
{
    DWORD qualities;
    return !parameters->MultiSampleType ||
           (parameters->SwapEffect == D3DSWAPEFFECT_DISCARD &&
            SUCCEEDED(adapter_CheckDeviceMultiSampleType(
                NULL, 0, D3DDEVTYPE_HAL, parameters->BackBufferFormat, TRUE,
                parameters->MultiSampleType, &qualities)) &&
            parameters->MultiSampleQuality < qualities);
}

/* Creating the surfaces checks the rest. */
static bool are_valid(const struct device *device, const D3DPRESENT_PARAMETERS *parameters)
{
    D3DSWAPEFFECT effect = parameters->SwapEffect;
    UINT interval = parameters->PresentationInterval;
    UINT most_buffers = effect == D3DSWAPEFFECT_COPY ? 1
                        : device->is_extended        ? D3DPRESENT_BACK_BUFFERS_MAX_EX
                                                     : D3DPRESENT_BACK_BUFFERS_MAX;
    bool is_known_interval = interval == D3DPRESENT_INTERVAL_IMMEDIATE ||
                             (interval <= D3DPRESENT_INTERVAL_FOUR && !(interval & (interval - 1)));
    return effect && effect <= (device->is_extended ? D3DSWAPEFFECT_FLIPEX : D3DSWAPEFFECT_COPY) &&
           is_known_interval && parameters->BackBufferCount <= most_buffers &&
           parameters->BackBufferWidth && parameters->BackBufferHeight &&
           back_buffer_display_format(parameters->BackBufferFormat) &&
           has_valid_samples(parameters) &&
           (parameters->Windowed ||
            display_can_show(parameters->BackBufferWidth, parameters->BackBufferHeight));
}

static HRESULT create_surface(struct swap_chain *chain, const D3DPRESENT_PARAMETERS *parameters,
                              DWORD usage, struct surface **slot)
{
    bool is_color = usage == D3DUSAGE_RENDERTARGET;
    D3DSURFACE_DESC description = {
        .Format = is_color ? parameters->BackBufferFormat : parameters->AutoDepthStencilFormat,
        .Type = D3DRTYPE_SURFACE,
        .Usage = usage,
        .Pool = D3DPOOL_DEFAULT,
        .MultiSampleType = parameters->MultiSampleType,
        .MultiSampleQuality = parameters->MultiSampleQuality,
        .Width = parameters->BackBufferWidth,
        .Height = parameters->BackBufferHeight,
    };
    bool is_lockable = is_color && parameters->Flags & D3DPRESENTFLAG_LOCKABLE_BACKBUFFER;
    struct surface *surface;
    HRESULT result =
        surface_create_implicit(chain->object.device, &description, is_lockable, &surface);
    if (FAILED(result))
        return result;
    surface->swap_chain = is_color ? &chain->object : NULL;
    object_hold(slot, surface);
    object_release(surface);
    return D3D_OK;
}

static HRESULT create_buffers(struct swap_chain *chain, const D3DPRESENT_PARAMETERS *parameters,
                              struct chain_buffers *buffers)
{
    bool flips = parameters->SwapEffect == D3DSWAPEFFECT_FLIP ||
                 parameters->SwapEffect == D3DSWAPEFFECT_FLIPEX;
    buffers->count = parameters->BackBufferCount + flips;
    HRESULT result = D3D_OK;
    for (UINT index = 0; index < buffers->count && SUCCEEDED(result); index++)
        result =
            create_surface(chain, parameters, D3DUSAGE_RENDERTARGET, &buffers->surfaces[index]);
    if (SUCCEEDED(result) && parameters->EnableAutoDepthStencil && !chain->is_additional)
        result = create_surface(chain, parameters, D3DUSAGE_DEPTHSTENCIL, &buffers->depth_stencil);
    if (SUCCEEDED(result) && !picture_create(&buffers->picture, parameters->BackBufferWidth,
                                             parameters->BackBufferHeight))
        return E_OUTOFMEMORY;
    return result;
}

HRESULT swap_chain_configure(struct swap_chain *chain, D3DPRESENT_PARAMETERS *parameters)
{
    D3DPRESENT_PARAMETERS complete = *parameters;
    fill_in_defaults(chain->object.device, &complete);
    if (!are_valid(chain->object.device, &complete))
        return D3DERR_INVALIDCALL;
    struct chain_buffers buffers = {0};
    HRESULT result = create_buffers(chain, &complete, &buffers);
    free_buffers(FAILED(result) ? &buffers : &chain->buffers);
    if (FAILED(result))
        return result;
    chain->buffers = buffers;
    chain->parameters = complete;
    complete.hDeviceWindow = parameters->hDeviceWindow;
    *parameters = complete;
    return D3D_OK;
}

bool swap_chain_is_in_use(const struct swap_chain *chain)
{
    const struct chain_buffers *buffers = &chain->buffers;
    for (UINT index = 0; index < buffers->count; index++) {
        if (buffers->surfaces[index]->resource.object.references)
            return true;
    }
    return buffers->depth_stencil && buffers->depth_stencil->resource.object.references;
}

/* The surfaces stay where they are, and their contents move up. */
static void rotate(struct device *device, const struct chain_buffers *buffers)
{
    for (UINT index = 1; index < buffers->count; index++) {
        struct resource *ahead = &buffers->surfaces[index - 1]->resource;
        struct resource *behind = &buffers->surfaces[index]->resource;
        struct pipe_resource *shown = ahead->pipe;
        ahead->pipe = behind->pipe;
        behind->pipe = shown;
        device->dirty |= DIRTY_TARGETS;
    }
}

HRESULT WINAPI swap_chain_present(struct swap_chain *chain, const RECT *source,
                                  const RECT *destination, HWND window, const RGNDATA *changed,
                                  DWORD flags)
{
    (void)changed, (void)flags;
    ENTER(chain->object.device);
    const struct presenting *presenting = device->presenting;
    struct picture *picture = &chain->buffers.picture;
    if (presenting->status != DEVICE_WORKS)
        return device->is_extended ? S_PRESENT_OCCLUDED : D3DERR_DEVICELOST;
    if (!picture_take(picture, chain->buffers.surfaces[0]))
        return result_of(false);
    if (presenting->has_gamma && !chain->parameters.Windowed)
        picture_apply_gamma(picture, &presenting->gamma);
    if (!window || !chain->parameters.Windowed)
        window = chain->parameters.hDeviceWindow;
    picture_show(picture, window, source, destination);
    rotate(device, &chain->buffers);
    chain->present_count++;
    return D3D_OK;
}
