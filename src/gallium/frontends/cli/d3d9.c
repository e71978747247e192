/*
 * `jitpipe d3d9`: links d3d9.dll into a Windows program's folder. Wine looks nowhere else before it
 * takes its own: WINEDLLPATH and WINEPATH both come later.
 */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#include "frontends/cli/report.h"
#include "util/companion.h"
#include "util/error.h"

#define DLL_NAME "d3d9.dll"
#define DLL_BUILD_FOLDER "src/gallium/frontends/d3d9"

enum {
    OPTION_USE,
    USE_WINE = 2,
};

enum {
    HEADER_POINTER_OFFSET = 0x3c,
    MACHINE_X86_64 = 0x8664,
};

static bool fail(const char *action, const char *path)
{
    return error_fail(PIPE_ERROR_SYSTEM, "cannot %s %s: %s", action, path, strerror(errno));
}

/* A program that cannot load the DLL might not start at all. */
static bool check_program(const char *path)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return fail("read", path);
    uint32_t offset;
    struct {
        char signature[4];
        uint16_t machine;
    } header;
    bool is_program =
        fseek(file, HEADER_POINTER_OFFSET, SEEK_SET) == 0 &&
        fread(&offset, sizeof offset, 1, file) && fseek(file, offset, SEEK_SET) == 0 &&
        fread(&header, sizeof header, 1, file) && !memcmp(header.signature, "PE\0", 4);
    fclose(file);
    if (!is_program)
        return error_invalid("%s is not a Windows program", path);
    return header.machine == MACHINE_X86_64 ||
           error_invalid("%s is not a 64-bit x86 program; run it with 'jitpipe exec wine'", path);
}

static bool ends_with(const char *text, const char *end)
{
    return strlen(text) >= strlen(end) && !strcmp(text + strlen(text) - strlen(end), end);
}

/* Only a link to this jitpipe's DLL, or to another's, may go. */
static bool remove_link(const char *link)
{
    char target[PATH_MAX] = "";
    if (readlink(link, target, sizeof target - 1) < 0 && errno != EINVAL)
        return errno == ENOENT || fail("read", link);
    if (!ends_with(target, "/jitpipe/" DLL_NAME) &&
        !ends_with(target, DLL_BUILD_FOLDER "/" DLL_NAME))
        return error_invalid("%s is not a link that jitpipe made; move it away first", link);
    return unlink(link) == 0 || fail("remove", link);
}

static bool add_link(const char *link)
{
    char path[PATH_MAX];
    companion_path(DLL_BUILD_FOLDER, DLL_NAME, path);
    if (access(path, R_OK) != 0)
        return error_fail(PIPE_ERROR_SYSTEM, "%s is missing; building it needs winegcc", path);
    return remove_link(link) && (symlink(path, link) == 0 || fail("create", link));
}

static enum exit_status choose(const struct arguments *arguments)
{
    const char *program = arguments->operands[0], *slash = strrchr(program, '/');
    char link[PATH_MAX + sizeof DLL_NAME];
    int folder_length = slash ? (int)MIN(slash + 1 - program, PATH_MAX) : 0;
    snprintf(link, sizeof link, "%.*s" DLL_NAME, folder_length, program);
    bool done = arguments->choices[OPTION_USE] == USE_WINE
                    ? remove_link(link)
                    : check_program(program) && add_link(link);
    return done ? STATUS_SUCCESS : report_error();
}

static void print_details(void)
{
    printf(
        "\nPROGRAM is a 64-bit .exe. This puts a link named d3d9.dll beside it, which Wine then\n"
        "loads for every program in that folder. '--use wine' takes the link away.\n");
}

const struct subcommand d3d9_subcommand = {
    .name = "d3d9",
    .operand = "PROGRAM",
    .summary = "Give a Windows program jitpipe's Direct3D 9",
    .options = {[OPTION_USE] = {"use", 0, "jitpipe|wine",
                                "Whose Direct3D 9 it gets; jitpipe's by default"}},
    .print_details = print_details,
    .run = choose,
};
