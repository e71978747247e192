/* `jitpipe exec`: runs a program with jitpipe as its driver for EGL, GLX and OSMesa. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "frontends/cli/report.h"
#include "util/companion.h"
#include "util/error.h"

/* The build folder's, if this program is in one. */
static const char *find_vendor_file(char path[PATH_MAX + sizeof UNINSTALLED_VENDOR_FILE])
{
    char *slash = realpath("/proc/self/exe", path) ? strrchr(path, '/') : NULL;
    if (slash)
        memcpy(slash + 1, UNINSTALLED_VENDOR_FILE, sizeof UNINSTALLED_VENDOR_FILE);
    return slash && access(path, F_OK) == 0 ? path : INSTALLED_VENDOR_FILE;
}

static bool select_egl(void)
{
    char path[PATH_MAX + sizeof UNINSTALLED_VENDOR_FILE];
    const char *vendor_file = find_vendor_file(path);
    return (access(vendor_file, R_OK) == 0 &&
            setenv("__EGL_VENDOR_LIBRARY_FILENAMES", vendor_file, true) == 0) ||
           error_fail(PIPE_ERROR_SYSTEM, "cannot use the EGL vendor file %s: %s", vendor_file,
                      strerror(errno));
}

/* Makes the dynamic linker look first where the library is. */
static bool prefer_library(const char *build_folder, const char *name)
{
    char path[PATH_MAX], *list;
    companion_path(build_folder, name, path);
    if (access(path, R_OK) != 0)
        return error_fail(PIPE_ERROR_SYSTEM, "cannot use %s: %s", path, strerror(errno));
    if (strpbrk(path, ":;"))
        return error_invalid("LD_LIBRARY_PATH cannot name the folder of %s", path);
    *strrchr(path, '/') = 0;
    const char *old = getenv("LD_LIBRARY_PATH");
    if (asprintf(&list, "%s%s%s", path, old && *old ? ":" : "", old ? old : "") < 0)
        return error_out_of_memory();
    bool set = setenv("LD_LIBRARY_PATH", list, true) == 0;
    free(list);
    return set || error_out_of_memory();
}

static enum exit_status execute(struct pipe_screen *screen, const struct arguments *arguments)
{
    (void)screen;
    if (!select_egl() || !prefer_library("src/gallium/frontends/glx", "libGLX_jitpipe.so.0") ||
        !prefer_library("src/gallium/frontends/osmesa", "libOSMesa.so.8") ||
        (setenv("__GLX_VENDOR_LIBRARY_NAME", "jitpipe", true) != 0 && !error_out_of_memory()))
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
