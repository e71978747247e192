/* The one table of formats. Packing and unpacking, here and in IR, follow from its rows. */
#pragma once

#include <jitpipe/format.h>

#include "util/basics.h"

enum channel_type {
    CHANNEL_NONE,
    CHANNEL_UNORM,
    CHANNEL_SNORM,
    CHANNEL_SRGB,
    CHANNEL_UINT,
    CHANNEL_SINT,
    CHANNEL_USCALED,
    CHANNEL_SSCALED,
    CHANNEL_FIXED,
    CHANNEL_FLOAT,  /* of 32, 16, 11 or 10 bits */
    CHANNEL_SHARED, /* a mantissa, whose exponent is in the word's top five bits */
};

enum compression {
    COMPRESSION_NONE,
    COMPRESSION_BC1,
    COMPRESSION_BC2,
    COMPRESSION_BC3,
    COMPRESSION_BC4, /* once for each channel, and so is EAC */
    COMPRESSION_ETC2,
    COMPRESSION_ETC2_PUNCHTHROUGH,
    COMPRESSION_ETC2_EAC,
    COMPRESSION_EAC,
};

/* A field of bits, counted from the start of the little-endian pixel. It lies within one word. */
struct format_channel {
    uint8_t type; /* enum channel_type */
    uint8_t shift, bits;
};

enum {
    FORMAT_ZERO = 4,
    FORMAT_ONE = 5,
    FORMAT_BLOCK_SIZE = 4,
};

struct format_info {
    const char *name; /* without PIPE_FORMAT_ */
    uint8_t bytes;    /* of a pixel, or of a block */
    struct format_channel channels[4];
    uint8_t swizzle[4]; /* red, green, blue and alpha: a channel, FORMAT_ZERO or FORMAT_ONE */
    bool has_depth;     /* in channel 0 */
    bool has_stencil;   /* in channel 1 */
    uint8_t compression;
    uint8_t decoded; /* the enum pipe_format of a block's texels; such a format has no channels */
};

/* NULL for PIPE_FORMAT_NONE and for numbers that are no format. */
const struct format_info *format_describe(enum pipe_format format);
/* For messages, so never NULL. */
const char *format_name(enum pipe_format format);
/* In any letter case; PIPE_FORMAT_NONE if there is none. */
enum pipe_format format_find(const char *name);

static inline bool format_is_integer(const struct format_info *format)
{
    return format->channels[0].type == CHANNEL_UINT || format->channels[0].type == CHANNEL_SINT;
}

static inline bool format_is_normalized(const struct format_info *format)
{
    return format->channels[0].type >= CHANNEL_UNORM && format->channels[0].type <= CHANNEL_SRGB;
}

static inline bool format_is_color(const struct format_info *format)
{
    return !format->has_depth && !format->has_stencil;
}

static inline bool channel_is_signed(struct format_channel channel)
{
    return channel.type == CHANNEL_SNORM || channel.type == CHANNEL_SINT ||
           channel.type == CHANNEL_SSCALED || channel.type == CHANNEL_FIXED;
}

static inline uint32_t channel_mask(struct format_channel channel)
{
    return (uint32_t)((1ull << channel.bits) - 1);
}

static inline uint32_t channel_largest(struct format_channel channel)
{
    return channel_mask(channel) >> channel_is_signed(channel);
}

/* The side of a block in pixels. */
static inline unsigned format_block_size(const struct format_info *format)
{
    return format && format->compression ? FORMAT_BLOCK_SIZE : 1;
}

bool format_is_only_for_vertices(const struct format_info *format);
/* Whether channel n is byte n, and UNORM. */
bool format_is_unorm_bytes(const struct format_info *format);

/* The bits of a pixel that hold the components in the mask, with red as 1. */
void format_component_bits(const struct format_info *format, unsigned components,
                           uint32_t words[4]);
float format_srgb_to_linear(uint8_t value);

/* Sixteen texels of the `decoded` format, row by row. */
void format_decode_block(const struct format_info *format, const uint8_t *block, uint8_t *texels);

/* One pixel, not compressed. Depth is red, as a float, and stencil is green, as an integer. */
void format_pack(const struct format_info *format, const union pipe_color *color, void *pixel);
void format_unpack(const struct format_info *format, const void *pixel, union pipe_color *color);
