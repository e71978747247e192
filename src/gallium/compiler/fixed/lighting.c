/* Lighting at the vertices: OpenGL 3.3 compatibility, section 2.13.1. */
#include "compiler/fixed/vertex.h"

/* How one light reaches the vertex. */
struct ray {
    ir_value strength, facing, shining; /* the last two are cosines, for the front face */
};

static ir_value spot_factor(const struct fixed_vertex *vertex, unsigned light,
                            struct fixed_vector to_light)
{
    struct ir_builder *builder = vertex->builder.ir;
    struct fixed_vector axis = fixed_read(vertex->builder, FIXED_SPOT_DIRECTION, light, 0);
    ir_value exponent = fixed_read(vertex->builder, FIXED_LIGHT_ATTENUATION, light, 0).at[3];
    ir_value zero = ir_float(builder, 0);
    ir_value cosine =
        ir_fneg(builder, ir_dot(builder, to_light.at, fixed_normalize(builder, axis).at, 3));
    ir_value base = ir_fmax(builder, cosine, zero);
    if (vertex->key->lights[light].has_limits)
        base = ir_saturate(
            builder, ir_fmul(builder, ir_fsub(builder, cosine, axis.at[3]),
                             fixed_read(vertex->builder, FIXED_LIGHT_LIMITS, light, 0).at[1]));
    ir_value inside = ir_pow(builder, base, exponent, IR_PRECISION_FULL);
    return ir_select(builder, ir_flt(builder, cosine, axis.at[3]), zero, inside);
}

static struct fixed_vector find_half(const struct fixed_vertex *vertex,
                                     struct fixed_vector to_light)
{
    struct ir_builder *builder = vertex->builder.ir;
    struct fixed_vector from_eye = fixed_normalize(builder, vertex->eye);
    if (!vertex->key->local_viewer) {
        from_eye.at[0] = from_eye.at[1] = ir_float(builder, 0);
        from_eye.at[2] = ir_float(builder, vertex->key->is_left_handed ? 1 : -1);
    }
    for (unsigned axis = 0; axis < 3; axis++)
        to_light.at[axis] = ir_fsub(builder, to_light.at[axis], from_eye.at[axis]);
    return fixed_normalize(builder, to_light);
}

static struct ray trace(const struct fixed_vertex *vertex, unsigned light)
{
    struct ir_builder *builder = vertex->builder.ir;
    const struct fixed_light_key *key = &vertex->key->lights[light];
    struct fixed_vector way = fixed_read(vertex->builder, FIXED_LIGHT_POSITION, light, 0);
    for (unsigned axis = 0; key->kind == FIXED_LIGHT_POSITIONAL && axis < 3; axis++) {
        ir_value place = ir_fmul(builder, way.at[axis], ir_reciprocal(builder, way.at[3]));
        ir_value inverse_w = ir_reciprocal(builder, vertex->eye.at[3]);
        way.at[axis] = ir_fsub(builder, place, ir_fmul(builder, vertex->eye.at[axis], inverse_w));
    }
    struct ray ray = {.strength = ir_float(builder, 1)};
    if (key->attenuates) {
        ir_value square = ir_dot(builder, way.at, way.at, 3);
        ir_value powers[] = {ray.strength, ir_fsqrt(builder, square), square};
        struct fixed_vector factors =
            fixed_read(vertex->builder, FIXED_LIGHT_ATTENUATION, light, 0);
        ray.strength = ir_reciprocal(builder, ir_dot(builder, factors.at, powers, 3));
    }
    if (key->has_limits) {
        ir_value range = fixed_read(vertex->builder, FIXED_LIGHT_LIMITS, light, 0).at[0];
        ir_value is_near =
            ir_fle(builder, ir_fsqrt(builder, ir_dot(builder, way.at, way.at, 3)), range);
        ray.strength = ir_select(builder, is_near, ray.strength, ir_float(builder, 0));
    }
    way = fixed_normalize(builder, way);
    if (key->is_spot)
        ray.strength = ir_fmul(builder, ray.strength, spot_factor(vertex, light, way));
    ray.facing = ir_dot(builder, vertex->normal.at, way.at, 3);
    ray.shining = ir_dot(builder, vertex->normal.at, find_half(vertex, way).at, 3);
    return ray;
}

static struct fixed_vector read_material(const struct fixed_vertex *vertex, unsigned face,
                                         enum fixed_property property)
{
    unsigned element = vertex->key->material_elements[face][property];
    return element ? fixed_attribute(vertex, element)
                   : fixed_read(vertex->builder, FIXED_MATERIAL, face, property);
}

/* Adds the light to the sums of ambient, diffuse and specular light. */
static void gather(const struct fixed_vertex *vertex, unsigned light, unsigned face,
                   struct fixed_vector sums[3])
{
    struct ir_builder *builder = vertex->builder.ir;
    struct ray ray = trace(vertex, light);
    ir_value zero = ir_float(builder, 0);
    ir_value facing = face ? ir_fneg(builder, ray.facing) : ray.facing;
    ir_value weights[3] = {ray.strength,
                           ir_fmul(builder, ray.strength, ir_fmax(builder, facing, zero))};
    if (vertex->key->has_specular) {
        ir_value shining =
            ir_fmax(builder, face ? ir_fneg(builder, ray.shining) : ray.shining, zero);
        ir_value exponent = read_material(vertex, face, FIXED_SHININESS).at[0];
        shining =
            ir_fmul(builder, ray.strength, ir_pow(builder, shining, exponent, IR_PRECISION_FULL));
        weights[FIXED_SPECULAR] = ir_select(builder, ir_flt(builder, zero, facing), shining, zero);
    }
    for (unsigned property = 0; property < 2u + vertex->key->has_specular; property++) {
        struct fixed_vector color = fixed_read(vertex->builder, FIXED_LIGHT_COLOR, light, property);
        for (unsigned channel = 0; channel < 3; channel++)
            sums[property].at[channel] =
                ir_fma(builder, weights[property], color.at[channel], sums[property].at[channel]);
    }
}

static void light_face(const struct fixed_vertex *vertex, unsigned face)
{
    struct ir_builder *builder = vertex->builder.ir;
    const struct fixed_vertex_key *key = vertex->key;
    ir_value zero = ir_float(builder, 0);
    struct fixed_vector black = {{zero, zero, zero, ir_float(builder, 1)}};
    struct fixed_vector sums[3] = {fixed_read(vertex->builder, FIXED_SCENE_AMBIENT, 0, 0), black,
                                   black};
    for (unsigned light = 0; light < FIXED_MAX_LIGHTS; light++)
        if (key->lights[light].kind)
            gather(vertex, light, face, sums);

    struct fixed_vector material[FIXED_SHININESS];
    for (unsigned property = 0; property < FIXED_SHININESS; property++)
        material[property] = read_material(vertex, face, property);
    struct fixed_vector colors[2] = {material[FIXED_EMISSION], black};
    colors[0].at[3] = material[FIXED_DIFFUSE].at[3];
    for (unsigned property = 0; property < 2u + key->has_specular; property++) {
        ir_value *sum = colors[property == FIXED_SPECULAR && key->separate_specular].at;
        for (unsigned channel = 0; channel < 3; channel++)
            sum[channel] = ir_fma(builder, sums[property].at[channel],
                                  material[property].at[channel], sum[channel]);
    }
    for (unsigned index = 0; index < 1u + key->passes_secondary; index++)
        fixed_output(builder, face ? IR_SEMANTIC_BACK_COLOR : IR_SEMANTIC_COLOR, index,
                     colors[index]);
}

void fixed_light(const struct fixed_vertex *vertex)
{
    for (unsigned face = 0; face < 1u + vertex->key->two_sided; face++)
        light_face(vertex, face);
}
