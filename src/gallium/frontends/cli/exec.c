/* `jitpipe exec`: runs a program with jitpipe as its driver for EGL, GLX and OSMesa. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "frontends/cli/report.h"
#include "util/companion.h"
#include "util/error.h"

static bool find_companion(const char *build_folder, const char *name, char path[PATH_MAX])
{
    companion_path(build_folder, name, path);
    return access(path, R_OK) == 0 ||
           error_fail(PIPE_ERROR_SYSTEM, "cannot use %s: %s", path, strerror(errno));
}

static bool set_variable(const char *name, const char *value)
{
    return setenv(name, value, true) == 0 || error_out_of_memory();
}

/* Makes the dynamic linker look first where the library is. */
static bool prefer_library(const char *build_folder, const char *name)
{
    char path[PATH_MAX], *list;
    if (!find_companion(build_folder, name, path))
        return false;
    if (strpbrk(path, ":;"))
        return error_invalid("LD_LIBRARY_PATH cannot name the folder of %s", path);
    *strrchr(path, '/') = 0;
    const char *old = getenv("LD_LIBRARY_PATH");
    if (asprintf(&list, "%s%s%s", path, old && *old ? ":" : "", old ? old : "") < 0)
        return error_out_of_memory();
    bool is_set = set_variable("LD_LIBRARY_PATH", list);
    free(list);
    return is_set;
}

static bool select_driver(void)
{
    char vendor_file[PATH_MAX];
    return find_companion("src/gallium/frontends/egl", "egl_vendor.json", vendor_file) &&
           set_variable("__EGL_VENDOR_LIBRARY_FILENAMES", vendor_file) &&
           prefer_library("src/gallium/frontends/glx", "libGLX_jitpipe.so.0") &&
           set_variable("__GLX_VENDOR_LIBRARY_NAME", "jitpipe") &&
           prefer_library("src/gallium/frontends/osmesa", "libOSMesa.so.8");
}

static enum exit_status execute(const struct arguments *arguments)
{
    if (!select_driver())
        return report_error();
    execvp(arguments->operands[0], arguments->operands);
    error_set(PIPE_ERROR_SYSTEM, "cannot run %s: %s", arguments->operands[0], strerror(errno));
    return report_error();
}

static void print_details(void)
{
    printf("\nAll that follows PROGRAM is passed to it, and its exit status is jitpipe's.\n"
           "It may use EGL, GLX or OSMesa, and so may the programs that it starts.\n"
           "So Wine's own Direct3D runs on it; for jitpipe's, see 'jitpipe d3d9 --help'.\n");
}

const struct subcommand exec_subcommand = {
    .name = "exec",
    .operand = "PROGRAM",
    .passes_arguments_on = true,
    .summary = "Run an OpenGL program on jitpipe",
    .print_details = print_details,
    .run = execute,
};
