#include "frontends/cli/junit.h"

#include <stdio.h>
#include <stdlib.h>

#include "util/error.h"
#include "util/file.h"
#include "util/text.h"

/* Valid UTF-8 for free(), without the control characters that XML forbids. */
static char *clean(const char *bytes, size_t length)
{
    char *copy = allocate(length + 1, 1);
    if (!copy)
        return NULL;
    for (size_t index = 0; index < length; index++) {
        char byte = bytes[index];
        copy[index] = (unsigned char)byte < ' ' && byte != '\t' && byte != '\n' ? '?' : byte;
    }
    /* These two would be taken for the mark of UTF-16. */
    if ((unsigned char)copy[0] >= 0xfe)
        copy[0] = '?';
    char *text = text_decode(copy, length);
    free(copy);
    return text;
}

static bool print_escaped(FILE *xml, const char *bytes, size_t length)
{
    char *text = clean(bytes, length);
    if (!text)
        return false;
    for (const char *at = text; *at; at++) {
        if (!strncmp(at, "\xef\xbf\xbe", 3) || !strncmp(at, "\xef\xbf\xbf", 3)) {
            fputc('?', xml); /* U+FFFE and U+FFFF are forbidden too */
            at += 2;
        } else if (strchr("<>&\"\t\n", *at)) {
            fprintf(xml, "&#%d;", *at);
        } else {
            fputc(*at, xml);
        }
    }
    free(text);
    return true;
}

static bool print_case(FILE *xml, const struct test_result *result)
{
    fputs("    <testcase classname=\"jitpipe\" name=\"", xml);
    bool printed = print_escaped(xml, result->path, strlen(result->path));
    fprintf(xml, "\" time=\"%.3f\"", result->seconds);
    if (result->status == STATUS_SUCCESS) {
        fputs("/>\n", xml);
        return printed;
    }
    const char *element = result->status == STATUS_PROBE_FAILED ? "failure" : "error";
    const char *messages = result->messages ? result->messages : "";
    fprintf(xml, ">\n      <%s message=\"", element);
    printed &= print_escaped(xml, messages, strcspn(messages, "\n"));
    fputs("\">", xml);
    printed &= print_escaped(xml, messages, strlen(messages));
    fprintf(xml, "</%s>\n    </testcase>\n", element);
    return printed;
}

static bool print_suite(FILE *xml, const struct test_result *results, size_t count)
{
    size_t counts[STATUS_BAD_INPUT + 1] = {0};
    double seconds = 0;
    for (size_t index = 0; index < count; index++) {
        counts[results[index].status]++;
        seconds += results[index].seconds;
    }
    fprintf(xml,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite "
            "name=\"jitpipe\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\">\n",
            count, counts[STATUS_PROBE_FAILED], counts[STATUS_BAD_INPUT], seconds);
    for (size_t index = 0; index < count; index++) {
        if (!print_case(xml, &results[index]))
            return false;
    }
    fputs("  </testsuite>\n</testsuites>\n", xml);
    return !ferror(xml);
}

bool junit_write(const char *path, const struct test_result *results, size_t count)
{
    char *text = NULL;
    size_t size = 0;
    FILE *xml = open_memstream(&text, &size);
    if (!xml)
        return error_out_of_memory();
    bool printed = print_suite(xml, results, count);
    bool written =
        fclose(xml) == 0 && printed ? file_write(path, text, size) : error_out_of_memory();
    free(text);
    return written;
}
