#include "frontends/gl/translate.h"

#include "util/basics.h"

/* Each list is in the order of the pipe's enum. */
#define POSITION(value, ...)                                                                       \
    position(value, (const GLenum[]){__VA_ARGS__}, COUNT_OF(((const GLenum[]){__VA_ARGS__})))

static int position(GLenum value, const GLenum *list, size_t count)
{
    for (size_t index = 0; index < count; index++) {
        if (list[index] == value)
            return (int)index;
    }
    return -1;
}

int translate_comparison(GLenum function)
{
    return function >= GL_NEVER && function <= GL_ALWAYS ? (int)(function - GL_NEVER) : -1;
}

int translate_stencil_operation(GLenum operation)
{
    return POSITION(operation, GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT,
                    GL_INCR_WRAP, GL_DECR_WRAP);
}

int translate_blend_equation(GLenum equation)
{
    return POSITION(equation, GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN,
                    GL_MAX);
}

int translate_blend_factor(GLenum factor)
{
    return POSITION(factor, GL_ZERO, GL_ONE, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA,
                    GL_ONE_MINUS_SRC_ALPHA, GL_DST_COLOR, GL_ONE_MINUS_DST_COLOR, GL_DST_ALPHA,
                    GL_ONE_MINUS_DST_ALPHA, GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_COLOR,
                    GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA, GL_SRC1_COLOR,
                    GL_ONE_MINUS_SRC1_COLOR, GL_SRC1_ALPHA, GL_ONE_MINUS_SRC1_ALPHA,
                    GL_SRC_ALPHA_SATURATE);
}

int translate_logic_operation(GLenum operation)
{
    return POSITION(operation, GL_CLEAR, GL_NOR, GL_AND_INVERTED, GL_COPY_INVERTED, GL_AND_REVERSE,
                    GL_INVERT, GL_XOR, GL_NAND, GL_AND, GL_EQUIV, GL_NOOP, GL_OR_INVERTED, GL_COPY,
                    GL_OR_REVERSE, GL_OR, GL_SET);
}

int translate_topology(GLenum mode)
{
    return POSITION(mode, GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_POINTS, GL_LINES,
                    GL_LINE_STRIP, GL_LINE_LOOP, GL_LINES_ADJACENCY, GL_LINE_STRIP_ADJACENCY,
                    GL_TRIANGLES_ADJACENCY, GL_TRIANGLE_STRIP_ADJACENCY, GL_QUADS, GL_QUAD_STRIP,
                    GL_POLYGON);
}
