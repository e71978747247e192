#include "frontends/gl/objects.h"

#include <stdlib.h>

#include "frontends/gl/context.h"
#include "util/error.h"

/* The index of the name, or of where it would go. */
static size_t find_place(const gl_names *names, GLuint name)
{
    /* Names are mostly handed out densely from 1. */
    if (name - 1 < names->count && names->items[name - 1].name == name)
        return name - 1;
    size_t low = 0, high = names->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (names->items[middle].name < name)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static struct gl_name *find_entry(const gl_names *names, GLuint name)
{
    size_t place = find_place(names, name);
    return place < names->count && names->items[place].name == name ? &names->items[place] : NULL;
}

static struct gl_name *reserve(gl_names *names, GLuint name)
{
    struct gl_name *entry = find_entry(names, name);
    if (entry || !array_reserve(names, 1))
        return entry;
    size_t place = find_place(names, name);
    entry = &names->items[place];
    memmove(entry + 1, entry, (names->count++ - place) * sizeof *entry);
    *entry = (struct gl_name){name, NULL};
    return entry;
}

static GLuint unused_name(const gl_names *names)
{
    GLuint name = names->count ? names->items[names->count - 1].name + 1 : 1;
    while (!name || find_entry(names, name))
        name++;
    return name;
}

bool names_generate(struct gl_context *gl, gl_names *names, GLsizei count, GLuint *result)
{
    if (!gl_check_count(gl, count) || !gl_check(gl, array_reserve(names, (size_t)count)))
        return false;
    for (GLsizei index = 0; index < count; index++)
        reserve(names, result[index] = unused_name(names));
    return true;
}

bool names_is_reserved(const gl_names *names, GLuint name)
{
    return find_entry(names, name) != NULL;
}

bool names_check_generated(struct gl_context *gl, const gl_names *names, GLuint name)
{
    return !gl_is_core(gl) || names_is_reserved(names, name) ||
           gl_fail(gl, GL_INVALID_OPERATION, "name %u was not generated", name);
}

void *names_find(const gl_names *names, GLuint name)
{
    const struct gl_name *entry = find_entry(names, name);
    return entry ? entry->object : NULL;
}

void *object_create(struct gl_context *gl, gl_names *names, GLuint name, size_t size,
                    void (*destroy)(struct gl_context *gl, struct gl_object *object))
{
    struct gl_name *entry = names ? reserve(names, name) : NULL;
    struct gl_object *object = !names || entry ? allocate(1, size) : NULL;
    if (!object) {
        gl_check(gl, false);
        return NULL;
    }
    *object = (struct gl_object){.name = name, .references = 1, .destroy = destroy};
    if (entry)
        entry->object = object;
    return object;
}

void *object_create_named(struct gl_context *gl, gl_names *names, size_t size,
                          void (*destroy)(struct gl_context *gl, struct gl_object *object))
{
    return object_create(gl, names, unused_name(names), size, destroy);
}

bool names_put(struct gl_context *gl, gl_names *names, GLuint name, void *object)
{
    struct gl_name *entry = reserve(names, name);
    if (!entry)
        return gl_check(gl, false);
    object_release(gl, entry->object);
    entry->object = object;
    return true;
}

void names_delete(struct gl_context *gl, gl_names *names, GLsizei count, const GLuint *list,
                  void (*unbind)(struct gl_context *gl, void *object))
{
    gl_check_count(gl, count);
    for (GLsizei index = 0; index < count; index++) {
        struct gl_name *entry = find_entry(names, list[index]);
        if (!entry)
            continue;
        struct gl_object *object = entry->object;
        memmove(entry, entry + 1, (size_t)(names->items + --names->count - entry) * sizeof *entry);
        if (object && unbind)
            unbind(gl, object);
        object_release(gl, object);
    }
}

void names_free(struct gl_context *gl, gl_names *names)
{
    while (names->count)
        object_release(gl, names->items[--names->count].object);
    array_free(names);
}

void object_assign(struct gl_context *gl, void *slot, void *object)
{
    void *old;
    memcpy(&old, slot, sizeof old);
    memcpy(slot, &object, sizeof object);
    if (object)
        ((struct gl_object *)object)->references++;
    object_release(gl, old);
}

void object_release(struct gl_context *gl, void *object)
{
    struct gl_object *header = object;
    if (!header || --header->references)
        return;
    if (header->destroy)
        header->destroy(gl, header);
    free(header->label);
    free(header);
}
