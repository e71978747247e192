/* Integer and bit instructions, and conversions (D3D11.3 sections 22.11 to 22.13). */
#include "compiler/d3d/lower.h"

/* Those that are one IR operation of two words. */
static const uint8_t operations[D3D_OPCODE_COUNT] = {
    [D3D_IADD] = IR_IADD, [D3D_IMIN] = IR_IMIN, [D3D_IMAX] = IR_IMAX, [D3D_UMIN] = IR_UMIN,
    [D3D_UMAX] = IR_UMAX, [D3D_ISHL] = IR_SHL,  [D3D_ISHR] = IR_ISHR, [D3D_USHR] = IR_USHR,
    [D3D_AND] = IR_AND,   [D3D_OR] = IR_OR,     [D3D_XOR] = IR_XOR,
};

static ir_value low_bits(struct ir_builder *builder, ir_value count)
{
    ir_value one = ir_word(builder, 1);
    return ir_isub(builder, ir_shl(builder, one, count), one);
}

/* Counted from the top; all ones if no bit is set. */
static ir_value first_high_bit(struct ir_builder *builder, ir_value bits)
{
    return ir_or(builder, ir_leading_zeros(builder, bits),
                 mask_of(builder, ir_ieq(builder, bits, ir_word(builder, 0))));
}

static ir_value extract_signed(struct ir_builder *builder, ir_value width, ir_value offset,
                               ir_value bits)
{
    ir_value zero = ir_word(builder, 0), rest = ir_isub(builder, zero, width);
    ir_value field = ir_shl(builder, ir_ishr(builder, bits, offset), rest);
    ir_value is_empty = ir_ieq(builder, low_bits(builder, width), zero);
    return ir_select(builder, is_empty, zero, ir_ishr(builder, field, rest));
}

static ir_value insert_bits(struct ir_builder *builder, const ir_value *sources)
{
    ir_value mask = ir_shl(builder, low_bits(builder, sources[0]), sources[1]);
    ir_value changes = ir_xor(builder, ir_shl(builder, sources[2], sources[1]), sources[3]);
    return ir_xor(builder, sources[3], ir_and(builder, changes, mask));
}

/* Bytes whose reference is zero do not count. */
static ir_value sum_differences(struct ir_builder *builder, ir_value reference, ir_value source,
                                ir_value sum)
{
    ir_value over = ir_sub_saturate_4x8(builder, reference, source);
    ir_value differences = ir_or(builder, over, ir_sub_saturate_4x8(builder, source, reference));
    ir_value zero = ir_word(builder, 0);
    for (unsigned byte = 0; byte < 4; byte++) {
        ir_value counts =
            ir_ine(builder, ir_pick_bytes(builder, reference, zero, 0x8880 + byte), zero);
        ir_value difference = ir_pick_bytes(builder, differences, zero, 0x8880 + byte);
        sum = ir_iadd(builder, sum, ir_select(builder, counts, difference, zero));
    }
    return sum;
}

static ir_value compute_bits(struct ir_builder *builder, enum d3d_opcode opcode,
                             const ir_value *sources)
{
    ir_value a = sources[0], b = sources[1], c = sources[2];
    switch (opcode) {
    case D3D_NOT:
        return ir_xor(builder, a, ir_word(builder, UINT32_MAX));
    case D3D_COUNTBITS:
        return ir_count_ones(builder, a);
    case D3D_FIRSTBIT_HI:
        return first_high_bit(builder, a);
    case D3D_FIRSTBIT_LO:
        return first_high_bit(builder, ir_reverse_bits(builder, a));
    case D3D_FIRSTBIT_SHI:
        return first_high_bit(builder,
                              ir_xor(builder, a, ir_ishr(builder, a, ir_word(builder, 31))));
    case D3D_BFREV:
        return ir_reverse_bits(builder, a);
    case D3D_UBFE:
        c = ir_ushr(builder, c, b);
        return ir_and(builder, c, low_bits(builder, a));
    case D3D_IBFE:
        return extract_signed(builder, a, b, c);
    case D3D_BFI:
        return insert_bits(builder, sources);
    case D3D_MSAD:
        return sum_differences(builder, a, b, c);
    default:
        /* check_access_fully_mapped: no resource is tiled, so all of each is mapped. */
        return ir_word(builder, UINT32_MAX);
    }
}

static ir_value compute_one(struct ir_builder *builder, enum d3d_opcode opcode,
                            const ir_value *sources)
{
    ir_value a = sources[0], b = sources[1];
    switch (opcode) {
    case D3D_IMAD:
    case D3D_UMAD:
        return ir_iadd(builder, ir_imul(builder, a, b), sources[2]);
    case D3D_INEG:
        return ir_isub(builder, ir_word(builder, 0), a);
    case D3D_IEQ:
        return mask_of(builder, ir_ieq(builder, a, b));
    case D3D_INE:
        return mask_of(builder, ir_ine(builder, a, b));
    case D3D_ILT:
        return mask_of(builder, ir_ilt(builder, a, b));
    case D3D_IGE:
        return mask_of(builder, ir_ile(builder, b, a));
    case D3D_ULT:
        return mask_of(builder, ir_ult(builder, a, b));
    case D3D_UGE:
        return mask_of(builder, ir_ule(builder, b, a));
    case D3D_ITOF:
        return ir_i2f(builder, a);
    case D3D_UTOF:
        return ir_u2f(builder, a);
    case D3D_FTOI:
        return ir_float_to_signed(builder, a);
    case D3D_FTOU:
        return ir_float_to_unsigned(builder, a);
    case D3D_F32TOF16:
        return ir_float_to_small(builder, a, 16);
    case D3D_F16TOF32:
        return ir_small_to_float(builder, a, 16);
    default:
        return operations[opcode] ? ir_operation(builder, operations[opcode], a, b, IR_NONE)
                                  : compute_bits(builder, opcode, sources);
    }
}

static void compute(struct lowering *lowering, const ir_value *sources, ir_value *results)
{
    struct ir_builder *builder = lowering->builder;
    enum d3d_opcode opcode = lowering->instruction->opcode;
    ir_value a = sources[0], b = sources[1], zero = ir_word(builder, 0), one = ir_word(builder, 1);
    switch (opcode) {
    case D3D_IMUL:
    case D3D_UMUL:
        results[0] = opcode == D3D_IMUL ? ir_imul_high(builder, a, b) : ir_umul_high(builder, a, b);
        results[1] = ir_imul(builder, a, b);
        break;
    case D3D_UDIV:
        results[0] = ir_udiv(builder, a, b);
        results[1] = ir_isub(builder, a, ir_imul(builder, results[0], b));
        results[1] = ir_or(builder, results[1], mask_of(builder, ir_ieq(builder, b, zero)));
        break;
    case D3D_UADDC:
        results[0] = ir_iadd(builder, a, b);
        results[1] = ir_select(builder, ir_ult(builder, results[0], a), one, zero);
        break;
    case D3D_USUBB:
        results[0] = ir_isub(builder, a, b);
        results[1] = ir_select(builder, ir_ult(builder, a, b), one, zero);
        break;
    default:
        results[0] = compute_one(builder, opcode, sources);
    }
}

void lower_integer(struct lowering *lowering)
{
    lower_by_component(lowering, compute);
}
