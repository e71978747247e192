/* Numbered buffers, which hold vertices, indices, constants, texels or stream output. */
#include "frontends/cli/script/commands.h"

bool buffer_create(struct runner *runner, const void *bytes, size_t size, struct buffer *buffer)
{
    struct pipe_resource_template shape = {.width = (uint32_t)MIN(size, UINT32_MAX)};
    *buffer = (struct buffer){runner_keep(runner, pipe_resource_create(runner->screen, &shape)),
                              shape.width};
    return buffer->resource &&
           (!bytes || pipe_write(runner->context,
                                 &(struct pipe_transfer){.resource = buffer->resource}, bytes));
}

const struct buffer *buffer_find(const struct runner *runner, const struct value *number)
{
    const struct buffer *buffer = &runner->buffers[number->integer];
    if (buffer->resource)
        return buffer;
    (void)runner_refuse(runner, number, "there is no buffer %d yet", (int)number->integer);
    return NULL;
}

static bool create_empty(struct runner *runner, const struct value *values)
{
    return buffer_create(runner, NULL, values[1].integer, &runner->buffers[values[0].integer]);
}

bool buffer_create_from_list(struct runner *runner, const struct value *format,
                             struct buffer *buffer)
{
    byte_list bytes = {0};
    bool created = data_pack_list(runner->script, format + 1, format->integer, &bytes) &&
                   buffer_create(runner, bytes.items, bytes.count, buffer);
    array_free(&bytes);
    return created;
}

static bool create_filled(struct runner *runner, const struct value *values)
{
    return buffer_create_from_list(runner, &values[1], &runner->buffers[values[0].integer]);
}

static bool write_mapped(struct runner *runner, struct pipe_transfer *transfer, unsigned usage,
                         const byte_list *bytes)
{
    void *memory = pipe_map(runner->context, transfer, usage);
    if (!memory)
        return false;
    if (bytes->items)
        memcpy(memory, bytes->items, bytes->count);
    pipe_unmap(runner->context, transfer);
    return true;
}

/* `data` is the offset, the format and the list. Without a usage, nothing is mapped. */
static bool write_list(struct runner *runner, const struct value *number, const struct value *data,
                       unsigned usage)
{
    const struct buffer *buffer = buffer_find(runner, number);
    byte_list bytes = {0};
    bool written = buffer && data_pack_list(runner->script, &data[2], data[1].integer, &bytes);
    if (written) {
        struct pipe_box box = {.x = data[0].integer, .width = MIN(bytes.count, INT32_MAX)};
        struct pipe_transfer transfer = {.resource = buffer->resource, .box = &box};
        written = usage ? write_mapped(runner, &transfer, usage, &bytes)
                        : pipe_write(runner->context, &transfer, bytes.items);
    }
    array_free(&bytes);
    return written;
}

static bool write_buffer(struct runner *runner, const struct value *values)
{
    return write_list(runner, values, values + 1, 0);
}

static bool map_buffer(struct runner *runner, const struct value *values)
{
    unsigned discard = value_is_given(&values[1]) ? PIPE_MAP_DISCARD : 0;
    return write_list(runner, values, values + 2, PIPE_MAP_WRITE | discard);
}

const struct command buffer_commands[] = {
    {"buffer <buffer> size <bytes>", "Make a buffer of zeros", NULL, create_empty},
    {"xfb buffer object <buffer:stream_buffer> <bytes>", "The same, in piglit's spelling", NULL,
     create_empty},
    {"buffer <buffer> data <format> <numbers...:list>", "Make one that holds these elements", NULL,
     create_filled},
    {"buffer <buffer> write <offset:bytes> <format> <numbers...:list>", "Change a part of one",
     NULL, write_buffer},
    {"buffer <buffer> map [discard] <offset:bytes> <format> <numbers...:list>",
     "The same through a mapping; discard leaves the rest undefined", NULL, map_buffer},
    {0},
};
