/* What the Direct3D 9 scenes share: a device, and a landscape to draw with it. */
#pragma once

#include "../../tests/d3d9/com.h"

enum {
    WIDTH = 1920,
    HEIGHT = 1080,
    SKY = 0x90b0d8
};

#define MUST(...) must(#__VA_ARGS__, CALL(__VA_ARGS__))
#define DEVICE(...) MUST(device, __VA_ARGS__)

extern IDirect3DDevice9 *device;
/* Exits if the call failed. */
void must(const char *call, HRESULT result);

struct scene {
    const char *name;
    void (*prepare)(void), (*draw)(void);
};
extern const struct scene fixed_function_scene, shader_scene;

D3DMATRIX multiply(const D3DMATRIX *first, const D3DMATRIX *second);
/* From (0, height, -distance) towards +z, pitched down by an angle. */
D3DMATRIX view_from(float height, float distance, float pitch);

extern D3DMATRIX view, projection;
extern IDirect3DTexture9 *detail_texture;

void prepare_world(void);
/* Draws 64 patches of ground and 600 rocks and pillars in no order of depth, 330,000 triangles in
 * all, each with a texture in stage 0. `place` is called before each draw. */
void draw_solids(void (*place)(const D3DMATRIX *world, const D3DCOLORVALUE *tint));
/* Blends 300 puffs of smoke from a dynamic buffer, with the shaders or matrices that are set. */
void draw_smoke(void);
