/*
 * Sorts a job's triangles into tiles by counting, so that its bins are one exact allocation.
 * Neighbours in a mesh mostly touch the same tiles, so it takes a run of them at a time.
 */
#include "driver/geometry/steps.h"
#include "util/error.h"

/* Lists where each run starts, and where the last ends. Returns how many there are. */
static size_t find_runs(const struct tile_span *spans, size_t count, uint32_t *starts)
{
    size_t runs = 1;
    starts[0] = 0;
    for (size_t index = 1; index < count; index++) {
        starts[runs] = (uint32_t)index;
        runs += memcmp(&spans[index], &spans[index - 1], sizeof *spans) != 0;
    }
    starts[runs] = (uint32_t)count;
    return runs;
}

static struct rectangle find_tiles(const struct tile_span *spans, const uint32_t *starts,
                                   size_t runs)
{
    uint8_t x0 = UINT8_MAX, y0 = UINT8_MAX, x1 = 0, y1 = 0;
    for (size_t run = 0; run < runs; run++) {
        struct tile_span span = spans[starts[run]];
        x0 = MIN(x0, span.x0);
        y0 = MIN(y0, span.y0);
        x1 = MAX(x1, span.x1);
        y1 = MAX(y1, span.y1);
    }
    return (struct rectangle){x0, y0, x1 + 1, y1 + 1};
}

static void write_offsets(uint32_t *bin, uint32_t first, uint32_t length)
{
    typedef uint32_t quad __attribute__((vector_size(16)));
    const uint32_t size = sizeof(struct triangle);
    uint32_t index = 0;
    for (quad offsets = ((quad){0, 1, 2, 3} + first) * size; index + 4 <= length;
         index += 4, offsets += 4 * size)
        memcpy(bin + index, &offsets, sizeof offsets);
    for (; index < length; index++)
        bin[index] = (first + index) * size;
}

/* Counts the run in each of its bins, or puts it before the triangles that are there. */
static ALWAYS_INLINE void visit_bins(uint32_t *bins, struct rectangle tiles,
                                     const struct tile_span *spans, const uint32_t run[2],
                                     bool place)
{
    uint32_t first = run[0], length = run[1] - first;
    struct tile_span span = spans[first];
    ptrdiff_t columns = tiles.x1 - tiles.x0;
    uint32_t *line = bins + (span.y0 - tiles.y0) * columns + (span.x0 - tiles.x0);
    unsigned row = span.y0;
    do {
        unsigned column = 0;
        do {
            if (place)
                write_offsets(bins + (line[column] -= length), first, length);
            else
                line[column] += length;
        } while (span.x0 + column++ < span.x1);
        line += columns;
    } while (row++ < span.y1);
}

bool bin_triangles(struct geometry_job *job, struct geometry_scratch *scratch)
{
    size_t count = job->triangles.count;
    if (count == 0)
        return true;
    if (!array_reserve(&scratch->runs, count + 1))
        return false;
    const struct tile_span *spans = scratch->spans.items;
    const uint32_t *starts = scratch->runs.items;
    size_t runs = find_runs(spans, count, scratch->runs.items);
    struct rectangle tiles = find_tiles(spans, starts, runs);
    size_t bin_count = (size_t)(tiles.x1 - tiles.x0) * (size_t)(tiles.y1 - tiles.y0);
    if (!array_reserve(&job->bins, bin_count + 1))
        return false;
    memset(job->bins.items, 0, (bin_count + 1) * sizeof(uint32_t));
    for (size_t run = 0; run < runs; run++)
        visit_bins(job->bins.items, tiles, spans, starts + run, false);

    /* Each count becomes its bin's end, which filling from the back moves to the bin's start. */
    size_t end = bin_count + 1;
    for (size_t bin = 0; bin <= bin_count; bin++) {
        end += job->bins.items[bin];
        job->bins.items[bin] = (uint32_t)end;
    }
    if (end > UINT32_MAX)
        return error_out_of_memory();
    if (!array_reserve(&job->bins, end))
        return false;
    job->bins.count = end;
    while (runs--)
        visit_bins(job->bins.items, tiles, spans, starts + runs, true);
    job->tiles = tiles;
    return true;
}
