/* A shader's optimized IR, and what the pipeline needs to know about it. It never changes. */
#pragma once

#include "driver/internal.h"
#include "util/reference.h"

#include <jitpipe/screen.h>

struct shader_port {
    uint16_t location;
    uint16_t interpolation;
};

typedef ARRAY_OF(struct shader_port) shader_ports;

struct constant_use {
    uint32_t fixed_bytes; /* the end of the last word read at a fixed offset */
    bool indexed;
};

enum {
    MAX_SHADER_TEXTURES = 128
};

/* A view, and the sampler that it is read with. */
struct texture_use {
    uint8_t view, sampler;
    bool chooses_level; /* from the coordinates in the quad */
};

struct pipe_shader {
    struct reference_count references;
    struct ir_shader ir;
    uint64_t digest[2];           /* equal for shaders that do the same */
    shader_ports inputs, outputs; /* in order of location */
    struct constant_use constants[PIPE_MAX_CONSTANT_BUFFERS];
    unsigned constant_buffer_count;
    struct texture_use textures[MAX_SHADER_TEXTURES];
    unsigned texture_count;
    uint32_t system_values; /* a bit for each that it reads */
    uint8_t streams;        /* a bit for each that it emits to */
    bool discards;
    bool takes_derivatives;
    bool wants_each_sample;
    bool sees_coverage; /* as a mask, or through a centroid */
    struct pipe_shader *default_pixel_shader;
};

/* Like shader_create(), with the function that the builder holds. */
struct pipe_shader *shader_finish(struct ir_builder *builder, struct ir_shader ir);
void shader_release(struct pipe_shader *shader);
/* Makes `*slot` an owner of `shader`, in place of what it owned. Either may be NULL. */
void shader_assign(struct pipe_shader **slot, struct pipe_shader *shader);

/* The index of the location, or of where it would go. */
size_t shader_find_port(const shader_ports *ports, ir_location location);
bool shader_writes(const struct pipe_shader *shader, ir_location location);

/* The index into `textures`, or their count. */
size_t shader_find_texture(const struct pipe_shader *shader,
                           const struct ir_texture_operation *operation);

/* Whether a UNIFORM with this offset and displacement counts toward `fixed_bytes`. */
static inline bool shader_offset_is_fixed(const struct ir_instruction *offset,
                                          uint32_t displacement)
{
    return offset->opcode == IR_CONSTANT && offset->first + displacement < 1u << 20;
}

/* What stands in for a missing stage; include/jitpipe/shader.h has the rules. */
struct pipe_shader *shader_create_default_vertex(unsigned element_count);
struct pipe_shader *shader_create_default_pixel(const struct pipe_shader *producer);
