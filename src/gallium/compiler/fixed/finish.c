/*
 * Copies a shader with its colours and position held in variables, and then works on those: at each
 * EMIT of a geometry shader, or at the end of any other.
 */
#include <jitpipe/state.h>
#include <math.h>

#include "compiler/fixed/rectangle.h"
#include "compiler/fixed/vertex.h"

enum {
    HELD_COLORS,
    HELD_BACK_COLORS = HELD_COLORS + PIPE_MAX_COLOR_TARGETS,
    HELD_POSITION = HELD_BACK_COLORS + 2,
    HELD_CLIP_VERTEX,
    HELD_COUNT,
};

struct finisher {
    struct fixed_builder builder;
    struct fixed_finish_key key;
    ir_variable variables[HELD_COUNT][4];
    uint8_t written[HELD_COUNT]; /* a bit for each component */
    struct fixed_vector group;
};

/* HELD_COUNT for an output that passes untouched. */
static unsigned held_as(ir_location location)
{
    unsigned index = ir_location_index(location);
    switch (ir_location_semantic(location)) {
    case IR_SEMANTIC_COLOR:
        return index < PIPE_MAX_COLOR_TARGETS ? HELD_COLORS + index : HELD_COUNT;
    case IR_SEMANTIC_BACK_COLOR:
        return index < 2 ? HELD_BACK_COLORS + index : HELD_COUNT;
    case IR_SEMANTIC_POSITION:
        return index ? HELD_COUNT : HELD_POSITION;
    case IR_SEMANTIC_CLIP_VERTEX:
        return HELD_CLIP_VERTEX;
    default:
        return HELD_COUNT;
    }
}

static struct fixed_vector read_held(const struct finisher *finisher, unsigned held)
{
    struct ir_builder *builder = finisher->builder.ir;
    struct fixed_vector vector;
    for (unsigned axis = 0; axis < 4; axis++) {
        vector.at[axis] = finisher->written[held] >> axis & 1
                              ? ir_get(builder, finisher->variables[held][axis])
                              : ir_float(builder, axis == 3);
        if (finisher->key.clamps_colors && held < HELD_POSITION)
            vector.at[axis] = ir_saturate(builder, vector.at[axis]);
    }
    return vector;
}

static void write_held(const struct finisher *finisher, unsigned held, enum ir_semantic semantic,
                       unsigned index, struct fixed_vector vector)
{
    for (uint32_t axes = finisher->written[held]; axes;) {
        unsigned axis = take_lowest_bit(&axes);
        ir_output(finisher->builder.ir, ir_locate(semantic, index, axis), vector.at[axis]);
    }
}

static void finish_vertex(const struct finisher *finisher)
{
    struct ir_builder *builder = finisher->builder.ir;
    write_held(finisher, HELD_POSITION, IR_SEMANTIC_POSITION, 0,
               read_held(finisher, HELD_POSITION));
    for (unsigned index = 0; index < PIPE_MAX_COLOR_TARGETS; index++)
        write_held(finisher, index, IR_SEMANTIC_COLOR, index, read_held(finisher, index));
    for (unsigned index = 0; finisher->key.two_sided && index < 2; index++)
        write_held(finisher, HELD_BACK_COLORS + index, IR_SEMANTIC_BACK_COLOR, index,
                   read_held(finisher, HELD_BACK_COLORS + index));
    bool in_clip_space = !finisher->written[HELD_CLIP_VERTEX];
    struct fixed_vector place =
        read_held(finisher, in_clip_space ? HELD_POSITION : HELD_CLIP_VERTEX);
    for (uint32_t planes = finisher->key.clip_planes; planes;) {
        unsigned index = take_lowest_bit(&planes);
        struct fixed_vector plane =
            fixed_read(finisher->builder, FIXED_CLIP_PLANE, index, in_clip_space);
        ir_output(builder, ir_locate(IR_SEMANTIC_CLIP_DISTANCE, index / 4, index % 4),
                  ir_dot(builder, plane.at, place.at, 4));
    }
    if (finisher->key.passes_edge_flag)
        ir_output(builder, ir_locate(IR_SEMANTIC_EDGE_FLAG, 0, 0),
                  fixed_input(builder, IR_SEMANTIC_GENERIC, FIXED_ATTRIBUTE_EDGE_FLAG, 0).at[0]);
}

ir_value fixed_fog_share(struct fixed_builder fixed, enum fixed_fog fog, ir_value distance)
{
    struct ir_builder *builder = fixed.ir;
    if (fog == FIXED_FOG_GIVEN)
        return ir_saturate(builder, distance);
    struct fixed_vector range = fixed_read(fixed, FIXED_FOG_RANGE, 0, 0);
    if (fog == FIXED_FOG_LINEAR)
        return ir_saturate(builder,
                           ir_fmul(builder, ir_fsub(builder, range.at[2], distance), range.at[3]));
    ir_value depth = ir_fmul(builder, range.at[0], distance);
    if (fog == FIXED_FOG_EXP2)
        depth = ir_fmul(builder, depth, depth);
    depth = ir_fmul(builder, depth, ir_float(builder, (float)-M_LOG2E));
    return ir_saturate(builder, ir_exp2(builder, depth, IR_PRECISION_FULL));
}

static ir_value find_distance(struct ir_builder *builder, enum fixed_pixel_distance kind)
{
    if (kind == FIXED_DISTANCE_IS_Z)
        return ir_system_value(builder, IR_SYSTEM_PIXEL_Z);
    if (kind == FIXED_DISTANCE_IS_W)
        return ir_reciprocal(builder, ir_system_value(builder, IR_SYSTEM_PIXEL_INVERSE_W));
    unsigned interpolation =
        kind == FIXED_DISTANCE_FROM_VERTICES ? IR_INTERPOLATE_PERSPECTIVE : IR_INTERPOLATE_LINEAR;
    return fixed_input(builder, IR_SEMANTIC_FOG, 0, interpolation).at[0];
}

static struct fixed_vector add_fog(const struct finisher *finisher, struct fixed_vector color)
{
    struct ir_builder *builder = finisher->builder.ir;
    ir_value distance = find_distance(builder, finisher->key.fog_distance);
    ir_value clarity = fixed_fog_share(finisher->builder, finisher->key.fog, distance);
    struct fixed_vector fog = fixed_read(finisher->builder, FIXED_FOG_COLOR, 0, 0);
    for (unsigned channel = 0; channel < 3; channel++)
        color.at[channel] = ir_fma(builder, ir_fsub(builder, color.at[channel], fog.at[channel]),
                                   clarity, fog.at[channel]);
    return color;
}

static void test_alpha(const struct finisher *finisher)
{
    struct ir_builder *builder = finisher->builder.ir;
    ir_value alpha = read_held(finisher, HELD_COLORS).at[3];
    if (finisher->key.rounds_alpha)
        alpha = ir_fround(
            builder, ir_fmul(builder, ir_saturate(builder, alpha), ir_float(builder, UINT8_MAX)));
    ir_value reference = fixed_read(finisher->builder, FIXED_ALPHA_REFERENCE, 0, 0).at[0];
    const ir_value outcomes[] = {ir_flt(builder, alpha, reference),
                                 ir_feq(builder, alpha, reference),
                                 ir_flt(builder, reference, alpha)};
    ir_value passes = ir_boolean(builder, false);
    for (uint32_t bits = PIPE_COMPARE_ALWAYS & ~finisher->key.alpha_rejects; bits;)
        passes = ir_either(builder, passes, outcomes[take_lowest_bit(&bits)]);
    ir_operation_with(builder, IR_DISCARD, ir_not(builder, passes), IR_NONE, 0);
}

static void finish_pixel(const struct finisher *finisher)
{
    for (unsigned index = 0; index < PIPE_MAX_COLOR_TARGETS; index++) {
        struct fixed_vector color = read_held(finisher, index);
        write_held(finisher, index, IR_SEMANTIC_COLOR, index,
                   finisher->key.fog ? add_fog(finisher, color) : color);
    }
    if (finisher->key.alpha_rejects)
        test_alpha(finisher);
}

/* A rectangle's group comes before the shader, whose own depth then wins. */
static void take_group(struct finisher *finisher)
{
    struct ir_builder *builder = finisher->builder.ir;
    unsigned uses = finisher->key.group;
    finisher->group = fixed_fetch_group(builder, uses & FIXED_GROUP_ZOOMED);
    ir_value *words = finisher->group.at;
    for (unsigned channel = 0; uses & FIXED_GROUP_CLAMPED && channel < 4; channel++)
        words[channel] = ir_saturate(builder, words[channel]);
    if (uses & FIXED_GROUP_MASK)
        ir_operation_with(builder, IR_DISCARD, ir_ieq(builder, words[0], ir_word(builder, 0)),
                          IR_NONE, 0);
    if (uses & FIXED_GROUP_DEPTH)
        ir_output(builder, ir_locate(IR_SEMANTIC_DEPTH, 0, 0), words[0]);
    if (uses & FIXED_GROUP_STENCIL)
        ir_output(
            builder, ir_locate(IR_SEMANTIC_STENCIL, 0, 0),
            ir_and(builder, words[uses & FIXED_GROUP_DEPTH ? 1 : 0], ir_word(builder, UINT8_MAX)));
}

static bool reads_group(unsigned uses, const struct ir_instruction *instruction)
{
    if (instruction->opcode == IR_SYSTEM_VALUE)
        return uses & FIXED_GROUP_DEPTH && instruction->first == IR_SYSTEM_PIXEL_Z;
    return uses & FIXED_GROUP_COLOR && instruction->opcode == IR_INPUT &&
           ir_location_semantic(instruction->first) == IR_SEMANTIC_COLOR &&
           !ir_location_index(instruction->first);
}

static bool lower(void *data, struct ir_builder *builder, const struct ir_instruction *instruction,
                  ir_value *result)
{
    const struct finisher *finisher = data;
    if (reads_group(finisher->key.group, instruction)) {
        *result =
            finisher->group
                .at[instruction->opcode == IR_INPUT ? ir_location_component(instruction->first)
                                                    : 0];
        return true;
    }
    if (instruction->opcode == IR_EMIT)
        finish_vertex(finisher);
    if (instruction->opcode != IR_OUTPUT || held_as(instruction->first) == HELD_COUNT)
        return false;
    ir_set(
        builder,
        finisher->variables[held_as(instruction->first)][ir_location_component(instruction->first)],
        instruction->operands[0]);
    return true;
}

static void hold_outputs(struct finisher *finisher, const struct ir_function *function)
{
    for (size_t at = 0; at < function->instructions.count; at++) {
        const struct ir_instruction *instruction = &function->instructions.items[at];
        if (instruction->opcode != IR_OUTPUT)
            continue;
        unsigned held = held_as(instruction->first),
                 axis = ir_location_component(instruction->first);
        if (ir_location_semantic(instruction->first) == IR_SEMANTIC_CLIP_DISTANCE)
            finisher->key.clip_planes = 0;
        if (held == HELD_COUNT || finisher->written[held] >> axis & 1)
            continue;
        finisher->written[held] |= 1u << axis;
        finisher->variables[held][axis] = ir_new_scalar(finisher->builder.ir, IR_TYPE_WORD);
    }
}

bool fixed_finish(const struct fixed_shader *source, const struct fixed_finish_key *key,
                  struct fixed_shader *result)
{
    struct ir_builder *builder = ir_builder_create();
    if (!builder)
        return false;
    *result = (struct fixed_shader){.ir = source->ir};
    result->ir.function = (struct ir_function){0};
    if (source->parameters.list.count)
        fixed_parameters_add(&result->parameters, source->parameters.list.items,
                             source->parameters.list.count);
    struct finisher finisher = {.builder = {builder, &result->parameters}, .key = *key};
    hold_outputs(&finisher, &source->ir.function);
    if (key->group)
        take_group(&finisher);
    ir_inline(builder, &source->ir.function, lower, &finisher);
    if (source->ir.stage == PIPE_STAGE_PIXEL)
        finish_pixel(&finisher);
    else if (source->ir.stage == PIPE_STAGE_VERTEX)
        finish_vertex(&finisher);
    return fixed_shader_finish(builder, result);
}
