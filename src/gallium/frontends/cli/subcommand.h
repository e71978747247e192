/* A subcommand describes itself; its help and the checks of its arguments follow from that. */
#pragma once

#include <jitpipe/screen.h>

#include "util/basics.h"

/* A greater status wins over a lesser one. */
enum exit_status {
    STATUS_SUCCESS,
    STATUS_PROBE_FAILED,
    STATUS_BAD_INPUT,
};

enum {
    MAX_OPTIONS = 4
};

/* Every option takes a value. */
struct subcommand_option {
    const char *name;
    char letter;       /* 0 for none */
    const char *value; /* its name in the help; as in "a|b", the only values allowed */
    const char *summary;
};

struct arguments {
    const char *options[MAX_OPTIONS]; /* in the subcommand's order; NULL if not given */
    unsigned choices[MAX_OPTIONS];    /* for "a|b", the value's place from 1; 0 if not given */
    char **operands;
    unsigned operand_count;
};

struct subcommand {
    const char *name;
    const char *operand; /* its name in the help; NULL if there is none */
    bool many_operands;
    bool passes_arguments_on; /* all that follows the operand is another program's */
    bool needs_one_thread;    /* in its screen */
    const char *summary;
    struct subcommand_option options[MAX_OPTIONS];
    void (*print_details)(void); /* ends the help; may be NULL */
    /* It has one of these. */
    enum exit_status (*run)(const struct arguments *arguments);
    enum exit_status (*run_on_screen)(struct pipe_screen *screen,
                                      const struct arguments *arguments);
};

extern const struct subcommand run_subcommand, compile_subcommand, asm_subcommand,
    disasm_subcommand, trace_subcommand, exec_subcommand, d3d9_subcommand, info_subcommand;

enum arguments_result {
    ARGUMENTS_READ,
    ARGUMENTS_ASK_FOR_HELP,
    ARGUMENTS_BAD, /* the error is set */
};

/* `words` starts with the subcommand's name, and is reordered. */
enum arguments_result arguments_read(const struct subcommand *subcommand, int count, char **words,
                                     struct arguments *arguments);
void arguments_print_help(const struct subcommand *subcommand);
