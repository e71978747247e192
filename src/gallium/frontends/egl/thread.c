/* The lock, and each thread's error. */
#include <pthread.h>

#include "frontends/egl/egl.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local EGLint last_error = EGL_SUCCESS;

void egl_lock(void)
{
    pthread_mutex_lock(&lock);
}

void egl_unlock(void)
{
    pthread_mutex_unlock(&lock);
}

__attribute__((constructor)) static void lock_during_fork(void)
{
    pthread_atfork(egl_lock, egl_unlock, egl_unlock);
}

bool egl_enter(void)
{
    last_error = EGL_SUCCESS;
    egl_lock();
    return true;
}

void egl_leave(const bool *entered)
{
    (void)entered;
    egl_unlock();
}

void egl_set_error(EGLint error)
{
    last_error = error;
}

EGLint egl_driver_error(EGLint otherwise)
{
    return pipe_last_error()->status == PIPE_ERROR_OUT_OF_MEMORY ? EGL_BAD_ALLOC : otherwise;
}

EGLint eglGetError(void)
{
    EGLint error = last_error;
    last_error = EGL_SUCCESS;
    return error;
}

bool egl_widen_attributes(const EGLint *list, EGLAttrib wide[2 * EGL_MAX_ATTRIBUTES + 1])
{
    size_t count = 0;
    EGL_FOR_EACH_ATTRIBUTE (pair, list) {
        if (count == 2 * EGL_MAX_ATTRIBUTES)
            return egl_fail(EGL_BAD_ATTRIBUTE);
        wide[count++] = pair[0];
        wide[count++] = pair[1];
    }
    wide[count] = EGL_NONE;
    return true;
}
