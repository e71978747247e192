/* Loads and stores. Nothing here branches or gathers: vpgatherdd is slower than plain loads. */
#include "jit/llvm/translator.h"

LLVMValueRef emit_address(struct translator *translator, LLVMValueRef base, LLVMValueRef offset,
                          uint32_t displacement)
{
    LLVMTypeRef size = LLVMInt64TypeInContext(translator->context);
    if (offset && !LLVMIsNull(offset)) {
        LLVMValueRef extended = LLVMBuildZExt(translator->builder, offset, size, "");
        base = LLVMBuildGEP2(translator->builder, translator->byte, base, &extended, 1, "");
    }
    LLVMValueRef constant = emit_constant(size, displacement);
    return displacement
               ? LLVMBuildGEP2(translator->builder, translator->byte, base, &constant, 1, "")
               : base;
}

LLVMValueRef emit_load(struct translator *translator, LLVMTypeRef type, LLVMValueRef address)
{
    LLVMValueRef load = LLVMBuildLoad2(translator->builder, type, address, "");
    LLVMSetAlignment(load, 1);
    return load;
}

void emit_store(struct translator *translator, LLVMValueRef value, LLVMValueRef address)
{
    LLVMSetAlignment(LLVMBuildStore(translator->builder, value, address), 1);
}

LLVMValueRef emit_lane_target(struct translator *translator, unsigned lane, LLVMValueRef address)
{
    if (!translator->active.pieces[0])
        return address;
    if (!translator->discard_slot)
        translator->discard_slot = emit_stack_slot(translator, translator->words, 0);
    LLVMValueRef bits =
        emit_sign_bits(translator, translator->active.pieces[lane / translator->piece_lanes]);
    LLVMValueRef bit = LLVMBuildAnd(
        translator->builder, bits, emit_word(translator, 1u << lane % translator->piece_lanes), "");
    LLVMValueRef active =
        LLVMBuildICmp(translator->builder, LLVMIntNE, bit, emit_word(translator, 0), "");
    return LLVMBuildSelect(translator->builder, active, address, translator->discard_slot, "");
}

static LLVMValueRef load_invariant(struct translator *translator, LLVMTypeRef type,
                                   LLVMValueRef address)
{
    static const char kind[] = "invariant.load";
    LLVMValueRef load = emit_load(translator, type, address);
    LLVMSetMetadata(load, LLVMGetMDKindIDInContext(translator->context, kind, sizeof kind - 1),
                    LLVMMetadataAsValue(translator->context,
                                        LLVMMDNodeInContext2(translator->context, NULL, 0)));
    return load;
}

static LLVMValueRef address_at(struct translator *translator,
                               const struct ir_instruction *instruction, LLVMValueRef offset)
{
    return emit_address(translator, value_scalar(translator, instruction->operands[0]), offset,
                        instruction->first);
}

static LLVMValueRef lane_address(struct translator *translator,
                                 const struct ir_instruction *instruction, unsigned lane)
{
    return address_at(translator, instruction,
                      value_lane(translator, instruction->operands[1], lane));
}

static LLVMValueRef quad_address(struct translator *translator,
                                 const struct ir_instruction *instruction, unsigned first_lane)
{
    return address_at(translator, instruction,
                      value_lone_lane(translator, instruction->operands[1], first_lane));
}

static LLVMValueRef uniform_address(struct translator *translator,
                                    const struct ir_instruction *instruction, unsigned word)
{
    LLVMValueRef start =
        address_at(translator, instruction, value_scalar(translator, instruction->operands[1]));
    return emit_address(translator, start, NULL, word * WORD_SIZE);
}

static LLVMTypeRef quad_type(struct translator *translator)
{
    return LLVMVectorType(LLVMFloatTypeInContext(translator->context), QUAD_LANES);
}

enum {
    MAX_QUADS = MAX_PIECE_LANES / QUAD_LANES
};

static unsigned quads_in_piece(const struct translator *translator)
{
    return translator->piece_lanes / QUAD_LANES;
}

static const unsigned lanes_in_order[MAX_PIECE_LANES] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                         8, 9, 10, 11, 12, 13, 14, 15};

static LLVMValueRef join_quads(struct translator *translator, LLVMValueRef quads[MAX_QUADS])
{
    for (unsigned lanes = 2 * QUAD_LANES; lanes <= translator->piece_lanes; lanes *= 2) {
        for (size_t part = 0; part < translator->piece_lanes / lanes; part++)
            quads[part] = emit_shuffle(translator, quads[2 * part], quads[2 * part + 1],
                                       lanes_in_order, lanes);
    }
    return quads[0];
}

static LLVMValueRef take_quad(struct translator *translator, LLVMValueRef piece, size_t quad)
{
    return emit_shuffle(translator, piece, piece, lanes_in_order + quad * QUAD_LANES, QUAD_LANES);
}

/* Emits no code, but keeps LLVM from merging shuffles into a longer sequence. */
static LLVMValueRef fence(struct translator *translator, LLVMValueRef floats)
{
    return emit_intrinsic(
        translator, (struct intrinsic){"llvm.arithmetic.fence", {LLVMTypeOf(floats)}, {floats}});
}

static LLVMValueRef shuffle(struct translator *translator, LLVMValueRef a, LLVMValueRef b,
                            const unsigned lanes[QUAD_LANES])
{
    return fence(translator, emit_quad_shuffle(translator, a, b, lanes));
}

static const unsigned low_pairs[] = {0, 1, 4, 5}, high_pairs[] = {2, 3, 6, 7};
static const unsigned even_lanes[] = {0, 2, 4, 6}, odd_lanes[] = {1, 3, 5, 7};

/* A 4x4 transpose in each quad. Rows that nothing uses cost nothing. */
static void transpose(struct translator *translator, LLVMValueRef rows[4])
{
    LLVMValueRef top_left = shuffle(translator, rows[0], rows[1], low_pairs);
    LLVMValueRef top_right = shuffle(translator, rows[0], rows[1], high_pairs);
    LLVMValueRef bottom_left = shuffle(translator, rows[2], rows[3], low_pairs);
    LLVMValueRef bottom_right = shuffle(translator, rows[2], rows[3], high_pairs);
    rows[0] = shuffle(translator, top_left, bottom_left, even_lanes);
    rows[1] = shuffle(translator, top_left, bottom_left, odd_lanes);
    rows[2] = shuffle(translator, top_right, bottom_right, even_lanes);
    rows[3] = shuffle(translator, top_right, bottom_right, odd_lanes);
}

/* Sixteen bytes: four words of one lane, or two of this lane and two of the next. */
static LLVMValueRef load_tuple_quad(struct translator *translator,
                                    const struct ir_instruction *instruction, unsigned lane)
{
    if (instruction->second == 4)
        return load_invariant(translator, quad_type(translator),
                              lane_address(translator, instruction, lane));
    LLVMTypeRef pair = LLVMDoubleTypeInContext(translator->context);
    LLVMValueRef pairs = LLVMGetPoison(LLVMVectorType(pair, 2));
    for (unsigned half = 0; half < 2; half++) {
        LLVMValueRef loaded =
            load_invariant(translator, pair, lane_address(translator, instruction, lane + half));
        pairs = LLVMBuildInsertElement(translator->builder, pairs, loaded,
                                       emit_word(translator, half), "");
    }
    return fence(translator, emit_cast(translator, pairs, quad_type(translator)));
}

static void load_tuple_piece(struct translator *translator,
                             const struct ir_instruction *instruction, unsigned piece,
                             struct value words[4])
{
    unsigned count = instruction->second == 4 ? 4 : 2;
    LLVMValueRef rows[4];
    for (unsigned row = 0; row < count; row++) {
        unsigned lane = piece * translator->piece_lanes + row * (QUAD_LANES / count);
        LLVMValueRef quads[MAX_QUADS] = {0};
        for (unsigned quad = 0; quad < quads_in_piece(translator); quad++)
            quads[quad] = load_tuple_quad(translator, instruction, lane + quad * QUAD_LANES);
        rows[row] = fence(translator, join_quads(translator, quads));
    }
    if (count == 4) {
        transpose(translator, rows);
        for (unsigned word = 0; word < 4; word++)
            words[word].pieces[piece] = rows[word];
    } else {
        words[0].pieces[piece] = shuffle(translator, rows[0], rows[1], even_lanes);
        words[1].pieces[piece] = shuffle(translator, rows[0], rows[1], odd_lanes);
    }
}

static bool load_tuple(struct translator *translator, const struct ir_instruction *instruction,
                       struct value *result)
{
    struct value *words = result->words = translator_allocate(translator, 4, sizeof *words);
    if (!words)
        return false;
    bool uniform = value_is_uniform(translator, instruction->operands[1]);
    for (unsigned word = 0; word < 4; word++) {
        words[word].block = result->block;
        if (word >= instruction->second)
            value_set_scalar(&words[word], emit_word(translator, 0));
        else if (uniform)
            value_set_scalar(&words[word],
                             load_invariant(translator, translator->word,
                                            uniform_address(translator, instruction, word)));
    }
    for (unsigned piece = 0; !uniform && piece < translator->piece_count; piece++)
        load_tuple_piece(translator, instruction, piece, words);
    return true;
}

static void load_words(struct translator *translator, const struct ir_instruction *instruction,
                       struct value *result)
{
    if (value_is_uniform(translator, instruction->operands[1])) {
        value_set_scalar(result, load_invariant(translator, translator->word,
                                                uniform_address(translator, instruction, 0)));
        return;
    }
    for (unsigned lane = 0; lane < translator->width; lane++)
        value_set_lane(translator, result, lane,
                       load_invariant(translator, translator->word,
                                      lane_address(translator, instruction, lane)));
}

static void load_lanes(struct translator *translator, const struct ir_instruction *instruction,
                       struct value *result)
{
    result->lanes_in_memory = uniform_address(translator, instruction, 0);
    for (unsigned piece = 0; piece < translator->piece_count; piece++)
        result->pieces[piece] = load_invariant(
            translator, translator->words,
            uniform_address(translator, instruction, piece * translator->piece_lanes));
}

static void load_quads(struct translator *translator, const struct ir_instruction *instruction,
                       struct value *result)
{
    for (unsigned piece = 0; piece < translator->piece_count; piece++) {
        LLVMValueRef quads[MAX_QUADS] = {0};
        for (unsigned quad = 0; quad < quads_in_piece(translator); quad++) {
            unsigned lane = piece * translator->piece_lanes + quad * QUAD_LANES;
            quads[quad] = emit_load(translator, quad_type(translator),
                                    quad_address(translator, instruction, lane));
        }
        result->pieces[piece] = fence(translator, join_quads(translator, quads));
    }
}

static void store_words(struct translator *translator, const struct ir_instruction *instruction)
{
    ir_value stored = instruction->operands[2];
    if (value_is_uniform(translator, instruction->operands[1]) &&
        value_is_uniform(translator, stored)) {
        emit_store(translator, value_scalar(translator, stored),
                   uniform_address(translator, instruction, 0));
        return;
    }
    for (unsigned lane = 0; lane < translator->width; lane++) {
        LLVMValueRef target =
            emit_lane_target(translator, lane, lane_address(translator, instruction, lane));
        emit_store(translator, value_lone_lane(translator, stored, lane), target);
    }
}

static void store_tuple(struct translator *translator, const struct ir_instruction *instruction)
{
    for (unsigned piece = 0; piece < translator->piece_count; piece++) {
        LLVMValueRef rows[4];
        for (unsigned word = 0; word < 4; word++)
            rows[word] = emit_cast(
                translator, value_word_piece(translator, instruction->operands[2], word, piece),
                translator->floats);
        transpose(translator, rows);
        for (unsigned index = 0; index < translator->piece_lanes; index++) {
            unsigned lane = piece * translator->piece_lanes + index;
            LLVMValueRef target =
                emit_lane_target(translator, lane, lane_address(translator, instruction, lane));
            emit_store(translator,
                       take_quad(translator, rows[index % QUAD_LANES], index / QUAD_LANES), target);
        }
    }
}

static void store_lanes(struct translator *translator, const struct ir_instruction *instruction)
{
    ir_value stored = instruction->operands[2];
    if (!translator->active.pieces[0]) {
        for (unsigned piece = 0; piece < translator->piece_count; piece++)
            emit_store(translator, value_piece(translator, stored, piece),
                       uniform_address(translator, instruction, piece * translator->piece_lanes));
        return;
    }
    for (unsigned lane = 0; lane < translator->width; lane++) {
        LLVMValueRef target =
            emit_lane_target(translator, lane, uniform_address(translator, instruction, lane));
        emit_store(translator, value_lone_lane(translator, stored, lane), target);
    }
}

/* Quad by quad, because two quads may share an address. */
static void store_quads(struct translator *translator, const struct ir_instruction *instruction)
{
    struct mask mask = emit_intersection(translator, translator->active,
                                         value_mask(translator, instruction->operands[3]));
    for (unsigned lane = 0; lane < translator->width; lane += QUAD_LANES) {
        unsigned piece = lane / translator->piece_lanes,
                 quad = lane % translator->piece_lanes / QUAD_LANES;
        LLVMValueRef address = quad_address(translator, instruction, lane);
        LLVMValueRef stored = take_quad(
            translator,
            value_piece_as(translator, instruction->operands[2], piece, translator->floats), quad);
        if (mask.pieces[piece])
            stored = emit_blend(translator, take_quad(translator, mask.pieces[piece], quad), stored,
                                emit_load(translator, quad_type(translator), address));
        emit_store(translator, stored, address);
    }
}

bool translate_memory(struct translator *translator, const struct ir_instruction *instruction,
                      struct value *result)
{
    switch (instruction->opcode) {
    case IR_LOAD:
        load_words(translator, instruction, result);
        break;
    case IR_LOAD_TUPLE:
        return load_tuple(translator, instruction, result);
    case IR_LOAD_POINTER:
        value_set_scalar(result, load_invariant(translator, translator->pointer,
                                                uniform_address(translator, instruction, 0)));
        break;
    case IR_LOAD_LANES:
        load_lanes(translator, instruction, result);
        break;
    case IR_LOAD_QUADS:
        load_quads(translator, instruction, result);
        break;
    case IR_STORE:
        store_words(translator, instruction);
        break;
    case IR_STORE_TUPLE:
        store_tuple(translator, instruction);
        break;
    case IR_STORE_LANES:
        store_lanes(translator, instruction);
        break;
    default:
        store_quads(translator, instruction);
        break;
    }
    return true;
}
