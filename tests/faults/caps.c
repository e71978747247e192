#include "caps.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    LEAST_ROOM = 64 << 10,
    MOST_ROOM = 1 << 30,
    SECONDS_FOR_A_CHILD = 120,
};

static rlim_t data_in_use(void)
{
    FILE *file = fopen("/proc/self/status", "r");
    char line[256];
    rlim_t kibibytes = 0;
    while (file && fgets(line, sizeof line, file)) {
        if (!strncmp(line, "VmData:", 7))
            kibibytes = strtoul(line + 7, NULL, 10);
    }
    if (file)
        fclose(file);
    return kibibytes << 10;
}

static enum outcome run_with_room(const struct scene *scene, rlim_t room)
{
    struct rlimit old;
    if (getrlimit(RLIMIT_DATA, &old) ||
        setrlimit(RLIMIT_DATA, &(struct rlimit){data_in_use() + room, old.rlim_max}))
        return WRONG;
    enum outcome overall = RIGHT;
    for (step *const *next = scene->steps; *next; next++) {
        enum outcome outcome = (*next)();
        if (outcome == REFUSED && overall == RIGHT) {
            overall = REFUSED;
            setrlimit(RLIMIT_DATA, &old);
            outcome = (*next)();
        }
        if (outcome != RIGHT)
            return WRONG;
    }
    return overall;
}

bool run_under_caps(const struct scene *scene, unsigned *refusals)
{
    for (rlim_t room = LEAST_ROOM; room < MOST_ROOM; room += room / 4) {
        pid_t child = fork();
        if (child == 0) {
            alarm(SECONDS_FOR_A_CHILD);
            _exit(run_with_room(scene, room));
        }
        int status = -1;
        if (child < 0 || waitpid(child, &status, 0) != child || !WIFEXITED(status) ||
            WEXITSTATUS(status) > REFUSED) {
            printf("# wait status %#x with room for %lu bytes\n", status, (unsigned long)room);
            return false;
        }
        if (WEXITSTATUS(status) == RIGHT)
            return true;
        ++*refusals;
    }
    return false;
}
