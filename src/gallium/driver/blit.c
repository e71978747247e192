/* Blits and mipmaps. They are draws, made through a context that the caller never sees. */
#include <stdlib.h>

#include "driver/blit.h"
#include "driver/region.h"
#include "util/debug.h"
#include "util/error.h"
#include "util/float_scope.h"

struct blitter {
    struct pipe_context *context;
    struct pipe_shader *vertex_shader;
    struct table pixel_shaders; /* by key */
};

struct blit {
    struct pipe_blit_info info;
    struct region source, destination; /* whole levels */
    struct rectangle area;             /* that is written */
    struct blit_key key;
};

void blitter_destroy(struct blitter *blitter)
{
    if (!blitter)
        return;
    pipe_context_destroy(blitter->context);
    shader_release(blitter->vertex_shader);
    for (size_t index = 0; index < blitter->pixel_shaders.capacity; index++)
        shader_release(blitter->pixel_shaders.entries[index].value);
    table_free(&blitter->pixel_shaders);
    free(blitter);
}

static struct blitter *find_blitter(struct pipe_context *context)
{
    if (context->blitter)
        return context->blitter;
    struct blitter *blitter = allocate(1, sizeof *blitter);
    if (!blitter || !(blitter->context = pipe_context_create(context->screen)) ||
        !(blitter->vertex_shader = blit_create_vertex_shader())) {
        blitter_destroy(blitter);
        return NULL;
    }
    blitter->context->reports_to = &context->results;
    pipe_bind_shader(blitter->context, PIPE_STAGE_VERTEX, blitter->vertex_shader);
    return context->blitter = blitter;
}

static bool bind_pixel_shader(struct blitter *blitter, struct blit_key key)
{
    uint64_t hash = 0;
    memcpy(&hash, &key, sizeof key);
    struct pipe_shader *shader = table_find(&blitter->pixel_shaders, hash);
    if (!shader && (shader = blit_create_pixel_shader(key)) &&
        !table_set(&blitter->pixel_shaders, hash, shader)) {
        shader_release(shader);
        return false;
    }
    return shader && pipe_bind_shader(blitter->context, PIPE_STAGE_PIXEL, shader);
}

static bool bind_source(struct pipe_context *context, const struct blit *blit, unsigned slot)
{
    enum pipe_target target = blit->source.storage->shape.target;
    struct pipe_view_state state = {
        .resource = blit->info.source.resource,
        .format = blit->info.source.format,
        .target = target == PIPE_TEXTURE_3D   ? target
                  : texture_axes(target) == 1 ? PIPE_TEXTURE_1D_ARRAY
                                              : PIPE_TEXTURE_2D_ARRAY,
        .first_level = blit->source.level,
        .level_count = 1,
        .stencil = slot == BLIT_STENCIL_VIEW,
    };
    struct pipe_view *view = pipe_create_view(context, &state);
    bool succeeded = view && pipe_bind_views(context, PIPE_STAGE_PIXEL, slot, 1, &view);
    pipe_delete_view(context, view);
    return succeeded;
}

static bool bind_state(struct blitter *blitter, const struct blit *blit)
{
    struct pipe_context *context = blitter->context;
    enum pipe_filter filter = blit->info.linear ? PIPE_FILTER_LINEAR : PIPE_FILTER_NEAREST;
    context->stages[PIPE_STAGE_PIXEL].samplers[0] = (struct pipe_sampler_state){
        {PIPE_WRAP_CLAMP_TO_EDGE, PIPE_WRAP_CLAMP_TO_EDGE, PIPE_WRAP_CLAMP_TO_EDGE},
        filter,
        filter,
        .mip = PIPE_MIP_NONE};
    struct pipe_stencil_state replace = {PIPE_COMPARE_ALWAYS, .pass = PIPE_STENCIL_REPLACE,
                                         .write_mask = UINT8_MAX};
    context->depth_stencil = (struct pipe_depth_stencil_state){
        blit->key.depth, blit->key.depth, PIPE_COMPARE_ALWAYS, blit->key.stencil, replace, replace};
    struct rectangle area = blit->area;
    context->viewports[0] = (struct pipe_viewport){(float)area.x0,
                                                   (float)area.y0,
                                                   (float)(area.x1 - area.x0),
                                                   (float)(area.y1 - area.y0),
                                                   0,
                                                   1};
    return bind_pixel_shader(blitter, blit->key) &&
           (!(blit->key.color || blit->key.depth) || bind_source(context, blit, BLIT_MAIN_VIEW)) &&
           (!blit->key.stencil || bind_source(context, blit, BLIT_STENCIL_VIEW));
}

static struct blit_constants describe_mapping(const struct blit *blit, int32_t layer)
{
    const struct pipe_box *from = &blit->info.source.box, *to = &blit->info.destination.box;
    const struct pipe_box *whole = &blit->source.box;
    double scales[2] = {(double)from->width / to->width, (double)from->height / to->height};
    double z = from->z + (layer - to->z + 0.5) * from->depth / to->depth;
    return (struct blit_constants){
        .scale = {(float)scales[0], (float)scales[1]},
        .offset = {(float)(from->x - to->x * scales[0]), (float)(from->y - to->y * scales[1]),
                   (float)z},
        .size = {(float)whole->width, (float)whole->height, (float)whole->depth},
    };
}

static bool draw_layer(struct pipe_context *context, const struct blit *blit, int32_t layer)
{
    const struct pipe_region *destination = &blit->info.destination;
    struct pipe_framebuffer_state framebuffer = {.width = (uint32_t)blit->destination.box.width,
                                                 .height = (uint32_t)blit->destination.box.height};
    *(blit->key.color ? &framebuffer.colors[0] : &framebuffer.depth_stencil) =
        (struct pipe_surface){destination->resource, destination->format, destination->level,
                              (uint32_t)layer};
    struct blit_constants constants = describe_mapping(blit, layer);
    struct pipe_constant_buffer buffer = {.data = &constants, .size = sizeof constants};
    return pipe_set_framebuffer(context, &framebuffer) &&
           pipe_set_constant_buffer(context, PIPE_STAGE_PIXEL, 0, &buffer) &&
           pipe_draw(context, &(struct pipe_draw_info){.count = 3});
}

static bool draw(struct pipe_context *context, const struct blit *blit)
{
    struct blitter *blitter = find_blitter(context);
    if (!blitter)
        return false;
    pipe_flush(context);
    bool succeeded = bind_state(blitter, blit);
    const struct pipe_box *box = &blit->info.destination.box;
    for (int32_t layer = box->z; succeeded && layer < box->z + box->depth; layer++)
        succeeded = draw_layer(blitter->context, blit, layer);
    pipe_set_framebuffer(blitter->context, NULL);
    pipe_bind_views(blitter->context, PIPE_STAGE_PIXEL, 0, BLIT_VIEW_COUNT, NULL);
    context->last_submitted = MAX(context->last_submitted, pipe_flush(blitter->context));
    return succeeded;
}

static unsigned buffers_of(const struct format_info *format)
{
    if (format_is_color(format))
        return PIPE_CLEAR_COLOR0;
    return (format->has_depth ? PIPE_CLEAR_DEPTH : 0) |
           (format->has_stencil ? PIPE_CLEAR_STENCIL : 0);
}

static bool settle_region(struct pipe_region *wanted, struct region *level)
{
    const int32_t limit = 1 << 30;
    const struct pipe_box *box = &wanted->box;
    if (!region_find(level, wanted->resource, wanted->level, NULL))
        return false;
    wanted->format = wanted->format ? wanted->format : level->storage->shape.format;
    if (!level->storage->format || !format_describe(wanted->format))
        return error_invalid("a blit needs two textures, and formats that exist");
    if (box->z < 0 || box->depth < 0 || box->depth > level->box.depth - box->z)
        return error_invalid("the blit's layers are not within the texture's %d", level->box.depth);
    return (llabs(box->x) < limit && llabs(box->y) < limit && llabs(box->width) < limit &&
            llabs(box->height) < limit) ||
           error_fail(PIPE_ERROR_LIMIT, "a blit's places and sizes must be below %d", limit);
}

static bool settle_blit(struct blit *blit)
{
    struct pipe_blit_info *info = &blit->info;
    if (!settle_region(&info->source, &blit->source) ||
        !settle_region(&info->destination, &blit->destination))
        return false;
    const struct format_info *from = format_describe(info->source.format);
    const struct format_info *to = format_describe(info->destination.format);
    info->buffers = (info->buffers ? info->buffers : ~0u) & buffers_of(from) & buffers_of(to);
    if (!info->buffers || format_is_integer(from) != format_is_integer(to))
        return error_invalid("a blit cannot turn %s into %s", from->name, to->name);

    const struct pipe_box *box = &info->destination.box;
    blit->area = (struct rectangle){box->x + MIN(box->width, 0), box->y + MIN(box->height, 0),
                                    box->x + MAX(box->width, 0), box->y + MAX(box->height, 0)};
    blit->area = rectangle_intersect(blit->area, region_area(&blit->destination));
    if (info->scissor)
        blit->area = rectangle_intersect(blit->area, rectangle_from_public(info->scissor));

    const struct pipe_resource_template *shape = &blit->source.storage->shape;
    bool is_color = info->buffers & PIPE_CLEAR_COLOR0;
    blit->key = (struct blit_key){
        .color = is_color,
        .depth = info->buffers & PIPE_CLEAR_DEPTH,
        .stencil = info->buffers & PIPE_CLEAR_STENCIL,
        .axes = (uint8_t)texture_axes(shape->target),
        .samples = shape->samples == 1                            ? BLIT_ONE_SAMPLE
                   : blit->destination.storage->shape.samples > 1 ? BLIT_EACH_SAMPLE
                   : !is_color || format_is_integer(from)         ? BLIT_FIRST_SAMPLE
                   : from == to && format_is_unorm_bytes(from)    ? BLIT_MEAN_OF_BYTES
                                                                  : BLIT_MEAN,
    };
    return true;
}

/* Whether pixels keep their format and size, and all are inside both textures. */
static bool is_plain(const struct blit *blit)
{
    const struct pipe_blit_info *info = &blit->info;
    const struct pipe_box *from = &info->source.box, *to = &info->destination.box;
    const struct format_info *format = format_describe(info->source.format);
    struct region source;
    return info->source.format == info->destination.format && info->buffers == buffers_of(format) &&
           !format->compression && format->bytes == blit->source.storage->format->bytes &&
           format->bytes == blit->destination.storage->format->bytes && from->width == to->width &&
           from->height == to->height && from->depth == to->depth &&
           blit->area.x1 - blit->area.x0 == to->width &&
           blit->area.y1 - blit->area.y0 == to->height &&
           region_find(&source, info->source.resource, info->source.level, from) &&
           !debug_enabled(DEBUG_GENERAL_PATHS);
}

static bool resolves_whole_layer(const struct blit *blit)
{
    const struct pipe_box *from = &blit->source.box, *to = &blit->destination.box;
    const struct pipe_box *box = &blit->info.source.box;
    return blit->key.samples == BLIT_MEAN_OF_BYTES && blit->source.storage->format->bytes <= 4 &&
           format_is_color(blit->source.storage->format) &&
           format_is_color(blit->destination.storage->format) && box->depth == 1 &&
           box->width == from->width && box->height == from->height && box->width == to->width &&
           box->height == to->height;
}

static bool run_blit(struct pipe_context *context, const struct pipe_blit_info *info)
{
    PLAIN_FLOATS();
    struct blit blit = {.info = *info};
    if (!settle_blit(&blit))
        return false;
    if (rectangle_is_empty(blit.area) || !info->source.box.width || !info->source.box.height ||
        !info->source.box.depth)
        return true;
    if (!is_plain(&blit))
        return draw(context, &blit);
    if (blit.source.storage->shape.samples == blit.destination.storage->shape.samples)
        return pipe_copy(context, &info->destination, &info->source);
    return resolves_whole_layer(&blit) ? resolve_layer(context, &info->destination, &info->source)
                                       : draw(context, &blit);
}

bool pipe_blit(struct pipe_context *context, const struct pipe_blit_info *info)
{
    return context->skips_rendering || run_blit(context, info);
}

static struct pipe_region whole_level(struct pipe_resource *resource, uint32_t level)
{
    const struct level_layout *layout = &resource->storage->levels[level];
    return (struct pipe_region){
        resource, .level = level,
        .box = {0, 0, 0, (int32_t)layout->width, (int32_t)layout->height, (int32_t)layout->layers}};
}

bool pipe_generate_mipmaps(struct pipe_context *context, struct pipe_resource *resource,
                           uint32_t first_level, uint32_t level_count)
{
    uint32_t levels = resource ? resource->storage->shape.levels : 0;
    if (first_level >= levels || level_count >= levels - first_level)
        return error_invalid("the levels to make are not within the texture's %u", levels);
    uint32_t last = level_count ? first_level + level_count : levels - 1;
    for (uint32_t level = first_level; level < last; level++) {
        struct pipe_blit_info info = {whole_level(resource, level + 1),
                                      whole_level(resource, level), .linear = true};
        if (!run_blit(context, &info))
            return false;
    }
    return true;
}
