/*
 * Runs each instruction for all lanes, under a mask of the active ones. It knows nothing of
 * uniformity, so that it can catch the analysis out: every variable that is not shared has a word
 * for each lane, and a uniform operand is read from the first active lane.
 */
#include "compiler/ir/interpreter.h"

#include <stdlib.h>

#include "compiler/ir/evaluate.h"
#include "compiler/ir/structure.h"
#include "util/cpu.h"
#include "util/error.h"
#include "util/pages.h"

/* An instruction with its values looked up. */
struct step {
    const uint32_t *operands[4];
    uint32_t *result;
    ir_value next; /* passes over constants, which are filled in once */
};

struct machine {
    struct ir_observer observer;
    const struct ir_function *kernel;
    const struct ir_place *places;
    unsigned width;
    bool fused;
    void *arguments[IR_MAX_ARGUMENTS];
    /* A value is a row of `width` words here; a tuple is four, and an array one an element. */
    uint32_t *memory;
    size_t memory_size;
    size_t *value_starts, *variable_starts;
    struct step *steps; /* by instruction */
    uint32_t active;
    /* By open construct: the lanes that go on at its next ELSE or END. */
    uint32_t *waiting;
    unsigned depth;
};

static uint32_t all_lanes(unsigned width)
{
    return UINT32_MAX >> (32 - width);
}

static uint32_t *row(const struct machine *machine, ir_value value)
{
    return machine->memory + machine->value_starts[value];
}

static void fill(const struct machine *machine, uint32_t *lanes, uint32_t word)
{
    for (unsigned lane = 0; lane < machine->width; lane++)
        lanes[lane] = word;
}

static void copy_row(const struct machine *machine, void *to, const void *from)
{
    memcpy(to, from, machine->width * sizeof(uint32_t));
}

static bool lanes_agree(const struct machine *machine, const uint32_t *lanes)
{
    uint32_t differences = 0;
    for (size_t lane = 0; lane < machine->width; lane++)
        differences |= lanes[lane] ^ lanes[0];
    return !differences;
}

static uint32_t active_where(const struct machine *machine, ir_value condition)
{
    const uint32_t *lanes = row(machine, condition);
    uint32_t mask = 0;
    for (unsigned lane = 0; lane < machine->width; lane++)
        mask |= lanes[lane] << lane;
    return mask & machine->active;
}

/* Where a lane loads or stores. */
static ALWAYS_INLINE char *address(const struct machine *machine,
                                   const struct ir_instruction *instruction, unsigned lane)
{
    char *base;
    memcpy(&base, row(machine, instruction->operands[0]), sizeof base);
    base += instruction->first;
    const uint32_t *offsets = row(machine, instruction->operands[1]);
    switch (instruction->opcode) {
    case IR_LOAD_POINTER:
    case IR_LOAD_LANES:
    case IR_STORE_LANES:
        return base + offsets[__builtin_ctz(machine->active)] + lane * sizeof(uint32_t);
    case IR_LOAD_QUADS:
    case IR_STORE_QUADS:
        return base + offsets[lane & ~3u] + (lane & 3) * sizeof(uint32_t);
    default:
        return base + offsets[lane];
    }
}

static void load(const struct machine *machine, const struct ir_instruction *instruction,
                 unsigned words, uint32_t *restrict result)
{
    if (instruction->opcode == IR_LOAD_LANES) {
        copy_row(machine, result, address(machine, instruction, 0));
        return;
    }
    if (instruction->opcode == IR_LOAD &&
        lanes_agree(machine, row(machine, instruction->operands[1]))) {
        memcpy(result, address(machine, instruction, 0), sizeof *result);
        fill(machine, result, *result);
        return;
    }
    for (unsigned lane = 0; lane < machine->width; lane++) {
        const char *source = address(machine, instruction, lane);
        for (size_t word = 0; word < words; word++)
            memcpy(&result[word * machine->width + lane], source + word * 4, 4);
    }
}

static void store(const struct machine *machine, const struct ir_instruction *instruction,
                  unsigned words, uint32_t lanes)
{
    const uint32_t *value = row(machine, instruction->operands[2]);
    while (lanes) {
        unsigned lane = take_lowest_bit(&lanes);
        char *destination = address(machine, instruction, lane);
        for (size_t word = 0; word < words; word++)
            memcpy(destination + word * 4, &value[word * machine->width + lane], 4);
    }
}

/* NULL if the element is out of range. */
static uint32_t *variable_word(const struct machine *machine,
                               const struct ir_instruction *instruction, unsigned lane)
{
    const struct ir_variable_info *info = &machine->kernel->variables.items[instruction->first];
    size_t element = info->length ? row(machine, instruction->operands[0])[lane] : 0;
    if (element >= MAX(info->length, 1))
        return NULL;
    return machine->memory + machine->variable_starts[instruction->first] +
           element * machine->width + (info->shared ? 0 : lane);
}

/* The row that all lanes use, or NULL if they must be taken one by one. */
static uint32_t *variable_row(const struct machine *machine,
                              const struct ir_instruction *instruction)
{
    const struct ir_variable_info *info = &machine->kernel->variables.items[instruction->first];
    bool is_one_row = !info->length || lanes_agree(machine, row(machine, instruction->operands[0]));
    return is_one_row && !info->shared ? variable_word(machine, instruction, 0) : NULL;
}

static void read_variable(const struct machine *machine, const struct ir_instruction *instruction,
                          uint32_t *result)
{
    const uint32_t *whole = variable_row(machine, instruction);
    if (whole) {
        copy_row(machine, result, whole);
        return;
    }
    if (!machine->kernel->variables.items[instruction->first].length) {
        fill(machine, result, *variable_word(machine, instruction, 0));
        return;
    }
    for (unsigned lane = 0; lane < machine->width; lane++) {
        const uint32_t *word = variable_word(machine, instruction, lane);
        result[lane] = word ? *word : 0;
    }
}

static void write_variable(const struct machine *machine, const struct ir_instruction *instruction,
                           const uint32_t *value)
{
    uint32_t *whole = variable_row(machine, instruction);
    if (whole && machine->active == all_lanes(machine->width)) {
        copy_row(machine, whole, value);
        return;
    }
    for (uint32_t lanes = machine->active; lanes;) {
        unsigned lane = take_lowest_bit(&lanes);
        uint32_t *word = whole ? whole + lane : variable_word(machine, instruction, lane);
        if (word)
            *word = value[lane];
    }
}

/* For the opcodes that give each lane one word from elsewhere. */
static uint32_t pick_word(const struct machine *machine, const struct ir_instruction *instruction,
                          const uint32_t *a, unsigned lane)
{
    uint32_t first = instruction->first;
    switch (instruction->opcode) {

    case IR_QUAD_SWIZZLE:
        return a[(lane & ~3u) + (first >> (lane & 3) * 2 & 3)];
    case IR_TABLE:
        return a[lane] < instruction->second ? machine->kernel->data.items[first + a[lane]] : 0;
    default:
        return lane;
    }
}

static void execute(struct machine *machine, const struct ir_instruction *instruction,
                    const uint32_t *const operands[4], uint32_t *restrict result)
{
    const ir_value *names = instruction->operands;
    switch (instruction->opcode) {
    case IR_ANY:
        fill(machine, result, active_where(machine, names[0]) != 0);
        break;
    case IR_ARGUMENT:
        memcpy(result, &machine->arguments[instruction->first], sizeof(void *));
        break;
    case IR_EXTRACT:
        copy_row(machine, result, operands[0] + instruction->first * machine->width);
        break;
    case IR_LANE:
    case IR_QUAD_SWIZZLE:
    case IR_TABLE:
        for (unsigned lane = 0; lane < machine->width; lane++)
            result[lane] = pick_word(machine, instruction, operands[0], lane);
        break;
    case IR_TUPLE:
        for (size_t word = 0; word < 4; word++)
            copy_row(machine, result + word * machine->width, operands[word]);
        break;
    case IR_LOAD_POINTER:
        memcpy(result, address(machine, instruction, 0), sizeof(void *));
        break;
    case IR_LOAD:
    case IR_LOAD_LANES:
    case IR_LOAD_QUADS:
    case IR_LOAD_TUPLE:
        load(machine, instruction, MAX(instruction->second, 1), result);
        break;
    case IR_STORE:
    case IR_STORE_LANES:
    case IR_STORE_TUPLE:
        store(machine, instruction, instruction->opcode == IR_STORE_TUPLE ? 4 : 1, machine->active);
        break;
    case IR_OBSERVE:
        for (uint32_t lanes = machine->observer.observe ? active_where(machine, names[0]) : 0;
             lanes;) {
            unsigned lane = take_lowest_bit(&lanes);
            machine->observer.observe(machine->observer.data, lane, instruction->first,
                                      operands[1][lane]);
        }
        break;
    case IR_STORE_QUADS:
        store(machine, instruction, 1, active_where(machine, names[3]));
        break;
    case IR_GET:
    case IR_GET_ELEMENT:
        read_variable(machine, instruction, result);
        break;
    case IR_SET:
    case IR_SET_ELEMENT:
        write_variable(machine, instruction, operands[instruction->opcode == IR_SET_ELEMENT]);
        break;
    default:
        break;
    }
}

/* Returns the next instruction. With no lane active, that is the end of the arm. */
static ir_value branch(struct machine *machine, ir_value at)
{
    const struct ir_instruction *code = machine->kernel->instructions.items;
    ir_value link = machine->places[at].link;
    uint32_t *waiting = machine->waiting, lanes = machine->active;
    switch (code[at].opcode) {
    case IR_ELSE:
        machine->active = waiting[machine->depth - 1];
        waiting[machine->depth - 1] = lanes;
        return machine->active ? at + 1 : link;
    case IR_END:
        if (code[link].opcode == IR_LOOP && lanes)
            return link + 1;
        machine->active |= waiting[--machine->depth];
        return machine->active ? at + 1 : ir_arm_end(machine->places, at);
    case IR_BREAK:
        lanes = active_where(machine, code[at].operands[0]);
        waiting[machine->depth - 1 - code[at].first] |= lanes;
        machine->active &= ~lanes;
        return machine->active ? at + 1 : ir_arm_end(machine->places, at);
    default:
        if (code[at].opcode == IR_IF)
            machine->active = active_where(machine, code[at].operands[0]);
        waiting[machine->depth++] = lanes & ~machine->active;
        return machine->active ? at + 1 : link;
    }
}

static void run(struct machine *machine)
{
    const struct ir_instruction *code = machine->kernel->instructions.items;
    unsigned mode = float_mode_enter();
    const struct step *steps = machine->steps;
    for (ir_value at = 1, end = (ir_value)machine->kernel->instructions.count; at < end;) {
        const struct step *step = &steps[at];
        if (code[at].opcode >= IR_IF) {
            at = branch(machine, at);
            continue;
        }
        if (code[at].opcode >= IR_FADD && code[at].opcode <= IR_PACK_4X8)
            ir_evaluate_lanes(&code[at], machine->fused, step->operands, machine->width,
                              step->result);
        else
            execute(machine, &code[at], step->operands, step->result);
        at = step->next;
    }
    float_mode_leave(mode);
}

/* Copies of run() in which the width is a constant. */
#define RUN_WITH(name, features, lanes)                                                            \
    __attribute__((flatten, target(features))) static void name(struct machine machine)            \
    {                                                                                              \
        machine.width = lanes;                                                                     \
        machine.fused = true;                                                                      \
        run(&machine);                                                                             \
    }
#define AVX2 "avx2,fma,bmi"
#define AVX512 "avx512f,avx512bw,avx512dq,avx512vl,fma,bmi"
RUN_WITH(run_avx2, AVX2, 8)
RUN_WITH(run_avx2_twice, AVX2, 16)
RUN_WITH(run_avx512, AVX512, 16)
RUN_WITH(run_avx512_twice, AVX512, 32)

static void run_fastest_copy(struct machine *machine)
{
    if (cpu_level() == CPU_AVX512 && machine->width >= 16)
        (machine->width == 16 ? run_avx512 : run_avx512_twice)(*machine);
    else if (machine->fused && (machine->width == 8 || machine->width == 16))
        (machine->width == 8 ? run_avx2 : run_avx2_twice)(*machine);
    else
        run(machine);
}

static bool lay_out_memory(struct machine *machine)
{
    const struct ir_function *kernel = machine->kernel;
    size_t rows = 0;
    for (ir_value at = 0; at < kernel->instructions.count; at++) {
        const struct ir_instruction *instruction = &kernel->instructions.items[at];
        if (instruction->opcode >= IR_INPUT)
            return error_invalid("IR: %%%u (%s) has no place in a kernel", at,
                                 ir_opcodes[instruction->opcode].name);
        machine->value_starts[at] = rows * machine->width;
        rows += instruction->type == IR_TYPE_TUPLE ? 4 : 1;
    }
    machine->variable_starts = machine->value_starts + kernel->instructions.count;
    for (ir_variable variable = 0; variable < kernel->variables.count; variable++) {
        machine->variable_starts[variable] = rows * machine->width;
        rows += MAX(kernel->variables.items[variable].length, 1);
    }
    machine->memory_size = (rows + 1) * machine->width * sizeof(uint32_t);
    machine->memory = pages_allocate(machine->memory_size);
    return machine->memory != NULL;
}

static void prepare_steps(struct machine *machine)
{
    ir_value next = (ir_value)machine->kernel->instructions.count;
    for (ir_value at = next; at-- > 0;) {
        const struct ir_instruction *instruction = &machine->kernel->instructions.items[at];
        struct step *step = &machine->steps[at];
        *step = (struct step){.result = row(machine, at), .next = next};
        for (unsigned index = 0; index < 4; index++)
            step->operands[index] = row(machine, instruction->operands[index]);
        if (instruction->opcode == IR_CONSTANT || instruction->opcode == IR_BOOLEAN)
            fill(machine, step->result, instruction->first);
        else
            next = at;
    }
}

bool ir_interpret_observed(const struct ir_function *kernel, unsigned width, void *first_argument,
                           void *second_argument, struct ir_observer observer)
{
    if (!ir_is_width(width))
        return error_invalid("a kernel cannot run %u lanes wide", width);
    struct ir_place *places = ir_find_places(kernel);
    struct machine machine = {
        .kernel = kernel,
        .places = places,
        .width = width,
        .observer = observer,
        .arguments = {first_argument, second_argument},
        .value_starts =
            allocate(kernel->instructions.count + kernel->variables.count, sizeof(size_t)),
        .steps = allocate(kernel->instructions.count, sizeof *machine.steps),
        .active = all_lanes(width),
        .waiting = (uint32_t[IR_MAX_NESTING]){0},
        .fused = cpu_level() >= CPU_AVX2,
    };
    bool ready = places && machine.value_starts && machine.steps && lay_out_memory(&machine);
    if (ready) {
        prepare_steps(&machine);
        run_fastest_copy(&machine);
    }
    pages_free(machine.memory, machine.memory_size);
    free(machine.steps);
    free(machine.value_starts);
    free(places);
    return ready;
}

bool ir_interpret(const struct ir_function *kernel, unsigned width, void *first_argument,
                  void *second_argument)
{
    return ir_interpret_observed(kernel, width, first_argument, second_argument,
                                 (struct ir_observer){0});
}
