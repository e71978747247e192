/* Texture stages and the colour sum: OpenGL 3.3 compatibility, sections 3.9.16 and 3.10. */
#include <jitpipe/screen.h>

#include "compiler/fixed/fixed.h"
#include "compiler/ir/arithmetic.h"

struct cascade {
    struct fixed_builder builder;
    const struct fixed_pixel_key *key;
    struct fixed_vector primary, secondary, previous, temporary, texels[FIXED_MAX_TEXTURES];
    unsigned stage;
};

static struct fixed_vector limit(const struct cascade *cascade, struct fixed_vector color)
{
    for (unsigned channel = 0; cascade->key->clamps && channel < 4; channel++)
        color.at[channel] = ir_saturate(cascade->builder.ir, color.at[channel]);
    return color;
}

static struct fixed_vector sample(const struct cascade *cascade, unsigned stage)
{
    struct ir_builder *builder = cascade->builder.ir;
    const struct fixed_stage_key *key = &cascade->key->stages[stage];
    struct fixed_vector place = fixed_input(builder, IR_SEMANTIC_TEXCOORD, stage, 0), texel;
    for (unsigned axis = 0; key->projects && axis < 3; axis++)
        place.at[axis] = ir_fmul(builder, place.at[axis], ir_reciprocal(builder, place.at[3]));
    const struct fixed_stage_key *before = stage && key[-1].bumps ? key - 1 : NULL;
    for (unsigned index = 0; before && index < 4; index++)
        place.at[index % 2] = ir_fma(
            builder, cascade->texels[stage - 1].at[index / 2],
            fixed_read(cascade->builder, FIXED_BUMP, stage - 1, 0).at[index], place.at[index % 2]);
    struct ir_texture_operation operation = {
        .view = stage, .sampler = stage, .compare = key->compares};
    memcpy(operation.coordinates, place.at, key->coordinates * sizeof *place.at);
    if (key->compares)
        operation.reference = place.at[MAX(key->coordinates, 2)];
    ir_value tuple = ir_texture(builder, &operation);
    for (unsigned channel = 0; channel < 4; channel++)
        texel.at[channel] = ir_extract(builder, tuple, channel);
    for (unsigned channel = 0; before && before->dims && channel < 4; channel++) {
        struct fixed_vector line = fixed_read(cascade->builder, FIXED_BUMP, stage - 1, 1);
        ir_value light = ir_fma(builder, cascade->texels[stage - 1].at[2], line.at[0], line.at[1]);
        texel.at[channel] = ir_fmul(builder, texel.at[channel], ir_saturate(builder, light));
    }
    return texel;
}

static struct fixed_vector read_source(const struct cascade *cascade, unsigned source)
{
    if (source == FIXED_CONSTANT)
        return fixed_read(cascade->builder, FIXED_TEXTURE_COLOR, cascade->stage, 0);
    if (source == FIXED_FACTOR)
        return fixed_read(cascade->builder, FIXED_FACTOR_COLOR, 0, 0);
    return source == FIXED_PREVIOUS    ? cascade->previous
           : source == FIXED_PRIMARY   ? cascade->primary
           : source == FIXED_SECONDARY ? cascade->secondary
           : source == FIXED_TEMPORARY ? cascade->temporary
                                       : cascade->texels[source - FIXED_TEXEL];
}

static ir_value read_argument(const struct cascade *cascade, struct fixed_argument argument,
                              unsigned channel)
{
    struct ir_builder *builder = cascade->builder.ir;
    ir_value value = read_source(cascade, argument.source).at[argument.takes_alpha ? 3 : channel];
    return argument.inverts ? ir_fsub(builder, ir_float(builder, 1), value) : value;
}

static ir_value dot_signed(const struct cascade *cascade, const struct fixed_combiner *combiner)
{
    struct ir_builder *builder = cascade->builder.ir;
    ir_value sides[2][3];
    for (unsigned side = 0; side < 2; side++) {
        for (unsigned channel = 0; channel < 3; channel++)
            sides[side][channel] =
                ir_fma(builder, read_argument(cascade, combiner->arguments[side], channel),
                       ir_float(builder, 2), ir_float(builder, -1));
    }
    return ir_dot(builder, sides[0], sides[1], 3);
}

static ir_value operate(const struct cascade *cascade, const struct fixed_combiner *combiner,
                        unsigned channel)
{
    struct ir_builder *builder = cascade->builder.ir;
    ir_value a = read_argument(cascade, combiner->arguments[0], channel);
    ir_value b = read_argument(cascade, combiner->arguments[1], channel);
    ir_value c = read_argument(cascade, combiner->arguments[2], channel);
    switch ((enum fixed_operation)combiner->operation) {
    case FIXED_REPLACE:
        break;
    case FIXED_MODULATE:
        return ir_fmul(builder, a, b);
    case FIXED_ADD:
        return ir_fadd(builder, a, b);
    case FIXED_ADD_SIGNED:
        return ir_fadd(builder, ir_fadd(builder, a, b), ir_float(builder, -0.5f));
    case FIXED_SUBTRACT:
        return ir_fsub(builder, a, b);
    case FIXED_INTERPOLATE:
        return ir_fma(builder, ir_fsub(builder, a, b), c, b);
    case FIXED_MULTIPLY_ADD:
        return ir_fma(builder, a, b, c);
    case FIXED_DOT3:
    case FIXED_DOT3_ALL:
        return dot_signed(cascade, combiner);
    }
    return a;
}

/* Signed and float texels enter as they are, so that a combiner can scale them into range. */
static bool may_leave_range(const struct fixed_combiner *combiner)
{
    for (unsigned index = 0; index < COUNT_OF(combiner->arguments); index++) {
        if (combiner->arguments[index].source >= FIXED_TEXEL)
            return true;
    }
    return combiner->doublings ||
           (combiner->operation > FIXED_MODULATE && combiner->operation != FIXED_INTERPOLATE);
}

static void combine(struct cascade *cascade)
{
    struct ir_builder *builder = cascade->builder.ir;
    const struct fixed_stage_key *key = &cascade->key->stages[cascade->stage];
    struct fixed_vector result;
    for (unsigned channel = 0; channel < 4; channel++) {
        const struct fixed_combiner *combiner =
            channel < 3 || key->color.operation == FIXED_DOT3_ALL ? &key->color : &key->alpha;
        ir_value value = operate(cascade, combiner, channel);
        if (combiner->doublings)
            value = ir_fmul(builder, value, ir_float(builder, (float)(1 << combiner->doublings)));
        result.at[channel] =
            may_leave_range(combiner) && cascade->key->clamps ? ir_saturate(builder, value) : value;
    }
    *(key->writes_temporary ? &cascade->temporary : &cascade->previous) = result;
}

bool fixed_build_pixel(const struct fixed_pixel_key *key, struct fixed_shader *shader)
{
    struct ir_builder *builder = ir_builder_create();
    if (!builder)
        return false;
    *shader = (struct fixed_shader){.ir.stage = PIPE_STAGE_PIXEL};
    struct cascade cascade = {.builder = {builder, &shader->parameters}, .key = key};
    cascade.previous = cascade.primary =
        fixed_input(builder, IR_SEMANTIC_COLOR, 0, IR_INTERPOLATE_COLOR);
    cascade.secondary = fixed_input(builder, IR_SEMANTIC_COLOR, 1, IR_INTERPOLATE_COLOR);
    for (unsigned channel = 0; channel < 4; channel++)
        cascade.temporary.at[channel] = ir_float(builder, 0);
    for (unsigned stage = 0; stage < FIXED_MAX_TEXTURES; stage++)
        cascade.texels[stage] =
            key->stages[stage].coordinates ? sample(&cascade, stage) : cascade.primary;
    for (; cascade.stage < FIXED_MAX_TEXTURES; cascade.stage++)
        combine(&cascade);
    struct fixed_vector color = cascade.previous;
    if (key->adds_secondary) {
        for (unsigned channel = 0; channel < 3; channel++)
            color.at[channel] = ir_fadd(builder, color.at[channel], cascade.secondary.at[channel]);
        color = limit(&cascade, color);
    }
    for (unsigned target = 0; target < PIPE_MAX_COLOR_TARGETS; target++)
        fixed_output(builder, IR_SEMANTIC_COLOR, target, color);
    return fixed_shader_finish(builder, shader);
}
