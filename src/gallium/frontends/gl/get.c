/* glGetIntegerv() and its kin. */
#include <math.h>

#include "frontends/gl/apis.h"
#include "frontends/gl/fields.h"
#include "frontends/gl/legacy/legacy.h"
#include "util/cpu.h"

static const struct field fields[] = {
    {GL_VIEWPORT, ALL, INTEGER, 4, AT(state.viewport)},
    {GL_SCISSOR_BOX, ALL, INTEGER, 4, AT(state.scissor)},
    {GL_DEPTH_RANGE, ALL, NORMALIZED, 2, AT(state.depth_range)},
    {GL_CLIP_ORIGIN, CORE, INTEGER, 1, AT(state.clip_origin)},
    {GL_CLIP_DEPTH_MODE, CORE, INTEGER, 1, AT(state.clip_depth_mode)},
    {GL_CULL_FACE_MODE, ALL, INTEGER, 1, AT(state.cull_face)},
    {GL_FRONT_FACE, ALL, INTEGER, 1, AT(state.front_face)},
    {GL_POLYGON_MODE, CORE, INTEGER, 2, AT(state.polygon_modes)},
    {GL_PROVOKING_VERTEX, CORE, INTEGER, 1, AT(state.provoking_vertex)},
    {GL_POINT_SPRITE_COORD_ORIGIN, CORE, INTEGER, 1, AT(state.sprite_origin)},
    {GL_LINE_WIDTH, ALL, REAL, 1, AT(state.line_width)},
    {GL_POINT_SIZE, CORE, REAL, 1, AT(state.point_size)},
    {GL_POINT_FADE_THRESHOLD_SIZE, CORE, REAL, 1, AT(state.point_fade_threshold)},
    {GL_POLYGON_OFFSET_FACTOR, ALL, REAL, 1, AT(state.offset_factor)},
    {GL_POLYGON_OFFSET_UNITS, ALL, REAL, 1, AT(state.offset_units)},
    {GL_PRIMITIVE_RESTART_INDEX, CORE, INTEGER, 1, AT(state.restart_index)},
    {GL_DEPTH_FUNC, ALL, INTEGER, 1, AT(state.depth_function)},
    {GL_DEPTH_WRITEMASK, ALL, FLAG, 1, AT(state.depth_write)},
    {GL_STENCIL_FUNC, ALL, INTEGER, 1, AT(state.stencil[0].function)},
    {GL_STENCIL_FAIL, ALL, INTEGER, 1, AT(state.stencil[0].fail)},
    {GL_STENCIL_PASS_DEPTH_FAIL, ALL, INTEGER, 1, AT(state.stencil[0].depth_fail)},
    {GL_STENCIL_PASS_DEPTH_PASS, ALL, INTEGER, 1, AT(state.stencil[0].pass)},
    {GL_STENCIL_REF, ALL, INTEGER, 1, AT(state.stencil[0].reference)},
    {GL_STENCIL_VALUE_MASK, ALL, INTEGER, 1, AT(state.stencil[0].read_mask)},
    {GL_STENCIL_WRITEMASK, ALL, INTEGER, 1, AT(state.stencil[0].write_mask)},
    {GL_STENCIL_BACK_FUNC, ALL, INTEGER, 1, AT(state.stencil[1].function)},
    {GL_STENCIL_BACK_FAIL, ALL, INTEGER, 1, AT(state.stencil[1].fail)},
    {GL_STENCIL_BACK_PASS_DEPTH_FAIL, ALL, INTEGER, 1, AT(state.stencil[1].depth_fail)},
    {GL_STENCIL_BACK_PASS_DEPTH_PASS, ALL, INTEGER, 1, AT(state.stencil[1].pass)},
    {GL_STENCIL_BACK_REF, ALL, INTEGER, 1, AT(state.stencil[1].reference)},
    {GL_STENCIL_BACK_VALUE_MASK, ALL, INTEGER, 1, AT(state.stencil[1].read_mask)},
    {GL_STENCIL_BACK_WRITEMASK, ALL, INTEGER, 1, AT(state.stencil[1].write_mask)},
    {GL_BLEND_EQUATION_RGB, ALL, INTEGER, 1, AT(state.blend_equations[0])},
    {GL_BLEND_EQUATION_ALPHA, ALL, INTEGER, 1, AT(state.blend_equations[1])},
    {GL_BLEND_SRC, CORE, INTEGER, 1, AT(state.blend_factors[0])},
    {GL_BLEND_DST, CORE, INTEGER, 1, AT(state.blend_factors[1])},
    {GL_BLEND_SRC_RGB, ALL, INTEGER, 1, AT(state.blend_factors[0])},
    {GL_BLEND_DST_RGB, ALL, INTEGER, 1, AT(state.blend_factors[1])},
    {GL_BLEND_SRC_ALPHA, ALL, INTEGER, 1, AT(state.blend_factors[2])},
    {GL_BLEND_DST_ALPHA, ALL, INTEGER, 1, AT(state.blend_factors[3])},
    {GL_BLEND_COLOR, ALL, NORMALIZED, 4, AT(state.blend_color)},
    {GL_LOGIC_OP_MODE, CORE, INTEGER, 1, AT(state.logic_operation)},
    {GL_COLOR_WRITEMASK, ALL, FLAG, 4, AT(state.color_masks)},
    {GL_SAMPLE_COVERAGE_VALUE, ALL, REAL, 1, AT(state.coverage_value)},
    {GL_SAMPLE_COVERAGE_INVERT, ALL, FLAG, 1, AT(state.coverage_invert)},
    {GL_COLOR_CLEAR_VALUE, ALL, NORMALIZED, 4, AT(state.clear_color)},
    {GL_DEPTH_CLEAR_VALUE, ALL, NORMALIZED, 1, AT(state.clear_depth)},
    {GL_STENCIL_CLEAR_VALUE, ALL, INTEGER, 1, AT(state.clear_stencil)},
    {GL_CLAMP_READ_COLOR, CORE, INTEGER, 1, AT(state.clamp_read_color)},
    {GL_LINE_SMOOTH_HINT, CORE, INTEGER, 1, AT(state.line_hint)},
    {GL_POLYGON_SMOOTH_HINT, CORE, INTEGER, 1, AT(state.polygon_hint)},
    {GL_TEXTURE_COMPRESSION_HINT, CORE, INTEGER, 1, AT(state.compression_hint)},
    {GL_FRAGMENT_SHADER_DERIVATIVE_HINT, ALL, INTEGER, 1, AT(state.derivative_hint)},
    {GL_GENERATE_MIPMAP_HINT, ES, INTEGER, 1, AT(state.mipmap_hint)},
    {GL_CONTEXT_FLAGS, ALL, INTEGER, 1, AT(flags)},
    {GL_DEBUG_LOGGED_MESSAGES, ALL, INTEGER, 1, AT(debug.log_count)},
    {GL_ARRAY_BUFFER_BINDING, ALL, OBJECT, 1, AT(buffers[BUFFER_ARRAY])},
    {GL_COPY_READ_BUFFER_BINDING, ALL, OBJECT, 1, AT(buffers[BUFFER_COPY_READ])},
    {GL_COPY_WRITE_BUFFER_BINDING, ALL, OBJECT, 1, AT(buffers[BUFFER_COPY_WRITE])},
    {GL_PIXEL_PACK_BUFFER_BINDING, ALL, OBJECT, 1, AT(buffers[BUFFER_PACK])},
    {GL_PIXEL_UNPACK_BUFFER_BINDING, ALL, OBJECT, 1, AT(buffers[BUFFER_UNPACK])},
    {GL_TEXTURE_BUFFER, CORE, OBJECT, 1, AT(buffers[BUFFER_TEXTURE])},
    {GL_UNIFORM_BUFFER_BINDING, ALL, OBJECT, 1, AT(buffers[BUFFER_UNIFORM])},
    {GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, ALL, OBJECT, 1, AT(buffers[BUFFER_FEEDBACK])},
    {0},
};

static double read_field(const void *address, enum field_type type, unsigned index)
{
    switch (type) {
    case FLAG:
        return ((const bool *)address)[index];
    case INTEGER:
        return ((const GLint *)address)[index];
    case OBJECT:
        return object_name(*(struct gl_buffer *const *)address);
    default:
        return ((const GLfloat *)address)[index];
    }
}

bool fields_answer(const struct gl_context *gl, const struct field *table, GLenum name,
                   struct gl_answer *answer)
{
    for (const struct field *field = table; field->name; field++) {
        if (field->name != name || !(field->apis & gl->api))
            continue;
        answer->is_normalized = field->type == NORMALIZED;
        for (unsigned index = 0; index < field->count; index++)
            answer_with(answer, read_field((const char *)gl + field->offset, field->type, index));
    }
    return answer->count;
}

static bool others_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer)
{
    const struct gl_drawing *drawing = gl->drawing;
    switch (name) {
    case GL_CURRENT_PROGRAM:
        return answer_with(answer, object_name(drawing->program));
    case GL_VERTEX_ARRAY_BINDING:
        return answer_with(answer, object_name(drawing->vertex_array));
    case GL_ELEMENT_ARRAY_BUFFER_BINDING:
        return answer_with(answer, object_name(drawing->vertex_array->indices));
    case GL_TRANSFORM_FEEDBACK_BINDING:
        return gl_is_es(gl) && answer_with(answer, object_name(drawing->feedback));
    case GL_TRANSFORM_FEEDBACK_ACTIVE:
        return gl_is_es(gl) && answer_with(answer, drawing->feedback->active);
    case GL_TRANSFORM_FEEDBACK_PAUSED:
        return gl_is_es(gl) && answer_with(answer, drawing->feedback->paused);
    case GL_NUM_EXTENSIONS:
        return answer_with(answer, extensions_of(gl)->count);
    case GL_CONTEXT_PROFILE_MASK:
        return !gl_is_es(gl) &&
               answer_with(answer, gl_is_core(gl) ? GL_CONTEXT_CORE_PROFILE_BIT
                                                  : GL_CONTEXT_COMPATIBILITY_PROFILE_BIT);
    case GL_TIMESTAMP:
        return !gl_is_es(gl) && answer_with(answer, (double)cpu_nanoseconds());
    case GL_DEBUG_GROUP_STACK_DEPTH:
        return answer_with(answer, gl->debug.depth + 1);
    case GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH:
        return answer_with(answer, gl->debug.log_count ? text_size(gl->debug.log[0].text) : 0);
    default: {
        unsigned dirty;
        const bool *flag = switch_find(gl, name, &dirty);
        return flag && answer_with(answer, *flag);
    }
    }
}

static struct gl_answer ask(struct gl_context *gl, GLenum name)
{
    struct gl_answer answer = {0};
    if (!fields_answer(gl, fields, name, &answer) && !others_answer(gl, name, &answer) &&
        !limits_answer(gl, name, &answer) && !images_answer(gl, name, &answer) &&
        !legacy_answer(gl, name, &answer))
        gl_fail_enum(gl, "name", name);
    if (name == GL_COLOR_CLEAR_VALUE || name == GL_BLEND_COLOR || name == GL_FOG_COLOR ||
        name == GL_ALPHA_TEST_REF)
        answer_clamp_color(gl, &answer);
    return answer;
}

static bool check_index(struct gl_context *gl, GLuint index, unsigned count)
{
    return index < count || gl_fail(gl, GL_INVALID_VALUE, "the index must be below %u", count);
}

static double range_part(const struct gl_buffer_range *range, bool is_binding, bool is_start)
{
    return is_binding ? object_name(range->buffer)
                      : (double)(is_start ? range->offset : range->size);
}

static struct gl_answer ask_indexed(struct gl_context *gl, GLenum name, GLuint index)
{
    struct gl_answer answer = {0};
    if (name >= GL_UNIFORM_BUFFER_BINDING && name <= GL_UNIFORM_BUFFER_SIZE) {
        if (check_index(gl, index, MAX_BLOCK_BINDINGS))
            answer_with(&answer,
                        range_part(&gl->drawing->blocks[index], name == GL_UNIFORM_BUFFER_BINDING,
                                   name == GL_UNIFORM_BUFFER_START));
    } else if (name == GL_TRANSFORM_FEEDBACK_BUFFER_BINDING ||
               name == GL_TRANSFORM_FEEDBACK_BUFFER_START ||
               name == GL_TRANSFORM_FEEDBACK_BUFFER_SIZE) {
        if (check_index(gl, index, MAX_FEEDBACK_BUFFERS))
            answer_with(&answer, range_part(&gl->drawing->feedback->ranges[index],
                                            name == GL_TRANSFORM_FEEDBACK_BUFFER_BINDING,
                                            name == GL_TRANSFORM_FEEDBACK_BUFFER_START));
    } else if (gl_is_es(gl) ||
               (name != GL_BLEND && name != GL_COLOR_WRITEMASK && name != GL_SAMPLE_MASK_VALUE)) {
        gl_fail_enum(gl, "name", name);
    } else if (check_index(gl, index, name == GL_SAMPLE_MASK_VALUE ? 1 : PIPE_MAX_COLOR_TARGETS)) {
        for (unsigned channel = 0; name == GL_COLOR_WRITEMASK && channel < 4; channel++)
            answer_with(&answer, gl->state.color_masks[index][channel]);
        if (!answer.count)
            answer_with(&answer,
                        name == GL_BLEND ? gl->state.blend[index] : (GLint)gl->state.sample_mask);
    }
    return answer;
}

void answer_give(struct gl_answer answer, GLenum type, void *result)
{
    for (unsigned index = 0; index < answer.count; index++) {
        double value = answer.values[index];
        double whole = answer.is_normalized ? fmin(fmax(value, -1), 1) * INT32_MAX : value;
        if (type == GL_BOOL)
            ((GLboolean *)result)[index] = value != 0;
        else if (type == GL_INT)
            ((GLint *)result)[index] = (GLint)lround(fmin(fmax(whole, INT32_MIN), INT32_MAX));
        else if (type == GL_INT64_ARB)
            ((GLint64 *)result)[index] = llround(whole);
        else if (type == GL_FLOAT)
            ((GLfloat *)result)[index] = (GLfloat)value;
        else
            ((GLdouble *)result)[index] = value;
    }
}

void api_GetBooleanv(struct gl_context *gl, GLenum pname, GLboolean *data)
{
    answer_give(ask(gl, pname), GL_BOOL, data);
}

void api_GetBooleani_v(struct gl_context *gl, GLenum target, GLuint index, GLboolean *data)
{
    answer_give(ask_indexed(gl, target, index), GL_BOOL, data);
}

void api_GetIntegerv(struct gl_context *gl, GLenum pname, GLint *data)
{
    answer_give(ask(gl, pname), GL_INT, data);
}

void api_GetIntegeri_v(struct gl_context *gl, GLenum target, GLuint index, GLint *data)
{
    answer_give(ask_indexed(gl, target, index), GL_INT, data);
}

void api_GetInteger64v(struct gl_context *gl, GLenum pname, GLint64 *data)
{
    answer_give(ask(gl, pname), GL_INT64_ARB, data);
}

void api_GetInteger64i_v(struct gl_context *gl, GLenum target, GLuint index, GLint64 *data)
{
    answer_give(ask_indexed(gl, target, index), GL_INT64_ARB, data);
}

void api_GetFloatv(struct gl_context *gl, GLenum pname, GLfloat *data)
{
    answer_give(ask(gl, pname), GL_FLOAT, data);
}

void api_GetDoublev(struct gl_context *gl, GLenum pname, GLdouble *data)
{
    answer_give(ask(gl, pname), GL_DOUBLE, data);
}
