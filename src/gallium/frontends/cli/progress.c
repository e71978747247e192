#include "frontends/cli/progress.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    USUAL_COLUMNS = 80
};

static bool is_wanted(void)
{
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(terminal && !strcmp(terminal, "dumb"));
}

void progress_show(size_t number, size_t total, unsigned failed, const char *name)
{
    if (!is_wanted())
        return;
    struct winsize size = {0};
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0 || !size.ws_col)
        size.ws_col = USUAL_COLUMNS;
    /* A line that wraps could not be erased, so it is cut, and kept to one column a byte. */
    char line[256];
    snprintf(line, MIN(sizeof line, size.ws_col), "[%zu/%zu, %u failed] %s", number, total, failed,
             name);
    for (char *at = line; *at; at++)
        *at = *at >= ' ' && *at <= '~' ? *at : '?';
    fputs(line, stderr);
}

void progress_hide(void)
{
    if (is_wanted())
        fputs("\r\033[K", stderr);
}
