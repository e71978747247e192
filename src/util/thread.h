/* jitpipe's own threads, and work that needs more stack than a caller's thread may have. */
#pragma once

#include <pthread.h>

#include "util/basics.h"

/* A thread with a stack of at least 8 MiB and `stack_bytes`, which takes none of the host's
 * signals. */
bool thread_start(pthread_t *thread, size_t stack_bytes, void *(*run)(void *data), void *data);

/*
 * Calls `work` where `stack_bytes` are free: on this thread if it can, and else on a new one, which
 * has this one's floating-point mode and passes its error back. False, with the error set, if
 * neither can be. A caller with a hold on fork() must not give work that takes one.
 */
bool thread_run_with_stack(size_t stack_bytes, void (*work)(void *data), void *data);
