/* Loads and stores. Nothing here branches or gathers: vpgatherdd is slower than plain loads. */
#include "jit/llvm/translator.h"

LLVMValueRef emit_address(struct translator *t, LLVMValueRef base, LLVMValueRef offset,
                          uint32_t displacement)
{
    LLVMTypeRef size = LLVMInt64TypeInContext(t->context);
    if (offset && !LLVMIsNull(offset)) {
        LLVMValueRef extended = LLVMBuildZExt(t->builder, offset, size, "");
        base = LLVMBuildGEP2(t->builder, t->byte, base, &extended, 1, "");
    }
    LLVMValueRef constant = emit_constant(size, displacement);
    return displacement ? LLVMBuildGEP2(t->builder, t->byte, base, &constant, 1, "") : base;
}

LLVMValueRef emit_load(struct translator *t, LLVMTypeRef type, LLVMValueRef address)
{
    LLVMValueRef load = LLVMBuildLoad2(t->builder, type, address, "");
    LLVMSetAlignment(load, 1);
    return load;
}

void emit_store(struct translator *t, LLVMValueRef value, LLVMValueRef address)
{
    LLVMSetAlignment(LLVMBuildStore(t->builder, value, address), 1);
}

LLVMValueRef emit_lane_target(struct translator *t, unsigned lane, LLVMValueRef address)
{
    if (!t->active.pieces[0])
        return address;
    if (!t->discard_slot)
        t->discard_slot = emit_stack_slot(t, t->words, 0);
    LLVMValueRef bits = emit_sign_bits(t, t->active.pieces[lane / t->piece_lanes]);
    LLVMValueRef bit =
        LLVMBuildAnd(t->builder, bits, emit_word(t, 1u << lane % t->piece_lanes), "");
    LLVMValueRef active = LLVMBuildICmp(t->builder, LLVMIntNE, bit, emit_word(t, 0), "");
    return LLVMBuildSelect(t->builder, active, address, t->discard_slot, "");
}

static LLVMValueRef load_invariant(struct translator *t, LLVMTypeRef type, LLVMValueRef address)
{
    static const char kind[] = "invariant.load";
    LLVMValueRef load = emit_load(t, type, address);
    LLVMSetMetadata(load, LLVMGetMDKindIDInContext(t->context, kind, sizeof kind - 1),
                    LLVMMetadataAsValue(t->context, LLVMMDNodeInContext2(t->context, NULL, 0)));
    return load;
}

static LLVMValueRef address_at(struct translator *t, const struct ir_instruction *instruction,
                               LLVMValueRef offset)
{
    return emit_address(t, value_scalar(t, instruction->operands[0]), offset, instruction->first);
}

static LLVMValueRef lane_address(struct translator *t, const struct ir_instruction *instruction,
                                 unsigned lane)
{
    return address_at(t, instruction, value_lane(t, instruction->operands[1], lane));
}

static LLVMValueRef quad_address(struct translator *t, const struct ir_instruction *instruction,
                                 unsigned first_lane)
{
    return address_at(t, instruction, value_lone_lane(t, instruction->operands[1], first_lane));
}

static LLVMValueRef uniform_address(struct translator *t, const struct ir_instruction *instruction,
                                    unsigned word)
{
    LLVMValueRef start = address_at(t, instruction, value_scalar(t, instruction->operands[1]));
    return emit_address(t, start, NULL, word * WORD_SIZE);
}

static LLVMTypeRef quad_type(struct translator *t)
{
    return LLVMVectorType(LLVMFloatTypeInContext(t->context), QUAD_LANES);
}

enum {
    MAX_QUADS = MAX_PIECE_LANES / QUAD_LANES
};

static unsigned quads_in_piece(const struct translator *t)
{
    return t->piece_lanes / QUAD_LANES;
}

static const unsigned lanes_in_order[MAX_PIECE_LANES] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                         8, 9, 10, 11, 12, 13, 14, 15};

static LLVMValueRef join_quads(struct translator *t, LLVMValueRef quads[MAX_QUADS])
{
    for (unsigned lanes = 2 * QUAD_LANES; lanes <= t->piece_lanes; lanes *= 2) {
        for (size_t part = 0; part < t->piece_lanes / lanes; part++)
            quads[part] =
                emit_shuffle(t, quads[2 * part], quads[2 * part + 1], lanes_in_order, lanes);
    }
    return quads[0];
}

static LLVMValueRef take_quad(struct translator *t, LLVMValueRef piece, size_t quad)
{
    return emit_shuffle(t, piece, piece, lanes_in_order + quad * QUAD_LANES, QUAD_LANES);
}

/* Emits no code, but keeps LLVM from merging shuffles into a longer sequence. */
static LLVMValueRef fence(struct translator *t, LLVMValueRef floats)
{
    return emit_intrinsic(
        t, (struct intrinsic){"llvm.arithmetic.fence", {LLVMTypeOf(floats)}, {floats}});
}

static LLVMValueRef shuffle(struct translator *t, LLVMValueRef a, LLVMValueRef b,
                            const unsigned lanes[QUAD_LANES])
{
    return fence(t, emit_quad_shuffle(t, a, b, lanes));
}

static const unsigned low_pairs[] = {0, 1, 4, 5}, high_pairs[] = {2, 3, 6, 7};
static const unsigned even_lanes[] = {0, 2, 4, 6}, odd_lanes[] = {1, 3, 5, 7};

/* A 4x4 transpose in each quad. Rows that nothing uses cost nothing. */
static void transpose(struct translator *t, LLVMValueRef rows[4])
{
    LLVMValueRef top_left = shuffle(t, rows[0], rows[1], low_pairs);
    LLVMValueRef top_right = shuffle(t, rows[0], rows[1], high_pairs);
    LLVMValueRef bottom_left = shuffle(t, rows[2], rows[3], low_pairs);
    LLVMValueRef bottom_right = shuffle(t, rows[2], rows[3], high_pairs);
    rows[0] = shuffle(t, top_left, bottom_left, even_lanes);
    rows[1] = shuffle(t, top_left, bottom_left, odd_lanes);
    rows[2] = shuffle(t, top_right, bottom_right, even_lanes);
    rows[3] = shuffle(t, top_right, bottom_right, odd_lanes);
}

/* Sixteen bytes: four words of one lane, or two of this lane and two of the next. */
static LLVMValueRef load_tuple_quad(struct translator *t, const struct ir_instruction *instruction,
                                    unsigned lane)
{
    if (instruction->second == 4)
        return load_invariant(t, quad_type(t), lane_address(t, instruction, lane));
    LLVMTypeRef pair = LLVMDoubleTypeInContext(t->context);
    LLVMValueRef pairs = LLVMGetPoison(LLVMVectorType(pair, 2));
    for (unsigned half = 0; half < 2; half++) {
        LLVMValueRef loaded = load_invariant(t, pair, lane_address(t, instruction, lane + half));
        pairs = LLVMBuildInsertElement(t->builder, pairs, loaded, emit_word(t, half), "");
    }
    return fence(t, emit_cast(t, pairs, quad_type(t)));
}

static void load_tuple_piece(struct translator *t, const struct ir_instruction *instruction,
                             unsigned piece, struct value words[4])
{
    unsigned count = instruction->second == 4 ? 4 : 2;
    LLVMValueRef rows[4];
    for (unsigned row = 0; row < count; row++) {
        unsigned lane = piece * t->piece_lanes + row * (QUAD_LANES / count);
        LLVMValueRef quads[MAX_QUADS] = {0};
        for (unsigned quad = 0; quad < quads_in_piece(t); quad++)
            quads[quad] = load_tuple_quad(t, instruction, lane + quad * QUAD_LANES);
        rows[row] = fence(t, join_quads(t, quads));
    }
    if (count == 4) {
        transpose(t, rows);
        for (unsigned word = 0; word < 4; word++)
            words[word].pieces[piece] = rows[word];
    } else {
        words[0].pieces[piece] = shuffle(t, rows[0], rows[1], even_lanes);
        words[1].pieces[piece] = shuffle(t, rows[0], rows[1], odd_lanes);
    }
}

static bool load_tuple(struct translator *t, const struct ir_instruction *instruction,
                       struct value *result)
{
    struct value *words = result->words = translator_allocate(t, 4, sizeof *words);
    if (!words)
        return false;
    bool uniform = value_is_uniform(t, instruction->operands[1]);
    for (unsigned word = 0; word < 4; word++) {
        words[word].block = result->block;
        if (word >= instruction->second)
            value_set_scalar(&words[word], emit_word(t, 0));
        else if (uniform)
            value_set_scalar(&words[word],
                             load_invariant(t, t->word, uniform_address(t, instruction, word)));
    }
    for (unsigned piece = 0; !uniform && piece < t->piece_count; piece++)
        load_tuple_piece(t, instruction, piece, words);
    return true;
}

static void load_words(struct translator *t, const struct ir_instruction *instruction,
                       struct value *result)
{
    if (value_is_uniform(t, instruction->operands[1])) {
        value_set_scalar(result, load_invariant(t, t->word, uniform_address(t, instruction, 0)));
        return;
    }
    for (unsigned lane = 0; lane < t->width; lane++)
        value_set_lane(t, result, lane,
                       load_invariant(t, t->word, lane_address(t, instruction, lane)));
}

static void load_lanes(struct translator *t, const struct ir_instruction *instruction,
                       struct value *result)
{
    result->lanes_in_memory = uniform_address(t, instruction, 0);
    for (unsigned piece = 0; piece < t->piece_count; piece++)
        result->pieces[piece] =
            load_invariant(t, t->words, uniform_address(t, instruction, piece * t->piece_lanes));
}

static void load_quads(struct translator *t, const struct ir_instruction *instruction,
                       struct value *result)
{
    for (unsigned piece = 0; piece < t->piece_count; piece++) {
        LLVMValueRef quads[MAX_QUADS] = {0};
        for (unsigned quad = 0; quad < quads_in_piece(t); quad++) {
            unsigned lane = piece * t->piece_lanes + quad * QUAD_LANES;
            quads[quad] = emit_load(t, quad_type(t), quad_address(t, instruction, lane));
        }
        result->pieces[piece] = fence(t, join_quads(t, quads));
    }
}

static void store_words(struct translator *t, const struct ir_instruction *instruction)
{
    ir_value stored = instruction->operands[2];
    if (value_is_uniform(t, instruction->operands[1]) && value_is_uniform(t, stored)) {
        emit_store(t, value_scalar(t, stored), uniform_address(t, instruction, 0));
        return;
    }
    for (unsigned lane = 0; lane < t->width; lane++) {
        LLVMValueRef target = emit_lane_target(t, lane, lane_address(t, instruction, lane));
        emit_store(t, value_lone_lane(t, stored, lane), target);
    }
}

static void store_tuple(struct translator *t, const struct ir_instruction *instruction)
{
    for (unsigned piece = 0; piece < t->piece_count; piece++) {
        LLVMValueRef rows[4];
        for (unsigned word = 0; word < 4; word++)
            rows[word] =
                emit_cast(t, value_word_piece(t, instruction->operands[2], word, piece), t->floats);
        transpose(t, rows);
        for (unsigned index = 0; index < t->piece_lanes; index++) {
            unsigned lane = piece * t->piece_lanes + index;
            LLVMValueRef target = emit_lane_target(t, lane, lane_address(t, instruction, lane));
            emit_store(t, take_quad(t, rows[index % QUAD_LANES], index / QUAD_LANES), target);
        }
    }
}

static void store_lanes(struct translator *t, const struct ir_instruction *instruction)
{
    ir_value stored = instruction->operands[2];
    if (!t->active.pieces[0]) {
        for (unsigned piece = 0; piece < t->piece_count; piece++)
            emit_store(t, value_piece(t, stored, piece),
                       uniform_address(t, instruction, piece * t->piece_lanes));
        return;
    }
    for (unsigned lane = 0; lane < t->width; lane++) {
        LLVMValueRef target = emit_lane_target(t, lane, uniform_address(t, instruction, lane));
        emit_store(t, value_lone_lane(t, stored, lane), target);
    }
}

/* Quad by quad, because two quads may share an address. */
static void store_quads(struct translator *t, const struct ir_instruction *instruction)
{
    struct mask mask = emit_intersection(t, t->active, value_mask(t, instruction->operands[3]));
    for (unsigned lane = 0; lane < t->width; lane += QUAD_LANES) {
        unsigned piece = lane / t->piece_lanes, quad = lane % t->piece_lanes / QUAD_LANES;
        LLVMValueRef address = quad_address(t, instruction, lane);
        LLVMValueRef stored =
            take_quad(t, value_piece_as(t, instruction->operands[2], piece, t->floats), quad);
        if (mask.pieces[piece])
            stored = emit_blend(t, take_quad(t, mask.pieces[piece], quad), stored,
                                emit_load(t, quad_type(t), address));
        emit_store(t, stored, address);
    }
}

bool translate_memory(struct translator *t, const struct ir_instruction *instruction,
                      struct value *result)
{
    switch (instruction->opcode) {
    case IR_LOAD:
        load_words(t, instruction, result);
        break;
    case IR_LOAD_TUPLE:
        return load_tuple(t, instruction, result);
    case IR_LOAD_POINTER:
        value_set_scalar(result, load_invariant(t, t->pointer, uniform_address(t, instruction, 0)));
        break;
    case IR_LOAD_LANES:
        load_lanes(t, instruction, result);
        break;
    case IR_LOAD_QUADS:
        load_quads(t, instruction, result);
        break;
    case IR_STORE:
        store_words(t, instruction);
        break;
    case IR_STORE_TUPLE:
        store_tuple(t, instruction);
        break;
    case IR_STORE_LANES:
        store_lanes(t, instruction);
        break;
    default:
        store_quads(t, instruction);
        break;
    }
    return true;
}
