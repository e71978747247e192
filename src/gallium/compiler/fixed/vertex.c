/* Transforms, texture coordinates, fog and point size: OpenGL 3.3 compatibility, section 2.12. */
#include "compiler/fixed/vertex.h"

#include <float.h>

struct fixed_vector fixed_normalize(struct ir_builder *builder, struct fixed_vector vector)
{
    ir_value square = ir_dot(builder, vector.at, vector.at, 3);
    ir_value scale =
        ir_reciprocal_sqrt(builder, ir_fmax(builder, square, ir_float(builder, FLT_MIN)));
    for (unsigned axis = 0; axis < 3; axis++)
        vector.at[axis] = ir_fmul(builder, vector.at[axis], scale);
    return vector;
}

static struct fixed_vector scale_normal(const struct fixed_vertex *vertex)
{
    struct ir_builder *builder = vertex->builder.ir;
    struct fixed_vector normal = vertex->normal;
    if (vertex->key->normalizes)
        return fixed_normalize(builder, normal);
    for (unsigned axis = 0; vertex->key->rescales && axis < 3; axis++)
        normal.at[axis] = ir_fmul(builder, normal.at[axis],
                                  fixed_read(vertex->builder, FIXED_NORMAL_SCALE, 0, 0).at[0]);
    return normal;
}

static struct fixed_vector reflect(const struct fixed_vertex *vertex)
{
    struct ir_builder *builder = vertex->builder.ir;
    struct fixed_vector ray = fixed_normalize(builder, vertex->eye);
    ir_value along = ir_dot(builder, ray.at, vertex->normal.at, 3);
    along = ir_fmul(builder, along, ir_float(builder, -2));
    for (unsigned axis = 0; axis < 3; axis++)
        ray.at[axis] = ir_fma(builder, along, vertex->normal.at[axis], ray.at[axis]);
    return ray;
}

static ir_value generate(const struct fixed_vertex *vertex, unsigned texture, unsigned axis)
{
    struct ir_builder *builder = vertex->builder.ir;
    struct fixed_vector vector;
    switch (vertex->key->texcoords[texture].generators[axis]) {
    case FIXED_FROM_OBJECT_PLANE:
        vector = fixed_read(vertex->builder, FIXED_OBJECT_PLANE, texture, axis);
        return ir_dot(builder, vector.at, vertex->object.at, 4);
    case FIXED_FROM_EYE_PLANE:
        vector = fixed_read(vertex->builder, FIXED_EYE_PLANE, texture, axis);
        return ir_dot(builder, vector.at, vertex->eye.at, 4);
    case FIXED_FROM_SPHERE_MAP: {
        ir_value half = ir_float(builder, 0.5f);
        vector = reflect(vertex);
        vector.at[2] = ir_fadd(builder, vector.at[2], ir_float(builder, 1));
        return ir_fma(builder, fixed_normalize(builder, vector).at[axis], half, half);
    }
    case FIXED_FROM_REFLECTION:
        return reflect(vertex).at[axis];
    case FIXED_FROM_NORMAL:
        return vertex->normal.at[axis];
    default:
        return fixed_attribute(vertex, FIXED_ATTRIBUTE_TEXCOORD + texture).at[axis];
    }
}

static void write_texcoord(const struct fixed_vertex *vertex, unsigned texture)
{
    struct fixed_vector texcoord;
    for (unsigned axis = 0; axis < 4; axis++)
        texcoord.at[axis] = generate(vertex, texture, axis);
    if (vertex->key->texcoords[texture].has_matrix)
        texcoord = fixed_transform(vertex->builder, FIXED_TEXTURE_MATRIX + texture, 0, texcoord, 4);
    fixed_output(vertex->builder.ir, IR_SEMANTIC_TEXCOORD, texture, texcoord);
}

static ir_value measure(const struct fixed_vertex *vertex, bool is_radial)
{
    struct ir_builder *builder = vertex->builder.ir;
    return is_radial ? ir_fsqrt(builder, ir_dot(builder, vertex->eye.at, vertex->eye.at, 3))
                     : ir_fabs(builder, vertex->eye.at[2]);
}

static void write_point_size(const struct fixed_vertex *vertex)
{
    struct ir_builder *builder = vertex->builder.ir;
    const struct fixed_vertex_key *key = vertex->key;
    ir_value size = key->has_point_sizes
                        ? fixed_attribute(vertex, FIXED_ATTRIBUTE_POINT_SIZE).at[0]
                        : fixed_read(vertex->builder, FIXED_POINT_SIZE, 0, 0).at[0];
    if (key->attenuates_points) {
        ir_value distance = measure(vertex, key->is_left_handed);
        ir_value powers[] = {ir_float(builder, 1), distance, ir_fmul(builder, distance, distance)};
        struct fixed_vector factors = fixed_read(vertex->builder, FIXED_POINT_ATTENUATION, 0, 0);
        size = ir_fmul(builder, size,
                       ir_reciprocal_sqrt(builder, ir_dot(builder, factors.at, powers, 3)));
    }
    ir_output(builder, ir_locate(IR_SEMANTIC_POINT_SIZE, 0, 0), size);
}

static struct fixed_vector read_color(const struct fixed_vertex *vertex, unsigned index)
{
    ir_value level = ir_float(vertex->builder.ir, index ? 0 : 1);
    return vertex->key->lacks_colors[index]
               ? (struct fixed_vector){{level, level, level, level}}
               : fixed_attribute(vertex, FIXED_ATTRIBUTE_COLOR + index);
}

static ir_value read_fog_source(const struct fixed_vertex *vertex)
{
    switch (vertex->key->fog_source) {
    case FIXED_FOG_FROM_ATTRIBUTE:
        return fixed_attribute(vertex, FIXED_ATTRIBUTE_FOG).at[0];
    case FIXED_FOG_FROM_SECONDARY_ALPHA:
        return read_color(vertex, 1).at[3];
    case FIXED_FOG_FROM_GIVEN_Z:
        return vertex->object.at[2];
    default:
        return measure(vertex, vertex->key->fog_source == FIXED_FOG_FROM_DISTANCE);
    }
}

static void write_fog(const struct fixed_vertex *vertex)
{
    ir_value value = read_fog_source(vertex);
    if (vertex->key->fog)
        value = fixed_fog_share(vertex->builder, vertex->key->fog, value);
    ir_output(vertex->builder.ir, ir_locate(IR_SEMANTIC_FOG, 0, 0), value);
}

static bool has_generator(const struct fixed_vertex_key *key, enum fixed_generator least)
{
    for (unsigned texture = 0; texture < FIXED_MAX_TEXTURES; texture++) {
        for (unsigned axis = 0; axis < 4; axis++)
            if (key->texcoords[texture].generators[axis] >= least)
                return true;
    }
    return false;
}

static struct fixed_vector read_tweened(const struct fixed_vertex *vertex, unsigned first,
                                        unsigned second)
{
    struct ir_builder *builder = vertex->builder.ir;
    struct fixed_vector from = fixed_attribute(vertex, first), to = fixed_attribute(vertex, second);
    for (unsigned axis = 0; vertex->key->tweens && axis < 3; axis++)
        from.at[axis] = ir_fma(builder, ir_fsub(builder, to.at[axis], from.at[axis]),
                               fixed_read(vertex->builder, FIXED_TWEEN, 0, 0).at[0], from.at[axis]);
    return from;
}

/* Reading a matrix lists it, so that each draw copies it: only what is needed is read. */
static void find_places(struct fixed_vertex *vertex)
{
    const struct fixed_vertex_key *key = vertex->key;
    vertex->eye = vertex->object =
        read_tweened(vertex, FIXED_ATTRIBUTE_POSITION, FIXED_ATTRIBUTE_SECOND_POSITION);
    vertex->normal = read_tweened(vertex, FIXED_ATTRIBUTE_NORMAL, FIXED_ATTRIBUTE_SECOND_NORMAL);
    bool needs_normal = key->lighting || has_generator(key, FIXED_FROM_SPHERE_MAP);
    if (key->blended_matrices)
        fixed_blend(vertex);
    else if (needs_normal || key->fog_source == FIXED_FOG_FROM_DEPTH ||
             key->fog_source == FIXED_FOG_FROM_DISTANCE || key->attenuates_points ||
             key->has_clip_vertex || has_generator(key, FIXED_FROM_EYE_PLANE))
        vertex->eye = fixed_transform(vertex->builder, FIXED_MODELVIEW, 0, vertex->object, 4);
    if (needs_normal && !key->blended_matrices)
        vertex->normal = fixed_transform(vertex->builder, FIXED_MODELVIEW,
                                         FIXED_INVERSE | FIXED_TRANSPOSE, vertex->normal, 3);
    if (needs_normal)
        vertex->normal = scale_normal(vertex);
}

static struct fixed_vector project(const struct fixed_vertex *vertex)
{
    struct ir_builder *builder = vertex->builder.ir;
    if (vertex->key->blended_matrices)
        return fixed_transform(vertex->builder, FIXED_PROJECTION, 0, vertex->eye, 4);
    struct fixed_vector place = vertex->object;
    if (vertex->key->is_transformed) {
        ir_value is_zero = ir_feq(builder, place.at[3], ir_float(builder, 0));
        place.at[3] =
            ir_select(builder, is_zero, ir_float(builder, 1), ir_reciprocal(builder, place.at[3]));
        for (unsigned axis = 0; axis < 3; axis++)
            place.at[axis] = ir_fmul(builder, place.at[axis], place.at[3]);
    }
    return fixed_transform(vertex->builder, FIXED_MODELVIEW_PROJECTION, 0, place, 4);
}

bool fixed_build_vertex(const struct fixed_vertex_key *key, struct fixed_shader *shader)
{
    struct ir_builder *builder = ir_builder_create();
    if (!builder)
        return false;
    *shader = (struct fixed_shader){.ir.stage = PIPE_STAGE_VERTEX};
    struct fixed_vertex vertex = {.builder = {builder, &shader->parameters}, .key = key};
    find_places(&vertex);
    fixed_output(builder, IR_SEMANTIC_POSITION, 0, project(&vertex));
    if (key->has_clip_vertex)
        fixed_output(builder, IR_SEMANTIC_CLIP_VERTEX, 0, vertex.eye);
    if (key->lighting)
        fixed_light(&vertex);
    for (unsigned index = 0; !key->lighting && index < 1u + key->passes_secondary; index++)
        fixed_output(builder, IR_SEMANTIC_COLOR, index, read_color(&vertex, index));
    for (unsigned texture = 0; texture < FIXED_MAX_TEXTURES; texture++)
        if (key->texcoords[texture].is_used)
            write_texcoord(&vertex, texture);
    for (unsigned element = 0; element < COUNT_OF(key->passages); element++)
        if (key->passages[element].semantic)
            fixed_output(builder, key->passages[element].semantic, key->passages[element].index,
                         fixed_attribute(&vertex, element));
    if (key->fog_source)
        write_fog(&vertex);
    if (key->attenuates_points || key->has_point_sizes)
        write_point_size(&vertex);
    return fixed_shader_finish(builder, shader);
}
