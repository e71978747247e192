/* glslang recurses as deep as a shader is, and a caller's thread may have a small stack. */
#pragma once

#include "util/basics.h"

/*
 * Calls `work` where the stack has room for any shader within the limits: on this thread if it can,
 * and else on a new one, whose error becomes this one's. False, with the error set, if it cannot.
 * The caller must have no hold on fork(), which the new thread might wait for.
 */
bool glsl_run_on_large_stack(void (*work)(void *data), void *data);
