#include <stdio.h>
#include <stdlib.h>

#include <jitpipe/context.h>

#include "driver/inspect.h"
#include "frontends/cli/report.h"
#include "util/error.h"
#include "util/file.h"

enum {
    OPTION_EMIT
};

/* In the order of --emit's values. */
static const enum inspect_listing listings[] = {INSPECT_NOTHING, INSPECT_IR, INSPECT_LLVM,
                                                INSPECT_ASSEMBLY};

static char *compile_file(struct pipe_context *context, const char *path,
                          enum inspect_listing listing)
{
    size_t size;
    char *code = file_read(path, &size);
    if (!code)
        return NULL;
    struct pipe_shader *shader =
        pipe_create_shader(context, &(struct pipe_shader_state){code, size, path, 1});
    free(code);
    char *text = shader ? inspect_compile(context, shader, listing) : NULL;
    pipe_delete_shader(context, shader);
    if (!text && !pipe_last_error()->file[0])
        error_place_in_text(path, 0, 0, "", 0);
    return text;
}

static enum exit_status compile(struct pipe_screen *screen, const struct arguments *arguments)
{
    struct pipe_context *context = pipe_context_create(screen);
    if (!context)
        return report_error();
    char *text =
        compile_file(context, arguments->operands[0], listings[arguments->choices[OPTION_EMIT]]);
    enum exit_status status = text ? STATUS_SUCCESS : report_error();
    if (text)
        fputs(text, stdout);
    free(text);
    pipe_context_destroy(context);
    return status;
}

const struct subcommand compile_subcommand = {
    .name = "compile",
    .operand = "FILE",
    .summary = "Compile a Direct3D shader to machine code",
    .options = {[OPTION_EMIT] = {"emit", 0, "ir|llvm|asm",
                                 "Print jitpipe's IR, LLVM's IR or the machine code"}},
    .run_on_screen = compile,
};
