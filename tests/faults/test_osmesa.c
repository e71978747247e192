/* OSMesa's own calls. A lack of memory is a false result, or GL_OUT_OF_MEMORY. */
#include <stdint.h>
#include <string.h>

#include "gl_steps.h"

static OSMesaContext contexts[2];
static GLubyte bytes[SIDE * SIDE][3];
static GLushort shorts[SIDE * SIDE][3];
static const uint16_t *depths;

static enum outcome create_contexts(void)
{
    for (int index = 0; index < 2; index++) {
        if (!contexts[index] &&
            !(contexts[index] = OSMesaCreateContextExt(OSMESA_BGR, 16, 0, 0, contexts[0])))
            return REFUSED;
    }
    return RIGHT;
}

static enum outcome use_bytes(void)
{
    return OSMesaMakeCurrent(contexts[0], bytes, GL_UNSIGNED_BYTE, SIDE, SIDE) ? judge(true)
                                                                               : REFUSED;
}

static bool has_bytes(void)
{
    bool has = !memcmp(bytes[SIDE * SIDE - 1], (GLubyte[]){0x99, 0x66, 0x33}, 3);
    memset(bytes, 0, sizeof bytes);
    return has;
}

static enum outcome get_colors(void)
{
    GLint width, height, format;
    void *pixels;
    glClear(GL_COLOR_BUFFER_BIT);
    paint();
    bool given = OSMesaGetColorBuffer(contexts[0], &width, &height, &format, &pixels);
    return judge(has_bytes() && given && pixels == bytes);
}

static enum outcome get_depths(void)
{
    GLint width, height, size;
    glClear(GL_DEPTH_BUFFER_BIT);
    if (!OSMesaGetDepthBuffer(contexts[0], &width, &height, &size, (void **)&depths))
        return judge(true) == WRONG ? WRONG : REFUSED;
    return judge(depths[0] == 0xffff);
}

static enum outcome update_depths(void)
{
    glClearDepth(0.2);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    paint();
    glFinish();
    return judge(has_bytes() && depths[0] == 0xffff / 5);
}

static enum outcome change_context(void)
{
    if (use_bytes() != RIGHT)
        return REFUSED;
    glClear(GL_COLOR_BUFFER_BIT);
    paint();
    bool changed = OSMesaMakeCurrent(contexts[1], shorts, GL_UNSIGNED_SHORT, SIDE, SIDE);
    bool stored = has_bytes();
    enum outcome back = use_bytes();
    return back != RIGHT ? back : !changed ? REFUSED : stored ? RIGHT : WRONG;
}

static enum outcome change_type(void)
{
    if (!OSMesaMakeCurrent(contexts[0], shorts, GL_UNSIGNED_SHORT, SIDE, SIDE))
        return REFUSED;
    paint();
    glFlush();
    return judge(!memcmp(shorts[0], (GLushort[]){0x9999, 0x6666, 0x3333}, sizeof *shorts));
}

static enum outcome destroy_contexts(void)
{
    OSMesaDestroyContext(contexts[0]);
    OSMesaDestroyContext(contexts[1]);
    return RIGHT;
}

int main(int count, char **words)
{
    static const struct scene scenes[] = {
        {"buffers",
         {create_contexts, use_bytes, get_colors, get_depths, update_depths, change_context,
          change_type, destroy_contexts}},
    };
    return sweep_scenes(scenes, sizeof scenes / sizeof *scenes, count > 1 ? words[1] : NULL);
}
