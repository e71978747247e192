/* The C API. Each context has a screen of its own. */
#include <jitpipe/jitpipe.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "guest/host.h"

struct device {
    struct pipe_screen *screen;
    struct pipe_context *context;
    struct pipe_resource *target;
};

static void bind_shader(struct pipe_context *context, enum pipe_stage stage, const char *code)
{
    struct pipe_shader_state state = {.code = code, .size = strlen(code)};
    struct pipe_shader *shader = CALL(pipe_create_shader)(context, &state);
    CHECK(shader && CALL(pipe_bind_shader)(context, stage, shader));
    CALL(pipe_delete_shader)(context, shader);
}

static void bind_triangle(const struct device *device)
{
    static const float corners[3][2] = {{-1, -1}, {-1, 3}, {3, -1}};
    struct pipe_context *context = device->context;
    struct pipe_resource_template layout = {.target = PIPE_BUFFER, .width = sizeof corners};
    struct pipe_vertex_buffer buffer = {.stride = sizeof corners[0]};
    CHECK((buffer.resource = CALL(pipe_resource_create)(device->screen, &layout)));
    CHECK(CALL(pipe_write)(context, &(struct pipe_transfer){.resource = buffer.resource}, corners));
    CHECK(CALL(pipe_set_vertex_buffers)(context, 0, 1, &buffer));
    CALL(pipe_resource_release)(buffer.resource);
    struct pipe_vertex_element position = {.format = PIPE_FORMAT_R32G32_FLOAT};
    struct pipe_vertex_elements *elements =
        CALL(pipe_create_vertex_elements)(context, 1, &position);
    CALL(pipe_bind_vertex_elements)(context, elements);
    CALL(pipe_delete_vertex_elements)(context, elements);
    bind_shader(context, PIPE_STAGE_VERTEX, "vs_2_0\ndcl_position v0\nmov oPos, v0\nmov oT0, v0");
}

static void *open_device(void)
{
    struct device *device = malloc(sizeof *device);
    struct pipe_resource_template layout = {.target = PIPE_TEXTURE_2D,
                                            .format = PIPE_FORMAT_R8G8B8A8_UNORM,
                                            .width = SIZE,
                                            .height = SIZE};
    CHECK(device && (device->screen = CALL(pipe_screen_create)(PIPE_API_VERSION)));
    CHECK((device->context = CALL(pipe_context_create)(device->screen)));
    CHECK((device->target = CALL(pipe_resource_create)(device->screen, &layout)));
    struct pipe_framebuffer_state framebuffer = {
        .width = SIZE, .height = SIZE, .colors = {{.resource = device->target}}};
    struct pipe_viewport viewport = {.width = SIZE, .height = SIZE, .max_depth = 1};
    CHECK(CALL(pipe_set_framebuffer)(device->context, &framebuffer));
    CHECK(CALL(pipe_set_viewports)(device->context, 0, 1, &viewport));
    bind_triangle(device);
    return device;
}

static void draw_with(const struct device *device, const char *code)
{
    bind_shader(device->context, PIPE_STAGE_PIXEL, code);
    struct pipe_draw_info info = {.topology = PIPE_TRIANGLES, .count = 3};
    CHECK(CALL(pipe_draw)(device->context, &info));
    CALL(pipe_flush)(device->context);
}

static void draw(void *device, unsigned red)
{
    char code[128];
    snprintf(code, sizeof code,
             "ps_2_0\ndef c0, %u, 0, 0, 0\ndef c1, 0.00392157, 0, 0, 0\n"
             "mov r0, c0\nmul r0, r0, c1\nmov oC0, r0",
             red);
    draw_with(device, code);
}

static void draw_delicate(void *opened)
{
    const struct device *device = opened;
    struct pipe_viewport viewport = {.width = NAN};
    CHECK(!CALL(pipe_set_viewports)(device->context, 0, 1, &viewport));
    viewport = (struct pipe_viewport){.x = 0.1f, .width = 127.7f, .height = 127.9f, .max_depth = 1};
    CHECK(CALL(pipe_set_viewports)(device->context, 0, 1, &viewport));
    draw_with(device,
              "ps_2_0\ndef c0, 0.1, 0.7, 1e-40, 1000003\ndcl t0.xy\n"
              "mul r0, t0.x, c0\nadd r0, r0, c0\nmul r0, r0, c0.w\nfrc r0, r0\nmov oC0, r0");
}

static void read_target(void *opened, struct picture *picture)
{
    const struct device *device = opened;
    CHECK(CALL(pipe_read)(device->context, &(struct pipe_transfer){.resource = device->target},
                          picture));
}

static void close_device(void *opened)
{
    struct device *device = opened;
    CALL(pipe_resource_release)(device->target);
    CALL(pipe_context_destroy)(device->context);
    CALL(pipe_screen_destroy)(device->screen);
    free(device);
}

const struct api pipe_api = {"pipe", open_device, draw, draw_delicate, read_target, close_device};
