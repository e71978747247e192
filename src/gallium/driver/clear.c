/* Clears. A tile that is cleared whole only gets a flag. */
#include "driver/context.h"
#include "driver/pipeline/depth.h"
#include "util/cpu.h"

struct clear {
    struct operation operation;
    struct framebuffer framebuffer;
    struct rectangle area;
    uint32_t words[ATTACHMENT_COUNT][MAX_PLANES], masks[ATTACHMENT_COUNT][MAX_PLANES];
};

static bool step(struct operation *operation)
{
    const struct clear *clear = (const struct clear *)operation;
    for (unsigned index = 0; index < ATTACHMENT_COUNT; index++) {
        const struct attachment *attachment = &clear->framebuffer.attachments[index];
        for (unsigned layer = 0; attachment->storage && layer < clear->framebuffer.layers; layer++)
            surface_clear(attachment_surface(attachment, layer), clear->area, clear->words[index],
                          clear->masks[index]);
    }
    return false;
}

static void describe_depth_stencil(struct clear *clear, const struct format_info *format,
                                   const struct pipe_clear_info *info)
{
    uint32_t *words = clear->words[DEPTH_ATTACHMENT], *masks = clear->masks[DEPTH_ATTACHMENT];
    if (format->has_depth && info->buffers & PIPE_CLEAR_DEPTH) {
        words[DEPTH_PLANE] = depth_to_word(format, info->depth);
        masks[DEPTH_PLANE] = UINT32_MAX;
    }
    if (format->has_stencil && info->buffers & PIPE_CLEAR_STENCIL) {
        words[surface_stencil_plane(format)] = info->stencil;
        masks[surface_stencil_plane(format)] = UINT32_MAX;
    }
}

static void describe_clear(struct clear *clear, const struct pipe_clear_info *info)
{
    for (unsigned index = 0; index < ATTACHMENT_COUNT; index++) {
        const struct format_info *format =
            format_describe(clear->framebuffer.attachments[index].format);
        if (format && index == DEPTH_ATTACHMENT) {
            describe_depth_stencil(clear, format, info);
        } else if (format && info->buffers & PIPE_CLEAR_COLOR0 << index) {
            format_pack(format, &info->color, clear->words[index]);
            memset(clear->masks[index], 0xff, sizeof clear->masks[index]);
        }
    }
}

bool pipe_clear(struct pipe_context *context, const struct pipe_clear_info *info)
{
    static const struct operation_type type = {step, NULL};
    struct clear *clear = operation_create(&type, sizeof *clear);
    if (!clear)
        return false;
    clear->framebuffer = context->framebuffer;
    clear->area = framebuffer_area(&context->framebuffer);
    unsigned saved_mode = float_mode_enter();
    describe_clear(clear, info);
    float_mode_leave(saved_mode);
    if (!framebuffer_use(&clear->framebuffer, &clear->operation)) {
        operation_destroy(&clear->operation);
        return false;
    }
    context_submit(context, &clear->operation);
    return true;
}
