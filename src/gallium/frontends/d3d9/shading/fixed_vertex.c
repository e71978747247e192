/* The render states, lights and declaration as a key for the fixed vertex stage. */
#include "compiler/d3d/d3d.h"
#include "frontends/d3d9/shading/fixed_keys.h"

struct description {
    const struct state *state;
    struct fixed_function *fixed;
    const D3DVERTEXELEMENT9 **elements;
    struct fixed_vertex_key key;
};

/* Gives the vertex element the part of the declaration with that meaning, if there is one. */
static bool attach(struct description *description, unsigned element, D3DDECLUSAGE usage,
                   unsigned index)
{
    const struct declaration *declaration = description->state->declaration;
    for (const D3DVERTEXELEMENT9 *part = declaration->elements;
         part < declaration->elements + declaration->count; part++) {
        if (part->Usage == usage && part->UsageIndex == index)
            description->elements[element] = part;
    }
    return description->elements[element] != NULL;
}

static void describe_lighting(struct description *description)
{
    static const D3DRENDERSTATETYPE sources[] = {
        D3DRS_AMBIENTMATERIALSOURCE, D3DRS_DIFFUSEMATERIALSOURCE, D3DRS_SPECULARMATERIALSOURCE,
        D3DRS_EMISSIVEMATERIALSOURCE};
    const struct state *state = description->state;
    struct fixed_vertex_key *key = &description->key;
    key->local_viewer = state->render[D3DRS_LOCALVIEWER];
    key->has_specular = key->separate_specular = state->render[D3DRS_SPECULARENABLE];
    for (size_t property = 0; state->render[D3DRS_COLORVERTEX] && property < COUNT_OF(sources);
         property++) {
        DWORD color = state->render[sources[property]] - D3DMCS_COLOR1;
        if (color < 2 && !key->lacks_colors[color])
            key->material_elements[0][property] = (uint8_t)(FIXED_ATTRIBUTE_COLOR + color);
    }
    for (size_t index = 0, count = 0; index < state->lights.count && count < MAX_ACTIVE_LIGHTS;
         index++) {
        D3DLIGHTTYPE type = state->lights.items[index].values.Type;
        if (!state->lights.items[index].enabled)
            continue;
        bool has_place = type != D3DLIGHT_DIRECTIONAL;
        description->fixed->lights[count] = index;
        key->lights[count++] =
            (struct fixed_light_key){has_place ? FIXED_LIGHT_POSITIONAL : FIXED_LIGHT_DIRECTIONAL,
                                     type == D3DLIGHT_SPOT, has_place, has_place};
    }
}

static void describe_blending(struct description *description)
{
    const struct state *state = description->state;
    struct fixed_vertex_key *key = &description->key;
    DWORD mode = state->render[D3DRS_VERTEXBLEND];
    if (mode == D3DVBF_TWEENING) {
        key->tweens =
            attach(description, FIXED_ATTRIBUTE_SECOND_POSITION, D3DDECLUSAGE_POSITION, 1);
        if (!attach(description, FIXED_ATTRIBUTE_SECOND_NORMAL, D3DDECLUSAGE_NORMAL, 1))
            description->elements[FIXED_ATTRIBUTE_SECOND_NORMAL] =
                description->elements[FIXED_ATTRIBUTE_NORMAL];
    } else if (mode == D3DVBF_0WEIGHTS || (mode >= D3DVBF_1WEIGHTS && mode <= D3DVBF_3WEIGHTS)) {
        key->blended_matrices = mode == D3DVBF_0WEIGHTS ? 1 : (uint8_t)(mode + 1);
        attach(description, FIXED_ATTRIBUTE_WEIGHTS, D3DDECLUSAGE_BLENDWEIGHT, 0);
    }
    if (!key->blended_matrices || !state->render[D3DRS_INDEXEDVERTEXBLENDENABLE] ||
        !attach(description, FIXED_ATTRIBUTE_MATRIX_NUMBERS, D3DDECLUSAGE_BLENDINDICES, 0))
        return;
    /* Each draw copies the palette, so it ends soon after the last matrix that was set. */
    unsigned used = 256;
    while (used && !memcmp((const char *)&state->transforms[D3DTS_WORLDMATRIX(used - 1)],
                           (const char *)&matrix_identity, sizeof matrix_identity))
        used--;
    key->palette_size = (uint16_t)MIN(round_up(used + 1, 8), 256);
}

/* `given` counts the coordinates that the vertex has, after which Direct3D puts the 1. */
static struct matrix texture_matrix(const struct description *description, unsigned stage,
                                    size_t given)
{
    DWORD flags = description->state->stages[stage][D3DTSS_TEXTURETRANSFORMFLAGS];
    size_t count = flags & ~D3DTTFF_PROJECTED;
    bool applies =
        count >= D3DTTFF_COUNT2 && count <= D3DTTFF_COUNT4 && !description->key.is_transformed;
    struct matrix matrix =
        applies ? transform_of(description->state, D3DTS_TEXTURE0 + stage) : matrix_identity;
    if (applies && given < 3)
        memcpy(&matrix.at[12], &matrix.at[4 * given], 4 * sizeof(float));
    /* The pixel stage always divides by the fourth. */
    size_t divisor = count >= D3DTTFF_COUNT2 && count <= D3DTTFF_COUNT4 ? count - 1
                     : given == 3                                       ? 2
                                                                        : 3;
    for (size_t column = 0; column < 4; column++) {
        float *rows = &matrix.at[4 * column];
        if (flags & D3DTTFF_PROJECTED)
            rows[3] = rows[divisor];
        if (applies && count == D3DTTFF_COUNT2)
            rows[2] = 0;
    }
    return matrix;
}

static void describe_texcoord(struct description *description, unsigned stage)
{
    static const uint8_t generators[][3] = {
        {0},
        {FIXED_FROM_NORMAL, FIXED_FROM_NORMAL, FIXED_FROM_NORMAL},
        {FIXED_FROM_EYE_PLANE, FIXED_FROM_EYE_PLANE, FIXED_FROM_EYE_PLANE},
        {FIXED_FROM_REFLECTION, FIXED_FROM_REFLECTION, FIXED_FROM_REFLECTION},
        {FIXED_FROM_SPHERE_MAP, FIXED_FROM_SPHERE_MAP},
    };
    struct fixed_texcoord_key *key = &description->key.texcoords[stage];
    DWORD choice = description->state->stages[stage][D3DTSS_TEXCOORDINDEX];
    unsigned element = FIXED_ATTRIBUTE_TEXCOORD + stage, given = 4;
    /* A pixel shader sees a transformed vertex's coordinates as they are numbered, or zeros. */
    bool is_direct = description->key.is_transformed && description->state->pixel_shader;
    if (is_direct)
        choice = stage;
    if (HIWORD(choice) && HIWORD(choice) < COUNT_OF(generators) && !description->key.is_transformed)
        memcpy(key->generators, generators[HIWORD(choice)], sizeof *generators);
    else if (attach(description, element, D3DDECLUSAGE_TEXCOORD, LOWORD(choice)))
        given = MIN(description->elements[element]->Type + 1u, 4);
    description->fixed->texture_matrices[stage] = is_direct && !description->elements[element]
                                                      ? (struct matrix){0}
                                                      : texture_matrix(description, stage, given);
    key->is_used = true;
    key->has_matrix = !matrix_is_identity(&description->fixed->texture_matrices[stage]);
}

static void describe_fog(const struct state *state, struct fixed_vertex_key *key)
{
    const DWORD *render = state->render;
    if (!render[D3DRS_FOGENABLE])
        return;
    if (fog_of_mode(render[D3DRS_FOGTABLEMODE])) {
        if (has_fog(state) && table_fog_distance(state) == FIXED_DISTANCE_FROM_VERTICES_LINEARLY)
            key->fog_source = FIXED_FOG_FROM_GIVEN_Z;
        return;
    }
    key->fog = key->is_transformed ? FIXED_FOG_OFF : fog_of_mode(render[D3DRS_FOGVERTEXMODE]);
    key->fog_source = !key->fog                      ? FIXED_FOG_FROM_SECONDARY_ALPHA
                      : render[D3DRS_RANGEFOGENABLE] ? FIXED_FOG_FROM_DISTANCE
                                                     : FIXED_FOG_FROM_DEPTH;
}

/* A shader of model 3 may read any part of a transformed vertex. */
static void pass_the_rest(struct description *description)
{
    const struct declaration *declaration = description->state->declaration;
    unsigned element = 1;
    for (const D3DVERTEXELEMENT9 *part = declaration->elements;
         part < declaration->elements + declaration->count && element < FIXED_ATTRIBUTE_WEIGHTS;
         part++) {
        ir_location location = d3d_locate_usage((struct d3d_usage){part->Usage, part->UsageIndex});
        enum ir_semantic semantic = ir_location_semantic(location);
        unsigned index = ir_location_index(location);
        bool is_written = semantic == IR_SEMANTIC_POSITION || semantic == IR_SEMANTIC_POINT_SIZE ||
                          part->Usage == D3DDECLUSAGE_POSITIONT ||
                          (semantic == IR_SEMANTIC_COLOR && index < 2) ||
                          (semantic == IR_SEMANTIC_TEXCOORD && index < MAX_STAGES) ||
                          (semantic == IR_SEMANTIC_FOG && description->key.fog_source);
        if (is_written)
            continue;
        description->elements[element] = part;
        description->key.passages[element++] = (struct fixed_passage){semantic, index};
    }
}

static void describe_transforms(struct description *description)
{
    const DWORD *render = description->state->render;
    struct fixed_vertex_key *key = &description->key;
    attach(description, FIXED_ATTRIBUTE_NORMAL, D3DDECLUSAGE_NORMAL, 0);
    key->normalizes = render[D3DRS_NORMALIZENORMALS];
    key->has_clip_vertex = enabled_clip_planes(description->state);
    key->attenuates_points = render[D3DRS_POINTSCALEENABLE];
    key->lighting = render[D3DRS_LIGHTING];
    if (key->lighting)
        describe_lighting(description);
    describe_blending(description);
}

struct variant_set *
fixed_function_vertex(struct device *device, uint32_t texcoords,
                      const D3DVERTEXELEMENT9 *elements[PIPE_MAX_VERTEX_ELEMENTS])
{
    const struct state *state = &device->state;
    struct description description = {state,
                                      fixed_function_of(device),
                                      elements,
                                      {.passes_secondary = true,
                                       .is_left_handed = true,
                                       .is_transformed = state->declaration->is_transformed}};
    struct fixed_vertex_key *key = &description.key;
    if (!description.fixed)
        return NULL;
    for (unsigned element = 0; element < PIPE_MAX_VERTEX_ELEMENTS; element++)
        elements[element] = NULL;
    attach(&description, FIXED_ATTRIBUTE_POSITION,
           key->is_transformed ? D3DDECLUSAGE_POSITIONT : D3DDECLUSAGE_POSITION, 0);
    for (unsigned index = 0; index < 2; index++)
        key->lacks_colors[index] =
            !attach(&description, FIXED_ATTRIBUTE_COLOR + index, D3DDECLUSAGE_COLOR, index);
    key->has_point_sizes = attach(&description, FIXED_ATTRIBUTE_POINT_SIZE, D3DDECLUSAGE_PSIZE, 0);
    describe_fog(state, key);
    if (!key->is_transformed)
        describe_transforms(&description);
    else if (state->pixel_shader)
        pass_the_rest(&description);
    for (texcoords &= (1u << MAX_STAGES) - 1; texcoords;)
        describe_texcoord(&description, take_lowest_bit(&texcoords));
    return fixed_function_find(device, PIPE_STAGE_VERTEX, key, sizeof *key);
}
