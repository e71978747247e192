/* The commands of [require] and [test]. Each topic has a file, and a table that ends in zeros. */
#pragma once

#include "frontends/cli/script/runner.h"

/* Either function may be NULL. */
struct command {
    const char *syntax; /* see syntax.h */
    const char *summary;
    /* Runs before anything is drawn, requirements first. It places its own errors. */
    bool (*prepare)(struct script *script, const struct step *step);
    /* A probe that sees the wrong value is no error: it sets the runner's probe_failed. */
    bool (*run)(struct runner *runner, const struct value *values);
};

struct command_set {
    const char *section;
    const struct command *const *topics; /* ends in NULL */
};

extern const struct command_set require_section, test_section;
extern const struct command require_commands[], constant_commands[], draw_commands[],
    depth_commands[], probe_commands[];

void commands_print_help(void);

/* A prepare() for commands that need one. */
bool needs_depth_buffer(struct script *script, const struct step *step);
