/* From shaders and state to kernel keys, and to the choice of fast paths. */
#include "driver/context.h"
#include "driver/pipeline/depth.h"
#include "util/debug.h"

static bool choose_shaders(struct pipe_context *context)
{
    struct pipe_shader **active = context->active;
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++)
        active[stage] = context->stages[stage].shader;
    if (!active[PIPE_STAGE_VERTEX]) {
        struct pipe_shader **fallback = &context->default_vertex_shaders[context->elements.count];
        if (!*fallback && !(*fallback = shader_create_default_vertex(context->elements.count)))
            return false;
        active[PIPE_STAGE_VERTEX] = *fallback;
    }
    const struct pipe_shader *last =
        active[active[PIPE_STAGE_GEOMETRY] ? PIPE_STAGE_GEOMETRY : PIPE_STAGE_VERTEX];
    if (!active[PIPE_STAGE_PIXEL])
        active[PIPE_STAGE_PIXEL] = last->default_pixel_shader;
    return true;
}

static void describe_vertex_fetch(const struct pipe_context *context, struct vertex_key *key)
{
    const shader_ports *inputs = &context->active[PIPE_STAGE_VERTEX]->inputs;
    for (size_t index = 0; index < inputs->count; index++) {
        unsigned element = ir_location_index(inputs->items[index].location);
        if (element < context->elements.count)
            key->formats[element] = (uint8_t)context->elements.elements[element].format;
    }
}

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

/* Returns whether there is anything for a pixel kernel to do. */
static bool describe_pixels(const struct pipe_context *context, struct pixel_key *key,
                            struct pipeline *pipeline)
{
    const struct pipe_shader *shader = context->active[PIPE_STAGE_PIXEL];
    bool fills_all_targets = true;
    key->samples = (uint8_t)context->framebuffer.samples;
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

static bool derive_keys(struct pipe_context *context, struct kernel_key keys[PIPE_STAGE_COUNT],
                        struct pipeline *pipeline)
{
    memset(keys, 0, PIPE_STAGE_COUNT * sizeof *keys);
    *pipeline = (struct pipeline){0};
    if (!choose_shaders(context))
        return false;
    struct pipe_shader **active = context->active;
    describe_vertex_fetch(context, &keys[PIPE_STAGE_VERTEX].vertex);
    if (!describe_pixels(context, &keys[PIPE_STAGE_PIXEL].pixel, pipeline))
        active[PIPE_STAGE_PIXEL] = NULL;
    if (active[PIPE_STAGE_GEOMETRY])
        pipeline->geometry = active[PIPE_STAGE_GEOMETRY]->ir.geometry;

    enum pipe_stage producer = PIPE_STAGE_VERTEX;
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++) {
        if (active[stage])
            memcpy(keys[stage].shader_digest, active[stage]->digest, sizeof active[stage]->digest);
        if (stage == PIPE_STAGE_VERTEX || (stage == PIPE_STAGE_GEOMETRY && !active[stage]))
            continue;
        if (!layout_link(&keys[producer].outputs, active[producer], active[stage]))
            return false;
        keys[stage].inputs = keys[producer].outputs;
        producer = stage;
    }
    return true;
}

bool derive_pipeline(struct pipe_context *context)
{
    struct scene *scene = context->scene;
    struct kernel_key keys[PIPE_STAGE_COUNT];
    struct pipeline *pipeline = arena_allocate(&scene->arena, sizeof *pipeline);
    if (!pipeline || !derive_keys(context, keys, pipeline))
        return false;
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++) {
        if (!context->active[stage])
            continue;
        struct kernel *kernel =
            kernel_get(context->screen->kernels, context->active[stage], &keys[stage]);
        if (!kernel || !scene_keep_kernel(scene, kernel))
            return false;
        pipeline->kernels[stage] = kernel;
        if (stage != PIPE_STAGE_PIXEL)
            pipeline->layout = &kernel->key.outputs;
    }
    context->snapshots.pipeline = pipeline;
    return true;
}
