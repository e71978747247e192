/* format_pack() and format_unpack() as IR. A pixel is up to four words. */
#pragma once

#include "compiler/ir/builder.h"
#include "format/format.h"

void convert_unpack(struct ir_builder *builder, const struct format_info *format,
                    const ir_value words[4], ir_value color[4]);
/* Not for formats that only vertices have. */
void convert_pack(struct ir_builder *builder, const struct format_info *format,
                  const ir_value color[4], ir_value words[4]);

/* The same for format_is_unorm_bytes(), with floats from 0 to 255. None may be NaN or huge. */
void convert_unpack_bytes(struct ir_builder *builder, const struct format_info *format,
                          ir_value word, ir_value color[4]);
ir_value convert_pack_bytes(struct ir_builder *builder, const struct format_info *format,
                            const ir_value color[4]);

/* From channels to components. */
void convert_swizzle(struct ir_builder *builder, const uint8_t swizzle[4],
                     const ir_value channels[4], ir_value one, ir_value color[4]);
/* What a missing alpha reads as. */
ir_value convert_one(struct ir_builder *builder, const struct format_info *format);

/* Loads each lane's pixel. Bits past the pixel's end are whatever follows it. */
void convert_load(struct ir_builder *builder, const struct format_info *format, ir_value pointer,
                  ir_value offset, ir_value words[4]);
