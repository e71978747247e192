#include "jit/llvm/translate.h"

#include "jit/llvm/translator.h"
#include "util/cpu.h"
#include "util/error.h"

void *translator_allocate(struct translator *t, size_t count, size_t size)
{
    size_t total = MAX(count, 1) * size;
    void *memory = arena_allocate(&t->arena, total);
    return memory ? memset(memory, 0, total) : NULL;
}

static void number_lanes(struct translator *t, struct value *result)
{
    for (unsigned lane = 0; lane < t->width; lane++)
        value_set_lane(t, result, lane, emit_word(t, lane));
}

static void swizzle_quads(struct translator *t, const struct ir_instruction *instruction,
                          struct value *result)
{
    unsigned lanes[QUAD_LANES];
    for (unsigned lane = 0; lane < QUAD_LANES; lane++)
        lanes[lane] = instruction->first >> 2 * lane & 3;
    result->uniform = value_is_uniform(t, instruction->operands[0]);
    for (unsigned piece = 0; piece < t->piece_count; piece++) {
        LLVMValueRef source = value_piece(t, instruction->operands[0], piece);
        result->pieces[piece] =
            result->uniform ? source : emit_quad_shuffle(t, source, source, lanes);
    }
}

static LLVMValueRef any_active(struct translator *t, ir_value condition)
{
    if (value_is_uniform(t, condition))
        return value_scalar(t, condition);
    return emit_any(t, emit_intersection(t, t->active, value_mask(t, condition)));
}

static bool translate_by_group(struct translator *t, ir_value index)
{
    const struct ir_instruction *instruction = &t->kernel->instructions.items[index];
    enum ir_opcode opcode = instruction->opcode;
    if (ir_opcodes[opcode].kind == IR_KIND_CONTROL)
        return translate_control(t, index);
    if (opcode >= IR_LOAD && opcode <= IR_STORE_QUADS)
        return translate_memory(t, instruction, &t->values[index]);
    if (ir_opcodes[opcode].kind == IR_KIND_ARITHMETIC)
        translate_arithmetic(t, instruction, &t->values[index]);
    else if (opcode >= IR_GET && opcode <= IR_TABLE)
        translate_variable(t, instruction, &t->values[index]);
    else
        return error_invalid("a kernel cannot hold '%s'", ir_opcodes[opcode].name);
    return true;
}

static bool translate_instruction(struct translator *t, ir_value index)
{
    const struct ir_instruction *instruction = &t->kernel->instructions.items[index];
    struct value *result = &t->values[index];
    result->block = LLVMGetInsertBlock(t->builder);
    result->boolean = instruction->type == IR_TYPE_BOOLEAN;
    switch (instruction->opcode) {
    case IR_NOTHING:
    case IR_CONSTANT:
        value_set_scalar(result, emit_word(t, instruction->first));
        break;
    case IR_BOOLEAN:
        value_set_scalar(result, emit_constant(t->bit, instruction->first));
        break;
    case IR_ARGUMENT:
        value_set_scalar(result, LLVMGetParam(t->function, instruction->first));
        break;
    case IR_LANE:
        number_lanes(t, result);
        break;
    case IR_TUPLE:
    case IR_EXTRACT: /* values.c looks through these */
        break;
    case IR_QUAD_SWIZZLE:
        swizzle_quads(t, instruction, result);
        break;
    case IR_ANY:
        value_set_scalar(result, any_active(t, instruction->operands[0]));
        break;
    default:
        return translate_by_group(t, index);
    }
    return true;
}

static void choose_types(struct translator *t)
{
    t->avx2 = cpu_level() >= CPU_AVX2;
    t->piece_lanes = MIN(t->width, (unsigned)QUAD_LANES << (cpu_level() - CPU_SSE4));
    t->piece_count = t->width / t->piece_lanes;
    t->bit = LLVMInt1TypeInContext(t->context);
    t->byte = LLVMInt8TypeInContext(t->context);
    t->word = LLVMInt32TypeInContext(t->context);
    t->pointer = LLVMPointerTypeInContext(t->context, 0);
    t->bytes = LLVMVectorType(t->byte, t->piece_lanes * WORD_SIZE);
    t->halves = LLVMVectorType(LLVMInt16TypeInContext(t->context), t->piece_lanes * 2);
    t->words = LLVMVectorType(t->word, t->piece_lanes);
    t->floats = LLVMVectorType(LLVMFloatTypeInContext(t->context), t->piece_lanes);
}

static bool translate_function(struct translator *t, const char *symbol)
{
    LLVMTypeRef parameters[IR_MAX_ARGUMENTS] = {t->pointer, t->pointer};
    t->function = LLVMAddFunction(
        t->module, symbol,
        LLVMFunctionType(LLVMVoidTypeInContext(t->context), parameters, IR_MAX_ARGUMENTS, false));
    t->prologue = LLVMAppendBasicBlockInContext(t->context, t->function, "");
    LLVMBasicBlockRef body = LLVMAppendBasicBlockInContext(t->context, t->function, "");
    LLVMPositionBuilderAtEnd(t->builder, body);

    t->values = translator_allocate(t, t->kernel->instructions.count, sizeof *t->values);
    if (!t->values || !declare_variables(t) || !analyze_control(t))
        return false;
    for (ir_value index = 0; index < t->kernel->instructions.count; index++)
        if (!translate_instruction(t, index))
            return false;
    LLVMBuildRetVoid(t->builder);
    LLVMPositionBuilderAtEnd(t->builder, t->prologue);
    LLVMBuildBr(t->builder, body);
    return true;
}

LLVMValueRef translate_kernel(LLVMModuleRef module, const char *symbol,
                              const struct ir_function *kernel, unsigned width)
{
    struct translator t = {.kernel = kernel,
                           .width = width,
                           .module = module,
                           .context = LLVMGetModuleContext(module)};
    if (!ir_find_uniformity(kernel, &t.uniformity))
        return NULL;
    choose_types(&t);
    t.builder = LLVMCreateBuilderInContext(t.context);
    bool translated = translate_function(&t, symbol);
    LLVMDisposeBuilder(t.builder);
    arena_free(&t.arena);
    ir_uniformity_free(&t.uniformity);
    return translated ? t.function : NULL;
}
