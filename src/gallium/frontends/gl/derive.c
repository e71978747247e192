/* Turns the state that changed since the last draw into the pipe's. */
#include "frontends/gl/drawing.h"
#include "frontends/gl/translate.h"

static bool derive_rasterizer(struct gl_context *gl)
{
    const struct gl_state *state = &gl->state;
    bool is_upside_down = state->clip_origin == GL_UPPER_LEFT;
    const struct gl_legacy *legacy = &gl->legacy;
    struct pipe_rasterizer_state derived = {
        .cull = !state->cull                   ? PIPE_CULL_NONE
                : state->cull_face == GL_FRONT ? PIPE_CULL_FRONT
                : state->cull_face == GL_BACK  ? PIPE_CULL_BACK
                                               : PIPE_CULL_BOTH,
        /* The pipe sees window y as pointing down. */
        .front_counterclockwise = (state->front_face == GL_CW) != is_upside_down,
        .fill_front = GL_FILL - state->polygon_modes[0],
        .fill_back = GL_FILL - state->polygon_modes[1],
        .discard = state->discard,
        .scissor = state->scissor_test,
        .provoking_last = state->provoking_vertex == GL_LAST_VERTEX_CONVENTION,
        .bottom_edge_rule = is_upside_down,
        .symmetric_depth = state->clip_depth_mode == GL_NEGATIVE_ONE_TO_ONE,
        .ignored_clip_distances = (uint8_t)~clip_plane_mask(gl),
        .depth_clamp = state->depth_clamp,
        .depth_past_viewport = !state->depth_clamp,
        /* Rounding can hide one step of a fixed-point depth, but not two. */
        .depth_bias = state->offset_units * (gl->images.target.has_float_depth ? 1.0f : 2.0f),
        .depth_bias_slope = state->offset_factor,
        .unbiased_fills = !state->offset_fill << PIPE_FILL_SOLID |
                          !state->offset_line << PIPE_FILL_LINES |
                          !state->offset_point << PIPE_FILL_POINTS,
        .flat_colors = legacy->lighting.shade_model == GL_FLAT,
        .point_size = MIN(CLAMP(state->point_size, legacy->points.least, legacy->points.most),
                          PIPE_MAX_POINT_SIZE),
        .shader_point_size = state->program_point_size || gl->drawing->is_vertex_fixed,
        .min_point_size = MIN(legacy->points.least, PIPE_MAX_POINT_SIZE),
        .max_point_size = MIN(legacy->points.most, PIPE_MAX_POINT_SIZE),
        .sprite_flip = state->sprite_origin == GL_UPPER_LEFT,
        .line_width = MIN(state->line_width, PIPE_MAX_POINT_SIZE),
        .single_sample = !state->multisample,
        .polygon_stipple = legacy->on.polygon_stipple,
        .line_stipple = legacy->on.line_stipple,
        .line_repeats = (uint8_t)(legacy->line_stipple.factor - 1),
        .line_pattern = (uint16_t)legacy->line_stipple.pattern,
        .smooth_points = legacy->on.point_smooth && !legacy->on.point_sprite,
        .smooth_lines = state->line_smooth,
        .smooth_polygons = state->polygon_smooth,
        .point_fade_size = MIN(state->point_fade_threshold, PIPE_MAX_POINT_SIZE),
        .classic_points = gl_is_legacy(gl) && !legacy->on.point_sprite,
    };
    memcpy(derived.polygon_pattern, legacy->polygon_stipple, sizeof derived.polygon_pattern);
    for (unsigned unit = 0; legacy->on.point_sprite && unit < FIXED_MAX_TEXTURES; unit++)
        derived.sprite_texcoords |= (uint32_t)legacy->points.replaces[unit] << unit;
    struct pipe_rasterizer *object = pipe_create_rasterizer(gl->pipe, &derived);
    pipe_bind_rasterizer(gl->pipe, object);
    pipe_delete_rasterizer(gl->pipe, object);
    return object != NULL;
}

static struct pipe_stencil_state derive_face(const struct gl_stencil_face *face)
{
    return (struct pipe_stencil_state){translate_comparison(face->function),
                                       translate_stencil_operation(face->fail),
                                       translate_stencil_operation(face->depth_fail),
                                       translate_stencil_operation(face->pass),
                                       (uint8_t)face->read_mask,
                                       (uint8_t)face->write_mask};
}

static bool derive_depth_stencil(struct gl_context *gl)
{
    const struct gl_state *state = &gl->state;
    const struct pipe_depth_stencil_state derived = {
        .depth_test = state->depth_test && gl->images.target.has_depth,
        .depth_write = state->depth_write,
        .depth_compare = translate_comparison(state->depth_function),
        .stencil_test = state->stencil_test && gl->images.target.has_stencil,
        .front = derive_face(&state->stencil[0]),
        .back = derive_face(&state->stencil[1]),
    };
    pipe_set_stencil_reference(gl->pipe, CLAMP(state->stencil[0].reference, 0, UINT8_MAX),
                               CLAMP(state->stencil[1].reference, 0, UINT8_MAX));
    struct pipe_depth_stencil *object = pipe_create_depth_stencil(gl->pipe, &derived);
    pipe_bind_depth_stencil(gl->pipe, object);
    pipe_delete_depth_stencil(gl->pipe, object);
    return object != NULL;
}

static uint32_t sample_mask(const struct gl_state *state, unsigned samples)
{
    uint32_t covered = (1u << (unsigned)(state->coverage_value * (float)samples + 0.5f)) - 1;
    return (state->sample_masking ? state->sample_mask : ~0u) &
           (!state->sample_coverage  ? ~0u
            : state->coverage_invert ? ~covered
                                     : covered);
}

static struct pipe_blend_function derive_function(const struct gl_state *state, unsigned part)
{
    return (struct pipe_blend_function){translate_blend_equation(state->blend_equations[part]),
                                        translate_blend_factor(state->blend_factors[2 * part]),
                                        translate_blend_factor(state->blend_factors[2 * part + 1])};
}

static bool derive_blend(struct gl_context *gl)
{
    const struct gl_state *state = &gl->state;
    bool has_samples = state->multisample && gl->images.target.samples > 1;
    bool uses_alpha = has_samples && !gl->images.target.first_is_integer;
    struct pipe_blend_state derived = {
        .logic = state->logic,
        .logic_operation = translate_logic_operation(state->logic_operation),
        .alpha_to_coverage = uses_alpha && state->alpha_to_coverage,
        .alpha_to_one = uses_alpha && state->alpha_to_one,
    };
    const struct pipe_blend_target blending = {true, derive_function(state, 0),
                                               derive_function(state, 1), 0};
    for (unsigned index = 0; index < PIPE_MAX_COLOR_TARGETS; index++) {
        if (state->blend[index])
            derived.targets[index] = blending;
        for (unsigned channel = 0; channel < 4; channel++)
            derived.targets[index].kept_channels |= !state->color_masks[index][channel] << channel;
    }
    pipe_set_blend_color(gl->pipe, state->blend_color);
    pipe_set_sample_mask(gl->pipe,
                         has_samples ? sample_mask(state, gl->images.target.samples) : ~0u);
    struct pipe_blend *object = pipe_create_blend(gl->pipe, &derived);
    pipe_bind_blend(gl->pipe, object);
    pipe_delete_blend(gl->pipe, object);
    return object != NULL;
}

/* The pipe refuses a viewport that is far away. From here on, none reaches any framebuffer. */
static float clamp_corner(GLint corner)
{
    return (float)CLAMP(corner, -2 * PIPE_MAX_TEXTURE_SIZE, 2 * PIPE_MAX_TEXTURE_SIZE);
}

static bool derive_viewport(struct gl_context *gl)
{
    const GLint *area = gl->state.viewport;
    const GLfloat *range = gl->state.depth_range;
    struct pipe_viewport viewport = {clamp_corner(area[0]),
                                     clamp_corner(area[1]),
                                     (float)area[2],
                                     (float)area[3],
                                     range[0],
                                     range[1]};
    if (gl->state.clip_origin == GL_LOWER_LEFT) {
        viewport.y += viewport.height;
        viewport.height = -viewport.height;
    }
    const struct pipe_rectangle scissor = scissor_rectangle(gl);
    return pipe_set_viewports(gl->pipe, 0, 1, &viewport) &&
           pipe_set_scissors(gl->pipe, 0, 1, &scissor);
}

static bool derive_feedback(struct gl_context *gl)
{
    const struct gl_feedback *feedback = gl->drawing->feedback;
    bool running = feedback_is_running(feedback);
    pipe_bind_stream_output(gl->pipe, running ? gl->drawing->executable->stream_output : NULL);
    return pipe_bind_stream_targets(gl->pipe, running ? MAX_FEEDBACK_BUFFERS : 0,
                                    feedback->targets);
}

static bool derive_blocks(struct gl_context *gl, enum pipe_stage stage,
                          const struct glsl_program *linked)
{
    const struct glsl_stage *shader = &linked->stages[stage];
    for (unsigned slot = 0; slot < shader->block_count; slot++) {
        const struct gl_buffer_range *range =
            &gl->drawing->blocks[linked->blocks.items[shader->blocks[slot]].binding];
        struct pipe_constant_buffer buffer = {
            .offset = (uint32_t)range->offset,
            .size = MIN(buffer_range_size(range), GLSL_MAX_BLOCK_BYTES)};
        buffer.resource = buffer.size ? range->buffer->resource : NULL;
        if (!pipe_set_constant_buffer(gl->pipe, stage, GLSL_FIRST_BLOCK_BUFFER + slot,
                                      buffer.size ? &buffer : NULL))
            return false;
    }
    return true;
}

static bool derive_program(struct gl_context *gl, enum pipe_stage which, unsigned dirty)
{
    const struct glsl_program *linked = gl->drawing->executable->linked;
    const struct glsl_stage *source = &linked->stages[which];
    for (unsigned slot = 0; dirty & DIRTY_TEXTURES && slot < source->sampler_count; slot++)
        gl->drawing->stages[which]->textures[slot] = (struct stage_texture){
            linked->defaults.items[source->samplers[slot].offset / 4] % MAX_TEXTURE_UNITS,
            source->samplers[slot].gl_type};
    const struct pipe_constant_buffer defaults = {.data = linked->defaults.items,
                                                  .size = (uint32_t)linked->defaults.count * 4};
    return (!(dirty & DIRTY_UNIFORMS) || !defaults.size ||
            pipe_set_constant_buffer(gl->pipe, which, GLSL_DEFAULT_BUFFER, &defaults)) &&
           (!(dirty & DIRTY_BLOCKS) || derive_blocks(gl, which, linked));
}

static bool derive_stage(struct gl_context *gl, enum pipe_stage which, unsigned dirty)
{
    const struct gl_drawing *drawing = gl->drawing;
    const struct gl_stage *stage = drawing->stages[which];
    if (!stage)
        return true;
    bool is_linked = drawing->executable && drawing->executable->stages[which] == stage;
    return (!is_linked || gl_check(gl, derive_program(gl, which, dirty))) &&
           (!(dirty & (DIRTY_PARAMETERS | DIRTY_VIEWPORT)) ||
            parameters_bind(gl, which,
                            &stage->set.variants.items[drawing->variants[which]].parameters)) &&
           (!(dirty & DIRTY_TEXTURES) ||
            textures_bind_stage(gl, which, stage->textures, stage->texture_count));
}

bool state_derive(struct gl_context *gl)
{
    static const struct {
        unsigned bit;
        bool (*derive)(struct gl_context *gl);
    } parts[] = {
        {DIRTY_RASTERIZER, derive_rasterizer}, {DIRTY_DEPTH_STENCIL, derive_depth_stencil},
        {DIRTY_BLEND, derive_blend},           {DIRTY_VIEWPORT, derive_viewport},
        {DIRTY_FEEDBACK, derive_feedback},
    };
    rectangles_unbind(gl);
    unsigned choosers = DIRTY_PROGRAM | DIRTY_STAGES | (gl_is_legacy(gl) ? DIRTY_TEXTURES : 0);
    if (gl->dirty & choosers && !stages_choose(gl))
        return false;
    if (gl->dirty & DIRTY_PROGRAM)
        gl->dirty |= DIRTY_UNIFORMS | DIRTY_BLOCKS | DIRTY_TEXTURES | DIRTY_VERTICES;
    unsigned dirty = gl->dirty;
    const char *cause;
    if (dirty & DIRTY_TEXTURES && gl->drawing->executable &&
        !executable_validate(gl->drawing->executable, &cause))
        return gl_fail(gl, GL_INVALID_OPERATION, "%s", cause);
    for (size_t index = 0; index < COUNT_OF(parts); index++) {
        if (dirty & parts[index].bit && !gl_check(gl, parts[index].derive(gl)))
            return false;
    }
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++) {
        if (!derive_stage(gl, stage, dirty))
            return false;
    }
    gl->dirty &= DIRTY_VERTICES | DIRTY_FRAMEBUFFER;
    return true;
}
