/* The vertex declaration, as the elements that the vertex stage reads. */
#include "frontends/d3d9/shading/shading.h"

void elements_match(const struct shader *shader, const struct declaration *declaration,
                    struct element_sources *sources)
{
    const D3DVERTEXELEMENT9 *end = declaration->elements + declaration->count;
    for (uint32_t inputs = shader->inputs; inputs;) {
        unsigned input = take_lowest_bit(&inputs);
        struct d3d_usage name = shader->summary.inputs[input];
        const D3DVERTEXELEMENT9 *part = declaration->elements;
        while (part < end && (part->Usage != name.usage || part->UsageIndex != name.index))
            part++;
        sources->at[input] = part < end ? part : NULL;
    }
}

static uint32_t divisor_of(UINT frequency)
{
    if (!(frequency & D3DSTREAMSOURCE_INSTANCEDATA))
        return 0;
    uint32_t instances = frequency & ~(UINT)D3DSTREAMSOURCE_INSTANCEDATA;
    return instances ? instances : INT32_MAX;
}

/* Fixed function takes the numbers of matrices as bytes, even if they are declared as a colour. */
static enum pipe_format format_of(const struct element_sources *sources, unsigned index)
{
    D3DDECLTYPE type = sources->at[index]->Type;
    bool has_numbers = sources->are_for_fixed_function && index == FIXED_ATTRIBUTE_MATRIX_NUMBERS;
    return declaration_format(has_numbers && type == D3DDECLTYPE_D3DCOLOR ? D3DDECLTYPE_UBYTE4
                                                                          : type);
}

bool elements_bind(struct device *device)
{
    struct shading *shading = device->shading;
    struct pipe_vertex_element elements[PIPE_MAX_VERTEX_ELEMENTS] = {0};
    unsigned count = 0;
    device->needs.streams = 0;
    for (unsigned index = 0; index < PIPE_MAX_VERTEX_ELEMENTS; index++) {
        const D3DVERTEXELEMENT9 *part = shading->sources.at[index];
        if (!part)
            continue;
        elements[index] = (struct pipe_vertex_element){
            format_of(&shading->sources, index), part->Stream, part->Offset,
            divisor_of(device->state.streams[part->Stream].frequency)};
        device->needs.streams |= 1u << part->Stream;
        count = index + 1;
    }
    if (count != shading->element_count ||
        memcmp(elements, shading->elements, count * sizeof *elements) != 0) {
        struct pipe_vertex_elements *made =
            pipe_create_vertex_elements(device->pipe, count, elements);
        if (!made)
            return false;
        pipe_delete_vertex_elements(device->pipe, shading->bound_elements);
        shading->bound_elements = made;
        shading->element_count = count;
        memcpy(shading->elements, elements, count * sizeof *elements);
    }
    pipe_bind_vertex_elements(device->pipe, shading->bound_elements);
    return true;
}
