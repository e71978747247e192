/* Running a case: as it is, or with each of its allocations failing in turn. */
#pragma once

#include "kit.h"

/* Takes the switch of tests/faults/under_wine.c, if that is loaded. Returns whether it is. */
bool connect_faults(void);
bool passes(const struct test *test, IDirect3D9 *direct3d, HWND window);
/* How many allocations have been made to fail. */
extern unsigned injected_faults;
