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
    };
}

static void describe_depth(const struct pipe_context *context, struct pixel_key *key,
                           struct pipeline *pipeline)
{
    const struct pipe_shader *shader = context->active[PIPE_STAGE_PIXEL];
    const struct pipe_depth_stencil_state *state = &context->depth_stencil;
    enum pipe_format format = context->framebuffer.attachments[DEPTH_ATTACHMENT].format;
    pipeline->uses_depth = state->depth_test && format && format_describe(format)->has_depth;
    if (!pipeline->uses_depth)
        return;
    bool shader_decides = (shader->discards && state->depth_write) ||
                          shader_writes(shader, ir_locate(IR_SEMANTIC_DEPTH, 0, 0));
    if (shader->ir.early_depth_stencil || !(shader_decides || debug_enabled(DEBUG_GENERAL_PATHS))) {
        pipeline->early_depth = describe_early_depth(state, format_describe(format));
        return;
    }
    key->depth_format = (uint8_t)format;
    key->depth_test = pipeline->reads_targets = true;
    key->depth_write = state->depth_write;
    key->depth_compare = (uint8_t)state->depth_compare;
}

static bool writes_target(const struct pipe_shader *shader, unsigned target)
{
    size_t index = shader_find_port(&shader->outputs, ir_locate(IR_SEMANTIC_COLOR, target, 0));
    return index < shader->outputs.count &&
           shader->outputs.items[index].location <= ir_locate(IR_SEMANTIC_COLOR, target, 3);
}

bool derive_pixels(const struct pipe_context *context, struct pixel_key *key,
                   struct pipeline *pipeline)
{
    const struct pipe_shader *shader = context->active[PIPE_STAGE_PIXEL];
    bool fills_all_targets = true;
    key->samples = (uint8_t)context->framebuffer.samples;
    key->sample_pattern = context->rasterizer.single_sample ? 1 : key->samples;
    for (unsigned target = 0; target < PIPE_MAX_COLOR_TARGETS; target++) {
        enum pipe_format format = context->framebuffer.attachments[target].format;
        if (format && writes_target(shader, target)) {
            key->color_formats[target] = (uint8_t)format;
            pipeline->color_targets |= 1u << target;
        } else if (format) {
            fills_all_targets = false;
        }
    }
    describe_depth(context, key, pipeline);
    pipeline->needs_whole_quads = shader->needs_whole_quads;
    pipeline->is_opaque = fills_all_targets && !shader->discards && !pipeline->reads_targets &&
                          !debug_enabled(DEBUG_GENERAL_PATHS);
    return pipeline->color_targets || key->depth_test;
}
