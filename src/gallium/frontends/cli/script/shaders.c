/* Creates the shaders that a test file holds or names. */
#include <stdlib.h>

#include "frontends/cli/script/runner.h"
#include "frontends/cli/script/syntax.h"
#include "util/error.h"
#include "util/file.h"

/* For free(). A path from Windows may have backslashes. */
static char *resolve_path(const char *script_path, struct span relative)
{
    const char *slash = *relative.start == '/' ? NULL : strrchr(script_path, '/');
    size_t folder_length = slash ? (size_t)(slash + 1 - script_path) : 0;
    char *path = allocate(folder_length + relative.length + 1, 1);
    if (!path)
        return NULL;
    memcpy(path, script_path, folder_length);
    for (size_t index = 0; index < relative.length; index++)
        path[folder_length + index] = relative.start[index] == '\\' ? '/' : relative.start[index];
    return path;
}

static struct pipe_shader *create_from_file(const struct runner *runner, struct span relative)
{
    char *path = resolve_path(runner->script->path, relative);
    if (!path)
        return NULL;
    size_t size;
    char *code = file_read(path, &size);
    struct pipe_shader *shader = NULL;
    if (code)
        shader =
            pipe_create_shader(runner->context, &(struct pipe_shader_state){code, size, path, 1});
    else
        (void)script_fail(runner->script, relative.start, "%s: %s", path,
                          pipe_last_error()->message);
    free(code);
    free(path);
    return shader;
}

/* A line that starts with "# " is the test file's comment; "#define" is the assembler's. */
static void hide_comment_lines(char *code)
{
    for (char *line = code; *line;) {
        char *first = line + (syntax_skip_blanks(line) - line);
        if (first[0] == '#' && strchr(" \t\n#", first[1]))
            first[0] = ';';
        line = strchrnul(line, '\n');
        line += *line == '\n';
    }
}

static struct pipe_shader *create_from_text(const struct runner *runner, struct span text)
{
    const struct script *script = runner->script;
    char *code = allocate(text.length + 1, 1);
    if (!code)
        return NULL;
    hide_comment_lines(memcpy(code, text.start, text.length));
    struct pipe_shader_state state = {code, text.length, script->path,
                                      script_line_number(script, text.start)};
    struct pipe_shader *shader = pipe_create_shader(runner->context, &state);
    free(code);
    return shader;
}

bool runner_load_shader(struct runner *runner, enum pipe_stage stage)
{
    const struct script_shader *source = &runner->script->shaders[stage];
    if (!source->header)
        return true;
    struct pipe_shader *shader = source->path.start ? create_from_file(runner, source->path)
                                                    : create_from_text(runner, source->code);
    bool bound = shader && pipe_bind_shader(runner->context, stage, shader);
    pipe_delete_shader(runner->context, shader);
    if (!bound)
        script_place_error(runner->script, source->header);
    return bound;
}
