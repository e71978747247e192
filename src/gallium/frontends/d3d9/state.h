/* All that a state block can hold, as the program set it. Pointers are holds. */
#pragma once

#include "frontends/d3d9/object.h"
#include "util/matrix.h"

enum {
    MAX_STREAMS = 16,
    MAX_TARGETS = 4,
    MAX_STAGES = 8,
    MAX_ACTIVE_LIGHTS = 8,
    MAX_CLIP_PLANES = 8,
    /* Samplers are numbered: those of pixels, the displacement map's, and those of vertices. */
    PIXEL_SAMPLERS = 16,
    FIRST_VERTEX_SAMPLER = PIXEL_SAMPLERS + 1,
    VERTEX_SAMPLERS = 4,
    SAMPLER_COUNT = FIRST_VERTEX_SAMPLER + VERTEX_SAMPLERS,
    VERTEX_FLOAT_CONSTANTS = 256,
    SOFTWARE_FLOAT_CONSTANTS = 8192, /* with software vertex processing */
    PIXEL_FLOAT_CONSTANTS = 224,
    OTHER_CONSTANTS = 16, /* integers, and booleans */
    RENDER_STATE_COUNT = D3DRS_BLENDOPALPHA + 1,
    SAMPLER_STATE_COUNT = D3DSAMP_DMAPOFFSET + 1,
    STAGE_STATE_COUNT = D3DTSS_CONSTANT + 1,
    TRANSFORM_COUNT = 512, /* by D3DTRANSFORMSTATETYPE; the world matrices start at 256 */
};

struct stream {
    struct buffer *buffer;
    UINT offset, stride, frequency;
};

struct light {
    DWORD index;
    D3DLIGHT9 values;
    bool enabled;
};

/* As the pipe's constant buffers have them: a boolean is the first word of its row. */
struct constants {
    float floats[SOFTWARE_FLOAT_CONSTANTS][4];
    int32_t integers[OTHER_CONSTANTS][4], booleans[OTHER_CONSTANTS][4];
};

struct state {
    DWORD render[RENDER_STATE_COUNT];
    DWORD samplers[SAMPLER_COUNT][SAMPLER_STATE_COUNT];
    DWORD stages[MAX_STAGES][STAGE_STATE_COUNT];
    struct texture *textures[SAMPLER_COUNT];
    D3DMATRIX transforms[TRANSFORM_COUNT];
    D3DVIEWPORT9 viewport;
    RECT scissor;
    D3DMATERIAL9 material;
    ARRAY_OF(struct light) lights;
    float clip_planes[MAX_CLIP_PLANES][4];
    struct stream streams[MAX_STREAMS];
    struct buffer *indices;
    struct declaration *declaration; /* SetFVF() sets one too */
    struct shader *vertex_shader, *pixel_shader;
    struct constants vertex_constants, pixel_constants;
    float patch_segments;
    UINT palette;
};

struct palette {
    UINT number;
    PALETTEENTRY entries[256];
};

/* What the program sets that no state block holds. */
struct loose_state {
    D3DCLIPSTATUS9 clip_status;
    ARRAY_OF(struct palette) palettes;
    ARRAY_OF(struct declaration *) fvf_declarations; /* holds */
};

struct declaration {
    struct object object;
    DWORD fvf;           /* 0 if it stands for none */
    bool is_transformed; /* has D3DDECLUSAGE_POSITIONT */
    UINT count;          /* without D3DDECL_END(), which follows */
    D3DVERTEXELEMENT9 elements[];
};

static inline struct matrix transform_of(const struct state *state, unsigned name)
{
    struct matrix matrix;
    memcpy(&matrix, &state->transforms[name], sizeof matrix);
    return matrix;
}

/* The first values, for a new device and for Reset(). The viewport and scissor are left empty. */
void state_reset(struct device *device, bool has_depth_buffer);
/* Drops every hold, an open recording and the declarations that were made for FVFs. */
void state_clear(struct device *device);
/* The device keeps it. NULL if there is no memory. */
struct declaration *declaration_of_fvf(struct device *device, DWORD fvf);
/* PIPE_FORMAT_NONE for a bad type. */
enum pipe_format declaration_format(D3DDECLTYPE type);
