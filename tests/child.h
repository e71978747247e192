/* Runs a part of a cmocka test in a child of fork(). */
#pragma once

#include <stdbool.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static inline bool passes_in_child(void (*work)(void))
{
    pid_t child = fork();
    if (!child) {
        /* Or a failed assertion would go on to the next test in this process too. */
        setenv("CMOCKA_TEST_ABORT", "1", true);
        alarm(60);
        work();
        _exit(EXIT_SUCCESS);
    }
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}
