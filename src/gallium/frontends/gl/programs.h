/* Shader and program objects, which share one set of names. */
#pragma once

#include "compiler/glsl/glsl.h"
#include "frontends/gl/objects.h"

#include <jitpipe/jitpipe.h>

/* The first member of both. */
struct gl_program_header {
    struct gl_object object;
    bool is_shader;
    bool deleted; /* the name goes with the last use */
    glsl_log log;
};

struct gl_shader {
    struct gl_program_header header;
    GLenum type;
    char *source;
    struct glsl_shader *compiled;
};

struct uniform_location {
    uint32_t uniform, element;
};

enum {
    PROGRAM_BINARY_FORMAT = 0x4A495450 /* "JITP", far from the registry's values */
};

typedef ARRAY_OF(char) program_binary;

/* What a link makes. A context that uses one keeps it through a later link that fails. */
struct gl_executable {
    struct gl_object object;
    struct glsl_program *linked;
    struct gl_stage *stages[PIPE_STAGE_COUNT];
    struct ir_geometry_info geometry;
    struct pipe_stream_output *stream_output; /* NULL if nothing is captured */
    ARRAY_OF(struct uniform_location) locations;
    program_binary binary; /* without its checksum */
};

typedef ARRAY_OF(struct glsl_binding) binding_list;

struct gl_program {
    struct gl_program_header header;
    ARRAY_OF(struct gl_shader *) shaders;
    binding_list attributes, outputs;
    ARRAY_OF(char *) captured;
    bool separate_buffers, validated;
    bool retrievable, next_retrievable; /* the hint takes effect at the next link */
    struct gl_executable *executable;   /* NULL unless the last link succeeded */
};

/* Each is NULL, with the specified error, if the name is not one of its kind. */
struct gl_shader *shader_find(struct gl_context *gl, GLuint name);
struct gl_program *program_find(struct gl_context *gl, GLuint name);
struct gl_executable *program_find_linked(struct gl_context *gl, GLuint name);

enum glsl_profile shader_profile(const struct gl_context *gl);

/* Ends one use of a shader or program, which may be NULL. */
void program_header_release(struct gl_context *gl, void *object);
void program_header_delete(struct gl_context *gl, void *object);

/* False, with the reason in `cause`, if a draw must not use it. */
bool executable_validate(const struct gl_executable *executable, const char **cause);

/* Copies `text` and `suffix` as glGet*() does: cut to the room, with the length if it is wanted. */
void text_give(struct gl_context *gl, const char *text, const char *suffix, GLsizei room,
               GLsizei *length, GLchar *result);
/* With the NUL; 0 for NULL. */
GLint text_size(const char *text);

/* NULL if it is empty. */
static inline const char *log_text(const struct gl_program_header *header)
{
    return header->log.count && header->log.items[0] ? header->log.items : NULL;
}

/* Links the program as it stands; NULL, with the reason in its log, if that fails. */
struct gl_executable *executable_create(struct gl_context *gl, struct gl_program *program);
struct gl_executable *executable_link(struct gl_context *gl,
                                      const struct glsl_link_request *request, glsl_log *log);
/* False with the thread's error set. */
bool binary_write(program_binary *binary, const struct glsl_link_request *request);
/* NULL with the reason in the program's log. */
struct gl_executable *binary_load(struct gl_context *gl, struct gl_program *program,
                                  const void *binary, size_t size);
void log_set(glsl_log *log, const char *text);
