/*
 * The builder's algebra. Every rule keeps every bit, but for which NaN a float operation gives.
 * So x * 0 and x + 0.0 stay, and x * 1.0 goes only where x cannot be a denormal.
 *
 * A rule returns the simpler value, or IR_NONE. None builds more than a fixed number of levels.
 */
#include "compiler/ir/builder_state.h"
#include "util/cpu.h"

#define FLOAT_ONE 0x3f800000u
#define FLOAT_MINUS_ONE 0xbf800000u

/* An instruction's first two operands, looked up. */
struct terms {
    enum ir_opcode opcode;
    ir_value a, b;
    struct ir_instruction left, right;
    bool has_constant; /* b is */
    uint32_t constant;
};

static bool is(const struct ir_builder *builder, ir_value value, uint32_t wanted)
{
    uint32_t bits;
    return ir_is_constant(builder, value, &bits) && bits == wanted;
}

static ir_value fold_constants(struct ir_builder *builder, const struct ir_instruction *instruction)
{
    uint32_t operands[4] = {0};
    const struct ir_opcode_info *info = &ir_opcodes[instruction->opcode];
    for (unsigned index = 0; info->operands[index]; index++)
        if (!ir_is_constant(builder, instruction->operands[index], &operands[index]))
            return IR_NONE;
    unsigned mode = float_mode_enter();
    uint32_t bits = ir_evaluate(instruction, operands);
    float_mode_leave(mode);
    return info->result == 'b' ? ir_boolean(builder, bits) : ir_word(builder, bits);
}

static bool commutes(enum ir_opcode opcode)
{
    static const bool table[IR_OPCODE_COUNT] = {
        [IR_FADD] = true,
        [IR_FMUL] = true,
        [IR_FMA] = true,
        [IR_FEQ] = true,
        [IR_FNE] = true,
        [IR_IADD] = true,
        [IR_IMUL] = true,
        [IR_IMUL_HIGH] = true,
        [IR_UMUL_HIGH] = true,
        [IR_IMIN] = true,
        [IR_IMAX] = true,
        [IR_UMIN] = true,
        [IR_UMAX] = true,
        [IR_AND] = true,
        [IR_OR] = true,
        [IR_XOR] = true,
        [IR_IEQ] = true,
        [IR_INE] = true,
        [IR_BOTH] = true,
        [IR_EITHER] = true,
        [IR_DIFFER] = true,
        [IR_ADD_2X16] = true,
        [IR_MUL_2X16] = true,
        [IR_UMUL_HIGH_2X16] = true,
        [IR_MUL_ROUND_2X16] = true,
        [IR_ADD_SATURATE_4X8] = true,
    };
    return table[opcode];
}

/*
 * A constant goes last, and otherwise the older value first. But the order of a sum decides which
 * product ir_fuse() takes, and that must not depend on the rest of the shader.
 */
static void order_operands(const struct ir_builder *builder, struct ir_instruction *instruction)
{
    ir_value a = instruction->operands[0], b = instruction->operands[1];
    if (!commutes(instruction->opcode) || ir_is_constant(builder, b, NULL))
        return;
    if (ir_is_constant(builder, a, NULL) || (a > b && instruction->opcode != IR_FADD)) {
        instruction->operands[0] = b;
        instruction->operands[1] = a;
    }
}

static bool is_never_denormal(enum ir_opcode opcode)
{
    return (opcode >= IR_FADD && opcode <= IR_FROUND && opcode != IR_FNEG && opcode != IR_FABS) ||
           opcode == IR_I2F || opcode == IR_U2F;
}

static ir_value simplify_float(struct ir_builder *builder, const struct terms *terms, ir_value c)
{
    uint32_t exponent = terms->constant >> 23 & 255;
    switch (terms->opcode) {
    case IR_FMUL:
        /* An exact product must go on keeping its operand from being fused. */
        if (!is_never_denormal(terms->left.opcode) ||
            (builder->exact && terms->left.opcode == IR_FMUL))
            return IR_NONE;
        if (terms->constant == FLOAT_MINUS_ONE)
            return ir_fneg(builder, terms->a);
        return terms->constant == FLOAT_ONE ? terms->a : IR_NONE;
    case IR_FMA:
        if (terms->constant != FLOAT_ONE)
            return IR_NONE;
        return ir_build(builder, (struct ir_instruction){
                                     .opcode = IR_FADD, .exact = true, .operands = {terms->a, c}});
    case IR_FDIV:
        if ((terms->constant & 0x7fffff) || exponent == 0 || exponent > 253)
            return IR_NONE;
        return ir_fmul(builder, terms->a,
                       ir_word(builder, (terms->constant & 0x80000000) | (254 - exponent) << 23));
    case IR_FNEG:
        return terms->left.opcode == IR_FNEG ? terms->left.operands[0] : IR_NONE;
    case IR_FABS:
        if (terms->left.opcode == IR_FNEG)
            return ir_fabs(builder, terms->left.operands[0]);
        return terms->left.opcode == IR_FABS ? terms->a : IR_NONE;
    default:
        return IR_NONE;
    }
}

static ir_value simplify_equal_operands(struct ir_builder *builder, const struct terms *terms)
{
    switch (terms->opcode) {
    case IR_IMIN:
    case IR_IMAX:
    case IR_UMIN:
    case IR_UMAX:
    case IR_AND:
    case IR_OR:
    case IR_BOTH:
    case IR_EITHER:
        return terms->a;
    case IR_ISUB:
    case IR_XOR:
        return ir_word(builder, 0);
    case IR_IEQ:
    case IR_ILE:
    case IR_ULE:
        return ir_boolean(builder, true);
    case IR_INE:
    case IR_ILT:
    case IR_ULT:
    case IR_DIFFER:
        return ir_boolean(builder, false);
    default:
        return IR_NONE;
    }
}

static ir_value simplify_identity(const struct terms *terms, uint32_t neutral, uint32_t absorbing)
{
    if (terms->constant == neutral)
        return terms->a;
    return terms->constant == absorbing ? terms->b : IR_NONE;
}

static ir_value simplify_scaling(struct ir_builder *builder, const struct terms *terms,
                                 enum ir_opcode shift)
{
    if (__builtin_popcount(terms->constant) != 1)
        return IR_NONE;
    ir_value bits = ir_word(builder, (uint32_t)__builtin_ctz(terms->constant));
    return ir_operation(builder, shift, terms->a, bits, IR_NONE);
}

static ir_value simplify_with_constant(struct ir_builder *builder, const struct terms *terms)
{
    switch (terms->opcode) {
    case IR_IADD:
        if (terms->left.opcode == IR_IADD && ir_is_constant(builder, terms->left.operands[1], NULL))
            return ir_iadd(builder, terms->left.operands[0],
                           ir_iadd(builder, terms->left.operands[1], terms->b));
        return terms->constant ? IR_NONE : terms->a;
    case IR_ISUB:
        return ir_iadd(builder, terms->a, ir_word(builder, -terms->constant));
    case IR_XOR:
    case IR_ADD_2X16:
    case IR_SUB_2X16:
        return terms->constant ? IR_NONE : terms->a;
    case IR_IMUL:
        return terms->constant ? simplify_scaling(builder, terms, IR_SHL) : terms->b;
    case IR_UDIV:
        return simplify_scaling(builder, terms, IR_USHR);
    case IR_SHL:
    case IR_USHR:
    case IR_ISHR:
        return terms->constant & 31 ? IR_NONE : terms->a;
    case IR_AND:
    case IR_UMIN:
        return simplify_identity(terms, UINT32_MAX, 0);
    case IR_OR:
    case IR_UMAX:
        return simplify_identity(terms, 0, UINT32_MAX);
    case IR_BOTH:
        return simplify_identity(terms, true, false);
    case IR_EITHER:
        return simplify_identity(terms, false, true);
    case IR_DIFFER:
        return terms->constant ? ir_not(builder, terms->a) : terms->a;
    default:
        return IR_NONE;
    }
}

/* Comparing select(c, k, l) with a constant gives c, its opposite or a constant. */
static ir_value simplify_test_of_select(struct ir_builder *builder, const struct terms *terms)
{
    const ir_value *arms = terms->left.operands;
    if (ir_opcodes[terms->opcode].result != 'b' || !terms->has_constant ||
        terms->left.opcode != IR_SELECT || !ir_is_constant(builder, arms[1], NULL) ||
        !ir_is_constant(builder, arms[2], NULL))
        return IR_NONE;
    ir_value if_true = ir_operation(builder, terms->opcode, arms[1], terms->b, IR_NONE);
    ir_value if_false = ir_operation(builder, terms->opcode, arms[2], terms->b, IR_NONE);
    return ir_select(builder, arms[0], if_true, if_false);
}

/* The c of select(c, -1, 0), which is how shader model 4 holds a comparison; or IR_NONE. */
static ir_value mask_condition(const struct ir_builder *builder, const struct ir_instruction *mask)
{
    bool is_mask = mask->opcode == IR_SELECT && is(builder, mask->operands[1], UINT32_MAX) &&
                   is(builder, mask->operands[2], 0);
    return is_mask ? mask->operands[0] : IR_NONE;
}

static ir_value make_mask(struct ir_builder *builder, ir_value condition)
{
    ir_value ones = ir_word(builder, UINT32_MAX);
    return ir_select(builder, condition, ones, ir_word(builder, 0));
}

static ir_value simplify_masks(struct ir_builder *builder, const struct terms *terms)
{
    ir_value left = mask_condition(builder, &terms->left),
             right = mask_condition(builder, &terms->right);
    if (left && right) {
        enum ir_opcode logic = terms->opcode == IR_AND  ? IR_BOTH
                               : terms->opcode == IR_OR ? IR_EITHER
                                                        : IR_DIFFER;
        return make_mask(builder, ir_operation(builder, logic, left, right, IR_NONE));
    }
    if (terms->opcode == IR_AND && (left || right))
        return ir_select(builder, left ? left : right, left ? terms->b : terms->a,
                         ir_word(builder, 0));
    if (terms->opcode == IR_XOR && left && terms->constant == UINT32_MAX)
        return make_mask(builder, ir_not(builder, left));
    return IR_NONE;
}

static ir_value simplify_not(struct ir_builder *builder, const struct ir_instruction *test)
{
    static const enum ir_opcode opposites[][2] = {
        {IR_IEQ, IR_INE}, {IR_FEQ, IR_FNE}, {IR_ILT, IR_ILE}, {IR_ULT, IR_ULE}};
    if (test->opcode == IR_NOT)
        return test->operands[0];
    for (unsigned pair = 0; pair < COUNT_OF(opposites); pair++)
        for (unsigned side = 0; side < 2; side++)
            if (test->opcode == opposites[pair][side])
                return ir_operation(builder, opposites[pair][!side], test->operands[1],
                                    test->operands[0], IR_NONE);
    return IR_NONE;
}

static ir_value simplify_boolean_select(struct ir_builder *builder, const ir_value operands[3])
{
    uint32_t truth;
    ir_value condition = operands[0];
    if (ir_is_constant(builder, operands[1], &truth))
        return truth ? ir_either(builder, condition, operands[2])
                     : ir_both(builder, ir_not(builder, condition), operands[2]);
    if (ir_is_constant(builder, operands[2], &truth))
        return truth ? ir_either(builder, ir_not(builder, condition), operands[1])
                     : ir_both(builder, condition, operands[1]);
    return IR_NONE;
}

static ir_value simplify_select(struct ir_builder *builder, ir_value operands[3])
{
    struct ir_instruction condition = ir_definition(builder, operands[0]);
    if (condition.opcode == IR_BOOLEAN)
        return operands[condition.first ? 1 : 2];
    bool is_mask = is(builder, operands[1], UINT32_MAX) && is(builder, operands[2], 0);
    if (condition.opcode == IR_NOT && !is_mask)
        return ir_select(builder, condition.operands[0], operands[2], operands[1]);
    for (unsigned side = 1; side <= 2; side++) {
        struct ir_instruction arm = ir_definition(builder, operands[side]);
        if (arm.opcode == IR_SELECT && arm.operands[0] == operands[0])
            operands[side] = arm.operands[side];
    }
    if (operands[1] == operands[2])
        return operands[1];
    if (ir_definition(builder, operands[1]).type == IR_TYPE_BOOLEAN)
        return simplify_boolean_select(builder, operands);
    return IR_NONE;
}

static ir_value simplify_arithmetic(struct ir_builder *builder, struct ir_instruction *instruction)
{
    ir_value simpler = fold_constants(builder, instruction);
    if (simpler)
        return simpler;
    order_operands(builder, instruction);
    struct terms terms = {instruction->opcode,
                          instruction->operands[0],
                          instruction->operands[1],
                          ir_definition(builder, instruction->operands[0]),
                          ir_definition(builder, instruction->operands[1]),
                          false,
                          0};
    terms.has_constant = ir_is_constant(builder, terms.b, &terms.constant);
    if (terms.opcode <= IR_FROUND)
        return simplify_float(builder, &terms, instruction->operands[2]);
    if (terms.opcode == IR_NOT)
        return simplify_not(builder, &terms.left);
    if (terms.a == terms.b)
        return simplify_equal_operands(builder, &terms);
    if (terms.has_constant)
        simpler = simplify_with_constant(builder, &terms);
    if (!simpler && (terms.opcode == IR_AND || terms.opcode == IR_OR || terms.opcode == IR_XOR))
        simpler = simplify_masks(builder, &terms);
    return simpler ? simpler : simplify_test_of_select(builder, &terms);
}

/* No lane's value, as an unsigned number, is larger. Looks `depth` operations back. */
static uint64_t upper_bound(const struct ir_builder *builder, ir_value value, unsigned depth)
{
    struct ir_instruction definition = ir_definition(builder, value);
    if (definition.opcode == IR_CONSTANT)
        return definition.first;
    if (definition.opcode == IR_LANE)
        return IR_MAX_WIDTH - 1;
    if (depth == 0 || definition.opcode < IR_IADD || definition.opcode > IR_USHR)
        return UINT32_MAX;
    uint64_t a = upper_bound(builder, definition.operands[0], depth - 1);
    uint64_t b = upper_bound(builder, definition.operands[1], depth - 1);
    switch (definition.opcode) {
    case IR_AND:
    case IR_UMIN:
        return MIN(a, b);
    case IR_IADD:
        return MIN(a + b, UINT32_MAX);
    case IR_IMUL:
        return MIN(a * b, UINT32_MAX);
    case IR_SHL:
        return MIN(a << MIN(b, 31), UINT32_MAX);
    case IR_USHR:
        return ir_is_constant(builder, definition.operands[1], NULL) ? a >> (b & 31) : a;
    default:
        return UINT32_MAX;
    }
}

/* The offset wraps at 32 bits and the address does not, so the sum must be known to fit. */
static void fold_offset(struct ir_builder *builder, ir_value *offset, uint32_t *displacement)
{
    struct ir_instruction sum = ir_definition(builder, *offset);
    uint32_t addend = sum.first;
    bool whole = sum.opcode == IR_CONSTANT;
    if (!whole && !(sum.opcode == IR_IADD && ir_is_constant(builder, sum.operands[1], &addend) &&
                    upper_bound(builder, sum.operands[0], 4) + addend <= UINT32_MAX))
        return;
    if (addend == 0 || (uint64_t)*displacement + addend > INT32_MAX)
        return;
    *offset = whole ? ir_word(builder, 0) : sum.operands[0];
    *displacement += addend;
}

static ir_value simplify_extract(struct ir_builder *builder, ir_value value, uint32_t index)
{
    struct ir_instruction tuple = ir_definition(builder, value);
    if (tuple.opcode == IR_TUPLE && index < 4)
        return tuple.operands[index];
    return tuple.opcode == IR_LOAD_TUPLE && index >= tuple.second ? ir_word(builder, 0) : IR_NONE;
}

static ir_value simplify_table(struct ir_builder *builder, const struct ir_instruction *table)
{
    uint32_t index;
    if (!ir_is_constant(builder, table->operands[0], &index) ||
        (uint64_t)table->first + table->second > builder->function.data.count)
        return IR_NONE;
    const uint32_t *data = builder->function.data.items;
    return ir_word(builder, index < table->second ? data[table->first + index] : 0);
}

ir_value ir_simplify(struct ir_builder *builder, struct ir_instruction *instruction)
{
    const uint32_t same_lanes = 0xe4;
    ir_value *operands = instruction->operands;
    switch (instruction->opcode) {
    case IR_SELECT:
        return simplify_select(builder, operands);
    case IR_EXTRACT:
        return simplify_extract(builder, operands[0], instruction->first);
    case IR_TABLE:
        return simplify_table(builder, instruction);
    case IR_QUAD_SWIZZLE:
        return ir_is_constant(builder, operands[0], NULL) || instruction->first == same_lanes
                   ? operands[0]
                   : IR_NONE;
    case IR_ANY:
        return ir_is_constant(builder, operands[0], NULL) ? operands[0] : IR_NONE;
    case IR_UNIFORM:
        fold_offset(builder, &operands[0], &instruction->second);
        return IR_NONE;
    default:
        if (ir_opcodes[instruction->opcode].kind == IR_KIND_ARITHMETIC)
            return simplify_arithmetic(builder, instruction);
        if (ir_opcodes[instruction->opcode].operands[0] == 'P')
            fold_offset(builder, &operands[1], &instruction->first);
        return IR_NONE;
    }
}
