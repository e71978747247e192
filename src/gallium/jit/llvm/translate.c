#include "jit/llvm/translate.h"

#include "jit/llvm/translator.h"
#include "util/cpu.h"
#include "util/error.h"

enum {
    LONGEST_BLOCK = 1024 /* in instructions of the kernel */
};

void *translator_allocate(struct translator *translator, size_t count, size_t size)
{
    size_t total = MAX(count, 1) * size;
    void *memory = arena_allocate(&translator->arena, total);
    return memory ? memset(memory, 0, total) : NULL;
}

static void number_lanes(struct translator *translator, struct value *result)
{
    for (unsigned lane = 0; lane < translator->width; lane++)
        value_set_lane(translator, result, lane, emit_word(translator, lane));
}

static void swizzle_quads(struct translator *translator, const struct ir_instruction *instruction,
                          struct value *result)
{
    unsigned lanes[QUAD_LANES];
    for (unsigned lane = 0; lane < QUAD_LANES; lane++)
        lanes[lane] = instruction->first >> 2 * lane & 3;
    result->uniform = value_is_uniform(translator, instruction->operands[0]);
    for (unsigned piece = 0; piece < translator->piece_count; piece++) {
        LLVMValueRef source = value_piece(translator, instruction->operands[0], piece);
        result->pieces[piece] =
            result->uniform ? source : emit_quad_shuffle(translator, source, source, lanes);
    }
}

static LLVMValueRef any_active(struct translator *translator, ir_value condition)
{
    if (value_is_uniform(translator, condition))
        return value_scalar(translator, condition);
    return emit_any(translator, emit_intersection(translator, translator->active,
                                                  value_mask(translator, condition)));
}

static bool translate_by_group(struct translator *translator, ir_value index)
{
    const struct ir_instruction *instruction = &translator->kernel->instructions.items[index];
    enum ir_opcode opcode = instruction->opcode;
    if (ir_opcodes[opcode].kind == IR_KIND_CONTROL)
        return translate_control(translator, index);
    if (opcode >= IR_LOAD && opcode <= IR_STORE_QUADS)
        return translate_memory(translator, instruction, &translator->values[index]);
    if (ir_opcodes[opcode].kind == IR_KIND_ARITHMETIC)
        translate_arithmetic(translator, instruction, &translator->values[index]);
    else if (opcode >= IR_GET && opcode <= IR_TABLE)
        translate_variable(translator, instruction, &translator->values[index]);
    else
        return error_invalid("a kernel cannot hold '%s'", ir_opcodes[opcode].name);
    return true;
}

static bool translate_instruction(struct translator *translator, ir_value index)
{
    const struct ir_instruction *instruction = &translator->kernel->instructions.items[index];
    struct value *result = &translator->values[index];
    result->block = LLVMGetInsertBlock(translator->builder);
    result->boolean = instruction->type == IR_TYPE_BOOLEAN;
    switch (instruction->opcode) {
    case IR_NOTHING:
    case IR_CONSTANT:
        value_set_scalar(result, emit_word(translator, instruction->first));
        break;
    case IR_BOOLEAN:
        value_set_scalar(result, emit_constant(translator->bit, instruction->first));
        break;
    case IR_ARGUMENT:
        value_set_scalar(result, LLVMGetParam(translator->function, instruction->first));
        break;
    case IR_LANE:
        number_lanes(translator, result);
        break;
    case IR_TUPLE:
    case IR_EXTRACT: /* values.c looks through these */
        break;
    case IR_QUAD_SWIZZLE:
        swizzle_quads(translator, instruction, result);
        break;
    case IR_ANY:
        value_set_scalar(result, any_active(translator, instruction->operands[0]));
        break;
    default:
        return translate_by_group(translator, index);
    }
    return true;
}

static void choose_types(struct translator *translator)
{
    translator->avx2 = cpu_level() >= CPU_AVX2;
    translator->piece_lanes =
        MIN(translator->width, (unsigned)QUAD_LANES << (cpu_level() - CPU_SSE4));
    translator->piece_count = translator->width / translator->piece_lanes;
    translator->bit = LLVMInt1TypeInContext(translator->context);
    translator->byte = LLVMInt8TypeInContext(translator->context);
    translator->word = LLVMInt32TypeInContext(translator->context);
    translator->pointer = LLVMPointerTypeInContext(translator->context, 0);
    translator->bytes = LLVMVectorType(translator->byte, translator->piece_lanes * WORD_SIZE);
    translator->halves =
        LLVMVectorType(LLVMInt16TypeInContext(translator->context), translator->piece_lanes * 2);
    translator->words = LLVMVectorType(translator->word, translator->piece_lanes);
    translator->floats =
        LLVMVectorType(LLVMFloatTypeInContext(translator->context), translator->piece_lanes);
}

/* LLVM's time grows with the square of a block's length, and it would undo a plain jump. */
static void end_block(struct translator *translator)
{
    LLVMBuilderRef builder = translator->builder;
    LLVMBasicBlockRef never =
        LLVMAppendBasicBlockInContext(translator->context, translator->function, "");
    LLVMBasicBlockRef next =
        LLVMAppendBasicBlockInContext(translator->context, translator->function, "");
    LLVMMoveBasicBlockAfter(next, LLVMGetInsertBlock(builder));
    LLVMValueRef slot = emit_stack_slot(translator, translator->bit, 0);
    LLVMBuildStore(builder, emit_constant(translator->bit, true), slot);
    LLVMValueRef goes_on = LLVMBuildLoad2(builder, translator->bit, slot, "");
    LLVMSetVolatile(goes_on, true);
    LLVMBuildCondBr(builder, goes_on, next, never);
    LLVMPositionBuilderAtEnd(builder, never);
    LLVMBuildRetVoid(builder);
    LLVMPositionBuilderAtEnd(builder, next);
}

static bool translate_function(struct translator *translator, const char *symbol)
{
    LLVMTypeRef parameters[IR_MAX_ARGUMENTS] = {translator->pointer, translator->pointer};
    translator->function =
        LLVMAddFunction(translator->module, symbol,
                        LLVMFunctionType(LLVMVoidTypeInContext(translator->context), parameters,
                                         IR_MAX_ARGUMENTS, false));
    translator->prologue =
        LLVMAppendBasicBlockInContext(translator->context, translator->function, "");
    LLVMBasicBlockRef body =
        LLVMAppendBasicBlockInContext(translator->context, translator->function, "");
    LLVMPositionBuilderAtEnd(translator->builder, body);

    translator->values = translator_allocate(translator, translator->kernel->instructions.count,
                                             sizeof *translator->values);
    if (!translator->values || !declare_variables(translator) || !analyze_control(translator))
        return false;
    for (ir_value index = 0; index < translator->kernel->instructions.count; index++) {
        if (!translate_instruction(translator, index))
            return false;
        if (index >= LONGEST_BLOCK && translator->values[index - LONGEST_BLOCK].block ==
                                          LLVMGetInsertBlock(translator->builder))
            end_block(translator);
    }
    LLVMBuildRetVoid(translator->builder);
    LLVMPositionBuilderAtEnd(translator->builder, translator->prologue);
    LLVMBuildBr(translator->builder, body);
    return true;
}

LLVMValueRef translate_kernel(LLVMModuleRef module, const char *symbol,
                              const struct ir_function *kernel, unsigned width)
{
    struct translator translator = {.kernel = kernel,
                                    .width = width,
                                    .module = module,
                                    .context = LLVMGetModuleContext(module)};
    if (!ir_find_uniformity(kernel, &translator.uniformity))
        return NULL;
    choose_types(&translator);
    translator.builder = LLVMCreateBuilderInContext(translator.context);
    bool translated = translate_function(&translator, symbol);
    LLVMDisposeBuilder(translator.builder);
    arena_free(&translator.arena);
    ir_uniformity_free(&translator.uniformity);
    return translated ? translator.function : NULL;
}
