/* Sync objects. A handle is the object's name. */
#include "frontends/gl/drawing.h"

struct gl_sync {
    struct gl_object object;
    uint64_t fence;
};

static struct gl_object *sync_find(struct gl_context *gl, const void *handle)
{
    uintptr_t name = (uintptr_t)handle;
    return name <= UINT32_MAX ? names_find(&gl->shared->syncs, (GLuint)name) : NULL;
}

struct gl_object *sync_require(struct gl_context *gl, const void *handle)
{
    struct gl_object *object = sync_find(gl, handle);
    if (!object)
        gl_fail(gl, GL_INVALID_VALUE, "the handle is no sync object");
    return object;
}

GLsync api_FenceSync(struct gl_context *gl, GLenum condition, GLbitfield flags)
{
    struct gl_sync *sync = NULL;
    if (condition != GL_SYNC_GPU_COMMANDS_COMPLETE)
        gl_fail_enum(gl, "condition", condition);
    else if (flags)
        gl_fail(gl, GL_INVALID_VALUE, "the flags must be 0");
    else if ((sync = object_create_named(gl, &gl->shared->syncs, sizeof *sync, NULL)))
        sync->fence = pipe_flush(gl->pipe);
    return (GLsync)(uintptr_t)object_name(sync);
}

GLboolean api_IsSync(struct gl_context *gl, GLsync sync)
{
    return sync_find(gl, sync) != NULL;
}

void api_DeleteSync(struct gl_context *gl, GLsync sync)
{
    GLuint name = sync ? object_name(sync_require(gl, sync)) : 0;
    names_delete(gl, &gl->shared->syncs, 1, &name, NULL);
}

GLenum api_ClientWaitSync(struct gl_context *gl, GLsync sync, GLbitfield flags, GLuint64 timeout)
{
    const struct gl_sync *object = (struct gl_sync *)sync_require(gl, sync);
    if (!object)
        return GL_WAIT_FAILED;
    if (flags & ~GL_SYNC_FLUSH_COMMANDS_BIT) {
        gl_fail(gl, GL_INVALID_VALUE, "the flags have unknown bits");
        return GL_WAIT_FAILED;
    }
    if (pipe_fence_wait(gl->screen, object->fence, 0))
        return GL_ALREADY_SIGNALED;
    return pipe_fence_wait(gl->screen, object->fence, timeout) ? GL_CONDITION_SATISFIED
                                                               : GL_TIMEOUT_EXPIRED;
}

/* A screen runs all contexts' work in the order of flushing, so the wait is already in place. */
void api_WaitSync(struct gl_context *gl, GLsync sync, GLbitfield flags, GLuint64 timeout)
{
    if (sync_require(gl, sync) && (flags || timeout != GL_TIMEOUT_IGNORED))
        gl_fail(gl, GL_INVALID_VALUE, "the flags must be 0, and the timeout GL_TIMEOUT_IGNORED");
}

void api_GetSynciv(struct gl_context *gl, GLsync sync, GLenum pname, GLsizei count, GLsizei *length,
                   GLint *values)
{
    const struct gl_sync *object = (struct gl_sync *)sync_require(gl, sync);
    if (!object)
        return;
    if (pname < GL_OBJECT_TYPE || pname > GL_SYNC_FLAGS) {
        gl_fail_enum(gl, "name", pname);
    } else if (gl_check_count(gl, count)) {
        GLint status = pipe_fence_wait(gl->screen, object->fence, 0) ? GL_SIGNALED : GL_UNSIGNALED;
        if (count)
            *values = (GLint[]){GL_SYNC_FENCE, GL_SYNC_GPU_COMMANDS_COMPLETE, status,
                                0}[pname - GL_OBJECT_TYPE];
        if (length)
            *length = count > 0;
    }
}
