#define SPV_ENABLE_UTILITY_CODE
#include "compiler/spirv/module.h"

#include "util/error.h"

/* The header's definition is inline, so one file must give it a body. */
extern void SpvHasResultAndType(SpvOp opcode, bool *hasResult, bool *hasResultType);

enum {
    HEADER_WORDS = 5,
    MAX_TYPE_WORDS = 1 << 18
};

static void *take(struct spirv_module *module, size_t count, size_t size)
{
    void *memory = arena_allocate(&module->arena, count * size + 1);
    return memory ? memset(memory, 0, count * size) : NULL;
}

static unsigned qualifier_of(SpvDecoration decoration)
{
    switch (decoration) {
    case SpvDecorationFlat:
        return SPIRV_FLAT;
    case SpvDecorationNoPerspective:
        return SPIRV_NO_PERSPECTIVE;
    case SpvDecorationCentroid:
        return SPIRV_CENTROID;
    case SpvDecorationInvariant:
        return SPIRV_INVARIANT;
    case SpvDecorationRowMajor:
        return SPIRV_ROW_MAJOR;
    case SpvDecorationRelaxedPrecision:
        return SPIRV_RELAXED;
    case SpvDecorationBlock:
        return SPIRV_BLOCK;
    case SpvDecorationLocation:
        return SPIRV_HAS_LOCATION;
    default:
        return 0;
    }
}

static void read_mode(struct spirv_module *module, const uint32_t *op)
{
    struct ir_geometry_info *geometry = &module->geometry;
    static const uint8_t input_vertices[] = {1, 2, 4, 3, 6};
    if (op[2] >= SpvExecutionModeInputPoints && op[2] <= SpvExecutionModeInputTrianglesAdjacency)
        geometry->input_vertices = input_vertices[op[2] - SpvExecutionModeInputPoints];
    if (op[2] >= SpvExecutionModeOutputPoints && op[2] <= SpvExecutionModeOutputTriangleStrip)
        geometry->output_vertices = op[2] - SpvExecutionModeOutputPoints + 1;
    if (op[2] == SpvExecutionModeOutputVertices)
        geometry->max_vertices = op[3];
    if (op[2] == SpvExecutionModeInvocations)
        geometry->invocations = op[3];
    module->origin_upper_left |= op[2] == SpvExecutionModeOriginUpperLeft;
    module->pixel_center_integer |= op[2] == SpvExecutionModePixelCenterInteger;
}

static void lay_out_std140(struct spirv_type *type, bool row_major)
{
    uint32_t size = 4 * type->words, alignment = 16;
    if (type->kind == SpvOpTypeMatrix) {
        size = 16 * (row_major ? type->element->length : type->length);
    } else if (type->kind == SpvOpTypeArray) {
        size = type->length * round_up(type->element->std140_size[row_major], 16);
    } else if (type->kind == SpvOpTypeStruct) {
        size = 0;
        for (uint32_t i = 0; i < type->length; i++) {
            struct spirv_member *member = &type->members[i];
            bool by_rows = member->qualifiers & SPIRV_ROW_MAJOR;
            member->offset = round_up(size, member->type->std140_alignment[by_rows]);
            size = member->offset + member->type->std140_size[by_rows];
        }
        size = round_up(size, 16);
    } else if (type->words <= 2) {
        alignment = MAX(size, 4);
    }
    type->std140_size[row_major] = size;
    type->std140_alignment[row_major] = alignment;
}

/* Names and decorations come before the types that they describe. */
static bool keep_annotation(struct spirv_module *module, const uint32_t *op)
{
    struct spirv_id *id = &module->ids[op[1]];
    struct spirv_annotation annotation = {op, id->annotations};
    id->annotations = arena_copy(&module->arena, &annotation, sizeof annotation);
    return id->annotations;
}

static void annotate_members(const struct spirv_id *id, struct spirv_member *members)
{
    for (const struct spirv_annotation *at = id->annotations; at; at = at->next) {
        if (spirv_opcode(at->op) == SpvOpMemberName)
            members[at->op[2]].name = (const char *)&at->op[3];
        else
            members[at->op[2]].qualifiers |= qualifier_of(at->op[3]);
    }
}

static bool read_struct(struct spirv_module *module, const uint32_t *op, struct spirv_type *type,
                        uint64_t *words)
{
    type->length = spirv_length(op) - 2;
    type->members = take(module, type->length, sizeof *type->members);
    if (!type->members)
        return false;
    *words = 0;
    for (uint32_t i = 0; i < type->length; i++) {
        const struct spirv_type *member = module->ids[op[2 + i]].type;
        type->members[i] = (struct spirv_member){.name = "", .type = member, .word = *words};
        *words += member->words;
    }
    annotate_members(&module->ids[op[1]], type->members);
    return true;
}

static bool read_type(struct spirv_module *module, const uint32_t *op)
{
    struct spirv_id *ids = module->ids, *id = &ids[op[1]];
    struct spirv_type *type = id->type = take(module, 1, sizeof *type);
    if (!type)
        return false;
    type->kind = spirv_opcode(op);
    type->name = id->name ? id->name : "";
    type->is_block = id->qualifiers & SPIRV_BLOCK;
    uint64_t words = 1;
    switch (type->kind) {
    case SpvOpTypeInt:
    case SpvOpTypeFloat:
        if (op[2] != 32)
            return error_invalid("numbers of %u bits are not supported", op[2]);
        type->is_signed = type->kind == SpvOpTypeInt && op[3];
        break;
    case SpvOpTypeVector:
    case SpvOpTypeMatrix:
    case SpvOpTypeArray:
        if (type->kind == SpvOpTypeArray && !ids[op[3]].constant)
            return error_invalid("an array's length is not constant");
        type->element = ids[op[2]].type;
        type->length = type->kind == SpvOpTypeArray ? MAX(ids[op[3]].constant[0], 1) : op[3];
        words = (uint64_t)type->length * type->element->words;
        break;
    case SpvOpTypeStruct:
        if (!read_struct(module, op, type, &words))
            return false;
        break;
    case SpvOpTypeImage:
        type->element = ids[op[2]].type;
        type->dimension = op[3];
        type->shadow = op[4] == 1;
        type->arrayed = op[5];
        type->multisampled = op[6];
        break;
    case SpvOpTypeSampledImage:
        *type = *ids[op[2]].type;
        break;
    case SpvOpTypePointer:
        type->element = ids[op[3]].type;
        break;
    case SpvOpTypeRuntimeArray:
        return error_invalid("an array has no size");
    default:
        break;
    }
    if (words > MAX_TYPE_WORDS)
        return error_fail(PIPE_ERROR_LIMIT, "a variable has more than %d components",
                          MAX_TYPE_WORDS);
    type->words = words;
    lay_out_std140(type, false);
    lay_out_std140(type, true);
    return true;
}

static bool read_constant(struct spirv_module *module, const uint32_t *op)
{
    struct spirv_id *id = &module->ids[op[2]];
    uint32_t *words = id->constant = take(module, id->type->words, sizeof *words);
    if (!words)
        return false;
    if (spirv_opcode(op) != SpvOpConstantComposite) {
        words[0] =
            spirv_opcode(op) == SpvOpConstant ? op[3] : spirv_opcode(op) == SpvOpConstantTrue;
        return true;
    }
    const uint32_t *end = words + id->type->words;
    for (uint32_t i = 3; i < spirv_length(op); i++) {
        const struct spirv_id *part = &module->ids[op[i]];
        if (!part->constant || part->type->words > end - words)
            return error_invalid("a constant does not fit its type");
        memcpy(words, part->constant, part->type->words * sizeof *words);
        words += part->type->words;
    }
    return true;
}

static bool read_variable(struct spirv_module *module, const uint32_t *op)
{
    struct spirv_id *id = &module->ids[op[2]];
    id->variable = take(module, 1, sizeof *id->variable);
    if (!id->variable)
        return false;
    *id->variable = (struct spirv_variable){.name = id->name ? id->name : "",
                                            .type = id->type->element,
                                            .storage_class = op[3],
                                            .qualifiers = id->qualifiers,
                                            .location = id->location,
                                            .index = id->index,
                                            .initializer = spirv_length(op) > 4 ? op[4] : 0};
    return op[3] == SpvStorageClassFunction || array_append(&module->variables, id->variable);
}

static void note_use(struct spirv_module *module, uint32_t id, const uint32_t *path, uint32_t depth)
{
    struct spirv_variable *variable = module->ids[id].variable;
    if (!variable)
        return;
    uint32_t level = variable->type->kind == SpvOpTypeArray;
    const uint32_t *member = level < depth ? module->ids[path[level]].constant : NULL;
    const uint32_t *element = level && depth ? module->ids[path[0]].constant : NULL;
    if (variable->table_block && variable->table_block != module->block)
        variable->table = 0;
    variable->used = true;
    variable->used_elements |= element ? spirv_member_bit(*element) : UINT64_MAX;
    variable->used_members |= member ? spirv_member_bit(*member) : UINT64_MAX;
}

/* `value` is the id that is stored, or 0 if that is not known. */
static void note_write(struct spirv_module *module, uint32_t pointer, uint32_t value)
{
    const struct spirv_id *ids = module->ids;
    while (ids[pointer].definition && spirv_opcode(ids[pointer].definition) == SpvOpAccessChain) {
        pointer = ids[pointer].definition[3];
        value = 0;
    }
    struct spirv_variable *variable = ids[pointer].variable;
    if (!variable)
        return;
    bool is_table = !variable->used && ids[value].constant &&
                    variable->storage_class == SpvStorageClassFunction &&
                    variable->type->kind == SpvOpTypeArray;
    variable->table = is_table ? value : 0;
    variable->table_block = module->block == module->first_block ? 0 : module->block;
}

static bool takes_derivatives(SpvOp opcode)
{
    unsigned form = opcode - SpvOpImageSampleImplicitLod;
    return (form < 8 && !(form & 1)) || (opcode >= SpvOpDPdx && opcode <= SpvOpFwidthCoarse);
}

static bool read_instruction(struct spirv_module *module, const uint32_t *op)
{
    SpvOp opcode = spirv_opcode(op);
    struct spirv_id *ids = module->ids;
    if (opcode >= SpvOpTypeVoid && opcode <= SpvOpTypeFunction)
        return read_type(module, op);
    module->has_loops |= opcode == SpvOpLoopMerge;
    module->has_derivatives |= takes_derivatives(opcode);
    switch (opcode) {
    case SpvOpEntryPoint:
        module->entry = op[2];
        break;
    case SpvOpExecutionMode:
        read_mode(module, op);
        break;
    case SpvOpName:
        ids[op[1]].name = (const char *)&op[2];
        break;
    case SpvOpMemberName:
    case SpvOpMemberDecorate:
        return keep_annotation(module, op);
    case SpvOpDecorate:
        ids[op[1]].qualifiers |= qualifier_of(op[2]);
        if (op[2] == SpvDecorationLocation)
            ids[op[1]].location = op[3];
        if (op[2] == SpvDecorationIndex)
            ids[op[1]].index = op[3];
        break;
    case SpvOpConstantTrue:
    case SpvOpConstantFalse:
    case SpvOpConstant:
    case SpvOpConstantComposite:
    case SpvOpConstantNull:
    case SpvOpUndef:
        return read_constant(module, op);
    case SpvOpVariable:
        return read_variable(module, op);
    case SpvOpLoad:
    case SpvOpAccessChain:
        note_use(module, op[3], &op[4], opcode == SpvOpLoad ? 0 : spirv_length(op) - 4);
        break;
    case SpvOpFunction:
        module->first_block = 0;
        break;
    case SpvOpLabel:
        module->block = op[1];
        module->first_block = module->first_block ? module->first_block : op[1];
        break;
    case SpvOpStore:
        note_write(module, op[1], op[2]);
        note_use(module, op[1], NULL, 0);
        break;
    case SpvOpFunctionCall:
    case SpvOpExtInst:
        for (uint32_t i = opcode == SpvOpExtInst ? 5 : 4; i < spirv_length(op); i++) {
            note_write(module, op[i], 0);
            note_use(module, op[i], NULL, 0);
        }
        break;
    default:
        break;
    }
    return true;
}

bool spirv_module_read(struct spirv_module *module, const uint32_t *code, size_t count)
{
    if (count < HEADER_WORDS || code[0] != SpvMagicNumber)
        return error_invalid("the code is not SPIR-V");
    module->id_count = code[3];
    module->ids = take(module, module->id_count, sizeof *module->ids);
    count -= HEADER_WORDS;
    module->code = arena_copy(&module->arena, code + HEADER_WORDS, count * sizeof *code);
    if (!module->ids || !module->code)
        return false;
    module->end = module->code + count;
    module->geometry.invocations = 1;
    for (const uint32_t *op = module->code; op < module->end; op += spirv_length(op)) {
        bool has_result, has_type;
        SpvHasResultAndType(spirv_opcode(op), &has_result, &has_type);
        if (has_result)
            module->ids[op[1 + has_type]].definition = op;
        if (has_type && !(module->ids[op[2]].type = module->ids[op[1]].type))
            return error_invalid("a SPIR-V value has no type");
        if (!read_instruction(module, op))
            return false;
    }
    return true;
}

void spirv_module_free(struct spirv_module *module)
{
    array_free(&module->variables);
    arena_free(&module->arena);
}
