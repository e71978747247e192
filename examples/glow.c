/*
 * Draws a Gaussian glow through the public API, and writes it as a PPM picture.
 *
 *     cc glow.c $(pkg-config --cflags --libs jitpipe) -o glow && ./glow > glow.ppm
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <jitpipe/jitpipe.h>

enum {
    SIZE = 256
};

static const char vertex_code[] = "vs_2_0\n"
                                  "dcl_position v0\n"
                                  "mov oPos, v0\n"
                                  "mov oT0, v0\n";

/* Each channel is 2^(c0 * r^2). */
static const char pixel_code[] = "ps_2_0\n"
                                 "dcl t0.xy\n"
                                 "dp2add r0.w, t0, t0, c0.w\n"
                                 "mul r0, c0, r0.w\n"
                                 "exp r0.x, r0.x\n"
                                 "exp r0.y, r0.y\n"
                                 "exp r0.z, r0.z\n"
                                 "exp r0.w, r0.w\n"
                                 "mov oC0, r0\n";

static void check(bool succeeded)
{
    if (!succeeded) {
        fprintf(stderr, "glow: %s\n", pipe_last_error()->message);
        exit(EXIT_FAILURE);
    }
}

/* A context keeps what is bound to it, so each object below is let go at once. */
static void bind_shader(struct pipe_context *context, const char *code)
{
    struct pipe_shader_state state = {.code = code, .size = strlen(code)};
    struct pipe_shader *shader = pipe_create_shader(context, &state);
    check(shader && pipe_bind_shader(context, pipe_shader_get_stage(shader), shader));
    pipe_delete_shader(context, shader);
}

static void bind_covering_triangle(struct pipe_screen *screen, struct pipe_context *context)
{
    static const float corners[3][2] = {{-1, -1}, {-1, 3}, {3, -1}};
    struct pipe_resource_template layout = {.target = PIPE_BUFFER, .width = sizeof corners};
    struct pipe_vertex_buffer buffer = {.resource = pipe_resource_create(screen, &layout),
                                        .stride = sizeof corners[0]};
    check(buffer.resource);
    check(pipe_write(context, &(struct pipe_transfer){.resource = buffer.resource}, corners));
    check(pipe_set_vertex_buffers(context, 0, 1, &buffer));
    pipe_resource_release(buffer.resource);

    struct pipe_vertex_element position = {.format = PIPE_FORMAT_R32G32_FLOAT};
    struct pipe_vertex_elements *elements = pipe_create_vertex_elements(context, 1, &position);
    check(elements);
    pipe_bind_vertex_elements(context, elements);
    pipe_delete_vertex_elements(context, elements);
}

static void draw(struct pipe_screen *screen, struct pipe_context *context,
                 struct pipe_resource *target)
{
    struct pipe_framebuffer_state framebuffer = {
        .width = SIZE, .height = SIZE, .colors = {{.resource = target}}};
    struct pipe_viewport viewport = {.width = SIZE, .height = SIZE, .max_depth = 1};
    check(pipe_set_framebuffer(context, &framebuffer));
    check(pipe_set_viewports(context, 0, 1, &viewport));

    const float falloff[4] = {-4, -10, -24, 0};
    struct pipe_constant_buffer constants = {.data = falloff, .size = sizeof falloff};
    check(pipe_set_constant_buffer(context, PIPE_STAGE_PIXEL, 0, &constants));
    bind_shader(context, vertex_code);
    bind_shader(context, pixel_code);
    bind_covering_triangle(screen, context);
    check(pipe_draw(context, &(struct pipe_draw_info){.topology = PIPE_TRIANGLES, .count = 3}));
    check(pipe_finish(context));
}

int main(void)
{
    struct pipe_screen *screen = pipe_screen_create(PIPE_API_VERSION);
    check(screen);
    struct pipe_context *context = pipe_context_create(screen);
    struct pipe_resource_template layout = {.target = PIPE_TEXTURE_2D,
                                            .format = PIPE_FORMAT_R8G8B8A8_UNORM,
                                            .width = SIZE,
                                            .height = SIZE};
    struct pipe_resource *target = pipe_resource_create(screen, &layout);
    check(context && target);

    static unsigned char pixels[SIZE * SIZE][4];
    draw(screen, context, target);
    check(pipe_read(context, &(struct pipe_transfer){.resource = target}, pixels));
    printf("P6\n%d %d\n255\n", SIZE, SIZE);
    for (int pixel = 0; pixel < SIZE * SIZE; pixel++)
        fwrite(pixels[pixel], 1, 3, stdout);

    pipe_resource_release(target);
    pipe_context_destroy(context);
    pipe_screen_destroy(screen);
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
