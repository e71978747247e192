/* Sorts a job's triangles into tiles by counting, so that its bins are one exact allocation. */
#include "driver/geometry/steps.h"
#include "util/error.h"

static struct rectangle find_tiles(const struct tile_span *spans, size_t count)
{
    uint8_t x0 = UINT8_MAX, y0 = UINT8_MAX, x1 = 0, y1 = 0;
    for (size_t index = 0; index < count; index++) {
        x0 = MIN(x0, spans[index].x0);
        y0 = MIN(y0, spans[index].y0);
        x1 = MAX(x1, spans[index].x1);
        y1 = MAX(y1, spans[index].y1);
    }
    return (struct rectangle){x0, y0, x1 + 1, y1 + 1};
}

/* Counts the triangle in each of its bins, or puts it before those that are there. */
static ALWAYS_INLINE void visit_bins(uint32_t *bins, struct rectangle tiles, struct tile_span span,
                                     bool place, uint32_t triangle)
{
    ptrdiff_t columns = tiles.x1 - tiles.x0;
    uint32_t *line = bins + (span.y0 - tiles.y0) * columns + (span.x0 - tiles.x0);
    unsigned row = span.y0;
    do {
        unsigned column = 0;
        do {
            if (place)
                bins[--line[column]] = triangle;
            else
                line[column]++;
        } while (span.x0 + column++ < span.x1);
        line += columns;
    } while (row++ < span.y1);
}

bool bin_triangles(struct geometry_job *job, const struct tile_span *spans)
{
    size_t count = job->triangles.count;
    if (count == 0)
        return true;
    struct rectangle tiles = find_tiles(spans, count);
    size_t bin_count = (size_t)(tiles.x1 - tiles.x0) * (size_t)(tiles.y1 - tiles.y0);
    if (!array_reserve(&job->bins, bin_count + 1))
        return false;
    memset(job->bins.items, 0, (bin_count + 1) * sizeof(uint32_t));
    for (size_t index = 0; index < count; index++)
        visit_bins(job->bins.items, tiles, spans[index], false, 0);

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
    for (size_t index = count; index-- > 0;)
        visit_bins(job->bins.items, tiles, spans[index], true,
                   (uint32_t)(index * sizeof(struct triangle)));
    job->tiles = tiles;
    return true;
}
