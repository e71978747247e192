/* Between the numbers of a test file and the bytes of a format. */
#pragma once

#include "format/format.h"
#include "frontends/cli/script/script.h"

/* Red, green, blue and alpha; or depth and stencil. Doubles hold every float and integer. */
struct numbers {
    double components[4];
};

bool component_is_integer(const struct format_info *format, unsigned component);

struct numbers numbers_of_values(const struct value values[4]);
union pipe_color numbers_to_color(const struct format_info *format, struct numbers numbers);
void numbers_pack(const struct format_info *format, struct numbers numbers, void *element);
struct numbers numbers_unpack(const struct format_info *format, const void *element);

/* What a PNG's bytes mean to a format, so that they keep their values in an 8-bit one. */
const struct format_info *png_format_like(const struct format_info *format);

/* Which components an element is written with, in order. Returns how many. */
unsigned data_list_components(const struct format_info *format, unsigned components[4]);

/* Reads one element's numbers, which end before `end`. Errors are placed. */
bool data_take_numbers(const struct script *script, const char **cursor, const char *end,
                       const struct format_info *format, struct numbers *numbers);
/* The same, and appends the element. */
bool data_take_element(const struct script *script, const char **cursor, const char *end,
                       const struct format_info *format, byte_list *bytes);
/* Appends the elements of a value of the type `list`. */
bool data_pack_list(const struct script *script, const struct value *list, enum pipe_format format,
                    byte_list *bytes);

/* The lines of [vertex data]. */
struct vertex_columns {
    unsigned count;
    enum pipe_format formats[PIPE_MAX_VERTEX_ELEMENTS];
};

bool vertex_data_read_columns(struct script *script, const char *line,
                              struct vertex_columns *columns);
bool vertex_data_read_row(struct script *script, const char *line,
                          const struct vertex_columns *columns);
