#include "frontends/cli/report.h"

#include "util/text.h"

void report_plain_text(FILE *stream, const char *text)
{
    for (; *text; text++)
        fputc((unsigned char)*text < ' ' && *text != '\t' ? '?' : *text, stream);
}

static void print_line(FILE *stream, const char *text)
{
    report_plain_text(stream, text);
    fputc('\n', stream);
}

/* Tabs are repeated, so that the caret lines up whatever their width. */
static void print_caret(FILE *stream, const char *line, unsigned column)
{
    for (unsigned passed = 1; passed < column; line++) {
        if (!text_is_continuation_byte(*line)) {
            fputc(*line == '\t' ? '\t' : ' ', stream);
            passed++;
        }
    }
    fputs("^\n", stream);
}

static void print_error(FILE *stream)
{
    const struct pipe_error *error = pipe_last_error();
    report_plain_text(stream, error->file[0] ? error->file : "jitpipe");
    if (error->has_byte_offset)
        fprintf(stream, ":%zu", error->byte_offset);
    else if (error->line)
        fprintf(stream, ":%u:%u", error->line, error->column);
    fputs(": error: ", stream);
    print_line(stream, error->message);

    const char *line = error->source_line;
    if (*line) {
        print_line(stream, line);
        /* An error keeps only the start of a very long line. */
        if (error->column <= text_column(line, line + strlen(line)))
            print_caret(stream, line, error->column);
    }
}

enum exit_status report_error(void)
{
    fflush(stdout);
    print_error(stderr);
    return STATUS_BAD_INPUT;
}

char *report_error_text(void)
{
    char *text = NULL;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    if (stream) {
        print_error(stream);
        fclose(stream);
    }
    return text;
}
