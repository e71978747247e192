/* The values of the fixed-function state that shaders read. */
#include <math.h>

#include "frontends/d3d9/shading/fixed_keys.h"

/* A matrix's rows are listed together, so the last one that was worked out is kept. */
struct evaluation {
    const struct device *device;
    enum pipe_stage stage;
    uint32_t matrix_name;
    struct matrix matrix;
};

static union pipe_color vector_of(float x, float y, float z, float w)
{
    return (union pipe_color){.floats = {x, y, z, w}};
}

static union pipe_color of_channels(D3DCOLORVALUE color)
{
    return vector_of(color.r, color.g, color.b, color.a);
}

static struct matrix pixels_to_clip(const struct device *device)
{
    const struct surface *target = device->targets[0];
    struct matrix matrix = matrix_identity;
    matrix.at[0] = 2.0f / (float)target->width;
    matrix.at[5] = -2.0f / (float)target->height;
    matrix.at[12] = -1;
    matrix.at[13] = 1;
    return matrix;
}

static struct matrix build_matrix(const struct device *device,
                                  const struct fixed_parameter *parameter)
{
    const struct state *state = &device->state;
    bool is_blended = parameter->value == FIXED_BLEND_ROW;
    unsigned which = is_blended ? FIXED_MODELVIEW : parameter->index;
    struct matrix view = transform_of(state, D3DTS_VIEW),
                  projection = transform_of(state, D3DTS_PROJECTION);
    if (which == FIXED_PROJECTION)
        return projection;
    if (which >= FIXED_TEXTURE_MATRIX && which < FIXED_PROGRAM_MATRIX)
        return device->fixed_function->texture_matrices[which - FIXED_TEXTURE_MATRIX];
    if (state->declaration->is_transformed)
        return pixels_to_clip(device);
    struct matrix world = transform_of(state, D3DTS_WORLD + (is_blended ? parameter->index : 0));
    struct matrix modelview = matrix_multiply(&view, world.at);
    return which == FIXED_MODELVIEW ? modelview : matrix_multiply(&projection, modelview.at);
}

static union pipe_color matrix_row(struct evaluation *evaluation,
                                   const struct fixed_parameter *parameter)
{
    uint32_t name = (uint32_t)parameter->value << 24 | parameter->index << 8 | parameter->part / 4;
    if (name != evaluation->matrix_name) {
        struct matrix matrix = build_matrix(evaluation->device, parameter);
        matrix = parameter->part & FIXED_INVERSE ? matrix_invert(&matrix) : matrix;
        evaluation->matrix =
            parameter->part & FIXED_TRANSPOSE ? matrix_transpose(matrix.at) : matrix;
        evaluation->matrix_name = name;
    }
    const float *row = &evaluation->matrix.at[parameter->part % 4];
    return vector_of(row[0], row[4], row[8], row[12]);
}

static union pipe_color in_eye_space(const struct state *state, D3DVECTOR vector, float sign,
                                     float w)
{
    struct matrix view = transform_of(state, D3DTS_VIEW);
    union pipe_color result;
    matrix_transform(&view, (float[]){sign * vector.x, sign * vector.y, sign * vector.z, w},
                     result.floats);
    return result;
}

static union pipe_color light_value(const struct device *device,
                                    const struct fixed_parameter *parameter)
{
    const struct state *state = &device->state;
    const D3DLIGHT9 *light =
        &state->lights.items[device->fixed_function->lights[parameter->index]].values;
    union pipe_color direction;
    switch (parameter->value) {
    case FIXED_LIGHT_COLOR:
        return of_channels(
            (D3DCOLORVALUE[]){light->Ambient, light->Diffuse, light->Specular}[parameter->part]);
    case FIXED_LIGHT_POSITION:
        return light->Type == D3DLIGHT_DIRECTIONAL ? in_eye_space(state, light->Direction, -1, 0)
                                                   : in_eye_space(state, light->Position, 1, 1);
    case FIXED_LIGHT_ATTENUATION:
        return vector_of(light->Attenuation0, light->Attenuation1, light->Attenuation2,
                         light->Falloff);
    case FIXED_SPOT_DIRECTION:
        direction = in_eye_space(state, light->Direction, 1, 0);
        direction.floats[3] = cosf(light->Phi / 2);
        return direction;
    default:
        return vector_of(light->Range, 1 / fmaxf(cosf(light->Theta / 2) - cosf(light->Phi / 2), 0),
                         0, 0);
    }
}

/* Fixed function has its planes in world space, and a shader in clip space. */
static union pipe_color clip_plane(const struct state *state, unsigned index, bool in_clip_space)
{
    struct matrix view = in_clip_space ? matrix_identity : transform_of(state, D3DTS_VIEW),
                  inverse = matrix_invert(&view);
    union pipe_color plane;
    matrix_transform_plane(&inverse, state->clip_planes[index], plane.floats);
    return plane;
}

/* Where the fog starts as it ends, table fog is a step, and vertex fog covers everything. */
static union pipe_color fog_range(const DWORD *render, enum pipe_stage stage)
{
    float start = bits_to_float(render[D3DRS_FOGSTART]), end = bits_to_float(render[D3DRS_FOGEND]);
    return vector_of(bits_to_float(render[D3DRS_FOGDENSITY]), start, end,
                     start == end && stage == PIPE_STAGE_VERTEX ? 0 : 1 / (end - start));
}

static union pipe_color of_words(const DWORD *words, unsigned count, float scale)
{
    union pipe_color result = {0};
    for (unsigned index = 0; index < count; index++)
        result.floats[index] = bits_to_float(words[index]) * scale;
    return result;
}

static union pipe_color evaluate(struct evaluation *evaluation,
                                 const struct fixed_parameter *parameter)
{
    const struct state *state = &evaluation->device->state;
    const DWORD *render = state->render;
    const D3DMATERIAL9 *material = &state->material;
    unsigned index = parameter->index, part = parameter->part;
    float height = (float)state->viewport.Height;
    switch (parameter->value) {
    case FIXED_MATRIX_ROW:
    case FIXED_BLEND_ROW:
        return matrix_row(evaluation, parameter);
    case FIXED_MATERIAL:
        return of_channels((D3DCOLORVALUE[]){material->Ambient,
                                             material->Diffuse,
                                             material->Specular,
                                             material->Emissive,
                                             {material->Power, 0, 0, 1}}[part]);
    case FIXED_SCENE_AMBIENT:
        return color_of(render[D3DRS_AMBIENT]);
    case FIXED_EYE_PLANE:
        return vector_of(part == 0, part == 1, part == 2, 0);
    case FIXED_TEXTURE_COLOR:
        return color_of(state->stages[index][D3DTSS_CONSTANT]);
    case FIXED_FACTOR_COLOR:
        return color_of(render[D3DRS_TEXTUREFACTOR]);
    case FIXED_BUMP:
        return of_words(&state->stages[index][part ? D3DTSS_BUMPENVLSCALE : D3DTSS_BUMPENVMAT00],
                        part ? 2 : 4, 1);
    case FIXED_FOG_COLOR:
        return color_of(render[D3DRS_FOGCOLOR]);
    case FIXED_FOG_RANGE:
        return fog_range(render, evaluation->stage);
    case FIXED_CLIP_PLANE:
        return clip_plane(state, index, part);
    case FIXED_POINT_SIZE:
        return of_words(&render[D3DRS_POINTSIZE], 1, 1);
    case FIXED_POINT_ATTENUATION: /* a scaled size counts in heights of the viewport */
        return of_words(&render[D3DRS_POINTSCALE_A], 3, 1 / (height * height));
    case FIXED_TWEEN:
        return of_words(&render[D3DRS_TWEENFACTOR], 1, 1);
    case FIXED_ALPHA_REFERENCE:
        return vector_of((float)(render[D3DRS_ALPHAREF] & 255), 0, 0, 0);
    default:
        return light_value(evaluation->device, parameter);
    }
}

bool fixed_function_bind(struct device *device, enum pipe_stage stage,
                         const struct fixed_parameters *parameters)
{
    size_t count = parameters->list.count;
    if (!count)
        return true;
    struct fixed_function *fixed = fixed_function_of(device);
    if (!fixed || !array_extend(&fixed->values, count))
        return false;
    struct evaluation evaluation = {.device = device, .stage = stage};
    for (size_t index = 0; index < count; index++)
        fixed->values.items[index] = evaluate(&evaluation, &parameters->list.items[index]);
    const struct pipe_constant_buffer buffer = {
        .data = fixed->values.items, .size = (uint32_t)(count * sizeof *fixed->values.items)};
    return pipe_set_constant_buffer(device->pipe, stage, FIXED_BUFFER, &buffer);
}
