/* Random textures, states and places, against the model. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "driver/canvas.h"
#include "driver/sampler_model.h"
#include "format/format.h"

enum {
    SIDE = 8,
    PLACES = SIDE * SIDE,
    ROUNDS = 150,
};

/* What one pixel's shader is given. */
struct request {
    float coordinates[4];
    float detail, reference, unused[2];
    float ddx[4], ddy[4];
};

struct trial {
    uint64_t seed;
    struct model model;
    enum pipe_format format;
    bool has_gradients;
    struct request requests[PLACES];
};

static void choose_shape(struct trial *trial)
{
    static const enum pipe_format formats[] = {
        PIPE_FORMAT_R8G8B8A8_UNORM,      PIPE_FORMAT_B8G8R8X8_UNORM,     PIPE_FORMAT_R8_UNORM,
        PIPE_FORMAT_L8A8_UNORM,          PIPE_FORMAT_R8G8B8_UNORM,       PIPE_FORMAT_B5G6R5_UNORM,
        PIPE_FORMAT_R8G8B8A8_UNORM_SRGB, PIPE_FORMAT_R16G16_SNORM,       PIPE_FORMAT_D16_UNORM,
        PIPE_FORMAT_R16G16B16A16_FLOAT,  PIPE_FORMAT_R32G32B32A32_FLOAT, PIPE_FORMAT_D32_FLOAT,
    };
    uint64_t *seed = &trial->seed;
    struct model *model = &trial->model;
    trial->format = formats[random_below(seed, COUNT_OF(formats))];
    model->target = PIPE_TEXTURE_1D + random_below(seed, PIPE_TEXTURE_CUBE_ARRAY);
    for (int axis = 0; axis < 3; axis++)
        model->sizes[axis] = axis < model_axes(model) ? 1 + (int)random_below(seed, 9) : 1;
    if (model->target >= PIPE_TEXTURE_1D_ARRAY)
        model->sizes[2] = 2;
    if (model_is_cube(model)) {
        model->sizes[1] = model->sizes[0];
        model->sizes[2] *= 6;
    }
    model->levels = model->target == PIPE_TEXTURE_RECTANGLE ? 1 : ilogb(model->sizes[0]) + 1;
}

static void choose_state(struct trial *trial)
{
    uint64_t *seed = &trial->seed;
    struct model *model = &trial->model;
    const struct format_info *format = format_describe(trial->format);
    struct pipe_sampler_state *sampler = &model->sampler;
    *sampler = (struct pipe_sampler_state){.compare = format->has_depth,
                                           .min_lod = 0.3f,
                                           .max_lod = 1.7f,
                                           .border = {{1, 0.2f, 0.6f, 0.4f}}};
    sampler->minify = random_below(seed, 4) != 0;
    sampler->magnify = random_below(seed, 4) != 0;
    sampler->mip = random_below(seed, 3);
    sampler->lod_bias = random_below(seed, 3) ? 0 : 0.75f;
    sampler->clamp_lod = !random_below(seed, 4);
    sampler->compare_function = random_below(seed, 8);
    sampler->separate_cube_faces = !random_below(seed, 4);
    bool has_offsets = !model_is_cube(model) && !random_below(seed, 3);
    for (int axis = 0; axis < 3; axis++) {
        sampler->wrap[axis] = model_is_cube(model) && !sampler->separate_cube_faces
                                  ? PIPE_WRAP_CLAMP_TO_EDGE
                                  : random_below(seed, PIPE_WRAP_CLAMP + 1);
        model->offsets[axis] = has_offsets ? (int)random_below(seed, 16) - 8 : 0;
    }
    model->gathers = model_axes(model) == 2 && !random_below(seed, 5);
    trial->has_gradients = !model_is_cube(model) && !sampler->compare && random_below(seed, 2);
    for (int i = 0; i < 4; i++) {
        int source = format->swizzle[i], first = source == format->swizzle[0] ? 0 : i;
        model->border[i] =
            source < FORMAT_ZERO ? sampler->border.floats[first] : source == FORMAT_ONE;
    }
}

static void upload_texture(const struct canvas *canvas, struct trial *trial)
{
    struct model *model = &trial->model;
    const struct format_info *format = format_describe(trial->format);
    struct pipe_resource *texture = canvas_texture(
        canvas,
        (struct pipe_resource_template){model->target, trial->format, model->sizes[0],
                                        model->sizes[1], model->sizes[2], model->levels, 1},
        NULL);
    for (int level = 0; level < model->levels; level++) {
        static uint8_t bytes[MODEL_TEXELS * 16];
        for (size_t texel = 0; texel < MODEL_TEXELS; texel++) {
            union pipe_color color;
            for (int i = 0; i < 4; i++)
                color.floats[i] = random_between(&trial->seed, 0, 1);
            format_pack(format, &color, bytes + texel * format->bytes);
            format_unpack(format, bytes + texel * format->bytes, &color);
            memcpy(model->texels[level][texel], &color, sizeof color);
        }
        struct pipe_transfer transfer = {.resource = texture, .level = (uint32_t)level};
        assert_succeeds(pipe_write(canvas->context, &transfer, bytes));
    }
    canvas_view(canvas, PIPE_STAGE_PIXEL, 0, (struct pipe_view_state){.resource = texture});
    pipe_resource_release(texture);
}

static void choose_requests(struct trial *trial)
{
    const struct model *model = &trial->model;
    bool in_texels = model->target == PIPE_TEXTURE_RECTANGLE;
    for (struct request *request = trial->requests; request < trial->requests + PLACES; request++) {
        double squares[2] = {0};
        for (int axis = 0; axis < 4; axis++) {
            request->coordinates[axis] =
                random_between(&trial->seed, -2, 2.5f) * (in_texels ? 6 : 1);
            float reach = axis < model_axes(model) ? (float)model->sizes[axis] : 0;
            request->ddx[axis] = random_between(&trial->seed, -0.4f, 0.4f);
            request->ddy[axis] = random_between(&trial->seed, -0.4f, 0.4f);
            squares[0] += pow(request->ddx[axis] * (in_texels ? reach > 0 : reach), 2);
            squares[1] += pow(request->ddy[axis] * (in_texels ? reach > 0 : reach), 2);
        }
        request->reference = random_between(&trial->seed, 0, 1);
        request->detail = model->sampler.compare ? 0 : random_between(&trial->seed, -1.5f, 3.5f);
        if (trial->has_gradients)
            request->detail = (float)log2(fmax(squares[0], squares[1])) / 2;
    }
}

static void bind_shader(const struct canvas *canvas, const struct trial *trial)
{
    const struct model *model = &trial->model;
    const char *name = "sample_l", *rest = ", r2.x";
    if (model->gathers) {
        name = model->sampler.compare ? "gather4_c" : "gather4";
        rest = model->sampler.compare ? ".x, r2.y" : ".y";
    } else if (model->sampler.compare) {
        name = "sample_c_lz";
        rest = ", r2.y";
    } else if (trial->has_gradients) {
        name = "sample_d";
        rest = ", r3, r4";
    }
    char text[1024];
    snprintf(text, sizeof text,
             "ps_5_0 dcl_constantbuffer cb0[256], dynamicIndexed\n"
             "dcl_resource_texture2d (float,float,float,float) t0 dcl_sampler s0, mode_default\n"
             "dcl_input_ps_siv linear noperspective v0.xy, position dcl_output o0 dcl_temps 5\n"
             "ftoi r0.xy, v0 imad r0.x, r0.y, l(%d), r0.x ishl r0.x, r0.x, l(2)\n"
             "mov r1, cb0[r0.x] mov r2, cb0[r0.x + 1] mov r3, cb0[r0.x + 2] mov r4, cb0[r0.x + 3]\n"
             "%s_aoffimmi(%d,%d,%d) o0, r1, t0, s0%s",
             SIDE, name, model->offsets[0], model->offsets[1], model->offsets[2], rest);
    canvas_shader(canvas, text);
}

/* The result must lie among those for places within the 8 bits of precision that Direct3D asks. */
static void check_place(const struct trial *trial, int round, int place, const float seen[4])
{
    const struct request *request = &trial->requests[place];
    double low[4] = {2, 2, 2, 2}, high[4] = {-2, -2, -2, -2}, reach = 1.0 / 256;
    for (int corner = 0; corner <= 16; corner++) {
        double nudge[4], color[4];
        for (int axis = 0; axis < 4; axis++)
            nudge[axis] = corner == 16 ? 0 : corner >> axis & 1 ? reach : -reach;
        model_sample(&trial->model, request->coordinates, request->detail + nudge[3],
                     request->reference, nudge, color);
        for (int i = 0; i < 4; i++) {
            low[i] = fmin(low[i], color[i]);
            high[i] = fmax(high[i], color[i]);
        }
    }
    for (int i = 0; i < 4; i++) {
        if (!(seen[i] >= low[i] - 0.002 && seen[i] <= high[i] + 0.002))
            fail_msg("round %d (target %d, %s), place %d: component %d is %g, not %g to %g", round,
                     trial->model.target, format_describe(trial->format)->name, place, i, seen[i],
                     low[i], high[i]);
    }
}

TEST(the_sampler_agrees_with_a_model_in_double_precision)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = SIDE, .height = SIDE});
    static struct trial trial;
    trial.seed = 5;
    for (int round = 0; round < ROUNDS; round++) {
        choose_shape(&trial);
        choose_state(&trial);
        upload_texture(&canvas, &trial);
        choose_requests(&trial);
        canvas_sampler(&canvas, PIPE_STAGE_PIXEL, trial.model.sampler);
        canvas_constants(&canvas, trial.requests, sizeof trial.requests);
        bind_shader(&canvas, &trial);
        canvas_fill(&canvas, 0, 0);
        canvas_read(&canvas);
        for (int place = 0; place < PLACES; place++)
            check_place(&trial, round, place, canvas.pixels[place].floats);

        /* No place, however wild, reads outside the texture or hangs. */
        for (size_t word = 0; word < sizeof trial.requests / 4; word++)
            ((float *)trial.requests)[word] =
                (float[]){NAN, INFINITY, -INFINITY, 3e38f, -1e10f, 0}[random_below(&trial.seed, 6)];
        canvas_constants(&canvas, trial.requests, sizeof trial.requests);
        canvas_fill(&canvas, 0, 0);
    }
    canvas_close(&canvas);
}
