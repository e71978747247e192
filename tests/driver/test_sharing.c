/* A texture between two processes. */
#include <drm_fourcc.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "driver/canvas.h"

static const struct canvas_options options = {
    .width = 70, .height = 3, .format = PIPE_FORMAT_B8G8R8A8_UNORM, .threads = 1};

/* With a screen of its own: sees the parent's red, and clears a corner to blue. */
static bool act_as_peer(const struct pipe_handle *handle)
{
    struct pipe_screen *screen = pipe_screen_create(PIPE_API_VERSION);
    struct pipe_context *context = pipe_context_create(screen);
    struct pipe_resource *texture = pipe_resource_import(screen, handle);
    uint32_t pixels[3][70];
    struct pipe_clear_info clear = {
        PIPE_CLEAR_COLORS, {{0, 0, 1, 1}}, .area = &(struct pipe_rectangle){69, 2, 70, 3}};
    return texture && pipe_read(context, &(struct pipe_transfer){.resource = texture}, pixels) &&
           pixels[2][69] == 0xffff0000 &&
           pipe_set_framebuffer(
               context, &(struct pipe_framebuffer_state){70, 3, .colors[0].resource = texture}) &&
           pipe_clear(context, &clear) && pipe_flush_resource(context, texture) &&
           pipe_finish(context);
}

TEST(two_processes_see_what_each_other_draws)
{
    struct canvas canvas = canvas_open(options);
    struct pipe_handle handle;
    assert_succeeds(pipe_resource_export(canvas.context, canvas.color, &handle));
    assert_int_equal(handle.fourcc, DRM_FORMAT_ARGB8888);
    assert_int_equal(handle.modifier, DRM_FORMAT_MOD_LINEAR);
    canvas_fill(&canvas, 0, 1);
    assert_succeeds(pipe_flush_resource(canvas.context, canvas.color) &&
                    pipe_finish(canvas.context));
    pid_t peer = fork();
    if (peer == 0)
        _exit(!act_as_peer(&handle));
    int status;
    assert_int_equal(waitpid(peer, &status, 0), peer);
    assert_int_equal(status, 0);
    canvas_read(&canvas);
    assert_int_equal(((uint32_t *)canvas.pixels)[3 * 70 - 1], 0xff0000ff);
    assert_int_equal(((uint32_t *)canvas.pixels)[3 * 70 - 2], 0xffff0000);
    close(handle.descriptor);
    canvas_close(&canvas);
}

TEST(an_import_honours_offset_and_stride_and_checks_the_size)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 2, .height = 2});
    struct pipe_handle handle = {memfd_create("picture", 0), 2,    2, DRM_FORMAT_R8,
                                 DRM_FORMAT_MOD_LINEAR,      4089, 5};
    assert_int_equal(pwrite(handle.descriptor, "\x33", 1, 4095), 1);
    struct pipe_resource *texture = pipe_resource_import(canvas.screen, &handle);
    canvas_view(&canvas, PIPE_STAGE_PIXEL, 0, (struct pipe_view_state){.resource = texture});
    pipe_resource_release(texture);
    canvas_shader(&canvas, copy_texel_shader);
    canvas_fill(&canvas, 0, 0);
    canvas_read(&canvas);
    assert_color(canvas_at(&canvas, 1, 1), 0.2f, 0, 0, 1);
    handle.offset++;
    assert_refused(pipe_resource_import(canvas.screen, &handle), PIPE_ERROR_INVALID, "needs 4097");
    handle.stride = 1;
    assert_refused(pipe_resource_import(canvas.screen, &handle), PIPE_ERROR_INVALID, "stride");
    handle.modifier = I915_FORMAT_MOD_X_TILED;
    assert_refused(pipe_resource_import(canvas.screen, &handle), PIPE_ERROR_UNSUPPORTED, "linear");
    close(handle.descriptor);
    assert_refused(pipe_resource_export(canvas.context, canvas.color, &handle),
                   PIPE_ERROR_UNSUPPORTED, "no DRM format");
    canvas_close(&canvas);
}
