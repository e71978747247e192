/* Adds to the last stage's vertices what the fixed parts of the pipeline read and write there. */
#include "driver/context.h"
#include "driver/geometry/planes.h"

static uint8_t add_if_written(struct vertex_layout *layout, const struct pipe_shader *producer,
                              ir_location location, unsigned mode)
{
    return shader_writes(producer, location) ? (uint8_t)layout_add(layout, location, mode) : 0;
}

static void add_distances(const struct pipe_context *context, struct vertex_layout *layout,
                          const struct pipe_shader *producer, struct special_words *special)
{
    special->planes = (1u << PLANE_USER) - 1;
    if (context->rasterizer.depth_clamp)
        special->planes &= ~(1u << PLANE_NEAR | 1u << PLANE_FAR);
    for (unsigned index = 0; index < PIPE_MAX_CLIP_DISTANCES; index++) {
        ir_location clip = ir_locate(IR_SEMANTIC_CLIP_DISTANCE, index / 4, index % 4);
        ir_location cull = ir_locate(IR_SEMANTIC_CULL_DISTANCE, index / 4, index % 4);
        if (!(context->rasterizer.ignored_clip_distances >> index & 1))
            special->clip[index] =
                add_if_written(layout, producer, clip, IR_INTERPOLATE_PERSPECTIVE);
        special->cull[index] = add_if_written(layout, producer, cull, IR_INTERPOLATE_PERSPECTIVE);
        special->planes |= special->clip[index] ? 1u << (PLANE_USER + index) : 0;
        special->has_distances |= special->clip[index] || special->cull[index];
    }
}

static void add_sprite_coordinates(const struct pipe_context *context, struct vertex_layout *layout,
                                   const struct pipe_shader *consumer,
                                   struct special_words *special)
{
    for (size_t port = 0; port < consumer->inputs.count; port++) {
        ir_location location = consumer->inputs.items[port].location;
        unsigned index = ir_location_index(location);
        bool is_replaced = ir_location_semantic(location) == IR_SEMANTIC_TEXCOORD && index < 32 &&
                           context->rasterizer.sprite_texcoords >> index & 1;
        if (!is_replaced && ir_location_semantic(location) != IR_SEMANTIC_POINT_COORD)
            continue;
        unsigned word = layout_add(layout, location, IR_INTERPOLATE_LINEAR);
        if (word && special->sprite_count < COUNT_OF(special->sprite))
            special->sprite[special->sprite_count++] = (uint8_t)word;
    }
}

static void add_captured(const struct pipe_context *context, struct vertex_layout *layout,
                         const struct pipe_shader *producer, struct special_words *special)
{
    const struct stream_output *output = &context->stream_output;
    for (unsigned index = 0; index < output->word_count; index++) {
        ir_location location = output->words[index].location;
        bool has_faces =
            output->replaces_rasterizer && ir_location_semantic(location) == IR_SEMANTIC_COLOR;
        unsigned mode = has_faces && context->rasterizer.flat_colors ? IR_INTERPOLATE_FLAT
                                                                     : IR_INTERPOLATE_PERSPECTIVE;
        special->captured[index] = add_if_written(layout, producer, location, mode);
        if (has_faces)
            add_if_written(layout, producer, back_color_of(location), mode);
    }
}

static uint8_t add_shape_words(struct vertex_layout *layout)
{
    unsigned first = layout->used;
    for (unsigned word = 0; word < SHAPE_WORDS; word++)
        layout_add(layout, shape_location(word), IR_INTERPOLATE_LINEAR);
    return (uint8_t)first;
}

void derive_special_words(const struct pipe_context *context, struct vertex_layout *layout,
                          const struct pipe_shader *producer, struct pipeline *pipeline)
{
    struct special_words *special = &pipeline->special;
    if (pipeline->shapes & ~SHAPE_STIPPLED_POLYGON)
        special->shape = add_shape_words(layout);
    if (!rasterizer_is_solid(&context->rasterizer) && producer->ir.stage == PIPE_STAGE_VERTEX)
        special->edge_flag = add_if_written(
            layout, producer, ir_locate(IR_SEMANTIC_EDGE_FLAG, 0, 0), IR_INTERPOLATE_PERSPECTIVE);
    const struct pipe_shader *consumer = context->active[PIPE_STAGE_PIXEL];
    if (consumer)
        add_sprite_coordinates(context, layout, consumer, special);
    if (consumer && consumer->system_values & 1u << IR_SYSTEM_PRIMITIVE_ID) {
        ir_location location = ir_locate(IR_SEMANTIC_PRIMITIVE_ID, 0, 0);
        unsigned word = layout_add(layout, location, IR_INTERPOLATE_FLAT);
        special->primitive_id = producer->ir.stage == PIPE_STAGE_VERTEX ? (uint8_t)word : 0;
    }
    add_distances(context, layout, producer, special);
    if (context->rasterizer.shader_point_size)
        special->point_size = add_if_written(
            layout, producer, ir_locate(IR_SEMANTIC_POINT_SIZE, 0, 0), IR_INTERPOLATE_PERSPECTIVE);
    special->layer =
        add_if_written(layout, producer, ir_locate(IR_SEMANTIC_LAYER, 0, 0), IR_INTERPOLATE_FLAT);
    special->viewport = add_if_written(layout, producer, ir_locate(IR_SEMANTIC_VIEWPORT, 0, 0),
                                       IR_INTERPOLATE_FLAT);
    add_captured(context, layout, producer, special);
}
