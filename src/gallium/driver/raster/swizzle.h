/* Moves pixels between a tile's planes and rows. The area lies within one tile. */
#pragma once

#include "driver/raster/surface.h"

void swizzle_plane_from_rows(const struct format_info *format, unsigned plane, uint32_t *words,
                             struct rectangle area, struct pixel_rows source);
void swizzle_planes_to_rows(const struct format_info *format, uint32_t *const planes[MAX_PLANES],
                            struct rectangle area, struct pixel_rows destination);
