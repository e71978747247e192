/* Texture and sampler objects. */
#pragma once

#include "frontends/gl/images/image.h"

enum {
    CUBE_FACES = 6,
    MAX_LOD_BIAS = 16,
    MAX_BUFFER_TEXELS = 1 << 26,
};

struct sampling {
    GLenum wrap[3], minify, magnify, compare_mode, compare_function, srgb_decode;
    GLfloat min_lod, max_lod, lod_bias, anisotropy;
    union pipe_color border;
};

struct gl_sampler {
    struct gl_object object;
    struct sampling sampling;
};

/*
 * A program may define levels that do not fit together, so each image owns a resource. Those that
 * fit share the texture's, and the rest move into it once they are sampled together.
 */
struct gl_texture {
    struct gl_object object;
    enum texture_kind kind;
    struct sampling sampling;
    GLint base_level, max_level;
    GLenum swizzle[4];
    GLenum depth_mode;
    GLint generates_mipmaps;
    GLfloat priority;
    GLint immutable_levels; /* 0 if it is mutable */

    struct pipe_resource *resource;
    struct pipe_resource_template shape;
    GLint first_level; /* that the resource holds */
    bool is_exported;  /* to an EGLImage, which a new definition must leave alone */

    struct gl_buffer *buffer;
    struct pipe_view *view;
    struct pipe_view_state view_state;

    struct image images[][PIPE_MAX_TEXTURE_LEVELS]; /* for each face */
};

struct kind_info {
    GLenum target, proxy, binding;
    enum pipe_target pipe;
    uint8_t dimensions; /* of the calls that define it */
    uint8_t axes;       /* that mipmaps halve */
    bool in_es, has_mipmaps, has_samples;
    GLsizei limits[3];
};

extern const struct kind_info texture_kinds[KIND_COUNT];

/* What a call's target and level name. */
struct image_place {
    struct gl_texture *texture;
    unsigned face;
    GLint level;
    bool is_proxy;
};

static inline unsigned texture_faces(enum texture_kind kind)
{
    return kind == KIND_CUBE ? CUBE_FACES : 1;
}

static inline struct image *image_at(const struct image_place *place)
{
    return &place->texture->images[place->face][place->level];
}

static inline bool uses_mipmaps(const struct sampling *sampling)
{
    return sampling->minify != GL_NEAREST && sampling->minify != GL_LINEAR;
}

/* textures.c */

bool textures_create(struct gl_context *gl);
void textures_destroy(struct gl_context *gl);
struct gl_texture *texture_of_unit(const struct gl_context *gl, unsigned unit,
                                   enum texture_kind kind);
/* The active unit's. NULL, with the error recorded, for a bad target. */
struct gl_texture *texture_of_target(struct gl_context *gl, GLenum target);
/* For the target of an image: a cube's face stands for the cube. KIND_COUNT if there is none. */
enum texture_kind kind_of_image_target(const struct gl_context *gl, GLenum target, unsigned *face);

enum {
    ALLOW_PROXY = 1 << 0,
    ALLOW_WHOLE_CUBE = 1 << 1, /* in place of its faces */
    ALLOW_SAMPLES = 1 << 2,
    ALLOW_BUFFER = 1 << 3,
};

/* `dimensions` may be 0 for any. These two record the error. */
bool image_place_find(struct gl_context *gl, struct image_place *place, GLenum target, GLint level,
                      unsigned dimensions, unsigned allowed);
bool check_level(struct gl_context *gl, enum texture_kind kind, GLint level);

/* texture_storage.c */

/* The size of `image` some levels further down. */
struct image image_minified(const struct image *image, enum texture_kind kind, GLint levels);
/* The image's extent with its border, which starts at -1. */
struct pipe_box image_bounds(const struct image *image, enum texture_kind kind);
/* Narrows a box within those bounds, and the pixels that fill it, to what is stored. */
void image_drop_border(const struct image *image, struct pipe_box *box, struct pixels *pixels);
/* The levels of a whole chain that starts with `image`. */
GLint image_chain_length(const struct image *image, enum texture_kind kind);
/* Gives the place an image of the wanted format, size and samples. */
bool texture_define(struct gl_context *gl, const struct image_place *place, struct image wanted);
/* Gives the texture a new resource, whose `count` levels start with `image` at `first`. */
bool texture_allocate(struct gl_context *gl, struct gl_texture *texture, const struct image *image,
                      GLint first, GLint count);
/* Forgets every image. */
void texture_clear(struct gl_context *gl, struct gl_texture *texture);
/* The base level, and the last that mipmapping may use. False if the base has no whole image. */
bool texture_level_range(const struct gl_texture *texture, GLint *first, GLint *last);
/* Whether the levels follow from the first. */
bool texture_is_consistent(const struct gl_texture *texture, GLint first, GLint last);
/* Moves consistent levels into the texture's resource. */
bool texture_gather(struct gl_context *gl, struct gl_texture *texture, GLint first, GLint last);

/* mipmaps.c */

/* Applies GL_GENERATE_MIPMAP. */
void texture_note_change(struct gl_context *gl, const struct image_place *place);
