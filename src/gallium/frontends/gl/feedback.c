/* Transform feedback. */
#include "frontends/gl/drawing.h"

static void stop(struct gl_context *gl, struct gl_feedback *feedback)
{
    for (unsigned index = 0; index < MAX_FEEDBACK_BUFFERS; index++) {
        pipe_delete_stream_target(gl->pipe, feedback->targets[index]);
        feedback->targets[index] = NULL;
    }
    program_header_release(gl, feedback->program);
    feedback->program = NULL;
    feedback->active = feedback->paused = false;
    gl->dirty |= DIRTY_FEEDBACK;
}

static void destroy(struct gl_context *gl, struct gl_object *object)
{
    struct gl_feedback *feedback = (struct gl_feedback *)object;
    stop(gl, feedback);
    for (unsigned index = 0; index < MAX_FEEDBACK_BUFFERS; index++)
        object_release(gl, feedback->ranges[index].buffer);
}

struct gl_feedback *feedback_create(struct gl_context *gl, GLuint name)
{
    return object_create(gl, name ? &gl->drawing->feedbacks : NULL, name,
                         sizeof(struct gl_feedback), destroy);
}

void api_GenTransformFeedbacks(struct gl_context *gl, GLsizei n, GLuint *ids)
{
    names_generate(gl, &gl->drawing->feedbacks, n, ids);
}

GLboolean api_IsTransformFeedback(struct gl_context *gl, GLuint id)
{
    return names_find(&gl->drawing->feedbacks, id) != NULL;
}

void api_BindTransformFeedback(struct gl_context *gl, GLenum target, GLuint id)
{
    struct gl_drawing *drawing = gl->drawing;
    struct gl_feedback *feedback =
        id ? names_find(&drawing->feedbacks, id) : drawing->default_feedback;
    if (target != GL_TRANSFORM_FEEDBACK)
        gl_fail_enum(gl, "target", target);
    else if (feedback_is_running(drawing->feedback))
        gl_fail(gl, GL_INVALID_OPERATION, "transform feedback is active and not paused");
    else if (!feedback && !names_is_reserved(&drawing->feedbacks, id))
        gl_fail(gl, GL_INVALID_OPERATION, "%u is not a name from glGenTransformFeedbacks", id);
    else if (feedback || (feedback = feedback_create(gl, id)))
        object_assign(gl, &drawing->feedback, feedback);
}

static void unbind(struct gl_context *gl, void *feedback)
{
    if (gl->drawing->feedback == feedback)
        api_BindTransformFeedback(gl, GL_TRANSFORM_FEEDBACK, 0);
}

void api_DeleteTransformFeedbacks(struct gl_context *gl, GLsizei n, const GLuint *ids)
{
    for (GLsizei index = 0; index < n; index++) {
        const struct gl_feedback *feedback = names_find(&gl->drawing->feedbacks, ids[index]);
        if (feedback && feedback->active) {
            gl_fail(gl, GL_INVALID_OPERATION, "transform feedback %u is active", ids[index]);
            return;
        }
    }
    names_delete(gl, &gl->drawing->feedbacks, n, ids, unbind);
}

static bool create_targets(struct gl_context *gl, struct gl_feedback *feedback,
                           const uint32_t *strides)
{
    feedback->room = UINT64_MAX;
    for (unsigned index = 0; index < MAX_FEEDBACK_BUFFERS; index++) {
        const struct gl_buffer_range *range = &feedback->ranges[index];
        if (!strides[index])
            continue;
        if (!range->buffer)
            return gl_fail(gl, GL_INVALID_OPERATION, "transform feedback binding %u has no buffer",
                           index);
        uint32_t size = buffer_range_size(range) & ~3u;
        feedback->room = MIN(feedback->room, size / strides[index]);
        if (size && !(feedback->targets[index] = pipe_create_stream_target(
                          gl->pipe, range->buffer->resource, (uint32_t)range->offset, size)))
            return gl_check(gl, false);
    }
    return true;
}

void api_BeginTransformFeedback(struct gl_context *gl, GLenum primitiveMode)
{
    struct gl_drawing *drawing = gl->drawing;
    struct gl_feedback *feedback = drawing->feedback;
    if (primitiveMode != GL_POINTS && primitiveMode != GL_LINES && primitiveMode != GL_TRIANGLES) {
        gl_fail_enum(gl, "mode", primitiveMode);
    } else if (feedback->active) {
        gl_fail(gl, GL_INVALID_OPERATION, "transform feedback is already active");
    } else if (!drawing->executable || !drawing->executable->stream_output) {
        gl_fail(gl, GL_INVALID_OPERATION, "the current program captures nothing");
    } else if (!create_targets(gl, feedback, drawing->executable->linked->capture_strides)) {
        stop(gl, feedback);
    } else {
        feedback->active = true;
        feedback->primitive = primitiveMode;
        object_assign(gl, &feedback->program, drawing->program);
        gl->dirty |= DIRTY_FEEDBACK;
    }
}

void api_EndTransformFeedback(struct gl_context *gl)
{
    if (gl->drawing->feedback->active)
        stop(gl, gl->drawing->feedback);
    else
        gl_fail(gl, GL_INVALID_OPERATION, "transform feedback is not active");
}

void api_PauseTransformFeedback(struct gl_context *gl)
{
    if (feedback_is_running(gl->drawing->feedback))
        gl->drawing->feedback->paused = true;
    else
        gl_fail(gl, GL_INVALID_OPERATION, "transform feedback is not active, or already paused");
    gl->dirty |= DIRTY_FEEDBACK;
}

void api_ResumeTransformFeedback(struct gl_context *gl)
{
    struct gl_feedback *feedback = gl->drawing->feedback;
    if (feedback->paused && feedback->program == gl->drawing->program)
        feedback->paused = false;
    else
        gl_fail(gl, GL_INVALID_OPERATION, "transform feedback is not paused with this program");
    gl->dirty |= DIRTY_FEEDBACK;
}
