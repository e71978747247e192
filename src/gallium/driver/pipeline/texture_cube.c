/* From a direction to a face and a place on it (OpenGL 3.3 table 3.16), and across its edges. */
#include "driver/pipeline/texture.h"

struct face {
    ir_value is_z, is_y; /* z wins a tie, and then y */
    ir_value sign;       /* the major axis's sign bit */
};

/* A vector along the face's s and t, and out of it. */
struct turned {
    ir_value s, t, out;
};

static ir_value pick(struct ir_builder *builder, struct face face, ir_value for_x, ir_value for_y,
                     ir_value for_z)
{
    return ir_select(builder, face.is_z, for_z, ir_select(builder, face.is_y, for_y, for_x));
}

static struct face find_face(struct ir_builder *builder, const ir_value direction[3])
{
    ir_value sizes[3];
    for (unsigned axis = 0; axis < 3; axis++)
        sizes[axis] = ir_fabs(builder, direction[axis]);
    struct face face = {.is_z = ir_fle(builder, ir_fmax(builder, sizes[0], sizes[1]), sizes[2])};
    face.is_y = ir_fle(builder, sizes[0], sizes[1]);
    ir_value major = pick(builder, face, direction[0], direction[1], direction[2]);
    face.sign = ir_and(builder, major, ir_word(builder, 1u << 31));
    return face;
}

static ir_value face_number(struct ir_builder *builder, struct face face)
{
    ir_value even =
        pick(builder, face, ir_word(builder, 0), ir_word(builder, 2), ir_word(builder, 4));
    return ir_iadd(builder, even, ir_ushr(builder, face.sign, ir_word(builder, 31)));
}

static struct turned turn(struct ir_builder *builder, struct face face, const ir_value vector[3])
{
    ir_value signed_x = ir_xor(builder, vector[0], face.sign);
    ir_value signed_z = ir_xor(builder, vector[2], face.sign);
    ir_value down = ir_fneg(builder, vector[1]);
    struct turned turned;
    turned.s = pick(builder, face, ir_fneg(builder, signed_z), vector[0], signed_x);
    turned.t = pick(builder, face, down, signed_z, down);
    turned.out = pick(builder, face, signed_x, ir_xor(builder, vector[1], face.sign), signed_z);
    return turned;
}

static ir_value project(struct ir_builder *builder, const ir_value direction[3], struct face face,
                        ir_value place[2])
{
    struct turned turned = turn(builder, face, direction);
    ir_value half = ir_float(builder, 0.5f), scale = ir_fdiv(builder, half, turned.out);
    place[0] = ir_fma(builder, turned.s, scale, half);
    place[1] = ir_fma(builder, turned.t, scale, half);
    return scale;
}

void sampling_choose_face(struct sampling *sampling, ir_value ddx[3], ir_value ddy[3])
{
    struct ir_builder *builder = sampling->builder;
    const ir_value *direction = sampling->operation.coordinates;
    struct face face = find_face(builder, direction);
    sampling->face = face_number(builder, face);
    ir_value scale = project(builder, direction, face, sampling->place);
    ir_value *gradients[] = {ddx, ddy};
    for (unsigned index = 0; index < 2; index++) {
        /* The quotient rule, with s / out = 2 place - 1. */
        struct turned change = turn(builder, face, gradients[index]);
        for (unsigned axis = 0; axis < 2; axis++) {
            ir_value slope =
                ir_fma(builder, sampling->place[axis], ir_float(builder, -2), ir_float(builder, 1));
            slope = ir_fma(builder, slope, change.out, axis ? change.t : change.s);
            gradients[index][axis] = ir_fmul(builder, slope, scale);
        }
    }
}

/*
 * Aims at the texel's centre and chooses a face anew. The centre moves by less than half a texel
 * along the edge, so it lands in the right one.
 */
ir_value sampling_cross_seam(const struct sampling *sampling, const struct level *level, ir_value x,
                             ir_value y)
{
    struct ir_builder *builder = sampling->builder;
    struct face old = find_face(builder, sampling->operation.coordinates);
    ir_value size = level->sizes[0], start = ir_fsub(builder, ir_float(builder, 1), size);
    ir_value s = ir_fma(builder, ir_i2f(builder, x), ir_float(builder, 2), start);
    ir_value t = ir_fma(builder, ir_i2f(builder, y), ir_float(builder, 2), start);
    ir_value out = ir_xor(builder, size, old.sign), signed_s = ir_xor(builder, s, old.sign);
    ir_value up = ir_fneg(builder, t), direction[3], place[2];
    direction[0] = pick(builder, old, out, s, signed_s);
    direction[1] = pick(builder, old, up, out, up);
    ir_value signed_t = ir_xor(builder, t, old.sign);
    direction[2] = pick(builder, old, ir_fneg(builder, signed_s), signed_t, out);

    struct face face = find_face(builder, direction);
    project(builder, direction, face, place);
    ir_value layer = ir_iadd(builder, sampling->layer, face_number(builder, face));
    ir_value offset = ir_iadd(builder, level->offset, ir_imul(builder, layer, level->strides[2]));
    ir_value last = ir_isub(builder, ir_f2i(builder, size), ir_word(builder, 1));
    for (unsigned axis = 0; axis < 2; axis++) {
        ir_value texel =
            ir_umin(builder, ir_f2i(builder, ir_fmul(builder, place[axis], size)), last);
        offset = ir_iadd(builder, offset, ir_imul(builder, texel, level->strides[axis]));
    }
    return offset;
}
