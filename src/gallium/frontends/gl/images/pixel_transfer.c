#include <math.h>

#include "frontends/gl/fields.h"
#include "frontends/gl/images/image.h"

/* In the order of their names. */
enum {
    MAP_STENCIL = GL_PIXEL_MAP_S_TO_S - GL_PIXEL_MAP_I_TO_I,
    MAP_INDEX_TO_RED,
    MAP_RED = MAP_INDEX_TO_RED + 4,
};

#define FIELD(name, type, member)                                                                  \
    {                                                                                              \
        name, GL_API_LEGACY, type, 1, AT(legacy.pixel.member)                                      \
    }

static const struct field modes[] = {
    FIELD(GL_RED_SCALE, REAL, scales[0]),
    FIELD(GL_RED_BIAS, REAL, biases[0]),
    FIELD(GL_GREEN_SCALE, REAL, scales[1]),
    FIELD(GL_GREEN_BIAS, REAL, biases[1]),
    FIELD(GL_BLUE_SCALE, REAL, scales[2]),
    FIELD(GL_BLUE_BIAS, REAL, biases[2]),
    FIELD(GL_ALPHA_SCALE, REAL, scales[3]),
    FIELD(GL_ALPHA_BIAS, REAL, biases[3]),
    FIELD(GL_DEPTH_SCALE, REAL, scales[4]),
    FIELD(GL_DEPTH_BIAS, REAL, biases[4]),
    FIELD(GL_INDEX_SHIFT, INTEGER, index_shift),
    FIELD(GL_INDEX_OFFSET, INTEGER, index_offset),
    FIELD(GL_MAP_COLOR, FLAG, maps_colors),
    FIELD(GL_MAP_STENCIL, FLAG, maps_stencil),
    {0},
};

static void set_mode(struct gl_context *gl, GLenum name, double value)
{
    const struct field *field = modes;
    while (field->name && field->name != name)
        field++;
    void *place = (char *)gl + field->offset;
    if (!field->name)
        gl_fail_enum(gl, "pname", name);
    else if (field->type == FLAG)
        *(bool *)place = value != 0;
    else if (field->type == INTEGER)
        *(GLint *)place = (GLint)lround(fmin(fmax(value, INT32_MIN), INT32_MAX));
    else
        *(GLfloat *)place = (GLfloat)value;
}

void api_PixelTransferf(struct gl_context *gl, GLenum name, GLfloat value)
{
    set_mode(gl, name, value);
}

void api_PixelTransferi(struct gl_context *gl, GLenum name, GLint value)
{
    set_mode(gl, name, value);
}

void api_PixelZoom(struct gl_context *gl, GLfloat x, GLfloat y)
{
    gl->legacy.pixel.zoom[0] = x;
    gl->legacy.pixel.zoom[1] = y;
}

bool pixel_transfer_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer)
{
    if (name - GL_PIXEL_MAP_I_TO_I_SIZE < PIXEL_MAP_COUNT)
        return answer_with(answer, gl->pixel_maps[name - GL_PIXEL_MAP_I_TO_I_SIZE].last + 1);
    if (name == GL_ZOOM_X || name == GL_ZOOM_Y)
        return answer_with(answer, gl->legacy.pixel.zoom[name - GL_ZOOM_X]);
    if (name == GL_MAX_PIXEL_MAP_TABLE)
        return answer_with(answer, MAX_PIXEL_MAP_SIZE);
    return fields_answer(gl, modes, name, answer);
}

static float saturate(float value)
{
    return value > 0 ? MIN(value, 1) : 0;
}

/* A map's entries are a row of pixels that the pixel store does not apply to. */
static void move_map(struct gl_context *gl, enum gl_buffer_target target, unsigned which,
                     GLsizei size, GLenum type, const void *values)
{
    struct pixel_map *map = &gl->pixel_maps[which];
    bool has_colors = which > MAP_STENCIL;
    struct client_format client;
    struct client_memory memory;
    if (!client_format_find(gl, GL_RED, type, &client) ||
        !client_memory_open(gl, &memory, target, &client, 0,
                            &(struct pipe_box){0, 0, 0, size, 1, 1}, values))
        return;
    if (!has_colors && type != GL_FLOAT)
        client.layout.channels[0].type = CHANNEL_USCALED;
    for (GLsizei index = 0; memory.pixels.data && index < size; index++) {
        uint8_t *entry = memory.pixels.data + (size_t)index * client.layout.bytes;
        union pipe_color color = {.floats = {map->values[index]}};
        if (target == BUFFER_PACK) {
            format_pack(&client.layout, &color, entry);
            continue;
        }
        format_unpack(&client.layout, entry, &color);
        map->values[index] = has_colors             ? saturate(color.floats[0])
                             : which == MAP_STENCIL ? roundf(color.floats[0])
                                                    : color.floats[0];
        map->last = index;
    }
    client_memory_close(gl, &memory);
}

static void set_map(struct gl_context *gl, GLenum name, GLsizei size, GLenum type,
                    const void *values)
{
    unsigned which = name - GL_PIXEL_MAP_I_TO_I;
    if (which >= PIXEL_MAP_COUNT)
        gl_fail_enum(gl, "map", name);
    else if (size < 1 || size > MAX_PIXEL_MAP_SIZE || (which < MAP_RED && size & (size - 1)))
        gl_fail(gl, GL_INVALID_VALUE, "this map cannot have %d entries", size);
    else
        move_map(gl, BUFFER_UNPACK, which, size, type, values);
}

static void get_map(struct gl_context *gl, GLenum name, GLenum type, void *values)
{
    unsigned which = name - GL_PIXEL_MAP_I_TO_I;
    if (which >= PIXEL_MAP_COUNT)
        gl_fail_enum(gl, "map", name);
    else
        move_map(gl, BUFFER_PACK, which, (GLsizei)gl->pixel_maps[which].last + 1, type, values);
}

void api_PixelMapfv(struct gl_context *gl, GLenum name, GLsizei size, const GLfloat *values)
{
    set_map(gl, name, size, GL_FLOAT, values);
}

void api_PixelMapuiv(struct gl_context *gl, GLenum name, GLsizei size, const GLuint *values)
{
    set_map(gl, name, size, GL_UNSIGNED_INT, values);
}

void api_PixelMapusv(struct gl_context *gl, GLenum name, GLsizei size, const GLushort *values)
{
    set_map(gl, name, size, GL_UNSIGNED_SHORT, values);
}

void api_GetPixelMapfv(struct gl_context *gl, GLenum name, GLfloat *values)
{
    get_map(gl, name, GL_FLOAT, values);
}

void api_GetPixelMapuiv(struct gl_context *gl, GLenum name, GLuint *values)
{
    get_map(gl, name, GL_UNSIGNED_INT, values);
}

void api_GetPixelMapusv(struct gl_context *gl, GLenum name, GLushort *values)
{
    get_map(gl, name, GL_UNSIGNED_SHORT, values);
}

unsigned pixel_transfer_step(const struct gl_context *gl, const struct format_info *layout)
{
    const struct gl_pixel_modes *pixel = &gl->legacy.pixel;
    if (!gl_is_legacy(gl) || layout->compression || format_is_integer(layout))
        return 0;
    bool is_color = format_is_color(layout);
    bool changes =
        (is_color && pixel->maps_colors) ||
        (layout->has_stencil && (pixel->maps_stencil || pixel->index_shift || pixel->index_offset));
    for (unsigned component = 0; component <= COMPONENT_DEPTH; component++) {
        if (component == COMPONENT_DEPTH ? layout->has_depth : is_color)
            changes |= pixel->scales[component] != 1 || pixel->biases[component] != 0;
    }
    return changes ? STEP_TRANSFER : 0;
}

/* The low bits of the whole part. */
static uint32_t whole_index(double index)
{
    return fabs(index) < 0x1p62 ? (uint32_t)(int64_t)floor(index) : 0;
}

static uint32_t find_index(const struct gl_pixel_modes *pixel, const struct format_info *layout,
                           const union pipe_color *color, bool shifts)
{
    uint8_t type = layout->channels[1].type;
    double index = type == CHANNEL_FLOAT  ? (double)color->floats[1]
                   : type == CHANNEL_SINT ? (double)color->integers[1]
                                          : (double)color->words[1];
    return shifts ? whole_index(ldexp(index, pixel->index_shift)) + (uint32_t)pixel->index_offset
                  : whole_index(index);
}

static float look_up(const struct pixel_map *map, uint32_t index)
{
    return map->values[index & map->last];
}

static void change_depth_stencil(const struct gl_context *gl, bool transfers,
                                 const struct format_info *layout, union pipe_color *color)
{
    const struct gl_pixel_modes *pixel = &gl->legacy.pixel;
    if (transfers)
        color->floats[0] =
            color->floats[0] * pixel->scales[COMPONENT_DEPTH] + pixel->biases[COMPONENT_DEPTH];
    color->floats[0] = saturate(color->floats[0]);
    if (!layout->has_stencil)
        return;
    color->words[1] = find_index(pixel, layout, color, transfers);
    if (transfers && pixel->maps_stencil)
        color->words[1] = whole_index(look_up(&gl->pixel_maps[MAP_STENCIL], color->words[1]));
}

static void transfer_color(const struct gl_context *gl, float *color)
{
    const struct gl_pixel_modes *pixel = &gl->legacy.pixel;
    for (unsigned component = 0; component < 4; component++) {
        const struct pixel_map *map = &gl->pixel_maps[MAP_RED + component];
        float value = color[component] * pixel->scales[component] + pixel->biases[component];
        color[component] = pixel->maps_colors
                               ? map->values[(unsigned)(saturate(value) * (float)map->last + 0.5f)]
                               : value;
    }
}

static void sum_luminance(const struct format_info *layout, union pipe_color *color)
{
    int64_t sum = 0;
    bool is_signed = layout->channels[0].type == CHANNEL_SINT;
    for (unsigned component = 0; component < 3; component++)
        sum += is_signed ? (int64_t)color->integers[component] : (int64_t)color->words[component];
    if (format_is_integer(layout))
        color->words[0] =
            (uint32_t)(is_signed ? CLAMP(sum, INT32_MIN, INT32_MAX) : MIN(sum, UINT32_MAX));
    else
        color->floats[0] += color->floats[1] + color->floats[2];
}

void pixel_steps_apply(const struct gl_context *gl, unsigned steps,
                       const struct format_info *layout, union pipe_color *color)
{
    if (!format_is_color(layout)) {
        change_depth_stencil(gl, steps & STEP_TRANSFER, layout, color);
        return;
    }
    if (steps & STEP_LOOK_UP) {
        uint32_t index = find_index(&gl->legacy.pixel, layout, color, true);
        for (unsigned component = 0; component < 4; component++)
            color->floats[component] =
                look_up(&gl->pixel_maps[MAP_INDEX_TO_RED + component], index);
    }
    if (steps & STEP_TRANSFER)
        transfer_color(gl, color->floats);
    if (steps & STEP_SUM)
        sum_luminance(layout, color);
    for (unsigned component = 0; steps & STEP_CLAMP && component < 4; component++)
        color->floats[component] = saturate(color->floats[component]);
}
