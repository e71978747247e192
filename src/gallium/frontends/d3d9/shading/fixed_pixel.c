/* Texture stage states as combiners. */
#include "frontends/d3d9/shading/fixed_keys.h"

/* What an operation takes: a stage's three arguments, or a source of its own. */
enum operand {
    FIRST,
    SECOND,
    ZEROTH,
    DIFFUSE,
    TEXTURE,
    FACTOR,
    CURRENT,
    ALPHA = D3DTA_ALPHAREPLICATE,
    INVERSE = D3DTA_COMPLEMENT,
};

static const struct recipe {
    uint8_t count, operation, doublings, operands[3];
} recipes[] = {
    [D3DTOP_SELECTARG1] = {1, FIXED_REPLACE, 0, {FIRST}},
    [D3DTOP_SELECTARG2] = {1, FIXED_REPLACE, 0, {SECOND}},
    [D3DTOP_MODULATE] = {2, FIXED_MODULATE, 0, {FIRST, SECOND}},
    [D3DTOP_MODULATE2X] = {2, FIXED_MODULATE, 1, {FIRST, SECOND}},
    [D3DTOP_MODULATE4X] = {2, FIXED_MODULATE, 2, {FIRST, SECOND}},
    [D3DTOP_ADD] = {2, FIXED_ADD, 0, {FIRST, SECOND}},
    [D3DTOP_ADDSIGNED] = {2, FIXED_ADD_SIGNED, 0, {FIRST, SECOND}},
    [D3DTOP_ADDSIGNED2X] = {2, FIXED_ADD_SIGNED, 1, {FIRST, SECOND}},
    [D3DTOP_SUBTRACT] = {2, FIXED_SUBTRACT, 0, {FIRST, SECOND}},
    [D3DTOP_ADDSMOOTH] = {3, FIXED_MULTIPLY_ADD, 0, {FIRST | INVERSE, SECOND, FIRST}},
    [D3DTOP_BLENDDIFFUSEALPHA] = {3, FIXED_INTERPOLATE, 0, {FIRST, SECOND, DIFFUSE | ALPHA}},
    [D3DTOP_BLENDTEXTUREALPHA] = {3, FIXED_INTERPOLATE, 0, {FIRST, SECOND, TEXTURE | ALPHA}},
    [D3DTOP_BLENDFACTORALPHA] = {3, FIXED_INTERPOLATE, 0, {FIRST, SECOND, FACTOR | ALPHA}},
    [D3DTOP_BLENDTEXTUREALPHAPM] = {3,
                                    FIXED_MULTIPLY_ADD,
                                    0,
                                    {TEXTURE | ALPHA | INVERSE, SECOND, FIRST}},
    [D3DTOP_BLENDCURRENTALPHA] = {3, FIXED_INTERPOLATE, 0, {FIRST, SECOND, CURRENT | ALPHA}},
    [D3DTOP_MODULATEALPHA_ADDCOLOR] = {3, FIXED_MULTIPLY_ADD, 0, {FIRST | ALPHA, SECOND, FIRST}},
    [D3DTOP_MODULATECOLOR_ADDALPHA] = {3, FIXED_MULTIPLY_ADD, 0, {FIRST, SECOND, FIRST | ALPHA}},
    [D3DTOP_MODULATEINVALPHA_ADDCOLOR] = {3,
                                          FIXED_MULTIPLY_ADD,
                                          0,
                                          {FIRST | ALPHA | INVERSE, SECOND, FIRST}},
    [D3DTOP_MODULATEINVCOLOR_ADDALPHA] = {3,
                                          FIXED_MULTIPLY_ADD,
                                          0,
                                          {FIRST | INVERSE, SECOND, FIRST | ALPHA}},
    [D3DTOP_DOTPRODUCT3] = {2, FIXED_DOT3_ALL, 0, {FIRST, SECOND}},
    [D3DTOP_MULTIPLYADD] = {3, FIXED_MULTIPLY_ADD, 0, {FIRST, SECOND, ZEROTH}},
    [D3DTOP_LERP] = {3, FIXED_INTERPOLATE, 0, {FIRST, SECOND, ZEROTH}},
};

/* One that reads a missing texture passes the current colour on. Returns whether it samples. */
static bool describe_combiner(const struct state *state, unsigned stage, bool for_alpha,
                              struct fixed_combiner *result)
{
    static const uint8_t sources[D3DTA_SELECTMASK + 1] = {
        [D3DTA_DIFFUSE] = FIXED_PRIMARY, [D3DTA_TEXTURE] = FIXED_TEXEL,
        [D3DTA_TFACTOR] = FIXED_FACTOR,  [D3DTA_SPECULAR] = FIXED_SECONDARY,
        [D3DTA_TEMP] = FIXED_TEMPORARY,  [D3DTA_CONSTANT] = FIXED_CONSTANT};
    const DWORD *values = state->stages[stage],
                *own = values + (for_alpha ? D3DTSS_ALPHAOP : D3DTSS_COLOROP);
    const DWORD choices[] = {
        own[1],        own[2],        values[for_alpha ? D3DTSS_ALPHAARG0 : D3DTSS_COLORARG0],
        D3DTA_DIFFUSE, D3DTA_TEXTURE, D3DTA_TFACTOR,
        D3DTA_CURRENT};
    const struct recipe *recipe = &recipes[*own < COUNT_OF(recipes) ? *own : 0];
    struct fixed_combiner combiner = {.operation = recipe->operation,
                                      .doublings = recipe->doublings};
    bool samples = false;
    for (unsigned index = 0; index < recipe->count; index++) {
        unsigned operand = recipe->operands[index];
        DWORD choice = choices[operand & D3DTA_SELECTMASK];
        unsigned source = sources[choice & D3DTA_SELECTMASK];
        samples |= source == FIXED_TEXEL;
        combiner.arguments[index] =
            (struct fixed_argument){source + (source == FIXED_TEXEL ? stage : 0),
                                    (choice | operand) & ALPHA, (choice ^ operand) & INVERSE};
    }
    if (samples && !state->textures[stage])
        return false;
    *result = combiner;
    return samples;
}

static void describe_sampling(const struct state *state, unsigned stage,
                              struct fixed_stage_key *key)
{
    const struct resource *texture = &state->textures[stage]->resource;
    key->coordinates = texture->type == D3DRTYPE_TEXTURE ? 2 : 3;
    key->projects = state->stages[stage][D3DTSS_TEXTURETRANSFORMFLAGS] & D3DTTFF_PROJECTED;
    key->compares = texture->format->uses & FORMAT_COMPARES;
}

struct variant_set *fixed_function_pixel(struct device *device, uint32_t *samplers)
{
    const struct state *state = &device->state;
    struct fixed_pixel_key key = {.adds_secondary = state->render[D3DRS_SPECULARENABLE],
                                  .clamps = true};
    *samplers = 0;
    for (unsigned stage = 0;
         stage < MAX_STAGES && state->stages[stage][D3DTSS_COLOROP] != D3DTOP_DISABLE; stage++) {
        struct fixed_stage_key *part = &key.stages[stage];
        DWORD operation = state->stages[stage][D3DTSS_COLOROP];
        part->dims = operation == D3DTOP_BUMPENVMAPLUMINANCE && state->textures[stage];
        part->bumps = part->dims || (operation == D3DTOP_BUMPENVMAP && state->textures[stage]);
        /* A stage that bumps has no result, not even in alpha. */
        bool samples = part->bumps;
        if (!part->bumps) {
            part->writes_temporary = state->stages[stage][D3DTSS_RESULTARG] == D3DTA_TEMP;
            samples = describe_combiner(state, stage, false, &part->color);
            samples |= describe_combiner(state, stage, true, &part->alpha);
        }
        if (samples)
            describe_sampling(state, stage, part);
        *samplers |= (uint32_t)samples << stage;
    }
    return fixed_function_find(device, PIPE_STAGE_PIXEL, &key, sizeof key);
}
