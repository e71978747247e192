/* Small pieces of LLVM IR that the whole translator uses. */
#include "jit/llvm/translator.h"

LLVMValueRef emit_word(struct translator *translator, uint32_t bits)
{
    return LLVMConstInt(translator->word, bits, false);
}

LLVMValueRef emit_constant(LLVMTypeRef type, uint32_t bits)
{
    if (LLVMGetTypeKind(type) != LLVMVectorTypeKind)
        return LLVMConstInt(type, bits, false);
    LLVMValueRef lanes[MAX_PIECE_LANES * sizeof(uint32_t)];
    LLVMValueRef scalar = LLVMConstInt(LLVMGetElementType(type), bits, false);
    unsigned count = LLVMGetVectorSize(type);
    for (unsigned lane = 0; lane < count; lane++)
        lanes[lane] = scalar;
    return LLVMConstVector(lanes, count);
}

LLVMValueRef emit_cast(struct translator *translator, LLVMValueRef value, LLVMTypeRef type)
{
    return LLVMBuildBitCast(translator->builder, value, type, "");
}

LLVMValueRef emit_shuffle(struct translator *translator, LLVMValueRef a, LLVMValueRef b,
                          const unsigned *lanes, unsigned count)
{
    LLVMValueRef choices[MAX_PIECE_LANES];
    for (unsigned lane = 0; lane < count; lane++)
        choices[lane] = emit_word(translator, lanes[lane]);
    return LLVMBuildShuffleVector(translator->builder, a, b, LLVMConstVector(choices, count), "");
}

LLVMValueRef emit_quad_shuffle(struct translator *translator, LLVMValueRef a, LLVMValueRef b,
                               const unsigned lanes[QUAD_LANES])
{
    unsigned choices[MAX_PIECE_LANES];
    for (unsigned lane = 0; lane < translator->piece_lanes; lane++) {
        unsigned choice = lanes[lane % QUAD_LANES];
        unsigned quad_start = lane - lane % QUAD_LANES;
        choices[lane] =
            choice / QUAD_LANES * translator->piece_lanes + quad_start + choice % QUAD_LANES;
    }
    return emit_shuffle(translator, a, b, choices, translator->piece_lanes);
}

LLVMValueRef emit_blend(struct translator *translator, LLVMValueRef mask, LLVMValueRef if_set,
                        LLVMValueRef if_clear)
{
    LLVMBuilderRef builder = translator->builder;
    LLVMTypeRef words = LLVMTypeOf(mask);
    if (LLVMIsNull(if_clear))
        return LLVMBuildAnd(builder, mask, emit_cast(translator, if_set, words), "");
    if (LLVMIsNull(if_set))
        return LLVMBuildAnd(builder, LLVMBuildNot(builder, mask, ""),
                            emit_cast(translator, if_clear, words), "");
    if (if_set == LLVMConstAllOnes(words))
        return LLVMBuildOr(builder, mask, emit_cast(translator, if_clear, words), "");
    LLVMValueRef signs = LLVMBuildICmp(builder, LLVMIntSLT, mask, LLVMConstNull(words), "");
    LLVMTypeRef type = LLVMTypeOf(LLVMTypeOf(if_set) == words ? if_clear : if_set);
    return LLVMBuildSelect(builder, signs, emit_cast(translator, if_set, type),
                           emit_cast(translator, if_clear, type), "");
}

LLVMValueRef emit_sign_bits(struct translator *translator, LLVMValueRef mask)
{
    if (translator->piece_lanes == MAX_PIECE_LANES) {
        LLVMValueRef signs = LLVMBuildICmp(translator->builder, LLVMIntSLT,
                                           emit_cast(translator, mask, translator->words),
                                           LLVMConstNull(translator->words), "");
        return LLVMBuildZExt(
            translator->builder,
            emit_cast(translator, signs, LLVMInt16TypeInContext(translator->context)),
            translator->word, "");
    }
    const char *name = translator->piece_lanes > QUAD_LANES ? "llvm.x86.avx.movmsk.ps.256"
                                                            : "llvm.x86.sse.movmsk.ps";
    return emit_intrinsic(translator, (struct intrinsic){name, .arguments = {mask}});
}

LLVMValueRef emit_any(struct translator *translator, struct mask mask)
{
    LLVMValueRef merged = mask.pieces[0];
    if (!merged)
        return emit_constant(translator->bit, true);
    for (unsigned piece = 1; piece < translator->piece_count; piece++)
        merged = LLVMBuildOr(translator->builder, merged, mask.pieces[piece], "");
    return LLVMBuildICmp(translator->builder, LLVMIntNE, emit_sign_bits(translator, merged),
                         emit_word(translator, 0), "");
}

struct mask emit_intersection(struct translator *translator, struct mask a, struct mask b)
{
    if (!a.pieces[0] || !b.pieces[0])
        return a.pieces[0] ? a : b;
    for (unsigned piece = 0; piece < translator->piece_count; piece++)
        a.pieces[piece] = LLVMBuildAnd(translator->builder, a.pieces[piece], b.pieces[piece], "");
    return a;
}

LLVMValueRef emit_stack_slot(struct translator *translator, LLVMTypeRef type, unsigned alignment)
{
    LLVMBasicBlockRef current = LLVMGetInsertBlock(translator->builder);
    LLVMPositionBuilderAtEnd(translator->builder, translator->prologue);
    LLVMValueRef slot = LLVMBuildAlloca(translator->builder, type, "");
    LLVMSetAlignment(slot, MAX(alignment, LLVMGetAlignment(slot)));
    LLVMPositionBuilderAtEnd(translator->builder, current);
    return slot;
}

LLVMValueRef emit_global(struct translator *translator, LLVMValueRef constant)
{
    LLVMValueRef global = LLVMAddGlobal(translator->module, LLVMTypeOf(constant), "constant");
    LLVMSetInitializer(global, constant);
    LLVMSetGlobalConstant(global, true);
    LLVMSetLinkage(global, LLVMPrivateLinkage);
    return global;
}

LLVMValueRef emit_intrinsic(struct translator *translator, struct intrinsic call)
{
    const uint32_t current_rounding = 4;
    size_t overloads = (size_t)(call.overloads[0] != NULL) + (call.overloads[1] != NULL);
    unsigned id = LLVMLookupIntrinsicID(call.name, strlen(call.name));
    LLVMValueRef function =
        LLVMGetIntrinsicDeclaration(translator->module, id, call.overloads, overloads);
    LLVMTypeRef type = LLVMGlobalGetValueType(function);
    LLVMTypeRef parameters[COUNT_OF(call.arguments)];
    unsigned count = LLVMCountParamTypes(type);
    LLVMGetParamTypes(type, parameters);
    for (unsigned index = 0; index < count; index++)
        call.arguments[index] =
            call.arguments[index] ? emit_cast(translator, call.arguments[index], parameters[index])
            : parameters[index] == translator->word ? emit_word(translator, current_rounding)
                                                    : LLVMConstAllOnes(parameters[index]);
    return LLVMBuildCall2(translator->builder, type, function, call.arguments, count, "");
}
