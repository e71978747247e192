/* How glXChooseFBConfig and glXChooseVisual match and sort the configs (GLX 1.4, table 3.4). */
#include <stdlib.h>

#include "frontends/glx/glx.h"
#include "util/error.h"

enum {
    ANY = (int)GLX_DONT_CARE
};

enum match {
    AT_LEAST,
    EXACT,
    MASK,
    IGNORED,
};

static const struct criterion {
    int name;
    enum match match;
    int wanted; /* by default */
} criteria[] = {
    {GLX_ACCUM_ALPHA_SIZE, AT_LEAST, 0},
    {GLX_ACCUM_BLUE_SIZE, AT_LEAST, 0},
    {GLX_ACCUM_GREEN_SIZE, AT_LEAST, 0},
    {GLX_ACCUM_RED_SIZE, AT_LEAST, 0},
    {GLX_ALPHA_SIZE, AT_LEAST, 0},
    {GLX_AUX_BUFFERS, AT_LEAST, 0},
    {GLX_BLUE_SIZE, AT_LEAST, 0},
    {GLX_BUFFER_SIZE, AT_LEAST, 0},
    {GLX_CONFIG_CAVEAT, EXACT, ANY},
    {GLX_DEPTH_SIZE, AT_LEAST, 0},
    {GLX_DOUBLEBUFFER, EXACT, ANY},
    {GLX_DRAWABLE_TYPE, MASK, GLX_WINDOW_BIT},
    {GLX_FBCONFIG_ID, EXACT, ANY},
    {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, EXACT, ANY},
    {GLX_GREEN_SIZE, AT_LEAST, 0},
    {GLX_LEVEL, EXACT, 0},
    {GLX_RED_SIZE, AT_LEAST, 0},
    {GLX_RENDER_TYPE, MASK, GLX_RGBA_BIT},
    {GLX_SAMPLES, AT_LEAST, 0},
    {GLX_SAMPLE_BUFFERS, AT_LEAST, 0},
    {GLX_STENCIL_SIZE, AT_LEAST, 0},
    {GLX_STEREO, EXACT, False},
    {GLX_TRANSPARENT_TYPE, EXACT, GLX_NONE},
    {GLX_X_RENDERABLE, EXACT, ANY},
    {GLX_X_VISUAL_TYPE, EXACT, ANY},
};

struct wishes {
    int values[COUNT_OF(criteria)];
};

/* NULL if configs are not chosen by that. */
static int *wish(struct wishes *wishes, int name)
{
    for (size_t index = 0; index < COUNT_OF(criteria); index++) {
        if (criteria[index].name == name)
            return &wishes->values[index];
    }
    return NULL;
}

static struct wishes default_wishes(void)
{
    struct wishes wishes;
    for (size_t index = 0; index < COUNT_OF(criteria); index++)
        wishes.values[index] = criteria[index].wanted;
    return wishes;
}

/* An unknown attribute is harmless if it asks for nothing. */
static bool add_wish(struct wishes *wishes, int name, int value)
{
    int *slot = wish(wishes, name);
    if (slot)
        *slot = value;
    return slot || !value || value == ANY ||
           glx_config_value(&(struct glx_config){0}, name, &value);
}

static bool matches(const struct glx_config *config, struct wishes *wishes)
{
    if (*wish(wishes, GLX_FBCONFIG_ID) != ANY)
        return config->id == *wish(wishes, GLX_FBCONFIG_ID);
    for (size_t index = 0; index < COUNT_OF(criteria); index++) {
        int value = 0, wanted = wishes->values[index];
        glx_config_value(config, criteria[index].name, &value);
        enum match match = wanted == ANY ? IGNORED : criteria[index].match;
        if ((match == AT_LEAST && value < wanted) || (match == EXACT && value != wanted) ||
            (match == MASK && (value & wanted) != wanted))
            return false;
    }
    return true;
}

static int compare(const void *left_item, const void *right_item, void *wishes)
{
    const struct glx_config *left = *(const GLXFBConfig *)left_item;
    const struct glx_config *right = *(const GLXFBConfig *)right_item;
    const int orders[] = {
        left->alpha - right->alpha,
        left->double_buffered - right->double_buffered,
        left->samples - right->samples,
        *wish(wishes, GLX_DEPTH_SIZE) > 0 ? 0 : !right->depth - !left->depth,
        right->depth - left->depth,
        left->stencil - right->stencil,
        left->id - right->id,
    };
    size_t index = 0;
    while (index < COUNT_OF(orders) - 1 && !orders[index])
        index++;
    return orders[index];
}

/* With no wishes, all the configs in their own order. NULL if there are none. */
static GLXFBConfig *list_configs(Display *display, int number, struct wishes *wishes, int *count)
{
    struct glx_screen *screen = glx_find_screen(display, number);
    GLXFBConfig *configs = screen ? allocate(GLX_MAX_CONFIGS, sizeof(GLXFBConfig)) : NULL;
    *count = 0;
    for (unsigned index = 0; configs && index < screen->config_count; index++) {
        if (!wishes || matches(&screen->configs[index], wishes))
            configs[(*count)++] = &screen->configs[index];
    }
    if (!*count) {
        free(configs);
        return NULL;
    }
    if (wishes)
        qsort_r(configs, *count, sizeof(GLXFBConfig), compare, wishes);
    return configs;
}

GLXFBConfig *glXGetFBConfigs(Display *dpy, int screen, int *nelements)
{
    return list_configs(dpy, screen, NULL, nelements);
}

GLXFBConfig *glXChooseFBConfig(Display *dpy, int screen, const int *attribList, int *nitems)
{
    struct wishes wishes = default_wishes();
    *nitems = 0;
    GLX_FOR_EACH_ATTRIBUTE (pair, attribList) {
        if (!add_wish(&wishes, pair[0], pair[1]))
            return NULL;
    }
    return list_configs(dpy, screen, attribList ? &wishes : NULL, nitems);
}

XVisualInfo *glXChooseVisual(Display *dpy, int screen, int *attribList)
{
    struct wishes wishes = default_wishes();
    add_wish(&wishes, GLX_DOUBLEBUFFER, False);
    add_wish(&wishes, GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT);
    for (const int *item = attribList; item && *item != None; item++) {
        int name = *item;
        bool is_flag = name == GLX_USE_GL || name == GLX_RGBA || name == GLX_DOUBLEBUFFER ||
                       name == GLX_STEREO;
        if (!add_wish(&wishes, name == GLX_RGBA ? GLX_RENDER_TYPE : name, is_flag ? True : *++item))
            return NULL;
    }
    int count;
    GLXFBConfig *configs = list_configs(dpy, screen, &wishes, &count);
    XVisualInfo *visual = configs ? glXGetVisualFromFBConfig(dpy, configs[0]) : NULL;
    free(configs);
    return visual;
}
