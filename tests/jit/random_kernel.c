#include "jit/random_kernel.h"

#include "compiler/ir/builder.h"
#include "test.h"

const uint32_t edge_words[] = {
    0,          1,          2,          7,          31,         32,         255,        256,
    0x00007fff, 0x00008000, 0x0000ffff, 0x007fffff, 0x00800000, 0x00ff00ff, 0x01000001, 0x3effffff,
    0x3f000000, 0x3f7fffff, 0x3f800000, 0x3f800001, 0x3fc00000, 0x40000000, 0x40200000, 0x4b000001,
    0x4effffff, 0x4f000000, 0x4f800000, 0x7f7f7f7f, 0x7f7fffff, 0x7f800000, 0x7f800001, 0x7fc00000,
    0x7fffffff, 0x80000000, 0x80000001, 0x80000081, 0x80008000, 0x80800000, 0x80808080, 0xbf000000,
    0xbf800000, 0xc0000000, 0xc0200000, 0xcf000000, 0xcf000001, 0xff800000, 0xffffff7f, 0xffffffff,
};
const unsigned edge_word_count = COUNT_OF(edge_words);

enum {
    MAX_VALUES = 1024,
    MAX_DEPTH = 5,
    VARIABLE_COUNT = 10,
    TABLE_LENGTH = 11,
    OFFSET_MASK = 511,   /* bytes */
    SCATTER_WORDS = 256, /* the start of the output takes random stores; the rest is a log */
    STATEMENT_COUNT = 120,
};

struct entry {
    ir_value value;
    enum ir_type type;
    bool uniform;
    bool loose_nan; /* may be a NaN whose bits are not defined */
};

struct generator {
    uint64_t seed;
    struct ir_builder *builder;
    struct entry values[MAX_VALUES];
    unsigned value_count;
    unsigned outermost_count; /* of the values that are defined in inactive lanes too */
    struct ir_variable_info variable_infos[VARIABLE_COUNT];
    ir_variable variables[VARIABLE_COUNT];
    ir_label labels[MAX_DEPTH];
    unsigned label_count, depth;
    unsigned uniform_percent; /* how often an operation asks for uniform operands */
    unsigned statements_left, logged;
    uint32_t table;
    ir_variable visits; /* shared, so it shows code that runs when no lane is active */
    bool branchy;       /* mostly control flow */
};

static unsigned below(struct generator *g, unsigned limit)
{
    return random_below(&g->seed, limit);
}

static bool wants_uniform(struct generator *g)
{
    return below(g, 100) < g->uniform_percent;
}

static uint32_t interesting_word(uint64_t *seed)
{
    switch (random_below(seed, 4)) {
    case 0:
        return edge_words[random_below(seed, edge_word_count)];
    case 1:
        return random_below(seed, 12);
    case 2:
        return float_to_bits(random_between(seed, -300, 300));
    default:
        return random_word(seed);
    }
}

void random_input_fill(uint64_t seed, struct random_input *input)
{
    for (unsigned index = 0; index < RANDOM_INPUT_WORDS; index++)
        input->words[index] = interesting_word(&seed);
    input->second_half = &input->words[RANDOM_INPUT_WORDS / 2];
}

static void remember(struct generator *g, struct entry entry)
{
    if (g->value_count < MAX_VALUES)
        g->values[g->value_count++] = entry;
    if (g->depth == 0)
        g->outermost_count = g->value_count;
}

static void remember_word(struct generator *g, ir_value value, bool uniform)
{
    remember(g, (struct entry){value, IR_TYPE_WORD, uniform, false});
}

/* Among the first `count` values, and mostly among the last few of those. */
static struct entry pick_among(struct generator *g, unsigned count, enum ir_type type, bool uniform)
{
    unsigned index = count - 1 - below(g, below(g, 3) ? MIN(count, 8) : count);
    while (g->values[index].type != type || (uniform && !g->values[index].uniform))
        index = (index + count - 1) % count;
    return g->values[index];
}

static ir_value defined_bits(struct generator *g, struct entry entry)
{
    if (!entry.loose_nan)
        return entry.value;
    ir_value is_nan = ir_fne(g->builder, entry.value, entry.value);
    return ir_select(g->builder, is_nan, ir_word(g->builder, 0x7fc00000), entry.value);
}

static ir_value pick(struct generator *g, enum ir_type type, bool uniform)
{
    return defined_bits(g, pick_among(g, g->value_count, type, uniform));
}

static ir_value pick_for_all_lanes(struct generator *g)
{
    return defined_bits(g, pick_among(g, g->outermost_count, IR_TYPE_WORD, false));
}

static ir_value limited(struct generator *g, ir_value word, uint32_t mask)
{
    return ir_and(g->builder, word, ir_word(g->builder, mask));
}

static ir_value pick_limited(struct generator *g, bool uniform, uint32_t mask)
{
    return limited(g, pick(g, IR_TYPE_WORD, uniform), mask);
}

static ir_value pick_index(struct generator *g, bool uniform)
{
    return pick_limited(g, uniform, below(g, 8) ? 15 : UINT32_MAX);
}

static ir_value pick_condition(struct generator *g)
{
    bool uniform = wants_uniform(g);
    if (below(g, 2))
        return pick(g, IR_TYPE_BOOLEAN, uniform);
    ir_value bits = pick_limited(g, uniform, 3u << below(g, 24));
    return ir_operation(g->builder, below(g, 2) ? IR_IEQ : IR_INE, bits, ir_word(g->builder, 0),
                        IR_NONE);
}

static void log_value(struct generator *g, ir_value value, enum ir_type type)
{
    struct ir_builder *builder = g->builder;
    if (type == IR_TYPE_BOOLEAN) {
        ir_value yes = ir_word(builder, 5);
        value = ir_select(builder, value, yes, ir_word(builder, 9));
    }
    unsigned word =
        SCATTER_WORDS + g->logged++ * IR_MAX_WIDTH % (RANDOM_OUTPUT_WORDS - SCATTER_WORDS);
    ir_value output = ir_argument(builder, 1);
    ir_store_lanes(builder, output, ir_word(builder, 0), word * 4, value);
}

static uint32_t pick_immediate(struct generator *g, enum ir_opcode opcode)
{
    if (opcode == IR_USHR_2X16)
        return below(g, 16);
    uint32_t nibbles = 0;
    for (unsigned byte = 0; opcode == IR_PICK_BYTES && byte < 4; byte++)
        nibbles = nibbles << 4 | below(g, 9);
    return nibbles;
}

static void add_arithmetic(struct generator *g)
{
    enum ir_opcode opcode;
    do
        opcode = below(g, IR_OPCODE_COUNT);
    while (ir_opcodes[opcode].kind != IR_KIND_ARITHMETIC);
    const struct ir_opcode_info *info = &ir_opcodes[opcode];
    bool reads_floats = opcode >= IR_FADD && opcode <= IR_F2I_ROUND;
    bool boolean = info->result == 'b' || (info->result == '*' && below(g, 4) == 0);
    struct entry result = {.type = boolean ? IR_TYPE_BOOLEAN : IR_TYPE_WORD,
                           .uniform = true,
                           .loose_nan = opcode >= IR_FADD && opcode <= IR_FROUND};
    struct ir_instruction instruction = {.opcode = opcode, .first = pick_immediate(g, opcode)};
    bool uniform = wants_uniform(g);
    for (unsigned index = 0; info->operands[index]; index++) {
        enum ir_type type = info->operands[index] == 'b' ? IR_TYPE_BOOLEAN : IR_TYPE_WORD;
        struct entry operand = pick_among(
            g, g->value_count, info->operands[index] == '*' ? result.type : type, uniform);
        instruction.operands[index] = reads_floats ? operand.value : defined_bits(g, operand);
        result.uniform &= operand.uniform;
    }
    result.value = ir_build(g->builder, instruction);
    remember(g, result);
}

static ir_value pick_input(struct generator *g)
{
    ir_value input = ir_argument(g->builder, 0);
    if (below(g, 3))
        return input;
    return ir_load_pointer_field(g->builder, input, offsetof(struct random_input, second_half));
}

static void add_load(struct generator *g)
{
    struct ir_builder *builder = g->builder;
    unsigned kind = below(g, 4);
    bool uniform = kind == 0 || wants_uniform(g);
    ir_value input = pick_input(g);
    ir_value offset = pick_limited(g, uniform, below(g, 4) ? OFFSET_MASK & ~3 : OFFSET_MASK);
    uint32_t displacement = below(g, 32) * 4;
    if (kind == 0) {
        remember_word(g, ir_load_lanes(builder, input, offset, displacement), false);
    } else if (kind == 1) {
        remember_word(g, ir_load(builder, input, offset, displacement), uniform);
    } else {
        ir_value tuple = ir_load_tuple(builder, input, offset, displacement, kind == 2 ? 2 : 4);
        for (unsigned word = 0; word < 4; word++)
            if (below(g, 3))
                remember_word(g, ir_extract(builder, tuple, word), uniform);
    }
}

static ir_value pick_tuple(struct generator *g)
{
    if (below(g, 4) == 0) {
        ir_value input = pick_input(g), offset = pick_limited(g, wants_uniform(g), OFFSET_MASK);
        return ir_load_tuple(g->builder, input, offset, 0, below(g, 2) ? 2 : 4);
    }
    ir_value words[4];
    for (unsigned word = 0; word < 4; word++)
        words[word] = pick(g, IR_TYPE_WORD, wants_uniform(g));
    return ir_tuple(g->builder, words);
}

/* A small mask makes lanes and quads collide, which shows the order of their stores. */
static void add_store(struct generator *g)
{
    struct ir_builder *builder = g->builder;
    unsigned kind = below(g, 6);
    uint32_t mask = below(g, 2) ? OFFSET_MASK : 48, displacement = below(g, 64) * 4;
    ir_value output = ir_argument(builder, 1);
    ir_value offset = kind >= 3 ? limited(g, pick_for_all_lanes(g), mask)
                                : pick_limited(g, kind == 0 || wants_uniform(g), mask);
    ir_value value = pick(g, IR_TYPE_WORD, wants_uniform(g));
    if (kind == 0)
        ir_store_lanes(builder, output, offset, displacement, value);
    else if (kind == 1)
        ir_store(builder, output, offset, displacement, value);
    else if (kind == 2)
        ir_store_tuple(builder, output, offset, displacement, pick_tuple(g));
    else if (kind == 3)
        remember_word(g, ir_load_quads(builder, output, offset, displacement), false);
    else
        ir_store_quads(builder, output, offset, displacement, value,
                       below(g, 4) ? pick_condition(g) : ir_boolean(builder, true));
}

static void add_variable_access(struct generator *g)
{
    struct ir_builder *builder = g->builder;
    unsigned choice = below(g, VARIABLE_COUNT);
    ir_variable variable = g->variables[choice];
    struct ir_variable_info info = g->variable_infos[choice];
    bool uniform = info.shared || wants_uniform(g);
    ir_value index = info.length ? pick_index(g, uniform) : IR_NONE;
    if (below(g, 2)) {
        ir_value value =
            index ? ir_get_element(builder, variable, index) : ir_get(builder, variable);
        remember(g, (struct entry){value, info.type, info.shared, false});
    } else if (index) {
        ir_set_element(builder, variable, index, pick(g, info.type, uniform));
    } else {
        ir_set(builder, variable, pick(g, info.type, uniform));
    }
}

static void add_source(struct generator *g)
{
    struct ir_builder *builder = g->builder;
    unsigned kind = below(g, 5);
    if (kind == 0) {
        remember(g,
                 (struct entry){ir_any(builder, pick_condition(g)), IR_TYPE_BOOLEAN, true, false});
    } else if (kind == 1) {
        ir_value source = pick_for_all_lanes(g);
        remember_word(g, ir_quad_swizzle(builder, source, below(g, 256)), false);
    } else if (kind == 2) {
        bool uniform = wants_uniform(g);
        uint32_t skipped = below(g, 4), length = TABLE_LENGTH - skipped - below(g, 2);
        remember_word(g, ir_table(builder, g->table + skipped, length, pick_index(g, uniform)),
                      uniform);
    } else {
        remember_word(g, ir_word(builder, interesting_word(&g->seed)), true);
    }
}

static void count_visit(struct generator *g)
{
    ir_value step = ir_word(g->builder, random_word(&g->seed));
    ir_set(g->builder, g->visits, ir_iadd(g->builder, ir_get(g->builder, g->visits), step));
}

static void add_statement(struct generator *g);

static void add_body(struct generator *g)
{
    unsigned visible = g->value_count;
    for (unsigned count = 1 + below(g, below(g, 3) && !g->branchy ? 14 : 4);
         count && g->statements_left; count--)
        add_statement(g);
    g->value_count = visible;
}

static void add_loop_test(struct generator *g, ir_label loop, ir_variable counter, ir_value limit)
{
    struct ir_builder *builder = g->builder;
    ir_value count = ir_get(builder, counter);
    ir_value done = ir_ule(builder, limit, count);
    ir_break_if(builder, loop, below(g, 4) ? done : ir_any(builder, done));
    ir_set(builder, counter, ir_iadd(builder, count, ir_word(builder, 1)));
    remember_word(g, count, false);
}

static void add_loop(struct generator *g)
{
    struct ir_builder *builder = g->builder;
    ir_variable counter = ir_new_scalar(builder, IR_TYPE_WORD);
    ir_value limit = below(g, 4) ? pick_limited(g, wants_uniform(g), 3) : ir_word(builder, 3);
    ir_set(builder, counter, ir_word(builder, 0));
    ir_label loop = g->labels[g->label_count++] = ir_loop(builder);
    if (below(g, 2))
        add_body(g);
    add_loop_test(g, loop, counter, limit);
    add_body(g);
}

static void add_construct(struct generator *g)
{
    unsigned visible = g->value_count, labels = g->label_count, kind = below(g, 4);
    g->depth++;
    if (kind == 0) {
        add_loop(g);
    } else if (kind == 1) {
        g->labels[g->label_count++] = ir_block(g->builder);
        add_body(g);
    } else {
        ir_if(g->builder, pick_condition(g));
        add_body(g);
        if (kind == 2) {
            ir_else(g->builder);
            add_body(g);
        }
    }
    ir_end(g->builder);
    g->depth--;
    g->value_count = visible;
    g->label_count = labels;
}

static void add_break(struct generator *g)
{
    ir_label label = g->labels[below(g, g->label_count)];
    ir_break_if(g->builder, label, below(g, 8) ? pick_condition(g) : ir_boolean(g->builder, true));
}

static void add_statement(struct generator *g)
{
    g->statements_left--;
    unsigned choice = below(g, g->branchy && below(g, 4) ? 26 : 100);
    if (choice < 10 && g->depth < MAX_DEPTH) {
        add_construct(g);
    } else if (choice < 18 && g->label_count) {
        add_break(g);
    } else if (choice < 24) {
        count_visit(g);
    } else if (choice < 50) {
        add_arithmetic(g);
    } else if (choice < 58) {
        add_source(g);
    } else if (choice < 64) {
        add_load(g);
    } else if (choice < 70) {
        add_store(g);
    } else if (choice < 88) {
        add_variable_access(g);
    } else {
        enum ir_type type = below(g, 4) ? IR_TYPE_WORD : IR_TYPE_BOOLEAN;
        log_value(g, pick(g, type, false), type);
    }
}

static void declare_state(struct generator *g)
{
    for (unsigned index = 0; index < VARIABLE_COUNT; index++) {
        unsigned kind = below(g, 5);
        struct ir_variable_info *info = &g->variable_infos[index];
        info->type = kind == 0 ? IR_TYPE_BOOLEAN : IR_TYPE_WORD;
        info->length = kind == 1 ? 1 + below(g, 14) : 0;
        info->shared = kind != 1 && below(g, 5) == 0;
        g->variables[index] = ir_new_variable(g->builder, *info);
    }
    g->visits = ir_new_variable(g->builder,
                                (struct ir_variable_info){.type = IR_TYPE_WORD, .shared = true});
    uint32_t table[TABLE_LENGTH];
    for (unsigned index = 0; index < TABLE_LENGTH; index++)
        table[index] = interesting_word(&g->seed);
    g->table = ir_add_data(g->builder, table, TABLE_LENGTH);
}

static void add_first_values(struct generator *g)
{
    struct ir_builder *builder = g->builder;
    ir_value input = ir_argument(builder, 0), zero = ir_word(builder, 0);
    remember_word(g, ir_lane(builder), false);
    for (unsigned index = 0; index < 3; index++) {
        ir_value scalar = ir_load_field(builder, input, index * 4);
        ir_value vector = ir_load_lanes(builder, input, zero, (index + 1) * 64);
        remember_word(g, scalar, true);
        remember_word(g, vector, false);
        remember(g, (struct entry){ir_ilt(builder, scalar, zero), IR_TYPE_BOOLEAN, true, false});
        remember(g, (struct entry){ir_ilt(builder, vector, scalar), IR_TYPE_BOOLEAN, false, false});
    }
}

static void log_variables(struct generator *g)
{
    struct ir_builder *builder = g->builder;
    for (unsigned index = 0; index < VARIABLE_COUNT; index++) {
        ir_variable variable = g->variables[index];
        struct ir_variable_info info = g->variable_infos[index];
        if (!info.length)
            log_value(g, ir_get(builder, variable), info.type);
        for (unsigned element = 0; element < info.length; element++)
            log_value(g, ir_get_element(builder, variable, ir_word(builder, element)), info.type);
    }
}

bool random_kernel_build(uint64_t seed, struct ir_function *kernel)
{
    struct generator g = {
        .seed = seed, .builder = ir_builder_create(), .statements_left = STATEMENT_COUNT};
    if (!g.builder)
        return false;
    g.uniform_percent = 10 + 40 * below(&g, 3);
    g.branchy = below(&g, 3) == 0;
    declare_state(&g);
    add_first_values(&g);
    while (g.statements_left)
        add_statement(&g);
    log_variables(&g);
    log_value(&g, ir_get(g.builder, g.visits), IR_TYPE_WORD);
    return ir_builder_finish(g.builder, kernel);
}
