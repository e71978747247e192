#include "frontends/cli/script/script.h"

#include <inttypes.h>
#include <stdlib.h>

#include "util/file.h"
#include "util/text.h"

void script_free(struct script *script)
{
    free(script->source.text);
    array_free(&script->shaders);
    array_free(&script->vertex_data.bytes);
    array_free(&script->requirements);
    array_free(&script->steps);
}

const struct script_shader *script_find_shader(const struct script *script, enum pipe_stage stage,
                                               struct span name)
{
    for (size_t index = 0; index < script->shaders.count; index++) {
        const struct script_shader *shader = &script->shaders.items[index];
        if (shader->stage == stage &&
            text_choose(name.start, name.length, shader->name.start, shader->name.length))
            return shader;
    }
    return NULL;
}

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

bool named_file_read(struct named_file *file, const struct script *script, struct span path)
{
    *file = (struct named_file){.path = resolve_path(script->source.path, path)};
    if (!file->path)
        return false;
    file->bytes = file_read(file->path, &file->size);
    return file->bytes ||
           script_fail(script, path.start, "%s: %s", file->path, pipe_last_error()->message);
}

void named_file_free(struct named_file *file)
{
    free(file->path);
    free(file->bytes);
}

bool script_check_range(const struct script *script, const struct value *value, const char *name,
                        int64_t lowest, int64_t highest)
{
    return (value->integer >= lowest && value->integer <= highest) ||
           script_fail(script, value->word.start,
                       "%s must be from %" PRId64 " to %" PRId64 ", not %.*s", name, lowest,
                       highest, QUOTE(value->word));
}

void values_to_floats(const struct value *values, unsigned count, float *floats)
{
    for (unsigned index = 0; index < count; index++)
        floats[index] = (float)values[index].number;
}
