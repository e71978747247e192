/* The raster position is a point that goes through the vertex stage like any other. */
#include "frontends/gl/legacy/legacy.h"

static void keep_position(struct gl_context *gl, const struct listed_vertex *point, unsigned count)
{
    struct raster_position *raster = &gl->legacy.raster;
    raster->valid = true;
    raster->distance = point->fog;
    raster->index = gl->drawing->current.values[SLOT_COLOR_INDEX].floats[0];
    memcpy(raster->window, point->window, sizeof raster->window);
    memcpy(raster->colors, point->colors, sizeof raster->colors);
    memcpy(raster->texcoords, point->texcoords, sizeof raster->texcoords);
    if (gl->listing.mode == GL_SELECT)
        render_mode_report(gl, point, count);
}

void api_RasterPos4f(struct gl_context *gl, GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    struct gl_drawing *drawing = gl->drawing;
    const GLfloat position[4] = {x, y, z, w};
    const struct vertex_batch batch = {.vertex_count = 1};
    enum pipe_format format = drawing->current.formats[0];
    if (!framebuffer_bind_for_drawing(gl) || !assembly_check(gl) ||
        !upload(gl, position, 0, sizeof position, &drawing->batch_place))
        return;
    drawing->batch_place.stride = sizeof position;
    drawing->batch = &batch;
    drawing->current.formats[0] = PIPE_FORMAT_R32G32B32A32_FLOAT;
    gl->listing.finds_raster_position = true;
    gl->dirty |= DIRTY_STAGES | DIRTY_VERTICES;
    gl->legacy.raster.valid = false;
    if (state_derive(gl) && vertices_bind(gl, 0, 0, 1))
        listing_draw(gl, &(struct pipe_draw_info){.topology = PIPE_POINTS, .count = 1},
                     keep_position);
    drawing->batch = NULL;
    drawing->current.formats[0] = format;
    gl->listing.finds_raster_position = false;
    gl->dirty |= DIRTY_STAGES | DIRTY_VERTICES;
}

void api_WindowPos3f(struct gl_context *gl, GLfloat x, GLfloat y, GLfloat z)
{
    const union pipe_color *values = gl->drawing->current.values;
    const GLfloat *range = gl->state.depth_range;
    struct listed_vertex point = {
        .window = {x, y, range[0] + (z > 0 ? MIN(z, 1) : 0) * (range[1] - range[0]), 1},
        .fog = gl->legacy.fog.source == GL_FOG_COORD ? values[FIXED_ATTRIBUTE_FOG].floats[0] : 0,
    };
    bool clamps = clamp_applies(gl, gl->legacy.lighting.clamp);
    for (unsigned index = 0; index < 8; index++) {
        GLfloat value = values[FIXED_ATTRIBUTE_COLOR + index / 4].floats[index % 4];
        point.colors[index / 4][index % 4] = clamps ? CLAMP(value, 0, 1) : value;
    }
    memcpy(point.texcoords, &values[FIXED_ATTRIBUTE_TEXCOORD], sizeof point.texcoords);
    keep_position(gl, &point, 1);
}
