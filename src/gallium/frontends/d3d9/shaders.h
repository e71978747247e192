/* Shader objects, and choosing what runs for a draw: those, or fixed function. */
#pragma once

#include "frontends/d3d9/state.h"

/* What shaders_derive() tells the rest of a draw. */
struct shader_needs {
    uint32_t samplers;   /* a bit for each that is read; a stage's view and sampler n is its nth */
    uint32_t streams;    /* likewise; stream n is vertex buffer n */
    uint8_t clip_planes; /* the distances that clip */
    bool is_transformed; /* positions are in pixels of the target, whatever the viewport */
};

/*
 * Binds both stages with their constants, and the vertex elements, as far as they are dirty. There
 * must be a declaration.
 */
HRESULT shaders_derive(struct device *device);
void shaders_destroy(struct device *device);
