/* The configs, and the X visuals that stand for them. */
#include "frontends/glx/glx.h"
#include "winsys/x11.h"

enum {
    OPAQUE_CONFIGS = 64,
    TRANSLUCENT_CONFIGS = GLX_MAX_CONFIGS - OPAQUE_CONFIGS,
};

/* Each bit of the index is a choice. The first config suits most programs. */
static struct glx_config describe_config(unsigned index)
{
    static const int depths[] = {24, 24, 16, 0};
    return (struct glx_config){.depth = depths[index % 4],
                               .stencil = index % 4 ? 0 : 8,
                               .double_buffered = !(index & 4),
                               .alpha = index & 8 ? 0 : 8,
                               .samples = index & 16 ? PIPE_MAX_SAMPLES : 0,
                               .srgb = index & 32};
}

/* Gives out the visuals of one depth in turn, starting with the screen's default. */
static void add_configs(struct glx_screen *screen, int depth, unsigned config_count)
{
    XVisualInfo wanted = {.screen = screen->number, .depth = depth, .class = TrueColor};
    int count = 0, first = 0;
    XVisualInfo *visuals = XGetVisualInfo(
        screen->display, VisualScreenMask | VisualDepthMask | VisualClassMask, &wanted, &count);
    int usable = 0;
    for (int index = 0; index < count; index++) {
        if (visuals[index].visual == DefaultVisual(screen->display, screen->number))
            first = usable;
        if (x11_display_can_show(screen->x11, visuals[index].visualid))
            visuals[usable++] = visuals[index];
    }
    for (unsigned index = 0; usable && index < config_count; index++) {
        struct glx_config *config = &screen->configs[screen->config_count++];
        *config = describe_config(index);
        config->id = screen->number * GLX_MAX_CONFIGS + (int)screen->config_count;
        config->screen = screen->number;
        config->visual = visuals[(first + index) % usable].visualid;
    }
    XFree(visuals);
}

void glx_list_configs(struct glx_screen *screen)
{
    add_configs(screen, 24, OPAQUE_CONFIGS);
    add_configs(screen, 32, TRANSLUCENT_CONFIGS);
}

int glx_config_of_visual(Display *display, const XVisualInfo *visual,
                         const struct glx_config **config)
{
    if (visual->screen < 0 || visual->screen >= ScreenCount(display))
        return BadValue;
    const struct glx_screen *screen = glx_find_screen(display, visual->screen);
    if (!screen)
        return BadAlloc;
    if (!screen->config_count || !visual->visualid ||
        !x11_display_can_show(screen->x11, visual->visualid))
        return BadValue;
    GLX_LOCK();
    const struct glx_config *found = NULL;
    for (unsigned index = 0; index < screen->config_count; index++) {
        const struct glx_config *each = &screen->configs[index];
        if (each->visual == visual->visualid && (!found || each->chosen_at > found->chosen_at))
            found = each;
    }
    *config = found ? found : &screen->configs[0];
    return Success;
}

bool glx_config_value(const struct glx_config *config, int name, int *value)
{
    const int answers[][2] = {
        {GLX_ACCUM_ALPHA_SIZE, ACCUMULATION_BITS},
        {GLX_ACCUM_BLUE_SIZE, ACCUMULATION_BITS},
        {GLX_ACCUM_GREEN_SIZE, ACCUMULATION_BITS},
        {GLX_ACCUM_RED_SIZE, ACCUMULATION_BITS},
        {GLX_ALPHA_SIZE, config->alpha},
        {GLX_AUX_BUFFERS, 0},
        {GLX_BLUE_SIZE, 8},
        {GLX_BUFFER_SIZE, 24 + config->alpha},
        {GLX_CONFIG_CAVEAT, GLX_NONE},
        {GLX_DEPTH_SIZE, config->depth},
        {GLX_DOUBLEBUFFER, config->double_buffered},
        {GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT},
        {GLX_FBCONFIG_ID, config->id},
        {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, config->srgb},
        {GLX_GREEN_SIZE, 8},
        {GLX_LEVEL, 0},
        {GLX_MAX_PBUFFER_HEIGHT, PIPE_MAX_TEXTURE_SIZE},
        {GLX_MAX_PBUFFER_PIXELS, PIPE_MAX_TEXTURE_SIZE * PIPE_MAX_TEXTURE_SIZE},
        {GLX_MAX_PBUFFER_WIDTH, PIPE_MAX_TEXTURE_SIZE},
        {GLX_RED_SIZE, 8},
        {GLX_RENDER_TYPE, GLX_RGBA_BIT},
        {GLX_RGBA, True},
        {GLX_SAMPLES, config->samples},
        {GLX_SAMPLE_BUFFERS, config->samples > 0},
        {GLX_SCREEN, config->screen},
        {GLX_STENCIL_SIZE, config->stencil},
        {GLX_STEREO, False},
        {GLX_TRANSPARENT_ALPHA_VALUE, 0},
        {GLX_TRANSPARENT_BLUE_VALUE, 0},
        {GLX_TRANSPARENT_GREEN_VALUE, 0},
        {GLX_TRANSPARENT_INDEX_VALUE, 0},
        {GLX_TRANSPARENT_RED_VALUE, 0},
        {GLX_TRANSPARENT_TYPE, GLX_NONE},
        {GLX_USE_GL, True},
        {GLX_VISUAL_ID, (int)config->visual},
        {GLX_X_RENDERABLE, True},
        {GLX_X_VISUAL_TYPE, GLX_TRUE_COLOR},
    };
    for (size_t index = 0; index < COUNT_OF(answers); index++) {
        if (answers[index][0] == name) {
            *value = answers[index][1];
            return true;
        }
    }
    return false;
}

int glXGetFBConfigAttrib(Display *dpy, GLXFBConfig config, int attribute, int *value)
{
    (void)dpy;
    return glx_config_value(config, attribute, value) ? Success : GLX_BAD_ATTRIBUTE;
}

int glXGetConfig(Display *dpy, XVisualInfo *visual, int attrib, int *value)
{
    const struct glx_config *config;
    if (glx_config_of_visual(dpy, visual, &config) == Success)
        return glx_config_value(config, attrib, value) ? Success : GLX_BAD_ATTRIBUTE;
    if (attrib != GLX_USE_GL)
        return GLX_BAD_VISUAL;
    *value = False;
    return Success;
}

static void note_choice(struct glx_config *config)
{
    static unsigned choices;
    GLX_LOCK();
    config->chosen_at = ++choices;
}

XVisualInfo *glXGetVisualFromFBConfig(Display *dpy, GLXFBConfig config)
{
    note_choice(config);
    return XGetVisualInfo(dpy, VisualIDMask, &(XVisualInfo){.visualid = config->visual}, &(int){0});
}
