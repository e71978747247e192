/* The jitpipe program: finds the subcommand, and runs it. */
#include <stdio.h>
#include <stdlib.h>

#include "frontends/cli/report.h"
#include "frontends/cli/subcommand.h"
#include "util/error.h"
#include "util/file.h"

static const struct subcommand *const subcommands[] = {
    &run_subcommand,   &compile_subcommand, &asm_subcommand,  &disasm_subcommand,
    &trace_subcommand, &exec_subcommand,    &d3d9_subcommand, &info_subcommand,
};

static void print_help(void)
{
    printf("Usage: jitpipe COMMAND [ARGUMENT...]\n"
           "A software GPU, and a driver for OpenGL and Direct3D 9.\n\n"
           "Commands:\n");
    for (size_t index = 0; index < COUNT_OF(subcommands); index++)
        printf("  %-10s%s\n", subcommands[index]->name, subcommands[index]->summary);
    printf("\nOptions:\n"
           "  -h, --help     Print this help; after a command, print that command's\n"
           "      --version  Print the version\n\n"
           "Environment:\n"
           "  JITPIPE_THREADS    The number of threads; one a processor by default\n"
           "  JITPIPE_CACHE_DIR  Where compiled code is kept; empty turns the cache off\n"
           "  JITPIPE_DEBUG      Named flags; JITPIPE_DEBUG=help prints them\n\n"
           "Exit status: 0 success, 1 a probe failed, 2 bad input or usage.\n");
}

static enum exit_status report_usage_error(const char *subcommand)
{
    report_error();
    fprintf(stderr, "Try 'jitpipe %s%s--help'.\n", subcommand, *subcommand ? " " : "");
    return STATUS_BAD_INPUT;
}

static enum exit_status run_on_new_screen(const struct subcommand *subcommand,
                                          const struct arguments *arguments)
{
    if (subcommand->needs_one_thread && setenv("JITPIPE_THREADS", "1", true) != 0) {
        (void)error_out_of_memory();
        return report_error();
    }
    struct pipe_screen *screen = pipe_screen_create(PIPE_API_VERSION);
    if (!screen)
        return report_error();
    enum exit_status status = subcommand->run_on_screen(screen, arguments);
    pipe_screen_destroy(screen);
    return status;
}

static enum exit_status start(const struct subcommand *subcommand, int count, char **words)
{
    struct arguments arguments;
    enum arguments_result result = arguments_read(subcommand, count, words, &arguments);
    if (result == ARGUMENTS_BAD)
        return report_usage_error(subcommand->name);
    if (result == ARGUMENTS_ASK_FOR_HELP) {
        arguments_print_help(subcommand);
        return STATUS_SUCCESS;
    }
    return subcommand->run ? subcommand->run(&arguments)
                           : run_on_new_screen(subcommand, &arguments);
}

static enum exit_status dispatch(int count, char **words)
{
    if (count < 1) {
        error_set(PIPE_ERROR_INVALID, "no command given");
        return report_usage_error("");
    }
    if (count > 1 && !strcmp(words[0], "help") && strcmp(words[1], "help") != 0)
        return dispatch(2, (char *[]){words[1], "--help", NULL});
    if (!strcmp(words[0], "--help") || !strcmp(words[0], "-h") || !strcmp(words[0], "help")) {
        print_help();
        return STATUS_SUCCESS;
    }
    if (!strcmp(words[0], "--version")) {
        printf("jitpipe %s\n", JITPIPE_VERSION);
        return STATUS_SUCCESS;
    }
    for (size_t index = 0; index < COUNT_OF(subcommands); index++) {
        if (!strcmp(words[0], subcommands[index]->name))
            return start(subcommands[index], count, words);
    }
    error_set(PIPE_ERROR_INVALID, "there is no %s '%s'", words[0][0] == '-' ? "option" : "command",
              words[0]);
    return report_usage_error("");
}

int main(int count, char **words)
{
    enum exit_status status = dispatch(count - 1, words + 1);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        file_set_error("write to standard output", NULL);
        status = report_error();
    }
    return (int)status;
}
