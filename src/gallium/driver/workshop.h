/* The working memory of whichever scene is running. It is kept, so that frames do not allocate. */
#pragma once

#include "driver/geometry/job.h"
#include "driver/raster/tile.h"

enum {
    MAX_PASS_JOBS = 512
};

/* One thread's part. */
struct workbench {
    struct geometry_scratch geometry;
    struct tile tile;
};

struct workshop {
    size_t job_count;
    struct geometry_job jobs[MAX_PASS_JOBS];
    unsigned bench_count;
    struct workbench benches[];
};

struct workshop *workshop_create(unsigned thread_count);
void workshop_destroy(struct workshop *workshop);
/* Forgets the jobs, and frees what they hold beyond `kept_bytes`. */
void workshop_end_pass(struct workshop *workshop, size_t kept_bytes);
