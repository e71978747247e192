#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "d3d/instructions.h"

static void bind_constants(const struct canvas *canvas)
{
    const union pipe_color floats[SNIPPET_CONSTANTS] = {
        {{1, 2, 3, 4}},
        {{-0.5f, 0.25f, 8, -3}},
        {{0, 0.5f, -1.5f, 2.5f}},
        {{INFINITY, NAN, 0, -0.0f}},
        {.words = {7, (uint32_t)-3, 0, 0x80000001}},
    };
    const int32_t integers[4] = {3, 1, 2, 0}, booleans[2][4] = {{1}, {0}};
    snippet_constants(canvas, PIPE_D3D9_FLOAT_CONSTANTS, floats, sizeof floats);
    snippet_constants(canvas, PIPE_D3D9_INTEGER_CONSTANTS, integers, sizeof integers);
    snippet_constants(canvas, PIPE_D3D9_BOOLEAN_CONSTANTS, booleans, sizeof booleans);
}

/* Moves past one number of the text. */
static bool matches(const char **text, union pipe_color seen, int component)
{
    *text += strspn(*text, " ");
    char *end;
    if (strcspn(*text, ".n") >= strcspn(*text, " ")) {
        uint32_t bits = (uint32_t)strtoll(*text, &end, 0);
        *text = end;
        return seen.words[component] == bits;
    }
    float expected = strtof(*text, &end), value = seen.floats[component];
    *text = end;
    if (!isfinite(expected))
        return isnan(expected) ? isnan(value) : value == expected;
    return fabsf(value - expected) <= 1e-6f * fmaxf(fabsf(expected), 1);
}

static void run_cases(const struct instruction_case *cases)
{
    struct canvas canvas = canvas_open((struct canvas_options){.width = 2, .height = 2});
    bind_constants(&canvas);
    unsigned failures = 0;
    for (; cases->profile; cases++) {
        snippet_bind(&canvas, cases->profile, cases->body);
        union pipe_color seen = snippet_draw(&canvas);
        const char *expected = cases->expected;
        for (int component = 0; component < 4; component++) {
            if (matches(&expected, seen, component))
                continue;
            print_error("%s, %s: expected %s; component %d is %.9g (%#x)\n", cases->profile,
                        cases->body, cases->expected, component, seen.floats[component],
                        seen.words[component]);
            failures++;
        }
    }
    canvas_close(&canvas);
    assert_int_equal(failures, 0);
}

TEST(float_instructions_give_the_reference_values)
{
    run_cases(float_cases);
}
