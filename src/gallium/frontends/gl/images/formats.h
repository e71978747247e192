/* OpenGL's internal formats, and its pairs of format and type, in the pipe's terms. */
#pragma once

#include "format/format.h"
#include "frontends/gl/context.h"

/* After the gl_api bits, which say where the format exists. */
enum {
    FORMAT_ES_RENDERS = 1 << 4,
    FORMAT_FOR_BUFFERS = 1 << 5,
    FORMAT_UNSIZED = 1 << 6,
    FORMAT_GENERIC = 1 << 7, /* a count of components, or compression that is left to us */
};

struct internal_format {
    GLenum name, base; /* 0 if there is no such format */
    enum pipe_format pipe;
    unsigned flags;
    GLenum es_types[3]; /* that ES uploads from, the closest first */
};

static inline bool is_component_count(GLenum name)
{
    return name >= 1 && name <= 4;
}

/* `type` chooses the size of an unsized format in ES, and may be 0. */
struct internal_format internal_format_find(const struct gl_context *gl, GLenum name, GLenum type);
/* For an image that the window system made. */
struct internal_format internal_format_of(enum pipe_format format);
bool internal_format_renders(const struct gl_context *gl, const struct internal_format *format);
/* Lists GL_COMPRESSED_TEXTURE_FORMATS. */
void internal_formats_list_compressed(const struct gl_context *gl, struct gl_answer *answer);

enum component {
    COMPONENT_RED,
    COMPONENT_GREEN,
    COMPONENT_BLUE,
    COMPONENT_ALPHA,
    COMPONENT_DEPTH,
    COMPONENT_STENCIL,
    COMPONENT_LUMINANCE,
    COMPONENT_INTENSITY,
};

/* A bit for each component that a base format has. Luminance and intensity count as red. */
unsigned base_components(GLenum base);
GLint component_bits(const struct internal_format *format, enum component component);
/* Such as GL_UNSIGNED_NORMALIZED, or GL_NONE. */
GLenum component_type(const struct internal_format *format, enum component component);

bool is_srgb(enum pipe_format format);
/* The same bits, with no sRGB conversion. */
enum pipe_format without_srgb(enum pipe_format format);
/* How a format's texels are laid out once decoded, with no sRGB conversion. */
const struct format_info *texel_layout(enum pipe_format format);
/* Luminance and intensity are read back as red alone. */
struct format_info layout_for_reading(const struct format_info *layout);

/* Pixels in the program's memory. */
struct client_format {
    struct format_info layout;
    GLenum base;
    unsigned word_size; /* the unit of alignment and of byte swapping */
    bool is_bitmap;     /* its layout is that of the bytes which its bits become */
};

/* These two record the error. */
bool client_format_find(struct gl_context *gl, GLenum format, GLenum type,
                        struct client_format *client);
/* For uploading to a texture, or reading one back. */
bool client_format_check(struct gl_context *gl, const struct client_format *client, GLenum type,
                         const struct internal_format *internal);
/* The pair that reads the format with the least work. */
void client_format_closest(const struct gl_context *gl, const struct internal_format *internal,
                           GLenum *format, GLenum *type);
