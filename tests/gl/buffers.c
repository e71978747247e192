/* Buffers in each of their roles, and queries. */
#include <string.h>

#include "scenes.h"

static void observe_buffer(GLenum target, size_t size)
{
    uint8_t bytes[512] = {0};
    glGetBufferSubData(target, 0, (GLsizeiptr)size, bytes);
    observe_bytes(bytes, size, 0);
}

static void edit_and_copy(void)
{
    step("writes, mappings and copies");
    new_buffer(GL_COPY_READ_BUFFER, 64, noise);
    glBufferSubData(GL_COPY_READ_BUFFER, 5, 9, noise + 100);
    uint8_t *mapped = glMapBufferRange(GL_COPY_READ_BUFFER, 20, 8, GL_MAP_WRITE_BIT);
    if (mapped)
        memset(mapped, 7, 8);
    observe(glUnmapBuffer(GL_COPY_READ_BUFFER));
    new_buffer(GL_COPY_WRITE_BUFFER, 64, noise + 200);
    glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 3, 11, 40);
    observe_buffer(GL_COPY_WRITE_BUFFER, 64);
    step("a copy past the end");
    glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 30, 0, 40);
    observe_buffer(GL_COPY_WRITE_BUFFER, 64);
}

void scene_buffers(void)
{
    edit_and_copy();
    step("pixel buffers");
    new_target(GL_RGBA8, 0, 0);
    GLuint source = new_buffer(GL_PIXEL_UNPACK_BUFFER, 512, noise);
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, SIDE, SIDE, 0, GL_BGRA, GL_UNSIGNED_BYTE, (void *)12);
    use_expression("sampler2D", "texture(source, place)");
    cover();
    new_buffer(GL_PIXEL_PACK_BUFFER, 300, noise);
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, (void *)20);
    observe_buffer(GL_PIXEL_PACK_BUFFER, 300);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);

    step("a buffer texture, before and after its buffer grows");
    new_texture(GL_TEXTURE_BUFFER);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RG16, source);
    use_expression("samplerBuffer", "texelFetch(source, textureSize(source) - 1 - "
                                    "int(gl_FragCoord.x) - 8 * int(gl_FragCoord.y))");
    cover();
    observe_target(0.005);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, 1024, noise, GL_STATIC_DRAW);
    cover();
    observe_target(0.005);

    step("a uniform block");
    glBindBufferRange(GL_UNIFORM_BUFFER, 0, new_buffer(GL_UNIFORM_BUFFER, 512, unit_noise), 256,
                      128);
    new_program(NULL,
                "layout(std140) uniform Block { vec4 rows[8]; }; out vec4 color;"
                "void main() { color = rows[int(gl_FragCoord.y)]; }",
                NULL);
    cover();
    observe_target(0.005);
}

static GLuint begin_query(GLenum target)
{
    GLuint query;
    glGenQueries(1, &query);
    glBeginQuery(target, query);
    return query;
}

static void observe_query(GLenum target, GLuint query)
{
    GLuint result = 0;
    glEndQuery(target);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &result);
    observe(result);
}

void scene_queries(void)
{
    new_target(GL_RGBA8, GL_DEPTH24_STENCIL8, 0);
    use_expression("sampler2D", "place, 0, 1");
    glEnable(GL_DEPTH_TEST);
    glClearBufferfi(GL_DEPTH_STENCIL, 0, 0.5f, 0);
    step("half of the samples pass, and then none");
    GLuint some = begin_query(GL_SAMPLES_PASSED);
    cover();
    observe_query(GL_SAMPLES_PASSED, some);
    GLuint none = begin_query(GL_ANY_SAMPLES_PASSED);
    cover();
    observe_query(GL_ANY_SAMPLES_PASSED, none);

    for (int passes = 0; passes < 2; passes++) {
        step("a clear on condition %d", passes);
        glBeginConditionalRender(passes ? some : none, GL_QUERY_WAIT);
        glClearBufferfv(GL_COLOR, 0, unit_noise);
        glEndConditionalRender();
        observe_target(0.005);
    }

    step("feedback that runs out of room");
    new_program("out int square; void main() { square = gl_VertexID * gl_VertexID;"
                "  gl_Position = vec4(0, 0, 0, 1); }",
                "out vec4 color; void main() { color = vec4(1); }", "square");
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0,
                     new_buffer(GL_TRANSFORM_FEEDBACK_BUFFER, 28, noise));
    GLuint generated = begin_query(GL_PRIMITIVES_GENERATED);
    GLuint written = begin_query(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
    glBeginTransformFeedback(GL_LINES);
    glDrawArrays(GL_LINES, 2, 10);
    glEndTransformFeedback();
    observe_query(GL_PRIMITIVES_GENERATED, generated);
    observe_query(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, written);
    observe_buffer(GL_TRANSFORM_FEEDBACK_BUFFER, 28);
}
