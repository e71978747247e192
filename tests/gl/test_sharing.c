/* What one context sees of another's changes: OpenGL 3.3, appendix D.3. */
#include "gl/compatibility.h"

static EGLContext other;

static void enter_other(void)
{
    glFinish();
    other = eglCreateContext(display, NULL, context, NULL);
    assert_true(eglMakeCurrent(display, NULL, NULL, other));
}

static void destroy_other(void)
{
    glFinish();
    assert_int_equal(glGetError(), GL_NO_ERROR);
    assert_true(eglMakeCurrent(display, NULL, NULL, context) && eglDestroyContext(display, other));
}

static void any_binding_shows_a_new_store(void **state)
{
    (void)state;
    glPointSize(2 * SIDE);
    glEnableClientState(GL_VERTEX_ARRAY);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, 8, (GLfloat[2]){0}, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glBindBuffer(GL_ARRAY_BUFFER, 2);
    glBufferData(GL_ARRAY_BUFFER, 12, (GLfloat[]){1, 0, 0}, GL_STATIC_DRAW);
    glColorPointer(3, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_COLOR_ARRAY);
    /* The first new store has the size of the old one. */
    for (GLsizeiptr count = 3; count <= 4; count++) {
        glDrawArrays(GL_POINTS, 0, 1);
        enter_other();
        glBindBuffer(GL_ARRAY_BUFFER, 2);
        glBufferData(GL_ARRAY_BUFFER, 4 * count, (GLfloat[4]){0, (GLfloat)count / 4},
                     GL_STATIC_DRAW);
        destroy_other();
        glBindBuffer(GL_ARRAY_BUFFER, 2);
        glDrawArrays(GL_POINTS, 0, 1);
        expect(1, 0, (double)count / 4, 0);
    }
}

/* The first level moves to make room for the others. */
static void mipmaps_from_elsewhere_do_not_hide_an_update(void **state)
{
    (void)state;
    static const GLfloat red[4][3] = {{1}, {1}, {1}, {1}};
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 2, 2, 0, GL_RGB, GL_FLOAT, red);
    glEnable(GL_TEXTURE_2D);
    cover();
    enter_other();
    glBindTexture(GL_TEXTURE_2D, 1);
    glGenerateMipmap(GL_TEXTURE_2D);
    destroy_other();
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_FLOAT, (GLfloat[]){0, 1, 0});
    cover();
    expect(1, 0, 1, 0);
}

static void uniforms_outlast_the_context_that_set_them(void **state)
{
    (void)state;
    GLuint program =
        use_shader(GL_FRAGMENT_SHADER, "uniform vec4 color; void main() { gl_FragColor = color; }");
    cover();
    enter_other();
    glUseProgram(program);
    glUniform4f(glGetUniformLocation(program, "color"), 1, 2, 3, 4);
    destroy_other();
    glUseProgram(program);
    cover();
    expect(1, 1, 2, 3);
}

static void a_texture_that_is_deleted_elsewhere_stays_bound(void **state)
{
    (void)state;
    glBindTexture(GL_TEXTURE_2D, 1);
    glEnable(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 1, 1, 0, GL_RGB, GL_FLOAT, (GLfloat[]){0, 1, 0});
    enter_other();
    glDeleteTextures(1, (GLuint[]){1});
    destroy_other();
    assert_false(glIsTexture(1));
    cover();
    expect(1, 0, 1, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(any_binding_shows_a_new_store),
        CASE(mipmaps_from_elsewhere_do_not_hide_an_update),
        CASE(uniforms_outlast_the_context_that_set_them),
        CASE(a_texture_that_is_deleted_elsewhere_stays_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
