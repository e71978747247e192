/* Errors as compilers print them. */
#pragma once

#include <stdio.h>

#include "frontends/cli/subcommand.h"

/* Prints pipe_last_error() with its place, source line and caret. Returns STATUS_BAD_INPUT. */
enum exit_status report_error(void);
/* The same text, for free(); NULL if there is no memory. */
char *report_error_text(void);

/* With '?' for control codes: no file, and no name of one, may steer a terminal or forge a line. */
void report_plain_text(FILE *stream, const char *text);
