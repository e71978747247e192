/* The one table of formats. Packing and unpacking, here and in IR, follow from its rows. */
#pragma once

#include <jitpipe/format.h>

#include "util/basics.h"

enum channel_type {
    CHANNEL_NONE,
    CHANNEL_UNORM,
    CHANNEL_UINT,
    CHANNEL_FLOAT,
};

/* A field of bits, counted from the start of the little-endian pixel. It lies within one word. */
struct format_channel {
    uint8_t type; /* enum channel_type */
    uint8_t shift, bits;
};

enum {
    FORMAT_ZERO = 4,
    FORMAT_ONE = 5,
};

struct format_info {
    const char *name; /* without PIPE_FORMAT_ */
    uint8_t bytes;
    struct format_channel channels[4];
    uint8_t swizzle[4]; /* red, green, blue and alpha: a channel, FORMAT_ZERO or FORMAT_ONE */
    bool has_depth;     /* in channel 0 */
    bool has_stencil;   /* in channel 1 */
};

/* NULL for PIPE_FORMAT_NONE and for numbers that are no format. */
const struct format_info *format_describe(enum pipe_format format);
/* In any letter case; PIPE_FORMAT_NONE if there is none. */
enum pipe_format format_find(const char *name);

/* One pixel. Depth is red, as a float, and stencil is green, as an integer. */
void format_pack(const struct format_info *format, const union pipe_color *color, void *pixel);
void format_unpack(const struct format_info *format, const void *pixel, union pipe_color *color);
