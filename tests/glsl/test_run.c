/* Runs vertex shaders in the interpreter, against arithmetic and the C library. */
#include <math.h>
#include <stdio.h>

#include "compiler/glsl/glsl.h"
#include "compiler/ir/interpreter.h"
#include "test.h"

/* Argument 0 holds the attribute, and argument 1 gets the position. */
static bool use_memory(void *data, struct ir_builder *builder,
                       const struct ir_instruction *instruction, ir_value *result)
{
    (void)data;
    uint32_t offset = 4 * ir_location_component(instruction->first);
    if (instruction->opcode == IR_INPUT)
        *result = ir_load_field(builder, ir_argument(builder, 0), offset);
    else if (instruction->opcode == IR_OUTPUT)
        ir_store(builder, ir_argument(builder, 1), ir_word(builder, 0), offset,
                 instruction->operands[0]);
    return instruction->opcode == IR_INPUT || instruction->opcode == IR_OUTPUT;
}

/* `source` defines float f(float x, float y). */
static struct ir_function build(const char *version, const char *source)
{
    char text[2048];
    snprintf(text, sizeof text,
             "#version %s\n%s\nin vec4 a; void main() { gl_Position = vec4(f(a.x, a.y)); }",
             version, source);
    glsl_log log = {0};
    struct glsl_shader *shader = glsl_compile(PIPE_STAGE_VERTEX, text, GLSL_CORE, &log);
    struct glsl_link_request request = {.shaders = &shader, .shader_count = 1};
    struct glsl_program *program = shader ? glsl_link(&request, &log) : NULL;
    struct ir_function kernel = {0};
    if (!program) {
        fail_msg("%s", log.items);
        return kernel;
    }
    struct ir_builder *builder = ir_builder_create();
    ir_inline(builder, &program->stages[PIPE_STAGE_VERTEX].shader.ir.function, use_memory, NULL);
    assert_true(ir_builder_finish(builder, &kernel));
    glsl_program_destroy(program);
    glsl_shader_destroy(shader);
    array_free(&log);
    return kernel;
}

static float run(const struct ir_function *kernel, float x, float y)
{
    float attribute[4] = {x, y}, position[4];
    assert_true(ir_interpret(kernel, 4, attribute, position));
    return position[0];
}

static void check(const char *version, const char *expression, float x, float y, double expected)
{
    char source[512];
    snprintf(source, sizeof source, "float f(float x, float y) { return float(%s); }", expression);
    struct ir_function kernel = build(version, source);
    float result = run(&kernel, x, y);
    ir_function_free(&kernel);
    if (!(fabs(result - expected) <= 1e-5 * fabs(expected)))
        fail_msg("%s is %.9g at %g and %g, not %.9g", expression, result, x, y, expected);
}

static void functions_match_the_c_library(void **state)
{
    (void)state;
    static const struct {
        const char *expression;
        double (*function)(double);
    } functions[] = {{"asin(x)", asin}, {"acos(x)", acos},   {"atan(x)", atan},  {"tan(x)", tan},
                     {"sinh(x)", sinh}, {"cosh(x)", cosh},   {"tanh(x)", tanh},  {"exp(x)", exp},
                     {"exp2(x)", exp2}, {"asinh(x)", asinh}, {"atanh(x)", atanh}};
    static const float points[] = {-0.9f, -0.3f, 0.001f, 0.05f, 0.6f};
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        for (size_t k = 0; k < COUNT_OF(points); k++)
            check("130", functions[i].expression, points[k], 0, functions[i].function(points[k]));
    }
    check("130", "atan(y, x)", -2, -3, atan2(-3, -2));
    check("130", "acosh(x) + log(y)", 2, 3, acosh(2) + log(3));
}

static void operators_match_arithmetic(void **state)
{
    (void)state;
    check("130", "int(x) / int(y)", -7, 2, -3);
    check("130", "int(x) % int(y)", 7, 4, 3);
    check("130", "mod(x, y)", -7, 4, 1);
    check("130", "(mat2x3(1, 2, 3, 4, 5, 6) * vec2(x, y))[int(y)]", 10, 2, 3 * 10 + 6 * 2);
    check("130", "(vec3(x, y, 1) * mat2x3(1, 2, 3, 4, 5, 6)).y", 10, 2, 4 * 10 + 5 * 2 + 6);
    check("130", "transpose(outerProduct(vec3(1, x, 3), vec2(5, y)))[1][1]", 2, 7, 14);
    check("150", "inverse(mat2(x, y, 1, 2))[0][1]", 4, 3, -3.0 / 5);
    check("150", "determinant(mat3(x, 0, 1, 0, y, 0, 1, 0, 2))", 4, 3, 21);
    /* Halfway between two halves, so it goes to the even one. */
    check("300 es", "packHalf2x16(vec2(x, y))", 1 + 0x3p-11f, 0, 0x3c02);
}

static void jumps_leave_the_right_constructs(void **state)
{
    (void)state;
    struct ir_function kernel =
        build("130", "void twice(inout int n) { if (n > 50) return; n *= 2; }"
                     "float f(float x, float y) {"
                     "  int sum = 0, i = -1;"
                     "  do {"
                     "    switch (++i) {"
                     "    case 0: sum += 1;"
                     "    default: sum += 10; break;"
                     "    case 2: continue;"
                     "    case 3: if (y > 0.0) return -float(sum);"
                     "    }"
                     "    twice(sum);"
                     "  } while (i < int(x) && sum < 80);"
                     "  return float(sum);"
                     "}");
    assert_float_equal(run(&kernel, 0, 0), 22, 0);
    assert_float_equal(run(&kernel, 2, 0), 64, 0);
    assert_float_equal(run(&kernel, 4, 0), 74, 0);
    assert_float_equal(run(&kernel, 99, 0), 84, 0);
    assert_float_equal(run(&kernel, 99, 1), -64, 0);
    ir_function_free(&kernel);
}

static void arrays_are_tables_only_while_constant(void **state)
{
    (void)state;
    static const struct {
        const char *statements;
        float expected;
    } cases[] = {
        {"if (x > 0.0) x = a[i];", 20},
        {"x = vec2[](vec2(1, 2), vec2(3, 4))[i].y + a[0];", 14},
        {"a[i] = 5.0; x = a[1];", 5},
        {"if (x > 0.0) a = float[](30.0, 40.0); x = a[i];", 40},
        {"clear(a); x = a[i];", 0},
        {"modf(2.5 * x, a[1]); x = a[i];", 2},
        {"float b[2]; for (int k = 0; k < 2; k++) { b = float[](1.0, 2.0); x += b[i]++; }", 5},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char source[512];
        snprintf(source, sizeof source,
                 "void clear(out float a[2]) { a[0] = a[1] = 0.0; }"
                 "float f(float x, float y) {"
                 "  float a[2] = float[](10.0, 20.0); int i = int(y); %s return x;"
                 "}",
                 cases[i].statements);
        struct ir_function kernel = build("130", source);
        assert_float_equal(run(&kernel, 1, 1), cases[i].expected, 0);
        ir_function_free(&kernel);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(functions_match_the_c_library),
        cmocka_unit_test(operators_match_arithmetic),
        cmocka_unit_test(jumps_leave_the_right_constructs),
        cmocka_unit_test(arrays_are_tables_only_while_constant),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
