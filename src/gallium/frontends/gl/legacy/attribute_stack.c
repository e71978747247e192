/* glPushAttrib() and glPushClientAttrib(). A push saves all plain values, and its pop picks. */
#include <stdlib.h>

#include "frontends/gl/fields.h"
#include "frontends/gl/images/framebuffer.h"
#include "frontends/gl/legacy/legacy.h"
#include "util/error.h"

#define PART(group, member)                                                                        \
    {                                                                                              \
        group, AT(member), sizeof(((struct gl_context *)0)->member)                                \
    }
/* From one member up to but not including another. */
#define SPAN(group, first, end)                                                                    \
    {                                                                                              \
        group, AT(first), AT(end) - AT(first)                                                      \
    }

static const struct part {
    GLbitfield group;
    size_t offset, size;
} parts[] = {
    PART(GL_VIEWPORT_BIT, state.viewport),
    PART(GL_VIEWPORT_BIT, state.depth_range),
    PART(GL_SCISSOR_BIT, state.scissor),
    SPAN(GL_TRANSFORM_BIT, state.clip_origin, state.cull_face),
    PART(GL_TRANSFORM_BIT, legacy.transform),
    SPAN(GL_POLYGON_BIT, state.cull_face, state.provoking_vertex),
    SPAN(GL_POLYGON_BIT, state.offset_factor, state.restart_index),
    PART(GL_POLYGON_STIPPLE_BIT, legacy.polygon_stipple),
    PART(GL_LINE_BIT, state.line_width),
    PART(GL_LINE_BIT, legacy.line_stipple),
    PART(GL_POINT_BIT, state.sprite_origin),
    SPAN(GL_POINT_BIT, state.point_size, state.offset_factor),
    PART(GL_POINT_BIT, legacy.points),
    SPAN(GL_DEPTH_BUFFER_BIT, state.depth_function, state.stencil),
    PART(GL_DEPTH_BUFFER_BIT, state.clear_depth),
    PART(GL_STENCIL_BUFFER_BIT, state.stencil),
    PART(GL_STENCIL_BUFFER_BIT, state.clear_stencil),
    SPAN(GL_COLOR_BUFFER_BIT, state.blend_equations, state.coverage_value),
    PART(GL_COLOR_BUFFER_BIT, state.clear_color),
    PART(GL_COLOR_BUFFER_BIT, state.clamp_read_color),
    PART(GL_COLOR_BUFFER_BIT, legacy.color),
    SPAN(GL_MULTISAMPLE_BIT, state.coverage_value, state.clear_color),
    {GL_HINT_BIT, AT(state.line_hint), 5 * sizeof(GLenum)},
    PART(GL_HINT_BIT, legacy.hints),
    PART(GL_LIGHTING_BIT, state.provoking_vertex),
    PART(GL_LIGHTING_BIT, legacy.lighting),
    PART(GL_FOG_BIT, legacy.fog),
    PART(GL_TEXTURE_BIT, legacy.texturing),
    PART(GL_CURRENT_BIT, legacy.raster),
    PART(GL_EVAL_BIT, legacy.grids),
    PART(GL_PIXEL_MODE_BIT, legacy.pixel),
    PART(GL_ACCUM_BUFFER_BIT, legacy.clear_accumulation),
    PART(GL_LIST_BIT, legacy.list_base),
};

enum {
    /* A context's plain values are its first members. */
    PLAIN_BYTES = AT(legacy) + sizeof(struct gl_legacy),
    TEXTURE_SETTINGS = offsetof(struct gl_texture, sampling),
    TEXTURE_SETTINGS_SIZE = offsetof(struct gl_texture, immutable_levels) - TEXTURE_SETTINGS,
};

struct saved_texture {
    struct gl_texture *texture;
    unsigned unit; /* MAX_TEXTURE_UNITS for a default texture */
    char settings[TEXTURE_SETTINGS_SIZE];
};

struct saved_server {
    GLbitfield groups;
    char plain[PLAIN_BYTES];
    struct current_values current;
    GLenum draw_buffers[PIPE_MAX_COLOR_TARGETS], read_buffer;
    GLuint draw_name, read_name;
    unsigned active_unit;
    GLfloat lod_biases[MAX_TEXTURE_UNITS];
    ARRAY_OF(struct saved_texture) textures;
};

static bool save_texture(struct gl_context *gl, struct saved_server *saved,
                         struct gl_texture *texture, unsigned unit)
{
    if (!texture)
        return true;
    if (!array_append(&saved->textures, (struct saved_texture){.unit = unit}))
        return false;
    struct saved_texture *entry = &saved->textures.items[saved->textures.count - 1];
    object_assign(gl, &entry->texture, texture);
    memcpy(entry->settings, (char *)texture + TEXTURE_SETTINGS, sizeof entry->settings);
    return true;
}

static bool save_textures(struct gl_context *gl, struct saved_server *saved)
{
    bool is_whole = true;
    saved->active_unit = gl->images.active_unit;
    for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        saved->lod_biases[unit] = gl->images.units[unit].lod_bias;
        for (enum texture_kind kind = 0; kind < KIND_COUNT; kind++)
            is_whole &= save_texture(gl, saved, gl->images.units[unit].textures[kind], unit);
    }
    for (enum texture_kind kind = 0; kind < KIND_COUNT; kind++)
        is_whole &= save_texture(gl, saved, gl->images.defaults[kind], MAX_TEXTURE_UNITS);
    return is_whole;
}

static void restore_textures(struct gl_context *gl, const struct saved_server *saved)
{
    gl->images.active_unit = saved->active_unit;
    for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        gl->images.units[unit].lod_bias = saved->lod_biases[unit];
        for (enum texture_kind kind = 0; kind < KIND_COUNT; kind++)
            object_assign(gl, &gl->images.units[unit].textures[kind], NULL);
    }
    for (size_t index = 0; index < saved->textures.count; index++) {
        const struct saved_texture *entry = &saved->textures.items[index];
        struct gl_texture *texture = entry->texture;
        memcpy((char *)texture + TEXTURE_SETTINGS, entry->settings, sizeof entry->settings);
        if (entry->unit < MAX_TEXTURE_UNITS &&
            names_find(&gl->shared->textures, texture->object.name) == texture)
            object_assign(gl, &gl->images.units[entry->unit].textures[texture->kind], texture);
    }
}

static void free_server(struct gl_context *gl, struct saved_server *saved)
{
    for (size_t index = 0; index < saved->textures.count; index++)
        object_release(gl, saved->textures.items[index].texture);
    array_free(&saved->textures);
    free(saved);
}

/* NULL with an error. */
static void *push(struct gl_context *gl, struct attribute_stack *stack, size_t size)
{
    void *entry = NULL;
    if (stack->depth == ATTRIBUTE_STACK_DEPTH)
        gl_fail(gl, GL_STACK_OVERFLOW, "the stack holds %d entries", ATTRIBUTE_STACK_DEPTH);
    else if (gl_check(gl, (entry = allocate(1, size)) != NULL))
        stack->entries[stack->depth++] = entry;
    return entry;
}

static void *pop(struct gl_context *gl, struct attribute_stack *stack)
{
    if (stack->depth)
        return stack->entries[--stack->depth];
    gl_fail(gl, GL_STACK_UNDERFLOW, "nothing was pushed");
    return NULL;
}

static bool save_server(struct gl_context *gl, struct saved_server *saved, GLbitfield groups)
{
    material_settle(gl);
    saved->groups = groups;
    memcpy(saved->plain, gl, sizeof saved->plain);
    saved->current = gl->drawing->current;
    memcpy(saved->draw_buffers, draw_framebuffer(gl)->draw_buffers, sizeof saved->draw_buffers);
    saved->read_buffer = read_framebuffer(gl)->read_buffer;
    saved->draw_name = object_name(gl->images.draw);
    saved->read_name = object_name(gl->images.read);
    return !(groups & GL_TEXTURE_BIT) || save_textures(gl, saved);
}

void api_PushAttrib(struct gl_context *gl, GLbitfield groups)
{
    struct saved_server *saved = push(gl, &gl->server_stack, sizeof *saved);
    if (saved && !gl_check(gl, save_server(gl, saved, groups)))
        free_server(gl, pop(gl, &gl->server_stack));
}

static void restore_values(struct gl_context *gl, const struct saved_server *saved)
{
    for (unsigned slot = 0; slot < VALUE_SLOT_COUNT; slot++) {
        if (saved->groups & (slot < SLOT_MATERIAL ? GL_CURRENT_BIT : GL_LIGHTING_BIT)) {
            gl->drawing->current.values[slot] = saved->current.values[slot];
            gl->drawing->current.formats[slot] = saved->current.formats[slot];
        }
    }
}

static void restore_server(struct gl_context *gl, const struct saved_server *saved)
{
    material_settle(gl);
    for (const struct part *part = parts; part < parts + COUNT_OF(parts); part++) {
        if (saved->groups & part->group)
            memcpy((char *)gl + part->offset, saved->plain + part->offset, part->size);
    }
    switches_restore(gl, saved->plain, saved->groups);
    restore_values(gl, saved);
    if (saved->groups & GL_TEXTURE_BIT)
        restore_textures(gl, saved);
    /* The buffers of a window mean nothing to a framebuffer object, nor the other way round. */
    if (saved->groups & GL_COLOR_BUFFER_BIT && !saved->draw_name == !gl->images.draw)
        memcpy(draw_framebuffer(gl)->draw_buffers, saved->draw_buffers, sizeof saved->draw_buffers);
    if (saved->groups & GL_PIXEL_MODE_BIT && !saved->read_name == !gl->images.read)
        read_framebuffer(gl)->read_buffer = saved->read_buffer;
    gl->dirty = DIRTY_ALL;
}

void api_PopAttrib(struct gl_context *gl)
{
    struct saved_server *saved = pop(gl, &gl->server_stack);
    if (!saved)
        return;
    restore_server(gl, saved);
    free_server(gl, saved);
}

bool gl_context_copy(struct gl_context *to, struct gl_context *from, uint32_t groups)
{
    struct saved_server *saved = allocate(1, sizeof *saved);
    if (!saved)
        return false;
    pthread_mutex_lock(&from->shared->lock);
    bool is_whole = save_server(from, saved, groups);
    pthread_mutex_unlock(&from->shared->lock);
    pthread_mutex_lock(&to->shared->lock);
    if (is_whole)
        restore_server(to, saved);
    pthread_mutex_unlock(&to->shared->lock);
    pthread_mutex_lock(&from->shared->lock);
    free_server(from, saved);
    pthread_mutex_unlock(&from->shared->lock);
    return is_whole;
}

struct saved_client {
    GLbitfield groups;
    struct gl_pixel_store pack, unpack;
    struct gl_buffer *buffers[BUFFER_TARGET_COUNT];
    struct gl_vertex_array *bound, contents;
    unsigned client_unit;
    bool restart;
    GLuint restart_index;
};

static void copy_arrays(struct gl_context *gl, struct gl_vertex_array *to,
                        const struct gl_vertex_array *from)
{
    for (unsigned slot = 0; slot < ARRAY_SLOT_COUNT; slot++) {
        object_assign(gl, &to->attributes[slot].buffer, from->attributes[slot].buffer);
        to->attributes[slot] = from->attributes[slot];
    }
    object_assign(gl, &to->indices, from->indices);
}

static void free_client(struct gl_context *gl, struct saved_client *saved)
{
    copy_arrays(gl, &saved->contents, &(struct gl_vertex_array){0});
    object_release(gl, saved->bound);
    for (unsigned target = 0; target < BUFFER_TARGET_COUNT; target++)
        object_release(gl, saved->buffers[target]);
    free(saved);
}

void api_PushClientAttrib(struct gl_context *gl, GLbitfield groups)
{
    struct saved_client *saved = push(gl, &gl->client_stack, sizeof *saved);
    if (!saved)
        return;
    *saved = (struct saved_client){groups,
                                   gl->images.pack,
                                   gl->images.unpack,
                                   .client_unit = gl->legacy.client_unit,
                                   .restart = gl->state.restart,
                                   .restart_index = gl->state.restart_index};
    for (unsigned target = 0; target < BUFFER_TARGET_COUNT; target++)
        object_assign(gl, &saved->buffers[target], gl->buffers[target]);
    object_assign(gl, &saved->bound, gl->drawing->vertex_array);
    copy_arrays(gl, &saved->contents, saved->bound);
}

/* A buffer that has been deleted since stays unbound. */
static void restore_binding(struct gl_context *gl, const struct saved_client *saved,
                            enum gl_buffer_target target)
{
    struct gl_buffer *buffer = saved->buffers[target];
    bool exists = names_find(&gl->shared->buffers, object_name(buffer)) == buffer;
    object_assign(gl, &gl->buffers[target], exists ? buffer : NULL);
}

void api_PopClientAttrib(struct gl_context *gl)
{
    struct saved_client *saved = pop(gl, &gl->client_stack);
    if (!saved)
        return;
    if (saved->groups & GL_CLIENT_PIXEL_STORE_BIT) {
        gl->images.pack = saved->pack;
        gl->images.unpack = saved->unpack;
        restore_binding(gl, saved, BUFFER_PACK);
        restore_binding(gl, saved, BUFFER_UNPACK);
    }
    GLuint name = object_name(saved->bound);
    if (saved->groups & GL_CLIENT_VERTEX_ARRAY_BIT &&
        (!name || names_find(&gl->drawing->vertex_arrays, name) == saved->bound)) {
        object_assign(gl, &gl->drawing->vertex_array, saved->bound);
        copy_arrays(gl, saved->bound, &saved->contents);
        restore_binding(gl, saved, BUFFER_ARRAY);
        gl->legacy.client_unit = saved->client_unit;
        gl->state.restart = saved->restart;
        gl->state.restart_index = saved->restart_index;
        gl->dirty |= DIRTY_VERTICES;
    }
    free_client(gl, saved);
}

void attribute_stacks_free(struct gl_context *gl)
{
    while (gl->server_stack.depth)
        free_server(gl, pop(gl, &gl->server_stack));
    while (gl->client_stack.depth)
        free_client(gl, pop(gl, &gl->client_stack));
}
