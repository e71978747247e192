#pragma once

void bc_blocks_decode_by_their_formulas(void **state);
void etc_blocks_decode_in_every_mode(void **state);
void eac_blocks_decode_to_sixteen_bits(void **state);
