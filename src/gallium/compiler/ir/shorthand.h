/* One call for each opcode, so that lowering reads like the formula. Part of builder.h. */
#pragma once

#include "compiler/ir/builder.h"

static inline ir_value ir_operation(struct ir_builder *builder, enum ir_opcode opcode, ir_value a,
                                    ir_value b, ir_value c)
{
    return ir_build(builder, (struct ir_instruction){.opcode = opcode, .operands = {a, b, c}});
}

/* With the immediate `first`. */
static inline ir_value ir_operation_with(struct ir_builder *builder, enum ir_opcode opcode,
                                         ir_value a, ir_value b, uint32_t first)
{
    return ir_build(builder,
                    (struct ir_instruction){.opcode = opcode, .operands = {a, b}, .first = first});
}

#define IR_UNARY(name, opcode)                                                                     \
    static inline ir_value name(struct ir_builder *builder, ir_value a)                            \
    {                                                                                              \
        return ir_operation(builder, opcode, a, IR_NONE, IR_NONE);                                 \
    }
#define IR_BINARY(name, opcode)                                                                    \
    static inline ir_value name(struct ir_builder *builder, ir_value a, ir_value b)                \
    {                                                                                              \
        return ir_operation(builder, opcode, a, b, IR_NONE);                                       \
    }

IR_BINARY(ir_fadd, IR_FADD)
IR_BINARY(ir_fsub, IR_FSUB)
IR_BINARY(ir_fmul, IR_FMUL)
IR_BINARY(ir_fdiv, IR_FDIV)
IR_UNARY(ir_fsqrt, IR_FSQRT)
IR_UNARY(ir_fneg, IR_FNEG)
IR_UNARY(ir_fabs, IR_FABS)
IR_BINARY(ir_fmin, IR_FMIN)
IR_BINARY(ir_fmax, IR_FMAX)
IR_UNARY(ir_ffloor, IR_FFLOOR)
IR_UNARY(ir_fceil, IR_FCEIL)
IR_UNARY(ir_ftrunc, IR_FTRUNC)
IR_UNARY(ir_fround, IR_FROUND)
IR_BINARY(ir_feq, IR_FEQ)
IR_BINARY(ir_fne, IR_FNE)
IR_BINARY(ir_flt, IR_FLT)
IR_BINARY(ir_fle, IR_FLE)
IR_UNARY(ir_f2i, IR_F2I)
IR_UNARY(ir_f2i_round, IR_F2I_ROUND)
IR_UNARY(ir_i2f, IR_I2F)
IR_UNARY(ir_u2f, IR_U2F)
IR_BINARY(ir_iadd, IR_IADD)
IR_BINARY(ir_isub, IR_ISUB)
IR_BINARY(ir_imul, IR_IMUL)
IR_BINARY(ir_imul_high, IR_IMUL_HIGH)
IR_BINARY(ir_umul_high, IR_UMUL_HIGH)
IR_BINARY(ir_udiv, IR_UDIV)
IR_BINARY(ir_imin, IR_IMIN)
IR_BINARY(ir_imax, IR_IMAX)
IR_BINARY(ir_umin, IR_UMIN)
IR_BINARY(ir_umax, IR_UMAX)
IR_BINARY(ir_and, IR_AND)
IR_BINARY(ir_or, IR_OR)
IR_BINARY(ir_xor, IR_XOR)
IR_BINARY(ir_shl, IR_SHL)
IR_BINARY(ir_ushr, IR_USHR)
IR_BINARY(ir_ishr, IR_ISHR)
IR_UNARY(ir_count_ones, IR_COUNT_ONES)
IR_UNARY(ir_leading_zeros, IR_LEADING_ZEROS)
IR_UNARY(ir_reverse_bits, IR_REVERSE_BITS)
IR_BINARY(ir_ieq, IR_IEQ)
IR_BINARY(ir_ine, IR_INE)
IR_BINARY(ir_ilt, IR_ILT)
IR_BINARY(ir_ile, IR_ILE)
IR_BINARY(ir_ult, IR_ULT)
IR_BINARY(ir_ule, IR_ULE)
IR_BINARY(ir_both, IR_BOTH)
IR_BINARY(ir_either, IR_EITHER)
IR_BINARY(ir_differ, IR_DIFFER)
IR_UNARY(ir_not, IR_NOT)
IR_BINARY(ir_add_2x16, IR_ADD_2X16)
IR_BINARY(ir_sub_2x16, IR_SUB_2X16)
IR_BINARY(ir_mul_2x16, IR_MUL_2X16)
IR_BINARY(ir_umul_high_2x16, IR_UMUL_HIGH_2X16)
IR_BINARY(ir_mul_round_2x16, IR_MUL_ROUND_2X16)
IR_BINARY(ir_add_saturate_4x8, IR_ADD_SATURATE_4X8)
IR_BINARY(ir_sub_saturate_4x8, IR_SUB_SATURATE_4X8)
IR_UNARY(ir_any, IR_ANY)

static inline ir_value ir_word(struct ir_builder *builder, uint32_t bits)
{
    return ir_operation_with(builder, IR_CONSTANT, IR_NONE, IR_NONE, bits);
}

static inline ir_value ir_float(struct ir_builder *builder, float value)
{
    return ir_word(builder, float_to_bits(value));
}

static inline ir_value ir_boolean(struct ir_builder *builder, bool value)
{
    return ir_operation_with(builder, IR_BOOLEAN, IR_NONE, IR_NONE, value);
}

static inline ir_value ir_argument(struct ir_builder *builder, unsigned index)
{
    return ir_operation_with(builder, IR_ARGUMENT, IR_NONE, IR_NONE, index);
}

static inline ir_value ir_lane(struct ir_builder *builder)
{
    return ir_operation_with(builder, IR_LANE, IR_NONE, IR_NONE, 0);
}

static inline ir_value ir_fma(struct ir_builder *builder, ir_value a, ir_value b, ir_value c)
{
    return ir_operation(builder, IR_FMA, a, b, c);
}

static inline ir_value ir_select(struct ir_builder *builder, ir_value condition, ir_value if_true,
                                 ir_value if_false)
{
    return ir_operation(builder, IR_SELECT, condition, if_true, if_false);
}

static inline ir_value ir_ushr_2x16(struct ir_builder *builder, ir_value a, unsigned bits)
{
    return ir_operation_with(builder, IR_USHR_2X16, a, IR_NONE, bits);
}

static inline ir_value ir_pick_bytes(struct ir_builder *builder, ir_value a, ir_value b,
                                     unsigned nibbles)
{
    return ir_operation_with(builder, IR_PICK_BYTES, a, b, nibbles);
}

static inline ir_value ir_pack_4x8(struct ir_builder *builder, const ir_value bytes[4])
{
    return ir_build(builder,
                    (struct ir_instruction){.opcode = IR_PACK_4X8,
                                            .operands = {bytes[0], bytes[1], bytes[2], bytes[3]}});
}

static inline ir_value ir_tuple(struct ir_builder *builder, const ir_value words[4])
{
    return ir_build(builder,
                    (struct ir_instruction){.opcode = IR_TUPLE,
                                            .operands = {words[0], words[1], words[2], words[3]}});
}

static inline ir_value ir_extract(struct ir_builder *builder, ir_value tuple, unsigned index)
{
    return ir_operation_with(builder, IR_EXTRACT, tuple, IR_NONE, index);
}

static inline ir_value ir_quad_swizzle(struct ir_builder *builder, ir_value a, unsigned lanes)
{
    return ir_operation_with(builder, IR_QUAD_SWIZZLE, a, IR_NONE, lanes);
}

static inline ir_value ir_load(struct ir_builder *builder, ir_value pointer, ir_value offset,
                               uint32_t displacement)
{
    return ir_operation_with(builder, IR_LOAD, pointer, offset, displacement);
}

static inline ir_value ir_load_pointer(struct ir_builder *builder, ir_value pointer,
                                       ir_value offset, uint32_t displacement)
{
    return ir_operation_with(builder, IR_LOAD_POINTER, pointer, offset, displacement);
}

static inline ir_value ir_load_lanes(struct ir_builder *builder, ir_value pointer, ir_value offset,
                                     uint32_t displacement)
{
    return ir_operation_with(builder, IR_LOAD_LANES, pointer, offset, displacement);
}

static inline ir_value ir_load_quads(struct ir_builder *builder, ir_value pointer, ir_value offset,
                                     uint32_t displacement)
{
    return ir_operation_with(builder, IR_LOAD_QUADS, pointer, offset, displacement);
}

static inline ir_value ir_load_tuple(struct ir_builder *builder, ir_value pointer, ir_value offset,
                                     uint32_t displacement, unsigned words)
{
    return ir_build(builder, (struct ir_instruction){.opcode = IR_LOAD_TUPLE,
                                                     .operands = {pointer, offset},
                                                     .first = displacement,
                                                     .second = words});
}

/* A member of a struct. */
static inline ir_value ir_load_field(struct ir_builder *builder, ir_value pointer,
                                     uint32_t displacement)
{
    return ir_load(builder, pointer, ir_word(builder, 0), displacement);
}

static inline ir_value ir_load_pointer_field(struct ir_builder *builder, ir_value pointer,
                                             uint32_t displacement)
{
    return ir_load_pointer(builder, pointer, ir_word(builder, 0), displacement);
}

static inline void ir_store(struct ir_builder *builder, ir_value pointer, ir_value offset,
                            uint32_t displacement, ir_value value)
{
    ir_build(builder, (struct ir_instruction){.opcode = IR_STORE,
                                              .operands = {pointer, offset, value},
                                              .first = displacement});
}

static inline void ir_store_tuple(struct ir_builder *builder, ir_value pointer, ir_value offset,
                                  uint32_t displacement, ir_value value)
{
    ir_build(builder, (struct ir_instruction){.opcode = IR_STORE_TUPLE,
                                              .operands = {pointer, offset, value},
                                              .first = displacement});
}

static inline void ir_store_lanes(struct ir_builder *builder, ir_value pointer, ir_value offset,
                                  uint32_t displacement, ir_value value)
{
    ir_build(builder, (struct ir_instruction){.opcode = IR_STORE_LANES,
                                              .operands = {pointer, offset, value},
                                              .first = displacement});
}

static inline void ir_store_quads(struct ir_builder *builder, ir_value pointer, ir_value offset,
                                  uint32_t displacement, ir_value value, ir_value mask)
{
    ir_build(builder, (struct ir_instruction){.opcode = IR_STORE_QUADS,
                                              .operands = {pointer, offset, value, mask},
                                              .first = displacement});
}

static inline ir_variable ir_new_scalar(struct ir_builder *builder, enum ir_type type)
{
    return ir_new_variable(builder, (struct ir_variable_info){.type = type});
}

static inline ir_value ir_get(struct ir_builder *builder, ir_variable variable)
{
    return ir_operation_with(builder, IR_GET, IR_NONE, IR_NONE, variable);
}

static inline void ir_set(struct ir_builder *builder, ir_variable variable, ir_value value)
{
    ir_operation_with(builder, IR_SET, value, IR_NONE, variable);
}

static inline ir_value ir_get_element(struct ir_builder *builder, ir_variable variable,
                                      ir_value index)
{
    return ir_operation_with(builder, IR_GET_ELEMENT, index, IR_NONE, variable);
}

static inline void ir_set_element(struct ir_builder *builder, ir_variable variable, ir_value index,
                                  ir_value value)
{
    ir_operation_with(builder, IR_SET_ELEMENT, index, value, variable);
}

static inline ir_value ir_table(struct ir_builder *builder, uint32_t start, uint32_t count,
                                ir_value index)
{
    return ir_build(builder,
                    (struct ir_instruction){
                        .opcode = IR_TABLE, .operands = {index}, .first = start, .second = count});
}
