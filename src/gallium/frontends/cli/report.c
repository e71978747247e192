#include "frontends/cli/report.h"

#include <stdio.h>

#include "util/text.h"

/* A damaged file must not send control codes to the terminal. */
static void print_line(const char *text)
{
    for (; *text; text++)
        fputc((unsigned char)*text < ' ' && *text != '\t' ? '?' : *text, stderr);
    fputc('\n', stderr);
}

/* Tabs are repeated, so that the caret lines up whatever their width. */
static void print_caret(const char *line, unsigned column)
{
    for (unsigned passed = 1; passed < column; line++) {
        if (!text_is_continuation_byte(*line)) {
            fputc(*line == '\t' ? '\t' : ' ', stderr);
            passed++;
        }
    }
    fputs("^\n", stderr);
}

enum exit_status report_error(void)
{
    const struct pipe_error *error = pipe_last_error();
    fflush(stdout);
    fputs(error->file[0] ? error->file : "jitpipe", stderr);
    if (error->has_byte_offset)
        fprintf(stderr, ":%zu", error->byte_offset);
    else if (error->line)
        fprintf(stderr, ":%u:%u", error->line, error->column);
    fputs(": error: ", stderr);
    print_line(error->message);

    const char *line = error->source_line;
    if (*line) {
        print_line(line);
        /* An error keeps only the start of a very long line. */
        if (error->column <= text_column(line, line + strlen(line)))
            print_caret(line, error->column);
    }
    return STATUS_BAD_INPUT;
}
