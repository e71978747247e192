/* Times contenders in turns, so that a machine's changing load and clock fall on all alike. */
#pragma once

#include "util/basics.h"

struct contender {
    bool (*run)(void *data); /* sets the error if it fails */
    void *data;
    double seconds; /* the result: the median run */
};

struct schedule {
    unsigned rounds, runs; /* each round gives each contender `runs` in a row */
};

/* Each contender first makes a few runs that do not count. */
bool time_in_turns(struct contender *contenders, unsigned count, struct schedule schedule);
