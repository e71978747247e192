/* What the parts of the fixed vertex stage share. Values that nothing uses cost nothing. */
#pragma once

#include "compiler/fixed/fixed.h"
#include "compiler/ir/arithmetic.h"

struct fixed_vertex {
    struct fixed_builder builder;
    const struct fixed_vertex_key *key;
    struct fixed_vector object, eye, normal;
};

static inline struct fixed_vector fixed_attribute(const struct fixed_vertex *vertex,
                                                  unsigned number)
{
    return fixed_input(vertex->builder.ir, IR_SEMANTIC_GENERIC, number, 0);
}

/* How much of a colour the fog leaves. */
ir_value fixed_fog_share(struct fixed_builder fixed, enum fixed_fog fog, ir_value distance);
/* Fills in the places and the normal from blended matrices. */
void fixed_blend(struct fixed_vertex *vertex);
/* A zero vector stays one. */
struct fixed_vector fixed_normalize(struct ir_builder *builder, struct fixed_vector vector);
/* Writes the colours of both faces. */
void fixed_light(const struct fixed_vertex *vertex);
