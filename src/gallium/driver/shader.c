#include "driver/shader.h"

#include <stdlib.h>

#include "compiler/d3d/d3d.h"
#include "compiler/ir/passes.h"
#include "util/error.h"
#include "util/float_scope.h"
#include "util/hash.h"

/* An endless loop ends after this many turns, counted over all loops of a shader. */
enum {
    MAX_LOOP_ITERATIONS = 1 << 20
};

size_t shader_find_port(const shader_ports *ports, ir_location location)
{
    size_t low = 0, high = ports->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (ports->items[middle].location < location)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool shader_writes(const struct pipe_shader *shader, ir_location location)
{
    size_t index = shader_find_port(&shader->outputs, location);
    return index < shader->outputs.count && shader->outputs.items[index].location == location;
}

static bool add_port(shader_ports *ports, ir_location location, unsigned interpolation)
{
    size_t index = shader_find_port(ports, location);
    if (index < ports->count && ports->items[index].location == location)
        return true;
    if (!array_reserve(ports, 1))
        return false;
    memmove(&ports->items[index + 1], &ports->items[index],
            (ports->count++ - index) * sizeof *ports->items);
    ports->items[index] = (struct shader_port){(uint16_t)location, (uint16_t)interpolation};
    return true;
}

static bool note_constant(struct pipe_shader *shader, const struct ir_instruction *instruction)
{
    if (instruction->first >= PIPE_MAX_CONSTANT_BUFFERS)
        return error_fail(PIPE_ERROR_LIMIT, "the shader reads constant buffer %u of %d",
                          instruction->first, PIPE_MAX_CONSTANT_BUFFERS);
    struct constant_use *use = &shader->constants[instruction->first];
    const struct ir_instruction *offset =
        &shader->ir.function.instructions.items[instruction->operands[0]];
    if (shader_offset_is_fixed(offset, instruction->second))
        use->fixed_bytes = MAX(use->fixed_bytes, offset->first + instruction->second + 4);
    else
        use->indexed = true;
    shader->constant_buffer_count = MAX(shader->constant_buffer_count, instruction->first + 1);
    return true;
}

size_t shader_find_texture(const struct pipe_shader *shader,
                           const struct ir_texture_operation *operation)
{
    size_t slot = 0;
    while (slot < shader->texture_count && (shader->textures[slot].view != operation->view ||
                                            shader->textures[slot].sampler != operation->sampler))
        slot++;
    return slot;
}

static bool note_texture(struct pipe_shader *shader, const struct ir_instruction *instruction)
{
    struct ir_texture_operation operation = ir_texture_describe(instruction);
    shader->takes_derivatives |= operation.kind == IR_TEXTURE_QUERY_LEVEL;
    size_t slot = shader_find_texture(shader, &operation);
    if (slot == MAX_SHADER_TEXTURES || operation.view >= PIPE_MAX_SAMPLER_VIEWS ||
        operation.sampler >= PIPE_MAX_SAMPLERS)
        return error_fail(PIPE_ERROR_LIMIT, "a shader may use %d pairs of view and sampler at most",
                          MAX_SHADER_TEXTURES);
    bool chooses_level =
        shader->textures[slot].chooses_level || operation.kind == IR_TEXTURE_SAMPLE;
    shader->textures[slot] = (struct texture_use){operation.view, operation.sampler, chooses_level};
    shader->texture_count = MAX(shader->texture_count, slot + 1);
    return true;
}

static bool note_instruction(struct pipe_shader *shader, const struct ir_instruction *instruction)
{
    switch (instruction->opcode) {
    case IR_INPUT:
    case IR_INPUT_AT:
        shader->wants_each_sample |=
            instruction->opcode == IR_INPUT && instruction->second & IR_INTERPOLATE_SAMPLE;
        shader->sees_coverage |= instruction->second & IR_INTERPOLATE_CENTROID;
        return add_port(&shader->inputs, instruction->first, instruction->second);
    case IR_OUTPUT:
        return add_port(&shader->outputs, instruction->first, 0);
    case IR_UNIFORM:
        return note_constant(shader, instruction);
    case IR_TEXTURE:
        return note_texture(shader, instruction);
    case IR_SYSTEM_VALUE:
        shader->wants_each_sample |= instruction->first == IR_SYSTEM_SAMPLE_INDEX;
        shader->sees_coverage |= instruction->first == IR_SYSTEM_COVERAGE;
        shader->system_values |= 1u << instruction->first;
        return true;
    case IR_EMIT:
        shader->streams |= 1u << instruction->first % PIPE_MAX_STREAMS;
        return true;
    case IR_DISCARD:
        shader->discards = true;
        return true;
    case IR_QUAD_SWIZZLE:
        shader->takes_derivatives = true;
        return true;
    default:
        return true;
    }
}

static void add_to_digest(struct pipe_shader *shader, const void *bytes, size_t size)
{
    XXH128_hash_t part = XXH3_128bits(bytes, size);
    uint64_t chain[4] = {shader->digest[0], shader->digest[1], part.low64, part.high64};
    XXH128_hash_t hash = XXH3_128bits(chain, sizeof chain);
    shader->digest[0] = hash.low64;
    shader->digest[1] = hash.high64;
}

/* Stray padding can only keep two equal shaders from sharing their kernels. */
static void compute_digest(struct pipe_shader *shader)
{
    const struct ir_function *function = &shader->ir.function;
    add_to_digest(shader, function->instructions.items,
                  function->instructions.count * sizeof *function->instructions.items);
    add_to_digest(shader, function->variables.items,
                  function->variables.count * sizeof *function->variables.items);
    add_to_digest(shader, function->data.items, function->data.count * sizeof(uint32_t));
    add_to_digest(shader, &shader->ir.observer, sizeof shader->ir.observer);
    add_to_digest(shader, &shader->ir.geometry, sizeof shader->ir.geometry);
    add_to_digest(shader, (uint32_t[]){shader->ir.stage, shader->ir.early_depth_stencil}, 8);
}

static bool prepare(struct pipe_shader *shader)
{
    struct ir_function *function = &shader->ir.function;
    if (!ir_optimize_shader(function) ||
        ir_limit_loops(function, MAX_LOOP_ITERATIONS) == IR_PASS_FAILED)
        return false;
    for (size_t index = 0; index < function->instructions.count; index++) {
        if (!note_instruction(shader, &function->instructions.items[index]))
            return false;
    }
    compute_digest(shader);
    return shader->ir.stage == PIPE_STAGE_PIXEL ||
           (shader->default_pixel_shader = shader_create_default_pixel(shader));
}

struct pipe_shader *shader_create(struct ir_shader *ir)
{
    struct pipe_shader *shader = allocate(1, sizeof *shader);
    if (!shader) {
        ir_function_free(&ir->function);
        return NULL;
    }
    shader->ir = *ir;
    if (!prepare(shader)) {
        shader_release(shader);
        return NULL;
    }
    return shader;
}

struct pipe_shader *shader_finish(struct ir_builder *builder, struct ir_shader ir)
{
    return ir_builder_finish(builder, &ir.function) ? shader_create(&ir) : NULL;
}

void shader_release(struct pipe_shader *shader)
{
    if (!shader || !reference_drop(&shader->references))
        return;
    shader_release(shader->default_pixel_shader);
    ir_function_free(&shader->ir.function);
    array_free(&shader->inputs);
    array_free(&shader->outputs);
    free(shader);
}

void shader_assign(struct pipe_shader **slot, struct pipe_shader *shader)
{
    if (shader)
        reference_add(&shader->references);
    shader_release(*slot);
    *slot = shader;
}

struct pipe_shader *pipe_create_shader(struct pipe_context *context,
                                       const struct pipe_shader_state *state)
{
    PLAIN_FLOATS();
    (void)context;
    struct ir_shader ir = {0};
    return d3d_compile(state, &ir) ? shader_create(&ir) : NULL;
}

enum pipe_stage pipe_shader_get_stage(const struct pipe_shader *shader)
{
    return shader->ir.stage;
}

void pipe_delete_shader(struct pipe_context *context, struct pipe_shader *shader)
{
    (void)context;
    shader_release(shader);
}
