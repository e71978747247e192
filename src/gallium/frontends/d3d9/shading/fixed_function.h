/*
 * Direct3D's fixed function, as compiler/fixed's keys and parameters. Each set belongs to the
 * device, and lasts until the next call for its stage. NULL means a lack of memory.
 */
#pragma once

#include "frontends/common/variants.h"
#include "frontends/d3d9/device.h"

enum {
    /* What calls for choosing again: the pixel stage first, and then the vertex stage. */
    FIXED_CHOICE_DIRTY = DIRTY_RENDER_STATES | DIRTY_SAMPLERS | DIRTY_STAGES | DIRTY_DECLARATION |
                         DIRTY_SHADERS | DIRTY_LIGHTS | DIRTY_TRANSFORMS,
    FIXED_PARAMETERS_DIRTY = FIXED_CHOICE_DIRTY | DIRTY_TARGETS | DIRTY_VIEWPORT,
};

/* `samplers` gets a bit for each that it reads. */
struct variant_set *fixed_function_pixel(struct device *device, uint32_t *samplers);
/*
 * For the current declaration. `texcoords` has a bit for each that the pixel stage reads.
 * `elements` gets the part of the declaration for each vertex element, or NULL for
 * PIPE_FORMAT_NONE.
 */
struct variant_set *
fixed_function_vertex(struct device *device, uint32_t texcoords,
                      const D3DVERTEXELEMENT9 *elements[PIPE_MAX_VERTEX_ELEMENTS]);
/* What follows the stage, be it fixed or a program's shader. */
struct fixed_finish_key fixed_function_finish(const struct device *device, enum pipe_stage stage,
                                              bool is_fixed);
/* Fills FIXED_BUFFER. */
bool fixed_function_bind(struct device *device, enum pipe_stage stage,
                         const struct fixed_parameters *parameters);
void fixed_function_destroy(struct device *device);
