/* Sampling, fetching and queries. A sampler's value is the offset of its word. */
#include "compiler/spirv/lowering.h"

static unsigned count_coordinates(const struct spirv_type *image)
{
    switch (image->dimension) {
    case SpvDim1D:
    case SpvDimBuffer:
        return 1 + image->arrayed;
    case SpvDim3D:
    case SpvDimCube:
        return 3 + image->arrayed;
    default:
        return 2 + image->arrayed;
    }
}

static void copy(struct spirv_lowering *lowering, ir_value *to, uint32_t id, uint32_t most)
{
    uint32_t count = MIN(spirv_type_of(lowering, id)->words, most);
    memcpy(to, spirv_operand(lowering, id), count * sizeof *to);
}

static void read_options(struct spirv_lowering *lowering, const uint32_t *op, uint32_t at,
                         struct ir_texture_operation *operation)
{
    uint32_t mask = at < spirv_length(op) ? op[at++] : 0;
    if (mask & (SpvImageOperandsBiasMask | SpvImageOperandsLodMask))
        copy(lowering, &operation->level, op[at++], 1);
    if (mask & SpvImageOperandsLodMask && operation->kind == IR_TEXTURE_SAMPLE)
        operation->kind = IR_TEXTURE_LEVEL;
    if (mask & SpvImageOperandsGradMask) {
        operation->kind = IR_TEXTURE_GRADIENTS;
        copy(lowering, operation->ddx, op[at++], 3);
        copy(lowering, operation->ddy, op[at++], 3);
    }
    if (mask & (SpvImageOperandsConstOffsetMask | SpvImageOperandsOffsetMask))
        copy(lowering, operation->offsets, op[at++], 3);
    if (mask & SpvImageOperandsConstOffsetsMask)
        spirv_refuse(lowering, "image operand mask", mask);
    if (mask & SpvImageOperandsSampleMask)
        copy(lowering, &operation->level, op[at], 1);
}

static void describe_sample(struct spirv_lowering *lowering, const uint32_t *op,
                            struct ir_texture_operation *operation)
{
    struct ir_builder *builder = lowering->builder;
    /* The eight sampling opcodes count through explicit, then comparing, then projective. */
    unsigned form = spirv_opcode(op) - SpvOpImageSampleImplicitLod;
    unsigned count = count_coordinates(spirv_type_of(lowering, op[3]));
    copy(lowering, operation->coordinates, op[4], count);
    operation->compare = form & 2;
    if (operation->compare)
        copy(lowering, &operation->reference, op[5], 1);
    if (form & 4) {
        ir_value factor = ir_reciprocal(builder, spirv_operand(lowering, op[4])[count]);
        for (unsigned i = 0; i < count; i++)
            operation->coordinates[i] = ir_fmul(builder, operation->coordinates[i], factor);
        if (operation->compare)
            operation->reference = ir_fmul(builder, operation->reference, factor);
    }
    read_options(lowering, op, 5 + operation->compare, operation);
}

static bool describe(struct spirv_lowering *lowering, const uint32_t *op,
                     struct ir_texture_operation *operation)
{
    SpvOp opcode = spirv_opcode(op);
    if (opcode >= SpvOpImageSampleImplicitLod && opcode <= SpvOpImageSampleProjDrefExplicitLod) {
        describe_sample(lowering, op, operation);
    } else if (opcode == SpvOpImageFetch) {
        operation->kind = IR_TEXTURE_FETCH;
        copy(lowering, operation->coordinates, op[4], 4);
        read_options(lowering, op, 5, operation);
    } else if (opcode == SpvOpImageQuerySize || opcode == SpvOpImageQuerySizeLod) {
        operation->kind = IR_TEXTURE_SIZE;
        if (opcode == SpvOpImageQuerySizeLod)
            copy(lowering, &operation->level, op[4], 1);
    } else {
        return false;
    }
    return true;
}

static bool same_image(const struct spirv_type *a, const struct spirv_type *b)
{
    return a->dimension == b->dimension && a->arrayed == b->arrayed && a->shadow == b->shadow &&
           a->multisampled == b->multisampled && a->element == b->element;
}

bool spirv_spreads_comparison(const struct spirv_lowering *lowering, const uint32_t *op)
{
    if (!lowering->interface->compares_to_vectors || spirv_opcode(op) != SpvOpCompositeConstruct ||
        spirv_length(op) != 7 || op[4] != op[3] || op[5] != op[3] || op[6] != op[3])
        return false;
    const uint32_t *sample = lowering->module->ids[op[3]].definition;
    unsigned form = spirv_opcode(sample) - SpvOpImageSampleImplicitLod;
    return form < 8 && form & 2 && sample + spirv_length(sample) == op;
}

bool spirv_lower_texture(struct spirv_lowering *lowering, const uint32_t *op)
{
    struct ir_builder *builder = lowering->builder;
    struct ir_texture_operation operation = {.kind = IR_TEXTURE_SAMPLE};
    if (!describe(lowering, op, &operation))
        return false;
    ir_value offset = spirv_operand(lowering, op[3])[0];
    ir_value *result = spirv_result(lowering, op[2]);
    uint32_t known, words = spirv_type_of(lowering, op[2])->words;
    if (spirv_spreads_comparison(lowering, op + spirv_length(op)))
        words = 4;
    bool is_known = ir_is_constant(builder, offset, &known);
    for (uint32_t i = 0; i < words; i++)
        result[i] = ir_word(builder, 0);
    /* An index that is not constant chooses among the results of all samplers of the type. */
    for (unsigned view = 0; view < lowering->interface->sampler_count; view++) {
        const struct spirv_sampler *sampler = &lowering->interface->samplers[view];
        if (is_known ? sampler->offset != known
                     : !same_image(sampler->type, spirv_type_of(lowering, op[3])))
            continue;
        operation.view = operation.sampler = view;
        ir_value texel = ir_texture(builder, &operation);
        ir_value chosen = ir_ieq(builder, offset, ir_word(builder, sampler->offset));
        for (uint32_t i = 0; i < words; i++)
            result[i] = ir_select(builder, chosen, ir_extract(builder, texel, i), result[i]);
    }
    return true;
}
