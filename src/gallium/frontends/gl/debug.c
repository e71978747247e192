/* Errors, and KHR_debug's messages about them. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "driver/internal.h"
#include "frontends/gl/legacy/legacy.h"
#include "util/debug.h"

static bool matches(GLenum wanted, GLenum value)
{
    return wanted == GL_DONT_CARE || wanted == value;
}

static bool rule_matches(const struct debug_rule *rule, GLenum source, GLenum type, GLenum severity,
                         GLuint id)
{
    return matches(rule->source, source) && matches(rule->type, type) &&
           matches(rule->severity, severity) && (!rule->has_id || rule->id == id);
}

static bool is_enabled(const struct gl_debug *debug, const struct debug_message *message)
{
    for (size_t index = debug->rules.count; index--;) {
        const struct debug_rule *rule = &debug->rules.items[index];
        if (rule_matches(rule, message->source, message->type, message->severity, message->id))
            return rule->enabled;
    }
    return message->severity != GL_DEBUG_SEVERITY_LOW;
}

static void send(struct gl_debug *debug, struct debug_message message)
{
    if (!debug->output || !is_enabled(debug, &message))
        return;
    if (debug->callback)
        debug->callback(message.source, message.type, message.id, message.severity,
                        (GLsizei)strlen(message.text), message.text, debug->user_data);
    else if (debug->log_count < DEBUG_MAX_LOGGED && (message.text = strdup(message.text)))
        debug->log[debug->log_count++] = message;
}

bool gl_fail(struct gl_context *gl, GLenum error, const char *format, ...)
{
    if (!gl->error)
        gl->error = error;
    char text[DEBUG_MAX_LENGTH];
    size_t length = (size_t)snprintf(text, sizeof text, "%s: ", gl->call);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + length, sizeof text - length, format, arguments);
    va_end(arguments);
    if (debug_enabled(DEBUG_GL_ERRORS))
        fprintf(stderr, "jitpipe: %s\n", text);
    send(&gl->debug, (struct debug_message){GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_ERROR,
                                            GL_DEBUG_SEVERITY_HIGH, error, text});
    return false;
}

bool gl_fail_enum(struct gl_context *gl, const char *what, GLenum value)
{
    return gl_fail(gl, GL_INVALID_ENUM, "0x%04X is no valid %s here", value, what);
}

bool gl_check_count(struct gl_context *gl, GLsizei count)
{
    return count >= 0 || gl_fail(gl, GL_INVALID_VALUE, "the count is negative");
}

bool gl_check(struct gl_context *gl, bool succeeded)
{
    if (succeeded)
        return true;
    const struct pipe_error *error = pipe_last_error();
    bool is_misuse = error->status == PIPE_ERROR_INVALID || error->status == PIPE_ERROR_UNSUPPORTED;
    return gl_fail(gl, is_misuse ? GL_INVALID_OPERATION : GL_OUT_OF_MEMORY, "%s", error->message);
}

GLenum api_GetError(struct gl_context *gl)
{
    gl_check(gl, context_check_work(gl->pipe));
    GLenum error = gl->error;
    gl->error = GL_NO_ERROR;
    return error;
}

void debug_free(struct gl_debug *debug)
{
    for (unsigned index = 0; index < debug->log_count; index++)
        free(debug->log[index].text);
    for (unsigned index = 0; index < debug->depth; index++)
        free(debug->groups[index].text);
    array_free(&debug->rules);
}

static bool is_type(GLenum type)
{
    return (type >= GL_DEBUG_TYPE_ERROR && type <= GL_DEBUG_TYPE_OTHER) ||
           (type >= GL_DEBUG_TYPE_MARKER && type <= GL_DEBUG_TYPE_POP_GROUP);
}

static bool is_severity(GLenum severity)
{
    return (severity >= GL_DEBUG_SEVERITY_HIGH && severity <= GL_DEBUG_SEVERITY_LOW) ||
           severity == GL_DEBUG_SEVERITY_NOTIFICATION;
}

void api_DebugMessageCallback(struct gl_context *gl, GLDEBUGPROC callback, const void *userParam)
{
    gl->debug.callback = callback;
    gl->debug.user_data = userParam;
}

/* There must be room. Rules that it hides go, or switching one at each frame would fill memory. */
static void add_rule(struct gl_debug *debug, struct debug_rule rule)
{
    size_t kept = 0;
    for (size_t index = 0; index < debug->rules.count; index++) {
        const struct debug_rule *old = &debug->rules.items[index];
        if (old->depth != rule.depth ||
            !rule_matches(&rule, old->source, old->type, old->severity, old->id) ||
            (rule.has_id && !old->has_id))
            debug->rules.items[kept++] = *old;
    }
    debug->rules.items[kept] = rule;
    debug->rules.count = kept + 1;
}

void api_DebugMessageControl(struct gl_context *gl, GLenum source, GLenum type, GLenum severity,
                             GLsizei count, const GLuint *ids, GLboolean enabled)
{
    struct gl_debug *debug = &gl->debug;
    if (!gl_check_count(gl, count))
        return;
    if (source != GL_DONT_CARE && (source < GL_DEBUG_SOURCE_API || source > GL_DEBUG_SOURCE_OTHER))
        gl_fail_enum(gl, "source", source);
    else if (type != GL_DONT_CARE && !is_type(type))
        gl_fail_enum(gl, "type", type);
    else if (severity != GL_DONT_CARE && !is_severity(severity))
        gl_fail_enum(gl, "severity", severity);
    else if (count && (source == GL_DONT_CARE || type == GL_DONT_CARE || severity != GL_DONT_CARE))
        gl_fail(gl, GL_INVALID_OPERATION, "ids need a source and a type, and no severity");
    else if (gl_check(gl, array_reserve(&debug->rules, MAX(count, 1)))) {
        for (GLsizei index = 0; index < MAX(count, 1); index++)
            add_rule(debug, (struct debug_rule){source, type, severity, count > 0, enabled,
                                                count ? ids[index] : 0, debug->depth});
    }
}

/* The text of a program's own message, for free(); NULL with an error. */
static char *take_text(struct gl_context *gl, GLenum source, GLsizei length, const char *text)
{
    size_t size = length < 0 ? strlen(text) : (size_t)length;
    char *copy = NULL;
    if (source != GL_DEBUG_SOURCE_APPLICATION && source != GL_DEBUG_SOURCE_THIRD_PARTY)
        gl_fail_enum(gl, "source", source);
    else if (size >= DEBUG_MAX_LENGTH)
        gl_fail(gl, GL_INVALID_VALUE, "a message must be shorter than %d bytes", DEBUG_MAX_LENGTH);
    else if (!(copy = strndup(text, size)))
        gl_fail(gl, GL_OUT_OF_MEMORY, "out of memory");
    return copy;
}

void api_DebugMessageInsert(struct gl_context *gl, GLenum source, GLenum type, GLuint id,
                            GLenum severity, GLsizei length, const GLchar *buf)
{
    if (!is_type(type) || !is_severity(severity)) {
        gl_fail_enum(gl, "type or severity", is_type(type) ? severity : type);
        return;
    }
    char *text = take_text(gl, source, length, buf);
    if (text)
        send(&gl->debug, (struct debug_message){source, type, severity, id, text});
    free(text);
}

void api_PushDebugGroup(struct gl_context *gl, GLenum source, GLuint id, GLsizei length,
                        const GLchar *message)
{
    struct gl_debug *debug = &gl->debug;
    if (debug->depth + 1 == DEBUG_MAX_GROUPS) {
        gl_fail(gl, GL_STACK_OVERFLOW, "too many groups are open");
        return;
    }
    char *text = take_text(gl, source, length, message);
    if (text)
        send(debug, debug->groups[debug->depth++] =
                        (struct debug_message){source, GL_DEBUG_TYPE_PUSH_GROUP,
                                               GL_DEBUG_SEVERITY_NOTIFICATION, id, text});
}

void api_PopDebugGroup(struct gl_context *gl)
{
    struct gl_debug *debug = &gl->debug;
    if (!debug->depth) {
        gl_fail(gl, GL_STACK_UNDERFLOW, "no group is open");
        return;
    }
    struct debug_message message = debug->groups[--debug->depth];
    while (debug->rules.count && debug->rules.items[debug->rules.count - 1].depth > debug->depth)
        debug->rules.count--;
    message.type = GL_DEBUG_TYPE_POP_GROUP;
    send(debug, message);
    free(message.text);
}

GLuint api_GetDebugMessageLog(struct gl_context *gl, GLuint count, GLsizei bufSize, GLenum *sources,
                              GLenum *types, GLuint *ids, GLenum *severities, GLsizei *lengths,
                              GLchar *messageLog)
{
    struct gl_debug *debug = &gl->debug;
    if (messageLog && bufSize < 0)
        return gl_fail(gl, GL_INVALID_VALUE, "the buffer's size is negative");
    GLuint taken = 0;
    for (; taken < MIN(count, debug->log_count); taken++) {
        const struct debug_message *message = &debug->log[taken];
        GLsizei size = (GLsizei)strlen(message->text) + 1;
        if (messageLog && size > bufSize)
            break;
        if (messageLog) {
            messageLog = mempcpy(messageLog, message->text, (size_t)size);
            bufSize -= size;
        }
        GLuint *const lists[] = {sources, types, ids, severities, (GLuint *)lengths};
        const GLuint values[] = {message->source, message->type, message->id, message->severity,
                                 (GLuint)size};
        for (size_t index = 0; index < COUNT_OF(lists); index++) {
            if (lists[index])
                lists[index][taken] = values[index];
        }
        free(message->text);
    }
    debug->log_count -= taken;
    memmove(debug->log, debug->log + taken, debug->log_count * sizeof *debug->log);
    return taken;
}

void api_GetPointerv(struct gl_context *gl, GLenum pname, void **params)
{
    if (pname == GL_DEBUG_CALLBACK_FUNCTION)
        *params = (void *)gl->debug.callback;
    else if (pname == GL_DEBUG_CALLBACK_USER_PARAM)
        *params = (void *)gl->debug.user_data;
    else if (!arrays_find_pointer(gl, pname, params))
        gl_fail_enum(gl, "name", pname);
}
