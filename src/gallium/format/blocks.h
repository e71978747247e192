/* The decoders of compressed blocks. Texels are numbered row by row. */
#pragma once

#include "format/format.h"

enum {
    BLOCK_TEXELS = FORMAT_BLOCK_SIZE * FORMAT_BLOCK_SIZE
};

/* Without `has_three_color_mode`, the order of the two colours means nothing, as in BC2 and BC3. */
void decode_bc1(const uint8_t block[8], bool has_three_color_mode, uint8_t texels[BLOCK_TEXELS][4]);
/* From 0 to `largest`, or from -`largest`. */
void decode_bc4(const uint8_t block[8], bool is_signed, int largest, int values[BLOCK_TEXELS]);

void decode_etc2(const uint8_t block[8], bool has_punchthrough, uint8_t texels[BLOCK_TEXELS][4]);
void decode_eac_alpha(const uint8_t block[8], int values[BLOCK_TEXELS]);
/* To 16 bits. */
void decode_eac(const uint8_t block[8], bool is_signed, int values[BLOCK_TEXELS]);
