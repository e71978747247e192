/* Whether a framebuffer is complete, and giving it to the pipe. */
#include "frontends/gl/images/framebuffer.h"

static bool suits_slot(const struct gl_context *gl, const struct gl_attachment *attachment,
                       const struct image *image, unsigned slot)
{
    unsigned needed = slot == SLOT_DEPTH     ? 1 << COMPONENT_DEPTH
                      : slot == SLOT_STENCIL ? 1 << COMPONENT_STENCIL
                                             : 1 << COMPONENT_RED | 1 << COMPONENT_ALPHA;
    if (attachment->is_layered && attachment->texture->kind == KIND_CUBE &&
        !texture_is_consistent(attachment->texture, attachment->level, attachment->level))
        return false;
    return image->resource && internal_format_renders(gl, &image->format) &&
           base_components(image->format.base) & needed;
}

/* The pipe has one surface for both. */
static bool splits_depth_stencil(const struct gl_framebuffer *framebuffer)
{
    struct image depth = attachment_image(&framebuffer->attachments[SLOT_DEPTH]);
    struct image stencil = attachment_image(&framebuffer->attachments[SLOT_STENCIL]);
    return depth.resource && stencil.resource &&
           (depth.resource != stencil.resource || depth.level != stencil.level ||
            depth.layer != stencil.layer);
}

static GLenum check_pair(const struct gl_attachment *first, const struct gl_attachment *other,
                         unsigned slot)
{
    struct image a = attachment_image(first), b = attachment_image(other);
    if (a.samples != b.samples || (a.samples && a.fixed_locations != b.fixed_locations))
        return GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE;
    if (first->is_layered != other->is_layered ||
        (first->is_layered && slot < SLOT_DEPTH && first->texture->kind != other->texture->kind))
        return GL_FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS;
    return GL_FRAMEBUFFER_COMPLETE;
}

struct framebuffer_shape framebuffer_measure(const struct gl_context *gl,
                                             const struct gl_framebuffer *framebuffer)
{
    struct framebuffer_shape shape = {GL_FRAMEBUFFER_COMPLETE, INT32_MAX, INT32_MAX, INT32_MAX, 0};
    const struct gl_attachment *first = NULL;
    for (unsigned slot = 0; slot < SLOT_COUNT; slot++) {
        const struct gl_attachment *attachment = &framebuffer->attachments[slot];
        if (!is_attached(attachment))
            continue;
        struct image image = attachment_image(attachment);
        if (framebuffer->object.name && !suits_slot(gl, attachment, &image, slot))
            return (struct framebuffer_shape){.status = GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT};
        if (first && shape.status == GL_FRAMEBUFFER_COMPLETE)
            shape.status = check_pair(first, attachment, slot);
        first = first ? first : attachment;
        shape.width = MIN(shape.width, image.width);
        shape.height = MIN(shape.height, image.height);
        shape.layers = MIN(shape.layers, attachment->is_layered ? image.depth : 1);
        shape.samples = image.samples;
    }
    if (!first)
        shape.status = framebuffer->object.name ? GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT
                                                : GL_FRAMEBUFFER_UNDEFINED;
    else if (shape.status == GL_FRAMEBUFFER_COMPLETE && splits_depth_stencil(framebuffer))
        shape.status = GL_FRAMEBUFFER_UNSUPPORTED;
    return shape.status == GL_FRAMEBUFFER_COMPLETE
               ? shape
               : (struct framebuffer_shape){.status = shape.status};
}

bool framebuffer_check(struct gl_context *gl, const struct gl_framebuffer *framebuffer,
                       struct framebuffer_shape *shape)
{
    *shape = framebuffer_measure(gl, framebuffer);
    return shape->status == GL_FRAMEBUFFER_COMPLETE ||
           gl_fail(gl, GL_INVALID_FRAMEBUFFER_OPERATION, "framebuffer %u has status 0x%x",
                   framebuffer->object.name, shape->status);
}

GLenum api_CheckFramebufferStatus(struct gl_context *gl, GLenum target)
{
    const struct gl_framebuffer *framebuffer = framebuffer_of_target(gl, target);
    return framebuffer ? framebuffer_measure(gl, framebuffer).status : 0;
}

enum pipe_format drawn_format(const struct gl_context *gl, const struct image *image)
{
    return gl_is_es(gl) || gl->state.framebuffer_srgb ? image->format.pipe
                                                      : without_srgb(image->format.pipe);
}

struct pipe_rectangle scissor_rectangle(const struct gl_context *gl)
{
    const GLint *box = gl->state.scissor;
    const int64_t limit = PIPE_MAX_TEXTURE_SIZE;
    return (struct pipe_rectangle){CLAMP(box[0], 0, limit), CLAMP(box[1], 0, limit),
                                   CLAMP((int64_t)box[0] + box[2], 0, limit),
                                   CLAMP((int64_t)box[1] + box[3], 0, limit)};
}

static struct pipe_surface surface_of(const struct gl_context *gl,
                                      const struct gl_attachment *attachment)
{
    struct image image = attachment_image(attachment);
    return (struct pipe_surface){image.resource, drawn_format(gl, &image), image.level,
                                 image.layer};
}

/* A cube's faces may each have a resource of their own until now. */
static bool gather_cubes(struct gl_context *gl, const struct gl_framebuffer *framebuffer)
{
    for (unsigned slot = 0; slot < SLOT_COUNT; slot++) {
        const struct gl_attachment *attachment = &framebuffer->attachments[slot];
        if (attachment->is_layered && attachment->texture->kind == KIND_CUBE &&
            !texture_gather(gl, attachment->texture, attachment->level, attachment->level))
            return false;
    }
    return true;
}

static void describe_colors(const struct pipe_surface *colors, struct gl_target_info *target)
{
    for (unsigned index = 0; index < PIPE_MAX_COLOR_TARGETS; index++) {
        if (!colors[index].resource)
            continue;
        const struct format_info *format = format_describe(colors[index].format);
        target->has_integers |= format_is_integer(format);
        target->first_is_integer |= format_is_integer(format) && index == 0;
        target->has_floats |= !format_is_normalized(format);
        target->has_signs |= channel_is_signed(format->channels[0]);
    }
}

bool framebuffer_bind_for_drawing(struct gl_context *gl)
{
    if (!(gl->dirty & DIRTY_FRAMEBUFFER))
        return true;
    const struct gl_framebuffer *framebuffer = draw_framebuffer(gl);
    struct framebuffer_shape shape;
    if (!framebuffer_check(gl, framebuffer, &shape) || !gather_cubes(gl, framebuffer))
        return false;
    struct gl_target_info target = {shape.width, shape.height, MAX(shape.samples, 1),
                                    .has_depth = is_attached(&framebuffer->attachments[SLOT_DEPTH]),
                                    .has_stencil =
                                        is_attached(&framebuffer->attachments[SLOT_STENCIL])};
    struct pipe_framebuffer_state state = {
        shape.width, shape.height, shape.layers,
        .depth_stencil = surface_of(
            gl, &framebuffer->attachments[target.has_depth ? SLOT_DEPTH : SLOT_STENCIL])};
    for (unsigned index = 0; index < PIPE_MAX_COLOR_TARGETS; index++)
        state.colors[index] = surface_of(gl, target_attachment(gl, index));
    if (!gl_check(gl, pipe_set_framebuffer(gl->pipe, &state)))
        return false;
    describe_colors(state.colors, &target);
    target.has_float_depth = state.depth_stencil.format == PIPE_FORMAT_D32_FLOAT ||
                             state.depth_stencil.format == PIPE_FORMAT_D32_FLOAT_S8X24_UINT;
    gl->images.target = target;
    gl->dirty &= ~DIRTY_FRAMEBUFFER;
    gl->dirty |=
        DIRTY_BLEND | DIRTY_DEPTH_STENCIL | DIRTY_RASTERIZER | DIRTY_VIEWPORT | DIRTY_STAGES;
    return true;
}

void api_GetMultisamplefv(struct gl_context *gl, GLenum name, GLuint index, GLfloat *position)
{
    if (name != GL_SAMPLE_POSITION) {
        gl_fail_enum(gl, "pname", name);
    } else if (index >= (GLuint)framebuffer_measure(gl, draw_framebuffer(gl)).samples) {
        gl_fail(gl, GL_INVALID_VALUE, "the framebuffer has no sample %u", index);
    } else {
        for (unsigned axis = 0; axis < 2; axis++)
            position[axis] = 0.5f + (float)ir_sample_pattern[index][axis] / 16;
    }
}
