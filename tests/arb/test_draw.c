/* Assembly programs through OpenGL, against arithmetic and the two specifications. */
#include <stdio.h>
#include <string.h>

#include "gl/compatibility.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
/* libOpenGL exports no extension's functions. */
#define CALL(name) ((__typeof__(&name))eglGetProcAddress(#name))
#define assert_error(call, error) (call, assert_int_equal(glGetError(), error))

enum {
    VERTEX = GL_VERTEX_PROGRAM_ARB,
    FRAGMENT = GL_FRAGMENT_PROGRAM_ARB,
};

static void use(GLenum target, const char *body)
{
    char text[512];
    int length = snprintf(
        text, sizeof text, "%s\n%s\nEND",
        target == VERTEX ? "!!ARBvp1.0 OPTION ARB_position_invariant;" : "!!ARBfp1.0", body);
    CALL(glProgramStringARB)(target, GL_PROGRAM_FORMAT_ASCII_ARB, length, text);
    glEnable(target);
}

static GLint ask(GLenum target, GLenum name)
{
    GLint value = -1;
    CALL(glGetProgramivARB)(target, name, &value);
    return value;
}

static void instructions_match_arithmetic(void **state)
{
    (void)state;
    static const GLfloat sources[] = {2.5f, -1.25f, 0, 4, 0.5f, 3, -2, 9};
    const struct {
        GLenum only_in;
        const char *text;
        double expected[4], tolerance;
    } rows[] = {
        {0, "ABS r, a", {2.5, 1.25, 0, 4}, 0},
        {0, "ADD r.yw, a, -b.x", {0, -1.75, 0, 3.5}, 0},
        {0, "DP3 r.x, a, b; DP4 r.y, a, b; DPH r.z, a, b", {-2.5, 33.5, 6.5}, 0},
        {0, "DST r, a, b", {1, -3.75, 0, 9}, 0},
        {0,
         "EX2 r.x, a.y; LG2 r.y, b.w; POW r.z, b.y, a.x",
         {exp2(-1.25), log2(9), pow(3, 2.5)},
         1e-5},
        {0, "FLR r.xy, a; FRC r.zw, a.xyxy", {2, -2, 0.5, 0.75}, 0},
        {0, "LIT r, b.xyzz", {1, 0.5, 1.0 / 9, 1}, 1e-5},
        {0, "LIT r, a.xyzz", {1, 2.5, 1, 1}, 0}, /* 0 to the power of 0 is 1 */
        {0, "LIT r, a.yxzw", {1, 0, 0, 1}, 0},
        {0, "MAD r, a, b, {1, 2}", {2.25, -1.75, 0, 37}, 0},
        {0, "MIN r.xy, a, b; MAX r.zw, a, b", {0.5, -1.25, 0, 9}, 0},
        {0, "RCP r.x, a.y; RSQ r.y, -a.w", {-0.8, 0.5}, 1e-6},
        {0, "SGE r.xy, a, 2.5; SLT r.zw, a, 4", {1, 0, 1, 0}, 0},
        {0, "SWZ r, a, -1, w, 0, -y", {-1, 4, 0, 1.25}, 0},
        {0, "MOV r, a; XPD r.xyz, r, b", {2.5, 5, 8.125, 4}, 0},
        {VERTEX, "EXP r, a.x", {4, 0.5, exp2(2.5), 1}, 0x1p-10},
        {VERTEX, "EXP r, a.y", {0.25, 0.75, exp2(-1.25), 1}, 0x1p-10},
        {VERTEX, "LOG r, -b.w", {3, 1.125, log2(9), 1}, 0x1p-10},
        {VERTEX,
         "ADDRESS i; PARAM p[] = {5, 6, 7}; ARL i.x, a.y; MOV r.x, p[i.x + 4];"
         "MOV r.y, p[i.x + 2]; MOV r.z, p[i.x + 1]; MOV r.w, p[i.x + 5]",
         {7, 5, 0, 0},
         0},
        {FRAGMENT, "CMP r, a, b, 7", {7, 3, 7, 7}, 0},
        {FRAGMENT, "LRP r, b.x, a, b", {1.5, 0.875, -1, 6.5}, 0},
        {FRAGMENT, "MUL_SAT r, a, 0.25", {0.625, 0, 0, 1}, 0},
        {FRAGMENT,
         "SCS r.xy, a.x; SIN r.z, a.w; COS r.w, a.w",
         {cos(2.5), sin(2.5), sin(4), cos(4)},
         1e-5},
    };
    glClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE);
    for (size_t index = 0; index < 2 * COUNT_OF(rows); index++) {
        GLenum target = index % 2 ? FRAGMENT : VERTEX;
        __auto_type row = &rows[index / 2];
        if (row->only_in && row->only_in != target)
            continue;
        char body[400];
        snprintf(body, sizeof body,
                 "PARAM a = program.env[0]; PARAM b = program.env[1]; TEMP r; MOV r, 0; %s;"
                 "MOV result.color, r;",
                 row->text);
        CALL(glProgramEnvParameters4fvEXT)(target, 0, 2, sources);
        assert_error(use(target, body), GL_NO_ERROR);
        cover();
        glDisable(target);
        GLfloat seen[4];
        glReadPixels(1, 1, 1, 1, GL_RGBA, GL_FLOAT, seen);
        for (unsigned axis = 0; axis < 4; axis++) {
            double expected = row->expected[axis];
            if (!(fabs(seen[axis] - expected) <= (row->tolerance + 1e-6) * fabs(expected)))
                fail_msg("%s gives %g in component %u, not %g", row->text, seen[axis], axis,
                         expected);
        }
    }
}

static void bindings_follow_the_state(void **state)
{
    (void)state;
    use(FRAGMENT, "ADD result.color, state.matrix.program[2].invtrans.row[3],"
                  "state.lightprod[1].back.diffuse;");
    cover();
    expect(0, 0, 0, 0);
    glMatrixMode(GL_MATRIX2_ARB);
    glTranslatef(1, 2, 3);
    cover();
    expect(0, -1, -2, -3);
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (GLfloat[]){2, 2, 2, 1});
    glMaterialfv(GL_BACK, GL_DIFFUSE, (GLfloat[]){0.5f, 0.25f, 0, 1});
    cover();
    expect(0, 0, -1.5, -3);
}

static void options_add_fog_and_move_the_origin(void **state)
{
    (void)state;
    use(VERTEX, "MOV result.fogcoord, 0.25;");
    use(FRAGMENT, "OPTION ARB_fog_linear; OPTION ARB_fragment_coord_origin_upper_left;"
                  "OPTION ARB_fragment_coord_pixel_center_integer;"
                  "MOV result.color, fragment.position;");
    cover();
    expect(3, 3 * 0.75, (SIDE - 2) * 0.75, 0.5 * 0.75);
}

static void locals_belong_to_a_program_and_a_list_records_them(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    CALL(glBindProgramARB)(FRAGMENT, 7);
    use(FRAGMENT, "MOV result.color, program.local[100];");
    CALL(glProgramLocalParameter4dARB)(FRAGMENT, 100, 1, 2, 3, 4);
    glEndList();
    assert_false(CALL(glIsProgramARB)(7));
    glPushAttrib(GL_ENABLE_BIT);
    glCallList(1);
    cover();
    expect(0, 1, 2, 3);
    assert_error(CALL(glBindProgramARB)(VERTEX, 7), GL_INVALID_OPERATION);
    CALL(glDeleteProgramsARB)(1, (GLuint[]){7});
    assert_int_equal(ask(FRAGMENT, GL_PROGRAM_BINDING_ARB), 0);
    GLfloat value[4] = {9};
    CALL(glGetProgramLocalParameterfvARB)(FRAGMENT, 100, value);
    assert_true(value[0] == 0);
    assert_error(cover(), GL_INVALID_OPERATION);
    glPopAttrib();
    cover();
    expect(0, 1, 1, 1);
    assert_error(CALL(glProgramEnvParameter4fvARB)(VERTEX, ~0u, value), GL_INVALID_VALUE);
}

static void a_failed_load_keeps_the_program(void **state)
{
    (void)state;
    GLint position;
    use(FRAGMENT, "KIL 1; MOV result.color, 0.5;");
    assert_error(use(FRAGMENT, "  NOP;"), GL_INVALID_OPERATION);
    glGetIntegerv(GL_PROGRAM_ERROR_POSITION_ARB, &position);
    assert_int_equal(position, strlen("!!ARBfp1.0\n  "));
    assert_non_null(
        strstr((const char *)glGetString(GL_PROGRAM_ERROR_STRING_ARB), "line 2, column 3"));
    assert_int_equal(ask(FRAGMENT, GL_PROGRAM_NATIVE_INSTRUCTIONS_ARB), 2);
    assert_int_equal(ask(FRAGMENT, GL_PROGRAM_NATIVE_TEX_INSTRUCTIONS_ARB), 1);
    assert_error(ask(VERTEX, GL_MAX_PROGRAM_TEX_INDIRECTIONS_ARB), GL_INVALID_ENUM);
    cover();
    expect(0, 0.5, 0.5, 0.5);
}

static void glsl_replaces_only_the_stage_that_it_has(void **state)
{
    (void)state;
    const char *source = "void main() { gl_FragColor = gl_TexCoord[1]; }";
    GLuint program = glCreateProgram(), shader = glCreateShader(GL_FRAGMENT_SHADER);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
    use(VERTEX, "MOV result.texcoord[1], {3, 4, 5};");
    glEnable(FRAGMENT);
    cover();
    expect(0, 3, 4, 5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(instructions_match_arithmetic),
        CASE(bindings_follow_the_state),
        CASE(options_add_fog_and_move_the_origin),
        CASE(locals_belong_to_a_program_and_a_list_records_them),
        CASE(a_failed_load_keeps_the_program),
        CASE(glsl_replaces_only_the_stage_that_it_has),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
