#include "driver/region.h"

#include "util/error.h"

static bool fits(int32_t start, int32_t length, uint32_t size)
{
    return start >= 0 && length >= 0 && (int64_t)start + length <= size;
}

static bool has_whole_blocks(int32_t start, int32_t length, uint32_t size, int32_t block)
{
    return start % block == 0 && (length % block == 0 || (uint32_t)(start + length) == size);
}

bool region_find(struct region *region, const struct pipe_resource *resource, unsigned level,
                 const struct pipe_box *wanted)
{
    if (!resource)
        return error_invalid("no resource is named");
    struct storage *storage = resource->storage;
    if (level >= storage->shape.levels)
        return error_invalid("the resource has no level %u", level);
    const struct level_layout *layout = &storage->levels[level];
    struct pipe_box box = {
        0, 0, 0, (int32_t)layout->width, (int32_t)layout->height, (int32_t)layout->layers};
    if (wanted)
        box = storage->format ? *wanted : (struct pipe_box){wanted->x, 0, 0, wanted->width, 1, 1};
    *region = (struct region){storage, level, box};
    if (!fits(box.x, box.width, layout->width) || !fits(box.y, box.height, layout->height) ||
        !fits(box.z, box.depth, layout->layers))
        return error_invalid("the box of %d x %d x %d at %d, %d, %d is not within %u x %u x %u",
                             box.width, box.height, box.depth, box.x, box.y, box.z, layout->width,
                             layout->height, layout->layers);
    int32_t block = (int32_t)format_block_size(storage->format);
    return (has_whole_blocks(box.x, box.width, layout->width, block) &&
            has_whole_blocks(box.y, box.height, layout->height, block)) ||
           error_invalid("a box of a compressed texture must hold whole blocks");
}

static size_t element_bytes(const struct region *region)
{
    return region->storage->format ? region->storage->format->bytes : 1;
}

static size_t in_blocks(const struct region *region, int32_t pixels)
{
    return divide_up((size_t)pixels, format_block_size(region->storage->format));
}

struct memory_box region_rows(const struct region *region)
{
    const struct level_layout *layout = &region->storage->levels[region->level];
    uint8_t *bytes = storage_layer(region->storage, region->level, (unsigned)region->box.z) +
                     in_blocks(region, region->box.y) * layout->row_stride +
                     in_blocks(region, region->box.x) * element_bytes(region);
    return (struct memory_box){bytes, layout->row_stride, layout->sample_stride,
                               layout->layer_stride};
}

struct memory_box region_packed(const struct region *region, size_t *size)
{
    size_t row = in_blocks(region, region->box.width) * element_bytes(region);
    size_t sample = row * in_blocks(region, region->box.height);
    size_t layer = sample * region->storage->shape.samples;
    *size = layer * (size_t)region->box.depth;
    return (struct memory_box){NULL, (ptrdiff_t)row, (ptrdiff_t)sample, (ptrdiff_t)layer};
}

static size_t bands_in_layer(const struct region *region)
{
    struct rectangle tiles = rectangle_of_tiles(region_area(region));
    return (size_t)(tiles.y1 - tiles.y0);
}

size_t region_band_count(const struct region *region)
{
    return region_is_empty(region) ? 0 : bands_in_layer(region) * (size_t)region->box.depth;
}

static struct region find_band(const struct region *region, size_t index)
{
    struct region band = *region;
    int32_t top = (band.box.y / TILE_SIZE + (int32_t)(index % bands_in_layer(region))) * TILE_SIZE;
    band.box.y = MAX(band.box.y, top);
    band.box.height = MIN(region->box.y + region->box.height, top + TILE_SIZE) - band.box.y;
    band.box.z += (int32_t)(index / bands_in_layer(region));
    band.box.depth = 1;
    return band;
}

static struct surface *surface_of(const struct region *band)
{
    return storage_find_surface(band->storage, band->level, (unsigned)band->box.z);
}

/* The band's part of memory that holds the whole region. */
static struct pixel_rows part_of(struct memory_box memory, const struct region *region,
                                 const struct region *band, unsigned sample)
{
    ptrdiff_t row = (ptrdiff_t)in_blocks(region, band->box.y - region->box.y);
    return (struct pixel_rows){memory.bytes + (band->box.z - region->box.z) * memory.layer_stride +
                                   sample * memory.sample_stride + row * memory.row_stride,
                               memory.row_stride};
}

static void copy_band(const struct region *band, struct pixel_rows to, struct pixel_rows from)
{
    pixel_rows_copy(to, from, in_blocks(band, band->box.width) * element_bytes(band),
                    in_blocks(band, band->box.height));
}

void region_read_band(const struct region *region, size_t index, struct memory_box memory)
{
    struct region band = find_band(region, index);
    for (unsigned sample = 0; sample < region->storage->shape.samples; sample++) {
        struct pixel_rows to = part_of(memory, region, &band, sample);
        if (surface_of(&band))
            surface_read(surface_of(&band), region_area(&band), sample, to);
        else
            copy_band(&band, to, part_of(region_rows(region), region, &band, sample));
    }
}

void region_write_band(const struct region *region, size_t index, struct memory_box memory)
{
    struct region band = find_band(region, index);
    if (surface_of(&band))
        surface_give_up(surface_of(&band), region_area(&band));
    for (unsigned sample = 0; sample < region->storage->shape.samples; sample++)
        copy_band(&band, part_of(region_rows(region), region, &band, sample),
                  part_of(memory, region, &band, sample));
    region_close_band(region, index);
}

void region_open_band(const struct region *region, size_t index, bool will_write)
{
    struct region band = find_band(region, index);
    if (surface_of(&band))
        surface_write_back(surface_of(&band), region_area(&band));
    if (surface_of(&band) && will_write)
        surface_give_up(surface_of(&band), region_area(&band));
}

void region_close_band(const struct region *region, size_t index)
{
    if (!region->storage->decoded)
        return;
    struct region band = find_band(region, index), decoded = band;
    decoded.storage = band.storage->decoded;
    struct memory_box blocks = region_rows(&band), texels = region_rows(&decoded);
    ptrdiff_t texel_bytes = decoded.storage->format->bytes;
    for (int32_t y = 0; y < band.box.height; y += FORMAT_BLOCK_SIZE) {
        const uint8_t *block = blocks.bytes + y / FORMAT_BLOCK_SIZE * blocks.row_stride;
        for (int32_t x = 0; x < band.box.width;
             x += FORMAT_BLOCK_SIZE, block += element_bytes(&band)) {
            uint8_t square[FORMAT_BLOCK_SIZE * FORMAT_BLOCK_SIZE * 4];
            format_decode_block(band.storage->format, block, square);
            pixel_rows_copy(
                (struct pixel_rows){texels.bytes + y * texels.row_stride + x * texel_bytes,
                                    texels.row_stride},
                (struct pixel_rows){square, FORMAT_BLOCK_SIZE * texel_bytes},
                (size_t)(MIN(band.box.width - x, FORMAT_BLOCK_SIZE) * texel_bytes),
                (size_t)MIN(band.box.height - y, FORMAT_BLOCK_SIZE));
        }
    }
}
