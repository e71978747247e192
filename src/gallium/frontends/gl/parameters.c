/* The values of the fixed-function state that shaders read. */
#include <math.h>

#include "frontends/gl/legacy/legacy.h"

static union pipe_color vector_of(const GLfloat *values)
{
    return (union pipe_color){.floats = {values[0], values[1], values[2], values[3]}};
}

static union pipe_color clamped(const struct gl_context *gl, const GLfloat *values)
{
    union pipe_color color = vector_of(values);
    for (unsigned channel = 0; clamp_applies(gl, gl->legacy.color.clamp) && channel < 4; channel++)
        color.floats[channel] = CLAMP(color.floats[channel], 0, 1);
    return color;
}

static float inverse_length(const GLfloat *vector)
{
    float square = vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2];
    return square > 0 ? 1 / sqrtf(square) : 1;
}

static union pipe_color matrix_row(struct gl_context *gl, enum fixed_matrix which, unsigned part)
{
    const GLfloat *at = matrix_get(gl, which, part & FIXED_INVERSE)->at;
    size_t row = part % 4;
    return part & FIXED_TRANSPOSE
               ? vector_of(&at[4 * row])
               : vector_of((GLfloat[]){at[row], at[4 + row], at[8 + row], at[12 + row]});
}

static union pipe_color light_value(const struct gl_context *gl,
                                    const struct fixed_parameter *parameter)
{
    const struct gl_light *light = &gl->legacy.lighting.lights[parameter->index];
    const GLfloat *place = light->position, *factors = light->attenuation;
    union pipe_color result;
    switch (parameter->value) {
    case FIXED_LIGHT_COLOR:
        return vector_of(light->colors[parameter->part]);
    case FIXED_LIGHT_PRODUCT:
        result = vector_of(material_get(gl, parameter->part / 4, parameter->part % 4));
        for (unsigned channel = 0; channel < 3; channel++)
            result.floats[channel] *= light->colors[parameter->part % 4][channel];
        return result;
    case FIXED_LIGHT_POSITION:
        return vector_of(place);
    case FIXED_LIGHT_HALF: {
        float scale = inverse_length(place),
              sum[] = {place[0] * scale, place[1] * scale, place[2] * scale + 1};
        scale = inverse_length(sum);
        return vector_of((GLfloat[]){sum[0] * scale, sum[1] * scale, sum[2] * scale, 1});
    }
    case FIXED_LIGHT_ATTENUATION:
        return vector_of((GLfloat[]){factors[0], factors[1], factors[2], light->exponent});
    case FIXED_SPOT_DIRECTION:
        return vector_of((GLfloat[]){light->direction[0], light->direction[1], light->direction[2],
                                     (GLfloat)cos(light->cutoff * (M_PI / 180))});
    default:
        return (union pipe_color){.floats = {light->cutoff}};
    }
}

static union pipe_color scene_color(const struct gl_context *gl, unsigned face)
{
    union pipe_color color = vector_of(material_get(gl, face, FIXED_DIFFUSE));
    for (unsigned channel = 0; channel < 3; channel++)
        color.floats[channel] =
            material_get(gl, face, FIXED_EMISSION)[channel] +
            material_get(gl, face, FIXED_AMBIENT)[channel] * gl->legacy.lighting.ambient[channel];
    return color;
}

static union pipe_color clip_plane(struct gl_context *gl, unsigned index, bool in_clip_space)
{
    union pipe_color plane = vector_of(gl->legacy.transform.planes[index]);
    if (in_clip_space)
        matrix_transform_plane(matrix_get(gl, FIXED_PROJECTION, true),
                               gl->legacy.transform.planes[index], plane.floats);
    return plane;
}

static union pipe_color evaluate(struct gl_context *gl, const struct fixed_parameter *parameter)
{
    const struct gl_legacy *legacy = &gl->legacy;
    const struct gl_fog *fog = &legacy->fog;
    const GLfloat *range = gl->state.depth_range, *factors = legacy->points.attenuation;
    unsigned index = parameter->index, part = parameter->part;
    if (parameter->value >= FIXED_LIGHT_COLOR && parameter->value <= FIXED_SPOT_CUTOFF)
        return light_value(gl, parameter);
    switch (parameter->value) {
    case FIXED_MATRIX_ROW:
        return matrix_row(gl, index, part);
    case FIXED_DEPTH_RANGE:
        return vector_of((GLfloat[]){range[0], range[1], range[1] - range[0], 1});
    case FIXED_TARGET_SIZE:
        return (union pipe_color){
            .floats = {(float)gl->images.target.width, (float)gl->images.target.height}};
    case FIXED_NORMAL_SCALE: {
        union pipe_color row = matrix_row(gl, FIXED_MODELVIEW, FIXED_INVERSE | 2);
        return (union pipe_color){.floats = {inverse_length(row.floats)}};
    }
    case FIXED_MATERIAL:
        return vector_of(material_get(gl, index, part));
    case FIXED_SCENE_AMBIENT:
        return vector_of(legacy->lighting.ambient);
    case FIXED_SCENE_COLOR:
        return scene_color(gl, index);
    case FIXED_EYE_PLANE:
        return vector_of(legacy->texturing.generators[index][part].eye_plane);
    case FIXED_OBJECT_PLANE:
        return vector_of(legacy->texturing.generators[index][part].object_plane);
    case FIXED_TEXTURE_COLOR:
        return clamped(gl, legacy->texturing.environments[index].color);
    case FIXED_FOG_COLOR:
        return clamped(gl, fog->color);
    case FIXED_FOG_RANGE:
        return vector_of(
            (GLfloat[]){fog->density, fog->start, fog->end,
                        part || fog->end != fog->start ? 1 / (fog->end - fog->start) : 1});
    case FIXED_CLIP_PLANE:
        return clip_plane(gl, index, part);
    case FIXED_POINT_SIZE:
        return vector_of((GLfloat[]){gl->state.point_size, legacy->points.least,
                                     legacy->points.most, gl->state.point_fade_threshold});
    case FIXED_POINT_ATTENUATION:
        return vector_of((GLfloat[]){factors[0], factors[1], factors[2], 1});
    case FIXED_ENVIRONMENT:
    case FIXED_LOCAL:
        return assembly_parameter(gl, parameter);
    case FIXED_ALPHA_REFERENCE:
        return clamped(gl, (GLfloat[4]){legacy->color.alpha_reference});
    default:
        return vector_of(parameter->literal);
    }
}

bool parameters_bind(struct gl_context *gl, enum pipe_stage stage,
                     const struct fixed_parameters *parameters)
{
    size_t count = parameters->list.count;
    if (!count)
        return true;
    if (!gl_check(gl, array_extend(&gl->drawing->parameter_values, count)))
        return false;
    union pipe_color *values = gl->drawing->parameter_values.items;
    for (size_t index = 0; index < count; index++)
        values[index] = evaluate(gl, &parameters->list.items[index]);
    const struct pipe_constant_buffer buffer = {.data = values,
                                                .size = (uint32_t)(count * sizeof *values)};
    return gl_check(gl, pipe_set_constant_buffer(gl->pipe, stage, FIXED_BUFFER, &buffer));
}
