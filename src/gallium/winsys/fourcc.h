/* DRM's names for pixel formats. */
#pragma once

#include <jitpipe/format.h>

extern const uint64_t fourcc_linear_modifier;

/* Each gives 0 if there is none. */
uint32_t fourcc_of_format(enum pipe_format format);
enum pipe_format fourcc_to_format(uint32_t fourcc);
