#include "compiler/glsl/compile.h"

#include <glslang/Include/glslang_c_interface.h>
#include <glslang/Public/resource_limits_c.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "compiler/glsl/cache.h"
#include "compiler/glsl/directives.h"
#include "compiler/glsl/limits.h"
#include "compiler/glsl/rules.h"
#include "compiler/glsl/source.h"
#include "util/error.h"
#include "util/fork.h"
#include "util/pages.h"
#include "util/thread.h"

/* glslang aborts if an allocation fails, so it runs only where more than its need is free. */
enum {
    GLSLANG_BYTES = 48 << 20,
    GLSLANG_BYTES_PER_TOKEN = 1 << 10,
};

static const glslang_stage_t stages[PIPE_STAGE_COUNT] = {
    GLSLANG_STAGE_VERTEX, GLSLANG_STAGE_GEOMETRY, GLSLANG_STAGE_FRAGMENT};

/*
 * All blocks are laid out as std140 here; told so, glslang would turn their booleans to integers.
 * Its generator cannot handle ftransform() or noise, which is 0 as GLSL 4.40 defines it.
 * Its linker refuses pixel_center_integer, so apply_conventions() reads gl_FragCoord's layout.
 */
static const char link_preamble[] =
    "#define std140 shared\n"
    "#define pixel_center_integer origin_upper_left\n"
    "#define ftransform() (gl_ModelViewProjectionMatrix * gl_Vertex)\n";

enum {
    PREAMBLE_SIZE = 2048
};

static glslang_resource_t limits;

static void initialize(void)
{
    glslang_initialize_process();
    limits = *glslang_default_resource();
    limits.max_vertex_attribs = GLSL_MAX_ATTRIBUTES;
    limits.max_vertex_uniform_vectors = limits.max_fragment_uniform_vectors =
        GLSL_MAX_UNIFORM_VECTORS;
    limits.max_vertex_uniform_components = limits.max_geometry_uniform_components =
        limits.max_fragment_uniform_components = 4 * GLSL_MAX_UNIFORM_VECTORS;
    limits.max_varying_vectors = limits.max_vertex_output_vectors =
        limits.max_fragment_input_vectors = GLSL_MAX_VARYING_VECTORS;
    limits.max_varying_floats = limits.max_varying_components =
        limits.max_vertex_output_components = limits.max_geometry_input_components =
            limits.max_geometry_output_components = limits.max_geometry_varying_components =
                limits.max_fragment_input_components = 4 * GLSL_MAX_VARYING_VECTORS;
    limits.max_vertex_texture_image_units = limits.max_geometry_texture_image_units =
        limits.max_texture_image_units = GLSL_MAX_SAMPLERS;
    limits.max_combined_texture_image_units = PIPE_STAGE_COUNT * GLSL_MAX_SAMPLERS;
    limits.max_lights = FIXED_MAX_LIGHTS;
    limits.max_texture_units = limits.max_texture_coords = FIXED_MAX_TEXTURES;
    limits.max_draw_buffers = GLSL_MAX_COLORS;
    limits.max_clip_distances = limits.max_clip_planes = GLSL_MAX_CLIP_DISTANCES;
    limits.min_program_texel_offset = GLSL_MIN_TEXEL_OFFSET;
    limits.max_program_texel_offset = GLSL_MAX_TEXEL_OFFSET;
    limits.max_geometry_output_vertices = GLSL_MAX_GEOMETRY_VERTICES;
    limits.max_geometry_total_output_components = GLSL_MAX_GEOMETRY_COMPONENTS;
}

void glsl_log_add(glsl_log *log, const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0) {
        (void)error_out_of_memory();
        return;
    }
    if (length && array_reserve(log, length + 1)) {
        log->count -= log->count > 0;
        memcpy(log->items + log->count, text, length + 1);
        log->count += length + 1;
    }
    free(text);
}

void glsl_log_error(glsl_log *log)
{
    glsl_log_add(log, "ERROR: %s\n", pipe_last_error()->message);
}

static void write_preamble(char *preamble, const struct glsl_shader *shader,
                           const glsl_tokens *tokens, const char *layout)
{
    /* What a desktop shader may use as it is, but glslang only with one more extension. */
    static const struct {
        unsigned first_version, last_version;
        const char *word, *extension;
        bool vertex_only;
    } needs[] = {
        {150, 330, "gl_PerVertex", "GL_ARB_separate_shader_objects", false},
        {110, 130, "sampler2DRect", "GL_ARB_texture_rectangle", false},
        {110, 130, "GL_ARB_uniform_buffer_object", "GL_ARB_explicit_attrib_location", false},
        {110, 120, "Lod", "GL_ARB_shader_texture_lod", true},
    };
    int length =
        snprintf(preamble, PREAMBLE_SIZE, "%s%s", layout ? link_preamble : "", glsl_folding_macros);
    for (size_t i = 0; !glsl_is_embedded(shader->version) && i < COUNT_OF(needs); i++) {
        if (shader->version >= needs[i].first_version && shader->version <= needs[i].last_version &&
            (!needs[i].vertex_only || shader->stage == PIPE_STAGE_VERTEX) &&
            strstr(shader->source, needs[i].word))
            length += snprintf(preamble + length, PREAMBLE_SIZE - length,
                               "#extension %s : enable\n", needs[i].extension);
    }
    for (unsigned size = 1; layout && size <= 4; size++) {
        char name[] = {'n', 'o', 'i', 's', 'e', (char)('0' + size), 0};
        if (glsl_calls_built_in(tokens, name))
            length += snprintf(preamble + length, PREAMBLE_SIZE - length,
                               "#define %s(at) ((at), vec4(0).%.*s)\n", name, (int)size, "xyzw");
    }
    snprintf(preamble + length, PREAMBLE_SIZE - length, "%s\n", layout ? layout : "");
}

/*
 * Checks the preprocessed text unless this is for linking, and then adapts it to glslang. Returns
 * the version to parse it as, or 0 if it is not valid.
 */
static unsigned review(struct glsl_shader *shader, char *text, const char *layout, char *preamble,
                       glsl_log *log)
{
    glsl_tokens tokens = {0};
    bool valid = glsl_tokenize(text, &tokens) && (layout || glsl_check_limits(&tokens)) &&
                 pages_are_available(GLSLANG_BYTES + GLSLANG_BYTES_PER_TOKEN * tokens.count);
    if (!valid) {
        glsl_log_error(log);
    } else if (!layout) {
        valid = glsl_check_directives(shader, text, log) && glsl_check_rules(shader, &tokens, log);
        shader->layout = glsl_find_layout(shader->stage, text);
        shader->smooth_colors = glsl_find_smooth_colors(&tokens);
    }
    if (valid) {
        write_preamble(preamble, shader, &tokens, layout);
        glsl_respell(shader, &tokens);
    }
    array_free(&tokens);
    return valid ? glsl_stand_in_for_extensions(shader, text) : 0;
}

/*
 * Takes over a preprocessed shader, and gives one of a later version, or NULL. What the declared
 * version has stays, which before 1.50 includes the legacy built-ins.
 */
static glslang_shader_t *change_version(glslang_shader_t *shader, glslang_input_t input,
                                        unsigned declared, unsigned version)
{
    char *text = (char *)glslang_shader_get_preprocessed_code(shader), *code;
    bool is_legacy = version >= 150 && (declared < 150 || strstr(text, "0 compatibility"));
    char *directive = strstr(text, "#version ");
    if (directive)
        memset(directive, ' ', strcspn(directive, "\n"));
    int length = asprintf(&code, "#version %u %s%s%s", version, is_legacy ? "compatibility" : "",
                          directive == text ? "" : "\n", text);
    glslang_shader_delete(shader);
    if (length < 0) {
        (void)error_out_of_memory();
        return NULL;
    }
    input.code = code;
    shader = glslang_shader_create(&input);
    if (shader && !glslang_shader_preprocess(shader, &input)) {
        glslang_shader_delete(shader);
        shader = NULL;
    }
    free(code);
    return shader;
}

/* With a `layout` to declare first, this is for linking, and gives no warnings a second time. */
static glslang_shader_t *parse(struct glsl_shader *shader, const char *layout, glsl_log *log)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (!pages_are_available(GLSLANG_BYTES + 4 * strlen(shader->source))) {
        glsl_log_error(log);
        return NULL;
    }
    pthread_once(&once, initialize);
    bool embedded = shader->profile == GLSL_EMBEDDED;
    glslang_input_t input = {
        .language = GLSLANG_SOURCE_GLSL,
        .stage = stages[shader->stage],
        .client = GLSLANG_CLIENT_NONE,
        .target_language = GLSLANG_TARGET_NONE,
        .code = shader->source,
        .default_version = embedded ? 100 : 110,
        .default_profile = embedded ? GLSLANG_ES_PROFILE : GLSLANG_NO_PROFILE,
        .resource = &limits,
    };
    glslang_shader_t *parsed = glslang_shader_create(&input);
    if (!parsed)
        return NULL;
    char preamble[PREAMBLE_SIZE] = "";
    bool valid = glslang_shader_preprocess(parsed, &input);
    if (valid) {
        char *text = (char *)glslang_shader_get_preprocessed_code(parsed);
        unsigned version = review(shader, text, layout, preamble, log);
        valid = version;
        if (version > shader->version &&
            !(parsed = change_version(parsed, input, shader->version, version)))
            return NULL;
    }
    glslang_shader_set_preamble(parsed, preamble);
    valid = valid && glslang_shader_parse(parsed, &input);
    if (!valid || !layout)
        glsl_log_add(log, "%s", glslang_shader_get_info_log(parsed));
    if (valid)
        return parsed;
    glslang_shader_delete(parsed);
    return NULL;
}

static struct glsl_shader *compile(enum pipe_stage stage, const char *source,
                                   enum glsl_profile profile, glsl_log *log)
{
    if (strlen(source) > GLSL_MAX_SOURCE_BYTES) {
        glsl_log_add(log, "ERROR: a shader may have %d bytes at most\n", GLSL_MAX_SOURCE_BYTES);
        return NULL;
    }
    FORK_HOLD();
    struct glsl_shader *shader = allocate(1, sizeof *shader);
    if (!shader || !(shader->source = glsl_prepare_source(source, profile))) {
        glsl_log_add(log, "ERROR: out of memory\n");
        free(shader);
        return NULL;
    }
    shader->stage = stage;
    shader->profile = profile;
    if (glsl_cache_get_shader(shader, log))
        return shader;
    unsigned shortages = error_shortages();
    glslang_shader_t *parsed = NULL;
    if (glsl_check_expansion(shader->source, profile == GLSL_EMBEDDED))
        parsed = parse(shader, NULL, log);
    else
        glsl_log_error(log);
    glslang_shader_delete(parsed);
    /* Its layout or log may be missing, which must not reach the cache. */
    if (!parsed || error_shortages() != shortages) {
        glsl_shader_destroy(shader);
        return NULL;
    }
    glsl_cache_put_shader(shader, log);
    return shader;
}

struct compilation {
    enum pipe_stage stage;
    const char *source;
    enum glsl_profile profile;
    glsl_log *log;
    struct glsl_shader *result;
};

static void run_compilation(void *data)
{
    struct compilation *job = data;
    job->result = compile(job->stage, job->source, job->profile, job->log);
}

struct glsl_shader *glsl_compile(enum pipe_stage stage, const char *source,
                                 enum glsl_profile profile, glsl_log *log)
{
    struct compilation job = {stage, source, profile, log, NULL};
    if (!thread_run_with_stack(GLSL_STACK_BYTES, run_compilation, &job))
        glsl_log_error(log);
    return job.result;
}

void glsl_shader_destroy(struct glsl_shader *shader)
{
    if (!shader)
        return;
    free(shader->source);
    free(shader->layout);
    free(shader);
}

const char *glsl_shader_source(const struct glsl_shader *shader, enum pipe_stage *stage)
{
    *stage = shader->stage;
    return shader->source;
}

static bool read_module(struct spirv_module *module, const uint32_t *words, size_t count,
                        glsl_log *log)
{
    if (spirv_module_read(module, words, count))
        return true;
    glsl_log_error(log);
    return false;
}

static bool generate(glslang_program_t *program, const struct glsl_link_request *request,
                     enum pipe_stage stage, struct spirv_module *module, glsl_log *log)
{
    if (!glslang_program_link(program, GLSLANG_MSG_DEFAULT_BIT)) {
        glsl_log_add(log, "%s", glslang_program_get_info_log(program));
        return false;
    }
    glslang_spv_options_t options = {.disable_optimizer = true};
    glslang_program_SPIRV_generate_with_options(program, stages[stage], &options);
    const uint32_t *words = glslang_program_SPIRV_get_ptr(program);
    size_t count = glslang_program_SPIRV_get_size(program);
    glsl_cache_put_stage(request, stage, words, count);
    return read_module(module, words, count, log);
}

/* One shader's layout holds for its whole stage, but glslang wants to see it in each. */
static const char *inherited_layout(const struct glsl_link_request *request,
                                    const struct glsl_shader *shader)
{
    for (size_t i = 0; !shader->layout && shader->version >= 150 && i < request->shader_count;
         i++) {
        const struct glsl_shader *other = request->shaders[i];
        if (other->stage == shader->stage && other->layout)
            return other->layout;
    }
    return "";
}

static bool apply_conventions(const struct glsl_link_request *request, struct spirv_module *module,
                              glsl_log *log)
{
    bool seen = false;
    for (size_t i = 0; i < request->shader_count; i++) {
        const struct glsl_shader *shader = request->shaders[i];
        if (shader->stage != PIPE_STAGE_PIXEL || !shader->layout)
            continue;
        bool upper = strstr(shader->layout, "origin_upper_left");
        bool integer = strstr(shader->layout, "pixel_center_integer");
        if (seen &&
            (upper != module->origin_upper_left || integer != module->pixel_center_integer)) {
            glsl_log_add(log, "ERROR: the shaders redeclare gl_FragCoord differently\n");
            return false;
        }
        module->origin_upper_left = upper;
        module->pixel_center_integer = integer;
        seen = true;
    }
    return true;
}

static bool link_with_glslang(const struct glsl_link_request *request, enum pipe_stage stage,
                              struct spirv_module *module, glsl_log *log)
{
    glslang_shader_t **parsed = allocate(request->shader_count, sizeof *parsed);
    if (!parsed)
        return false;
    glslang_program_t *program = glslang_program_create();
    bool valid = true;
    for (size_t i = 0; valid && i < request->shader_count; i++) {
        struct glsl_shader *shader = request->shaders[i];
        if (shader->stage != stage)
            continue;
        const char *layout = inherited_layout(request, shader);
        if (*layout && stage == PIPE_STAGE_PIXEL && strstr(shader->source, "gl_FragCoord"))
            glsl_log_add(log, "ERROR: all shaders that use gl_FragCoord must redeclare it\n");
        else
            parsed[i] = parse(shader, layout, log);
        valid = parsed[i];
        if (valid)
            glslang_program_add_shader(program, parsed[i]);
    }
    valid = valid && generate(program, request, stage, module, log);
    glslang_program_delete(program);
    for (size_t i = 0; i < request->shader_count; i++)
        glslang_shader_delete(parsed[i]);
    free(parsed);
    return valid;
}

bool glsl_link_stage(const struct glsl_link_request *request, enum pipe_stage stage,
                     struct spirv_module *module, glsl_log *log)
{
    FORK_HOLD();
    size_t count;
    uint32_t *words = glsl_cache_get_stage(request, stage, &count);
    bool linked = words ? read_module(module, words, count, log)
                        : link_with_glslang(request, stage, module, log);
    free(words);
    return linked && (stage != PIPE_STAGE_PIXEL || apply_conventions(request, module, log));
}
