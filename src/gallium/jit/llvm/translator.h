/*
 * What the parts of the translator share.
 *
 * A varying value is a row of pieces, each as wide as one of the processor's vectors, so that
 * LLVM has nothing to legalize and x86 intrinsics apply directly. A uniform value is a scalar, a
 * splat, or both. Words keep the type that made them, and are cast where they are used. A scalar
 * boolean is an i1, and a vector one is a mask of whole words.
 */
#pragma once

#include <llvm-c/Core.h>

#include "compiler/ir/passes.h"
#include "util/arena.h"

enum {
    WORD_SIZE = 4,
    QUAD_LANES = 4,
    MAX_PIECES = IR_MAX_WIDTH / QUAD_LANES,
    MAX_PIECE_LANES = 16
};

struct value {
    bool uniform, boolean;
    LLVMBasicBlockRef block; /* of the definition; other forms are made there, outside loops */
    LLVMValueRef scalar;
    LLVMValueRef pieces[MAX_PIECES]; /* a splat is the first alone */
    LLVMValueRef lanes_in_memory;    /* the address of a copy, if there is one */
    struct value *words;             /* of a loaded tuple */
};

/* A set of lanes. A zeroed struct holds them all, and costs no code. */
struct mask {
    LLVMValueRef pieces[MAX_PIECES];
};

struct variable {
    LLVMValueRef slots[MAX_PIECES]; /* uniform variables and arrays use only the first */
};

struct translator {
    const struct ir_function *kernel;
    struct ir_uniformity uniformity;
    bool avx2;
    unsigned width, piece_count, piece_lanes;

    LLVMContextRef context;
    LLVMModuleRef module;
    LLVMValueRef function;
    LLVMBuilderRef builder;
    LLVMBasicBlockRef prologue; /* holds the stack slots */
    LLVMTypeRef bit, byte, word, pointer;
    LLVMTypeRef bytes, halves, words, floats; /* one piece */

    struct arena arena;
    struct value *values; /* by instruction */
    struct variable *variables;
    LLVMValueRef table;
    LLVMValueRef discard_slot; /* where inactive lanes store */

    struct mask active;          /* never empty, except in code that is too short to jump over */
    struct construct *innermost; /* control.c */
    struct flow *flows;          /* control.c, by instruction */
};

/* Zeroed, and freed with the translator. NULL with the error set if there is no memory. */
void *translator_allocate(struct translator *translator, size_t count, size_t size);

/* emit.c: LLVM instructions, at the builder's position. */

LLVMValueRef emit_word(struct translator *translator, uint32_t bits);
/* A scalar or a splat, as `type` says. */
LLVMValueRef emit_constant(LLVMTypeRef type, uint32_t bits);
LLVMValueRef emit_cast(struct translator *translator, LLVMValueRef value, LLVMTypeRef type);
LLVMValueRef emit_shuffle(struct translator *translator, LLVMValueRef a, LLVMValueRef b,
                          const unsigned *lanes, unsigned count);
/* The same in each quad: lanes 0 to 3 come from a, and 4 to 7 from b. */
LLVMValueRef emit_quad_shuffle(struct translator *translator, LLVMValueRef a, LLVMValueRef b,
                               const unsigned lanes[QUAD_LANES]);
/* Bitwise where that is cheaper, so `mask` must hold whole words. */
LLVMValueRef emit_blend(struct translator *translator, LLVMValueRef mask, LLVMValueRef if_set,
                        LLVMValueRef if_clear);
/* One bit for each lane of a piece. */
LLVMValueRef emit_sign_bits(struct translator *translator, LLVMValueRef mask);
LLVMValueRef emit_any(struct translator *translator, struct mask mask);
struct mask emit_intersection(struct translator *translator, struct mask a, struct mask b);
LLVMValueRef emit_stack_slot(struct translator *translator, LLVMTypeRef type, unsigned alignment);
/* Returns the address of a read-only copy. */
LLVMValueRef emit_global(struct translator *translator, LLVMValueRef constant);

/* A call to an intrinsic. Both lists end at the first NULL; arguments are cast as needed.
 * Those that AVX-512 adds may be left out: every lane is then written, with the usual rounding. */
struct intrinsic {
    const char *name;
    LLVMTypeRef overloads[2];
    LLVMValueRef arguments[5];
};
LLVMValueRef emit_intrinsic(struct translator *translator, struct intrinsic call);

/* values.c: an IR value in the form that its user needs. */

LLVMValueRef value_scalar(struct translator *translator, ir_value index);
LLVMValueRef value_piece(struct translator *translator, ir_value value, unsigned piece);
LLVMValueRef value_piece_as(struct translator *translator, ir_value value, unsigned piece,
                            LLVMTypeRef type);
LLVMValueRef value_word_piece(struct translator *translator, ir_value tuple, unsigned word,
                              unsigned piece);
struct mask value_mask(struct translator *translator, ir_value value);
bool value_is_uniform(struct translator *translator, ir_value value);
/* For code that wants every lane in a general register. */
LLVMValueRef value_lane(struct translator *translator, ir_value index, unsigned lane);
/* For code that wants few lanes, or wants them only to store them. */
LLVMValueRef value_lone_lane(struct translator *translator, ir_value index, unsigned lane);
void value_set_scalar(struct value *value, LLVMValueRef scalar);
void value_set_lane(struct translator *translator, struct value *value, unsigned lane,
                    LLVMValueRef scalar);

/* arithmetic.c */

void translate_arithmetic(struct translator *translator, const struct ir_instruction *instruction,
                          struct value *result);

/* memory.c */

LLVMValueRef emit_address(struct translator *translator, LLVMValueRef base, LLVMValueRef offset,
                          uint32_t displacement);
LLVMValueRef emit_load(struct translator *translator, LLVMTypeRef type, LLVMValueRef address);
void emit_store(struct translator *translator, LLVMValueRef value, LLVMValueRef address);
/* `address`, or a harmless one if the lane is inactive. */
LLVMValueRef emit_lane_target(struct translator *translator, unsigned lane, LLVMValueRef address);
/* False, with the error set, if there is no memory. */
bool translate_memory(struct translator *translator, const struct ir_instruction *instruction,
                      struct value *result);

/* variables.c */

bool declare_variables(struct translator *translator);
void translate_variable(struct translator *translator, const struct ir_instruction *instruction,
                        struct value *result);

/* control.c */

bool analyze_control(struct translator *translator);
bool translate_control(struct translator *translator, ir_value index);
