/* A framebuffer that has been checked, and whose surfaces exist. */
#pragma once

#include <jitpipe/context.h>

#include "driver/queue.h"
#include "driver/raster/surface.h"

struct attachment {
    struct storage *storage; /* NULL for none */
    enum pipe_format format;
    uint32_t level, first_layer;
};

enum {
    DEPTH_ATTACHMENT = PIPE_MAX_COLOR_TARGETS,
    ATTACHMENT_COUNT,
};

struct framebuffer {
    uint32_t width, height, layers, samples;
    struct attachment attachments[ATTACHMENT_COUNT];
};

/* The result owns its storages, until framebuffer_release(). */
bool framebuffer_prepare(struct framebuffer *framebuffer,
                         const struct pipe_framebuffer_state *state);
void framebuffer_release(struct framebuffer *framebuffer);
bool framebuffer_equals(const struct framebuffer *a, const struct framebuffer *b);
/* Says that the operation draws to it. */
bool framebuffer_use(const struct framebuffer *framebuffer, struct operation *operation);

static inline struct surface *attachment_surface(const struct attachment *attachment,
                                                 unsigned layer)
{
    return storage_find_surface(attachment->storage, attachment->level,
                                attachment->first_layer + layer);
}

static inline struct rectangle framebuffer_area(const struct framebuffer *framebuffer)
{
    return (struct rectangle){0, 0, (int32_t)framebuffer->width, (int32_t)framebuffer->height};
}
