#include "driver/workshop.h"

#include "util/pages.h"

static size_t size_for(unsigned thread_count)
{
    return sizeof(struct workshop) + thread_count * sizeof(struct workbench);
}

struct workshop *workshop_create(unsigned thread_count)
{
    struct workshop *workshop = pages_allocate(size_for(thread_count));
    if (workshop)
        workshop->bench_count = thread_count;
    return workshop;
}

void workshop_destroy(struct workshop *workshop)
{
    if (!workshop)
        return;
    for (size_t index = 0; index < MAX_PASS_JOBS; index++)
        geometry_job_free(&workshop->jobs[index]);
    for (unsigned index = 0; index < workshop->bench_count; index++)
        geometry_scratch_free(&workshop->benches[index].geometry);
    pages_free(workshop, size_for(workshop->bench_count));
}

void workshop_end_pass(struct workshop *workshop, size_t kept_bytes)
{
    size_t held = 0;
    for (size_t index = 0; workshop->job_count && index < MAX_PASS_JOBS; index++) {
        held += geometry_job_capacity(&workshop->jobs[index]);
        if (held > kept_bytes)
            geometry_job_free(&workshop->jobs[index]);
    }
    workshop->job_count = 0;
}
