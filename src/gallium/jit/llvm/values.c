/* Converts a value between scalar, splat and lanes: once, in the block that defines it. */
#include "jit/llvm/translator.h"

/* Returns the block to come back to. */
static LLVMBasicBlockRef visit_definition(struct translator *translator, const struct value *value)
{
    LLVMBasicBlockRef current = LLVMGetInsertBlock(translator->builder);
    LLVMPositionBuilder(translator->builder, value->block,
                        LLVMGetBasicBlockTerminator(value->block));
    return current;
}

static struct value *find(struct translator *translator, ir_value value)
{
    const struct ir_instruction *instructions = translator->kernel->instructions.items;
    while (instructions[value].opcode == IR_EXTRACT) {
        ir_value tuple = instructions[value].operands[0];
        if (translator->values[tuple].words)
            return &translator->values[tuple].words[instructions[value].first];
        value = instructions[tuple].operands[instructions[value].first];
    }
    return &translator->values[value];
}

void value_set_scalar(struct value *value, LLVMValueRef scalar)
{
    value->uniform = true;
    value->scalar = scalar;
}

LLVMValueRef value_scalar(struct translator *translator, ir_value index)
{
    struct value *value = find(translator, index);
    if (value->scalar)
        return value->scalar;
    LLVMBasicBlockRef current = visit_definition(translator, value);
    LLVMValueRef words = emit_cast(translator, value->pieces[0], translator->words);
    value->scalar =
        value->boolean
            ? LLVMBuildICmp(translator->builder, LLVMIntNE, emit_sign_bits(translator, words),
                            emit_word(translator, 0), "")
            : LLVMBuildExtractElement(translator->builder, words, emit_word(translator, 0), "");
    LLVMPositionBuilderAtEnd(translator->builder, current);
    return value->scalar;
}

static LLVMValueRef piece_of(struct translator *translator, struct value *value, unsigned piece)
{
    if (!value->uniform)
        return value->pieces[piece];
    if (value->pieces[0])
        return value->pieces[0];
    LLVMBasicBlockRef current = visit_definition(translator, value);
    LLVMValueRef word =
        LLVMBuildSExtOrBitCast(translator->builder, value->scalar, translator->word, "");
    LLVMValueRef poison = LLVMGetPoison(translator->words);
    LLVMValueRef first =
        LLVMBuildInsertElement(translator->builder, poison, word, emit_word(translator, 0), "");
    value->pieces[0] = LLVMBuildShuffleVector(translator->builder, first, poison,
                                              LLVMConstNull(translator->words), "");
    LLVMPositionBuilderAtEnd(translator->builder, current);
    return value->pieces[0];
}

LLVMValueRef value_piece(struct translator *translator, ir_value value, unsigned piece)
{
    return piece_of(translator, find(translator, value), piece);
}

LLVMValueRef value_piece_as(struct translator *translator, ir_value value, unsigned piece,
                            LLVMTypeRef type)
{
    return emit_cast(translator, value_piece(translator, value, piece), type);
}

LLVMValueRef value_word_piece(struct translator *translator, ir_value tuple, unsigned word,
                              unsigned piece)
{
    if (translator->values[tuple].words)
        return piece_of(translator, &translator->values[tuple].words[word], piece);
    return value_piece(translator, translator->kernel->instructions.items[tuple].operands[word],
                       piece);
}

bool value_is_uniform(struct translator *translator, ir_value value)
{
    return find(translator, value)->uniform;
}

struct mask value_mask(struct translator *translator, ir_value value)
{
    struct mask mask = {0};
    if (find(translator, value)->scalar != emit_constant(translator->bit, true))
        for (unsigned piece = 0; piece < translator->piece_count; piece++)
            mask.pieces[piece] = value_piece_as(translator, value, piece, translator->words);
    return mask;
}

/* A store and scalar loads leave the vector units free, which extracting every lane would not. */
static void spill(struct translator *translator, struct value *value)
{
    LLVMValueRef slot =
        emit_stack_slot(translator, LLVMArrayType2(translator->words, translator->piece_count), 0);
    LLVMBasicBlockRef current = visit_definition(translator, value);
    for (unsigned piece = 0; piece < translator->piece_count; piece++) {
        LLVMValueRef address =
            emit_address(translator, slot, NULL, piece * translator->piece_lanes * WORD_SIZE);
        /* Volatile, or LLVM turns the loads back into extracts. */
        LLVMSetVolatile(LLVMBuildStore(translator->builder, value->pieces[piece], address), true);
    }
    LLVMPositionBuilderAtEnd(translator->builder, current);
    value->lanes_in_memory = slot;
}

LLVMValueRef value_lane(struct translator *translator, ir_value index, unsigned lane)
{
    struct value *value = find(translator, index);
    if (!value->uniform && !value->lanes_in_memory && !LLVMIsConstant(value->pieces[0]))
        spill(translator, value);
    return value_lone_lane(translator, index, lane);
}

LLVMValueRef value_lone_lane(struct translator *translator, ir_value index, unsigned lane)
{
    const struct value *value = find(translator, index);
    if (value->uniform)
        return value_scalar(translator, index);
    if (value->lanes_in_memory)
        return emit_load(translator, translator->word,
                         emit_address(translator, value->lanes_in_memory, NULL, lane * WORD_SIZE));
    return LLVMBuildExtractElement(
        translator->builder,
        value_piece_as(translator, index, lane / translator->piece_lanes, translator->words),
        emit_word(translator, lane % translator->piece_lanes), "");
}

void value_set_lane(struct translator *translator, struct value *value, unsigned lane,
                    LLVMValueRef scalar)
{
    LLVMValueRef *piece = &value->pieces[lane / translator->piece_lanes];
    *piece = LLVMBuildInsertElement(translator->builder,
                                    *piece ? *piece : LLVMGetPoison(translator->words), scalar,
                                    emit_word(translator, lane % translator->piece_lanes), "");
}
