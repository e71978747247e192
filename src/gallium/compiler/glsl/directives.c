#include "compiler/glsl/directives.h"

#include <stdio.h>
#include <stdlib.h>

#include "compiler/glsl/tokens.h"

static const char desktop_versions[] = "100 110 120 130 140 150 300 330";
static const char embedded_versions[] = "100 300";
const char glsl_desktop_extensions[] =
    "GL_ARB_draw_buffers GL_ARB_draw_instanced GL_ARB_explicit_attrib_location "
    "GL_ARB_fragment_coord_conventions GL_ARB_shader_bit_encoding GL_ARB_shader_texture_lod "
    "GL_ARB_texture_multisample GL_ARB_texture_rectangle GL_ARB_uniform_buffer_object";
const char glsl_embedded_extensions[] =
    "GL_OES_standard_derivatives GL_OES_texture_3D GL_EXT_frag_depth GL_EXT_shader_texture_lod";

static bool is_among(const char *word, const char *choices)
{
    return glsl_word_is(word, strlen(word), choices);
}

static bool check_version(struct glsl_shader *shader, const char *number, const char *profile,
                          glsl_log *log)
{
    const char *versions = shader->profile == GLSL_EMBEDDED ? embedded_versions : desktop_versions;
    if (!is_among(number, versions)) {
        glsl_log_add(log, "ERROR: #version %s is not supported; this context has %s\n", number,
                     versions);
        return false;
    }
    if (!strcmp(profile, "compatibility") && shader->profile != GLSL_COMPATIBILITY) {
        glsl_log_add(log, "ERROR: this context does not have the compatibility profile\n");
        return false;
    }
    shader->version = strtoul(number, NULL, 10);
    return true;
}

bool glsl_check_directives(struct glsl_shader *shader, const char *text, glsl_log *log)
{
    shader->version = shader->profile == GLSL_EMBEDDED ? 100 : 110;
    for (const char *at = strchr(text, '#'); at; at = strchr(at + 1, '#')) {
        char line[160], name[96], detail[16] = "";
        snprintf(line, sizeof line, "%.*s", (int)strcspn(at, "\n"), at);
        if (sscanf(line, "#version %95s %15s", name, detail) >= 1 &&
            !check_version(shader, name, detail, log))
            return false;
        if (shader->version == 300 && shader->stage == PIPE_STAGE_PIXEL &&
            sscanf(line, "#pragma STDGL invariant ( %15[a-z]", detail) == 1) {
            glsl_log_add(log, "ERROR: a fragment shader cannot make its outputs invariant\n");
            return false;
        }
        if (sscanf(line, "#extension %95s : %15s", name, detail) != 2 || !strcmp(name, "all") ||
            is_among(name, glsl_is_embedded(shader->version) ? glsl_embedded_extensions
                                                             : glsl_desktop_extensions))
            continue;
        bool required = !strcmp(detail, "require");
        glsl_log_add(log, "%s: the extension %s is not supported\n", required ? "ERROR" : "WARNING",
                     name);
        if (required)
            return false;
    }
    if (shader->version == 100 && strstr(text, "invariant gl_FrontFacing")) {
        glsl_log_add(log, "ERROR: gl_FrontFacing cannot be declared invariant\n");
        return false;
    }
    return true;
}
