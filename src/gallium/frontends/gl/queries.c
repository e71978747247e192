/* Query objects and conditional rendering. */
#include "frontends/gl/drawing.h"

/* QUERY_SLOT_COUNT, with an error, for a bad target. */
static enum query_slot slot_of(struct gl_context *gl, GLenum target)
{
    if (target == GL_ANY_SAMPLES_PASSED ||
        target == (gl_is_es(gl) ? GL_ANY_SAMPLES_PASSED_CONSERVATIVE : GL_SAMPLES_PASSED))
        return QUERY_OCCLUSION;
    if (target == GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN)
        return QUERY_WRITTEN;
    if (!gl_is_es(gl) && (target == GL_PRIMITIVES_GENERATED || target == GL_TIME_ELAPSED))
        return target == GL_TIME_ELAPSED ? QUERY_TIME : QUERY_GENERATED;
    gl_fail_enum(gl, "target", target);
    return QUERY_SLOT_COUNT;
}

static void destroy(struct gl_context *gl, struct gl_object *object)
{
    pipe_delete_query(gl->pipe, ((struct gl_query *)object)->query);
}

/* The idle query of that name and target, made if need be. */
static struct gl_query *query_to_start(struct gl_context *gl, GLuint name, GLenum target,
                                       enum pipe_query_type type)
{
    gl_names *names = &gl->drawing->queries;
    struct gl_query *query = names_find(names, name);
    if (query ? query->active || query->target != target
              : !names_is_reserved(names, name) && !(name && gl_is_legacy(gl))) {
        gl_fail(gl, GL_INVALID_OPERATION, "%u is no idle query for this target", name);
        return NULL;
    }
    if (query)
        return query;
    struct pipe_query *made = pipe_create_query(gl->pipe, type, 0);
    if (!gl_check(gl, made) || !(query = object_create(gl, names, name, sizeof *query, destroy))) {
        pipe_delete_query(gl->pipe, made);
        return NULL;
    }
    query->target = target;
    query->query = made;
    return query;
}

void api_GenQueries(struct gl_context *gl, GLsizei n, GLuint *ids)
{
    names_generate(gl, &gl->drawing->queries, n, ids);
}

GLboolean api_IsQuery(struct gl_context *gl, GLuint id)
{
    return names_find(&gl->drawing->queries, id) != NULL;
}

static void unbind(struct gl_context *gl, void *object)
{
    const struct gl_query *query = object;
    if (query->active)
        api_EndQuery(gl, query->target);
}

void api_DeleteQueries(struct gl_context *gl, GLsizei n, const GLuint *ids)
{
    names_delete(gl, &gl->drawing->queries, n, ids, unbind);
}

void api_BeginQuery(struct gl_context *gl, GLenum target, GLuint id)
{
    static const enum pipe_query_type types[] = {
        PIPE_QUERY_SAMPLES_PASSED, PIPE_QUERY_PRIMITIVES_GENERATED, PIPE_QUERY_PRIMITIVES_WRITTEN,
        PIPE_QUERY_TIME_ELAPSED};
    enum query_slot slot = slot_of(gl, target);
    if (slot == QUERY_SLOT_COUNT)
        return;
    if (gl->drawing->active_queries[slot]) {
        gl_fail(gl, GL_INVALID_OPERATION, "a query of this kind is already active");
        return;
    }
    struct gl_query *query = query_to_start(gl, id, target, types[slot]);
    if (query && gl_check(gl, pipe_begin_query(gl->pipe, query->query))) {
        query->active = true;
        query->excess = 0;
        object_assign(gl, &gl->drawing->active_queries[slot], query);
    }
}

void api_EndQuery(struct gl_context *gl, GLenum target)
{
    enum query_slot slot = slot_of(gl, target);
    if (slot == QUERY_SLOT_COUNT)
        return;
    struct gl_query *query = gl->drawing->active_queries[slot];
    if (!query || query->target != target) {
        gl_fail(gl, GL_INVALID_OPERATION, "no query is active for this target");
        return;
    }
    gl_check(gl, pipe_end_query(gl->pipe, query->query));
    query->active = false;
    object_assign(gl, &gl->drawing->active_queries[slot], NULL);
}

void api_QueryCounter(struct gl_context *gl, GLuint id, GLenum target)
{
    struct gl_query *query;
    if (target != GL_TIMESTAMP)
        gl_fail_enum(gl, "target", target);
    else if ((query = query_to_start(gl, id, target, PIPE_QUERY_TIMESTAMP)))
        gl_check(gl, pipe_end_query(gl->pipe, query->query));
}

void api_GetQueryiv(struct gl_context *gl, GLenum target, GLenum pname, GLint *params)
{
    const struct gl_query *query = NULL;
    if (target != GL_TIMESTAMP || gl_is_es(gl)) {
        enum query_slot slot = slot_of(gl, target);
        if (slot == QUERY_SLOT_COUNT)
            return;
        query = gl->drawing->active_queries[slot];
    }
    if (pname == GL_CURRENT_QUERY)
        *params = query && query->target == target ? (GLint)query->object.name : 0;
    else if (pname == GL_QUERY_COUNTER_BITS && !gl_is_es(gl))
        *params = target == GL_ANY_SAMPLES_PASSED ? 1 : 64;
    else
        gl_fail_enum(gl, "name", pname);
}

static bool is_boolean(GLenum target)
{
    return target == GL_ANY_SAMPLES_PASSED || target == GL_ANY_SAMPLES_PASSED_CONSERVATIVE;
}

/* Stores `size` bytes of a result that stops at `largest`. */
static void give_result(struct gl_context *gl, GLuint id, GLenum name, uint64_t largest,
                        void *result, size_t size)
{
    const struct gl_query *query = names_find(&gl->drawing->queries, id);
    uint64_t value;
    if (!query || query->active) {
        gl_fail(gl, GL_INVALID_OPERATION, "%u is no query that has ended", id);
    } else if (name == GL_QUERY_RESULT_AVAILABLE) {
        pipe_flush(gl->pipe);
        value = pipe_query_is_ready(gl->pipe, query->query);
        memcpy(result, &value, size);
    } else if (name != GL_QUERY_RESULT) {
        gl_fail_enum(gl, "name", name);
    } else if (gl_check(gl, pipe_get_query_result(gl->pipe, query->query, &value))) {
        value = is_boolean(query->target) ? value != 0 : MIN(value - query->excess, largest);
        memcpy(result, &value, size);
    }
}

void api_GetQueryObjectiv(struct gl_context *gl, GLuint id, GLenum pname, GLint *params)
{
    give_result(gl, id, pname, INT32_MAX, params, sizeof *params);
}

void api_GetQueryObjectuiv(struct gl_context *gl, GLuint id, GLenum pname, GLuint *params)
{
    give_result(gl, id, pname, UINT32_MAX, params, sizeof *params);
}

void api_GetQueryObjecti64v(struct gl_context *gl, GLuint id, GLenum pname, GLint64 *params)
{
    give_result(gl, id, pname, INT64_MAX, params, sizeof *params);
}

void api_GetQueryObjectui64v(struct gl_context *gl, GLuint id, GLenum pname, GLuint64 *params)
{
    give_result(gl, id, pname, UINT64_MAX, params, sizeof *params);
}

void api_BeginConditionalRender(struct gl_context *gl, GLuint id, GLenum mode)
{
    const struct gl_query *query = names_find(&gl->drawing->queries, id);
    uint64_t samples;
    if (gl->condition != CONDITION_NONE)
        gl_fail(gl, GL_INVALID_OPERATION, "rendering is already conditional");
    else if (!query)
        gl_fail(gl, GL_INVALID_VALUE, "no query is named %u", id);
    else if (mode < GL_QUERY_WAIT || mode > GL_QUERY_BY_REGION_NO_WAIT)
        gl_fail_enum(gl, "mode", mode);
    else if (query->active || (query->target != GL_SAMPLES_PASSED && !is_boolean(query->target)))
        gl_fail(gl, GL_INVALID_OPERATION, "%u is no occlusion query that has ended", id);
    else if (gl_check(gl, pipe_get_query_result(gl->pipe, query->query, &samples)))
        gl->condition = samples ? CONDITION_HOLDS : CONDITION_FAILS;
}

void api_EndConditionalRender(struct gl_context *gl)
{
    if (gl->condition == CONDITION_NONE)
        gl_fail(gl, GL_INVALID_OPERATION, "rendering is not conditional");
    gl->condition = CONDITION_NONE;
}
