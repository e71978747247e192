/* Converts a value between scalar, splat and lanes: once, in the block that defines it. */
#include "jit/llvm/translator.h"

/* Returns the block to come back to. */
static LLVMBasicBlockRef visit_definition(struct translator *t, const struct value *value)
{
    LLVMBasicBlockRef current = LLVMGetInsertBlock(t->builder);
    LLVMPositionBuilder(t->builder, value->block, LLVMGetBasicBlockTerminator(value->block));
    return current;
}

static struct value *find(struct translator *t, ir_value value)
{
    const struct ir_instruction *instructions = t->kernel->instructions.items;
    while (instructions[value].opcode == IR_EXTRACT) {
        ir_value tuple = instructions[value].operands[0];
        if (t->values[tuple].words)
            return &t->values[tuple].words[instructions[value].first];
        value = instructions[tuple].operands[instructions[value].first];
    }
    return &t->values[value];
}

void value_set_scalar(struct value *value, LLVMValueRef scalar)
{
    value->uniform = true;
    value->scalar = scalar;
}

LLVMValueRef value_scalar(struct translator *t, ir_value index)
{
    struct value *value = find(t, index);
    if (value->scalar)
        return value->scalar;
    LLVMBasicBlockRef current = visit_definition(t, value);
    LLVMValueRef words = emit_cast(t, value->pieces[0], t->words);
    value->scalar =
        value->boolean
            ? LLVMBuildICmp(t->builder, LLVMIntNE, emit_sign_bits(t, words), emit_word(t, 0), "")
            : LLVMBuildExtractElement(t->builder, words, emit_word(t, 0), "");
    LLVMPositionBuilderAtEnd(t->builder, current);
    return value->scalar;
}

static LLVMValueRef piece_of(struct translator *t, struct value *value, unsigned piece)
{
    if (!value->uniform)
        return value->pieces[piece];
    if (value->pieces[0])
        return value->pieces[0];
    LLVMBasicBlockRef current = visit_definition(t, value);
    LLVMValueRef word = LLVMBuildSExtOrBitCast(t->builder, value->scalar, t->word, "");
    LLVMValueRef poison = LLVMGetPoison(t->words);
    LLVMValueRef first = LLVMBuildInsertElement(t->builder, poison, word, emit_word(t, 0), "");
    value->pieces[0] =
        LLVMBuildShuffleVector(t->builder, first, poison, LLVMConstNull(t->words), "");
    LLVMPositionBuilderAtEnd(t->builder, current);
    return value->pieces[0];
}

LLVMValueRef value_piece(struct translator *t, ir_value value, unsigned piece)
{
    return piece_of(t, find(t, value), piece);
}

LLVMValueRef value_piece_as(struct translator *t, ir_value value, unsigned piece, LLVMTypeRef type)
{
    return emit_cast(t, value_piece(t, value, piece), type);
}

LLVMValueRef value_word_piece(struct translator *t, ir_value tuple, unsigned word, unsigned piece)
{
    if (t->values[tuple].words)
        return piece_of(t, &t->values[tuple].words[word], piece);
    return value_piece(t, t->kernel->instructions.items[tuple].operands[word], piece);
}

bool value_is_uniform(struct translator *t, ir_value value)
{
    return find(t, value)->uniform;
}

struct mask value_mask(struct translator *t, ir_value value)
{
    struct mask mask = {0};
    if (find(t, value)->scalar != emit_constant(t->bit, true))
        for (unsigned piece = 0; piece < t->piece_count; piece++)
            mask.pieces[piece] = value_piece_as(t, value, piece, t->words);
    return mask;
}

/* A store and scalar loads leave the vector units free, which extracting every lane would not. */
static void spill(struct translator *t, struct value *value)
{
    LLVMValueRef slot = emit_stack_slot(t, LLVMArrayType2(t->words, t->piece_count), 0);
    LLVMBasicBlockRef current = visit_definition(t, value);
    for (unsigned piece = 0; piece < t->piece_count; piece++) {
        LLVMValueRef address = emit_address(t, slot, NULL, piece * t->piece_lanes * WORD_SIZE);
        /* Volatile, or LLVM turns the loads back into extracts. */
        LLVMSetVolatile(LLVMBuildStore(t->builder, value->pieces[piece], address), true);
    }
    LLVMPositionBuilderAtEnd(t->builder, current);
    value->lanes_in_memory = slot;
}

LLVMValueRef value_lane(struct translator *t, ir_value index, unsigned lane)
{
    struct value *value = find(t, index);
    if (!value->uniform && !value->lanes_in_memory && !LLVMIsConstant(value->pieces[0]))
        spill(t, value);
    return value_lone_lane(t, index, lane);
}

LLVMValueRef value_lone_lane(struct translator *t, ir_value index, unsigned lane)
{
    const struct value *value = find(t, index);
    if (value->uniform)
        return value_scalar(t, index);
    if (value->lanes_in_memory)
        return emit_load(t, t->word,
                         emit_address(t, value->lanes_in_memory, NULL, lane * WORD_SIZE));
    return LLVMBuildExtractElement(t->builder,
                                   value_piece_as(t, index, lane / t->piece_lanes, t->words),
                                   emit_word(t, lane % t->piece_lanes), "");
}

void value_set_lane(struct translator *t, struct value *value, unsigned lane, LLVMValueRef scalar)
{
    LLVMValueRef *piece = &value->pieces[lane / t->piece_lanes];
    *piece = LLVMBuildInsertElement(t->builder, *piece ? *piece : LLVMGetPoison(t->words), scalar,
                                    emit_word(t, lane % t->piece_lanes), "");
}
