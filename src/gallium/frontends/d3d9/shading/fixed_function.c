/* Keeps the fixed stages, and describes what follows any shader. */
#include <stdlib.h>

#include "compiler/ir/passes.h"
#include "frontends/d3d9/shading/fixed_keys.h"
#include "frontends/d3d9/shading/shading.h"
#include "util/error.h"

struct fixed_function *fixed_function_of(struct device *device)
{
    if (!device->fixed_function)
        device->fixed_function = allocate(1, sizeof *device->fixed_function);
    return device->fixed_function;
}

static void free_set(void *pipe, void *set)
{
    variant_set_free(pipe, set);
    free(set);
}

struct variant_set *fixed_function_find(struct device *device, enum pipe_stage stage,
                                        const void *key, size_t size)
{
    if (!fixed_function_of(device))
        return NULL;
    struct stage_cache *sets = &device->fixed_function->sets[stage];
    struct variant_set *set = stage_cache_find(sets, key, size);
    if (set || !(set = allocate(1, sizeof *set)))
        return set;
    bool is_built = stage == PIPE_STAGE_VERTEX ? fixed_build_vertex(key, &set->source)
                                               : fixed_build_pixel(key, &set->source);
    if (!is_built || ir_remove_dead_code(&set->source.ir.function) == IR_PASS_FAILED) {
        free_set(device->pipe, set);
        return NULL;
    }
    struct stage_owner owner = {free_set, device->pipe};
    return stage_cache_add(sets, key, size, set, owner) ? set : NULL;
}

void fixed_function_destroy(struct device *device)
{
    struct fixed_function *fixed = device->fixed_function;
    if (!fixed)
        return;
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++)
        stage_cache_free(&fixed->sets[stage], (struct stage_owner){free_set, device->pipe});
    array_free(&fixed->values);
    free(fixed);
    device->fixed_function = NULL;
}

enum fixed_fog fog_of_mode(DWORD mode)
{
    return mode == D3DFOG_EXP      ? FIXED_FOG_EXP
           : mode == D3DFOG_EXP2   ? FIXED_FOG_EXP2
           : mode == D3DFOG_LINEAR ? FIXED_FOG_LINEAR
                                   : FIXED_FOG_OFF;
}

uint8_t enabled_clip_planes(const struct state *state)
{
    return state->render[D3DRS_CLIPPING] && !state->declaration->is_transformed
               ? (uint8_t)state->render[D3DRS_CLIPPLANEENABLE]
               : 0;
}

bool has_fog(const struct state *state)
{
    const struct shader *shader = state->pixel_shader;
    return state->render[D3DRS_FOGENABLE] &&
           (!shader || D3DSHADER_VERSION_MAJOR(shader->tokens[0]) < 3);
}

/* Table fog goes by w, unless the projection leaves that at 1. */
enum fixed_pixel_distance table_fog_distance(const struct state *state)
{
    const D3DMATRIX *projection = &state->transforms[D3DTS_PROJECTION];
    if (projection->m[0][3] != 0 || projection->m[1][3] != 0 || projection->m[2][3] != 0 ||
        projection->m[3][3] != 1)
        return FIXED_DISTANCE_IS_W;
    /* A pixel's depth is clamped, and transformed vertices may lie outside its range. */
    return state->declaration->is_transformed ? FIXED_DISTANCE_FROM_VERTICES_LINEARLY
                                              : FIXED_DISTANCE_IS_Z;
}

struct fixed_finish_key fixed_function_finish(const struct device *device, enum pipe_stage stage,
                                              bool is_fixed)
{
    const struct state *state = &device->state;
    if (stage == PIPE_STAGE_VERTEX)
        return (struct fixed_finish_key){.clamps_colors = is_fixed,
                                         .clip_planes = enabled_clip_planes(state)};
    struct fixed_finish_key key = {0};
    DWORD function = state->render[D3DRS_ALPHAFUNC];
    if (state->render[D3DRS_ALPHATESTENABLE] && function >= D3DCMP_NEVER &&
        function < D3DCMP_ALWAYS) {
        key.alpha_rejects = (uint8_t)(D3DCMP_ALWAYS - function);
        key.rounds_alpha = true;
    }
    if (!has_fog(state))
        return key;
    key.fog = fog_of_mode(state->render[D3DRS_FOGTABLEMODE]);
    if (key.fog)
        key.fog_distance = table_fog_distance(state);
    else
        key.fog = FIXED_FOG_GIVEN;
    return key;
}
