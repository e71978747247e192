/* Reflection, layouts and errors, against the OpenGL 3.3 and ES 3.0 specifications. */
#include <GL/glcorearb.h>

#include "compiler/glsl/glsl.h"
#include "test.h"

#define V330 "#version 330\n"

static const char plain_vertex[] = V330 "void main() { gl_Position = vec4(0); }";
static const char plain_fragment[] = V330 "out vec4 color; void main() { color = vec4(1); }";

static glsl_log messages;

static struct glsl_program *link_with(struct glsl_link_request request, const char *vertex,
                                      const char *fragment)
{
    array_free(&messages);
    struct glsl_shader *shaders[] = {
        glsl_compile(PIPE_STAGE_VERTEX, vertex, request.profile, &messages),
        glsl_compile(PIPE_STAGE_PIXEL, fragment, request.profile, &messages)};
    if (!shaders[0] || !shaders[1])
        fail_msg("%s", messages.items);
    request.shaders = shaders;
    request.shader_count = 2;
    struct glsl_program *program = glsl_link(&request, &messages);
    glsl_shader_destroy(shaders[0]);
    glsl_shader_destroy(shaders[1]);
    return program;
}

static struct glsl_program *link_pair(const char *vertex, const char *fragment)
{
    return link_with((struct glsl_link_request){0}, vertex, fragment);
}

static struct glsl_variable find(const glsl_variables *list, const char *name)
{
    for (size_t i = 0; i < list->count; i++) {
        if (!strcmp(list->items[i].name, name))
            return list->items[i];
    }
    fail_msg("'%s' is not active", name);
    return (struct glsl_variable){0};
}

static void assert_logged(const char *text)
{
    assert_true(messages.count && strstr(messages.items, text));
}

static void blocks_follow_std140(void **state)
{
    (void)state;
    struct glsl_program *program =
        link_pair(V330 "struct Pair { int count; bvec2 flags; };"
                       "layout(std140) uniform Block { float a; vec2 b; vec3 c; float d; Pair e[2];"
                       "  float f[2]; mat2x3 g; layout(row_major) mat2x3 h; uint i; };"
                       "void main() { gl_Position = vec4(a); }",
                  plain_fragment);
    assert_non_null(program);
    static const struct {
        const char *name;
        uint32_t offset;
    } expected[] = {{"a", 0},           {"b", 8},  {"c", 16}, {"d", 28},  {"e[0].count", 32},
                    {"e[1].flags", 56}, {"f", 64}, {"g", 96}, {"h", 128}, {"i", 176}};
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        assert_int_equal(find(&program->uniforms, expected[i].name).offset, expected[i].offset);
    assert_int_equal(find(&program->uniforms, "e[0].flags").gl_type, GL_BOOL_VEC2);
    assert_int_equal(find(&program->uniforms, "f").array_stride, 16);
    assert_true(find(&program->uniforms, "h").row_major);
    assert_int_equal(program->blocks.items[0].size, 192);
    assert_int_equal(program->blocks.items[0].stages, 1 << PIPE_STAGE_VERTEX);
    glsl_program_destroy(program);
}

static void uniforms_are_merged(void **state)
{
    (void)state;
    struct glsl_program *program =
        link_pair(V330 "uniform float unused, size; void main() { gl_Position = vec4(size); }",
                  V330 "uniform float size = 2.0; uniform isampler2D maps[2]; out vec4 color;"
                       "void main() { color = size * texture(maps[1], vec2(0)); }");
    assert_non_null(program);
    assert_int_equal(program->uniforms.count, 2);
    uint32_t offset = find(&program->uniforms, "size").offset;
    assert_int_equal(program->defaults.items[offset / 4], float_to_bits(2));
    const struct glsl_stage *stage = &program->stages[PIPE_STAGE_PIXEL];
    assert_int_equal(stage->sampler_count, 2);
    assert_int_equal(stage->samplers[1].gl_type, GL_INT_SAMPLER_2D);
    assert_int_equal(stage->samplers[1].offset, find(&program->uniforms, "maps").offset + 4);
    glsl_program_destroy(program);
}

static void locations_and_captures(void **state)
{
    (void)state;
    struct glsl_binding bindings[] = {{"fixed_place", 9, 0}, {"bound", 7, 0}, {"bound", 4, 0}};
    char *captured[] = {"pair[1]", "gl_Position"};
    struct glsl_program *program =
        link_with((struct glsl_link_request){.attributes = bindings,
                                             .attribute_count = COUNT_OF(bindings),
                                             .captured = captured,
                                             .captured_count = COUNT_OF(captured)},
                  V330 "layout(location = 1) in vec4 fixed_place; in vec4 bound; in mat2 turn;"
                       "out vec2 pair[2];"
                       "void main() { gl_Position = fixed_place + bound; pair[1] = turn[0]; }",
                  plain_fragment);
    assert_non_null(program);
    assert_int_equal(find(&program->attributes, "fixed_place").location, 1);
    assert_int_equal(find(&program->attributes, "bound").location, 4);
    assert_int_equal(__builtin_popcount(program->attribute_mask), 4);
    assert_int_equal(program->captures.count, 6);
    assert_int_equal(program->capture_strides[0], 24);
    glsl_program_destroy(program);
}

static void link_errors_name_the_cause(void **state)
{
    (void)state;
    const char *reader = V330 "in vec4 tint; out vec4 color; void main() { color = tint; }";
    assert_null(link_pair(plain_vertex, reader));
    assert_logged("'tint', which is no output");
    assert_null(link_pair(V330 "out vec3 tint; void main() {}", reader));
    assert_logged("different types");
    assert_null(link_pair(V330 "flat out vec4 tint; void main() {}", reader));
    assert_logged("different interpolation");
    assert_null(
        link_pair(V330 "uniform int n; void main() {}", V330 "uniform uint n; void main() {}"));
    assert_logged("uniform 'n'");
    assert_null(link_pair(V330 "void absent(); void main() { absent(); }", plain_fragment));
    assert_logged("absent");
    assert_null(link_pair(V330 "uniform Block { vec4 at; } blocks[2];"
                               "void main() { gl_Position = blocks[gl_VertexID].at; }",
                          plain_fragment));
    assert_logged("'Block' must be constant");
}

static const struct glsl_link_request compatible = {.profile = GLSL_COMPATIBILITY};

static void legacy_built_ins_need_their_profile(void **state)
{
    (void)state;
    const char *vertex = "attribute vec4 own;"
                         "void main() { gl_Position = gl_Vertex; gl_TexCoord[1] = own; }";
    const char *fragment = "void main() { gl_FragColor = gl_TexCoord[1] + noise1(gl_Color); }";
    assert_null(link_pair(vertex, fragment));
    assert_logged("compatibility profile");
    struct glsl_program *program = link_with(compatible, vertex, fragment);
    assert_non_null(program);
    assert_int_equal(find(&program->attributes, "gl_Vertex").location, -1);
    assert_int_equal(find(&program->attributes, "own").location, 1);
    const struct ir_shader *pixel = &program->stages[PIPE_STAGE_PIXEL].shader.ir;
    assert_true(fixed_port_mask(pixel, IR_INPUT, IR_SEMANTIC_TEXCOORD) & 2);
    glsl_program_destroy(program);
    assert_null(link_with(compatible,
                          "#version 130\nvoid main() { gl_FrontColor = gl_Position = gl_Vertex; }",
                          "#version 130\nsmooth in vec4 gl_Color;"
                          "void main() { gl_FragColor = gl_Color; }"));
    assert_logged("different interpolation");
}

static void only_state_that_is_read_is_listed(void **state)
{
    (void)state;
    struct glsl_program *program =
        link_with(compatible, "void main() { gl_Position = gl_LightSource[3].specular; }",
                  "uniform int n; void main() { gl_FragColor = gl_BackLightProduct[n].diffuse; }");
    assert_non_null(program);
    const struct fixed_parameters *read = &program->stages[PIPE_STAGE_VERTEX].shader.parameters;
    const struct fixed_parameter specular = {FIXED_LIGHT_COLOR, FIXED_SPECULAR, 3, {0}};
    assert_int_equal(read->list.count, 1);
    assert_memory_equal(read->list.items, &specular, sizeof specular);
    read = &program->stages[PIPE_STAGE_PIXEL].shader.parameters;
    assert_int_equal(read->list.count, FIXED_MAX_LIGHTS);
    assert_int_equal(read->list.items[5].index, 5);
    assert_int_equal(read->list.items[5].part, 4 + FIXED_DIFFUSE);
    assert_int_equal(find(&program->uniforms, "gl_LightSource[3].specular").gl_type, GL_FLOAT_VEC4);
    glsl_program_destroy(program);
}

static void the_language_decides_what_compiles(void **state)
{
    (void)state;
    static const struct {
        bool is_valid;
        const char *source;
    } cases[] = {
        {true, "float f() { return 1.5f + float(0x1f); }"},
        {true, "#version 100\nconst float a = 1.0, b = (a, 2.0); void f() { float[2] x; }"},
        {true, "#version 120\nconst mat2 a = transpose(mat2(1)); const vec2 b = a[0];"},
        {true, "#version 130\nfloat a[int(cosh(2.0))];"},
        {true, "#version 120\n#extension GL_ARB_shader_bit_encoding : enable\n"
               "void f() { gl_FrontColor.r = intBitsToFloat(1) * gl_Fog.end; }"},
        {true, "#extension GL_ARB_draw_buffers : require\nint n = gl_MaxDrawBuffers;"},
        {true, "#version 150\n#extension GL_ARB_compatibility : require\nvec4 v = gl_Fog.color;"},
        {true,
         "#version 130\n#if defined GL_ARB_gpu_shader5 || defined GL_EXT_shader_16bit_storage\n"
         "#error\n#elif !GL_ARB_uniform_buffer_object\n#error\n#endif\nint n;"},
        {false, "#define GL_ARB_own 1\nint n;"},
        {false, "#version 150\nfloat[2] own(); out own { vec4 a; };"},
        {false, "#version 300 es\nuniform mix { float a; };"},
        {true, "#version 150\nuniform mix { float a; };"},
        {false, "struct gl_Own { float a; };"},
        {false, "void f(out float a[2]) {}"},
        {false, "struct Map { sampler2D s; }; void f(inout Map m) {}"},
        {false, "#version 130\nlowp bool b;"},
        {false, "#version 100\nlowp float f(); highp float f() { return 1.0; }"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        array_free(&messages);
        struct glsl_shader *shader =
            glsl_compile(PIPE_STAGE_VERTEX, cases[i].source, GLSL_COMPATIBILITY, &messages);
        if ((shader != NULL) != cases[i].is_valid)
            fail_msg("%s: %s", cases[i].source, messages.count ? messages.items : "it compiles");
        glsl_shader_destroy(shader);
    }
}

static void a_second_source_needs_only_the_extension(void **state)
{
    (void)state;
    struct glsl_shader *shader =
        glsl_compile(PIPE_STAGE_PIXEL,
                     "#version 130\n#extension GL_ARB_explicit_attrib_location : require\n"
                     "layout(location=0,index=1) out vec4 c; void main() { c = gl_Color; }",
                     GLSL_COMPATIBILITY, &messages);
    assert_non_null(shader);
    glsl_shader_destroy(shader);
}

static void integers_in_an_input_block_must_be_flat(void **state)
{
    (void)state;
    array_free(&messages);
    struct glsl_shader *shader =
        glsl_compile(PIPE_STAGE_PIXEL, V330 "in Block { flat in highp int a, b; float c; }; int d;",
                     GLSL_CORE, &messages);
    assert_non_null(shader);
    glsl_shader_destroy(shader);
    assert_null(glsl_compile(PIPE_STAGE_PIXEL, V330 "in Block { flat int a; uvec2 b; };", GLSL_CORE,
                             &messages));
    assert_logged("'b': an integer input must be flat");
}

static void versions_are_limited(void **state)
{
    (void)state;
    array_free(&messages);
    assert_null(
        glsl_compile(PIPE_STAGE_VERTEX, "#version 400\nvoid main() {}", GLSL_CORE, &messages));
    assert_logged("400");
    assert_null(glsl_compile(PIPE_STAGE_VERTEX, plain_vertex, GLSL_EMBEDDED, &messages));
    assert_null(
        glsl_compile(PIPE_STAGE_VERTEX, V330 "void main() { what; }", GLSL_CORE, &messages));
    assert_logged("what");
    array_free(&messages);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blocks_follow_std140),
        cmocka_unit_test(uniforms_are_merged),
        cmocka_unit_test(locations_and_captures),
        cmocka_unit_test(link_errors_name_the_cause),
        cmocka_unit_test(a_second_source_needs_only_the_extension),
        cmocka_unit_test(integers_in_an_input_block_must_be_flat),
        cmocka_unit_test(versions_are_limited),
        cmocka_unit_test(the_language_decides_what_compiles),
        cmocka_unit_test(legacy_built_ins_need_their_profile),
        cmocka_unit_test(only_state_that_is_read_is_listed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
