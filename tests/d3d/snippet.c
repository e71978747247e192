#include "d3d/snippet.h"

#include <stdio.h>
#include <string.h>

const char *const old_vertex_profiles[] = {"vs_1_0",  "vs_1_1", "vs_2_0",  "vs_2_x",
                                           "vs_2_sw", "vs_3_0", "vs_3_sw", NULL};
const char *const old_pixel_profiles[] = {"ps_2_0", "ps_2_x", "ps_2_sw", "ps_3_0", "ps_3_sw", NULL};
const char *const new_profiles[] = {"vs_4_0", "vs_4_1", "vs_5_0", "gs_4_0", "gs_4_1",
                                    "gs_5_0", "ps_4_0", "ps_4_1", "ps_5_0", NULL};

#define STORAGE "dcl_constantbuffer cb0[8], dynamicIndexed\ndcl_temps 8\n"
#define CORNER(n) "mov o0, v[" #n "][0]\nmov o1, r0\nemit\n"

static const struct {
    const char *prefixes, *head, *tail;
} frames[] = {
    {"vs_1 vs_2", "", "mov oPos, v0\nmov oT0, r0\n"},
    {"vs_3", "dcl_position v0\ndcl_position o0\ndcl_texcoord o1\n", "mov o0, v0\nmov o1, r0\n"},
    {"ps_1", "", ""},
    {"ps_2 ps_3", "", "mov oC0, r0\n"},
    {"vs_4 vs_5", STORAGE "dcl_input v0\ndcl_output_siv o0, position\ndcl_output o1\n",
     "mov o0, v0\nmov o1, r0\n"},
    {"gs_4 gs_5",
     STORAGE "dcl_input_siv v[3][0], position\ndcl_inputprimitive triangle\n"
             "dcl_outputtopology trianglestrip\ndcl_maxout 16\n"
             "dcl_output_siv o0, position\ndcl_output o1\n",
     CORNER(0) CORNER(1) CORNER(2)},
    {"ps_4 ps_5", STORAGE "dcl_output o0\n", "mov o0, r0\n"},
};

static bool starts_constant(const char *body, const char *at)
{
    return *at == 'c' && at[1] >= '0' && at[1] <= '9' && at > body && strchr(" -|[", at[-1]);
}

void snippet_text(char text[SNIPPET_BYTES], const char *profile, const char *body)
{
    char prefix[5] = {0};
    memcpy(prefix, profile, 4);
    size_t frame = 0;
    while (!strstr(frames[frame].prefixes, prefix))
        frame++;
    FILE *stream = fmemopen(text, SNIPPET_BYTES, "w");
    fprintf(stream, "%s\n%s", profile, frames[frame].head);
    for (const char *at = body; *at; at++) {
        if (*at == '@')
            fprintf(stream, "\n%sret\n", frames[frame].tail);
        else if (profile[3] >= '4' && starts_constant(body, at))
            fprintf(stream, "cb0[%c]", *++at);
        else
            fputc(*at, stream);
    }
    fprintf(stream, "\n%s", strchr(body, '@') ? "" : frames[frame].tail);
    fclose(stream);
}

void snippet_bind(const struct canvas *canvas, const char *profile, const char *body)
{
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++)
        assert_succeeds(pipe_bind_shader(canvas->context, stage, NULL));
    if (profile[0] != 'p')
        canvas_shader(canvas, profile[3] >= '4'
                                  ? "ps_4_0 dcl_input_ps constant v1 dcl_output o0 mov o0, v1"
                                  : "ps_2_0 dcl t0 mov oC0, t0");
    char text[SNIPPET_BYTES];
    snippet_text(text, profile, body);
    canvas_shader(canvas, text);
}

void snippet_constants(const struct canvas *canvas, unsigned slot, const void *data, size_t size)
{
    struct pipe_constant_buffer buffer = {.data = data, .size = (uint32_t)size};
    for (enum pipe_stage stage = 0; stage < PIPE_STAGE_COUNT; stage++)
        assert_succeeds(pipe_set_constant_buffer(canvas->context, stage, slot, &buffer));
}

union pipe_color snippet_draw(struct canvas *canvas)
{
    struct pipe_clear_info clear = {.buffers = PIPE_CLEAR_COLORS, .color = {{-77, -77, -77, -77}}};
    assert_succeeds(pipe_clear(canvas->context, &clear));
    canvas_fill(canvas, 0.5f, 1);
    canvas_read(canvas);
    assert_succeeds(pipe_finish(canvas->context));
    return canvas->pixels[0];
}

static bool compiles(const char *text)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 1, .height = 1});
    struct pipe_shader *shader = pipe_create_shader(
        canvas.context, &(struct pipe_shader_state){text, strlen(text), .file = "name"});
    pipe_delete_shader(canvas.context, shader);
    canvas_close(&canvas);
    return shader != NULL;
}

void assert_shader_refused(const char *text, const char *words, unsigned line, unsigned column)
{
    if (compiles(text))
        fail_msg("accepted: %s", text);
    const struct pipe_error *error = pipe_last_error();
    if (!strstr(error->message, words) || strcmp(error->file, "name") != 0 ||
        (line && (error->line != line || error->column != column)))
        fail_msg("%s\ngave %u:%u: %s", text, error->line, error->column, error->message);
}

void assert_snippet_refused(const char *profile, const char *body, const char *words)
{
    char text[SNIPPET_BYTES];
    snippet_text(text, profile, body);
    assert_shader_refused(text, words, 0, 0);
}
