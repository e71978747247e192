#include "compiler/glsl/source.h"

#include <stdlib.h>

#include "util/error.h"
#include "util/text.h"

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

char *glsl_prepare_source(const char *source, bool embedded_context)
{
    /* A stand-in is at most three times as long as its macro. */
    char *joined = allocate(strlen(source) + 1, 1), *result = allocate(strlen(source) + 1, 3);
    if (joined && result) {
        join_lines(joined, source);
        bool embedded = glsl_is_embedded(raise_version(joined)) || embedded_context;
        copy_with_stand_in(result, joined, embedded ? "GL_ES" : "GL_ARB_texture_rectangle");
    } else {
        free(result);
        result = NULL;
    }
    free(joined);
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
        if (stage == PIPE_STAGE_PIXEL ||
            (follows(text, end - strlen("in"), ")") && !strncmp(start, "layout", strlen("layout"))))
            return strndup(start, end + 1 - start);
    }
    return NULL;
}

static bool is_in_word(char character)
{
    char lower = text_lower(character);
    return (lower >= 'a' && lower <= 'z') || (lower >= '0' && lower <= '9') || lower == '_';
}

/* The first place from `at` on where `word` stands whole in `text`. */
static char *find_word(const char *text, const char *at, const char *word)
{
    char *found = strstr(at, word);
    while (found && ((found > text && is_in_word(found[-1])) || is_in_word(found[strlen(word)])))
        found = strstr(found + 1, word);
    return found;
}

const char *const glsl_color_names[GLSL_COLOR_NAMES] = {"gl_FrontColor", "gl_FrontSecondaryColor",
                                                        "gl_BackColor",  "gl_BackSecondaryColor",
                                                        "gl_Color",      "gl_SecondaryColor"};

/* SPIR-V does not tell "smooth" from no qualifier, which for a colour means the shade model. */
unsigned glsl_find_smooth_colors(const char *text)
{
    unsigned mask = 0;
    for (const char *at = text; (at = find_word(text, at, "smooth")); at++) {
        for (unsigned i = 0; i < GLSL_COLOR_NAMES; i++) {
            const char *name = find_word(text, at, glsl_color_names[i]);
            mask |= (unsigned)(name && name < at + strcspn(at, ";")) << i;
        }
    }
    return mask;
}

bool glsl_calls_built_in(const char *text, const char *name)
{
    bool is_called = false;
    for (const char *at = text; (at = find_word(text, at, name)); at++) {
        const char *before = at;
        while (before > text && strchr(blanks, before[-1]))
            before--;
        if (before > text && is_in_word(before[-1]) && !follows(text, before, "return"))
            return false;
        is_called = true;
    }
    return is_called;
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

static void require_version(const struct glsl_shader *shader, char *text, const char *version)
{
    char *directive = strstr(text, "#version ");
    if (directive && shader->version < strtoul(version, NULL, 10))
        memcpy(directive + strlen("#version "), version, 3);
}

void glsl_stand_in_for_extensions(const struct glsl_shader *shader, char *text)
{
    if (glsl_is_embedded(shader->version))
        return;
    hide_early_layout(shader, text);
    /* glslang has these extensions only from later versions on. */
    for (char *name = text;
         strstr(text, "GL_ARB_draw_instanced") && (name = strstr(name, "gl_InstanceIDARB"));) {
        memset(name + strlen("gl_InstanceID"), ' ', strlen("ARB"));
        require_version(shader, text, "140");
    }
    if (strstr(text, "GL_ARB_texture_multisample") && strstr(text, "sampler2DMS"))
        require_version(shader, text, "150");
    if (strstr(text, "GL_ARB_shader_bit_encoding"))
        require_version(shader, text, "330");
    /* Its geometry stage has the legacy outputs only from 4.00 on. */
    if (shader->stage == PIPE_STAGE_GEOMETRY && find_word(text, text, "compatibility"))
        require_version(shader, text, "400");
}
