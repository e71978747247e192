/*
 * Signatures, made from declarations. Assembly has no semantic names, so an ordinary register is
 * TEXCOORD, with its number as the index, plus 32 for each component before its first.
 */
#include "compiler/d3d/bytecode.h"

enum {
    TYPE_UINT = 1,
    TYPE_FLOAT = 3,
    MAX_ELEMENTS = 4 * 32 * 4 + 8,
};

struct element {
    const char *name;
    uint32_t stream, index, system_value, type, number, mask;
};

struct signature {
    struct element elements[MAX_ELEMENTS];
    uint32_t count;
};

/* By the system value of a declaration. A signature numbers the tessellation factors by kind. */
static const struct element meanings[] = {
    {"TEXCOORD", .type = TYPE_FLOAT},
    {"SV_Position", 0, 0, 1, .type = TYPE_FLOAT},
    {"SV_ClipDistance", 0, 0, 2, .type = TYPE_FLOAT},
    {"SV_CullDistance", 0, 0, 3, .type = TYPE_FLOAT},
    {"SV_RenderTargetArrayIndex", 0, 0, 4, .type = TYPE_UINT},
    {"SV_ViewportArrayIndex", 0, 0, 5, .type = TYPE_UINT},
    {"SV_VertexID", 0, 0, 6, .type = TYPE_UINT},
    {"SV_PrimitiveID", 0, 0, 7, .type = TYPE_UINT},
    {"SV_InstanceID", 0, 0, 8, .type = TYPE_UINT},
    {"SV_IsFrontFace", 0, 0, 9, .type = TYPE_UINT},
    {"SV_SampleIndex", 0, 0, 10, .type = TYPE_UINT},
    {"SV_TessFactor", 0, 0, 11, .type = TYPE_FLOAT},
    {"SV_TessFactor", 0, 1, 11, .type = TYPE_FLOAT},
    {"SV_TessFactor", 0, 2, 11, .type = TYPE_FLOAT},
    {"SV_TessFactor", 0, 3, 11, .type = TYPE_FLOAT},
    {"SV_InsideTessFactor", 0, 0, 12, .type = TYPE_FLOAT},
    {"SV_InsideTessFactor", 0, 1, 12, .type = TYPE_FLOAT},
    {"SV_TessFactor", 0, 0, 13, .type = TYPE_FLOAT},
    {"SV_TessFactor", 0, 1, 13, .type = TYPE_FLOAT},
    {"SV_TessFactor", 0, 2, 13, .type = TYPE_FLOAT},
    {"SV_InsideTessFactor", 0, 0, 14, .type = TYPE_FLOAT},
    {"SV_TessFactor", 0, 1, 15, .type = TYPE_FLOAT},
    {"SV_TessFactor", 0, 0, 16, .type = TYPE_FLOAT},
};

/* Outputs without a register number. */
static const char *const scalar_names[D3D_FILE_COUNT] = {
    [FILE_DEPTH] = "SV_Depth",
    [FILE_DEPTH_GREATER] = "SV_DepthGreaterEqual",
    [FILE_DEPTH_LESS] = "SV_DepthLessEqual",
    [FILE_SAMPLE_MASK] = "SV_Coverage",
};

static bool belongs(enum d3d_signature signature, enum d3d_file file, bool is_patch_phase)
{
    if (signature == SIGNATURE_INPUT)
        return file == FILE_INPUT || file == FILE_INPUT_POINT;
    if (signature == SIGNATURE_OUTPUT)
        return (file == FILE_OUTPUT && !is_patch_phase) || file == FILE_OUTPUT_POINT ||
               scalar_names[file];
    return (file == FILE_OUTPUT && is_patch_phase) || file == FILE_PATCH_CONSTANT;
}

static struct element describe(const struct d3d_program *program,
                               const struct d3d_instruction *declaration)
{
    const struct d3d_operand *operand = declaration->operands;
    if (scalar_names[operand->file])
        return (struct element){scalar_names[operand->file], .number = UINT32_MAX, .mask = 1,
                                .type = operand->file == FILE_SAMPLE_MASK ? TYPE_UINT : TYPE_FLOAT};
    uint32_t meaning = declaration->word_count ? declaration->words[0] : VALUE_NONE;
    struct element element = meanings[meaning < COUNT_OF(meanings) ? meaning : VALUE_NONE];
    element.number = d3d_last_index(operand)->offset;
    element.mask = operand->mask;
    if (!meaning && operand->file == FILE_OUTPUT && d3d_is(program, PS(4_0, 5_0)))
        return (struct element){"SV_Target",    0,           element.number, 0, TYPE_FLOAT,
                                element.number, element.mask};
    if (!meaning)
        element.index = element.number + 32 * (uint32_t)__builtin_ctz(element.mask | 8);
    return element;
}

/* Phases of a hull shader declare some registers again. */
static void add(struct signature *signature, struct element added)
{
    for (struct element *old = signature->elements; old < signature->elements + signature->count;
         old++) {
        if (old->stream != added.stream)
            continue;
        if (old->number == added.number && old->number != UINT32_MAX && old->mask & added.mask) {
            old->mask |= added.mask;
            return;
        }
        if (old->system_value == added.system_value && (added.system_value == VALUE_CLIP_DISTANCE ||
                                                        added.system_value == VALUE_CULL_DISTANCE))
            added.index++;
    }
    if (signature->count < MAX_ELEMENTS)
        signature->elements[signature->count++] = added;
}

static void collect(const struct d3d_program *program, enum d3d_signature kind,
                    struct signature *signature)
{
    bool is_patch_phase = false;
    uint32_t stream = 0;
    for (size_t index = 0; index < program->instructions.count; index++) {
        const struct d3d_instruction *instruction = &program->instructions.items[index];
        enum d3d_opcode opcode = instruction->opcode;
        is_patch_phase |= opcode == D3D_HS_FORK_PHASE || opcode == D3D_HS_JOIN_PHASE;
        if (opcode == D3D_DCL_STREAM && kind == SIGNATURE_OUTPUT)
            stream = instruction->operands->indices[0].offset;
        if (opcode < D3D_DCL_INPUT || opcode > D3D_DCL_INPUT_PS_SIV ||
            !belongs(kind, instruction->operands->file, is_patch_phase))
            continue;
        struct element element = describe(program, instruction);
        element.stream = stream;
        add(signature, element);
    }
}

void d3d_write_signature(struct d3d_writer *writer, enum d3d_signature kind, bool has_streams)
{
    struct signature signature = {.count = 0};
    collect(writer->program, kind, &signature);
    bool is_read =
        kind == SIGNATURE_INPUT || (kind == SIGNATURE_PATCH && !d3d_is(writer->program, HULL));
    uint32_t name_offset = 8 + signature.count * (has_streams ? 28 : 24);
    d3d_write_bytes(writer, (uint32_t[]){signature.count, 8}, 8);
    for (const struct element *element = signature.elements;
         element < signature.elements + signature.count; element++) {
        /* The second mask is of the components that are read, or of those that are not written. */
        const uint32_t words[] = {element->stream,
                                  name_offset,
                                  element->index,
                                  element->system_value,
                                  element->type,
                                  element->number,
                                  element->mask | (is_read ? element->mask : element->mask ^ 15)
                                                      << 8};
        d3d_write_bytes(writer, words + !has_streams, sizeof words - (has_streams ? 0 : 4));
        name_offset += (uint32_t)round_up(strlen(element->name) + 1, 4);
    }
    for (uint32_t index = 0; index < signature.count; index++)
        d3d_write_bytes(writer, signature.elements[index].name,
                        strlen(signature.elements[index].name) + 1);
}
