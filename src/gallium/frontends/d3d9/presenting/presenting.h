/* The adapter, the life of a device, and the way from a back buffer to a window. */
#pragma once

#include "frontends/d3d9/device.h"

/* library.c */

/* The process's, made at the first call. NULL with the error set. */
struct pipe_screen *library_screen(void);

/* adapter.c, with the methods of checks.c and capabilities.c */

struct adapter {
    IDirect3D9Ex iface;
    LONG references;
    bool is_extended;
};

IDirect3D9Ex *adapter_create(bool is_extended);
/* Whether there is such an adapter, with that type of device. */
HRESULT adapter_check(UINT adapter, D3DDEVTYPE type);

#define ADAPTER_METHOD(name) __typeof__(*((IDirect3D9ExVtbl *)0)->name) adapter_##name
ADAPTER_METHOD(CheckDeviceType);
ADAPTER_METHOD(CheckDeviceFormat);
ADAPTER_METHOD(CheckDeviceMultiSampleType);
ADAPTER_METHOD(CheckDepthStencilMatch);
ADAPTER_METHOD(CheckDeviceFormatConversion);
ADAPTER_METHOD(GetDeviceCaps);
ADAPTER_METHOD(CreateDeviceEx);

/* The format of the display mode that shows such a back buffer; UNKNOWN if it cannot be one. */
D3DFORMAT back_buffer_display_format(D3DFORMAT format);

/* display.c */

D3DDISPLAYMODEEX display_current_mode(void);
UINT display_count_modes(D3DFORMAT format);
bool display_find_mode(D3DFORMAT format, UINT index, D3DDISPLAYMODEEX *mode);
/* Whether a full-screen device may have that size. */
bool display_can_show(UINT width, UINT height);
void display_set_mode(const D3DPRESENT_PARAMETERS *parameters);
void display_restore_mode(void);
/* For the methods that return a mode. `rotation` may be NULL, and so may the Ex `result`. */
HRESULT display_give_mode(D3DDISPLAYMODEEX mode, D3DDISPLAYMODE *result);
HRESULT display_give_mode_ex(D3DDISPLAYMODEEX mode, D3DDISPLAYMODEEX *result,
                             D3DDISPLAYROTATION *rotation);
/* No beam can be watched, so this one follows the clock. */
D3DRASTER_STATUS display_raster_status(void);

/* picture.c */

/* The frame that was last presented, as rows that GDI can draw. */
struct picture {
    LONG width, height;
    HDC context;
    HBITMAP bitmap;
    uint32_t *pixels;
    struct pipe_resource *converted; /* other formats and several samples pass through it */
    RECT source, place;              /* what was shown, and where on the desktop */
};

bool picture_create(struct picture *picture, UINT width, UINT height);
void picture_destroy(struct picture *picture);
bool picture_take(struct picture *picture, struct surface *surface);
void picture_apply_gamma(struct picture *picture, const D3DGAMMARAMP *ramp);
/* A NULL rectangle is the whole. */
void picture_show(struct picture *picture, HWND window, const RECT *source,
                  const RECT *destination);
HRESULT picture_copy(const struct picture *picture, bool is_windowed, IDirect3DSurface9 *surface);

/* swap_chain.c */

struct swap_chain {
    struct object object;
    D3DPRESENT_PARAMETERS parameters; /* with no default left open */
    bool is_additional;
    UINT present_count;
    struct chain_buffers {
        /* Holds. A flipping chain has one more than the program sees: the front buffer. */
        struct surface *surfaces[D3DPRESENT_BACK_BUFFERS_MAX_EX + 1];
        UINT count;
        struct surface *depth_stencil;
        struct picture picture;
    } buffers;
};

/* It has one reference, and no buffers. */
struct swap_chain *swap_chain_create(struct device *device);
/* Gives it new buffers, and fills in the defaults of `parameters`. Changes nothing on failure. */
HRESULT swap_chain_configure(struct swap_chain *chain, D3DPRESENT_PARAMETERS *parameters);
/* Whether the program has a reference to one of its buffers. */
bool swap_chain_is_in_use(const struct swap_chain *chain);
HRESULT WINAPI swap_chain_present(struct swap_chain *chain, const RECT *source,
                                  const RECT *destination, HWND window, const RGNDATA *changed,
                                  DWORD flags);

/* swap_chain_methods.c */

extern const IDirect3DSwapChain9ExVtbl swap_chain_table;

/* The device's own */

enum device_status {
    DEVICE_WORKS,
    DEVICE_IN_BACKGROUND, /* it is full screen, and another program has the focus */
    DEVICE_NEEDS_RESET,
};

struct presenting {
    IDirect3D9Ex *adapter;
    struct swap_chain *chain; /* a hold */
    _Atomic enum device_status status;
    struct full_screen {
        HWND window, focus_window; /* NULL while it is windowed */
        LONG style, extended_style;
        RECT place;
        bool is_busy; /* the messages that come now are of our own making */
    } full_screen;
    D3DGAMMARAMP gamma;
    bool has_gamma;
    HCURSOR cursor;
    bool shows_cursor;
    INT priority;
    UINT frame_latency;
};

/* full_screen.c */

/* Makes the display and the windows fit the swap chain's parameters. */
void full_screen_update(struct device *device);
void full_screen_leave(struct device *device);

/* cursor.c */

void cursor_destroy(struct device *device);
