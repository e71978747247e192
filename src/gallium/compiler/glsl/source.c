#include "compiler/glsl/source.h"

#include <stdio.h>
#include <stdlib.h>

#include "compiler/glsl/directives.h"
#include "util/error.h"

static const char blanks[] = " \t\r\n\v\f";

/* glslang has no continued lines before version 4.20, but programs use them in every version. */
static void join_lines(char *to, const char *from)
{
    size_t owed = 0;
    while (*from) {
        if (*from == '\\' && from[1 + (from[1] == '\r')] == '\n') {
            from += 2 + (from[1] == '\r');
            owed++;
            continue;
        }
        *to++ = *from;
        if (*from++ == '\n') {
            memset(to, '\n', owed);
            to += owed;
            owed = 0;
        }
    }
    *to = 0;
}

static char *skip_comments(char *text)
{
    for (;;) {
        text += strspn(text, blanks);
        char *end = !strncmp(text, "/*", 2) ? strstr(text + 2, "*/") : NULL;
        if (end)
            text = end + 2;
        else if (!strncmp(text, "//", 2))
            text += strcspn(text, "\n");
        else
            return text;
    }
}

/* Drivers let comments come before "#version 300 es". Returns the version, or 0. */
static unsigned long raise_version(char *text)
{
    char *directive = skip_comments(text);
    if (*directive != '#')
        return 0;
    const char *word = directive + 1 + strspn(directive + 1, " \t");
    if (strncmp(word, "version", strlen("version")) != 0)
        return 0;
    unsigned long version = strtoul(word + strlen("version"), NULL, 10);
    size_t length = strcspn(directive, "/\r\n"), before = directive - text, lines = 0;
    for (size_t i = 0; i < before; i++)
        lines += text[i] == '\n';
    memmove(text, directive, length);
    memset(text + length, ' ', before);
    memset(text + length, '\n', lines);
    return version;
}

static bool follows(const char *text, const char *at, const char *word)
{
    while (at > text && strchr(" \t(", at[-1]))
        at--;
    size_t length = strlen(word);
    return (size_t)(at - text) >= length && !strncmp(at - length, word, length);
}

/* glslang expands the predefined macros, yet calls them undefined; ask about `stand_in`. */
static void copy_with_stand_in(char *to, const char *text, const char *stand_in)
{
    static const char *const macros[] = {"__VERSION__", "__LINE__", "__FILE__"};
    for (const char *at = text; *at;) {
        size_t length = 0;
        for (size_t i = 0; *at == '_' && i < COUNT_OF(macros); i++) {
            if (!strncmp(at, macros[i], strlen(macros[i])))
                length = strlen(macros[i]);
        }
        if (length && (follows(text, at, "defined") || follows(text, at, "ifdef") ||
                       follows(text, at, "ifndef"))) {
            to = stpcpy(to, stand_in);
            at += length;
        } else {
            *to++ = *at++;
        }
    }
}

/* glslang has all that these extensions give, but not their names; name one that it knows. */
static void copy_with_known_extensions(char *to, const char *text, bool is_compatible)
{
    const char *unknown =
        is_compatible ? "GL_ARB_draw_buffers GL_ARB_compatibility" : "GL_ARB_draw_buffers";
    for (uint32_t length; *text; text += length) {
        length = glsl_measure_token(text);
        to = *text == 'G' && glsl_word_is(text, length, unknown)
                 ? stpcpy(to, "GL_ARB_texture_rectangle")
                 : mempcpy(to, text, length);
    }
    *to = 0;
}

static bool is_foreign_macro(const char *name, size_t length)
{
    const char *vendor = name + strlen("GL_"), *end = memchr(vendor, '_', length - strlen("GL_"));
    if (end &&
        glsl_word_is(vendor, end - vendor, "AMD ANDROID ARB EXT GOOGLE INTEL KHR NV OES OVR"))
        return !glsl_word_is(name, length, glsl_desktop_extensions) &&
               !glsl_word_is(name, length, glsl_embedded_extensions);
    return glsl_word_is(name, length, "GL_VERTEX_SHADER GL_GEOMETRY_SHADER GL_FRAGMENT_SHADER");
}

/*
 * glslang defines a macro for each extension that it knows, and a shader that saw one would use
 * what jitpipe lacks. They cannot be undefined, so the shader asks about "Gl_..." instead.
 */
static void hide_foreign_macros(char *text)
{
    char *at = strstr(text, "GL_") ? text : "";
    for (uint32_t length; *at; at += length) {
        length = glsl_measure_token(at);
        if (!strncmp(at, "GL_", strlen("GL_")) && is_foreign_macro(at, length) &&
            !follows(text, at, "extension") && !follows(text, at, "define") &&
            !follows(text, at, "undef"))
            at[1] = 'l';
    }
}

/* Drivers take "1.0f" in GLSL 1.10 too, and programs rely on it. */
static void drop_suffixes(char *text)
{
    for (uint32_t length; *text; text += length) {
        length = glsl_measure_token(text);
        size_t stem = length - 1;
        if (strchr("fF", text[stem]) && glsl_token_is_number(&(struct glsl_token){.text = text}) &&
            strspn(text, "0123456789.eE+-") == stem && strspn(text, "0123456789") < stem)
            text[stem] = ' ';
    }
}

/* `to` has room for twice the text. */
static void copy_for_desktop(char *to, char *text, unsigned long version, bool is_compatible)
{
    if (version <= 110)
        drop_suffixes(text);
    if (version >= 150 && is_compatible && strstr(text, "#extension GL_ARB_compatibility")) {
        to += snprintf(to, strlen(text), "#version %u compatibility", (unsigned)version);
        text += strcspn(text, "/\r\n");
    }
    copy_with_known_extensions(to, text, is_compatible);
}

char *glsl_prepare_source(const char *source, enum glsl_profile profile)
{
    /* A stand-in is at most three times as long as its macro. */
    size_t size = strlen(source) + 1;
    char *joined = allocate(size, 1), *desktop = allocate(size, 2), *result = allocate(size, 3);
    if (joined && desktop && result) {
        join_lines(joined, source);
        unsigned long version = raise_version(joined);
        if (glsl_is_embedded(version) || profile == GLSL_EMBEDDED) {
            copy_with_stand_in(result, joined, "GL_ES");
        } else {
            copy_for_desktop(desktop, joined, version, profile == GLSL_COMPATIBILITY);
            copy_with_stand_in(result, desktop, "GL_ARB_texture_rectangle");
        }
        hide_foreign_macros(result);
    } else {
        free(result);
        result = NULL;
    }
    free(joined);
    free(desktop);
    return result;
}

char *glsl_find_layout(enum pipe_stage stage, const char *text)
{
    const char *ending = stage == PIPE_STAGE_PIXEL ? "vec4 gl_FragCoord" : "in";
    for (const char *end = strchr(text, ';'); end; end = strchr(end + 1, ';')) {
        if (!follows(text, end, ending))
            continue;
        const char *start = end;
        while (start > text && !strchr(";{}#", start[-1]))
            start--;
        if (start > text && start[-1] == '#')
            start += strcspn(start, "\n;");
        start += strspn(start, blanks);
        if (stage == PIPE_STAGE_PIXEL || (follows(text, end - strlen("in"), ")") &&
                                          !strncmp(start, "layout", strlen("layout")))) {
            char *layout = allocate(end + 2 - start, 1);
            return layout ? memcpy(layout, start, end + 1 - start) : NULL;
        }
    }
    return NULL;
}

const char *const glsl_color_names[GLSL_COLOR_NAMES] = {"gl_FrontColor", "gl_FrontSecondaryColor",
                                                        "gl_BackColor",  "gl_BackSecondaryColor",
                                                        "gl_Color",      "gl_SecondaryColor"};

/* SPIR-V does not tell "smooth" from no qualifier, which for a colour means the shade model. */
unsigned glsl_find_smooth_colors(const glsl_tokens *tokens)
{
    unsigned mask = 0;
    for (const struct glsl_token *at = glsl_first_token(tokens); at->length; at++) {
        if (!at->type || !glsl_is_qualified(at, "smooth"))
            continue;
        for (unsigned i = 0; i < GLSL_COLOR_NAMES; i++)
            mask |= (unsigned)glsl_token_is(at, glsl_color_names[i]) << i;
    }
    return mask;
}

bool glsl_calls_built_in(const glsl_tokens *tokens, const char *name)
{
    const struct glsl_token *at = glsl_find_token(glsl_first_token(tokens), name);
    return at->length && (!glsl_token_is_name(at - 1) || glsl_token_is(at - 1, "return"));
}

/* glslang lets nothing before 1.40 redeclare gl_FragCoord, whatever the extensions. */
static void hide_early_layout(const struct glsl_shader *shader, char *text)
{
    if (!shader->layout || shader->version >= 140 ||
        !strstr(text, "GL_ARB_fragment_coord_conventions"))
        return;
    char *start = strstr(text, shader->layout);
    for (size_t index = 0; start && shader->layout[index]; index++)
        start[index] = start[index] == '\n' ? '\n' : ' ';
}

unsigned glsl_stand_in_for_extensions(const struct glsl_shader *shader, char *text)
{
    /* glslang has these, in whole or in part, only in later versions. */
    static const struct {
        const char *directive, *word;
        unsigned version;
    } late[] = {
        {"GL_ARB_explicit_attrib_location", "layout", 130},
        {"GL_ARB_explicit_attrib_location", "index =", 150},
        {"GL_ARB_draw_instanced", "gl_InstanceID", 140},
        {"GL_ARB_texture_multisample", "sampler2DMS", 150},
        {"GL_ARB_shader_bit_encoding", "BitsTo", 330},
    };
    unsigned version = shader->version;
    if (glsl_is_embedded(version))
        return version;
    hide_early_layout(shader, text);
    for (size_t i = 0; i < COUNT_OF(late); i++) {
        if (strstr(text, late[i].directive) && strstr(text, late[i].word))
            version = MAX(version, late[i].version);
    }
    if (version == 140 && strstr(text, "inverse"))
        version = 150;
    for (char *name = strstr(text, "GL_ARB_draw_instanced") ? text : NULL;
         name && (name = strstr(name, "gl_InstanceIDARB"));)
        memset(name + strlen("gl_InstanceID"), ' ', strlen("ARB"));
    /* Its geometry stage has the legacy outputs only from 4.00 on. */
    return shader->stage == PIPE_STAGE_GEOMETRY && strstr(text, "0 compatibility") ? 400 : version;
}
