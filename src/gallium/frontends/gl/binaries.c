/*
 * Program binaries. One holds what went into the link, so loading it links again, and finds the
 * compiled code in the disk cache. It is a checksum, then records of three words and a text.
 */
#include <stdlib.h>

#include "frontends/gl/drawing.h"
#include "util/cache_key.h"
#include "util/error.h"

enum record_kind {
    RECORD_SHADER, /* with its stage */
    RECORD_ATTRIBUTE,
    RECORD_OUTPUT,
    RECORD_CAPTURED, /* with whether the buffers are separate */
};

struct record {
    uint32_t kind, first, second;
};

enum {
    CHECKSUM_SIZE = sizeof(struct disk_cache_key)
};

/* It covers the build's id too, so another build refuses the binary. */
static struct disk_cache_key checksum_of(const char *binary, size_t size)
{
    XXH3_state_t state;
    cache_key_start(&state, "program binary");
    cache_key_add(&state, binary + CHECKSUM_SIZE, size - CHECKSUM_SIZE);
    return cache_key_finish(&state);
}

static bool add_record(program_binary *binary, struct record record, const char *text)
{
    size_t size = strlen(text) + 1;
    if (!array_reserve(binary, sizeof record + size))
        return false;
    memcpy(mempcpy(binary->items + binary->count, &record, sizeof record), text, size);
    binary->count += sizeof record + size;
    return true;
}

static bool add_bindings(program_binary *binary, enum record_kind kind,
                         const struct glsl_binding *bindings, size_t count)
{
    for (size_t index = 0; index < count; index++) {
        const struct glsl_binding *binding = &bindings[index];
        if (!add_record(binary, (struct record){kind, binding->location, binding->index},
                        binding->name))
            return false;
    }
    return true;
}

bool binary_write(program_binary *binary, const struct glsl_link_request *request)
{
    bool written =
        array_extend(binary, CHECKSUM_SIZE) &&
        add_bindings(binary, RECORD_ATTRIBUTE, request->attributes, request->attribute_count) &&
        add_bindings(binary, RECORD_OUTPUT, request->outputs, request->output_count);
    for (size_t index = 0; written && index < request->captured_count; index++)
        written = add_record(binary, (struct record){RECORD_CAPTURED, request->separate_buffers, 0},
                             request->captured[index]);
    for (size_t index = 0; written && index < request->shader_count; index++) {
        enum pipe_stage stage;
        const char *source = glsl_shader_source(request->shaders[index], &stage);
        written = add_record(binary, (struct record){RECORD_SHADER, stage, 0}, source);
    }
    return written;
}

/* The texts stay in the binary. */
struct contents {
    ARRAY_OF(struct glsl_shader *) shaders;
    binding_list attributes, outputs;
    ARRAY_OF(char *) captured;
    bool separate_buffers;
};

static bool read_record(struct gl_context *gl, struct contents *contents, struct record record,
                        char *text, glsl_log *log)
{
    struct glsl_binding binding = {text, record.first, record.second};
    switch (record.kind) {
    case RECORD_ATTRIBUTE:
        return array_append(&contents->attributes, binding);
    case RECORD_OUTPUT:
        return array_append(&contents->outputs, binding);
    case RECORD_CAPTURED:
        contents->separate_buffers = record.first;
        return array_append(&contents->captured, text);
    default:
        return record.first < PIPE_STAGE_COUNT &&
               array_append(&contents->shaders,
                            glsl_compile(record.first, text, shader_profile(gl), log)) &&
               contents->shaders.items[contents->shaders.count - 1];
    }
}

static bool read_contents(struct gl_context *gl, struct contents *contents, const char *binary,
                          size_t size, glsl_log *log)
{
    if (!binary || size < CHECKSUM_SIZE)
        return false;
    struct disk_cache_key checksum = checksum_of(binary, size);
    if (memcmp(binary, &checksum, sizeof checksum) != 0)
        return false;
    for (const char *at = binary + CHECKSUM_SIZE, *end = binary + size; at < end;) {
        struct record record;
        if ((size_t)(end - at) <= sizeof record || end[-1])
            return false;
        memcpy(&record, at, sizeof record);
        at += sizeof record;
        if (!read_record(gl, contents, record, (char *)at, log))
            return false;
        at += strlen(at) + 1;
    }
    return true;
}

struct gl_executable *binary_load(struct gl_context *gl, struct gl_program *program,
                                  const void *binary, size_t size)
{
    glsl_log *log = &program->header.log;
    struct contents contents = {0};
    struct gl_executable *executable = NULL;
    unsigned shortages = error_shortages();
    if (read_contents(gl, &contents, binary, size, log)) {
        const struct glsl_link_request request = {
            .shaders = contents.shaders.items,
            .shader_count = contents.shaders.count,
            .attributes = contents.attributes.items,
            .attribute_count = contents.attributes.count,
            .outputs = contents.outputs.items,
            .output_count = contents.outputs.count,
            .captured = contents.captured.items,
            .captured_count = contents.captured.count,
            .separate_buffers = contents.separate_buffers,
            .profile = shader_profile(gl),
        };
        executable = executable_link(gl, &request, log);
        program->separate_buffers = contents.separate_buffers;
    } else if (error_shortages() != shortages) {
        gl_fail(gl, GL_OUT_OF_MEMORY, "out of memory");
    } else {
        log_set(log, "error: the binary is damaged, or from another build or kind of context\n");
    }
    for (size_t index = 0; index < contents.shaders.count; index++)
        glsl_shader_destroy(contents.shaders.items[index]);
    array_free(&contents.shaders);
    array_free(&contents.attributes);
    array_free(&contents.outputs);
    array_free(&contents.captured);
    return executable;
}

void api_GetProgramBinary(struct gl_context *gl, GLuint program, GLsizei bufSize, GLsizei *length,
                          GLenum *binaryFormat, void *binary)
{
    if (length)
        *length = 0;
    const struct gl_executable *executable = program_find_linked(gl, program);
    if (!executable)
        return;
    size_t size = executable->binary.count;
    if (bufSize < 0 || (size_t)bufSize < size || !binary) {
        gl_fail(gl, bufSize < 0 ? GL_INVALID_VALUE : GL_INVALID_OPERATION,
                "the binary needs %zu bytes", size);
        return;
    }
    struct disk_cache_key checksum = checksum_of(executable->binary.items, size);
    memcpy(binary, executable->binary.items, size);
    memcpy(binary, &checksum, sizeof checksum);
    if (length)
        *length = (GLsizei)size;
    if (binaryFormat)
        *binaryFormat = PROGRAM_BINARY_FORMAT;
}
