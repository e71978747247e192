/* Runs a draw with stream output in place of the rasterizer, and reads the result back. */
#include "frontends/gl/legacy/legacy.h"

enum {
    FIRST_BUFFER_SIZE = 1 << 16,
    /* With less room left than this, a primitive may have been dropped. */
    LARGEST_PRIMITIVE = PIPE_PRIMITIVE_CORNERS * sizeof(struct listed_vertex),
};

static struct pipe_stream_output *create_output(struct pipe_context *pipe)
{
    static const struct {
        enum pipe_output output;
        uint32_t count, size;
    } members[] = {{PIPE_OUTPUT_PRIMITIVE, 1, 1},
                   {PIPE_OUTPUT_POSITION, 1, 4},
                   {PIPE_OUTPUT_FOG, 1, 1},
                   {PIPE_OUTPUT_COLOR, 2, 4},
                   {PIPE_OUTPUT_TEXCOORD, FIXED_MAX_TEXTURES, 4}};
    struct pipe_stream_entry entries[5 + FIXED_MAX_TEXTURES];
    struct pipe_stream_output_state state = {.entries = entries, .replaces_rasterizer = true};
    for (size_t member = 0; member < COUNT_OF(members); member++) {
        for (uint32_t index = 0; index < members[member].count; index++) {
            entries[state.entry_count++] =
                (struct pipe_stream_entry){.output = members[member].output,
                                           .index = index,
                                           .component_count = members[member].size,
                                           .offset = state.strides[0]};
            state.strides[0] += members[member].size * 4;
        }
    }
    return pipe_create_stream_output(pipe, &state);
}

static bool resize_buffer(struct gl_context *gl, uint32_t size)
{
    struct pipe_resource *buffer =
        pipe_resource_create(gl->screen, &(struct pipe_resource_template){.width = size});
    if (!buffer)
        return false;
    pipe_resource_release(gl->listing.buffer);
    gl->listing.buffer = buffer;
    gl->listing.buffer_size = size;
    return true;
}

/* Such a draw changes nothing else, so it can be repeated until the buffer is large enough. */
static bool capture(struct gl_context *gl, const struct pipe_draw_info *info, uint32_t *filled)
{
    struct gl_listing *listing = &gl->listing;
    if ((!listing->output && !(listing->output = create_output(gl->pipe))) ||
        (!listing->buffer && !resize_buffer(gl, FIRST_BUFFER_SIZE)))
        return false;
    gl->dirty |= DIRTY_FEEDBACK;
    pipe_bind_stream_output(gl->pipe, listing->output);
    do {
        struct pipe_stream_target *target =
            pipe_create_stream_target(gl->pipe, listing->buffer, 0, listing->buffer_size);
        bool is_drawn =
            target && pipe_bind_stream_targets(gl->pipe, 1, &target) && pipe_draw(gl->pipe, info);
        *filled = is_drawn ? pipe_stream_target_filled(gl->pipe, target) : 0;
        pipe_delete_stream_target(gl->pipe, target);
        if (listing->buffer_size - *filled >= LARGEST_PRIMITIVE)
            return is_drawn;
    } while (resize_buffer(gl, (uint32_t)MIN(listing->buffer_size * 4ull, UINT32_MAX)));
    return false;
}

static void project(const struct gl_state *state, GLfloat position[4])
{
    double x = position[0] / position[3], y = position[1] / position[3],
           z = position[2] / position[3];
    if (state->clip_origin == GL_UPPER_LEFT)
        y = -y;
    if (state->clip_depth_mode == GL_NEGATIVE_ONE_TO_ONE)
        z = (z + 1) / 2;
    position[0] = (GLfloat)(state->viewport[0] + (x + 1) / 2 * state->viewport[2]);
    position[1] = (GLfloat)(state->viewport[1] + (y + 1) / 2 * state->viewport[3]);
    position[2] = (GLfloat)(state->depth_range[0] +
                            CLAMP(z, 0, 1) * (state->depth_range[1] - state->depth_range[0]));
}

void listing_draw(struct gl_context *gl, const struct pipe_draw_info *info,
                  primitive_visitor *visit)
{
    uint32_t filled = 0;
    if (!gl_check(gl, capture(gl, info, &filled)) || !filled)
        return;
    struct pipe_transfer transfer = {.resource = gl->listing.buffer};
    struct listed_vertex *vertices = pipe_map(gl->pipe, &transfer, PIPE_MAP_READ | PIPE_MAP_WRITE);
    if (!gl_check(gl, vertices))
        return;
    size_t count = filled / sizeof *vertices;
    for (size_t index = 0; index < count; index++)
        project(&gl->state, vertices[index].window);
    for (size_t first = 0, size; first < count; first += size) {
        size = vertices[first].primitive & PIPE_PRIMITIVE_CORNERS;
        visit(gl, &vertices[first], (unsigned)size);
    }
    pipe_unmap(gl->pipe, &transfer);
}

void listing_free(struct gl_context *gl)
{
    pipe_delete_stream_output(gl->pipe, gl->listing.output);
    pipe_resource_release(gl->listing.buffer);
}
