#include "driver/framebuffer.h"

#include "util/error.h"

static bool check_format(const struct storage *storage, enum pipe_format view, bool is_depth)
{
    const struct format_info *own = storage->format, *format = format_describe(view);
    if (!own)
        return error_invalid("a buffer cannot be drawn to");
    if (!format || format->bytes != own->bytes ||
        (format != own && (is_depth || own->has_depth || own->has_stencil)))
        return error_invalid("a %s texture cannot be drawn to as format %s", own->name,
                             format_name(view));
    if (format->compression || own->compression || format_is_only_for_vertices(format))
        return error_fail(PIPE_ERROR_UNSUPPORTED, "%s cannot be drawn to", format->name);
    if (is_depth == format_is_color(format))
        return error_invalid("%s is no %s format", format->name,
                             is_depth ? "depth or stencil" : "colour");
    return true;
}

static bool check_extent(const struct framebuffer *framebuffer, const struct attachment *attachment)
{
    const struct storage *storage = attachment->storage;
    if (attachment->level >= storage->shape.levels)
        return error_invalid("the texture has no level %u", attachment->level);
    const struct level_layout *layout = &storage->levels[attachment->level];
    if ((uint64_t)attachment->first_layer + framebuffer->layers > layout->layers)
        return error_invalid("%u layers from layer %u do not fit a texture of %u",
                             framebuffer->layers, attachment->first_layer, layout->layers);
    if (framebuffer->width > layout->width || framebuffer->height > layout->height)
        return error_invalid("a framebuffer of %u x %u is larger than its surface of %u x %u",
                             framebuffer->width, framebuffer->height, layout->width,
                             layout->height);
    if (framebuffer->samples && framebuffer->samples != storage->shape.samples)
        return error_invalid("the framebuffer's surfaces differ in their sample counts");
    return true;
}

static bool attach(struct framebuffer *framebuffer, unsigned index,
                   const struct pipe_surface *surface)
{
    if (!surface->resource)
        return true;
    struct storage *storage = surface->resource->storage;
    struct attachment attachment = {storage,
                                    surface->format ? surface->format : storage->shape.format,
                                    surface->level, surface->first_layer};
    if (!check_format(storage, attachment.format, index == DEPTH_ATTACHMENT) ||
        !check_extent(framebuffer, &attachment))
        return false;
    for (unsigned layer = 0; layer < framebuffer->layers; layer++) {
        if (!storage_surface(storage, attachment.level, attachment.first_layer + layer))
            return false;
    }
    reference_add(&storage->references);
    framebuffer->attachments[index] = attachment;
    framebuffer->samples = storage->shape.samples;
    return true;
}

bool framebuffer_prepare(struct framebuffer *framebuffer,
                         const struct pipe_framebuffer_state *state)
{
    *framebuffer = (struct framebuffer){
        .width = state->width, .height = state->height, .layers = MAX(state->layers, 1)};
    if (state->width > PIPE_MAX_TEXTURE_SIZE || state->height > PIPE_MAX_TEXTURE_SIZE ||
        state->layers > PIPE_MAX_TEXTURE_LAYERS)
        return error_fail(PIPE_ERROR_LIMIT, "a framebuffer may be at most %d x %d with %d layers",
                          PIPE_MAX_TEXTURE_SIZE, PIPE_MAX_TEXTURE_SIZE, PIPE_MAX_TEXTURE_LAYERS);
    for (unsigned index = 0; index < ATTACHMENT_COUNT; index++) {
        if (!attach(framebuffer, index,
                    index == DEPTH_ATTACHMENT ? &state->depth_stencil : &state->colors[index])) {
            framebuffer_release(framebuffer);
            return false;
        }
    }
    framebuffer->samples = MAX(framebuffer->samples, 1);
    return true;
}

void framebuffer_release(struct framebuffer *framebuffer)
{
    for (unsigned index = 0; index < ATTACHMENT_COUNT; index++)
        storage_release(framebuffer->attachments[index].storage);
}

bool framebuffer_equals(const struct framebuffer *a, const struct framebuffer *b)
{
    for (unsigned index = 0; index < ATTACHMENT_COUNT; index++) {
        const struct attachment *first = &a->attachments[index], *second = &b->attachments[index];
        if (first->storage != second->storage || first->format != second->format ||
            first->level != second->level || first->first_layer != second->first_layer)
            return false;
    }
    return a->width == b->width && a->height == b->height && a->layers == b->layers;
}

bool framebuffer_use(const struct framebuffer *framebuffer, struct operation *operation)
{
    for (unsigned index = 0; index < ATTACHMENT_COUNT; index++) {
        struct storage *storage = framebuffer->attachments[index].storage;
        if (storage && !operation_use(operation, storage, ACCESS_WRITE))
            return false;
    }
    return true;
}
