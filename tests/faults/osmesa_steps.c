/* The steps of gl_steps.h that need OSMesa. */
#include <string.h>

#include "gl_steps.h"

static OSMesaContext context;
static GLubyte buffer[SIDE * SIDE * 4];

enum outcome start(int profile)
{
    const int attributes[] = {OSMESA_PROFILE,
                              profile,
                              OSMESA_CONTEXT_MAJOR_VERSION,
                              3,
                              OSMESA_CONTEXT_MINOR_VERSION,
                              3,
                              OSMESA_DEPTH_BITS,
                              24,
                              OSMESA_STENCIL_BITS,
                              8,
                              OSMESA_ACCUM_BITS,
                              profile == OSMESA_CORE_PROFILE ? 0 : 16,
                              0};
    context = context ? context : OSMesaCreateContextAttribs(attributes, NULL);
    return context && OSMesaMakeCurrent(context, buffer, GL_UNSIGNED_BYTE, SIDE, SIDE) ? judge(true)
                                                                                       : REFUSED;
}

enum outcome end(void)
{
    OSMesaDestroyContext(context);
    return RIGHT;
}

enum outcome look_at_buffer(void)
{
    memset(buffer, 0, sizeof buffer);
    glFlush();
    bool is_right = is_the_picture(buffer);
    glClear(GL_COLOR_BUFFER_BIT);
    return judge(is_right);
}
