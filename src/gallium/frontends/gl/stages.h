/* The shader of one stage, from GLSL, assembly or fixed function, and its variants for the pipe. */
#pragma once

#include "frontends/common/variants.h"
#include "frontends/gl/images.h"

struct gl_stage {
    struct gl_object object;
    struct variant_set set;

    /* Found by stage_create(); the masks have a bit for each index. */
    uint32_t attribute_mask, color_inputs, texcoord_inputs;
    bool reads_fog, reads_materials, writes_colors, writes_back_colors;

    /* For its maker to fill in. A GLSL program's units are its uniforms. */
    struct stage_texture textures[GLSL_MAX_SAMPLERS];
    unsigned texture_count;
    enum fixed_fog fog;
};

/* Takes over the shader, on failure too. NULL with an error. */
struct gl_stage *stage_create(struct gl_context *gl, struct fixed_shader *shader);

/* The stage that GLSL or an assembly program gives; NULL if neither does. */
struct gl_stage *programmed_stage(struct gl_context *gl, enum pipe_stage which);

/* Picks the stages and their variants for the next draw, and binds those that changed. */
bool stages_choose(struct gl_context *gl);
/* A bit for each clip plane or distance that is on. */
uint8_t clip_plane_mask(const struct gl_context *gl);
/* Gives the pipe the fixed-function state that a stage reads. */
bool parameters_bind(struct gl_context *gl, enum pipe_stage stage,
                     const struct fixed_parameters *parameters);
