/* Clears. A tile that is cleared whole only gets a flag. */
#include "driver/context.h"
#include "driver/pipeline/depth.h"
#include "util/cpu.h"

struct clear {
    struct operation operation;
    struct framebuffer framebuffer;
    struct rectangle area;
    bool keeps_bits; /* so every pixel must be visited */
    uint32_t words[ATTACHMENT_COUNT][MAX_PLANES], masks[ATTACHMENT_COUNT][MAX_PLANES];
};

static void clear_area(const struct clear *clear, struct rectangle area)
{
    for (unsigned index = 0; index < ATTACHMENT_COUNT; index++) {
        const struct attachment *attachment = &clear->framebuffer.attachments[index];
        for (unsigned layer = 0; attachment->storage && layer < clear->framebuffer.layers; layer++)
            surface_clear(attachment_surface(attachment, layer), area, clear->words[index],
                          clear->masks[index]);
    }
}

static bool clear_row_of_tiles(struct operation *operation, size_t index, unsigned slot)
{
    (void)slot;
    const struct clear *clear = (const struct clear *)operation;
    int32_t top = (clear->area.y0 / TILE_SIZE + (int32_t)index) * TILE_SIZE;
    clear_area(clear, rectangle_intersect(clear->area,
                                          (struct rectangle){0, top, INT32_MAX, top + TILE_SIZE}));
    return true;
}

static bool step(struct operation *operation)
{
    const struct clear *clear = (const struct clear *)operation;
    struct rectangle tiles = rectangle_of_tiles(clear->area);
    if (clear->keeps_bits)
        return operation->steps_taken == 0 &&
               operation_parallel(operation, (size_t)(tiles.y1 - tiles.y0), clear_row_of_tiles);
    clear_area(clear, clear->area);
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
        masks[surface_stencil_plane(format)] =
            info->kept_stencil_bits == UINT8_MAX ? 0 : ~(uint32_t)info->kept_stencil_bits;
    }
}

static void describe_color_mask(const struct format_info *format, unsigned kept,
                                uint32_t masks[MAX_PLANES])
{
    uint32_t written[4];
    format_component_bits(format, ~kept, written);
    format_component_bits(format, kept, masks);
    for (unsigned plane = 0; plane < MAX_PLANES; plane++)
        masks[plane] = written[plane] ? ~masks[plane] : 0;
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
            describe_color_mask(format, info->kept_channels, clear->masks[index]);
        }
    }
}

bool pipe_clear(struct pipe_context *context, const struct pipe_clear_info *info)
{
    static const struct operation_type type = {step, NULL};
    struct rectangle area = framebuffer_area(&context->framebuffer);
    if (info->area)
        area = rectangle_intersect(area, rectangle_from_public(info->area));
    if (context->skips_rendering || rectangle_is_empty(area))
        return true;
    struct clear *clear = operation_create(&type, sizeof *clear);
    if (!clear)
        return false;
    clear->framebuffer = context->framebuffer;
    clear->area = area;
    clear->keeps_bits = info->kept_channels || info->kept_stencil_bits;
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
