/* From the pixel shader and the output state to a kernel key, and to the choice of fast paths. */
#include "driver/context.h"
#include "driver/pipeline/depth.h"
#include "util/debug.h"

/* Depths differ by at most 2^30, so each comparison is one range of the difference. */
static struct early_depth describe_early_depth(const struct pipe_depth_stencil_state *state,
                                               const struct format_info *format)
{
    uint32_t far = 1u << 30;
    static const struct {
        int8_t low, high; /* -2 and 2 stand for the ends */
    } ranges[] = {
        [PIPE_COMPARE_NEVER] = {1, 0},         [PIPE_COMPARE_LESS] = {-2, -1},
        [PIPE_COMPARE_EQUAL] = {0, 0},         [PIPE_COMPARE_LESS_EQUAL] = {-2, 0},
        [PIPE_COMPARE_GREATER] = {1, 2},       [PIPE_COMPARE_NOT_EQUAL] = {1, -1},
        [PIPE_COMPARE_GREATER_EQUAL] = {0, 2}, [PIPE_COMPARE_ALWAYS] = {-2, 2},
    };
    uint32_t low =
        ranges[state->depth_compare].low == -2 ? -far : (uint32_t)ranges[state->depth_compare].low;
    uint32_t high =
        ranges[state->depth_compare].high == 2 ? far : (uint32_t)ranges[state->depth_compare].high;
    return (struct early_depth){
        .test = true,
        .write = state->depth_write,
        .bias = (int32_t)(0x80000000u - low),
        .limit = (int32_t)(0x80000000u + (high - low + 1)),
        .scale = depth_scale(format),
        .only_nearer = !(state->depth_compare & PIPE_COMPARE_GREATER),
    };
}

static struct stencil_key describe_stencil(const struct pipe_stencil_state *state)
{
    bool writes = state->write_mask && (state->fail || state->depth_fail || state->pass);
    struct stencil_key key = {.compare = state->compare, .read_mask = state->read_mask};
    if (writes)
        key = (struct stencil_key){key.compare, state->fail,   state->depth_fail,
                                   state->pass, key.read_mask, state->write_mask};
    return key;
}

/* Whether a sample that fails against an older depth may be dropped before the kernel's test. */
static bool may_reject_early(const struct pipe_context *context, const struct pixel_key *key)
{
    return !shader_writes(context->active[PIPE_STAGE_PIXEL], ir_locate(IR_SEMANTIC_DEPTH, 0, 0)) &&
           key->depth_compare != PIPE_COMPARE_NOT_EQUAL && !key->stencil[0].fail &&
           !key->stencil[0].depth_fail && !key->stencil[1].fail && !key->stencil[1].depth_fail &&
           !debug_enabled(DEBUG_GENERAL_PATHS);
}

static bool shader_drops_samples(const struct pipe_shader *shader, const struct pixel_key *key)
{
    return shader->discards || key->alpha_to_coverage || key->shapes[0] || key->shapes[1] ||
           shader_writes(shader, ir_locate(IR_SEMANTIC_SAMPLE_MASK, 0, 0));
}

/* If so, only the triangle may decide which samples reach the kernel, and not depth. */
static bool sees_coverage(const struct pipe_shader *shader, const struct pixel_key *key)
{
    return key->samples > 1 && shader->sees_coverage;
}

static void describe_depth_stencil(const struct pipe_context *context, struct pixel_key *key,
                                   struct pipeline *pipeline)
{
    const struct pipe_shader *shader = context->active[PIPE_STAGE_PIXEL];
    const struct pipe_depth_stencil_state *state = &context->depth_stencil;
    enum pipe_format id = context->framebuffer.attachments[DEPTH_ATTACHMENT].format;
    const struct format_info *format = format_describe(id);
    pipeline->uses_depth = format && state->depth_test && format->has_depth;
    pipeline->uses_stencil = format && state->stencil_test && format->has_stencil;
    bool writes_depth = pipeline->uses_depth && state->depth_write;
    if (pipeline->uses_stencil) {
        key->stencil[0] = describe_stencil(&state->front);
        key->stencil[1] = describe_stencil(&state->back);
    }
    bool writes = writes_depth || key->stencil[0].write_mask || key->stencil[1].write_mask;
    bool shader_decides = !shader->ir.early_depth_stencil &&
                          ((writes && shader_drops_samples(shader, key)) ||
                           shader_writes(shader, ir_locate(IR_SEMANTIC_DEPTH, 0, 0)) ||
                           shader_writes(shader, ir_locate(IR_SEMANTIC_STENCIL, 0, 0)));
    if (pipeline->uses_depth)
        pipeline->early_depth = describe_early_depth(state, format);
    if (!pipeline->uses_stencil &&
        !(pipeline->uses_depth &&
          (shader_decides || (writes && key->masks_samples) || sees_coverage(shader, key) ||
           debug_enabled(DEBUG_GENERAL_PATHS))))
        return;

    key->depth_format = (uint8_t)id;
    key->depth_test = pipeline->uses_depth;
    key->depth_write = writes_depth;
    key->depth_compare = key->depth_test ? (uint8_t)state->depth_compare : 0;
    key->stencil_test = pipeline->uses_stencil;
    key->tests_before_shader = !shader_decides;
    pipeline->reads_targets = true;
    pipeline->early_depth.write = false;
    pipeline->early_depth.test &= may_reject_early(context, key) && !sees_coverage(shader, key);
}

static bool writes_target(const struct pipe_shader *shader, unsigned target)
{
    size_t index = shader_find_port(&shader->outputs, ir_locate(IR_SEMANTIC_COLOR, target, 0));
    return index < shader->outputs.count &&
           shader->outputs.items[index].location <= ir_locate(IR_SEMANTIC_COLOR, target, 3);
}

static struct blend_function_key describe_function(const struct pipe_blend_function *function)
{
    if (function->equation >= PIPE_BLEND_MIN)
        return (struct blend_function_key){.equation = function->equation};
    return (struct blend_function_key){function->equation, function->source, function->target};
}

static bool copies_source(struct blend_function_key function)
{
    return function.equation == PIPE_BLEND_ADD && function.source == PIPE_FACTOR_ONE &&
           function.target == PIPE_FACTOR_ZERO;
}

static bool reads_second_color(const struct target_key *key)
{
    const uint8_t factors[] = {key->color.source, key->color.target, key->alpha.source,
                               key->alpha.target};
    for (size_t index = 0; index < COUNT_OF(factors); index++) {
        if (factors[index] >= PIPE_FACTOR_SECOND_COLOR &&
            factors[index] <= PIPE_FACTOR_INVERSE_SECOND_ALPHA)
            return true;
    }
    return false;
}

/* States that do the same get the same key. */
static struct target_key describe_target(const struct pipe_blend_state *blend, unsigned index,
                                         enum pipe_format id)
{
    const struct pipe_blend_target *state = &blend->targets[index];
    const struct format_info *format = format_describe(id);
    unsigned present = 0;
    for (unsigned component = 0; component < 4; component++)
        present |= format->swizzle[component] < FORMAT_ZERO ? 1u << component : 0;
    if (!(present & ~state->kept_channels))
        return (struct target_key){0};

    struct target_key key = {.format = id, .kept_channels = state->kept_channels & present};
    enum channel_type type = format->channels[0].type;
    key.has_logic = blend->logic && blend->logic_operation != PIPE_LOGIC_COPY &&
                    type != CHANNEL_FLOAT && type != CHANNEL_SHARED && type != CHANNEL_SRGB;
    struct blend_function_key color = describe_function(&state->color);
    struct blend_function_key alpha = describe_function(&state->alpha);
    key.blends = state->blend && !blend->logic && !format_is_integer(format) &&
                 !(copies_source(color) && copies_source(alpha));
    if (key.blends) {
        key.color = color;
        key.alpha = alpha;
    }
    return key;
}

/* Returns whether every target is written. */
static bool describe_targets(const struct pipe_context *context, struct pixel_key *key,
                             struct pipeline *pipeline)
{
    bool fills_all = true;
    for (unsigned index = 0; index < PIPE_MAX_COLOR_TARGETS; index++) {
        enum pipe_format format = context->framebuffer.attachments[index].format;
        struct target_key *target = &key->targets[index];
        if (format && writes_target(context->active[PIPE_STAGE_PIXEL], index) &&
            !reads_second_color(&key->targets[0]))
            *target = describe_target(&context->blend, index, format);
        fills_all &= target->format == format;
        pipeline->color_targets |= target->format ? 1u << index : 0;
        pipeline->reads_targets |= target->blends || target->has_logic || target->kept_channels;
        if (target->has_logic)
            key->logic_operation = context->blend.logic_operation;
    }
    return fills_all;
}

static void describe_samples(const struct pipe_context *context, struct pixel_key *key)
{
    const struct pipe_rasterizer_state *rasterizer = &context->rasterizer;
    uint32_t all = (1u << context->framebuffer.samples) - 1;
    key->samples = (uint8_t)context->framebuffer.samples;
    key->sample_pattern = rasterizer->single_sample ? 1 : key->samples;
    key->inputs_at_sample = key->samples > 1 && rasterizer->sample_shading;
    key->shades_each_sample =
        key->inputs_at_sample ||
        (key->samples > 1 && context->active[PIPE_STAGE_PIXEL]->wants_each_sample);
    key->masks_samples = (context->output.sample_mask & all) != all;
    key->alpha_to_coverage = context->blend.alpha_to_coverage;
    key->alpha_to_one = context->blend.alpha_to_one;
    key->counts_samples = context->open_sample_queries > 0;
}

static uint8_t describe_shapes(const struct pipe_context *context, const struct pixel_key *key,
                               enum pipe_fill fill)
{
    const struct pipe_rasterizer_state *state = &context->rasterizer;
    bool is_multisampled = key->sample_pattern > 1;
    if (context->corners < 3)
        fill = context->corners == 1 ? PIPE_FILL_POINTS : PIPE_FILL_LINES;
    unsigned shapes;
    if (fill == PIPE_FILL_POINTS)
        shapes = (state->classic_points && is_multisampled ? SHAPE_ROUND_POINT : 0) |
                 (state->point_fade_size > 1 && is_multisampled ? SHAPE_FADED_POINT : 0) |
                 (state->smooth_points ? SHAPE_SMOOTH_POINT : 0);
    else if (fill == PIPE_FILL_LINES)
        shapes = (state->line_stipple ? SHAPE_STIPPLED_LINE : 0) |
                 (state->smooth_lines ? SHAPE_SMOOTH_LINE : 0);
    else
        shapes = (state->polygon_stipple ? SHAPE_STIPPLED_POLYGON : 0) |
                 (state->smooth_polygons ? SHAPE_SMOOTH_POLYGON : 0);
    return (uint8_t)(is_multisampled ? shapes & ~SHAPES_SMOOTH : shapes);
}

/* A texture of one level and one filter needs no level of detail. */
static bool needs_whole_quads(const struct pipe_context *context)
{
    const struct pipe_shader *shader = context->active[PIPE_STAGE_PIXEL];
    for (size_t slot = 0; slot < shader->texture_count; slot++) {
        const struct texture_key *key = &context->stages[PIPE_STAGE_PIXEL].texture_keys[slot];
        if (shader->textures[slot].chooses_level &&
            (key->mip || key->is_anisotropic || key->linear_minify != key->linear_magnify))
            return true;
    }
    return shader->takes_derivatives;
}

bool derive_pixels(const struct pipe_context *context, struct pixel_key *key,
                   struct pipeline *pipeline)
{
    describe_samples(context, key);
    key->shapes[0] = describe_shapes(context, key, context->rasterizer.fill_front);
    key->shapes[1] = describe_shapes(context, key, context->rasterizer.fill_back);
    pipeline->shapes = key->shapes[0] | key->shapes[1];
    bool fills_all_targets = describe_targets(context, key, pipeline);
    describe_depth_stencil(context, key, pipeline);
    pipeline->counts_samples = key->counts_samples;
    pipeline->needs_whole_quads = needs_whole_quads(context);
    const struct pipe_shader *shader = context->active[PIPE_STAGE_PIXEL];
    pipeline->is_opaque = fills_all_targets && !shader_drops_samples(shader, key) &&
                          !key->masks_samples && !key->counts_samples &&
                          !sees_coverage(shader, key) && !pipeline->reads_targets &&
                          !shader->ir.observer.observe && !debug_enabled(DEBUG_GENERAL_PATHS);
    return pipeline->color_targets || key->depth_test || key->stencil_test || key->counts_samples;
}
