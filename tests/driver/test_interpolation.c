/* What a pixel shader's inputs hold. */
#include <math.h>
#include <stdlib.h>

#include "driver/mesh.h"

/* The weights of the point of the triangle that projects to the pixel: a 3 x 3 system. */
static void model_weights(const struct canvas *canvas, const struct vertex corners[3], int x, int y,
                          double weights[3])
{
    double screen_x = (x + 0.5) / canvas->width * 2 - 1,
           screen_y = 1 - (y + 0.5) / canvas->height * 2;
    double across[3], up[3], sum = 0;
    for (int corner = 0; corner < 3; corner++) {
        across[corner] = corners[corner].position[0] - screen_x * corners[corner].position[3];
        up[corner] = corners[corner].position[1] - screen_y * corners[corner].position[3];
    }
    for (int corner = 0; corner < 3; corner++) {
        int next = (corner + 1) % 3, last = (corner + 2) % 3;
        sum += weights[corner] = across[next] * up[last] - across[last] * up[next];
    }
    for (int corner = 0; corner < 3; corner++)
        weights[corner] /= sum;
}

static void check_modes(struct canvas *canvas, const struct vertex corners[3])
{
    canvas_clear(canvas);
    canvas_draw_triangles(canvas, corners, 3);
    canvas_read(canvas);
    int drawn = 0;
    for (int pixel = 0; pixel < canvas->width * canvas->height; pixel++) {
        const float *seen = canvas->pixels[pixel].floats;
        if (seen[2] == 0)
            continue;
        double weights[3], perspective = 0, linear = 0, w = 0;
        model_weights(canvas, corners, pixel % canvas->width, pixel / canvas->width, weights);
        for (int corner = 0; corner < 3; corner++) {
            perspective += weights[corner] * corners[corner].color[0];
            linear += weights[corner] * corners[corner].position[3] * corners[corner].color[1];
            w += weights[corner] * corners[corner].position[3];
        }
        assert_float_equal(seen[0], perspective, 1e-3);
        assert_float_equal(seen[1], linear / w, 1e-3);
        assert_true(seen[2] == corners[0].color[2]);
        assert_float_equal(seen[3], w, 2e-3);
        drawn++;
    }
    assert_true(drawn > 1000);
}

TEST(inputs_are_perspective_linear_or_flat_whether_clipped_or_not)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 160, .height = 120});
    canvas_shader(
        &canvas,
        "vs_4_0\n dcl_input v0.xyzw\n dcl_input v1.xyzw\n dcl_output_siv o0.xyzw, position\n"
        "dcl_output o1.x\n dcl_output o2.x\n dcl_output o3.x\n"
        "mov o0, v0\n mov o1.x, v1.x\n mov o2.x, v1.y\n mov o3.x, v1.z\n ret");
    canvas_shader(&canvas,
                  "ps_4_0\n dcl_input_ps_siv linear noperspective v0.w, position\n"
                  "dcl_input_ps linear v1.x\n dcl_input_ps linear noperspective v2.x\n"
                  "dcl_input_ps constant v3.x\n dcl_output o0.xyzw\n"
                  "mov o0.x, v1.x\n mov o0.y, v2.x\n mov o0.z, v3.x\n mov o0.w, v0.w\n ret");
    struct vertex corners[] = {{{-0.9f, 0.8f, 0.5f, 1}, {0, 1, 7}},
                               {{2.7f, 1.5f, 1, 3}, {1, 0.5f, 8}},
                               {{0.1f, -0.45f, 0.1f, 0.5f}, {0.25f, 0, 9}}};
    check_modes(&canvas, corners);
    corners[0].position[2] = -0.3f; /* the flat input's own vertex is cut off */
    check_modes(&canvas, corners);
    corners[1].position[2] = 4;
    check_modes(&canvas, corners);
    canvas_close(&canvas);
}

TEST(an_input_that_is_equal_at_all_corners_is_exact)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 40, .height = 40});
    const float values[] = {0.1f, -3e38f, INFINITY, -INFINITY};
    for (size_t index = 0; index < 4; index++) {
        uint64_t seed = 9;
        struct mesh mesh = mesh_of_grid(&seed, 5, 1.2f, 0, 1);
        for (size_t vertex = 0; vertex < mesh.count; vertex++)
            mesh.vertices[vertex].color[0] = values[index];
        canvas_draw_triangles(&canvas, mesh.vertices, mesh.count);
        assert_all_red(&canvas, values[index]);
        free(mesh.vertices);
    }
    canvas_close(&canvas);
}

TEST(the_position_input_is_the_pixel_centre)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 131, .height = 67});
    canvas_shader(&canvas, "ps_4_0\n dcl_input_ps_siv linear noperspective v0.xyzw, position\n"
                           "dcl_output o0.xyzw\n mov o0, v0\n ret");
    canvas_fill(&canvas, 0.25f, 0);
    canvas_read(&canvas);
    for (int y = 0; y < 67; y++) {
        for (int x = 0; x < 131; x++)
            assert_memory_equal(canvas_at(&canvas, x, y), ((float[]){x + 0.5f, y + 0.5f, 0.25f, 1}),
                                16);
    }
    canvas_close(&canvas);
}
