/* Objects, errors and draws, with the results that the OpenGL 3.3 specification gives. */
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glcorearb.h>
#include <stdbool.h>
#include <string.h>

#include "test.h"

#define assert_error(call, error) (call, assert_int_equal(glGetError(), error))

static EGLDisplay display;

static int set_up(void **state)
{
    (void)state;
    static const EGLint attributes[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3,
                                        EGL_NONE};
    display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglMakeCurrent(display, NULL, NULL,
                        eglCreateContext(display, EGL_NO_CONFIG_KHR, NULL, attributes)))
        return 1;
    GLuint name;
    glGenFramebuffers(1, &name);
    glBindFramebuffer(GL_FRAMEBUFFER, name);
    glGenRenderbuffers(1, &name);
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32F, 1, 1);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, name);
    glViewport(0, 0, 1, 1);
    glGenVertexArrays(1, &name);
    glBindVertexArray(name);
    glGenBuffers(1, &name);
    glBindBuffer(GL_ARRAY_BUFFER, name);
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    return glGetError() || !eglMakeCurrent(display, NULL, NULL, NULL) || !eglTerminate(display);
}

/* The vertex shader's output `c` is drawn. */
static GLuint use_program(const char *vertex)
{
    const char *sources[] = {vertex, "#version 130\nin vec4 c; void main() { gl_FragColor = c; }"};
    GLuint program = glCreateProgram();
    for (unsigned index = 0; index < 2; index++) {
        GLuint shader = glCreateShader(index ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 1, &sources[index], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
    glLinkProgram(program);
    assert_error(glUseProgram(program), GL_NO_ERROR);
    return program;
}

#define SHADER(head, color)                                                                        \
    head "out vec4 c; void main() { gl_Position = vec4(0, 0, 0, 1); c = " color "; }"
#define FROM_ATTRIBUTE SHADER("#version 330\nlayout(location = 2) in vec4 a;", "a")

static void assert_draws(GLsizei instances, float red, float green, float blue, float alpha)
{
    float seen[4], expected[4] = {red, green, blue, alpha};
    glDrawArraysInstanced(GL_POINTS, 0, 1, instances);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, seen);
    for (unsigned channel = 0; channel < 4; channel++)
        assert_float_equal(seen[channel], expected[channel], 1e-6);
}

static void attributes_are_converted(void **state)
{
    (void)state;
    use_program(FROM_ATTRIBUTE);
    glVertexAttrib2s(2, -3, 4);
    assert_draws(1, -3, 4, 0, 1);
    glVertexAttrib4Nub(2, 51, 0, 255, 102);
    assert_draws(1, 0.2f, 0, 1, 0.4f);
    glVertexAttribP3ui(2, GL_INT_2_10_10_10_REV, GL_FALSE, 1023 | 5 << 10 | 7 << 20);
    assert_draws(1, -1, 5, 7, 1);
    glEnableVertexAttribArray(2);
    glBufferData(GL_ARRAY_BUFFER, 32, (double[]){9, 1.5, 2.5, 3.5}, GL_STATIC_DRAW);
    glVertexAttribPointer(2, 3, GL_DOUBLE, GL_FALSE, 0, (void *)8);
    assert_draws(1, 1.5f, 2.5f, 3.5f, 1);
    glBufferData(GL_ARRAY_BUFFER, 4, (uint8_t[]){255, 51, 0, 102}, GL_STATIC_DRAW);
    glVertexAttribPointer(2, GL_BGRA, GL_UNSIGNED_BYTE, GL_TRUE, 0, NULL);
    assert_draws(1, 0, 0.2f, 1, 0.4f);
}

static void a_draw_sees_a_buffer_that_changed(void **state)
{
    (void)state;
    use_program(FROM_ATTRIBUTE);
    glEnableVertexAttribArray(2);
    glVertexAttribPointer(2, 1, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_ONE, GL_ONE, GL_ONE, GL_ZERO);
    glClear(GL_COLOR_BUFFER_BIT);
    for (unsigned step = 0; step < 4; step++) {
        const float values[] = {(float)(1 << step), 0};
        if (step == 3)
            glBufferSubData(GL_ARRAY_BUFFER, 0, 4, values);
        else
            glBufferData(GL_ARRAY_BUFFER, step < 2 ? 4 : 8, values, GL_STREAM_DRAW);
        glDrawArrays(GL_POINTS, 0, 1);
    }
    glBufferData(GL_ARRAY_BUFFER, 8, NULL, GL_STREAM_DRAW);
    for (GLint step = 0; step < 3; step++) {
        glBufferSubData(GL_ARRAY_BUFFER, step % 2 * 4, 4, (float[]){(float)(16 << step)});
        glDrawArrays(GL_POINTS, step % 2, 1);
    }
    assert_draws(1, 1 + 2 + 4 + 8 + 16 + 32 + 64 + 64, 0, 0, 1);
}

static void older_shaders_have_the_advertised_extensions(void **state)
{
    (void)state;
    use_program(SHADER("#version 130\n#extension GL_ARB_draw_instanced : require\n",
                       "vec4(gl_InstanceIDARB)"));
    assert_draws(3, 2, 2, 2, 2);
    use_program(SHADER("#version 140\n#extension GL_ARB_shader_bit_encoding : require\n",
                       "vec4(intBitsToFloat(0x40400000 + gl_VertexID), __VERSION__, 0, 1)"));
    assert_draws(1, 3, 140, 0, 1);
}

static void uniforms_keep_their_types(void **state)
{
    (void)state;
    GLuint program = use_program(
        SHADER("#version 330\nuniform mat2 m[2]; uniform bool b;", "vec4(m[1][0], m[0][0].x, b)"));
    GLint second = glGetUniformLocation(program, "m[1]"), flag = glGetUniformLocation(program, "b");
    glUniformMatrix2fv(second, 5, GL_TRUE, (float[20]){1, 2, 3, 4});
    glUniform1f(flag, 0.5f);
    assert_draws(1, 1, 3, 0, 1);
    assert_error(glUniform4f(second, 0, 0, 0, 0), GL_INVALID_OPERATION);
    assert_error(glUniform1iv(flag, 2, (GLint[2]){0}), GL_INVALID_OPERATION);
    assert_error(glUniform1i(-1, 0), GL_NO_ERROR);
    assert_int_equal(glGetUniformLocation(program, "m[2]"), -1);
}

static void a_deleted_program_lives_while_it_is_used(void **state)
{
    (void)state;
    GLuint program = use_program(SHADER("#version 330\n", "vec4(1, 2, 3, 4)")), shader;
    glGetAttachedShaders(program, 1, NULL, &shader);
    glDeleteProgram(program);
    assert_true(glIsProgram(program) && glIsShader(shader));
    assert_draws(1, 1, 2, 3, 4);
    glUseProgram(0);
    assert_false(glIsProgram(program) || glIsShader(shader));
}

static void a_debug_message_names_the_call_and_the_cause(void **state)
{
    (void)state;
    char text[1024];
    glEnable(GL_DEBUG_OUTPUT);
    glBufferData(GL_ARRAY_BUFFER, 4, NULL, GL_STATIC_DRAW);
    assert_non_null(glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY));
    assert_error(glBufferSubData(GL_ARRAY_BUFFER, 0, 4, text), GL_INVALID_OPERATION);
    assert_int_equal(glGetDebugMessageLog(2, sizeof text, NULL, NULL, NULL, NULL, NULL, text), 1);
    assert_true(strstr(text, "glBufferSubData") && strstr(text, "mapped"));
}

static void allow_marker(const GLuint *id, GLboolean allowed)
{
    glDebugMessageControl(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, GL_DONT_CARE,
                          id != NULL, id, allowed);
}

static bool logs_marker(GLuint id)
{
    glGetDebugMessageLog(UINT32_MAX, 0, NULL, NULL, NULL, NULL, NULL, NULL);
    glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, id,
                         GL_DEBUG_SEVERITY_HIGH, -1, "here");
    return glGetDebugMessageLog(1, 0, NULL, NULL, NULL, NULL, NULL, NULL);
}

static void the_last_debug_rule_decides_until_its_group_ends(void **state)
{
    (void)state;
    glEnable(GL_DEBUG_OUTPUT);
    allow_marker(NULL, GL_FALSE);
    allow_marker(&(GLuint){1}, GL_TRUE);
    assert_true(logs_marker(1) && !logs_marker(0));
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, "group");
    allow_marker(NULL, GL_FALSE);
    assert_false(logs_marker(1));
    glPopDebugGroup();
    assert_true(logs_marker(1) && !logs_marker(0));
    allow_marker(NULL, GL_FALSE);
    assert_false(logs_marker(1));
}

static void the_last_binding_of_a_name_counts(void **state)
{
    (void)state;
    GLuint program = use_program(SHADER("#version 330\nin vec4 a, b;", "a + b"));
    glBindAttribLocation(program, 3, "a");
    glBindAttribLocation(program, 4, "b");
    glBindAttribLocation(program, 5, "a");
    glLinkProgram(program);
    assert_int_equal(glGetAttribLocation(program, "a"), 5);
    assert_int_equal(glGetAttribLocation(program, "b"), 4);
}

static void bad_calls_get_the_specified_errors(void **state)
{
    (void)state;
    assert_error(glBindBuffer(GL_ARRAY_BUFFER, 77), GL_INVALID_OPERATION);
    assert_error(glBufferData(GL_ARRAY_BUFFER, -1, NULL, GL_STATIC_DRAW), GL_INVALID_VALUE);
    assert_error(glBufferData(GL_ARRAY_BUFFER, 1ll << 40, NULL, GL_STATIC_DRAW), GL_OUT_OF_MEMORY);
    assert_error(glDrawArrays(GL_QUADS, 0, 4), GL_INVALID_ENUM);
    assert_error(glDrawArrays(GL_POINTS, 0, -1), GL_INVALID_VALUE);
    assert_error(glVertexAttribPointer(0, 5, GL_FLOAT, GL_FALSE, 0, NULL), GL_INVALID_VALUE);
    assert_error(glVertexAttribIPointer(0, 1, GL_FLOAT, 0, NULL), GL_INVALID_ENUM);
    assert_error(glUseProgram(glCreateShader(GL_VERTEX_SHADER)), GL_INVALID_OPERATION);
    assert_error(glEndQuery(GL_SAMPLES_PASSED), GL_INVALID_OPERATION);
    assert_error(glBlendFunc(GL_ONE, GL_LESS), GL_INVALID_ENUM);
    assert_error(glBindBufferRange(GL_UNIFORM_BUFFER, 0, 1, 3, 4), GL_INVALID_VALUE);
}

static void a_binary_restores_its_program(void **state)
{
    (void)state;
    GLuint program = use_program("#version 140\nuniform float size = 3.0; out vec4 c;"
                                 "void main() { c = vec4(size); }");
    glUniform1f(glGetUniformLocation(program, "size"), 5);
    char binary[1024];
    GLsizei length;
    GLenum format;
    assert_error(glGetProgramBinary(program, 8, &length, &format, binary), GL_INVALID_OPERATION);
    glGetProgramBinary(program, sizeof binary, &length, &format, binary);
    GLuint copy = glCreateProgram();
    glProgramBinary(copy, format, binary, length);
    GLfloat size;
    glGetUniformfv(copy, glGetUniformLocation(copy, "size"), &size);
    assert_float_equal(size, 3, 0);
    binary[length / 2] ^= 1;
    assert_error(glProgramBinary(copy, format, binary, length), GL_NO_ERROR);
    GLint linked;
    glGetProgramiv(copy, GL_LINK_STATUS, &linked);
    assert_false(linked);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(attributes_are_converted),
        TEST(a_draw_sees_a_buffer_that_changed),
        TEST(older_shaders_have_the_advertised_extensions),
        TEST(uniforms_keep_their_types),
        TEST(a_binary_restores_its_program),
        TEST(a_deleted_program_lives_while_it_is_used),
        TEST(a_debug_message_names_the_call_and_the_cause),
        TEST(the_last_debug_rule_decides_until_its_group_ends),
        TEST(the_last_binding_of_a_name_counts),
        TEST(bad_calls_get_the_specified_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
