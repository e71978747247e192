/* The compatibility profile's own parts, against the specification's formulas. */
#include "gl/compatibility.h"

static void fog_follows_its_three_formulas(void **state)
{
    (void)state;
    const GLenum modes[] = {GL_LINEAR, GL_EXP, GL_EXP2};
    const double clarities[] = {0.5, exp(-1.5), exp(-1.5 * 1.5)};
    glEnable(GL_FOG);
    glFogf(GL_FOG_DENSITY, 3);
    glFogfv(GL_FOG_COLOR, (GLfloat[]){0, 1, 0, 1});
    glColor3f(1, 0, 0);
    glTranslatef(0, 0, -0.5f);
    for (size_t index = 0; index < 3; index++) {
        glFogi(GL_FOG_MODE, (GLint)modes[index]);
        cover();
        expect(1, clarities[index], 1 - clarities[index], 0);
    }
}

static void a_light_is_placed_by_the_matrix_of_its_time(void **state)
{
    (void)state;
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glRotatef(60, 0, 1, 0);
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){0, 0, 1, 0});
    glLoadIdentity();
    glMaterialfv(GL_FRONT, GL_SPECULAR, (GLfloat[]){0, 0, 0.5f, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 4);
    cover();
    double gray = 0.2 * 0.2 + 0.8 * cos(M_PI / 3);
    expect(1, gray, gray, gray + 0.5 * pow(cos(M_PI / 6), 4));
}

static void a_material_may_change_at_each_vertex(void **state)
{
    (void)state;
    glEnable(GL_LIGHTING);
    glBegin(GL_QUAD_STRIP);
    glVertex2f(-1, 1);
    glVertex2f(-1, -1);
    glMaterialfv(GL_FRONT, GL_EMISSION, (GLfloat[]){0.8f, 0, 0, 1});
    glVertex2f(1, 1);
    glVertex2f(1, -1);
    glEnd();
    expect(2, 0.04 + 0.8 * 2.5 / SIDE, 0.04, 0.04);
}

static void draw_red_and_green_halves(bool is_tracked)
{
    for (GLint quad = 0; quad < 8; quad++) {
        const GLfloat color[] = {quad < 4 ? 1 : 0, quad < 4 ? 0 : 1, 0, 1};
        if (is_tracked)
            glColor4fv(color);
        else
            glMaterialfv(GL_FRONT, GL_DIFFUSE, color);
        glBegin(GL_QUADS);
        for (GLint corner = 0; corner < 4; corner++)
            glVertex2i(quad / 4 - (corner + 1) / 2 % 2, corner / 2 * 2 - 1);
        glEnd();
    }
}

static void a_shader_sees_the_material_of_each_primitive(void **state)
{
    (void)state;
    use_shader(GL_FRAGMENT_SHADER, "void main() { gl_FragColor = gl_FrontMaterial.diffuse; }");
    for (GLuint way = 0; way < 4; way++) {
        bool is_listed = way & 1, is_tracked = way & 2;
        (is_tracked ? glEnable : glDisable)(GL_COLOR_MATERIAL);
        glClear(GL_COLOR_BUFFER_BIT);
        if (is_listed)
            glNewList(1, GL_COMPILE);
        draw_red_and_green_halves(is_tracked);
        if (is_listed) {
            glEndList();
            glCallList(1);
        }
        expect(0, 1, 0, 0);
        expect(3, 0, 1, 0);
    }
}

/* The vertices fill an upload buffer of their own, and the current value starts the next. */
static void a_long_primitive_needs_no_position(void **state)
{
    (void)state;
    use_shader(GL_VERTEX_SHADER, "attribute vec4 place; void main() {"
                                 "  gl_Position = place; gl_FrontColor = gl_Color; }");
    glVertexAttrib2f(1, -0.25f, -0.25f);
    glBegin(GL_POINTS);
    for (unsigned point = 0; point < 40000; point++) {
        glColor3f(0, 1, 0);
        glVertex2f(0, 0);
    }
    glEnd();
    expect(1, 0, 1, 0);
}

static void texture_stages_combine_in_order(void **state)
{
    (void)state;
    for (GLuint unit = 0; unit < 2; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glEnable(GL_TEXTURE_2D);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 1, 1, 0, GL_RGBA, GL_FLOAT,
                     (GLfloat[]){0.5f, 0.25f, 0, 0.25f});
    }
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);
    glColor3f(0.5f, 1, 1);
    cover();
    expect(1, 0.25 * 0.75 + 0.5 * 0.25, 0.25, 0);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_SUBTRACT);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB, GL_PRIMARY_COLOR);
    glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 2);
    glColor3f(0.5f, 0.5f, 0.5f);
    cover();
    expect(1, 0.5, 0.75, 1);
}

static void planes_clip_and_alpha_drops(void **state)
{
    (void)state;
    glEnable(GL_CLIP_PLANE3);
    glClipPlane(GL_CLIP_PLANE3, (GLdouble[]){1, 0, 0, 0});
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.5f);
    cover();
    glColor4f(1, 0, 0, 0.5f);
    cover();
    expect(1, 0, 0, 0);
    expect(2, 1, 1, 1);
}

/* With 1 quad the list goes through immediate mode again, and with 20 it has a buffer. */
static void a_list_takes_what_it_does_not_set_from_its_caller(void **state)
{
    (void)state;
    for (GLuint count = 1; count <= 20; count += 19) {
        glNewList(count, GL_COMPILE);
        for (GLuint quad = 0; quad < 2 * count; quad++) {
            if (quad == count)
                glColor3f(0, 0, 1);
            GLint left = quad < count ? -1 : 0;
            glBegin(GL_QUADS);
            for (GLint corner = 0; corner < 4; corner++)
                glVertex2i(left + (corner + 1) / 2 % 2, corner / 2 * 2 - 1);
            glEnd();
        }
        glEndList();
        glColor3f((GLfloat)count / 32, 0, 0);
        glCallList(count);
        expect(0, count / 32.0, 0, 0);
        expect(3, 0, 0, 1);
        cover();
        expect(0, 0, 0, 1);
    }
}

static void a_list_copies_arrays_when_it_is_made(void **state)
{
    (void)state;
    GLfloat vertices[][6] = {{0, 1, 0, -1, -1}, {0, 1, 0, 3, -1}, {0, 1, 0, -1, 3}};
    glInterleavedArrays(GL_C3F_V3F, 0, vertices);
    glNewList(1, GL_COMPILE);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, (GLubyte[]){2, 0, 1});
    glEndList();
    expect(1, 0, 0, 0);
    vertices[0][1] = 0;
    glCallList(1);
    expect(1, 0, 1, 0);
}

static void interleaved_arrays_keep_their_places(void **state)
{
    (void)state;
    const GLfloat vertices[][6] = {
        {1, 0, 0}, {0, 0.5f, 1, -1, -1}, {0, 0.5f, 1, 3, -1}, {0, 0.5f, 1, -1, 3}};
    glInterleavedArrays(GL_C3F_V3F, 0, vertices);
    glDrawArrays(GL_TRIANGLES, 1, 3);
    expect(1, 0, 0.5, 1);
}

static void doubles_are_read_from_the_first_vertex_on(void **state)
{
    (void)state;
    const GLdouble vertices[][3] = {{9, 9}, {9, 9}, {0, -1}, {0, 3}, {2, -1}};
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_DOUBLE, sizeof *vertices, vertices);
    glDrawArrays(GL_TRIANGLES, 2, 3);
    expect(1, 0, 0, 0);
    expect(2, 1, 1, 1);
}

static void a_viewport_may_be_far_away(void **state)
{
    (void)state;
    glViewport(INT32_MIN, 0, INT32_MAX, SIDE);
    cover();
    glViewport(0, INT32_MAX, SIDE, INT32_MAX);
    cover();
    expect(1, 0, 0, 0);
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

static void a_pop_restores_only_its_groups(void **state)
{
    (void)state;
    glPushAttrib(GL_CURRENT_BIT | GL_FOG_BIT);
    glColor3f(0, 0, 0);
    glEnable(GL_FOG);
    glEnable(GL_BLEND);
    glPopAttrib();
    assert_true(glIsEnabled(GL_BLEND) && !glIsEnabled(GL_FOG));
    cover();
    expect(1, 1, 1, 1);
    glPopAttrib();
    assert_int_equal(glGetError(), GL_STACK_UNDERFLOW);
    glBegin(GL_POINTS);
    glEnable(GL_FOG);
    glEnd();
    assert_int_equal(glGetError(), GL_INVALID_OPERATION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(fog_follows_its_three_formulas),
        CASE(a_light_is_placed_by_the_matrix_of_its_time),
        CASE(a_material_may_change_at_each_vertex),
        CASE(a_shader_sees_the_material_of_each_primitive),
        CASE(a_long_primitive_needs_no_position),
        CASE(texture_stages_combine_in_order),
        CASE(planes_clip_and_alpha_drops),
        CASE(a_list_takes_what_it_does_not_set_from_its_caller),
        CASE(a_list_copies_arrays_when_it_is_made),
        CASE(interleaved_arrays_keep_their_places),
        CASE(doubles_are_read_from_the_first_vertex_on),
        CASE(a_viewport_may_be_far_away),
        CASE(a_pop_restores_only_its_groups),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
