/* A program to IR: all declarations first, then the main routine, with every call in line. */
#include "compiler/d3d/lower.h"

#include <stdlib.h>

enum {
    MAX_STEPS = 1 << 20
};

static const char *missing_feature(enum d3d_group group)
{
    switch (group) {
    case GROUP_TESSELLATION:
        return "tessellation";
    case GROUP_COMPUTE:
        return "compute shaders";
    case GROUP_UAV:
        return "unordered access views (UAVs)";
    case GROUP_RAW:
        return "raw buffers";
    case GROUP_STRUCTURED:
        return "structured buffers";
    case GROUP_DOUBLE:
        return "doubles";
    case GROUP_LINKAGE:
        return "class linkage";
    default:
        return NULL;
    }
}

static bool check_features(const struct d3d_program *program)
{
    static const char *const stages[] = {
        [D3D_HULL] = "hull", [D3D_DOMAIN] = "domain", [D3D_COMPUTE] = "compute"};
    const char *stage = stages[d3d_profiles[program->profile].stage];
    if (stage)
        return d3d_fail_with(program, program->profile_place, PIPE_ERROR_UNSUPPORTED,
                             "jitpipe does not run %s shaders", stage);
    for (size_t index = 0; index < program->instructions.count; index++) {
        const struct d3d_instruction *instruction = &program->instructions.items[index];
        const struct d3d_opcode_info *info = &d3d_opcodes[instruction->opcode];
        if (missing_feature(info->group))
            return d3d_fail_with(program, instruction->place, PIPE_ERROR_UNSUPPORTED,
                                 "jitpipe does not support %s, which %s needs",
                                 missing_feature(info->group), info->name);
    }
    return true;
}

static bool is_followed_by_partner(const struct lowering *lowering,
                                   const struct d3d_instruction *instruction)
{
    size_t next = (size_t)(instruction - lowering->program->instructions.items) + 1;
    return !instruction->coissued && next < lowering->program->instructions.count &&
           instruction[1].coissued;
}

void trace_event(struct lowering *lowering, const struct d3d_instruction *instruction,
                 unsigned kind, ir_value value)
{
    struct ir_builder *builder = lowering->builder;
    uint32_t index =
        instruction ? (uint32_t)(instruction - lowering->program->instructions.items) : 0;
    if (!lowering->is_traced)
        return;
    if (value && ir_definition(builder, value).type == IR_TYPE_BOOLEAN)
        value = mask_of(builder, value);
    ir_operation_with(builder, IR_OBSERVE, lowering->is_traced, value ? value : ir_word(builder, 0),
                      index * TRACE_KINDS + kind);
}

static ir_value select_traced(struct ir_builder *builder, enum pipe_stage stage,
                              const uint32_t place[2])
{
    if (stage != PIPE_STAGE_PIXEL)
        return ir_ieq(builder, ir_system_value(builder, IR_SYSTEM_VERTEX_ID),
                      ir_word(builder, place[0]));
    ir_value selected =
        ir_ine(builder, ir_system_value(builder, IR_SYSTEM_COVERAGE), ir_word(builder, 0));
    for (unsigned axis = 0; axis < 2; axis++) {
        ir_value pixel = ir_f2i(builder, ir_system_value(builder, IR_SYSTEM_PIXEL_X + axis));
        selected =
            ir_both(builder, selected, ir_ieq(builder, pixel, ir_word(builder, place[axis])));
    }
    return selected;
}

void lower_instruction(struct lowering *lowering, const struct d3d_instruction *instruction)
{
    static void (*const lowerings[GROUP_DECLARATION])(struct lowering *) = {
        [GROUP_FLOAT] = lower_float, [GROUP_VECTOR] = lower_vector, [GROUP_INTEGER] = lower_integer,
        [GROUP_FLOW] = lower_flow,   [GROUP_STAGE] = lower_stage,   [GROUP_TEXTURE] = lower_texture,
        [GROUP_QUERY] = lower_query,
    };
    enum d3d_group group = d3d_opcodes[instruction->opcode].group;
    if (++lowering->steps > MAX_STEPS)
        lowering_fail(lowering, instruction->place, PIPE_ERROR_LIMIT,
                      "with its calls expanded, the shader has over %d instructions", MAX_STEPS);
    lowering->failed = lowering->failed || !ir_builder_is_sound(lowering->builder);
    if (lowering->failed || group == GROUP_DECLARATION)
        return;
    lowering->instruction = instruction;
    ir_set_exact(lowering->builder, instruction->precise);
    /* A case is a step for the lanes that enter it. */
    bool is_case = instruction->opcode == D3D_CASE || instruction->opcode == D3D_DEFAULT;
    if (!is_case)
        trace_event(lowering, instruction, TRACE_STEP, IR_NONE);
    lowerings[group](lowering);
    if (is_case)
        trace_event(lowering, instruction, TRACE_STEP, IR_NONE);
    if (!is_followed_by_partner(lowering, instruction))
        finish_writes(lowering);
}

static void note_label(struct lowering *lowering, uint32_t index)
{
    const struct d3d_operand *label = operand_at(lowering, 0);
    if (label->indices[0].offset >= MAX_STEPS) {
        lowering_refuse(lowering, label->place, "a label's number must be below %d", MAX_STEPS);
        return;
    }
    uint32_t *start = lowering_item(lowering, &lowering->labels, label->indices[0].offset);
    if (start && *start)
        lowering_refuse(lowering, label->place, "this label is defined twice");
    else if (start)
        *start = index + 1;
}

static void read_declarations(struct lowering *lowering)
{
    const struct d3d_program *program = lowering->program;
    for (uint32_t index = 0; index < program->instructions.count && !lowering->failed; index++) {
        lowering->instruction = &program->instructions.items[index];
        if (lowering->instruction->opcode == D3D_LABEL)
            note_label(lowering, index);
        else if (d3d_opcodes[lowering->instruction->opcode].group == GROUP_DECLARATION)
            lower_declaration(lowering);
    }
    const struct ir_geometry_info *geometry = &lowering->shader->geometry;
    const char *missing = !geometry->input_vertices    ? "dcl_inputprimitive"
                          : !geometry->output_vertices ? "dcl_outputtopology"
                          : !geometry->max_vertices    ? "dcl_maxout"
                                                       : NULL;
    if (missing && lowering->shader->stage == PIPE_STAGE_GEOMETRY)
        lowering_refuse(lowering, program->profile_place, "a geometry shader needs %s", missing);
}

static void lower_program(struct lowering *lowering, const uint32_t traced[2])
{
    if (traced)
        lowering->is_traced = select_traced(lowering->builder, lowering->shader->stage, traced);
    lowering->output_words = ir_new_variable(
        lowering->builder, (struct ir_variable_info){IR_TYPE_WORD, .length = MAX_PORTS * 4});
    read_declarations(lowering);
    preset_outputs(lowering);
    lower_subroutine(lowering, 0);
    trace_event(lowering, NULL, TRACE_END, IR_NONE);
    if (lowering->shader->stage != PIPE_STAGE_GEOMETRY && !lowering->failed)
        send_outputs(lowering, 0);
}

static void free_lowering(struct lowering *lowering)
{
    array_free(&lowering->floats);
    array_free(&lowering->integers);
    array_free(&lowering->booleans);
    array_free(&lowering->arrays);
    array_free(&lowering->labels);
    array_free(&lowering->temporaries);
    array_free(&lowering->textures);
    array_free(&lowering->addresses);
    array_free(&lowering->predicates);
    free(lowering);
}

bool d3d_lower(const struct d3d_program *program, struct lowering_options options,
               struct ir_shader *shader)
{
    static const enum pipe_stage stages[] = {[D3D_PIXEL] = PIPE_STAGE_PIXEL,
                                             [D3D_VERTEX] = PIPE_STAGE_VERTEX,
                                             [D3D_GEOMETRY] = PIPE_STAGE_GEOMETRY};
    struct lowering *lowering = check_features(program) ? allocate(1, sizeof *lowering) : NULL;
    if (!lowering)
        return false;
    *shader = (struct ir_shader){.stage = stages[d3d_profiles[program->profile].stage],
                                 .geometry.invocations = 1};
    lowering->program = program;
    lowering->shader = shader;
    lowering->projected_stages = options.projected_stages;
    lowering->builder = ir_builder_create();
    if (lowering->builder)
        lower_program(lowering, options.traced);
    if (lowering->failed)
        ir_builder_destroy(lowering->builder);
    bool succeeded = lowering->builder && !lowering->failed &&
                     ir_builder_finish(lowering->builder, &shader->function);
    free_lowering(lowering);
    return succeeded;
}

bool d3d_compile(const struct pipe_shader_state *source, struct ir_shader *shader)
{
    struct d3d_program program;
    bool succeeded =
        d3d_load(&program, source) && d3d_lower(&program, (struct lowering_options){0}, shader);
    d3d_program_free(&program);
    return succeeded;
}
