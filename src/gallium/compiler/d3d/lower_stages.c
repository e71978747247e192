/* The texture instructions of ps_1_x. The destination's number is the stage. */
#include "compiler/d3d/lower.h"

static unsigned stage_of(const struct lowering *lowering)
{
    return operand_at(lowering, 0)->indices[0].offset;
}

/* The matrix 00, 01, 10 and 11; then the luminance scale and offset. */
static ir_value read_bump_word(struct lowering *lowering, unsigned word)
{
    return ir_uniform(lowering->builder, PIPE_D3D9_BUMP_CONSTANTS, ir_word(lowering->builder, 0),
                      stage_of(lowering) * 32 + word * 4);
}

static void perturb(struct lowering *lowering, ir_value place[2], const ir_value delta[2])
{
    for (unsigned axis = 0; axis < 2; axis++) {
        for (unsigned row = 0; row < 2; row++)
            place[axis] = ir_fma(lowering->builder, read_bump_word(lowering, row * 2 + axis),
                                 delta[row], place[axis]);
    }
}

static void sample(struct lowering *lowering, const ir_value place[3], ir_value result[4])
{
    struct ir_texture_operation operation = {
        .kind = IR_TEXTURE_SAMPLE,
        .view = stage_of(lowering),
        .sampler = stage_of(lowering),
        .compare = true,
        .coordinates = {place[0], place[1], place[2]},
        .reference = place[2],
    };
    ir_value texel = ir_texture(lowering->builder, &operation);
    for (unsigned component = 0; component < 4; component++)
        result[component] = ir_extract(lowering->builder, texel, component);
}

static void write_depth(struct lowering *lowering, ir_value z, ir_value w)
{
    struct ir_builder *builder = lowering->builder;
    struct d3d_operand depth = d3d_plain_operand(FILE_DEPTH, 'D', lowering->instruction->place);
    depth.mask = 1;
    ir_value quotient = ir_saturate(builder, ir_fdiv(builder, z, w));
    write_scalar(lowering, &depth,
                 ir_select(builder, ir_feq(builder, w, ir_float(builder, 0)), ir_float(builder, 1),
                           quotient));
}

/* 2 N (N.E) / (N.N) - E */
static void reflect(struct ir_builder *builder, ir_value normal[3], const ir_value eye[3])
{
    ir_value along = ir_dot(builder, normal, eye, 3);
    ir_value scale =
        ir_fdiv(builder, ir_fadd(builder, along, along), ir_dot(builder, normal, normal, 3));
    for (unsigned axis = 0; axis < 3; axis++)
        normal[axis] = ir_fma(builder, normal[axis], scale, ir_fneg(builder, eye[axis]));
}

/* Completes a product whose first rows the padding instructions before this one left. */
static bool finish_matrix(struct lowering *lowering, ir_value row, ir_value product[4])
{
    const char *name = d3d_opcodes[lowering->instruction->opcode].name;
    unsigned pads = (unsigned)(name[strlen("texm3x")] - '1');
    if (lowering->matrix_row_count != pads) {
        lowering_refuse(lowering, lowering->instruction->place, "%s must follow %s", name,
                        pads == 1 ? "one texm3x2pad" : "two texm3x3pad instructions");
        return false;
    }
    memcpy(product, lowering->matrix_rows, pads * sizeof *product);
    product[pads] = row;
    product[3] = ir_float(lowering->builder, 1);
    lowering->matrix_row_count = 0;
    return true;
}

/* The instructions that dot the stage's coordinates with the source. True if they give a result. */
static bool lower_product(struct lowering *lowering, const ir_value coordinates[4],
                          const ir_value source[4], ir_value result[4])
{
    enum d3d_opcode opcode = lowering->instruction->opcode;
    ir_value row = ir_dot(lowering->builder, coordinates, source, 3), product[4] = {row};
    ir_value eye[4] = {lowering->eye_ray[0], lowering->eye_ray[1], coordinates[3]};
    if (opcode == D3D_TEXM3X2PAD || opcode == D3D_TEXM3X3PAD) {
        lowering->matrix_rows[lowering->matrix_row_count % 2] = row;
        lowering->eye_ray[lowering->matrix_row_count++ % 2] = coordinates[3];
        return false;
    }
    if (opcode == D3D_TEXDP3) {
        result[0] = result[1] = result[2] = result[3] = row;
        return true;
    }
    if (opcode != D3D_TEXDP3TEX && !finish_matrix(lowering, row, product))
        return false;
    if (opcode == D3D_TEXM3X2DEPTH) {
        write_depth(lowering, product[0], product[1]);
        return false;
    }
    if (opcode == D3D_TEXM3X3SPEC)
        read_vector(lowering, operand_at(lowering, 2), eye);
    if (opcode == D3D_TEXM3X3SPEC || opcode == D3D_TEXM3X3VSPEC)
        reflect(lowering->builder, product, eye);
    if (opcode == D3D_TEXM3X3)
        memcpy(result, product, sizeof product);
    else
        sample(lowering, product, result);
    return true;
}

static void map_bumps(struct lowering *lowering, ir_value coordinates[4], const ir_value source[4],
                      ir_value result[4])
{
    struct ir_builder *builder = lowering->builder;
    perturb(lowering, coordinates, source);
    sample(lowering, coordinates, result);
    if (lowering->instruction->opcode == D3D_TEXBEM)
        return;
    ir_value scale = read_bump_word(lowering, 4);
    ir_value luminance = ir_fma(builder, source[2], scale, read_bump_word(lowering, 5));
    for (unsigned component = 0; component < 4; component++)
        result[component] = ir_fmul(builder, result[component], luminance);
}

static bool compute(struct lowering *lowering, ir_value coordinates[4], const ir_value source[4],
                    ir_value result[4])
{
    switch (lowering->instruction->opcode) {
    case D3D_TEXCOORD:
        for (unsigned axis = 0; axis < 3; axis++)
            result[axis] = ir_saturate(lowering->builder, coordinates[axis]);
        result[3] = ir_float(lowering->builder, 1);
        return true;
    case D3D_TEXCRD:
        return true;
    case D3D_BEM:
        read_vector(lowering, operand_at(lowering, 2), coordinates);
        perturb(lowering, result, coordinates);
        return true;
    case D3D_TEX:
        sample(lowering, coordinates, result);
        return true;
    case D3D_TEXLD_STAGE:
    case D3D_TEXREG2RGB:
        sample(lowering, source, result);
        return true;
    case D3D_TEXREG2AR:
        sample(lowering, (ir_value[3]){source[3], source[0]}, result);
        return true;
    case D3D_TEXREG2GB:
        sample(lowering, (ir_value[3]){source[1], source[2]}, result);
        return true;
    case D3D_TEXBEM:
    case D3D_TEXBEML:
        map_bumps(lowering, coordinates, source, result);
        return true;
    case D3D_TEXDEPTH:
        write_depth(lowering, source[0], source[1]);
        return false;
    default:
        return lower_product(lowering, coordinates, source, result);
    }
}

bool is_projectable(enum d3d_opcode opcode)
{
    return opcode == D3D_TEX || opcode == D3D_TEXBEM || opcode == D3D_TEXBEML;
}

static void project(struct ir_builder *builder, ir_value coordinates[4])
{
    ir_value scale = ir_reciprocal(builder, coordinates[3]);
    for (unsigned axis = 0; axis < 3; axis++)
        coordinates[axis] = ir_fmul(builder, coordinates[axis], scale);
}

void lower_stage(struct lowering *lowering)
{
    ir_value coordinates[4], source[4], result[4];
    for (unsigned component = 0; component < 4; component++)
        coordinates[component] = read_texture_coordinate(lowering, stage_of(lowering), component);
    if (is_projectable(lowering->instruction->opcode) &&
        lowering->projected_stages >> stage_of(lowering) & 1)
        project(lowering->builder, coordinates);
    read_vector(lowering, operand_at(lowering, lowering->instruction->operand_count > 1), source);
    memcpy(result, source, sizeof result);
    if (compute(lowering, coordinates, source, result))
        write_vector(lowering, operand_at(lowering, 0), result);
}
