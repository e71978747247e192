/* Handles. One is an object's address, and is followed only if it is in the list. */
#include <pthread.h>

#include "frontends/egl/egl.h"
#include "util/array.h"
#include "util/fork.h"

/* A change takes this lock too, so that OpenGL can look images up without the library's. */
static pthread_mutex_t list_lock = PTHREAD_MUTEX_INITIALIZER;
static ARRAY_OF(struct egl_object *) objects;

void egl_release_object(struct egl_object *object)
{
    if (--object->references)
        return;
    struct egl_display *display = object->display;
    object->type->destroy(object);
    display->object_count--;
    egl_display_close_if_unused(display);
}

void *egl_add_object(struct egl_object *object, const struct egl_type *type,
                     struct egl_display *display)
{
    *object = (struct egl_object){type, display, 1};
    display->object_count++;
    pthread_mutex_lock(&list_lock);
    bool added = array_append(&objects, object);
    pthread_mutex_unlock(&list_lock);
    if (added)
        return object;
    egl_release_object(object);
    return egl_fail_null(EGL_BAD_ALLOC);
}

static size_t index_of(const void *handle)
{
    size_t index = 0;
    while (index < objects.count && objects.items[index] != handle)
        index++;
    return index;
}

void *egl_find_object(EGLDisplay display, const struct egl_type *type, void *handle)
{
    if (!egl_find_display(display))
        return NULL;
    const struct egl_object *object = handle;
    if (index_of(handle) == objects.count || object->type != type || object->display != display)
        return egl_fail_null(type->bad_handle);
    return handle;
}

static void remove_at(size_t index)
{
    struct egl_object *object = objects.items[index];
    pthread_mutex_lock(&list_lock);
    objects.items[index] = objects.items[--objects.count];
    pthread_mutex_unlock(&list_lock);
    egl_release_object(object);
}

bool egl_remove_object(EGLDisplay display, const struct egl_type *type, void *handle)
{
    if (!egl_find_object(display, type, handle))
        return false;
    remove_at(index_of(handle));
    return true;
}

void egl_remove_all_objects(struct egl_display *display)
{
    for (size_t index = objects.count; index-- > 0;) {
        if (objects.items[index]->display == display)
            remove_at(index);
    }
}

bool egl_any_object(const struct egl_type *type, bool (*test)(struct egl_object *, void *),
                    void *data)
{
    FORK_HOLD();
    bool found = false;
    pthread_mutex_lock(&list_lock);
    for (size_t index = 0; index < objects.count && !found; index++)
        found = objects.items[index]->type == type && test(objects.items[index], data);
    pthread_mutex_unlock(&list_lock);
    return found;
}
