#include "frontends/gl/legacy/batch.h"

bool batch_add_slot(struct vertex_batch *batch, unsigned slot, union pipe_color value)
{
    size_t old_size = batch->slot_count + 1;
    if (!array_reserve(&batch->vectors, batch->vertex_count))
        return false;
    for (size_t vertex = batch->vertex_count; vertex-- > 0;) {
        union pipe_color *moved = batch->vectors.items + vertex * (old_size + 1);
        memmove(moved, batch->vectors.items + vertex * old_size, old_size * sizeof value);
        moved[old_size] = value;
    }
    batch->vectors.count += batch->vertex_count;
    batch->slots[batch->slot_count++] = (uint8_t)slot;
    batch->mask |= 1ull << slot;
    return true;
}

bool batch_begin(struct vertex_batch *batch, GLenum mode, bool begins)
{
    return array_append(&batch->runs,
                        (struct batch_run){mode, batch->vertex_count, 0, begins, false});
}

void batch_end(struct vertex_batch *batch, bool ends, bool may_join)
{
    struct batch_run *run = &batch->runs.items[batch->runs.count - 1];
    run->count = batch->vertex_count - run->first;
    run->ends = ends;
    unsigned corners = separate_corners(run->mode);
    if (!may_join || !corners || !ends || !run->begins || batch->runs.count < 2)
        return;
    struct batch_run *before = run - 1;
    if (before->mode == run->mode && before->begins && before->ends &&
        before->count % corners == 0) {
        before->count += run->count;
        batch->runs.count--;
    }
}

void batch_free(struct vertex_batch *batch)
{
    array_free(&batch->vectors);
    array_free(&batch->runs);
    *batch = (struct vertex_batch){0};
}
