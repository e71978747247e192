/* Section 2.14.5 of ARB_vertex_program, and 3.11.5 and 3.11.6 of ARB_fragment_program. */
#include "compiler/arb/parser.h"
#include "compiler/ir/arithmetic.h"

enum opcode {
#define OPCODE(name, stages, sources, form) OP_##name,
#include "compiler/arb/opcodes.def"
#undef OPCODE
    OPCODE_COUNT,
};

enum form {
    FORM_BY_COMPONENT,
    FORM_SCALAR, /* one value, for every component */
    FORM_VECTOR,
    FORM_SAMPLE,
    FORM_KILL,
};

static const struct {
    char name[4], sources[4];
    uint8_t stages, form;
} opcodes[] = {
#define OPCODE(name, stages, sources, form) {#name, sources, stages, form},
#include "compiler/arb/opcodes.def"
#undef OPCODE
};

struct instruction {
    enum opcode opcode;
    struct arb_operand destination, sources[3];
};

static ir_value compute_component(struct ir_builder *builder, enum opcode opcode, ir_value a,
                                  ir_value b, ir_value c)
{
    ir_value zero = ir_float(builder, 0), one = ir_float(builder, 1);
    switch (opcode) {
    case OP_ABS:
        return ir_fabs(builder, a);
    case OP_ADD:
        return ir_fadd(builder, a, b);
    case OP_ARL:
        return ir_f2i(builder, ir_ffloor(builder, a));
    case OP_CMP:
        return ir_select(builder, ir_flt(builder, a, zero), b, c);
    case OP_FLR:
        return ir_ffloor(builder, a);
    case OP_FRC:
        return ir_fraction(builder, a);
    case OP_LRP:
        return ir_fma(builder, a, b, ir_fmul(builder, ir_fsub(builder, one, a), c));
    case OP_MAD:
        return ir_fma(builder, a, b, c);
    case OP_MAX:
        return ir_fmax(builder, a, b);
    case OP_MIN:
        return ir_fmin(builder, a, b);
    case OP_MUL:
        return ir_fmul(builder, a, b);
    case OP_SGE:
        return ir_select(builder, ir_fle(builder, b, a), one, zero);
    case OP_SLT:
        return ir_select(builder, ir_flt(builder, a, b), one, zero);
    case OP_SUB:
        return ir_fsub(builder, a, b);
    default:
        return a;
    }
}

static ir_value compute_scalar(struct ir_builder *builder, enum opcode opcode, const ir_value *a,
                               const ir_value *b)
{
    switch (opcode) {
    case OP_COS:
        return ir_cos(builder, *a);
    case OP_DP3:
        return ir_dot(builder, a, b, 3);
    case OP_DP4:
        return ir_dot(builder, a, b, 4);
    case OP_DPH:
        return ir_fadd(builder, ir_dot(builder, a, b, 3), b[3]);
    case OP_EX2:
        return ir_exp2(builder, *a, IR_PRECISION_FULL);
    case OP_LG2:
        return ir_log2(builder, ir_fabs(builder, *a), IR_PRECISION_FULL);
    case OP_POW:
        return ir_pow(builder, ir_fabs(builder, *a), *b, IR_PRECISION_FULL);
    case OP_RCP:
        return ir_reciprocal(builder, *a);
    case OP_RSQ:
        return ir_reciprocal_sqrt(builder, ir_fabs(builder, *a));
    default:
        return ir_sin(builder, *a);
    }
}

static void compute_vector(struct ir_builder *builder, enum opcode opcode, const ir_value *a,
                           const ir_value *b, ir_value result[4])
{
    /* For the components that the specifications leave undefined */
    result[2] = ir_float(builder, 0);
    result[3] = ir_float(builder, 1);
    switch (opcode) {
    case OP_DST:
        ir_distance_vector(builder, a, b, result);
        break;
    case OP_EXP:
        ir_exp2_parts(builder, *a, result);
        break;
    case OP_LIT:
        ir_light_vector(builder, a[0], ir_fmax(builder, a[1], result[2]), a[3], result);
        break;
    case OP_LOG:
        ir_log2_parts(builder, *a, result);
        break;
    case OP_SCS:
        result[0] = ir_cos(builder, *a);
        result[1] = ir_sin(builder, *a);
        break;
    default:
        ir_cross(builder, a, b, result);
    }
}

static struct fixed_vector compute(struct ir_builder *builder,
                                   const struct instruction *instruction)
{
    enum opcode opcode = instruction->opcode;
    const ir_value *a = instruction->sources[0].value.at, *b = instruction->sources[1].value.at,
                   *c = instruction->sources[2].value.at;
    struct fixed_vector result = {0};
    if (opcodes[opcode].form == FORM_VECTOR) {
        compute_vector(builder, opcode, a, b, result.at);
        return result;
    }
    ir_value scalar =
        opcodes[opcode].form == FORM_SCALAR ? compute_scalar(builder, opcode, a, b) : IR_NONE;
    for (uint32_t axes = instruction->destination.mask; axes;) {
        unsigned axis = take_lowest_bit(&axes);
        result.at[axis] = opcodes[opcode].form == FORM_SCALAR
                              ? scalar
                              : compute_component(builder, opcode, a[axis], b[axis], c[axis]);
    }
    return result;
}

static bool read_texture(struct arb_parser *parser, unsigned *unit)
{
    if (!arb_expect(parser, ",") || !arb_expect(parser, "texture") ||
        (arb_accept(parser, "[") &&
         (!arb_read_integer(parser, 0, ARB_MAX_TEXTURES - 1, unit) || !arb_expect(parser, "]"))) ||
        !arb_expect(parser, ","))
        return false;
    const char *place = parser->token.text;
    int target = arb_choose(parser->token, "|1D|2D|3D|CUBE|RECT|SHADOW1D|SHADOW2D|SHADOWRECT");
    uint8_t *known = &parser->program->targets[*unit];
    if (target < 0)
        return arb_fail_expecting(parser, "a texture target, such as 2D");
    if (target >= ARB_SHADOW_1D && !(parser->options & OPTION_SHADOW))
        return arb_fail(parser, place, "this target needs OPTION ARB_fragment_program_shadow");
    if (*known && *known != target)
        return arb_fail(parser, place, "texture[%u] is sampled with another target already", *unit);
    *known = (uint8_t)target;
    arb_advance(parser);
    return true;
}

static struct fixed_vector sample(struct arb_parser *parser, const struct instruction *instruction,
                                  unsigned unit)
{
    struct ir_builder *builder = parser->builder.ir;
    enum arb_target target = parser->program->targets[unit];
    struct fixed_vector place = instruction->sources[0].value, texel;
    for (unsigned axis = 0; instruction->opcode == OP_TXP && axis < 3; axis++)
        place.at[axis] = ir_fmul(builder, place.at[axis], ir_reciprocal(builder, place.at[3]));
    struct ir_texture_operation operation = {
        .view = unit,
        .sampler = unit,
        .compare = target >= ARB_SHADOW_1D,
        .level = instruction->opcode == OP_TXB ? place.at[3] : IR_NONE,
        .reference = target >= ARB_SHADOW_1D ? place.at[2] : IR_NONE,
    };
    size_t count = target == ARB_1D || target == ARB_SHADOW_1D ? 1
                   : target == ARB_3D || target == ARB_CUBE    ? 3
                                                               : 2;
    memcpy(operation.coordinates, place.at, count * sizeof *place.at);
    ir_value tuple = ir_texture(builder, &operation);
    for (unsigned channel = 0; channel < 4; channel++)
        texel.at[channel] = ir_extract(builder, tuple, channel);
    return texel;
}

static void discard_if_negative(struct ir_builder *builder, struct fixed_vector value)
{
    ir_value is_negative = ir_boolean(builder, false), zero = ir_float(builder, 0);
    for (unsigned axis = 0; axis < 4; axis++)
        is_negative = ir_either(builder, is_negative, ir_flt(builder, value.at[axis], zero));
    ir_operation_with(builder, IR_DISCARD, is_negative, IR_NONE, 0);
}

/* Section 3.11.6 says when a texture instruction starts another indirection. */
static bool count_fragment_work(struct arb_parser *parser, const struct instruction *instruction,
                                const char *place)
{
    const unsigned *current = &parser->program->counts[ARB_INDIRECTIONS];
    struct arb_symbol *result = instruction->destination.symbol;
    const struct arb_symbol *coordinates = instruction->sources[0].symbol;
    bool is_texture = opcodes[instruction->opcode].form >= FORM_SAMPLE;
    result = result && result->kind == SYMBOL_TEMPORARY ? result : NULL;
    if (is_texture &&
        ((coordinates && coordinates->written_in == *current) ||
         (result && result->arithmetic_in == *current)) &&
        !arb_count(parser, ARB_INDIRECTIONS, place))
        return false;
    if (result)
        result->written_in = *current;
    if (result && !is_texture)
        result->arithmetic_in = *current;
    for (size_t index = 0; !is_texture && index < COUNT_OF(instruction->sources); index++) {
        if (instruction->sources[index].symbol)
            instruction->sources[index].symbol->arithmetic_in = *current;
    }
    return arb_count(parser, is_texture ? ARB_TEXTURE_INSTRUCTIONS : ARB_ARITHMETIC_INSTRUCTIONS,
                     place);
}

/* OPCODE_COUNT if the next token is none. */
static enum opcode find_opcode(const struct arb_parser *parser)
{
    struct arb_token token = parser->token;
    bool saturates =
        arb_applies(parser, IN_FRAGMENT) && token.length == 7 && !memcmp(token.text + 3, "_SAT", 4);
    for (enum opcode opcode = 0; (saturates || token.length == 3) && opcode < OPCODE_COUNT;
         opcode++) {
        if (!memcmp(token.text, opcodes[opcode].name, 3) &&
            arb_applies(parser, opcodes[opcode].stages) && !(saturates && opcode == OP_KIL))
            return opcode;
    }
    return OPCODE_COUNT;
}

bool arb_is_at_instruction(const struct arb_parser *parser)
{
    return find_opcode(parser) != OPCODE_COUNT;
}

static bool read_operands(struct arb_parser *parser, struct instruction *instruction)
{
    if (instruction->opcode == OP_KIL)
        return arb_read_source(parser, SUFFIX_SWIZZLE, &instruction->sources[0]);
    if (instruction->opcode == OP_ARL)
        instruction->destination =
            (struct arb_operand){.symbol = arb_read_address(parser), .mask = 1};
    bool is_read = instruction->opcode == OP_ARL
                       ? instruction->destination.symbol != NULL
                       : arb_read_destination(parser, &instruction->destination);
    const char *suffixes = opcodes[instruction->opcode].sources;
    for (size_t index = 0; is_read && suffixes[index]; index++)
        is_read = arb_expect(parser, ",") &&
                  arb_read_source(parser, suffixes[index], &instruction->sources[index]);
    return is_read;
}

bool arb_read_instruction(struct arb_parser *parser)
{
    struct ir_builder *builder = parser->builder.ir;
    const struct arb_token name = parser->token;
    struct instruction instruction = {.opcode = find_opcode(parser)};
    if (instruction.opcode == OPCODE_COUNT)
        return arb_fail_expecting(parser, "an instruction, a declaration or END");
    enum form form = opcodes[instruction.opcode].form;
    unsigned unit = 0;
    arb_advance(parser);
    if (!arb_count(parser, ARB_INSTRUCTIONS, name.text) || !read_operands(parser, &instruction) ||
        (form == FORM_SAMPLE && !read_texture(parser, &unit)) ||
        (arb_applies(parser, IN_FRAGMENT) && !count_fragment_work(parser, &instruction, name.text)))
        return false;
    if (form == FORM_KILL) {
        discard_if_negative(builder, instruction.sources[0].value);
        return true;
    }
    struct fixed_vector result =
        form == FORM_SAMPLE ? sample(parser, &instruction, unit) : compute(builder, &instruction);
    bool saturates = name.length > 3;
    for (uint32_t axes = saturates ? instruction.destination.mask : 0; axes;) {
        unsigned axis = take_lowest_bit(&axes);
        result.at[axis] = ir_saturate(builder, result.at[axis]);
    }
    arb_write(parser, &instruction.destination, result);
    return true;
}
