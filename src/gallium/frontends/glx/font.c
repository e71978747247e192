/* glXUseXFont: the server draws each glyph, and a display list keeps it as a bitmap. */
#include <stdlib.h>

#include "frontends/glx/glx.h"
#include "util/error.h"

#define CALL(name) ((__typeof__(&name))gl_find_function(#name))

static const struct {
    GLenum name;
    GLint value;
} plain_unpacking[] = {
    {GL_UNPACK_ALIGNMENT, 1},   {GL_UNPACK_LSB_FIRST, 0}, {GL_UNPACK_ROW_LENGTH, 0},
    {GL_UNPACK_SKIP_PIXELS, 0}, {GL_UNPACK_SKIP_ROWS, 0},
};

/* NULL if the font has no such glyph. */
static const XCharStruct *find_glyph(const XFontStruct *font, unsigned code)
{
    bool has_rows = font->min_byte1 || font->max_byte1;
    unsigned row = has_rows ? code >> 8 : 0, column = has_rows ? code & 0xff : code;
    if (row < font->min_byte1 || row > font->max_byte1 || column < font->min_char_or_byte2 ||
        column > font->max_char_or_byte2)
        return NULL;
    unsigned columns = font->max_char_or_byte2 - font->min_char_or_byte2 + 1;
    return font->per_char ? &font->per_char[(row - font->min_byte1) * columns + column -
                                            font->min_char_or_byte2]
                          : &font->max_bounds;
}

/* Rows from the bottom, for free(). NULL on failure. */
static GLubyte *draw_glyph(Display *display, Font font, unsigned code, const XCharStruct *glyph,
                           int width, int height)
{
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), width, height, 1);
    GC graphics = XCreateGC(display, pixmap, GCFont | GCForeground, &(XGCValues){.font = font});
    XFillRectangle(display, pixmap, graphics, 0, 0, width, height);
    XSetForeground(display, graphics, 1);
    XDrawString16(display, pixmap, graphics, -glyph->lbearing, glyph->ascent,
                  &(XChar2b){code >> 8, code & 0xff}, 1);
    XImage *image = XGetImage(display, pixmap, 0, 0, width, height, 1, XYPixmap);
    XFreeGC(display, graphics);
    XFreePixmap(display, pixmap);
    if (!image)
        return NULL;
    size_t stride = (width + 7) / 8;
    GLubyte *bits = allocate(height, stride);
    for (int y = 0; bits && y < height; y++) {
        for (int x = 0; x < width; x++)
            bits[y * stride + x / 8] |= XGetPixel(image, x, height - 1 - y) << (7 - x % 8);
    }
    XDestroyImage(image);
    return bits;
}

static bool compile_glyph(Display *display, const XFontStruct *font, unsigned code)
{
    const XCharStruct *glyph = find_glyph(font, code);
    if (!glyph)
        return true;
    int width = glyph->rbearing - glyph->lbearing, height = glyph->ascent + glyph->descent;
    GLubyte *bits = NULL;
    if (width <= 0 || height <= 0)
        width = height = 0;
    else if (!(bits = draw_glyph(display, font->fid, code, glyph, width, height)))
        return false;
    CALL(glBitmap)(width, height, -glyph->lbearing, glyph->descent, glyph->width, 0, bits);
    free(bits);
    return true;
}

static bool compile_font(Display *display, const XFontStruct *font, int first, int count, int list)
{
    PFNGLBINDBUFFERPROC bind_buffer = (PFNGLBINDBUFFERPROC)gl_find_function("glBindBuffer");
    GLint saved[COUNT_OF(plain_unpacking)], buffer;
    CALL(glGetIntegerv)(GL_PIXEL_UNPACK_BUFFER_BINDING, &buffer);
    bind_buffer(GL_PIXEL_UNPACK_BUFFER, 0);
    for (size_t index = 0; index < COUNT_OF(saved); index++) {
        CALL(glGetIntegerv)(plain_unpacking[index].name, &saved[index]);
        CALL(glPixelStorei)(plain_unpacking[index].name, plain_unpacking[index].value);
    }
    bool compiled = true;
    for (int index = 0; compiled && index < count; index++) {
        CALL(glNewList)((GLuint)list + index, GL_COMPILE);
        compiled = compile_glyph(display, font, (unsigned)first + index);
        CALL(glEndList)();
    }
    for (size_t index = 0; index < COUNT_OF(saved); index++)
        CALL(glPixelStorei)(plain_unpacking[index].name, saved[index]);
    bind_buffer(GL_PIXEL_UNPACK_BUFFER, buffer);
    return compiled;
}

void glXUseXFont(Font font, int first, int count, int list)
{
    Display *display = glx_current_context()->display;
    GLint open_list = -1; /* stays so in a context that has no lists */
    CALL(glGetIntegerv)(GL_LIST_INDEX, &open_list);
    int error = open_list ? GLX_OWN_ERROR + GLXBadContextState : BadFont;
    XFontStruct *found = open_list ? NULL : XQueryFont(display, font);
    if (found) {
        error = compile_font(display, found, first, count, list) ? Success : BadAlloc;
        XFreeFontInfo(NULL, found, 1);
    }
    glx_report(display, X_GLXUseXFont, error, font);
}
