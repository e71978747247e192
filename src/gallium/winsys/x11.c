#include "winsys/x11.h"

#include <X11/Xlib-xcb.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>
#include <xcb/shm.h>

#include "util/error.h"
#include "winsys/shared_memory.h"

enum {
    PIXEL_BYTES = 4,
    PUT_IMAGE_HEADER_BYTES = 32,
};

struct x11_display {
    xcb_connection_t *connection; /* NULL once Xlib has closed it */
    pid_t owner;                  /* the process that opened it; 0 if it is the program's */
    XExtData *xlib_watcher;       /* belongs to Xlib */
    bool can_share_memory;
    xcb_visualid_t visual;
};

struct x11_window {
    struct x11_display *display;
    pid_t creator;
    xcb_window_t id;
    xcb_gcontext_t graphics;
    uint8_t depth;
    uint32_t width, height; /* of the picture */
    struct shared_memory picture;
    xcb_shm_seg_t segment; /* 0 if the server does not see the picture */
};

/* Errors of our requests must not reach the program's handler, which by default exits. */
static void ignore_error(xcb_connection_t *connection, xcb_void_cookie_t request)
{
    xcb_discard_reply(connection, request.sequence);
}

static bool stores_32_bits(const xcb_setup_t *setup, uint8_t depth)
{
    const xcb_format_t *formats = xcb_setup_pixmap_formats(setup);
    for (int index = 0; index < xcb_setup_pixmap_formats_length(setup); index++) {
        if (formats[index].depth == depth)
            return formats[index].bits_per_pixel == 32 &&
                   setup->image_byte_order == XCB_IMAGE_ORDER_LSB_FIRST;
    }
    return false;
}

/* The visual `wanted` if it is laid out as the pictures are; for 0, the first such of depth 24. */
static xcb_visualid_t find_visual(const xcb_setup_t *setup, const xcb_screen_t *screen,
                                  xcb_visualid_t wanted)
{
    for (xcb_depth_iterator_t depths = xcb_screen_allowed_depths_iterator(screen); depths.rem;
         xcb_depth_next(&depths)) {
        if (!stores_32_bits(setup, depths.data->depth) || (!wanted && depths.data->depth != 24))
            continue;
        const xcb_visualtype_t *visuals = xcb_depth_visuals(depths.data);
        for (int index = 0; index < xcb_depth_visuals_length(depths.data); index++) {
            const xcb_visualtype_t *visual = &visuals[index];
            if (visual->red_mask == 0xff0000 && visual->blue_mask == 0xff &&
                (wanted ? visual->visual_id == wanted
                        : visual->_class == XCB_VISUAL_CLASS_TRUE_COLOR))
                return visual->visual_id;
        }
    }
    return 0;
}

/* Passing a descriptor takes MIT-SHM 1.2, and breaks any connection but a local one. */
static bool can_share_memory(xcb_connection_t *connection)
{
    int domain = 0;
    socklen_t size = sizeof domain;
    getsockopt(xcb_get_file_descriptor(connection), SOL_SOCKET, SO_DOMAIN, &domain, &size);
    const xcb_query_extension_reply_t *extension = xcb_get_extension_data(connection, &xcb_shm_id);
    if (domain != AF_UNIX || !extension || !extension->present)
        return false;
    xcb_shm_query_version_reply_t *version =
        xcb_shm_query_version_reply(connection, xcb_shm_query_version(connection), NULL);
    bool can = version && (version->major_version > 1 || version->minor_version >= 2);
    free(version);
    return can;
}

struct x11_display *x11_display_from_xcb(void *connection, int screen)
{
    if (xcb_connection_has_error(connection)) {
        error_set(PIPE_ERROR_SYSTEM, "there is no connection to an X server");
        return NULL;
    }
    const xcb_setup_t *setup = xcb_get_setup(connection);
    if (screen >= xcb_setup_roots_length(setup)) {
        error_set(PIPE_ERROR_INVALID, "the X server has no screen %d", screen);
        return NULL;
    }
    xcb_screen_iterator_t screens = xcb_setup_roots_iterator(setup);
    for (int index = 0; index < screen; index++)
        xcb_screen_next(&screens);
    struct x11_display *display = allocate(1, sizeof *display);
    if (display)
        *display = (struct x11_display){.connection = connection,
                                        .can_share_memory = can_share_memory(connection),
                                        .visual = find_visual(setup, screens.data, 0)};
    return display;
}

/* XCloseDisplay() calls this, and then frees the watcher. */
static int note_closing(XExtData *watcher)
{
    struct x11_display *display = (struct x11_display *)watcher->private_data;
    if (display) {
        display->connection = NULL;
        display->xlib_watcher = NULL;
    }
    return 0;
}

struct x11_display *x11_display_from_xlib(void *xlib_display, int screen)
{
    struct x11_display *display = x11_display_from_xcb(
        XGetXCBConnection(xlib_display), screen < 0 ? DefaultScreen(xlib_display) : screen);
    XExtData *watcher = display ? allocate(1, sizeof *watcher) : NULL;
    if (!watcher) {
        free(display);
        return NULL;
    }
    /* As XAddToExtensionList() does, for which every EGL program would have to load Xlib. */
    XExtData **list = &((_XPrivDisplay)xlib_display)->ext_data;
    *watcher = (XExtData){-1, *list, note_closing, (XPointer)display};
    *list = display->xlib_watcher = watcher;
    return display;
}

struct x11_display *x11_display_connect(int screen)
{
    int default_screen = 0;
    xcb_connection_t *connection = xcb_connect(NULL, &default_screen);
    struct x11_display *display =
        x11_display_from_xcb(connection, screen < 0 ? default_screen : screen);
    if (display)
        display->owner = getpid();
    else
        xcb_disconnect(connection);
    return display;
}

void x11_display_destroy(struct x11_display *display)
{
    if (!display)
        return;
    /* In a child of fork(), this would shut the parent's socket down too. */
    if (display->owner == getpid())
        xcb_disconnect(display->connection);
    if (display->xlib_watcher)
        display->xlib_watcher->private_data = NULL;
    free(display);
}

bool x11_display_is_closed(const struct x11_display *display)
{
    return !display->connection;
}

uint32_t x11_display_visual(const struct x11_display *display)
{
    return display->visual;
}

bool x11_display_can_show(const struct x11_display *display, uint32_t visual)
{
    const xcb_setup_t *setup = xcb_get_setup(display->connection);
    for (xcb_screen_iterator_t screens = xcb_setup_roots_iterator(setup); screens.rem;
         xcb_screen_next(&screens)) {
        if (find_visual(setup, screens.data, visual))
            return true;
    }
    return false;
}

uint32_t x11_display_new_id(struct x11_display *display)
{
    return xcb_generate_id(display->connection);
}

void x11_display_synchronize(struct x11_display *display)
{
    xcb_connection_t *connection = display->connection;
    if (connection)
        free(xcb_get_input_focus_reply(connection, xcb_get_input_focus(connection), NULL));
}

uint32_t x11_display_visual_of(const struct x11_display *display, uint32_t window)
{
    xcb_connection_t *connection = display->connection;
    xcb_generic_error_t *error = NULL;
    xcb_get_window_attributes_reply_t *attributes = xcb_get_window_attributes_reply(
        connection, xcb_get_window_attributes(connection, window), &error);
    xcb_visualid_t visual = attributes ? attributes->visual : 0;
    free(error);
    free(attributes);
    return visual;
}

static bool check_window(const struct x11_display *display, xcb_window_t id)
{
    xcb_visualid_t visual = display->connection ? x11_display_visual_of(display, id) : 0;
    if (!visual)
        return error_invalid("%#x is not a window", id);
    return x11_display_can_show(display, visual) ||
           error_fail(PIPE_ERROR_UNSUPPORTED, "the window's visual is not 8-bit RGB");
}

static struct x11_window *wrap_drawable(struct x11_display *display, xcb_drawable_t id)
{
    xcb_connection_t *connection = display->connection;
    struct x11_window *window = allocate(1, sizeof *window);
    if (!window)
        return NULL;
    *window = (struct x11_window){
        .display = display, .creator = getpid(), .id = id, .graphics = xcb_generate_id(connection)};
    ignore_error(connection, xcb_create_gc_checked(connection, window->graphics, id, 0, NULL));
    return window;
}

struct x11_window *x11_window_create(struct x11_display *display, uint32_t id)
{
    if (display->owner && display->owner != getpid()) {
        display->connection = xcb_connect(NULL, NULL);
        display->owner = getpid();
    }
    return check_window(display, id) ? wrap_drawable(display, id) : NULL;
}

struct x11_window *x11_window_from_pixmap(struct x11_display *display, uint32_t id)
{
    struct x11_window probe = {.display = display, .id = id};
    uint32_t width, height;
    if (!x11_window_measure(&probe, &width, &height))
        return NULL;
    if (probe.depth != 30 && stores_32_bits(xcb_get_setup(display->connection), probe.depth))
        return wrap_drawable(display, id);
    error_set(PIPE_ERROR_UNSUPPORTED, "the pixmap is not 8-bit RGB");
    return NULL;
}

static void free_picture(struct x11_window *window)
{
    xcb_connection_t *connection = window->display->connection;
    if (window->segment)
        ignore_error(connection, xcb_shm_detach_checked(connection, window->segment));
    if (window->picture.bytes)
        shared_memory_close(&window->picture);
    window->segment = 0;
    window->picture = (struct shared_memory){0};
}

void x11_window_destroy(struct x11_window *window)
{
    if (!window)
        return;
    xcb_connection_t *connection = window->display->connection;
    /* After a fork, the connection and what the server holds are still the parent's. */
    bool tells_server = connection && window->creator == getpid();
    window->segment = tells_server ? window->segment : 0;
    free_picture(window);
    if (tells_server) {
        ignore_error(connection, xcb_free_gc_checked(connection, window->graphics));
        xcb_flush(connection);
    }
    free(window);
}

bool x11_window_measure(struct x11_window *window, uint32_t *width, uint32_t *height)
{
    xcb_connection_t *connection = window->display->connection;
    xcb_generic_error_t *error = NULL;
    xcb_get_geometry_reply_t *geometry =
        connection
            ? xcb_get_geometry_reply(connection, xcb_get_geometry(connection, window->id), &error)
            : NULL;
    free(error);
    if (!geometry)
        return error_invalid("window %#x is gone", window->id);
    *width = geometry->width;
    *height = geometry->height;
    window->depth = geometry->depth;
    free(geometry);
    return true;
}

static void share_picture(struct x11_window *window)
{
    xcb_connection_t *connection = window->display->connection;
    int descriptor = shared_memory_duplicate(&window->picture);
    if (descriptor < 0)
        return;
    xcb_shm_seg_t segment = xcb_generate_id(connection);
    /* The request closes the descriptor. */
    xcb_generic_error_t *error = xcb_request_check(
        connection, xcb_shm_attach_fd_checked(connection, segment, descriptor, true));
    window->segment = error ? 0 : segment;
    free(error);
}

uint8_t *x11_window_picture(struct x11_window *window, uint32_t width, uint32_t height)
{
    if (window->picture.bytes && window->width == width && window->height == height)
        return window->picture.bytes;
    free_picture(window);
    if (!shared_memory_create(&window->picture, (size_t)width * height * PIXEL_BYTES))
        return NULL;
    window->width = width;
    window->height = height;
    if (window->display->can_share_memory)
        share_picture(window);
    return window->picture.bytes;
}

bool x11_window_fetch(struct x11_window *window, uint32_t width, uint32_t height)
{
    xcb_connection_t *connection = window->display->connection;
    xcb_generic_error_t *error = NULL;
    xcb_get_image_reply_t *image =
        xcb_get_image_reply(connection,
                            xcb_get_image(connection, XCB_IMAGE_FORMAT_Z_PIXMAP, window->id, 0, 0,
                                          width, height, UINT32_MAX),
                            &error);
    free(error);
    if (!image)
        return error_invalid("drawable %#x cannot be read", window->id);
    uint8_t *picture = x11_window_picture(window, width, height);
    if (picture)
        memcpy(picture, xcb_get_image_data(image),
               MIN((size_t)xcb_get_image_data_length(image), (size_t)width * height * PIXEL_BYTES));
    free(image);
    return picture;
}

static void send_rows(const struct x11_window *window)
{
    xcb_connection_t *connection = window->display->connection;
    size_t stride = (size_t)window->width * PIXEL_BYTES;
    size_t limit = (size_t)xcb_get_maximum_request_length(connection) * 4;
    size_t band =
        limit > stride + PUT_IMAGE_HEADER_BYTES ? (limit - PUT_IMAGE_HEADER_BYTES) / stride : 1;
    for (size_t y = 0; y < window->height; y += band) {
        size_t rows = MIN(band, window->height - y);
        ignore_error(connection, xcb_put_image_checked(connection, XCB_IMAGE_FORMAT_Z_PIXMAP,
                                                       window->id, window->graphics, window->width,
                                                       rows, 0, y, 0, window->depth, rows * stride,
                                                       window->picture.bytes + y * stride));
    }
}

void x11_window_present(struct x11_window *window)
{
    xcb_connection_t *connection = window->display->connection;
    if (window->segment)
        ignore_error(connection, xcb_shm_put_image_checked(connection, window->id, window->graphics,
                                                           window->width, window->height, 0, 0,
                                                           window->width, window->height, 0, 0,
                                                           window->depth, XCB_IMAGE_FORMAT_Z_PIXMAP,
                                                           false, window->segment, 0));
    else
        send_rows(window);
    xcb_flush(connection);
}
