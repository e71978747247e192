/*
 * In a sweep, the process forks at an allocation. It fails in the child, which runs the scene to
 * its end, and succeeds in the parent, which goes on to the next. In a replay, a first run lists
 * the allocations, and a new process for each runs the scene from its start. For both, jitpipe must
 * run on one thread.
 */
#include "sweep.h"

#include <dlfcn.h>
#include <execinfo.h>
#include <malloc.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "allocator.h"
#include "caps.h"

enum {
    MOST_FRAMES = 64,
    TELLING_FRAMES = 5, /* three of this program, and two of jitpipe */
    SITE_SLOTS = 1 << 16,
    MOST_REPLAYS = 1 << 14,
    SECONDS_FOR_A_CHILD = 120,
};

struct allocation {
    unsigned number; /* in the scene, from 1 */
    size_t step;
    int depth;
    void *frames[MOST_FRAMES];
};

static unsigned allocations, tried, failed;
static size_t present_step;
static bool has_failed_one;
static bool tries_all; /* FAULTS_ALL: every allocation, also with memory short for the whole step */

/* Shared with the first run of a replay. */
static struct {
    unsigned count;
    struct allocation items[MOST_REPLAYS];
} * listed;
static unsigned number_to_fail;
static bool failure_lasts;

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

/* Describes the allocation that is being made. Inlined, so that it adds no frame. */
static inline __attribute__((always_inline)) bool is_to_be_tried(struct allocation *allocation)
{
    *allocation = (struct allocation){.number = ++allocations, .step = present_step};
    allocation->depth = backtrace(allocation->frames, MOST_FRAMES);
    return tries_all || is_new_site(allocation->frames, allocation->depth);
}

static bool start_failure(void)
{
    has_failed_one = true;
    allocation_fails = failure_lasts ? always : NULL;
    return true;
}

/* Reports a child that did not pass. */
static bool survives(pid_t child, const struct allocation *allocation)
{
    int status = wait_for(child);
    if (status == 0)
        return true;
    printf("# wait status %#x after a %s failure in step %zu. For addr2line:", status,
           failure_lasts ? "lasting" : "single", allocation->step);
    for (int index = 0; index < allocation->depth; index++) {
        size_t offset;
        if (strstr(object_of(allocation->frames[index], &offset), "src/gallium/"))
            printf(" %zx", offset);
    }
    printf("\n");
    return false;
}

/* Like fork(), true in a child, in which the allocation is to fail. Waits for the children. */
static bool try_in_children(const struct allocation *allocation, pid_t (*start_child)(void))
{
    tried++;
    for (int lasts = 0; lasts <= tries_all; lasts++) {
        failure_lasts = lasts;
        pid_t child = start_child();
        if (child == 0) {
            alarm(SECONDS_FOR_A_CHILD);
            return true;
        }
        if (!survives(child, allocation)) {
            failed++;
            break;
        }
    }
    return false;
}

static bool run(const struct scene *scene, bool (*fails)(void))
{
    for (present_step = 0; scene->steps[present_step]; present_step++) {
        bool may_fail = !has_failed_one;
        allocation_fails = may_fail ? fails : NULL;
        enum outcome outcome = scene->steps[present_step]();
        allocation_fails = NULL;
        bool repeats = outcome == REFUSED && may_fail && has_failed_one;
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

/* fork() would run handlers, and take the locks that this thread holds from it. */
static pid_t fork_barely(void)
{
    return (pid_t)syscall(SYS_fork);
}

static bool fork_and_fail(void)
{
    struct allocation allocation;
    return is_to_be_tried(&allocation) && try_in_children(&allocation, fork_barely) &&
           start_failure();
}

static bool sweep(const struct scene *scene)
{
    bool passed = run(scene, fork_and_fail);
    if (has_failed_one)
        _exit(!passed);
    return passed;
}

static bool list_allocation(void)
{
    if (listed->count == MOST_REPLAYS)
        abort();
    listed->count += is_to_be_tried(&listed->items[listed->count]);
    return false;
}

static bool fail_by_number(void)
{
    return ++allocations == number_to_fail && start_failure();
}

static bool replay(const struct scene *scene)
{
    listed = mmap(NULL, sizeof *listed, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pid_t lister = listed == MAP_FAILED ? -1 : fork();
    if (lister == 0)
        _exit(!run(scene, list_allocation));
    if (wait_for(lister) != 0)
        return false;
    for (unsigned index = 0; index < listed->count; index++) {
        number_to_fail = listed->items[index].number;
        if (try_in_children(&listed->items[index], fork))
            _exit(!run(scene, fail_by_number) || !has_failed_one);
    }
    return true;
}

static bool cap(const struct scene *scene)
{
    return run_under_caps(scene, &tried);
}

/* In a process of its own, which has no kernels yet. */
static bool test_scene(const struct scene *scene, bool (*method)(const struct scene *))
{
    pid_t child = fork();
    if (child != 0)
        return wait_for(child) == 0;
    bool passed = method(scene);
    printf("# %u failures tried\n", tried);
    _exit(!passed || failed || !tried);
}

static int test_scenes(const struct scene *scenes, size_t count, const char *only,
                       bool (*method)(const struct scene *))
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
        bool passed = test_scene(scene, method);
        printf("%s %zu - %s\n", passed ? "ok" : "not ok", ++number, scene->name);
        all_passed &= passed;
    }
    printf("1..%zu\n", number);
    return !all_passed || !number;
}

int sweep_scenes(const struct scene *scenes, size_t count, const char *only)
{
    return test_scenes(scenes, count, only, getenv("FAULTS_CAPS") ? cap : sweep);
}

int replay_scenes(const struct scene *scenes, size_t count, const char *only)
{
    return test_scenes(scenes, count, only, replay);
}

bool is_the_picture(const unsigned char rgba[SIDE * SIDE * 4])
{
    for (int index = 0; index < SIDE * SIDE * 4; index++) {
        if (rgba[index] != 51 * (index % 4 + 1))
            return false;
    }
    return true;
}
