/* Chooses what runs for a draw: first for pixels, as fixed function makes only what they read. */
#include <stdlib.h>

#include "frontends/d3d9/shading/shading.h"
#include "util/error.h"

static unsigned constants_dirty(enum pipe_stage stage)
{
    return stage == PIPE_STAGE_PIXEL ? DIRTY_PIXEL_CONSTANTS : DIRTY_VERTEX_CONSTANTS;
}

/* `set` is NULL if making it failed. */
static bool bind_stage(struct device *device, enum pipe_stage stage, struct shader *shader,
                       struct variant_set *set)
{
    struct bound_stage *bound = &device->shading->stages[stage];
    if (shader != bound->shader)
        device->dirty |= constants_dirty(stage);
    struct fixed_finish_key key = fixed_function_finish(device, stage, !shader);
    *bound = (struct bound_stage){shader, set ? variant_find(set, &key) : NULL};
    return bound->variant && pipe_bind_shader(device->pipe, stage, bound->variant->shader);
}

static uint8_t projected_stages(const struct device *device, const struct shader *shader)
{
    uint8_t projected = 0;
    for (uint32_t stages = shader->summary.projectable_stages; stages;) {
        unsigned stage = take_lowest_bit(&stages);
        if (device->state.stages[stage][D3DTSS_TEXTURETRANSFORMFLAGS] & D3DTTFF_PROJECTED)
            projected |= 1u << stage;
    }
    return projected;
}

/* `texcoords` gets those that the stage reads. */
static bool choose_pixel_stage(struct device *device, uint32_t *texcoords)
{
    struct shader *shader = device->state.pixel_shader;
    uint32_t samplers = shader ? shader->samplers : 0;
    struct variant_set *set = shader ? shader_variants(shader, projected_stages(device, shader))
                                     : fixed_function_pixel(device, &samplers);
    device->needs.samplers = samplers;
    *texcoords = shader ? shader->texcoords : samplers;
    return bind_stage(device, PIPE_STAGE_PIXEL, shader, set);
}

/* As on Windows, a shader that only software can run fails one draw, and is then passed over. */
static bool find_vertex_shader(const struct device *device, struct shader **result)
{
    struct shader *shader =
        device->state.declaration->is_transformed ? NULL : device->state.vertex_shader;
    bool fits = !shader || device->uses_software_vertices ||
                shader->summary.float_constants <= VERTEX_FLOAT_CONSTANTS;
    *result = fits ? shader : NULL;
    if (fits || shader->was_refused)
        return true;
    shader->was_refused = true;
    return error_invalid("the vertex shader needs software vertex processing");
}

static bool choose_vertex_stage(struct device *device, uint32_t texcoords)
{
    struct shading *shading = device->shading;
    struct shader *shader;
    if (!find_vertex_shader(device, &shader))
        return false;
    bool inputs_moved =
        device->dirty & DIRTY_DECLARATION || shader != shading->stages[PIPE_STAGE_VERTEX].shader;
    struct variant_set *set = shader ? shader_variants(shader, 0) : NULL;
    if (!shader || inputs_moved) {
        struct element_sources sources = {.are_for_fixed_function = !shader};
        if (shader)
            elements_match(shader, device->state.declaration, &sources);
        else
            set = fixed_function_vertex(device, texcoords | device->captured_texcoords, sources.at);
        if (memcmp(&sources, &shading->sources, sizeof sources) != 0) {
            shading->sources = sources;
            device->dirty |= DIRTY_DECLARATION;
        }
    }
    if (!bind_stage(device, PIPE_STAGE_VERTEX, shader, set))
        return false;
    device->needs.samplers |= shader ? shader->samplers << FIRST_VERTEX_SAMPLER : 0;
    device->needs.clip_planes = shading->stages[PIPE_STAGE_VERTEX].variant->key.clip_planes;
    device->needs.is_transformed = device->state.declaration->is_transformed;
    return !(device->dirty & DIRTY_DECLARATION) || elements_bind(device);
}

static bool fill_stage(struct device *device, enum pipe_stage stage)
{
    unsigned dirty = device->dirty;
    const struct bound_stage *bound = &device->shading->stages[stage];
    const struct fixed_parameters *parameters = &bound->variant->parameters;
    if (dirty & FIXED_PARAMETERS_DIRTY && !fixed_function_bind(device, stage, parameters))
        return false;
    if (!bound->shader)
        return true;
    return (!(dirty & constants_dirty(stage)) || constants_bind(device, stage, bound->shader)) &&
           (!(dirty & (DIRTY_STAGES | DIRTY_SHADERS)) ||
            constants_bind_bumps(device, bound->shader));
}

HRESULT shaders_derive(struct device *device)
{
    if (!device->shading && !(device->shading = allocate(1, sizeof *device->shading)))
        return E_OUTOFMEMORY;
    uint32_t texcoords;
    if ((device->dirty & FIXED_CHOICE_DIRTY &&
         (!choose_pixel_stage(device, &texcoords) || !choose_vertex_stage(device, texcoords))) ||
        !fill_stage(device, PIPE_STAGE_VERTEX) || !fill_stage(device, PIPE_STAGE_PIXEL))
        return result_of(false);
    return D3D_OK;
}

void shaders_destroy(struct device *device)
{
    fixed_function_destroy(device);
    if (device->shading)
        pipe_delete_vertex_elements(device->pipe, device->shading->bound_elements);
    free(device->shading);
    device->shading = NULL;
}
