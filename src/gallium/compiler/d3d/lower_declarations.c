/* Notes what a program declares and defines. */
#include "compiler/d3d/lower.h"

enum {
    MAX_TEMPORARIES = 4096, /* registers in r# and all x# together */
    MAX_OUTPUT_VERTICES = 1024,
    MAX_INVOCATIONS = 32,
    MAX_DISTANCES = 8,
};

static void define(struct lowering *lowering)
{
    const struct d3d_instruction *instruction = lowering->instruction;
    __typeof__(lowering->floats) *list = instruction->opcode == D3D_DEF    ? &lowering->floats
                                         : instruction->opcode == D3D_DEFI ? &lowering->integers
                                                                           : &lowering->booleans;
    struct definition *definition =
        lowering_item(lowering, list, instruction->operands[0].indices[0].offset);
    if (!definition)
        return;
    definition->exists = true;
    memcpy(definition->words, instruction->words, instruction->word_count * sizeof(uint32_t));
}

struct d3d_usage declared_usage(const struct d3d_instruction *instruction)
{
    return (struct d3d_usage){instruction->controls & USAGE_MASK,
                              instruction->controls >> USAGE_INDEX_SHIFT & 15};
}

ir_location d3d_locate_usage(struct d3d_usage name)
{
    unsigned usage = name.usage, index = name.index;
    if (usage == USAGE_TEXCOORD)
        return ir_locate(IR_SEMANTIC_TEXCOORD, index, 0);
    if (usage == USAGE_COLOR)
        return ir_locate(IR_SEMANTIC_COLOR, index, 0);
    if (!index && usage == USAGE_POSITION)
        return ir_locate(IR_SEMANTIC_POSITION, 0, 0);
    if (!index && usage == USAGE_FOG)
        return ir_locate(IR_SEMANTIC_FOG, 0, 0);
    if (!index && usage == USAGE_PSIZE)
        return ir_locate(IR_SEMANTIC_POINT_SIZE, 0, 0);
    return ir_locate(IR_SEMANTIC_NAMED, usage % 16 * 16 + index, 0);
}

/* Models 1 to 3 link by usage. Vertex inputs do not: element n feeds vn. */
static void declare_usage(struct lowering *lowering)
{
    const struct d3d_operand *operand = operand_at(lowering, 0);
    bool is_pixel_input = operand->file == FILE_INPUT && lowering_is(lowering, PS(3_0, 3_SW));
    if (!is_pixel_input && operand->file != FILE_OUTPUT && operand->file != FILE_TEXTURE)
        return;
    unsigned number = operand->indices[0].offset;
    ir_location location = d3d_locate_usage(declared_usage(lowering->instruction));
    enum ir_semantic semantic = ir_location_semantic(location);
    bool is_scalar = semantic == IR_SEMANTIC_FOG || semantic == IR_SEMANTIC_POINT_SIZE;
    struct port *ports =
        operand->file == FILE_OUTPUT ? lowering->outputs[0][number] : lowering->inputs[number];
    for (uint32_t mask = operand->mask; mask;) {
        unsigned component = take_lowest_bit(&mask);
        ports[component] = (struct port){
            .declared = true,
            .interpolation = (semantic == IR_SEMANTIC_COLOR ? IR_INTERPOLATE_COLOR : 0) |
                             (lowering->instruction->centroid ? IR_INTERPOLATE_CENTROID : 0),
            .location = location + component - (is_scalar ? __builtin_ctz(operand->mask) : 0),
        };
    }
}

static void declare_input(struct lowering *lowering)
{
    static const uint8_t interpolations[16] = {
        IR_INTERPOLATE_FLAT,
        IR_INTERPOLATE_FLAT,
        IR_INTERPOLATE_PERSPECTIVE,
        IR_INTERPOLATE_PERSPECTIVE | IR_INTERPOLATE_CENTROID,
        IR_INTERPOLATE_LINEAR,
        IR_INTERPOLATE_LINEAR | IR_INTERPOLATE_CENTROID,
        IR_INTERPOLATE_PERSPECTIVE | IR_INTERPOLATE_SAMPLE,
        IR_INTERPOLATE_LINEAR | IR_INTERPOLATE_SAMPLE,
    };
    const struct d3d_instruction *instruction = lowering->instruction;
    const struct d3d_operand *operand = operand_at(lowering, 0);
    if (operand->file != FILE_INPUT)
        return;
    unsigned number = d3d_last_index(operand)->offset;
    unsigned mode = instruction->controls >> CONTROL_SHIFT & 15;
    /* Where the text names no mode, an ordinary input is interpolated. */
    bool is_interpolated =
        lowering->shader->stage == PIPE_STAGE_PIXEL && (mode || instruction->word_count);
    for (uint32_t mask = operand->mask; mask;) {
        unsigned component = take_lowest_bit(&mask);
        lowering->inputs[number][component] = (struct port){
            .declared = true,
            .system_value = instruction->word_count ? (uint8_t)instruction->words[0] : VALUE_NONE,
            .interpolation = is_interpolated ? interpolations[mode] : 0,
            .location = ir_locate(IR_SEMANTIC_GENERIC, number, component),
        };
    }
}

static ir_location locate_distance(struct lowering *lowering, bool culls)
{
    unsigned distance = lowering->distance_counts[lowering->stream][culls]++;
    if (distance >= MAX_DISTANCES)
        return lowering_refuse(lowering, lowering->instruction->place,
                               "a shader has %d clip or cull distances at most", MAX_DISTANCES);
    return ir_locate(culls ? IR_SEMANTIC_CULL_DISTANCE : IR_SEMANTIC_CLIP_DISTANCE, distance / 4,
                     distance % 4);
}

static ir_location locate_output(struct lowering *lowering, unsigned system_value, unsigned number,
                                 unsigned component)
{
    switch (system_value) {
    case VALUE_POSITION:
        return ir_locate(IR_SEMANTIC_POSITION, 0, component);
    case VALUE_CLIP_DISTANCE:
    case VALUE_CULL_DISTANCE:
        return locate_distance(lowering, system_value == VALUE_CULL_DISTANCE);
    case VALUE_LAYER:
        return ir_locate(IR_SEMANTIC_LAYER, 0, 0);
    case VALUE_VIEWPORT:
        return ir_locate(IR_SEMANTIC_VIEWPORT, 0, 0);
    case VALUE_PRIMITIVE_ID:
        return ir_locate(IR_SEMANTIC_PRIMITIVE_ID, 0, 0);
    default:
        return ir_locate(lowering->shader->stage == PIPE_STAGE_PIXEL ? IR_SEMANTIC_COLOR
                                                                     : IR_SEMANTIC_GENERIC,
                         number, component);
    }
}

static void declare_output(struct lowering *lowering)
{
    const struct d3d_instruction *instruction = lowering->instruction;
    const struct d3d_operand *operand = operand_at(lowering, 0);
    if (operand->file != FILE_OUTPUT)
        return;
    unsigned number = operand->indices[0].offset;
    unsigned system_value = instruction->word_count ? instruction->words[0] : VALUE_NONE;
    for (uint32_t mask = operand->mask; mask;) {
        unsigned component = take_lowest_bit(&mask);
        lowering->outputs[lowering->stream][number][component] = (struct port){
            .declared = true,
            .location = locate_output(lowering, system_value, number, component),
        };
    }
}

static uint32_t count_up_to(struct lowering *lowering, uint32_t count, uint32_t least,
                            uint32_t most)
{
    if (count >= least && count <= most)
        return count;
    lowering_refuse(lowering, lowering->instruction->place,
                    "the number in %s is out of range: it must be from %u to %u",
                    d3d_opcodes[lowering->instruction->opcode].name, least, most);
    return least;
}

static void check_register_count(struct lowering *lowering)
{
    if (lowering->temporary_count + lowering->array_registers > MAX_TEMPORARIES)
        lowering_fail(lowering, lowering->instruction->place, PIPE_ERROR_LIMIT,
                      "r# and x# together may have %d registers at most", MAX_TEMPORARIES);
}

static void declare_array(struct lowering *lowering)
{
    const uint32_t *words = lowering->instruction->words;
    uint32_t number = count_up_to(lowering, words[0], 0, MAX_TEMPORARIES - 1);
    uint32_t length = count_up_to(lowering, words[1], 1, MAX_TEMPORARIES);
    count_up_to(lowering, words[2], 1, 4);
    lowering->array_registers += length;
    check_register_count(lowering);
    struct indexable *array = lowering_item(lowering, &lowering->arrays, number);
    if (array)
        *array = (struct indexable){
            ir_new_variable(lowering->builder,
                            (struct ir_variable_info){IR_TYPE_WORD, .length = length * 4}),
            length};
}

static void declare_geometry(struct lowering *lowering)
{
    static const uint8_t input_vertices[64] = {[1] = 1, [2] = 2, [3] = 3, [6] = 4, [7] = 6};
    static const uint8_t output_vertices[64] = {[1] = 1, [3] = 2, [5] = 3};
    const struct d3d_instruction *instruction = lowering->instruction;
    struct ir_geometry_info *geometry = &lowering->shader->geometry;
    unsigned control = instruction->controls >> CONTROL_SHIFT & 63;
    if (instruction->opcode == D3D_DCL_INPUTPRIMITIVE)
        geometry->input_vertices = input_vertices[control];
    else if (instruction->opcode == D3D_DCL_OUTPUTTOPOLOGY)
        geometry->output_vertices = output_vertices[control];
    else if (instruction->opcode == D3D_DCL_MAXOUT)
        geometry->max_vertices =
            count_up_to(lowering, instruction->words[0], 1, MAX_OUTPUT_VERTICES);
    else if (instruction->opcode == D3D_DCL_GSINSTANCES)
        geometry->invocations = count_up_to(lowering, instruction->words[0], 1, MAX_INVOCATIONS);
    else if (instruction->opcode == D3D_DCL_STREAM)
        lowering->stream = operand_at(lowering, 0)->indices[0].offset;
}

static void declare_storage(struct lowering *lowering)
{
    const struct d3d_instruction *instruction = lowering->instruction;
    const struct d3d_index *indices;
    switch (instruction->opcode) {
    case D3D_DCL_TEMPS:
        lowering->temporary_count =
            count_up_to(lowering, instruction->words[0], 0, MAX_TEMPORARIES);
        check_register_count(lowering);
        break;
    case D3D_DCL_INDEXABLETEMP:
        declare_array(lowering);
        break;
    case D3D_DCL_CONSTANTBUFFER:
        /* A length of 0 stands for any. */
        indices = instruction->operands[0].indices;
        lowering->buffer_lengths[indices[0].offset] =
            indices[1].offset ? count_up_to(lowering, indices[1].offset, 1, 4096) : 4096;
        break;
    case D3D_DCL_IMMEDIATECONSTANTBUFFER:
        lowering->table_length = count_up_to(lowering, instruction->word_count / 4, 0, 4096) * 4;
        lowering->table_start =
            ir_add_data(lowering->builder, instruction->words, lowering->table_length);
        break;
    case D3D_DCL_RESOURCE:
        lowering->dimensions[instruction->operands[0].indices[0].offset] =
            instruction->controls >> CONTROL_SHIFT & 31;
        break;
    default:
        declare_geometry(lowering);
    }
}

void lower_declaration(struct lowering *lowering)
{
    switch (lowering->instruction->opcode) {
    case D3D_DEF:
    case D3D_DEFI:
    case D3D_DEFB:
        define(lowering);
        break;
    case D3D_DCL:
        declare_usage(lowering);
        break;
    case D3D_DCL_INPUT:
    case D3D_DCL_INPUT_SGV:
    case D3D_DCL_INPUT_SIV:
    case D3D_DCL_INPUT_PS:
    case D3D_DCL_INPUT_PS_SGV:
    case D3D_DCL_INPUT_PS_SIV:
        declare_input(lowering);
        break;
    case D3D_DCL_OUTPUT:
    case D3D_DCL_OUTPUT_SGV:
    case D3D_DCL_OUTPUT_SIV:
        declare_output(lowering);
        break;
    case D3D_DCL_GLOBALFLAGS:
        lowering->shader->early_depth_stencil =
            lowering->instruction->controls & FLAG_EARLY_DEPTH_STENCIL;
        break;
    default:
        declare_storage(lowering);
    }
}
