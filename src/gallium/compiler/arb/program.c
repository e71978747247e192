/* A whole program: its header, options and statements. */
#include <stdlib.h>

#include "compiler/arb/parser.h"

enum {
    FOG_OPTIONS = OPTION_FOG_LINEAR | OPTION_FOG_EXP | OPTION_FOG_EXP2,
    HINT_OPTIONS = OPTION_FASTEST | OPTION_NICEST,
};

static const struct option {
    const char *name;
    unsigned stages, bit;
    unsigned rivals; /* of which a program may have only one */
    enum fixed_fog fog;
} options[] = {
    {"ARB_position_invariant", IN_VERTEX, .bit = OPTION_INVARIANT},
    {"ARB_fog_linear", IN_FRAGMENT, OPTION_FOG_LINEAR, FOG_OPTIONS, FIXED_FOG_LINEAR},
    {"ARB_fog_exp", IN_FRAGMENT, OPTION_FOG_EXP, FOG_OPTIONS, FIXED_FOG_EXP},
    {"ARB_fog_exp2", IN_FRAGMENT, OPTION_FOG_EXP2, FOG_OPTIONS, FIXED_FOG_EXP2},
    {"ARB_precision_hint_fastest", IN_FRAGMENT, OPTION_FASTEST, .rivals = HINT_OPTIONS},
    {"ARB_precision_hint_nicest", IN_FRAGMENT, OPTION_NICEST, .rivals = HINT_OPTIONS},
    {"ARB_fragment_program_shadow", IN_FRAGMENT, .bit = OPTION_SHADOW},
    {"ARB_draw_buffers", IN_FRAGMENT, .bit = OPTION_DRAW_BUFFERS},
    {"ARB_fragment_coord_origin_upper_left", IN_FRAGMENT, .bit = OPTION_UPPER_LEFT},
    {"ARB_fragment_coord_pixel_center_integer", IN_FRAGMENT, .bit = OPTION_INTEGER_CENTER},
};

static bool read_option(struct arb_parser *parser)
{
    const struct arb_token name = parser->token;
    for (const struct option *option = options; option < options + COUNT_OF(options); option++) {
        if (!arb_applies(parser, option->stages) || !arb_accept(parser, option->name))
            continue;
        if (parser->options & option->rivals & ~option->bit)
            return arb_fail(parser, name.text, "%s contradicts an earlier option", option->name);
        parser->options |= option->bit;
        parser->program->fog = option->fog ? option->fog : parser->program->fog;
        return true;
    }
    return arb_fail_expecting(parser, "an option that this kind of program supports");
}

static bool read_header(struct arb_parser *parser)
{
    const char *header = arb_applies(parser, IN_VERTEX) ? "!!ARBvp1.0" : "!!ARBfp1.0";
    parser->token = (struct arb_token){TOKEN_MARK, parser->text, strlen(header)};
    if (strncmp(parser->text, header, strlen(header)) != 0)
        return arb_fail(
            parser, parser->text,
            "the text must be ASCII and start with %s, after no blank or byte-order mark", header);
    arb_advance(parser);
    return true;
}

static bool read_program(struct arb_parser *parser)
{
    if (!read_header(parser))
        return false;
    while (arb_accept(parser, "OPTION")) {
        if (!read_option(parser) || !arb_expect(parser, ";"))
            return false;
    }
    if (parser->options & OPTION_INVARIANT) {
        struct ir_builder *builder = parser->builder.ir;
        struct fixed_vector object =
            fixed_input(builder, IR_SEMANTIC_GENERIC, FIXED_ATTRIBUTE_POSITION, 0);
        fixed_output(builder, IR_SEMANTIC_POSITION, 0,
                     fixed_transform(parser->builder, FIXED_MODELVIEW_PROJECTION, 0, object, 4));
    }
    while (!arb_accept(parser, "END")) {
        bool is_read = arb_is_at_declaration(parser) ? arb_read_declaration(parser)
                                                     : arb_read_instruction(parser);
        if (!is_read || !arb_expect(parser, ";"))
            return false;
    }
    return true;
}

bool arb_compile(enum pipe_stage stage, const void *text, size_t length,
                 struct arb_program *program)
{
    *program = (struct arb_program){.shader.ir.stage = stage,
                                    .counts[ARB_INDIRECTIONS] = stage == PIPE_STAGE_PIXEL};
    char *copy = allocate(length + 1, 1);
    struct ir_builder *builder = copy ? ir_builder_create() : NULL;
    if (!builder) {
        free(copy);
        return false;
    }
    struct arb_parser parser = {.text = length ? memcpy(copy, text, length) : copy,
                                .end = copy + length,
                                .stage = stage,
                                .program = program,
                                .builder = {builder, &program->shader.parameters}};
    bool is_read = read_program(&parser);
    table_free(&parser.symbols);
    table_free(&parser.bound);
    table_free(&parser.indexed);
    array_free(&parser.bindings);
    arena_free(&parser.arena);
    free(copy);
    if (is_read)
        return fixed_shader_finish(builder, &program->shader);
    ir_builder_destroy(builder);
    fixed_shader_free(&program->shader);
    return false;
}
