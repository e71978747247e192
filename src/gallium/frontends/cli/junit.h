/* The results of `run` as JUnit XML, for CI servers. */
#pragma once

#include "frontends/cli/subcommand.h"

struct test_result {
    const char *path;
    enum exit_status status;
    double seconds;
    char *messages; /* what the test printed; may be NULL */
};

/* The file appears whole or not at all. Names and messages may hold any bytes. */
bool junit_write(const char *path, const struct test_result *results, size_t count);
