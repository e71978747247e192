/* Kernels convert every format as format_pack() and format_unpack() do. */
#include <math.h>

#include "driver/canvas.h"
#include "format/format.h"

enum {
    COUNT = 64
};

static void fill_randomly(uint64_t *seed, uint32_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        words[i] = random_word(seed);
}

static void assert_unpacked(const struct format_info *format, const uint8_t *pixels,
                            const union pipe_color *seen)
{
    for (size_t pixel = 0; pixel < COUNT; pixel++) {
        union pipe_color expected;
        format_unpack(format, pixels + pixel * format->bytes, &expected);
        for (int i = 0; i < 4; i++) {
            float a = expected.floats[i], b = seen[pixel].floats[i];
            if (expected.words[i] != seen[pixel].words[i] &&
                (format_is_integer(format) ||
                 !((isnan(a) && isnan(b)) || fabsf(a - b) <= fabsf(a) * 0x1p-23f)))
                fail_msg("%s: component %d is %a, not %a", format->name, i, b, a);
        }
    }
}

static void fetch_as_texels(struct canvas *canvas, enum pipe_format id, const void *pixels)
{
    struct pipe_resource *texture = canvas_texture(
        canvas, (struct pipe_resource_template){PIPE_TEXTURE_2D, id, COUNT, 1, 1, 1, 1}, pixels);
    canvas_view(canvas, PIPE_STAGE_PIXEL, 0, (struct pipe_view_state){.resource = texture});
    pipe_resource_release(texture);
    canvas_shader(canvas, copy_texel_shader);
    canvas_fill(canvas, 0, 0);
}

static void fetch_as_vertices(struct canvas *canvas, enum pipe_format id, const void *pixels)
{
    struct pipe_vertex_elements *elements = pipe_create_vertex_elements(
        canvas->context, 1, &(struct pipe_vertex_element){.format = id});
    pipe_bind_vertex_elements(canvas->context, elements);
    pipe_delete_vertex_elements(canvas->context, elements);
    struct pipe_vertex_buffer buffer = {.stride = format_describe(id)->bytes};
    buffer.resource = canvas_buffer(canvas, pixels, (size_t)COUNT * buffer.stride);
    assert_succeeds(pipe_set_vertex_buffers(canvas->context, 0, 1, &buffer));
    pipe_resource_release(buffer.resource);
    assert_succeeds(
        pipe_draw(canvas->context, &(struct pipe_draw_info){PIPE_POINTS, .count = COUNT}));
}

static void check_reading(unsigned use,
                          void (*fetch)(struct canvas *, enum pipe_format, const void *))
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = COUNT, .height = 1});
    if (use == PIPE_USE_VERTEX) {
        canvas_shader(&canvas,
                      "vs_4_0 dcl_input v0 dcl_input_sgv v1.x, vertex_id dcl_temps 1\n"
                      "dcl_output_siv o0, position dcl_output o1 utof r0.x, v1.x\n"
                      "mad o0, r0.x, l(0.03125, 0, 0, 0), l(-0.984375, 0, 0, 1) mov o1, v0");
        canvas_shader(&canvas, "ps_4_0 dcl_input_ps constant v1 dcl_output o0 mov o0, v1");
    }
    uint64_t seed = 3;
    for (enum pipe_format id = 1; id < PIPE_FORMAT_COUNT; id++) {
        if (!(pipe_screen_format_uses(canvas.screen, id) & use))
            continue;
        uint32_t pixels[COUNT * 4];
        fill_randomly(&seed, pixels, COUNT_OF(pixels));
        fetch(&canvas, id, pixels);
        canvas_read(&canvas);
        assert_unpacked(format_describe(id), (const uint8_t *)pixels, canvas.pixels);
    }
    canvas_close(&canvas);
}

TEST(every_format_reads_as_a_vertex)
{
    check_reading(PIPE_USE_VERTEX, fetch_as_vertices);
}

TEST(every_format_reads_as_a_texel)
{
    check_reading(PIPE_USE_COLOR_TARGET, fetch_as_texels);
}

static void choose_colors(uint64_t *seed, const struct format_info *format,
                          union pipe_color *colors)
{
    static const float edges[] = {0, 1, -1, 0.5f, 2, 1e-6f, 65504, 7e4f, INFINITY, -INFINITY, NAN};
    for (size_t word = 0; word < (size_t)COUNT * 4; word++) {
        union pipe_color *color = &colors[word / 4];
        color->floats[word % 4] = word < 4 * COUNT_OF(edges) ? edges[word % COUNT_OF(edges)]
                                                             : random_between(seed, -1.1f, 1.1f);
        if (format_is_integer(format))
            color->integers[word % 4] = (int32_t)random_word(seed) >> random_below(seed, 32);
    }
}

TEST(every_format_is_drawn_as_it_is_packed)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = COUNT, .height = 1});
    uint64_t seed = 4;
    for (enum pipe_format id = 1; id < PIPE_FORMAT_COUNT; id++) {
        if (!(pipe_screen_format_uses(canvas.screen, id) & PIPE_USE_COLOR_TARGET))
            continue;
        const struct format_info *format = format_describe(id);
        struct pipe_framebuffer_state framebuffer = {.width = COUNT, .height = 1};
        struct pipe_resource *target = framebuffer.colors[0].resource = canvas_texture(
            &canvas, (struct pipe_resource_template){PIPE_TEXTURE_2D, id, COUNT, 1, 1, 1, 1}, NULL);
        assert_succeeds(pipe_set_framebuffer(canvas.context, &framebuffer));
        union pipe_color colors[COUNT];
        choose_colors(&seed, format, colors);
        fetch_as_texels(&canvas, PIPE_FORMAT_R32G32B32A32_UINT, colors);
        uint8_t seen[COUNT * 16], expected[16];
        canvas_download(&canvas, target, 0, seen);
        for (size_t pixel = 0; pixel < COUNT; pixel++) {
            format_pack(format, &colors[pixel], expected);
            if (memcmp(expected, seen + pixel * format->bytes, format->bytes) != 0)
                fail_msg("%s: pixel %zu differs", format->name, pixel);
        }
        pipe_resource_release(target);
    }
    canvas_close(&canvas);
}
