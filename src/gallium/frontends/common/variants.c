#include "frontends/common/variants.h"

#include "driver/internal.h"

const struct variant *variant_find(struct variant_set *set, const struct fixed_finish_key *key)
{
    for (size_t index = 0; index < set->variants.count; index++) {
        if (!memcmp(&set->variants.items[index].key, key, sizeof *key))
            return &set->variants.items[index];
    }
    struct fixed_shader finished;
    if (!array_reserve(&set->variants, 1) || !fixed_finish(&set->source, key, &finished))
        return NULL;
    struct variant *variant = &set->variants.items[set->variants.count];
    *variant = (struct variant){*key, shader_create(&finished.ir), finished.parameters};
    if (!variant->shader) {
        fixed_parameters_free(&finished.parameters);
        return NULL;
    }
    set->variants.count++;
    return variant;
}

void variant_set_free(struct pipe_context *pipe, struct variant_set *set)
{
    for (size_t index = 0; index < set->variants.count; index++) {
        pipe_delete_shader(pipe, set->variants.items[index].shader);
        fixed_parameters_free(&set->variants.items[index].parameters);
    }
    array_free(&set->variants);
    fixed_shader_free(&set->source);
}
