/* Fixed function in immediate mode. */
#include <GL/gl.h>
#include <math.h>

#include "kit.h"

enum {
    AROUND = 32,
    ACROSS = 16,
    RING_COUNT = 120,
};

static struct point {
    float place[3], normal[3], texcoord[2];
} ring[AROUND + 1][ACROSS + 1];

static void prepare(void)
{
    for (unsigned index = 0; index < (AROUND + 1) * (ACROSS + 1); index++) {
        unsigned around = index % (AROUND + 1), across = index / (AROUND + 1);
        float s = (float)around / AROUND, t = (float)across / ACROSS;
        float x = cosf(2 * (float)M_PI * s), y = sinf(2 * (float)M_PI * s);
        float out = cosf(2 * (float)M_PI * t), z = sinf(2 * (float)M_PI * t),
              radius = 1 + 0.4f * out;
        ring[around][across] =
            (struct point){{x * radius, y * radius, 0.4f * z}, {x * out, y * out, z}, {s, t}};
    }
    make_texture(256, true);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.8, 0.8, -0.45, 0.45, 1, 50);
    glMatrixMode(GL_MODELVIEW);
    glLightfv(GL_LIGHT1, GL_POSITION, (GLfloat[]){4, 4, 0, 1});
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (GLfloat[]){0.8f, 0.6f, 0.3f, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (GLfloat[]){1, 1, 1, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 30);
    glFogf(GL_FOG_DENSITY, 0.04f);
    const GLenum switches[] = {GL_DEPTH_TEST, GL_CULL_FACE,      GL_LIGHTING,   GL_LIGHT0,
                               GL_LIGHT1,     GL_COLOR_MATERIAL, GL_TEXTURE_2D, GL_FOG};
    for (size_t index = 0; index < sizeof switches / sizeof *switches; index++)
        glEnable(switches[index]);
}

static void draw_ring(void)
{
    for (unsigned across = 0; across < ACROSS; across++) {
        glBegin(GL_QUAD_STRIP);
        for (unsigned index = 0; index < 2 * (AROUND + 1); index++) {
            const struct point *point = &ring[index / 2][across + 1 - index % 2];
            glTexCoord2fv(point->texcoord);
            glNormal3fv(point->normal);
            glVertex3fv(point->place);
        }
        glEnd();
    }
}

static void draw(void)
{
    for (unsigned index = 0; index < RING_COUNT; index++) {
        unsigned column = index % 15, row = index / 15;
        glPushMatrix();
        glTranslatef(1.5f * (float)column - 10.5f, 1.5f * (float)row - 5.25f,
                     -12 - (float)(index * 7 % 5));
        glRotatef(17 * (float)index, 1, 2, 0);
        glColor3f(1, (float)row / 8, (float)column / 15);
        draw_ring();
        glPopMatrix();
    }
}

const struct scene legacy_scenes[] = {{"immediate", prepare, draw}, {0}};
