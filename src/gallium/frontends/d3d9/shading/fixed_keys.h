/* What the parts of fixed_function.h share. */
#pragma once

#include "frontends/common/stage_cache.h"
#include "frontends/d3d9/shading/fixed_function.h"

struct fixed_function {
    struct stage_cache sets[PIPE_STAGE_COUNT];
    ARRAY_OF(union pipe_color) values;
    /* As the last vertex key left them */
    size_t lights[MAX_ACTIVE_LIGHTS]; /* places in the state's list */
    struct matrix texture_matrices[MAX_STAGES];
};

/* Made at the first call; NULL if there is no memory. */
struct fixed_function *fixed_function_of(struct device *device);
struct variant_set *fixed_function_find(struct device *device, enum pipe_stage stage,
                                        const void *key, size_t size);
/* Of a D3DFOGMODE. */
enum fixed_fog fog_of_mode(DWORD mode);
/* A pixel shader of model 3 makes its own. */
bool has_fog(const struct state *state);
enum fixed_pixel_distance table_fog_distance(const struct state *state);
/* With D3DRS_CLIPPING. */
uint8_t enabled_clip_planes(const struct state *state);
