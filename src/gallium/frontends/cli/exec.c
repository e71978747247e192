/* `jitpipe exec`: runs a program with jitpipe as libEGL's only driver. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "frontends/cli/report.h"
#include "util/error.h"

/* The build folder's, if this program is in one. */
static const char *find_vendor_file(char path[PATH_MAX + sizeof UNINSTALLED_VENDOR_FILE])
{
    char *slash = realpath("/proc/self/exe", path) ? strrchr(path, '/') : NULL;
    if (slash)
        memcpy(slash + 1, UNINSTALLED_VENDOR_FILE, sizeof UNINSTALLED_VENDOR_FILE);
    return slash && access(path, F_OK) == 0 ? path : INSTALLED_VENDOR_FILE;
}

static enum exit_status execute(struct pipe_screen *screen, const struct arguments *arguments)
{
    (void)screen;
    char path[PATH_MAX + sizeof UNINSTALLED_VENDOR_FILE];
    const char *vendor_file = find_vendor_file(path);
    if (access(vendor_file, R_OK) != 0 ||
        setenv("__EGL_VENDOR_LIBRARY_FILENAMES", vendor_file, true) != 0) {
        error_set(PIPE_ERROR_SYSTEM, "cannot use the EGL vendor file %s: %s", vendor_file,
                  strerror(errno));
        return report_error();
    }
    execvp(arguments->operands[0], arguments->operands);
    error_set(PIPE_ERROR_SYSTEM, "cannot run %s: %s", arguments->operands[0], strerror(errno));
    return report_error();
}

static void print_details(void)
{
    printf("\nAll that follows PROGRAM is passed to it, and its exit status is jitpipe's.\n"
           "It must use EGL; GLX still goes to the system's driver.\n");
}

const struct subcommand exec_subcommand = {
    .name = "exec",
    .operand = "PROGRAM",
    .passes_arguments_on = true,
    .summary = "Run an OpenGL program on jitpipe",
    .print_details = print_details,
    .run = execute,
};
