/* OpenGL's core profile. */
#include <string.h>

#include "gl_steps.h"

static const GLfloat corners[3][4] = {{-1, -1, 0, 1}, {-1, 3, 0, 1}, {3, -1, 0, 1}};
static const char plain_vertex[] =
    "#version 330\nin vec4 position;\nvoid main() { gl_Position = position; }";
static GLuint program, array, vertices, indices, block, captured, texture, sampler, framebuffer,
    renderbuffer, query;

static enum outcome start_core(void)
{
    enum outcome outcome = start(OSMESA_CORE_PROFILE);
    if (outcome != RIGHT)
        return outcome;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    glGenBuffers(1, &vertices);
    glBindBuffer(GL_ARRAY_BUFFER, vertices);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexAttribPointer(0, 4, GL_FLOAT, false, 0, NULL);
    glEnableVertexAttribArray(0);
    glGenBuffers(1, &indices);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, 3, (GLubyte[]){0, 1, 2}, GL_STATIC_DRAW);
    return judge(true);
}

static void attach(GLenum stage, const char *source)
{
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static void use_program(const char *vertex, const char *geometry, const char *fragment)
{
    glDeleteProgram(program);
    program = glCreateProgram();
    attach(GL_VERTEX_SHADER, vertex);
    if (geometry)
        attach(GL_GEOMETRY_SHADER, geometry);
    attach(GL_FRAGMENT_SHADER, fragment);
    glBindAttribLocation(program, 0, "position");
    glBindFragDataLocation(program, 0, "result");
    glTransformFeedbackVaryings(program, 1, (const char *[]){"gl_Position"},
                                GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    glUseProgram(program);
}

static void draw(void)
{
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, NULL);
}

static enum outcome draw_and_look(void)
{
    draw();
    return look(true);
}

static enum outcome draw_and_flush(void)
{
    draw();
    return look_at_buffer();
}

static enum outcome use_uniforms(void)
{
    use_program(
        "#version 330\nin vec4 position;\nout Data { vec4 part; } data;\nuniform struct { vec4 "
        "parts[2]; } all;\nvoid main() { gl_Position = position; data.part = all.parts[1]; }",
        NULL,
        "#version 330\nin Data { vec4 part; } data;\nout vec4 result;\nuniform Block { vec4 rest; "
        "};\nuniform int count = 2;\nvec4 halve(vec4 x) { return x / 2; }\nvoid main() {\n result "
        "= vec4(0);\n for (int i = 0; i < count; i++) result += halve(vec4(data.part.xy, "
        "rest.zw));\n}");
    glUniform4fv(glGetUniformLocation(program, "all.parts[1]"), 1, color);
    glUniformBlockBinding(program, glGetUniformBlockIndex(program, "Block"), 1);
    glGenBuffers(1, &block);
    glBindBufferBase(GL_UNIFORM_BUFFER, 1, block);
    glBufferData(GL_UNIFORM_BUFFER, sizeof color, NULL, GL_DYNAMIC_DRAW);
    void *mapping = glMapBuffer(GL_UNIFORM_BUFFER, GL_WRITE_ONLY);
    if (mapping)
        memcpy(mapping, color, sizeof color);
    return judge(glUnmapBuffer(GL_UNIFORM_BUFFER));
}

static enum outcome use_geometry_shader(void)
{
    use_program(plain_vertex,
                "#version 330\nlayout(triangles) in;\nlayout(triangle_strip, max_vertices = 3) "
                "out;\nvoid main() {\n for (int i = 0; i < 3; i++) { gl_Position = "
                "gl_in[i].gl_Position; EmitVertex(); }\n}",
                "#version 330\nout vec4 result;\nvoid main() { result = vec4(1, 2, 3, 4) / 5; }");
    glGenQueries(1, &query);
    glGenBuffers(1, &captured);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, captured);
    return judge(true);
}

static enum outcome count_samples(void)
{
    GLuint count = 0;
    glBeginQuery(GL_SAMPLES_PASSED, query);
    draw();
    glEndQuery(GL_SAMPLES_PASSED);
    GLsync sync = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    glClientWaitSync(sync, 0, GL_TIMEOUT_IGNORED);
    glDeleteSync(sync);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &count);
    return look(count == SIDE * SIDE);
}

static enum outcome capture(void)
{
    GLfloat seen[3][4] = {{0}};
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, sizeof seen, seen, GL_STREAM_READ);
    glBeginTransformFeedback(GL_TRIANGLES);
    draw();
    glEndTransformFeedback();
    glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, sizeof seen, seen);
    return look(!memcmp(seen, corners, sizeof seen));
}

static enum outcome load_binary(void)
{
    char binary[1024];
    GLsizei length;
    GLenum format;
    glGetProgramBinary(program, sizeof binary, &length, &format, binary);
    GLuint copy = glCreateProgram();
    glProgramBinary(copy, format, binary, length);
    glUseProgram(copy);
    return judge(true);
}

/* A call that fails must not take what is in the list for its names. */
static enum outcome make_samplers(void)
{
    GLuint names[64] = {sampler};
    GLint filter = 0;
    glGenSamplers(64, names);
    glGetSamplerParameteriv(sampler, GL_TEXTURE_MIN_FILTER, &filter);
    return filter == GL_NEAREST_MIPMAP_NEAREST ? judge(glIsSampler(names[63])) : WRONG;
}

static enum outcome use_sampler(void)
{
    use_program(plain_vertex, NULL,
                "#version 330\nout vec4 result;\nuniform sampler2D image;\nvoid main() { result = "
                "textureLod(image, vec2(0.5), 1); }");
    glGenSamplers(1, &sampler);
    glBindSampler(0, sampler);
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glObjectLabel(GL_TEXTURE, texture, -1, "image");
    return judge(true);
}

static enum outcome fill_texture(void)
{
    GLubyte seen[SIDE * SIDE * 4] = {0};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16, SIDE, SIDE, 0, GL_RGBA, GL_FLOAT, NULL);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, picture());
    glGenerateMipmap(GL_TEXTURE_2D);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, seen);
    return judge(is_the_picture(seen));
}

static enum outcome make_framebuffer(void)
{
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGBA8, SIDE, SIDE);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    return judge(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE);
}

static enum outcome resolve(void)
{
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glClearBufferfv(GL_COLOR, 0, color);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, SIDE, SIDE, 0, 0, SIDE, SIDE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16, 0, 0, SIDE, SIDE, 0);
    return look(true);
}

static enum outcome read_from_texture(void)
{
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
    GLubyte seen[SIDE * SIDE * 4] = {0};
    glBindBuffer(GL_PIXEL_PACK_BUFFER, vertices);
    glBufferData(GL_PIXEL_PACK_BUFFER, sizeof seen, NULL, GL_STREAM_READ);
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof seen, seen);
    return judge(is_the_picture(seen));
}

int main(int count, char **words)
{
    static const struct scene scenes[] = {
        {"uniforms", {start_core, use_uniforms, draw_and_flush, end}},
        {"queries_and_feedback", {start_core, use_geometry_shader, count_samples, capture, end}},
        {"binaries", {start_core, use_geometry_shader, load_binary, draw_and_look, end}},
        {"textures", {start_core, use_sampler, make_samplers, fill_texture, draw_and_look, end}},
        {"framebuffers", {start_core, make_framebuffer, resolve, read_from_texture, end}},
    };
    return sweep_scenes(scenes, sizeof scenes / sizeof *scenes, count > 1 ? words[1] : NULL);
}
