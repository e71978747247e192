/*
 * How a Windows program steers under_wine.c, which is preloaded into its process. The variable
 * FAULT_SWITCH holds this struct's address, in hexadecimal.
 */
#pragma once

#include <stdbool.h>

struct fault_switch {
    /* While armed, an allocation fails unless one with the same callers has failed before. */
    bool is_armed;
    bool has_failed; /* no other fails until the program clears this */
};
