/* Selection, feedback, the raster position and evaluators, against the specification's formulas. */
#include "gl/compatibility.h"

static GLfloat fed[256];

static void begin_feedback(GLenum type)
{
    glFeedbackBuffer(256, type, fed);
    glRenderMode(GL_FEEDBACK);
}

static void expect_values(const GLfloat *seen, const GLfloat *expected, size_t count)
{
    for (size_t index = 0; index < count; index++)
        assert_float_equal(seen[index], expected[index], 1e-5);
}

#define expect_feedback(...)                                                                       \
    do {                                                                                           \
        const GLfloat expected[] = {__VA_ARGS__};                                                  \
        assert_int_equal(glRenderMode(GL_RENDER), sizeof expected / sizeof *expected);             \
        expect_values(fed, expected, sizeof expected / sizeof *expected);                          \
    } while (0)

static void feedback_has_clipped_lines_and_their_stipple_resets(void **state)
{
    (void)state;
    begin_feedback(GL_2D);
    glPassThrough(7);
    glBegin(GL_LINE_STRIP);
    glVertex2f(-1, -1);
    glVertex2f(0, 0);
    glVertex2f(2, 1);
    glEnd();
    expect_feedback(GL_PASS_THROUGH_TOKEN, 7, GL_LINE_RESET_TOKEN, 0, 0, 2, 2, GL_LINE_TOKEN, 2, 2,
                    4, 3);
}

static void feedback_follows_culling_and_polygon_modes(void **state)
{
    (void)state;
    glEnable(GL_CULL_FACE);
    glPolygonMode(GL_FRONT, GL_POINT);
    begin_feedback(GL_2D);
    glRectf(1, 0, 0, 1);
    glBegin(GL_TRIANGLES);
    glVertex2f(0, 0);
    glVertex2f(1, 0);
    glEdgeFlag(GL_FALSE);
    glVertex2f(0, 1);
    glEnd();
    expect_feedback(GL_POINT_TOKEN, 2, 2, GL_POINT_TOKEN, 4, 2);
}

static void selection_records_names_and_depths_and_tells_of_overflow(void **state)
{
    (void)state;
    GLuint hits[8];
    for (GLsizei size = 5; size >= 4; size--) {
        glSelectBuffer(size, hits);
        glRenderMode(GL_SELECT);
        glPushName(3);
        glRectf(2, 2, 3, 3);
        glPushName(9);
        glBegin(GL_LINES);
        glVertex3f(0, 0, -3);
        glVertex3f(0, 0, 0);
        glEnd();
        assert_int_equal(glRenderMode(GL_RENDER), size == 5 ? 1 : -1);
        assert_memory_equal(hits, ((GLuint[]){2, 0, 1u << 31, 3, 9}), 5 * sizeof *hits);
    }
    glRenderMode(GL_SELECT);
    glPopName();
    assert_int_equal(glGetError(), GL_STACK_UNDERFLOW);
}

static void a_long_draw_is_listed_whole(void **state)
{
    (void)state;
    static GLfloat points[3000][2], room[3000][3];
    glVertexPointer(2, GL_FLOAT, 0, points);
    glEnableClientState(GL_VERTEX_ARRAY);
    glFeedbackBuffer(9000, GL_2D, room[0]);
    glRenderMode(GL_FEEDBACK);
    glDrawArrays(GL_POINTS, 0, 3000);
    assert_int_equal(glRenderMode(GL_RENDER), 9000);
}

static void the_raster_position_is_lit_transformed_and_clipped(void **state)
{
    (void)state;
    GLfloat seen[4];
    glEnable(GL_LIGHTING);
    glTranslatef(0.5f, 0, 0);
    glRasterPos3f(0, -0.5f, 0.5f);
    glGetFloatv(GL_CURRENT_RASTER_POSITION, seen);
    expect_values(seen, (GLfloat[]){3, 1, 0.75f, 1}, 4);
    glGetFloatv(GL_CURRENT_RASTER_COLOR, seen);
    expect_values(seen, (GLfloat[]){0.04f, 0.04f, 0.04f, 1}, 4);
    glRasterPos2f(0.6f, 0);
    glGetFloatv(GL_CURRENT_RASTER_POSITION_VALID, seen);
    expect_values(seen, (GLfloat[]){0}, 1);
}

static void the_raster_position_leaves_a_new_framebuffer_its_depth_test(void **state)
{
    (void)state;
    glBindRenderbuffer(GL_RENDERBUFFER, 2);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, SIDE, SIDE);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 2);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_NEVER);
    glRasterPos2i(0, 0);
    cover();
    expect(1, 0, 0, 0);
}

static void a_listed_map_gives_a_curve_and_keeps_the_current_color(void **state)
{
    (void)state;
    GLdouble curve[3][4] = {{-1, -1, 0}, {0, 1, 0}, {1, -1, 0}};
    glNewList(1, GL_COMPILE);
    glMap1d(GL_MAP1_VERTEX_3, 2, 6, 4, 3, curve[0]);
    glMap1f(GL_MAP1_COLOR_4, 2, 6, 4, 2, (GLfloat[]){0, 0, 0, 1, 1, 0, 0, 1});
    glMapGrid1f(4, 2, 6);
    glEvalMesh1(GL_POINT, 1, 1);
    glEndList();
    curve[1][1] = 0;
    glEnable(GL_MAP1_VERTEX_3);
    glEnable(GL_MAP1_COLOR_4);
    begin_feedback(GL_3D_COLOR);
    glCallList(1);
    glBegin(GL_POINTS);
    glVertex2f(0, 0);
    glEnd();
    expect_feedback(GL_POINT_TOKEN, 1, 1.5f, 0.5f, 0.25f, 0, 0, 1, GL_POINT_TOKEN, 2, 2, 0.5f, 1, 1,
                    1, 1);
    GLint order;
    glGetMapiv(GL_MAP1_VERTEX_3, GL_ORDER, &order);
    assert_int_equal(order, 3);
}

static void a_surface_finds_its_own_normal(void **state)
{
    (void)state;
    /* The plane z = 0.75 x, whose normal is (-0.6, 0, 0.8). */
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2,
            (GLfloat[]){0, 0, 0, 1, 0, 0.75f, 0, 1, 0, 1, 1, 0.75f});
    const GLenum switches[] = {GL_MAP2_VERTEX_3, GL_AUTO_NORMAL, GL_LIGHTING, GL_LIGHT0};
    for (size_t index = 0; index < 4; index++)
        glEnable(switches[index]);
    begin_feedback(GL_3D_COLOR);
    glBegin(GL_POINTS);
    glEvalCoord2f(0.5f, 0.25f);
    glEnd();
    const GLfloat gray = 0.04f + 0.8f * 0.8f;
    expect_feedback(GL_POINT_TOKEN, 3, 2.5f, 0.6875f, gray, gray, gray, 1);
}

static void the_polygon_pattern_follows_the_pixel_store(void **state)
{
    (void)state;
    GLubyte given[128] = {[4] = 0x40}, seen[128];
    glPolygonStipple(given);
    glPixelStorei(GL_PACK_LSB_FIRST, GL_TRUE);
    glGetPolygonStipple(seen);
    assert_memory_equal(seen, ((GLubyte[128]){[4] = 0x02}), sizeof seen);
    glEnable(GL_POLYGON_STIPPLE);
    cover();
    expect(0, 0, 0, 0);
    expect(1, 1, 1, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(feedback_has_clipped_lines_and_their_stipple_resets),
        CASE(feedback_follows_culling_and_polygon_modes),
        CASE(selection_records_names_and_depths_and_tells_of_overflow),
        CASE(a_long_draw_is_listed_whole),
        CASE(the_raster_position_is_lit_transformed_and_clipped),
        CASE(the_raster_position_leaves_a_new_framebuffer_its_depth_test),
        CASE(a_listed_map_gives_a_curve_and_keeps_the_current_color),
        CASE(a_surface_finds_its_own_normal),
        CASE(the_polygon_pattern_follows_the_pixel_store),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
