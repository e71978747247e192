/* One line on standard error that tells which test is running. Only a terminal gets it. */
#pragma once

#include "util/basics.h"

void progress_show(size_t number, size_t total, unsigned failed, const char *name);
/* Before anything else is printed. */
void progress_hide(void);
