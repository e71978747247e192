#include <stdio.h>

#include "frontends/cli/find_tests.h"
#include "frontends/cli/report.h"
#include "frontends/cli/script/commands.h"
#include "frontends/cli/script/pixels.h"
#include "util/error.h"

enum {
    OPTION_OUTPUT
};

struct tally {
    unsigned passed, failed;
    enum exit_status status;
};

static void count(struct tally *tally, const char *path, enum exit_status status)
{
    printf("%s %s\n", status == STATUS_SUCCESS ? "PASS" : "FAIL", path);
    fflush(stdout);
    tally->passed += status == STATUS_SUCCESS;
    tally->failed += status != STATUS_SUCCESS;
    tally->status = MAX(tally->status, status);
}

/* The picture is saved even if a probe fails, which is when it is wanted most. */
static enum exit_status run_file(struct pipe_screen *screen, const char *path, const char *output)
{
    struct script script = {0};
    struct runner runner = {0};
    bool finished = script_load(&script, path) && runner_start(&runner, screen, &script) &&
                    runner_run(&runner) && (!output || pixels_save(&runner, output));
    enum exit_status status = runner.probe_failed ? STATUS_PROBE_FAILED : STATUS_SUCCESS;
    if (!finished)
        status = report_error();
    runner_free(&runner);
    script_free(&script);
    return status;
}

static enum exit_status run(struct pipe_screen *screen, const struct arguments *arguments)
{
    const char *output = arguments->options[OPTION_OUTPUT];
    if (output && has_test_extension(output)) {
        error_set(PIPE_ERROR_INVALID, "-o names the PNG file to write, and '%s' is a test", output);
        return report_error();
    }
    struct tally tally = {0};
    for (unsigned operand = 0; operand < arguments->operand_count; operand++) {
        path_list tests = {0};
        if (!find_tests(arguments->operands[operand], &tests))
            count(&tally, arguments->operands[operand], report_error());
        for (size_t index = 0; index < tests.count; index++) {
            bool last = operand + 1 == arguments->operand_count && index + 1 == tests.count;
            const char *path = tests.items[index];
            count(&tally, path, run_file(screen, path, last ? output : NULL));
        }
        path_list_free(&tests);
    }
    printf("%u passed, %u failed\n", tally.passed, tally.failed);
    return tally.status;
}

const struct subcommand run_subcommand = {
    .name = "run",
    .operand = "FILE",
    .many_operands = true,
    .summary = "Run .shader_test files, or folders of them",
    .options = {[OPTION_OUTPUT] = {"output", 'o', "OUT.png", "Save the last test's picture"}},
    .print_details = commands_print_help,
    .run = run,
};
