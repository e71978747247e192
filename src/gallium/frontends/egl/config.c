/* The configs, their attributes, and how eglChooseConfig matches and sorts them. */
#include <stdlib.h>

#include "frontends/egl/egl.h"
#include "winsys/x11.h"

enum {
    TRUE_COLOR = 4, /* the X visual class */
    CLIENT_APIS = EGL_OPENGL_BIT | EGL_OPENGL_ES2_BIT | EGL_OPENGL_ES3_BIT,
};

enum match {
    AT_LEAST,
    EXACT,
    MASK,
    IGNORED,
};

static const struct attribute {
    EGLint name;
    enum match match;
    EGLint wanted;   /* by default */
    EGLint constant; /* where all configs agree */
} attributes[] = {
    {EGL_ALPHA_MASK_SIZE, AT_LEAST, 0, 0},
    {EGL_ALPHA_SIZE, AT_LEAST, 0, 0},
    {EGL_BIND_TO_TEXTURE_RGB, EXACT, EGL_DONT_CARE, EGL_FALSE},
    {EGL_BIND_TO_TEXTURE_RGBA, EXACT, EGL_DONT_CARE, EGL_FALSE},
    {EGL_BLUE_SIZE, AT_LEAST, 0, 0},
    {EGL_BUFFER_SIZE, AT_LEAST, 0, 0},
    {EGL_COLOR_BUFFER_TYPE, EXACT, EGL_RGB_BUFFER, EGL_RGB_BUFFER},
    {EGL_CONFIG_CAVEAT, EXACT, EGL_DONT_CARE, EGL_NONE},
    {EGL_CONFIG_ID, EXACT, EGL_DONT_CARE, 0},
    {EGL_CONFORMANT, MASK, 0, CLIENT_APIS},
    {EGL_DEPTH_SIZE, AT_LEAST, 0, 0},
    {EGL_GREEN_SIZE, AT_LEAST, 0, 0},
    {EGL_LEVEL, EXACT, 0, 0},
    {EGL_LUMINANCE_SIZE, AT_LEAST, 0, 0},
    {EGL_MATCH_NATIVE_PIXMAP, EXACT, EGL_NONE, EGL_NONE},
    {EGL_MAX_PBUFFER_HEIGHT, IGNORED, 0, PIPE_MAX_TEXTURE_SIZE},
    {EGL_MAX_PBUFFER_PIXELS, IGNORED, 0, PIPE_MAX_TEXTURE_SIZE *PIPE_MAX_TEXTURE_SIZE},
    {EGL_MAX_PBUFFER_WIDTH, IGNORED, 0, PIPE_MAX_TEXTURE_SIZE},
    {EGL_MAX_SWAP_INTERVAL, EXACT, EGL_DONT_CARE, 1},
    {EGL_MIN_SWAP_INTERVAL, EXACT, EGL_DONT_CARE, 0},
    {EGL_NATIVE_RENDERABLE, EXACT, EGL_DONT_CARE, EGL_FALSE},
    {EGL_NATIVE_VISUAL_ID, IGNORED, 0, 0},
    {EGL_NATIVE_VISUAL_TYPE, EXACT, EGL_DONT_CARE, 0},
    {EGL_RED_SIZE, AT_LEAST, 0, 0},
    /* The specified default, OpenGL ES 1, would match nothing. */
    {EGL_RENDERABLE_TYPE, MASK, 0, CLIENT_APIS},
    {EGL_SAMPLES, AT_LEAST, 0, 0},
    {EGL_SAMPLE_BUFFERS, AT_LEAST, 0, 0},
    {EGL_STENCIL_SIZE, AT_LEAST, 0, 0},
    {EGL_SURFACE_TYPE, MASK, EGL_WINDOW_BIT, 0},
    {EGL_TRANSPARENT_BLUE_VALUE, IGNORED, 0, 0},
    {EGL_TRANSPARENT_GREEN_VALUE, IGNORED, 0, 0},
    {EGL_TRANSPARENT_RED_VALUE, IGNORED, 0, 0},
    {EGL_TRANSPARENT_TYPE, EXACT, EGL_NONE, EGL_NONE},
};

void egl_list_configs(struct egl_display *display)
{
    /* Blue comes first as it does in a window, so that presenting is a copy. */
    static const struct egl_config colors[] = {
        {0, 8, 8, 8, 8, .color_format = PIPE_FORMAT_B8G8R8A8_UNORM,
         .srgb_format = PIPE_FORMAT_B8G8R8A8_UNORM_SRGB},
        {0, 8, 8, 8, 0, .color_format = PIPE_FORMAT_B8G8R8X8_UNORM,
         .srgb_format = PIPE_FORMAT_B8G8R8X8_UNORM_SRGB},
        {0, 5, 6, 5, 0, .color_format = PIPE_FORMAT_B5G6R5_UNORM},
    };
    static const struct egl_config depths[] = {
        {0}, {.depth = 16}, {.depth = 24}, {.depth = 24, .stencil = 8}};
    _Static_assert(2 * COUNT_OF(colors) * COUNT_OF(depths) == EGL_CONFIG_COUNT, "one of each");
    for (unsigned index = 0; index < EGL_CONFIG_COUNT; index++) {
        const struct egl_config *depth = &depths[index % COUNT_OF(depths)];
        struct egl_config *config = &display->configs[index];
        *config = colors[index / COUNT_OF(depths) % COUNT_OF(colors)];
        config->id = (EGLint)index + 1;
        config->depth = depth->depth;
        config->stencil = depth->stencil;
        config->depth_stencil_format = drawable_depth_format(depth->depth, depth->stencil);
        config->samples = index < EGL_CONFIG_COUNT / 2 ? 0 : PIPE_MAX_SAMPLES;
        config->visual = display->x11 && config->red == 8 ? x11_display_visual(display->x11) : 0;
    }
}

const struct egl_config *egl_find_config(const struct egl_display *display, EGLConfig handle)
{
    for (unsigned index = 0; index < EGL_CONFIG_COUNT; index++) {
        if (handle == &display->configs[index])
            return handle;
    }
    return egl_fail_null(EGL_BAD_CONFIG);
}

/* COUNT_OF(attributes) if there is none. */
static size_t index_of(EGLint name)
{
    size_t index = 0;
    while (index < COUNT_OF(attributes) && attributes[index].name != name)
        index++;
    return index;
}

static EGLint value_of(const struct egl_config *config, EGLint name)
{
    switch (name) {
    case EGL_RED_SIZE:
        return config->red;
    case EGL_GREEN_SIZE:
        return config->green;
    case EGL_BLUE_SIZE:
        return config->blue;
    case EGL_ALPHA_SIZE:
        return config->alpha;
    case EGL_BUFFER_SIZE:
        return config->red + config->green + config->blue + config->alpha;
    case EGL_DEPTH_SIZE:
        return config->depth;
    case EGL_STENCIL_SIZE:
        return config->stencil;
    case EGL_SAMPLES:
        return config->samples;
    case EGL_SAMPLE_BUFFERS:
        return config->samples > 0;
    case EGL_CONFIG_ID:
        return config->id;
    case EGL_NATIVE_VISUAL_ID:
        return (EGLint)config->visual;
    case EGL_NATIVE_VISUAL_TYPE:
        return config->visual ? TRUE_COLOR : EGL_NONE;
    case EGL_SURFACE_TYPE:
        return EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT | EGL_MULTISAMPLE_RESOLVE_BOX_BIT |
               (config->visual ? EGL_WINDOW_BIT : 0);
    default:
        return attributes[index_of(name)].constant;
    }
}

static bool read_wishes(const EGLint *list, EGLint wanted[COUNT_OF(attributes)])
{
    for (size_t index = 0; index < COUNT_OF(attributes); index++)
        wanted[index] = attributes[index].wanted;
    EGL_FOR_EACH_ATTRIBUTE (pair, list) {
        size_t index = index_of(pair[0]);
        if (index == COUNT_OF(attributes) ||
            (attributes[index].match == AT_LEAST && pair[1] < EGL_DONT_CARE) ||
            (pair[0] == EGL_LEVEL && pair[1] == EGL_DONT_CARE))
            return egl_fail(EGL_BAD_ATTRIBUTE);
        wanted[index] = pair[1];
    }
    return true;
}

static bool matches(const struct egl_config *config, const EGLint *wanted)
{
    EGLint id = wanted[index_of(EGL_CONFIG_ID)];
    if (id != EGL_DONT_CARE)
        return config->id == id;
    for (size_t index = 0; index < COUNT_OF(attributes); index++) {
        EGLint value = value_of(config, attributes[index].name), wish = wanted[index];
        enum match match = wish == EGL_DONT_CARE ? IGNORED : attributes[index].match;
        if ((match == AT_LEAST && value < wish) || (match == EXACT && value != wish) ||
            (match == MASK && (value & wish) != wish))
            return false;
    }
    return true;
}

/* More bits in the channels that were asked for come first; then less of everything. */
static int compare(const void *left_item, const void *right_item, void *wishes)
{
    static const EGLint channels[] = {EGL_RED_SIZE, EGL_GREEN_SIZE, EGL_BLUE_SIZE, EGL_ALPHA_SIZE};
    static const EGLint smaller_first[] = {EGL_BUFFER_SIZE, EGL_SAMPLES, EGL_DEPTH_SIZE,
                                           EGL_STENCIL_SIZE, EGL_CONFIG_ID};
    const struct egl_config *left = *(const EGLConfig *)left_item;
    const struct egl_config *right = *(const EGLConfig *)right_item;
    const EGLint *wanted = wishes;
    int order = 0;
    for (size_t index = 0; index < COUNT_OF(channels); index++) {
        if (wanted[index_of(channels[index])] > 0)
            order += value_of(right, channels[index]) - value_of(left, channels[index]);
    }
    for (size_t index = 0; !order && index < COUNT_OF(smaller_first); index++)
        order = value_of(left, smaller_first[index]) - value_of(right, smaller_first[index]);
    return order;
}

/* With no wishes, all the configs in their own order. */
static bool give_configs(EGLDisplay handle, EGLint *wanted, EGLConfig *configs, EGLint room,
                         EGLint *count)
{
    struct egl_display *display = egl_find_display(handle);
    if (!display)
        return false;
    if (!count)
        return egl_fail(EGL_BAD_PARAMETER);
    EGLConfig found[EGL_CONFIG_COUNT];
    EGLint found_count = 0;
    for (unsigned index = 0; index < EGL_CONFIG_COUNT; index++) {
        if (!wanted || matches(&display->configs[index], wanted))
            found[found_count++] = &display->configs[index];
    }
    if (wanted)
        qsort_r(found, found_count, sizeof *found, compare, wanted);
    *count = configs ? MIN(found_count, MAX(room, 0)) : found_count;
    if (configs)
        memcpy(configs, found, *count * sizeof *found);
    return true;
}

EGLBoolean eglGetConfigs(EGLDisplay dpy, EGLConfig *configs, EGLint config_size, EGLint *num_config)
{
    EGL_ENTER();
    return give_configs(dpy, NULL, configs, config_size, num_config);
}

EGLBoolean eglChooseConfig(EGLDisplay dpy, const EGLint *attrib_list, EGLConfig *configs,
                           EGLint config_size, EGLint *num_config)
{
    EGL_ENTER();
    EGLint wanted[COUNT_OF(attributes)];
    return egl_find_display(dpy) && read_wishes(attrib_list, wanted) &&
           give_configs(dpy, wanted, configs, config_size, num_config);
}

EGLBoolean eglGetConfigAttrib(EGLDisplay dpy, EGLConfig config, EGLint attribute, EGLint *value)
{
    EGL_ENTER();
    if (!egl_find_display(dpy) || !egl_find_config(dpy, config))
        return false;
    if (index_of(attribute) == COUNT_OF(attributes) || attribute == EGL_MATCH_NATIVE_PIXMAP)
        return egl_fail(EGL_BAD_ATTRIBUTE);
    if (!value)
        return egl_fail(EGL_BAD_PARAMETER);
    *value = value_of(config, attribute);
    return true;
}
