/* Contexts, the current one, and the way from an entry point into it. */
#include <stdlib.h>

#include "frontends/gl/legacy/legacy.h"
#include "util/error.h"
#include "util/float_scope.h"

_Thread_local struct gl_context *gl_current;

bool gl_admit(struct gl_context *gl, const char *call, unsigned flags)
{
    gl->call = call;
    if (flags & CALL_IN_BEGIN || !gl->immediate.runs.count)
        return true;
    if (gl->is_in_begin)
        return gl_fail(gl, GL_INVALID_OPERATION, "this is not allowed between glBegin and glEnd");
    immediate_flush(gl);
    return true;
}

struct gl_context *gl_enter(const char *call, unsigned flags)
{
    struct gl_context *gl = gl_current;
    if (!gl)
        return NULL;
    if (!(gl->api & flags)) {
        gl->call = call;
        gl_fail(gl, GL_INVALID_OPERATION, "%s has no such function",
                gl_is_es(gl) ? "OpenGL ES 3.0" : "this profile");
        return NULL;
    }
    pthread_mutex_lock(&gl->shared->lock);
    gl->dirty |= gl->foreign_dirty;
    gl->foreign_dirty = 0;
    if (gl_admit(gl, call, flags))
        return gl;
    if (flags & CALL_IS_LISTED && gl->lists.open)
        list_record_refusal(gl);
    gl_leave(gl);
    return NULL;
}

void gl_leave(struct gl_context *gl)
{
    pthread_mutex_unlock(&gl->shared->lock);
}

static int compare_names(const void *name, const void *entry)
{
    return strcmp(name, ((const struct entry_point *)entry)->name);
}

void (*gl_find_function(const char *name))(void)
{
    const struct entry_point *entry =
        bsearch(name, entry_points, entry_point_count, sizeof *entry, compare_names);
    return entry ? entry->function : NULL;
}

static struct gl_shared *shared_create(void)
{
    struct gl_shared *shared = allocate(1, sizeof *shared);
    /* A debug callback may call back in. */
    if (shared)
        shared->lock = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
    return shared;
}

static bool drawing_create(struct gl_context *gl)
{
    struct gl_drawing *drawing = gl->drawing = allocate(1, sizeof *drawing);
    if (!drawing || !(drawing->default_vertex_array = vertex_array_create(gl, 0)) ||
        !(drawing->default_feedback = feedback_create(gl, 0)))
        return false;
    object_assign(gl, &drawing->vertex_array, drawing->default_vertex_array);
    object_assign(gl, &drawing->feedback, drawing->default_feedback);
    for (unsigned index = 0; index < VALUE_SLOT_COUNT; index++) {
        drawing->current.values[index].floats[3] = 1;
        drawing->current.formats[index] = PIPE_FORMAT_R32G32B32A32_FLOAT;
    }
    legacy_reset(gl);
    return true;
}

static void drawing_destroy(struct gl_context *gl)
{
    struct gl_drawing *drawing = gl->drawing;
    if (!drawing)
        return;
    legacy_destroy(gl);
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++)
        object_release(gl, drawing->stages[stage]);
    array_free(&drawing->parameter_values);
    object_release(gl, drawing->vertex_array);
    object_release(gl, drawing->default_vertex_array);
    object_release(gl, drawing->feedback);
    object_release(gl, drawing->default_feedback);
    object_release(gl, drawing->executable);
    program_header_release(gl, drawing->program);
    for (unsigned index = 0; index < MAX_BLOCK_BINDINGS; index++)
        object_release(gl, drawing->blocks[index].buffer);
    for (unsigned slot = 0; slot < QUERY_SLOT_COUNT; slot++)
        object_release(gl, drawing->active_queries[slot]);
    names_free(gl, &drawing->vertex_arrays);
    names_free(gl, &drawing->feedbacks);
    names_free(gl, &drawing->queries);
    pipe_resource_release(drawing->upload.resource);
    free(drawing);
}

struct gl_context *gl_context_create(struct pipe_screen *screen,
                                     const struct gl_context_request *request)
{
    PLAIN_FLOATS();
    struct gl_context *gl = allocate(1, sizeof *gl);
    if (!gl || !(gl->shared = request->share ? request->share->shared : shared_create())) {
        free(gl);
        return NULL;
    }
    gl->screen = screen;
    gl->api = request->api;
    gl->images.listener = request->listener;
    gl->flags = (request->debug ? GL_CONTEXT_FLAG_DEBUG_BIT : 0) |
                (request->forward_compatible ? GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT : 0);
    gl->debug.output = request->debug;
    gl->call = "";
    gl->dirty = DIRTY_ALL;
    state_reset(&gl->state);
    gl->state.framebuffer_srgb = gl->state.seamless_cubes = gl->state.program_point_size =
        gl_is_es(gl);

    pthread_mutex_lock(&gl->shared->lock);
    gl->next_sharer = gl->shared->contexts;
    gl->shared->contexts = gl;
    bool created =
        (gl->pipe = pipe_context_create(screen)) && drawing_create(gl) && images_create(gl);
    pthread_mutex_unlock(&gl->shared->lock);
    if (created)
        return gl;
    gl_context_destroy(gl);
    return NULL;
}

void gl_context_destroy(struct gl_context *gl)
{
    if (!gl)
        return;
    struct gl_shared *shared = gl->shared;
    pthread_mutex_lock(&shared->lock);
    if (gl->pipe)
        images_destroy(gl);
    drawing_destroy(gl);
    for (unsigned target = 0; target < BUFFER_TARGET_COUNT; target++)
        object_release(gl, gl->buffers[target]);
    struct gl_context **link = &shared->contexts;
    while (*link != gl)
        link = &(*link)->next_sharer;
    *link = gl->next_sharer;
    bool is_last = !shared->contexts;
    gl_names *const lists[] = {&shared->buffers,  &shared->programs,  &shared->syncs,
                               &shared->textures, &shared->samplers,  &shared->renderbuffers,
                               &shared->lists,    &shared->assemblies};
    for (size_t index = 0; is_last && index < COUNT_OF(lists); index++)
        names_free(gl, lists[index]);
    pthread_mutex_unlock(&shared->lock);
    if (is_last)
        free(shared);
    if (gl->pipe)
        pipe_context_destroy(gl->pipe);
    debug_free(&gl->debug);
    free(gl);
}

void gl_make_current(struct gl_context *gl, const struct gl_drawable *draw,
                     const struct gl_drawable *read)
{
    PLAIN_FLOATS();
    if (gl_current && gl_current != gl)
        pipe_flush(gl_context_pipe(gl_current));
    gl_current = gl;
    if (!gl)
        return;
    pthread_mutex_lock(&gl->shared->lock);
    immediate_flush(gl);
    images_set_drawables(gl, draw, read);
    gl->accumulation.bits = draw ? draw->accumulation_bits : 0;
    pthread_mutex_unlock(&gl->shared->lock);
    gl->dirty |= DIRTY_FRAMEBUFFER;
    if (draw && !gl->was_current) {
        gl->state.viewport[2] = gl->state.scissor[2] = (GLint)draw->width;
        gl->state.viewport[3] = gl->state.scissor[3] = (GLint)draw->height;
        gl->was_current = true;
    }
}

struct pipe_context *gl_context_pipe(struct gl_context *gl)
{
    PLAIN_FLOATS();
    pthread_mutex_lock(&gl->shared->lock);
    immediate_flush(gl);
    pthread_mutex_unlock(&gl->shared->lock);
    return gl->pipe;
}

void gl_context_fail(struct gl_context *gl)
{
    gl_check(gl, false);
}

void gl_context_flush(struct gl_context *gl)
{
    pthread_mutex_lock(&gl->shared->lock);
    pipe_flush(gl_context_pipe(gl));
    window_flush(gl);
    pthread_mutex_unlock(&gl->shared->lock);
}

void api_Flush(struct gl_context *gl)
{
    gl_context_flush(gl);
}

void api_Finish(struct gl_context *gl)
{
    window_flush(gl);
    gl_check(gl, pipe_finish(gl->pipe));
}

const struct extension_list *extensions_of(const struct gl_context *gl)
{
    return gl_is_es(gl) ? &es_extensions : gl_is_core(gl) ? &core_extensions : &legacy_extensions;
}

const GLubyte *api_GetString(struct gl_context *gl, GLenum name)
{
    const char *text = NULL;
    if (name == GL_VENDOR || name == GL_RENDERER)
        text = "jitpipe";
    else if (name == GL_VERSION)
        text = gl_is_es(gl)       ? "OpenGL ES 3.0 jitpipe " JITPIPE_VERSION
               : gl_is_legacy(gl) ? "3.3 (Compatibility Profile) jitpipe " JITPIPE_VERSION
                                  : "3.3 (Core Profile) jitpipe " JITPIPE_VERSION;
    else if (name == GL_SHADING_LANGUAGE_VERSION)
        text = gl_is_es(gl) ? "OpenGL ES GLSL ES 3.00" : "3.30";
    else if (name == GL_EXTENSIONS && !gl_is_core(gl))
        text = extensions_of(gl)->joined;
    else if (name == GL_PROGRAM_ERROR_STRING_ARB && gl_is_legacy(gl))
        text = gl->assembly.error;
    else
        gl_fail_enum(gl, "name", name);
    return (const GLubyte *)text;
}

const GLubyte *api_GetStringi(struct gl_context *gl, GLenum name, GLuint index)
{
    if (name != GL_EXTENSIONS)
        gl_fail_enum(gl, "name", name);
    else if (index >= extensions_of(gl)->count)
        gl_fail(gl, GL_INVALID_VALUE, "there are only %u extensions", extensions_of(gl)->count);
    else
        return (const GLubyte *)extensions_of(gl)->names[index];
    return NULL;
}
