#include "frontends/cli/script/commands.h"

#include <stdio.h>

#include "frontends/cli/script/syntax.h"

static const struct command *const require_topics[] = {require_commands, NULL};

static const struct command *const test_topics[] = {
    constant_commands, draw_commands, depth_commands, probe_commands, NULL,
};

const struct command_set require_section = {"require", require_topics};
const struct command_set test_section = {"test", test_topics};

static void print_set(const struct command_set *commands)
{
    printf("\nIn [%s]:\n", commands->section);
    for (const struct command *const *topic = commands->topics; *topic; topic++) {
        for (const struct command *command = *topic; command->syntax; command++) {
            char form[200];
            syntax_describe(command->syntax, form, sizeof form);
            printf("  %s\n      %s\n", form, command->summary);
        }
    }
}

void commands_print_help(void)
{
    printf("\nA test file has Direct3D assembly in [vertex shader], [geometry shader] and\n"
           "[pixel shader], or its path in [vertex shader file] and so on.\n");
    print_set(&require_section);
    print_set(&test_section);
}
