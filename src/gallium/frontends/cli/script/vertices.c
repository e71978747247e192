/* The commands that say where vertices and indices come from. */
#include "frontends/cli/script/commands.h"

bool vertices_load_section(struct runner *runner)
{
    const struct vertex_data *data = &runner->script->vertex_data;
    struct buffer buffer = {0};
    if (data->header && !buffer_create(runner, data->bytes.items, data->bytes.count, &buffer))
        return false;
    for (unsigned index = 0; index < PIPE_MAX_VERTEX_ELEMENTS; index++) {
        const struct pipe_vertex_element *element = &data->elements[index];
        runner->inputs[index] = (struct vertex_input){
            element->format, .buffer = {buffer.resource, element->offset, data->stride}};
    }
    return true;
}

static bool check_vertex_format(struct script *script, const struct step *step)
{
    const struct value *format = &step->values[1];
    return pipe_screen_format_uses(NULL, format->integer) & PIPE_USE_VERTEX ||
           script_fail(script, format->word.start, "%.*s is no vertex format", QUOTE(format->word));
}

static bool set_input_buffer(struct runner *runner, const struct value *values)
{
    const struct buffer *buffer = buffer_find(runner, &values[2]);
    if (!buffer)
        return false;
    enum pipe_format format = values[1].integer;
    runner->inputs[values[0].integer] = (struct vertex_input){
        format, .buffer = {buffer->resource, values[3].integer,
                           value_or(&values[4], format_describe(format)->bytes)}};
    return true;
}

static bool set_input_data(struct runner *runner, const struct value *values)
{
    struct buffer buffer;
    if (!buffer_create_from_list(runner, &values[1], &buffer))
        return false;
    enum pipe_format format = values[1].integer;
    runner->inputs[values[0].integer] = (struct vertex_input){
        format, .buffer = {buffer.resource, 0, format_describe(format)->bytes}};
    return true;
}

static bool set_divisor(struct runner *runner, const struct value *values)
{
    runner->inputs[values[0].integer].divisor = values[1].integer;
    return true;
}

static bool remove_input(struct runner *runner, const struct value *values)
{
    runner->inputs[values[0].integer] = (struct vertex_input){0};
    return true;
}

static bool check_index_format(struct script *script, const struct step *step)
{
    const struct value *format = &step->values[0];
    return format->integer == PIPE_FORMAT_R8_UINT || format->integer == PIPE_FORMAT_R16_UINT ||
           format->integer == PIPE_FORMAT_R32_UINT ||
           script_fail(script, format->word.start, "an index is ubyte, ushort or uint");
}

static void use_indices(struct runner *runner, enum pipe_format format, const struct buffer *buffer,
                        uint32_t offset)
{
    runner->indices.index_size = format_describe(format)->bytes;
    runner->indices.index_buffer = buffer->resource;
    runner->indices.index_offset = offset;
}

static bool set_index_data(struct runner *runner, const struct value *values)
{
    struct buffer buffer;
    if (!buffer_create_from_list(runner, values, &buffer))
        return false;
    use_indices(runner, values[0].integer, &buffer, 0);
    return true;
}

static bool set_index_buffer(struct runner *runner, const struct value *values)
{
    const struct buffer *buffer = buffer_find(runner, &values[1]);
    if (buffer)
        use_indices(runner, values[0].integer, buffer, values[2].integer);
    return buffer != NULL;
}

static bool set_restart_index(struct runner *runner, const struct value *values)
{
    runner->indices.restart_index = values[0].integer;
    runner->has_restart_index = true;
    return true;
}

const struct command vertex_commands[] = {
    {"vertex attrib <N:input> <format> data <numbers...:list>", "Feed vN from these elements",
     check_vertex_format, set_input_data},
    {"vertex attrib <N:input> <format> from <buffer> [offset <bytes>] [stride <bytes>]",
     "Feed vN from a buffer, tightly packed by default", check_vertex_format, set_input_buffer},
    {"vertex attrib <N:input> divisor <instances:count>",
     "Step vN once in so many instances; 0, as at first, steps with the vertex", NULL, set_divisor},
    {"vertex attrib <N:input> off", "Let vN read (0, 0, 0, 1)", NULL, remove_input},
    {"index <format> data <numbers...:list>", "Give the indices, as ubyte, ushort or uint",
     check_index_format, set_index_data},
    {"index <format> from <buffer> [offset <bytes>]", "Read them from a buffer", check_index_format,
     set_index_buffer},
    {"primitive restart index <index:uint>",
     "Choose the index for PRIMITIVE_RESTART; at first the largest of its format", NULL,
     set_restart_index},
    {0},
};
