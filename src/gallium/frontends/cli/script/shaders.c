/* Creates the shaders that a test file holds or names, and switches between them. */
#include <stdlib.h>

#include "frontends/cli/script/commands.h"
#include "frontends/cli/script/words.h"

static struct pipe_shader *create(const struct runner *runner, enum pipe_stage stage,
                                  const struct pipe_shader_state *state)
{
    return runner->maker ? runner->maker->make(runner->maker, runner->context, stage, state)
                         : pipe_create_shader(runner->context, state);
}

static struct pipe_shader *create_from_file(const struct runner *runner, enum pipe_stage stage,
                                            struct span path)
{
    struct named_file file;
    struct pipe_shader *shader = NULL;
    if (named_file_read(&file, runner->script, path))
        shader =
            create(runner, stage, &(struct pipe_shader_state){file.bytes, file.size, file.path, 1});
    named_file_free(&file);
    return shader;
}

/* A line that starts with "# " is the test file's comment; "#define" is the assembler's. */
static void hide_comment_lines(char *code)
{
    for (char *line = code; *line; line += next_line(line) - line) {
        char *first = line + (skip_blanks(line) - line);
        if (first[0] == '#' && strchr(" \t\n#", first[1]))
            first[0] = ';';
    }
}

static struct pipe_shader *create_from_text(const struct runner *runner, enum pipe_stage stage,
                                            struct span text)
{
    const struct source *source = &runner->script->source;
    char *code = allocate(text.length + 1, 1);
    if (!code)
        return NULL;
    hide_comment_lines(memcpy(code, text.start, text.length));
    struct pipe_shader_state state = {code, text.length, source->path,
                                      source_line_number(source, text.start)};
    struct pipe_shader *shader = create(runner, stage, &state);
    free(code);
    return shader;
}

static bool bind(struct runner *runner, enum pipe_stage stage, struct span name)
{
    const struct script_shader *source = script_find_shader(runner->script, stage, name);
    return pipe_bind_shader(runner->context, stage,
                            source ? runner->shaders.items[source - runner->script->shaders.items]
                                   : NULL);
}

static bool bind_all(struct runner *runner, struct span name)
{
    return bind(runner, PIPE_STAGE_VERTEX, name) && bind(runner, PIPE_STAGE_GEOMETRY, name) &&
           bind(runner, PIPE_STAGE_PIXEL, name);
}

bool shaders_create(struct runner *runner)
{
    const struct script *script = runner->script;
    if (!array_extend(&runner->shaders, script->shaders.count))
        return false;
    for (size_t index = 0; index < script->shaders.count; index++) {
        const struct script_shader *source = &script->shaders.items[index];
        struct pipe_shader *shader = runner->shaders.items[index] =
            source->path.start ? create_from_file(runner, source->stage, source->path)
                               : create_from_text(runner, source->stage, source->code);
        /* Binding checks the stage. */
        if (!shader || !pipe_bind_shader(runner->context, source->stage, shader)) {
            source_place_error(&script->source, source->header);
            return false;
        }
    }
    return bind_all(runner, span_of("default"));
}

static bool check_name(const struct script *script, const struct value *name, enum pipe_stage first,
                       enum pipe_stage last)
{
    for (enum pipe_stage stage = first; stage <= last; stage++) {
        if (script_find_shader(script, stage, name->word))
            return true;
    }
    return word_choose(name->word, span_of("default|none")) ||
           script_fail(script, name->word.start, "no %s is named '%.*s'",
                       first == last ? "shader of this stage" : "shader", QUOTE(name->word));
}

static bool check_all(struct script *script, const struct step *step)
{
    return check_name(script, &step->values[0], PIPE_STAGE_VERTEX, PIPE_STAGE_PIXEL);
}

static bool check_one(struct script *script, const struct step *step)
{
    return check_name(script, &step->values[1], step->values[0].integer, step->values[0].integer);
}

static bool use_all(struct runner *runner, const struct value *values)
{
    return bind_all(runner, values[0].word);
}

static bool use_one(struct runner *runner, const struct value *values)
{
    return bind(runner, values[0].integer, values[1].word);
}

const struct command shader_commands[] = {
    {"use shaders <name:word>", "Use the shaders of this name, and none in the other stages",
     check_all, use_all},
    {"use vs|gs|ps <name:word>", "Change one stage's shader", check_one, use_one},
    {0},
};
