/* OpenGL's compatibility profile. */
#include <string.h>

#include "gl_steps.h"

static const GLfloat corners[4][3] = {{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}};

static enum outcome start_legacy(void)
{
    return start(OSMESA_COMPAT_PROFILE);
}

static void draw(void)
{
    glBegin(GL_QUADS);
    glColor4fv(color);
    for (int corner = 0; corner < 4; corner++) {
        glTexCoord2f(0, 0);
        glVertex3fv(corners[corner]);
    }
    glEnd();
}

static enum outcome draw_and_look(void)
{
    draw();
    return look(true);
}

static void draw_arrays(void)
{
    glColor4fv(color);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, corners);
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, (GLubyte[]){0, 1, 2, 3});
}

static enum outcome arrays(void)
{
    draw_arrays();
    return look(true);
}

/* Each list draws one half. */
static enum outcome compile_lists(void)
{
    GLuint first = glGenLists(3);
    glListBase(first);
    glNewList(first, GL_COMPILE);
    glScissor(0, 0, SIDE, SIDE / 2);
    draw();
    glEndList();
    glNewList(first + 1, GL_COMPILE);
    glScissor(0, SIDE / 2, SIDE, SIDE / 2);
    draw_arrays();
    glEndList();
    glNewList(first + 2, GL_COMPILE);
    glEnable(GL_SCISSOR_TEST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, picture());
    glCallLists(2, GL_UNSIGNED_BYTE, (GLubyte[]){0, 1});
    glEndList();
    return judge(first);
}

static enum outcome call_lists(void)
{
    glCallLists(1, GL_UNSIGNED_BYTE, (GLubyte[]){2});
    glDisable(GL_SCISSOR_TEST);
    return look(true);
}

static enum outcome use_texture(void)
{
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, true);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, picture());
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_LIGHTING);
    glFinish();
    return judge(true);
}

static enum outcome push_and_pop(void)
{
    glLoadIdentity();
    glBindTexture(GL_TEXTURE_2D, 1);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glPushMatrix();
    glScalef(0, 0, 0);
    glBindTexture(GL_TEXTURE_2D, 0);
    glPopMatrix();
    glPopClientAttrib();
    glPopAttrib();
    return draw_and_look();
}

static void load_program(GLenum target, GLuint name, const char *text)
{
    glBindProgramARB(target, name);
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
    glProgramLocalParameter4fvARB(target, 1, color);
    glProgramEnvParameter4fvARB(target, 1, color);
    glEnable(target);
}

static enum outcome use_programs(void)
{
    load_program(GL_VERTEX_PROGRAM_ARB, 1,
                 "!!ARBvp1.0 OPTION ARB_position_invariant; PARAM p[] = {program.local[0..1]}; "
                 "ADDRESS a; ARL a.x, vertex.position.w; MOV result.texcoord, p[a.x]; END");
    load_program(GL_FRAGMENT_PROGRAM_ARB, 2,
                 "!!ARBfp1.0 TEMP t; ADD t, fragment.texcoord, program.env[1]; MUL result.color, "
                 "t, 0.5; END");
    return judge(true);
}

static enum outcome draw_pixels(void)
{
    glRasterPos2f(-1, -1);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 1, color);
    glDrawPixels(SIDE / 2, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, picture());
    glWindowPos2i(SIDE / 2, 0);
    glCopyPixels(0, 0, SIDE / 2, SIDE, GL_COLOR);
    return look(true);
}

static enum outcome draw_bitmap(void)
{
    GLubyte ones[SIDE * 4];
    memset(ones, 0xff, sizeof ones);
    glColor4fv(color);
    glWindowPos2i(0, 0);
    glBitmap(SIDE, SIDE, 0, 0, 0, 0, ones);
    return look(true);
}

static enum outcome accumulate(void)
{
    draw();
    glAccum(GL_LOAD, 0.5f);
    glAccum(GL_ACCUM, 0.5f);
    glClear(GL_COLOR_BUFFER_BIT);
    glAccum(GL_RETURN, 1);
    return look(true);
}

static enum outcome evaluate(void)
{
    static const GLfloat points[] = {-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0};
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, points);
    glEnable(GL_MAP2_VERTEX_3);
    glEvalMesh2(GL_FILL, 0, 1, 0, 1);
    return look(true);
}

static enum outcome select_quad(void)
{
    static GLuint hits[4];
    glSelectBuffer(4, hits);
    glRenderMode(GL_SELECT);
    glPushName(7);
    draw();
    return judge(glRenderMode(GL_RENDER) == 1 && hits[3] == 7);
}

int main(int count, char **words)
{
    static const struct scene scenes[] = {
        {"immediate_mode_and_arrays", {start_legacy, draw_and_look, arrays, evaluate, end}},
        {"lists", {start_legacy, compile_lists, call_lists, end}},
        {"attribute_stacks", {start_legacy, use_texture, push_and_pop, end}},
        {"arb_programs", {start_legacy, use_programs, draw_and_look, end}},
        {"pixels", {start_legacy, draw_pixels, draw_bitmap, end}},
        {"accumulation_and_selection", {start_legacy, accumulate, select_quad, end}},
    };
    return sweep_scenes(scenes, sizeof scenes / sizeof *scenes, count > 1 ? words[1] : NULL);
}
