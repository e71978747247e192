/*
 * A full-screen device sets the display mode, covers the monitor with its window, and watches the
 * focus window's messages, to give the display back while another program is in front.
 */
#include "frontends/d3d9/presenting/presenting.h"

/* Properties of the focus window. The procedure stays if another has since been put over ours. */
static const char device_property[] = "jitpipe device", procedure_property[] = "jitpipe procedure";

enum {
    FRAME_STYLES = WS_CAPTION | WS_THICKFRAME,
    FRAME_EXTENDED_STYLES = WS_EX_WINDOWEDGE | WS_EX_CLIENTEDGE | WS_EX_DLGMODALFRAME,
};

static bool may_change_windows(const struct device *device)
{
    return !(device->creation.BehaviorFlags & D3DCREATE_NOWINDOWCHANGES);
}

static void cover_monitor(HWND window, HWND after, UINT flags)
{
    D3DDISPLAYMODEEX mode = display_current_mode();
    SetWindowPos(window, after, 0, 0, (int)mode.Width, (int)mode.Height, flags | SWP_NOACTIVATE);
}

static void go_to_background(struct device *device)
{
    struct presenting *presenting = device->presenting;
    presenting->status = DEVICE_NEEDS_RESET;
    display_restore_mode();
    if (may_change_windows(device) && IsWindowVisible(presenting->full_screen.window))
        ShowWindow(presenting->full_screen.window, SW_MINIMIZE);
    presenting->status = DEVICE_IN_BACKGROUND;
}

static void come_to_front(struct device *device)
{
    struct presenting *presenting = device->presenting;
    if (device->is_extended)
        display_set_mode(&presenting->chain->parameters);
    if (may_change_windows(device))
        cover_monitor(presenting->full_screen.window, NULL, SWP_NOZORDER);
    presenting->status = device->is_extended ? DEVICE_WORKS : DEVICE_NEEDS_RESET;
}

/* This takes no lock: the thread that has it may be waiting for the window to answer. */
static void follow_focus(struct device *device, bool has_focus)
{
    struct presenting *presenting = device->presenting;
    if (has_focus != (presenting->status == DEVICE_IN_BACKGROUND))
        return;
    presenting->full_screen.is_busy = true;
    if (has_focus)
        come_to_front(device);
    else
        go_to_background(device);
    presenting->full_screen.is_busy = false;
}

static LRESULT CALLBACK watch_window(HWND window, UINT message, WPARAM first, LPARAM second)
{
    bool is_wide = IsWindowUnicode(window);
    WNDPROC procedure = (WNDPROC)GetPropA(window, procedure_property);
    WNDPROC fallback = is_wide ? DefWindowProcW : DefWindowProcA;
    struct device *device = GetPropA(window, device_property);
    if (!procedure ||
        (device && device->presenting->full_screen.is_busy && message != WM_DISPLAYCHANGE))
        return fallback(window, message, first, second);
    if (device && message == WM_ACTIVATEAPP)
        follow_focus(device, first);
    /* The program cannot keep its window from coming back. */
    if (device && message == WM_SYSCOMMAND && first == SC_RESTORE)
        fallback(window, message, first, second);
    return (is_wide ? CallWindowProcW : CallWindowProcA)(procedure, window, message, first, second);
}

static WNDPROC get_procedure(HWND window)
{
    return (WNDPROC)(IsWindowUnicode(window) ? GetWindowLongPtrW : GetWindowLongPtrA)(window,
                                                                                      GWLP_WNDPROC);
}

static void set_procedure(HWND window, WNDPROC procedure)
{
    (IsWindowUnicode(window) ? SetWindowLongPtrW : SetWindowLongPtrA)(window, GWLP_WNDPROC,
                                                                      (LONG_PTR)procedure);
}

static void start_watching(struct device *device, HWND window)
{
    if (!GetPropA(window, procedure_property) &&
        SetPropA(window, procedure_property, (HANDLE)get_procedure(window)))
        set_procedure(window, watch_window);
    SetPropA(window, device_property, device);
}

static void stop_watching(const struct device *device, HWND window)
{
    if (GetPropA(window, device_property) != device)
        return;
    RemovePropA(window, device_property);
    if (get_procedure(window) == watch_window)
        set_procedure(window, (WNDPROC)RemovePropA(window, procedure_property));
}

/* Windows paints over the frame. Here it has to go, or the window manager would keep it. */
static void take_window(struct full_screen *state, HWND window)
{
    state->style = GetWindowLongW(window, GWL_STYLE);
    state->extended_style = GetWindowLongW(window, GWL_EXSTYLE);
    GetWindowRect(window, &state->place);
    SetWindowLongW(window, GWL_STYLE, (state->style & ~FRAME_STYLES) | (LONG)WS_POPUP);
    SetWindowLongW(window, GWL_EXSTYLE, state->extended_style & ~FRAME_EXTENDED_STYLES);
}

static void restore_bits(HWND window, int which, LONG old, LONG bits)
{
    SetWindowLongW(window, which, (GetWindowLongW(window, which) & ~bits) | (old & bits));
}

static void give_window_back(const struct device *device)
{
    const struct full_screen *state = &device->presenting->full_screen;
    if (!state->window || !may_change_windows(device))
        return;
    /* Programs often choose their windowed style first. */
    if ((GetWindowLongW(state->window, GWL_STYLE) & (FRAME_STYLES | WS_POPUP)) == WS_POPUP) {
        restore_bits(state->window, GWL_STYLE, state->style, FRAME_STYLES | (LONG)WS_POPUP);
        restore_bits(state->window, GWL_EXSTYLE, state->extended_style, FRAME_EXTENDED_STYLES);
    }
    const RECT *place = &state->place;
    SetWindowPos(state->window, NULL, place->left, place->top, place->right - place->left,
                 place->bottom - place->top,
                 SWP_FRAMECHANGED | SWP_NOZORDER | SWP_NOACTIVATE |
                     (device->is_extended ? 0 : SWP_NOMOVE | SWP_NOSIZE));
}

void full_screen_leave(struct device *device)
{
    struct full_screen *state = &device->presenting->full_screen;
    if (!state->window)
        return;
    state->is_busy = true;
    display_restore_mode();
    give_window_back(device);
    stop_watching(device, state->focus_window);
    *state = (struct full_screen){0};
}

void full_screen_update(struct device *device)
{
    struct full_screen *state = &device->presenting->full_screen;
    const D3DPRESENT_PARAMETERS *parameters = &device->presenting->chain->parameters;
    HWND window = parameters->hDeviceWindow;
    if (parameters->Windowed || !window) {
        full_screen_leave(device);
        return;
    }
    bool is_new_window = state->window != window;
    if (!state->window) {
        state->focus_window =
            device->creation.hFocusWindow ? device->creation.hFocusWindow : window;
        SetWindowPos(state->focus_window, HWND_TOP, 0, 0, 0, 0, SWP_NOMOVE | SWP_NOSIZE);
        start_watching(device, state->focus_window);
    }
    state->is_busy = true;
    if (is_new_window)
        give_window_back(device);
    state->window = window;
    display_set_mode(parameters);
    if (may_change_windows(device) && is_new_window) {
        take_window(state, window);
        cover_monitor(window, HWND_TOPMOST, SWP_FRAMECHANGED | SWP_SHOWWINDOW);
    } else if (may_change_windows(device)) {
        cover_monitor(window, NULL, SWP_NOZORDER);
        ShowWindow(window, SW_SHOW);
    }
    state->is_busy = false;
}
