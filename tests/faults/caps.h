/* Real shortages, which also reach the libraries whose allocations are not injected. */
#pragma once

#include "sweep.h"

/* Runs the scene under ever larger caps on memory. A cap is lifted when a step is refused. */
bool run_under_caps(const struct scene *scene, unsigned *refusals);
