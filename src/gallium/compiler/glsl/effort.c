/*
 * glslang keeps constants, types, members, overloads, calls and cases in lists, which it searches
 * at each use, so its time goes with products such as uses times distinct constants. A limit on
 * each factor would refuse real shaders or admit slow ones, so the products are estimated and added
 * up.
 *
 * A step is one entry of the list of constants passed over. The weights are measured against that.
 */
#include <stdlib.h>

#include "compiler/glsl/limits.h"
#include "util/error.h"
#include "util/hash.h"
#include "util/table.h"

enum cause {
    CONSTANTS,
    TABLES,
    MEMBERS,
    TYPES,
    OVERLOADS,
    CALLS,
    CASES,
    COMPARISONS,
    CAUSE_COUNT
};

static const char *const cause_names[CAUSE_COUNT] = {
    [CONSTANTS] = "distinct constants",
    [TABLES] = "uses of large constant arrays or structs",
    [MEMBERS] = "members in a struct or block",
    [TYPES] = "struct, block and array types",
    [OVERLOADS] = "overloads of a function",
    [CALLS] = "calls of distinct functions",
    [CASES] = "case labels",
    [COMPARISONS] = "comparisons of large arrays or structs",
};

enum {
    STEPS_TO_COPY_CONSTANT = 64,
    STEPS_TO_VISIT_MEMBER = 2,
    STEPS_TO_TRY_OVERLOAD = 32,
    STEPS_TO_MATCH_CALLS = 4,
    STEPS_TO_MATCH_CASES = 6,
    STEPS_TO_COMPARE_ELEMENT = 2048,
};

/* Each gives its keys the numbers from 1, in the order of their first use. */
enum list {
    INTEGERS,
    FLOATS,
    VECTORS,
    TYPE_LIST,
    CALL_LIST,
    LIST_COUNT
};

/* Of a token that declares a name. */
struct declared {
    bool is_constant;
    double steps;        /* of a constant array or struct: to build it once more */
    unsigned overloads;  /* of a function: its declarations so far */
    unsigned call_depth; /* and the longest chain of calls that has reached it */
};

struct estimate {
    const struct glsl_sizes *sizes;
    struct declared *declared; /* by token */
    struct table lists[LIST_COUNT];
    double steps[CAUSE_COUNT];
    bool lacks_memory;

    const struct glsl_token *run;      /* the first constant of the current arithmetic, or NULL */
    const struct glsl_token *variable; /* the latest name that is no constant */
    struct declared *table;            /* the constant whose initializer this is, or NULL */
    const struct glsl_token *function; /* the latest one declared */
    unsigned call_depth, deepest_call;
    size_t names, cases;
    int64_t most_parts;
};

static struct declared *declared_at(const struct estimate *estimate, const struct glsl_token *token)
{
    return &estimate->declared[token - estimate->sizes->first];
}

static uint64_t hash_of(const struct glsl_token *first, const struct glsl_token *last)
{
    /* The end is enough to tell long stretches apart. */
    const char *end = last->text + last->length;
    size_t length = MIN(end - first->text, 1024);
    return XXH3_64bits(end - length, length);
}

/* Adds the key if it is new. Returns the steps that it takes to find. */
static size_t search(struct estimate *estimate, enum list list, uint64_t key)
{
    struct table *table = &estimate->lists[list];
    size_t place = (uintptr_t)table_find(table, key);
    if (!place) {
        place = table->count + 1;
        estimate->lacks_memory |= !table_set(table, key, (void *)place);
    }
    return place;
}

/* The numbers in a table are looked up where it is used, but another table is copied in at once. */
static void add_building(struct estimate *estimate, enum cause cause, double steps)
{
    if (!estimate->table || cause == TABLES)
        estimate->steps[cause] += steps;
    if (estimate->table)
        estimate->table->steps += steps + STEPS_TO_COPY_CONSTANT;
}

/* Folding makes new constants, so "1.0 / 3.0" counts as "1.0" and as all of its text. */
static void use_scalar(struct estimate *estimate, const struct glsl_token *at, bool is_float)
{
    if (!estimate->run)
        estimate->run = at - (*at[-1].text == '-');
    size_t steps = search(estimate, is_float ? FLOATS : INTEGERS, hash_of(estimate->run, at));
    add_building(estimate, CONSTANTS, (double)steps);
}

static bool is_constant(const struct estimate *estimate, const struct glsl_token *name)
{
    return name->declaration && declared_at(estimate, name->declaration)->is_constant;
}

static bool has_constant_index(const struct estimate *estimate, const struct glsl_token *name)
{
    if (*name[1].text != '[')
        return false;
    const struct glsl_token *at = name + 2;
    while (at->length && !strchr("[]", *at->text) &&
           (!glsl_token_is_name(at) || is_constant(estimate, at)))
        at++;
    return *at->text == ']';
}

static void use_constant(struct estimate *estimate, const struct glsl_token *name)
{
    double steps = declared_at(estimate, name->declaration)->steps;
    if (steps > 0 && !has_constant_index(estimate, name))
        add_building(estimate, TABLES, steps);
    else
        use_scalar(estimate, name, !glsl_token_is(name->declaration->type, "int uint"));
}

static void call(struct estimate *estimate, const struct glsl_token *name)
{
    struct declared *callee = declared_at(estimate, name->declaration);
    if (!callee->overloads)
        return;
    estimate->steps[OVERLOADS] += (double)STEPS_TO_TRY_OVERLOAD * (callee->overloads - 1);
    callee->call_depth = MAX(callee->call_depth, estimate->call_depth + 1);
    search(estimate, CALL_LIST, hash_of(name, name) + (uintptr_t)estimate->function);
}

static void declare_function(struct estimate *estimate, const struct glsl_token *name)
{
    struct declared *declared = declared_at(estimate, name);
    if (name->declaration) {
        declared->overloads = declared_at(estimate, name->declaration)->overloads;
        declared->call_depth = declared_at(estimate, name->declaration)->call_depth;
    }
    estimate->steps[OVERLOADS] += (double)STEPS_TO_TRY_OVERLOAD * declared->overloads++;
    estimate->function = name;
    estimate->call_depth = declared->call_depth;
    estimate->deepest_call = MAX(estimate->deepest_call, declared->call_depth);
}

static void declare(struct estimate *estimate, const struct glsl_token *name)
{
    const struct glsl_token *bracket = *name[1].text == '[' ? name + 1 : name->type + 1;
    bool is_array = *bracket->text == '[' && bracket->partner;
    if (is_array)
        search(estimate, TYPE_LIST,
               hash_of(bracket, bracket->partner) + hash_of(name->type, name->type));
    if (*name[1].text == '(' && !name->depth)
        declare_function(estimate, name);
    /* A parameter may be const too, but has no initializer. */
    const struct glsl_token *next =
        is_array && bracket == name + 1 ? bracket->partner + 1 : name + 1;
    struct declared *declared = declared_at(estimate, name);
    declared->is_constant = *next->text == '=' && glsl_is_qualified(name, "const");
    bool is_table =
        declared->is_constant && (is_array || glsl_size_of(estimate->sizes, name).parts);
    estimate->table = is_table ? declared : NULL;
}

static void read_name(struct estimate *estimate, const struct glsl_token *name)
{
    estimate->names++;
    if (*name[-1].text == '.') {
        /* A member or component is chosen by an integer constant. */
        estimate->steps[CONSTANTS] += (double)search(estimate, INTEGERS, hash_of(name, name));
    } else if (glsl_token_is(name, "case")) {
        estimate->steps[CASES] += STEPS_TO_MATCH_CASES * (double)estimate->cases++;
    } else if (name->type) {
        declare(estimate, name);
    } else if (*name[1].text == '(') {
        if (name->declaration)
            call(estimate, name);
    } else if (is_constant(estimate, name)) {
        use_constant(estimate, name);
    } else {
        estimate->run = NULL;
        estimate->variable = name;
    }
}

/* Both sides have one type, so the one that starts at `at` tells: "(a[1].b" has that of b. */
static int64_t operand_elements(const struct estimate *estimate, const struct glsl_token *at)
{
    while (*at->text == '(')
        at++;
    int64_t elements = 1;
    while (glsl_token_is_name(at)) {
        const struct glsl_token *name = at++;
        elements = glsl_size_of(estimate->sizes, name).elements;
        for (; glsl_token_is(at, "( [") && at->partner; at = at->partner + 1) {
            if (*at->text == '[' && name->declaration)
                elements = glsl_size_of(estimate->sizes, name->declaration->type).elements;
        }
        if (*at++->text != '.')
            break;
    }
    return elements;
}

static bool closes_constant_vector(const struct estimate *estimate, const struct glsl_token *at)
{
    if (!at->partner || estimate->variable > at->partner)
        return false;
    const struct glsl_token *name = at->partner - 1;
    return memmem(name->text, name->length, "vec", 3) || memmem(name->text, name->length, "mat", 3);
}

static void read_symbol(struct estimate *estimate, const struct glsl_token *at)
{
    char symbol = *at->text;
    if (strchr(",;=[{}<>?:", symbol))
        estimate->run = NULL;
    if (symbol == ';')
        estimate->table = NULL;
    if (symbol == ')' && closes_constant_vector(estimate, at))
        add_building(estimate, CONSTANTS,
                     (double)search(estimate, VECTORS, hash_of(at->partner - 1, at)));
    if ((symbol == '=' || symbol == '!') && at->text[1] == '=')
        estimate->steps[COMPARISONS] +=
            (double)STEPS_TO_COMPARE_ELEMENT * (double)(operand_elements(estimate, at + 2) - 1);
    if (glsl_token_opens_members(at)) {
        search(estimate, TYPE_LIST, (uintptr_t)at);
        estimate->most_parts =
            MAX(estimate->most_parts, glsl_size_of(estimate->sizes, at - 1).parts);
    }
}

static bool judge(struct estimate *estimate)
{
    /* Any name is taken to have the largest type, and the last in the list. */
    double *steps = estimate->steps, names = (double)estimate->names;
    steps[MEMBERS] = STEPS_TO_VISIT_MEMBER * names * (double)estimate->most_parts;
    steps[TYPES] = names * (double)estimate->lists[TYPE_LIST].count / 2;
    /* All pairs of calls are tried a few times, and again for each call of a later definition. */
    double calls = (double)estimate->lists[CALL_LIST].count;
    steps[CALLS] = calls * calls * (STEPS_TO_MATCH_CALLS + estimate->deepest_call / 4.0);
    double total = 0;
    enum cause worst = CONSTANTS;
    for (enum cause cause = 0; cause < CAUSE_COUNT; cause++) {
        total += steps[cause];
        worst = steps[cause] > steps[worst] ? cause : worst;
    }
    return total <= GLSL_MAX_STEPS ||
           error_fail(PIPE_ERROR_LIMIT,
                      "the shader has too many %s: compiling it may take %d steps at most",
                      cause_names[worst], GLSL_MAX_STEPS);
}

bool glsl_check_effort(const glsl_tokens *tokens, const struct glsl_sizes *sizes)
{
    struct estimate estimate = {.sizes = sizes,
                                .declared = allocate(tokens->count, sizeof(struct declared)),
                                .variable = sizes->first};
    if (!estimate.declared)
        return false;
    for (const struct glsl_token *at = sizes->first; at->length; at++) {
        if (glsl_token_is_number(at))
            use_scalar(&estimate, at, memchr(at->text, '.', at->length));
        else if (glsl_token_is_name(at))
            read_name(&estimate, at);
        else
            read_symbol(&estimate, at);
    }
    bool fits = !estimate.lacks_memory && judge(&estimate);
    for (enum list list = 0; list < LIST_COUNT; list++)
        table_free(&estimate.lists[list]);
    free(estimate.declared);
    return fits;
}
