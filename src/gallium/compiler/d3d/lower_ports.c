/*
 * Inputs and outputs. Outputs gather in one array, and leave at the end or at each emit.
 *
 * From model 4, stages link by register, so each output leaves as GENERIC under its register's
 * number, and a system value leaves a second time under its meaning.
 */
#include "compiler/d3d/lower.h"

/* Where in the array the outputs without an o# live. */
enum {
    SLOT_COLOR = 1,
    SLOT_TEXCOORD = 3,
    SLOT_FOG = 11,
    SLOT_POINT_SIZE,
    SLOT_DEPTH,
    SLOT_SAMPLE_MASK,
};

static bool is_declared(const struct port ports[4])
{
    return ports[0].declared || ports[1].declared || ports[2].declared || ports[3].declared;
}

static ir_value read_pixel_position(struct ir_builder *builder, unsigned component)
{
    ir_value value = ir_system_value(builder, IR_SYSTEM_PIXEL_X + component);
    return component == 3 ? ir_reciprocal(builder, value) : value;
}

static ir_value read_port(struct lowering *lowering, const struct port *port, ir_value vertex)
{
    struct ir_builder *builder = lowering->builder;
    enum pipe_stage stage = lowering->shader->stage;
    if (!port->declared)
        return ir_word(builder, 0);
    switch (stage == PIPE_STAGE_GEOMETRY ? VALUE_NONE : port->system_value) {
    case VALUE_VERTEX_ID:
        return ir_isub(builder, ir_system_value(builder, IR_SYSTEM_VERTEX_ID),
                       ir_system_value(builder, IR_SYSTEM_BASE_VERTEX));
    case VALUE_INSTANCE_ID:
        return ir_system_value(builder, IR_SYSTEM_INSTANCE_ID);
    case VALUE_PRIMITIVE_ID:
        return ir_system_value(builder, IR_SYSTEM_PRIMITIVE_ID);
    case VALUE_FRONT_FACE:
        return ir_system_value(builder, IR_SYSTEM_FRONT_FACING);
    case VALUE_SAMPLE_INDEX:
        return ir_system_value(builder, IR_SYSTEM_SAMPLE_INDEX);
    case VALUE_POSITION:
        if (stage == PIPE_STAGE_PIXEL)
            return read_pixel_position(builder, ir_location_component(port->location));
        /* fall through */
    default:
        return ir_input(builder, port->location, vertex, port->interpolation);
    }
}

static struct port find_port(struct lowering *lowering, unsigned number, unsigned component)
{
    if (lowering_is(lowering, VS(1_0, 3_SW)))
        return (struct port){true, .location = ir_locate(IR_SEMANTIC_GENERIC, number, component)};
    return lowering->inputs[number][component];
}

/* `interpolation` and `offset`, if given, replace where in the pixel it is declared to be read. */
static ir_value read_numbered_input(struct lowering *lowering, const struct d3d_operand *operand,
                                    unsigned component, unsigned interpolation,
                                    const ir_value *offset)
{
    struct ir_builder *builder = lowering->builder;
    const struct d3d_index *index = d3d_last_index(operand);
    if (!index->relative && !lowering_is(lowering, VS(1_0, 3_SW)) &&
        !is_declared(lowering->inputs[index->offset]))
        return lowering_refuse(lowering, operand->place, "v%u is not declared", index->offset);
    ir_value vertex = operand->index_count > 1 ? read_index(lowering, operand->indices) : IR_NONE;
    ir_value chosen = read_index(lowering, index), value = ir_word(builder, 0);
    unsigned end =
        index->relative ? d3d_file_size(FILE_INPUT, lowering->program->profile) : index->offset + 1;
    for (unsigned number = index->relative ? 0 : index->offset; number < end; number++) {
        struct port port = find_port(lowering, number, component);
        if (interpolation || offset)
            port.interpolation = (port.interpolation & IR_INTERPOLATE_MODE_MASK) | interpolation;
        ir_value candidate =
            offset && port.declared && !port.system_value
                ? ir_build(builder, (struct ir_instruction){.opcode = IR_INPUT_AT,
                                                            .operands = {ir_word(builder, 0),
                                                                         offset[0], offset[1]},
                                                            .first = port.location,
                                                            .second = port.interpolation})
                : read_port(lowering, &port, vertex);
        value =
            ir_select(builder, ir_ieq(builder, chosen, ir_word(builder, number)), candidate, value);
    }
    return value;
}

ir_value read_input_at(struct lowering *lowering, const struct d3d_operand *operand,
                       unsigned component, const ir_value *offset)
{
    if (operand->file != FILE_INPUT)
        return lowering_refuse(lowering, operand->place, "only an input can be evaluated");
    return read_numbered_input(lowering, operand, component, offset ? 0 : IR_INTERPOLATE_CENTROID,
                               offset);
}

ir_value read_texture_coordinate(struct lowering *lowering, unsigned set, unsigned component)
{
    return ir_input(lowering->builder, ir_locate(IR_SEMANTIC_TEXCOORD, set, component), IR_NONE,
                    lowering->inputs[set][component].interpolation);
}

static ir_value read_vertex_register(struct lowering *lowering, const struct d3d_operand *operand,
                                     unsigned component)
{
    const struct d3d_index *first = &operand->indices[0];
    unsigned vertex_count = lowering->shader->geometry.input_vertices;
    if (operand->index_count > 1 && !first->relative && first->offset >= vertex_count)
        return lowering_refuse(lowering, operand->place,
                               "vertex %u is out of range: the primitive has %u", first->offset,
                               vertex_count);
    if (!lowering_is(lowering, PS(1_0, 2_SW)))
        return read_numbered_input(lowering, operand, component, 0, NULL);
    ir_location color = ir_locate(IR_SEMANTIC_COLOR, first->offset, component);
    return ir_saturate(lowering->builder,
                       ir_input(lowering->builder, color, IR_NONE, IR_INTERPOLATE_COLOR));
}

ir_value read_input(struct lowering *lowering, const struct d3d_operand *operand,
                    unsigned component)
{
    struct ir_builder *builder = lowering->builder;
    switch (operand->file) {
    case FILE_INPUT:
        return read_vertex_register(lowering, operand, component);
    case FILE_PIXEL:
        /* Direct3D 9 puts the centres of pixels at whole numbers. */
        return component >= 2 ? ir_word(builder, 0)
                              : ir_ffloor(builder, read_pixel_position(builder, component));
    case FILE_FACE:
        return ir_select(
            builder,
            ir_ine(builder, ir_system_value(builder, IR_SYSTEM_FRONT_FACING), ir_word(builder, 0)),
            ir_float(builder, 1), ir_float(builder, -1));
    case FILE_PRIMITIVE_ID:
        return ir_system_value(builder, IR_SYSTEM_PRIMITIVE_ID);
    case FILE_COVERAGE:
        return ir_system_value(builder, IR_SYSTEM_COVERAGE);
    case FILE_INVOCATION:
        return ir_system_value(builder, IR_SYSTEM_INVOCATION);
    default:
        return lowering_fail(lowering, operand->place, PIPE_ERROR_UNSUPPORTED,
                             "jitpipe does not support %s",
                             operand->file == FILE_THIS ? "class linkage" : "doubles");
    }
}

/* These need no declaration: writing one declares it. */
static unsigned declare_named_output(struct lowering *lowering, const struct d3d_operand *operand,
                                     unsigned component)
{
    static const struct {
        uint8_t slot, semantic;
    } named[D3D_FILE_COUNT] = {
        [FILE_POSITION] = {0, IR_SEMANTIC_POSITION},
        [FILE_COLOR] = {SLOT_COLOR, IR_SEMANTIC_COLOR},
        [FILE_TEXCOORD] = {SLOT_TEXCOORD, IR_SEMANTIC_TEXCOORD},
        [FILE_FOG] = {SLOT_FOG, IR_SEMANTIC_FOG},
        [FILE_POINT_SIZE] = {SLOT_POINT_SIZE, IR_SEMANTIC_POINT_SIZE},
        [FILE_TARGET] = {0, IR_SEMANTIC_COLOR},
        [FILE_DEPTH] = {SLOT_DEPTH, IR_SEMANTIC_DEPTH},
        [FILE_DEPTH_GREATER] = {SLOT_DEPTH, IR_SEMANTIC_DEPTH},
        [FILE_DEPTH_LESS] = {SLOT_DEPTH, IR_SEMANTIC_DEPTH},
        [FILE_SAMPLE_MASK] = {SLOT_SAMPLE_MASK, IR_SEMANTIC_SAMPLE_MASK},
    };
    unsigned number = operand->indices[0].offset, slot = named[operand->file].slot + number;
    lowering->outputs[0][slot][component] = (struct port){
        .declared = true, .location = ir_locate(named[operand->file].semantic, number, component)};
    return slot;
}

static ir_value find_declared_output(struct lowering *lowering, const struct d3d_operand *operand)
{
    const struct d3d_index *index = &operand->indices[0];
    bool declared = index->relative;
    for (unsigned stream = 0; stream < MAX_STREAMS && !declared; stream++)
        declared = is_declared(lowering->outputs[stream][index->offset]);
    if (!declared)
        return lowering_refuse(lowering, operand->place, "o%u is not declared", index->offset);
    return ir_umin(lowering->builder, read_index(lowering, index),
                   ir_word(lowering->builder, MAX_PORTS));
}

void write_output(struct lowering *lowering, const struct d3d_operand *operand, unsigned component,
                  ir_value value)
{
    struct ir_builder *builder = lowering->builder;
    enum d3d_file file = operand->file;
    if (file == FILE_FOG || file == FILE_POINT_SIZE || file == FILE_DEPTH) {
        /* One value, whichever component is written first. */
        if (component != (unsigned)__builtin_ctz(operand->mask))
            return;
        component = 0;
    }
    if (file == FILE_COLOR || file == FILE_FOG)
        value = ir_saturate(builder, value);
    ir_value slot = file == FILE_OUTPUT
                        ? find_declared_output(lowering, operand)
                        : ir_word(builder, declare_named_output(lowering, operand, component));
    ir_value element =
        ir_iadd(builder, ir_shl(builder, slot, ir_word(builder, 2)), ir_word(builder, component));
    ir_set_element(builder, lowering->output_words, element, value);
}

/* Before model 3, the diffuse colour is white where a vertex shader does not write it. */
void preset_outputs(struct lowering *lowering)
{
    struct d3d_operand diffuse = d3d_plain_operand(FILE_COLOR, 'D', 0);
    for (unsigned component = 0; component < 4 && lowering_is(lowering, VS(1_0, 2_SW)); component++)
        write_output(lowering, &diffuse, component, ir_float(lowering->builder, 1));
}

/* What is drawn if there is no pixel shader. */
static void note_first_color(struct lowering *lowering, ir_location location)
{
    ir_location first = location - ir_location_component(location);
    bool is_color = lowering_is(lowering, FROM_MODEL_4)
                        ? ir_location_semantic(location) == IR_SEMANTIC_GENERIC
                        : first == ir_locate(IR_SEMANTIC_COLOR, 0, 0);
    if (is_color && !lowering->shader->has_color) {
        lowering->shader->has_color = true;
        lowering->shader->color = first;
    }
}

static void send_output(struct lowering *lowering, const struct port *port, unsigned word)
{
    struct ir_builder *builder = lowering->builder;
    ir_value value = ir_get_element(builder, lowering->output_words, ir_word(builder, word));
    ir_output(builder, port->location, value);
    if (lowering->shader->stage == PIPE_STAGE_PIXEL)
        return;
    note_first_color(lowering, port->location);
    /* A geometry shader finds an older vertex shader's position in register 0. */
    if (lowering_is(lowering, FROM_MODEL_4))
        ir_output(builder, ir_locate(IR_SEMANTIC_GENERIC, word / 4, word % 4), value);
    else if (ir_location_semantic(port->location) == IR_SEMANTIC_POSITION)
        ir_output(builder, ir_locate(IR_SEMANTIC_GENERIC, 0, word % 4), value);
}

void send_outputs(struct lowering *lowering, unsigned stream)
{
    if (lowering_is(lowering, PS(1_0, 1_4))) {
        struct d3d_operand result = d3d_plain_operand(FILE_TEMPORARY, 'F', 0);
        struct d3d_operand target = d3d_plain_operand(FILE_TARGET, 'D', 0);
        for (unsigned component = 0; component < 4; component++)
            write_output(lowering, &target, component,
                         read_component(lowering, &result, component));
    }
    for (unsigned word = 0; word < MAX_PORTS * 4; word++) {
        const struct port *port = &lowering->outputs[stream][word / 4][word % 4];
        if (port->declared)
            send_output(lowering, port, word);
    }
}
