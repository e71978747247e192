/* The functions of GL/osmesa.h. */
#include <stdlib.h>

#include "frontends/osmesa/osmesa.h"
#include "util/error.h"

static _Thread_local struct osmesa_context *current;

static void handle_event(void *owner, enum gl_event event)
{
    struct osmesa_context *context = owner;
    if (event == GL_EVENT_FRONT_FLUSHED &&
        !(osmesa_store_colors(context) && osmesa_store_depths(context)))
        gl_context_fail(context->gl);
}

struct context_wishes {
    int format, depth, stencil, accumulation, profile;
    struct version_request version;
};

static bool read_wishes(const int *list, struct context_wishes *wishes)
{
    *wishes =
        (struct context_wishes){OSMESA_RGBA, .profile = OSMESA_COMPAT_PROFILE, .version.major = 1};
    for (const int *pair = list; pair && *pair; pair += 2) {
        int *wish = pair[0] == OSMESA_FORMAT                  ? &wishes->format
                    : pair[0] == OSMESA_DEPTH_BITS            ? &wishes->depth
                    : pair[0] == OSMESA_STENCIL_BITS          ? &wishes->stencil
                    : pair[0] == OSMESA_ACCUM_BITS            ? &wishes->accumulation
                    : pair[0] == OSMESA_PROFILE               ? &wishes->profile
                    : pair[0] == OSMESA_CONTEXT_MAJOR_VERSION ? &wishes->version.major
                    : pair[0] == OSMESA_CONTEXT_MINOR_VERSION ? &wishes->version.minor
                                                              : NULL;
        if (!wish || pair[1] < 0)
            return false;
        *wish = pair[1];
    }
    wishes->version.profile = PROFILE_COMPATIBILITY;
    return osmesa_has_format(wishes->format) && version_choose_api(&wishes->version) &&
           (wishes->profile == OSMESA_COMPAT_PROFILE || wishes->profile == OSMESA_CORE_PROFILE);
}

OSMesaContext OSMesaCreateContextAttribs(const int *attribList, OSMesaContext sharelist)
{
    struct context_wishes wishes;
    struct pipe_screen *screen = read_wishes(attribList, &wishes) ? platform_screen() : NULL;
    struct osmesa_context *context = screen ? allocate(1, sizeof *context) : NULL;
    if (!context)
        return NULL;
    struct gl_context_request request = {
        .api = wishes.profile == OSMESA_CORE_PROFILE ? GL_API_CORE : GL_API_COMPATIBILITY,
        .share = sharelist ? sharelist->gl : NULL,
        .listener = {handle_event, context}};
    *context = (struct osmesa_context){
        .gl = gl_context_create(screen, &request),
        .drawable.gl = {.samples = 1,
                        .depth_stencil_format = drawable_depth_format(wishes.depth, wishes.stencil),
                        .accumulation_bits = wishes.accumulation ? ACCUMULATION_BITS : 0},
        .format = wishes.format,
        .y_up = true};
    if (context->gl)
        return context;
    free(context);
    return NULL;
}

OSMesaContext OSMesaCreateContextExt(GLenum format, GLint depthBits, GLint stencilBits,
                                     GLint accumBits, OSMesaContext sharelist)
{
    const int list[] = {OSMESA_FORMAT,     (int)format,         OSMESA_DEPTH_BITS,
                        depthBits,         OSMESA_STENCIL_BITS, stencilBits,
                        OSMESA_ACCUM_BITS, accumBits,           0};
    return OSMesaCreateContextAttribs(list, sharelist);
}

OSMesaContext OSMesaCreateContext(GLenum format, OSMesaContext sharelist)
{
    return OSMesaCreateContextExt(format, 24, 8, 0, sharelist);
}

static void release_current(void)
{
    gl_make_current(NULL, NULL, NULL);
    current = NULL;
}

/* The program may have freed its buffer by now, so nothing is stored. */
void OSMesaDestroyContext(OSMesaContext ctx)
{
    if (!ctx)
        return;
    if (ctx == current)
        release_current();
    gl_context_destroy(ctx->gl);
    drawable_release(&ctx->drawable);
    free(ctx->depths);
    free(ctx);
}

/* Changes nothing on failure. */
static bool reshape(struct osmesa_context *context, enum pipe_format format, uint32_t width,
                    uint32_t height)
{
    struct drawable reshaped = context->drawable;
    struct gl_drawable *gl = &reshaped.gl;
    if (gl->color_format == format && gl->width == width && gl->height == height)
        return true;
    gl->color_format = format;
    gl->color = gl->depth_stencil = NULL;
    if (!drawable_resize(&reshaped, width, height))
        return false;
    drawable_release(&context->drawable);
    context->drawable = reshaped;
    free(context->depths);
    context->depths = NULL;
    return true;
}

GLboolean OSMesaMakeCurrent(OSMesaContext ctx, void *buffer, GLenum type, GLsizei width,
                            GLsizei height)
{
    enum pipe_format format = ctx ? osmesa_color_format(ctx->format, type) : PIPE_FORMAT_NONE;
    if ((ctx || buffer) && (!format || !buffer || width < 1 || height < 1))
        return false;
    if (current && current != ctx)
        gl_context_flush(current->gl);
    if (!ctx) {
        release_current();
        return true;
    }
    if (!reshape(ctx, format, width, height))
        return false;
    ctx->pixels = buffer;
    ctx->type = type;
    current = ctx;
    gl_make_current(ctx->gl, &ctx->drawable.gl, &ctx->drawable.gl);
    platform_prepare_for_exit();
    return true;
}

OSMesaContext OSMesaGetCurrentContext(void)
{
    return current;
}

void OSMesaPixelStore(GLint pname, GLint value)
{
    if (current && pname == OSMESA_ROW_LENGTH && value >= 0)
        current->row_length = value;
    else if (current && pname == OSMESA_Y_UP)
        current->y_up = value;
}

void OSMesaGetIntegerv(GLint pname, GLint *value)
{
    const struct osmesa_context *context = current ? current : &(struct osmesa_context){0};
    const GLint answers[][2] = {
        {OSMESA_WIDTH, (GLint)context->drawable.gl.width},
        {OSMESA_HEIGHT, (GLint)context->drawable.gl.height},
        {OSMESA_FORMAT, (GLint)context->format},
        {OSMESA_TYPE, (GLint)context->type},
        {OSMESA_ROW_LENGTH, context->row_length},
        {OSMESA_Y_UP, context->y_up},
        {OSMESA_MAX_WIDTH, PIPE_MAX_TEXTURE_SIZE},
        {OSMESA_MAX_HEIGHT, PIPE_MAX_TEXTURE_SIZE},
    };
    for (size_t index = 0; index < COUNT_OF(answers); index++) {
        if (answers[index][0] == pname)
            *value = answers[index][1];
    }
}

GLboolean OSMesaGetColorBuffer(OSMesaContext c, GLint *width, GLint *height, GLint *format,
                               void **buffer)
{
    if (c && c == current)
        gl_context_flush(c->gl);
    *buffer = c ? c->pixels : NULL;
    *width = *buffer ? (GLint)c->drawable.gl.width : 0;
    *height = *buffer ? (GLint)c->drawable.gl.height : 0;
    *format = *buffer ? (GLint)c->format : 0;
    return *buffer != NULL;
}

GLboolean OSMesaGetDepthBuffer(OSMesaContext c, GLint *width, GLint *height, GLint *bytesPerValue,
                               void **buffer)
{
    const struct gl_drawable *gl = c && c->drawable.gl.depth_stencil ? &c->drawable.gl : NULL;
    if (gl && !c->depths)
        c->depths = allocate((size_t)gl->width * gl->height, osmesa_depth_bytes(c));
    bool has = gl && c->depths && osmesa_store_depths(c);
    *buffer = has ? c->depths : NULL;
    *width = has ? (GLint)gl->width : 0;
    *height = has ? (GLint)gl->height : 0;
    *bytesPerValue = has ? (GLint)osmesa_depth_bytes(c) : 0;
    return has;
}

const struct named_function library_functions[] = {
    NAMED_FUNCTION(OSMesaColorClamp),           NAMED_FUNCTION(OSMesaCreateContext),
    NAMED_FUNCTION(OSMesaCreateContextAttribs), NAMED_FUNCTION(OSMesaCreateContextExt),
    NAMED_FUNCTION(OSMesaDestroyContext),       NAMED_FUNCTION(OSMesaGetColorBuffer),
    NAMED_FUNCTION(OSMesaGetCurrentContext),    NAMED_FUNCTION(OSMesaGetDepthBuffer),
    NAMED_FUNCTION(OSMesaGetIntegerv),          NAMED_FUNCTION(OSMesaGetProcAddress),
    NAMED_FUNCTION(OSMesaMakeCurrent),          NAMED_FUNCTION(OSMesaPixelStore),
    NAMED_FUNCTION(OSMesaPostprocess),          {0},
};

OSMESAproc OSMesaGetProcAddress(const char *funcName)
{
    return funcName ? (OSMESAproc)platform_find_function(funcName) : NULL;
}

void OSMesaColorClamp(GLboolean enable)
{
    ((PFNGLCLAMPCOLORPROC)gl_find_function("glClampColor"))(GL_CLAMP_FRAGMENT_COLOR,
                                                            enable ? GL_TRUE : GL_FIXED_ONLY);
}

/* jitpipe has no filters, and the API ignores one that it does not know. */
void OSMesaPostprocess(OSMesaContext osmesa, const char *filter, unsigned enable_value)
{
    (void)osmesa, (void)filter, (void)enable_value;
}
