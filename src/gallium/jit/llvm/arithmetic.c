/*
 * IR_KIND_ARITHMETIC.
 *
 * Floats go through constrained and x86 intrinsics, because LLVM's folding of plain instructions
 * (x * 1 to x, a select to minps) does not know that denormals are zero. They run on vectors even
 * when uniform: that costs no more, and leaves the splat that their users want.
 */
#include "jit/llvm/translator.h"

/* Operands that are all scalars or all pieces. */
struct operands {
    LLVMValueRef a, b, c, d;
};

enum {
    CMP_EQUAL = 0,
    CMP_LESS = 1,
    CMP_LESS_OR_EQUAL = 2,
    CMP_NOT_EQUAL = 4
};
enum {
    ROUND_NEAREST = 8,
    ROUND_DOWN,
    ROUND_UP,
    ROUND_TO_ZERO
};
enum {
    SHUFFLE_ZERO = 0x80
};

/* clang-format off */
#define X86(sse, avx, avx512) {"llvm.x86." sse, "llvm.x86." avx, "llvm.x86.avx512." avx512 ".512"}
#define ROUND X86("sse41.round.ps", "avx.round.ps.256", "mask.rndscale.ps")
#define COMPARE X86("sse.cmp.ps", "avx.cmp.ps.256", "mask.cmp.ps")
/* clang-format on */

/* Opcodes that are one x86 instruction, some with an immediate. */
static const struct x86_instruction {
    const char *names[3]; /* for 4, 8 and 16 lanes */
    unsigned immediate;
} x86_instructions[IR_OPCODE_COUNT] = {
    [IR_FMIN] = {X86("sse.min.ps", "avx.min.ps.256", "min.ps"), 0},
    [IR_FMAX] = {X86("sse.max.ps", "avx.max.ps.256", "max.ps"), 0},
    [IR_FFLOOR] = {ROUND, ROUND_DOWN},
    [IR_FCEIL] = {ROUND, ROUND_UP},
    [IR_FTRUNC] = {ROUND, ROUND_TO_ZERO},
    [IR_FROUND] = {ROUND, ROUND_NEAREST},
    [IR_FEQ] = {COMPARE, CMP_EQUAL},
    [IR_FNE] = {COMPARE, CMP_NOT_EQUAL},
    [IR_FLT] = {COMPARE, CMP_LESS},
    [IR_FLE] = {COMPARE, CMP_LESS_OR_EQUAL},
    [IR_F2I] = {X86("sse2.cvttps2dq", "avx.cvtt.ps2dq.256", "mask.cvttps2dq"), 0},
    [IR_F2I_ROUND] = {X86("sse2.cvtps2dq", "avx.cvt.ps2dq.256", "mask.cvtps2dq"), 0},
    [IR_UMUL_HIGH_2X16] = {X86("sse2.pmulhu.w", "avx2.pmulhu.w", "pmulhu.w"), 0},
    [IR_MUL_ROUND_2X16] = {X86("ssse3.pmul.hr.sw.128", "avx2.pmul.hr.sw", "pmul.hr.sw"), 0},
    [IR_USHR_2X16] = {X86("sse2.psrli.w", "avx2.psrli.w", "psrli.w"), 0},
};

static const struct x86_instruction
    pack_words = {X86("sse2.packssdw.128", "avx2.packssdw", "packssdw"), 0},
    pack_halves = {X86("sse2.packuswb.128", "avx2.packuswb", "packuswb"), 0},
    shuffle_bytes = {X86("ssse3.pshuf.b.128", "avx2.pshuf.b", "pshuf.b"), 0};

static LLVMValueRef x86(struct translator *translator, const struct x86_instruction *instruction,
                        LLVMValueRef a, LLVMValueRef b)
{
    struct intrinsic call = {instruction->names[translator->piece_lanes / 8], .arguments = {a, b}};
    bool compares = strstr(instruction->names[0], ".cmp.");
    bool has_masks = translator->piece_lanes == MAX_PIECE_LANES;
    if (compares)
        call.arguments[2] =
            emit_constant(has_masks ? translator->word : translator->byte, instruction->immediate);
    else if (instruction->immediate)
        call.arguments[1] = emit_word(translator, instruction->immediate);
    LLVMValueRef result = emit_intrinsic(translator, call);
    return compares && has_masks ? LLVMBuildSExt(translator->builder, result, translator->words, "")
                                 : result;
}

static LLVMValueRef generic(struct translator *translator, const char *name, LLVMTypeRef type,
                            LLVMValueRef a, LLVMValueRef b)
{
    return emit_intrinsic(translator, (struct intrinsic){name, {type}, {a, b}});
}

static LLVMValueRef metadata(struct translator *translator, const char *text)
{
    return LLVMMetadataAsValue(translator->context,
                               LLVMMDStringInContext2(translator->context, text, strlen(text)));
}

static LLVMValueRef constrained(struct translator *translator, struct intrinsic call)
{
    unsigned count = 0;
    while (call.arguments[count])
        count++;
    call.overloads[0] = translator->floats;
    call.arguments[count] = metadata(translator, "round.dynamic");
    call.arguments[count + 1] = metadata(translator, "fpexcept.ignore");
    return emit_intrinsic(translator, call);
}

#define CONSTRAINED(operation) "llvm.experimental.constrained." operation

static LLVMValueRef rounded(struct translator *translator, const char *name, struct operands in)
{
    return constrained(translator, (struct intrinsic){name, .arguments = {in.a, in.b, in.c}});
}

static LLVMValueRef to_float(struct translator *translator, const char *name, LLVMValueRef a)
{
    return constrained(translator, (struct intrinsic){name, {NULL, translator->words}, {a}});
}

static LLVMValueRef multiply_add(struct translator *translator, struct operands in)
{
    if (translator->avx2)
        return rounded(translator, CONSTRAINED("fma"), in);
    LLVMValueRef product =
        rounded(translator, CONSTRAINED("fmul"), (struct operands){.a = in.a, .b = in.b});
    return rounded(translator, CONSTRAINED("fadd"), (struct operands){.a = product, .b = in.c});
}

static LLVMValueRef permute_bytes(struct translator *translator, LLVMValueRef source,
                                  const uint8_t pattern[16])
{
    LLVMValueRef choices[MAX_PIECE_LANES * WORD_SIZE];
    unsigned count = translator->piece_lanes * WORD_SIZE;
    for (unsigned byte = 0; byte < count; byte++)
        choices[byte] = emit_constant(translator->byte, pattern[byte % 16]);
    return x86(translator, &shuffle_bytes, source, LLVMConstVector(choices, count));
}

/* The bytes that come from operand `side`, and zeros elsewhere. NULL if there are none. */
static LLVMValueRef pick_from(struct translator *translator, LLVMValueRef source, unsigned side,
                              uint32_t nibbles)
{
    uint8_t pattern[16];
    bool used = false;
    for (unsigned byte = 0; byte < COUNT_OF(pattern); byte++) {
        unsigned choice = nibbles >> byte % WORD_SIZE * 4 & 15;
        bool mine = choice / WORD_SIZE == side;
        pattern[byte] =
            mine ? (uint8_t)(byte - byte % WORD_SIZE + choice % WORD_SIZE) : (uint8_t)SHUFFLE_ZERO;
        used |= mine;
    }
    return used ? permute_bytes(translator, source, pattern) : NULL;
}

static LLVMValueRef pick_bytes(struct translator *translator, struct operands in, uint32_t nibbles)
{
    LLVMValueRef a = pick_from(translator, in.a, 0, nibbles),
                 b = pick_from(translator, in.b, 1, nibbles);
    if (a && b)
        return LLVMBuildOr(translator->builder, a, b, "");
    if (a || b)
        return a ? a : b;
    return LLVMConstNull(translator->words);
}

static LLVMValueRef pack_bytes(struct translator *translator, struct operands in)
{
    static const uint8_t transpose[16] = {0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15};
    LLVMValueRef low = x86(translator, &pack_words, in.a, in.b),
                 high = x86(translator, &pack_words, in.c, in.d);
    return permute_bytes(translator, x86(translator, &pack_halves, low, high), transpose);
}

static LLVMValueRef on_halves(struct translator *translator, LLVMOpcode opcode, struct operands in)
{
    return LLVMBuildBinOp(translator->builder, opcode,
                          emit_cast(translator, in.a, translator->halves),
                          emit_cast(translator, in.b, translator->halves), "");
}

/* The opcodes that run only on pieces. */
static LLVMValueRef vector_operation(struct translator *translator,
                                     const struct ir_instruction *instruction, struct operands in)
{
    const struct x86_instruction *single = &x86_instructions[instruction->opcode];
    switch (instruction->opcode) {
    case IR_FADD:
        return rounded(translator, CONSTRAINED("fadd"), in);
    case IR_FSUB:
        return rounded(translator, CONSTRAINED("fsub"), in);
    case IR_FMUL:
        return rounded(translator, CONSTRAINED("fmul"), in);
    case IR_FDIV:
        return rounded(translator, CONSTRAINED("fdiv"), in);
    case IR_FSQRT:
        return rounded(translator, CONSTRAINED("sqrt"), in);
    case IR_FMA:
        return multiply_add(translator, in);
    case IR_FNEG:
        return LLVMBuildFNeg(translator->builder, emit_cast(translator, in.a, translator->floats),
                             "");
    case IR_FABS:
        return generic(translator, "llvm.fabs", translator->floats, in.a, NULL);
    case IR_I2F:
        return to_float(translator, CONSTRAINED("sitofp"), in.a);
    case IR_U2F:
        return to_float(translator, CONSTRAINED("uitofp"), in.a);
    case IR_ADD_2X16:
        return on_halves(translator, LLVMAdd, in);
    case IR_SUB_2X16:
        return on_halves(translator, LLVMSub, in);
    case IR_MUL_2X16:
        return on_halves(translator, LLVMMul, in);
    case IR_USHR_2X16:
        return x86(translator, single, in.a, emit_word(translator, instruction->first));
    case IR_ADD_SATURATE_4X8:
        return generic(translator, "llvm.uadd.sat", translator->bytes, in.a, in.b);
    case IR_SUB_SATURATE_4X8:
        return generic(translator, "llvm.usub.sat", translator->bytes, in.a, in.b);
    case IR_PICK_BYTES:
        return pick_bytes(translator, in, instruction->first);
    case IR_PACK_4X8:
        return pack_bytes(translator, in);
    default:
        return x86(translator, single, in.a, in.b);
    }
}

static LLVMValueRef compare(struct translator *translator, LLVMIntPredicate predicate,
                            struct operands in)
{
    LLVMValueRef bits = LLVMBuildICmp(translator->builder, predicate, in.a, in.b, "");
    return LLVMTypeOf(bits) == translator->bit
               ? bits
               : LLVMBuildSExt(translator->builder, bits, translator->words, "");
}

static LLVMValueRef choose(struct translator *translator, LLVMValueRef condition,
                           LLVMValueRef if_true, LLVMValueRef if_false)
{
    if (LLVMTypeOf(condition) == translator->bit)
        return LLVMBuildSelect(translator->builder, condition, if_true, if_false, "");
    return emit_blend(translator, condition, if_true, if_false);
}

static LLVMValueRef multiply_high(struct translator *translator, LLVMOpcode extension,
                                  struct operands in)
{
    LLVMBuilderRef builder = translator->builder;
    LLVMTypeRef type = LLVMTypeOf(in.a), wide = LLVMInt64TypeInContext(translator->context);
    if (type == translator->words)
        wide = LLVMVectorType(wide, translator->piece_lanes);
    LLVMValueRef a = LLVMBuildCast(builder, extension, in.a, wide, "");
    LLVMValueRef b = LLVMBuildCast(builder, extension, in.b, wide, "");
    LLVMValueRef high =
        LLVMBuildLShr(builder, LLVMBuildMul(builder, a, b, ""), emit_constant(wide, 32), "");
    return LLVMBuildTrunc(builder, high, type, "");
}

static LLVMValueRef divide(struct translator *translator, struct operands in)
{
    LLVMTypeRef type = LLVMTypeOf(in.a);
    LLVMValueRef by_zero =
        compare(translator, LLVMIntEQ, (struct operands){.a = in.b, .b = LLVMConstNull(type)});
    LLVMValueRef all_ones = LLVMConstAllOnes(type);
    LLVMValueRef quotient =
        LLVMBuildUDiv(translator->builder, in.a, choose(translator, by_zero, all_ones, in.b), "");
    return choose(translator, by_zero, all_ones, quotient);
}

static LLVMValueRef shift(struct translator *translator, LLVMOpcode opcode, struct operands in)
{
    LLVMValueRef count =
        LLVMBuildAnd(translator->builder, in.b, emit_constant(LLVMTypeOf(in.b), 31), "");
    return LLVMBuildBinOp(translator->builder, opcode, in.a, count, "");
}

static const LLVMOpcode binary_opcodes[IR_OPCODE_COUNT] = {
    [IR_IADD] = LLVMAdd, [IR_ISUB] = LLVMSub,  [IR_IMUL] = LLVMMul,
    [IR_AND] = LLVMAnd,  [IR_OR] = LLVMOr,     [IR_XOR] = LLVMXor,
    [IR_BOTH] = LLVMAnd, [IR_EITHER] = LLVMOr, [IR_DIFFER] = LLVMXor,
};

static const LLVMIntPredicate predicates[IR_OPCODE_COUNT] = {
    [IR_IEQ] = LLVMIntEQ,  [IR_INE] = LLVMIntNE,  [IR_ILT] = LLVMIntSLT,
    [IR_ILE] = LLVMIntSLE, [IR_ULT] = LLVMIntULT, [IR_ULE] = LLVMIntULE,
};

static const char *const integer_intrinsics[IR_OPCODE_COUNT] = {
    [IR_IMIN] = "llvm.smin", [IR_IMAX] = "llvm.smax",        [IR_UMIN] = "llvm.umin",
    [IR_UMAX] = "llvm.umax", [IR_COUNT_ONES] = "llvm.ctpop", [IR_REVERSE_BITS] = "llvm.bitreverse",
};

/* The opcodes that run on scalars too. */
static bool is_integer_operation(enum ir_opcode opcode)
{
    return opcode >= IR_IADD && opcode <= IR_SELECT;
}

static LLVMValueRef integer_operation(struct translator *translator, enum ir_opcode opcode,
                                      struct operands in)
{
    switch (opcode) {
    case IR_IMUL_HIGH:
        return multiply_high(translator, LLVMSExt, in);
    case IR_UMUL_HIGH:
        return multiply_high(translator, LLVMZExt, in);
    case IR_UDIV:
        return divide(translator, in);
    case IR_SHL:
        return shift(translator, LLVMShl, in);
    case IR_USHR:
        return shift(translator, LLVMLShr, in);
    case IR_ISHR:
        return shift(translator, LLVMAShr, in);
    case IR_LEADING_ZEROS:
        return generic(translator, "llvm.ctlz", LLVMTypeOf(in.a), in.a,
                       LLVMConstNull(translator->bit));
    case IR_NOT:
        return LLVMBuildNot(translator->builder, in.a, "");
    case IR_SELECT:
        return choose(translator, in.a, in.b, in.c);
    default:
        break;
    }
    if (predicates[opcode])
        return compare(translator, predicates[opcode], in);
    if (integer_intrinsics[opcode])
        return generic(translator, integer_intrinsics[opcode], LLVMTypeOf(in.a), in.a, in.b);
    return LLVMBuildBinOp(translator->builder, binary_opcodes[opcode], in.a, in.b, "");
}

static LLVMValueRef translate_piece(struct translator *translator,
                                    const struct ir_instruction *instruction, unsigned piece)
{
    bool integer = is_integer_operation(instruction->opcode);
    LLVMValueRef in[4] = {0};
    for (unsigned index = 0; ir_opcodes[instruction->opcode].operands[index]; index++) {
        in[index] = value_piece(translator, instruction->operands[index], piece);
        if (integer && (instruction->opcode != IR_SELECT || index == 0))
            in[index] = emit_cast(translator, in[index], translator->words);
    }
    struct operands operands = {in[0], in[1], in[2], in[3]};
    LLVMValueRef result = integer ? integer_operation(translator, instruction->opcode, operands)
                                  : vector_operation(translator, instruction, operands);
    return LLVMTypeOf(result) == translator->floats
               ? result
               : emit_cast(translator, result, translator->words);
}

void translate_arithmetic(struct translator *translator, const struct ir_instruction *instruction,
                          struct value *result)
{
    size_t count = strlen(ir_opcodes[instruction->opcode].operands);
    result->uniform = true;
    for (size_t index = 0; index < count; index++)
        result->uniform &= value_is_uniform(translator, instruction->operands[index]);

    if (result->uniform && is_integer_operation(instruction->opcode)) {
        LLVMValueRef in[4] = {0};
        for (size_t index = 0; index < count; index++)
            in[index] = value_scalar(translator, instruction->operands[index]);
        result->scalar = integer_operation(translator, instruction->opcode,
                                           (struct operands){in[0], in[1], in[2], in[3]});
        return;
    }
    for (unsigned piece = 0; piece < (result->uniform ? 1 : translator->piece_count); piece++)
        result->pieces[piece] = translate_piece(translator, instruction, piece);
}
