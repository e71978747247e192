/* Transform feedback. */
#include "compiler/glsl/linker.h"
#include "util/text.h"

/* Narrows `leaf` to what `name` chooses: all of it, or one element. */
static bool choose(struct glsl_leaf *leaf, const char *name)
{
    size_t length = strlen(leaf->name);
    if (strncmp(name, leaf->name, length) != 0)
        return false;
    name += length;
    if (!*name)
        return true;
    int64_t index;
    size_t digits = *name == '[' ? text_parse_integer(name + 1, &index) : 0;
    if (!digits || strcmp(name + 1 + digits, "]") != 0 || leaf->type->kind != SpvOpTypeArray ||
        index < 0 || index >= leaf->type->length)
        return false;
    leaf->type = leaf->type->element;
    leaf->word += index * leaf->type->words;
    return true;
}

static struct glsl_leaf find_output(struct glsl_linker *linker,
                                    const struct glsl_linked_stage *stage, const char *name)
{
    for (size_t i = 0; stage && i < stage->module.variables.count; i++) {
        const struct spirv_variable *variable = stage->module.variables.items[i];
        if (variable->storage_class != SpvStorageClassOutput)
            continue;
        glsl_flatten_varying(linker, variable, variable->type);
        for (size_t k = 0; k < linker->leaves.count; k++) {
            struct glsl_leaf leaf = linker->leaves.items[k];
            if (choose(&leaf, name))
                return leaf;
        }
    }
    glsl_fail(linker, "transform feedback names '%s', which is no output", name);
}

void glsl_link_captures(struct glsl_linker *linker, struct glsl_linked_stage *stage)
{
    const struct glsl_link_request *request = linker->request;
    struct glsl_program *program = linker->program;
    uint32_t limit = request->separate_buffers ? 4 : GLSL_MAX_CAPTURED_COMPONENTS;
    if (request->separate_buffers && request->captured_count > COUNT_OF(program->capture_strides))
        glsl_fail(linker, "transform feedback needs too many buffers");
    for (size_t i = 0; i < request->captured_count; i++) {
        const char *name = request->captured[i];
        struct glsl_leaf leaf = find_output(linker, stage, name);
        uint32_t buffer = request->separate_buffers ? i : 0;
        uint32_t *stride = &program->capture_strides[buffer];
        if (*stride / 4 + leaf.type->words > limit)
            glsl_fail(linker, "'%s' takes transform feedback past %u components", name, limit);
        glsl_reflect(linker, &program->captured, name, leaf.type)->offset = *stride;
        for (uint32_t k = 0; k < leaf.type->words; k++, *stride += 4) {
            struct glsl_capture capture = {glsl_export(linker, stage, leaf.variable, leaf.word + k),
                                           buffer, *stride};
            for (size_t n = 0; n < program->captures.count; n++) {
                if (program->captures.items[n].location == capture.location)
                    glsl_fail(linker, "transform feedback names '%s' twice", name);
            }
            glsl_require(linker, array_append(&program->captures, capture));
        }
    }
}
