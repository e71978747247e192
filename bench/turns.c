#include "turns.h"

#include <stdlib.h>
#include <time.h>

#include "util/error.h"

enum {
    WARM_UP_RUNS = 3
};

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static bool time_runs(const struct contender *contender, unsigned runs, double *seconds)
{
    for (unsigned run = 0; run < runs; run++) {
        double start = now();
        if (!contender->run(contender->data))
            return false;
        seconds[run] = now() - start;
    }
    return true;
}

static int compare_doubles(const void *first, const void *second)
{
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

static double median(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare_doubles);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

bool time_in_turns(struct contender *contenders, unsigned count, struct schedule schedule)
{
    size_t total = (size_t)schedule.rounds * schedule.runs;
    double *seconds = allocate(count * total, sizeof *seconds);
    double unused[WARM_UP_RUNS];
    bool timed = seconds;
    for (unsigned index = 0; timed && index < count; index++)
        timed = time_runs(&contenders[index], WARM_UP_RUNS, unused);
    for (size_t done = 0; timed && done < total; done += schedule.runs) {
        for (unsigned index = 0; timed && index < count; index++)
            timed = time_runs(&contenders[index], schedule.runs, &seconds[index * total + done]);
    }
    for (unsigned index = 0; timed && index < count; index++)
        contenders[index].seconds = median(&seconds[index * total], total);
    free(seconds);
    return timed;
}
