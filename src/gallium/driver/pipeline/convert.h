/* format_pack() and format_unpack() as IR. A pixel is up to four words. */
#pragma once

#include "compiler/ir/builder.h"
#include "format/format.h"

void convert_unpack(struct ir_builder *builder, const struct format_info *format,
                    const ir_value words[4], ir_value color[4]);
void convert_pack(struct ir_builder *builder, const struct format_info *format,
                  const ir_value color[4], ir_value words[4]);

/* Loads each lane's pixel. Bits past the pixel's end are whatever follows it. */
void convert_load(struct ir_builder *builder, const struct format_info *format, ir_value pointer,
                  ir_value offset, ir_value words[4]);
