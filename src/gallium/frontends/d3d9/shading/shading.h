/* What the files of programmable shading share. */
#pragma once

#include "compiler/d3d/d3d.h"
#include "frontends/d3d9/shading/fixed_function.h"

enum {
    CONSTANT_BUFFER_COUNT = PIPE_D3D9_BUMP_CONSTANTS + 1
};

struct shader {
    struct object object;
    DWORD *tokens;
    struct d3d_summary summary;
    /* What it reads; the masks have a bit for each index. */
    uint32_t inputs, texcoords, samplers;
    uint32_t constant_bytes[CONSTANT_BUFFER_COUNT]; /* UINT32_MAX if an index may reach any */
    bool was_refused;                               /* by a draw, for its constants */
    struct variant_set sets[];                      /* by the stages that project */
};

/* NULL with the error set. `projected_stages` has only bits of the summary's. */
struct variant_set *shader_variants(struct shader *shader, uint8_t projected_stages);

/* The part of the declaration for each vertex element, or NULL. */
struct element_sources {
    const D3DVERTEXELEMENT9 *at[PIPE_MAX_VERTEX_ELEMENTS];
    size_t are_for_fixed_function; /* as wide as a pointer, to leave no padding */
};

struct bound_stage {
    struct shader *shader; /* NULL for fixed function; no hold, as it leaves when it goes */
    const struct variant *variant;
};

struct shading {
    struct bound_stage stages[PIPE_STAGE_COUNT];
    struct element_sources sources;
    unsigned element_count;
    struct pipe_vertex_element elements[PIPE_MAX_VERTEX_ELEMENTS];
    struct pipe_vertex_elements *bound_elements;
};

void elements_match(const struct shader *shader, const struct declaration *declaration,
                    struct element_sources *sources);
/* Binds the shading's sources, and notes the streams that they need. */
bool elements_bind(struct device *device);

/* Each gives the pipe as much as the stage's shader reads. */
bool constants_bind(struct device *device, enum pipe_stage stage, const struct shader *shader);
bool constants_bind_bumps(struct device *device, const struct shader *shader);
