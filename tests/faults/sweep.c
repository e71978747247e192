/*
 * The process forks at an allocation. It fails in the child, which runs the scene to its end, and
 * succeeds in the parent, which goes on to the next. So jitpipe must run on one thread.
 */
#include "sweep.h"

#include <dlfcn.h>
#include <execinfo.h>
#include <malloc.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "allocator.h"

enum {
    MOST_FRAMES = 64,
    TELLING_FRAMES = 5, /* three of this program, and two of jitpipe */
    SITE_SLOTS = 1 << 16,
    SECONDS_FOR_A_CHILD = 120,
};

static unsigned tried, failed;
static size_t present_step;
static bool is_child, tries_all;

static const char *object_of(void *address, size_t *offset)
{
    Dl_info info = {.dli_fname = "?"};
    dladdr(address, &info);
    *offset = (uintptr_t)address - 1 - (uintptr_t)info.dli_fbase;
    return info.dli_fname;
}

/* A site is the innermost callers and the step. */
static bool is_new_site(void *const *frames, int depth)
{
    static uint64_t seen[SITE_SLOTS];
    uint64_t site = present_step;
    for (int index = 0; index < depth && index < TELLING_FRAMES; index++)
        site = (site ^ (uintptr_t)frames[index] ^ site >> 32) * 0x9e3779b97f4a7c15u;
    size_t slot = (site >> 32) % SITE_SLOTS;
    while (seen[slot] && seen[slot] != site)
        slot = (slot + 1) % SITE_SLOTS;
    bool is_new = !seen[slot];
    seen[slot] = site;
    return is_new;
}

static bool always(void)
{
    return true;
}

static int wait_for(pid_t child)
{
    int status = -1;
    return child > 0 && waitpid(child, &status, 0) == child ? status : -1;
}

static void report(int status, bool lasts, void *const *frames, int depth)
{
    printf("# wait status %#x after a %s failure in step %zu. For addr2line:", status,
           lasts ? "lasting" : "single", present_step);
    for (int index = 0; index < depth; index++) {
        size_t offset;
        if (strstr(object_of(frames[index], &offset), "/src/gallium/"))
            printf(" %zx", offset);
    }
    printf("\n");
}

/* FAULTS_ALL tries every allocation, and adds a child whose memory stays short for the step. */
static bool fork_and_fail(void)
{
    void *frames[MOST_FRAMES];
    int depth = backtrace(frames, MOST_FRAMES);
    if (!tries_all && !is_new_site(frames, depth))
        return false;
    tried++;
    for (int lasts = 0; lasts <= tries_all; lasts++) {
        /* fork() would run handlers, and take the locks that this thread holds from it. */
        pid_t child = (pid_t)syscall(SYS_fork);
        if (child == 0) {
            is_child = true;
            allocation_fails = lasts ? always : NULL;
            alarm(SECONDS_FOR_A_CHILD);
            return true;
        }
        int status = wait_for(child);
        if (status != 0) {
            failed++;
            report(status, lasts, frames, depth);
            break;
        }
    }
    return false;
}

static bool run(const struct scene *scene)
{
    for (present_step = 0; scene->steps[present_step]; present_step++) {
        bool may_fail = !is_child;
        allocation_fails = may_fail ? fork_and_fail : NULL;
        enum outcome outcome = scene->steps[present_step]();
        allocation_fails = NULL;
        bool repeats = outcome == REFUSED && may_fail && is_child;
        if (repeats)
            outcome = scene->steps[present_step]();
        if (outcome != RIGHT) {
            printf("# step %zu is %s%s\n", present_step, outcome == WRONG ? "wrong" : "refused",
                   repeats ? " when taken again" : "");
            return false;
        }
    }
    return true;
}

/* In a process of its own, which has no kernels yet. */
static bool sweep(const struct scene *scene)
{
    pid_t child = fork();
    if (child != 0)
        return wait_for(child) == 0;
    bool passed = run(scene);
    if (is_child)
        _exit(!passed);
    printf("# %u allocations tried\n", tried);
    _exit(!passed || failed || !tried);
}

int sweep_scenes(const struct scene *scenes, size_t count, const char *only)
{
    setenv("JITPIPE_THREADS", "1", true);
    tries_all = getenv("FAULTS_ALL");
    mallopt(M_PERTURB, 0xa5); /* so that a use of freed memory shows */
    setvbuf(stdout, NULL, _IOLBF, 0);
    size_t number = 0;
    bool all_passed = true;
    for (const struct scene *scene = scenes; scene < scenes + count; scene++) {
        if (only && strcmp(only, scene->name) != 0)
            continue;
        bool passed = sweep(scene);
        printf("%s %zu - %s\n", passed ? "ok" : "not ok", ++number, scene->name);
        all_passed &= passed;
    }
    printf("1..%zu\n", number);
    return !all_passed || !number;
}

bool is_the_picture(const unsigned char rgba[SIDE * SIDE * 4])
{
    for (int index = 0; index < SIDE * SIDE * 4; index++) {
        if (rgba[index] != 51 * (index % 4 + 1))
            return false;
    }
    return true;
}
