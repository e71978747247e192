#include "compiler/d3d/trace.h"

#include <stdlib.h>

#include "compiler/d3d/lower.h"
#include "compiler/d3d/print.h"

enum {
    TEXT_COLUMNS = 44,
    MAX_STEPS = 1 << 20,
};

struct step {
    uint32_t instruction;
    uint8_t written[2]; /* masks, by destination */
    uint32_t values[2][4];
};

typedef ARRAY_OF(struct step) step_list;

struct d3d_trace {
    FILE *stream;
    uint32_t place[2];
    struct d3d_program program;
    step_list lanes[IR_MAX_WIDTH], last_run;
    unsigned run_count;
};

struct d3d_trace *d3d_trace_create(FILE *stream, uint32_t x, uint32_t y)
{
    struct d3d_trace *trace = allocate(1, sizeof *trace);
    if (trace)
        *trace = (struct d3d_trace){.stream = stream, .place = {x, y}};
    return trace;
}

void d3d_trace_destroy(struct d3d_trace *trace)
{
    if (!trace)
        return;
    for (unsigned lane = 0; lane < IR_MAX_WIDTH; lane++)
        array_free(&trace->lanes[lane]);
    array_free(&trace->last_run);
    d3d_program_free(&trace->program);
    free(trace);
}

unsigned d3d_trace_run_count(const struct d3d_trace *trace)
{
    return trace->run_count;
}

static bool gives_integers(enum d3d_opcode opcode)
{
    if (opcode == D3D_ITOF || opcode == D3D_UTOF || opcode == D3D_F16TOF32)
        return false;
    return d3d_opcodes[opcode].group == GROUP_INTEGER || (opcode >= D3D_EQ && opcode <= D3D_GE);
}

static void print_value(FILE *stream, const struct d3d_program *program, enum d3d_opcode opcode,
                        enum d3d_file file, uint32_t bits)
{
    bool is_untyped = d3d_is(program, FROM_MODEL_4) && (strchr(d3d_opcodes[opcode].syntax, 'X') ||
                                                        strchr(d3d_opcodes[opcode].syntax, 'T'));
    if (file == FILE_PREDICATE)
        fputs(bits ? "true" : "false", stream);
    else if (gives_integers(opcode) || file == FILE_ADDRESS ||
             (is_untyped && d3d_looks_like_integer(bits)))
        d3d_print_literal(stream, 'I', bits);
    else
        fprintf(stream, "%.9g", bits_to_float(bits));
}

static void print_writes(FILE *stream, const struct d3d_program *program, const struct step *step,
                         unsigned position)
{
    const struct d3d_instruction *instruction = &program->instructions.items[step->instruction];
    struct d3d_operand operand = instruction->operands[position];
    if (instruction->opcode == D3D_TEXDEPTH || instruction->opcode == D3D_TEXM3X2DEPTH)
        operand = d3d_plain_operand(FILE_DEPTH, 'D', 0);
    else
        operand.mask = step->written[position];
    fputs("  ", stream);
    d3d_print_operand(stream, program, &operand);
    const char *joint = " = (";
    for (uint32_t mask = step->written[position]; mask; joint = ", ") {
        fputs(joint, stream);
        print_value(stream, program, instruction->opcode, operand.file,
                    step->values[position][take_lowest_bit(&mask)]);
    }
    fputc(')', stream);
}

/* Its line and the text on it; for bytecode, its byte offset and disassembly. */
static void print_source(FILE *stream, const struct d3d_program *program,
                         const struct d3d_instruction *instruction, int columns)
{
    char text[256] = "";
    uint32_t place = instruction->place;
    if (program->source.lines.count) {
        const char *start = program->source.text.items + instruction->text_start;
        snprintf(text, sizeof text, "%.*s",
                 (int)MIN(instruction->text_length, strcspn(start, "\n")), start);
        place = d3d_source_line(&program->source, place)->number;
    } else {
        FILE *memory = fmemopen(text, sizeof text - 1, "w");
        if (memory) {
            d3d_print_instruction(memory, program, instruction);
            fclose(memory);
        }
    }
    fprintf(stream, "%5u: %-*s", place, columns, text);
}

static void print_run(struct d3d_trace *trace, const step_list *steps)
{
    const struct d3d_program *program = &trace->program;
    fprintf(trace->stream, "%s, run %u\n", d3d_profile_name(program), ++trace->run_count);
    for (const struct step *step = steps->items; step < steps->items + steps->count; step++) {
        print_source(trace->stream, program, &program->instructions.items[step->instruction],
                     step->written[0] | step->written[1] ? TEXT_COLUMNS : 0);
        for (unsigned position = 0; position < 2; position++) {
            if (step->written[position])
                print_writes(trace->stream, program, step, position);
        }
        fputc('\n', trace->stream);
    }
    if (steps->count == MAX_STEPS)
        fputs("  The rest of this run is left out.\n", trace->stream);
}

static bool steps_equal(const struct step *a, const struct step *b)
{
    return a->instruction == b->instruction && !memcmp(a->values, b->values, sizeof a->values);
}

/* The pipeline may shade one vertex several times, and only a run that differs is news. */
static void finish_run(struct d3d_trace *trace, step_list *steps)
{
    step_list last = trace->last_run;
    bool is_repeated = trace->run_count && last.count == steps->count &&
                       d3d_profiles[trace->program.profile].stage == D3D_VERTEX;
    for (size_t index = 0; is_repeated && index < last.count; index++)
        is_repeated = steps_equal(&last.items[index], &steps->items[index]);
    if (!is_repeated)
        print_run(trace, steps);
    trace->last_run = *steps;
    *steps = last;
    steps->count = 0;
}

static void observe(void *data, unsigned lane, uint32_t event, uint32_t value)
{
    struct d3d_trace *trace = data;
    step_list *steps = &trace->lanes[lane];
    uint32_t kind = event % TRACE_KINDS, instruction = event / TRACE_KINDS;
    if (kind == TRACE_END)
        finish_run(trace, steps);
    if (kind == TRACE_STEP && steps->count < MAX_STEPS)
        (void)array_append(steps, (struct step){.instruction = instruction});
    /* A co-issued pair writes after both of its steps. */
    for (size_t back = 1; kind < TRACE_STEP && back <= MIN(steps->count, 2); back++) {
        struct step *step = &steps->items[steps->count - back];
        if (step->instruction == instruction) {
            step->written[kind / 4] |= 1 << kind % 4;
            step->values[kind / 4][kind % 4] = value;
            break;
        }
    }
}

bool d3d_compile_traced(const struct pipe_shader_state *source, struct d3d_trace *trace,
                        struct ir_shader *shader)
{
    if (!d3d_load(&trace->program, source) ||
        !d3d_lower(&trace->program, (struct lowering_options){.traced = trace->place}, shader))
        return false;
    shader->observer = (struct ir_observer){observe, trace};
    return true;
}
