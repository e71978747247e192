/* The first values of the compatibility profile's state, and glGet*() of it. */
#include "frontends/gl/fields.h"
#include "frontends/gl/legacy/legacy.h"

static void reset_units(struct gl_texturing *texturing)
{
    for (size_t unit = 0; unit < COUNT_OF(texturing->environments); unit++)
        texturing->environments[unit] = (struct gl_texture_environment){
            .mode = GL_MODULATE,
            .operations = {GL_MODULATE, GL_MODULATE},
            .sources = {{GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT},
                        {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT}},
            .operands = {{GL_SRC_COLOR, GL_SRC_COLOR, GL_SRC_ALPHA},
                         {GL_SRC_ALPHA, GL_SRC_ALPHA, GL_SRC_ALPHA}},
            .scales = {1, 1},
        };
    for (unsigned unit = 0; unit < FIXED_MAX_TEXTURES; unit++) {
        for (unsigned axis = 0; axis < 4; axis++) {
            struct gl_generator *generator = &texturing->generators[unit][axis];
            generator->mode = GL_EYE_LINEAR;
            generator->eye_plane[axis] = generator->object_plane[axis] = axis < 2 ? 1 : 0;
        }
    }
}

static void reset_values(union pipe_color *values)
{
    values[FIXED_ATTRIBUTE_NORMAL].floats[2] = values[FIXED_ATTRIBUTE_EDGE_FLAG].floats[0] =
        values[SLOT_COLOR_INDEX].floats[0] = 1;
    values[FIXED_ATTRIBUTE_COLOR] = (union pipe_color){.floats = {1, 1, 1, 1}};
    for (size_t face = 0; face < 2; face++) {
        union pipe_color *material = &values[SLOT_MATERIAL + FIXED_PROPERTY_COUNT * face];
        material[FIXED_AMBIENT] = (union pipe_color){.floats = {0.2f, 0.2f, 0.2f, 1}};
        material[FIXED_DIFFUSE] = (union pipe_color){.floats = {0.8f, 0.8f, 0.8f, 1}};
        values[SLOT_MATERIAL_INDEXES + face] = (union pipe_color){.floats = {0, 1, 1}};
    }
}

void legacy_reset(struct gl_context *gl)
{
    struct gl_legacy *legacy = &gl->legacy;
    *legacy = (struct gl_legacy){
        .lighting = {.ambient = {0.2f, 0.2f, 0.2f, 1},
                     .color_control = GL_SINGLE_COLOR,
                     .shade_model = GL_SMOOTH,
                     .tracked_face = GL_FRONT_AND_BACK,
                     .tracked_property = GL_AMBIENT_AND_DIFFUSE,
                     .clamp = GL_TRUE},
        .fog = {GL_EXP, GL_FRAGMENT_DEPTH, .density = 1, .end = 1},
        .points = {.most = PIPE_MAX_POINT_SIZE, .attenuation = {1}},
        .raster = {.valid = true,
                   .window[3] = 1,
                   .index = 1,
                   .colors = {{1, 1, 1, 1}, {0, 0, 0, 1}}},
        .pixel = {.scales = {1, 1, 1, 1, 1}, .zoom = {1, 1}},
        .transform.matrix_mode = GL_MODELVIEW,
        .color = {GL_ALWAYS, gl_is_legacy(gl) ? GL_FIXED_ONLY : GL_FALSE, .index_mask = ~0u},
        .line_stipple = {0xffff, 1},
        .grids = {{{1, 1}, {{0, 1}, {0, 1}}}, {{1, 1}, {{0, 1}, {0, 1}}}},
        .hints = {GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE},
    };
    memset(legacy->polygon_stipple, 0xff, sizeof legacy->polygon_stipple);
    for (unsigned index = 0; index < FIXED_MAX_LIGHTS; index++) {
        GLfloat level = index ? 0 : 1;
        legacy->lighting.lights[index] =
            (struct gl_light){{{0, 0, 0, 1}, {level, level, level, 1}, {level, level, level, 1}},
                              {0, 0, 1, 0},
                              {0, 0, -1},
                              0,
                              180,
                              {1, 0, 0}};
    }
    for (unsigned unit = 0; unit < FIXED_MAX_TEXTURES; unit++)
        legacy->raster.texcoords[unit][3] = 1;
    for (size_t which = 0; which < COUNT_OF(gl->matrices.stacks); which++)
        gl->matrices.stacks[which].entries[0] = matrix_identity;
    gl->listing = (struct gl_listing){.mode = GL_RENDER, .feedback_type = GL_2D};
    gl->assembly.error_position = -1;
    reset_units(&legacy->texturing);
    reset_values(gl->drawing->current.values);
}

void legacy_destroy(struct gl_context *gl)
{
    attribute_stacks_free(gl);
    fixed_stages_free(gl);
    assembly_destroy(gl);
    rectangles_free(gl);
    maps_free(gl);
    listing_free(gl);
    batch_free(&gl->immediate);
    batch_free(&gl->lists.batch);
    object_release(gl, gl->lists.open);
}

bool clamp_applies(const struct gl_context *gl, GLenum setting)
{
    return setting == GL_FIXED_ONLY ? !gl->images.target.has_floats : setting;
}

int coordinate_unit(struct gl_context *gl)
{
    if (gl->images.active_unit < FIXED_MAX_TEXTURES)
        return (int)gl->images.active_unit;
    gl_fail(gl, GL_INVALID_OPERATION, "only %d units have texture coordinates", FIXED_MAX_TEXTURES);
    return -1;
}

struct gl_answer answer_floats(const GLfloat *values, unsigned count, bool is_normalized)
{
    struct gl_answer answer = {.is_normalized = is_normalized};
    for (unsigned index = 0; index < count; index++)
        answer_with(&answer, values[index]);
    return answer;
}

#define FIELD(name, type, count, member)                                                           \
    {                                                                                              \
        name, GL_API_LEGACY, type, count, AT(member)                                               \
    }

static const struct field fields[] = {
    FIELD(GL_LIGHT_MODEL_AMBIENT, NORMALIZED, 4, legacy.lighting.ambient),
    FIELD(GL_LIGHT_MODEL_LOCAL_VIEWER, FLAG, 1, legacy.lighting.local_viewer),
    FIELD(GL_LIGHT_MODEL_TWO_SIDE, FLAG, 1, legacy.lighting.two_sided),
    FIELD(GL_LIGHT_MODEL_COLOR_CONTROL, INTEGER, 1, legacy.lighting.color_control),
    FIELD(GL_SHADE_MODEL, INTEGER, 1, legacy.lighting.shade_model),
    FIELD(GL_COLOR_MATERIAL_FACE, INTEGER, 1, legacy.lighting.tracked_face),
    FIELD(GL_COLOR_MATERIAL_PARAMETER, INTEGER, 1, legacy.lighting.tracked_property),
    FIELD(GL_CLAMP_VERTEX_COLOR, INTEGER, 1, legacy.lighting.clamp),
    FIELD(GL_FOG_MODE, INTEGER, 1, legacy.fog.mode),
    FIELD(GL_FOG_COORD_SRC, INTEGER, 1, legacy.fog.source),
    FIELD(GL_FOG_COLOR, NORMALIZED, 4, legacy.fog.color),
    FIELD(GL_FOG_DENSITY, REAL, 1, legacy.fog.density),
    FIELD(GL_FOG_START, REAL, 1, legacy.fog.start),
    FIELD(GL_FOG_END, REAL, 1, legacy.fog.end),
    FIELD(GL_FOG_INDEX, REAL, 1, legacy.fog.index),
    FIELD(GL_POINT_SIZE_MIN, REAL, 1, legacy.points.least),
    FIELD(GL_POINT_SIZE_MAX, REAL, 1, legacy.points.most),
    FIELD(GL_POINT_DISTANCE_ATTENUATION, REAL, 3, legacy.points.attenuation),
    FIELD(GL_CURRENT_RASTER_POSITION_VALID, FLAG, 1, legacy.raster.valid),
    FIELD(GL_CURRENT_RASTER_POSITION, REAL, 4, legacy.raster.window),
    FIELD(GL_CURRENT_RASTER_DISTANCE, REAL, 1, legacy.raster.distance),
    FIELD(GL_CURRENT_RASTER_INDEX, REAL, 1, legacy.raster.index),
    FIELD(GL_CURRENT_RASTER_COLOR, NORMALIZED, 4, legacy.raster.colors[0]),
    FIELD(GL_CURRENT_RASTER_SECONDARY_COLOR, NORMALIZED, 4, legacy.raster.colors[1]),
    FIELD(GL_MATRIX_MODE, INTEGER, 1, legacy.transform.matrix_mode),
    FIELD(GL_ALPHA_TEST_FUNC, INTEGER, 1, legacy.color.alpha_function),
    FIELD(GL_ALPHA_TEST_REF, NORMALIZED, 1, legacy.color.alpha_reference),
    FIELD(GL_CLAMP_FRAGMENT_COLOR, INTEGER, 1, legacy.color.clamp),
    FIELD(GL_INDEX_CLEAR_VALUE, REAL, 1, legacy.color.clear_index),
    FIELD(GL_INDEX_WRITEMASK, INTEGER, 1, legacy.color.index_mask),
    FIELD(GL_LINE_STIPPLE_PATTERN, INTEGER, 1, legacy.line_stipple.pattern),
    FIELD(GL_LINE_STIPPLE_REPEAT, INTEGER, 1, legacy.line_stipple.factor),
    FIELD(GL_PERSPECTIVE_CORRECTION_HINT, INTEGER, 1, legacy.hints.perspective),
    FIELD(GL_POINT_SMOOTH_HINT, INTEGER, 1, legacy.hints.point),
    FIELD(GL_FOG_HINT, INTEGER, 1, legacy.hints.fog),
    FIELD(GL_GENERATE_MIPMAP_HINT, INTEGER, 1, state.mipmap_hint),
    FIELD(GL_PRIMITIVE_RESTART_INDEX_NV, INTEGER, 1, state.restart_index),
    FIELD(GL_MAP1_GRID_SEGMENTS, INTEGER, 1, legacy.grids[0].segments),
    FIELD(GL_MAP1_GRID_DOMAIN, REAL, 2, legacy.grids[0].domains),
    FIELD(GL_MAP2_GRID_SEGMENTS, INTEGER, 2, legacy.grids[1].segments),
    FIELD(GL_MAP2_GRID_DOMAIN, REAL, 4, legacy.grids[1].domains),
    FIELD(GL_RENDER_MODE, INTEGER, 1, listing.mode),
    FIELD(GL_NAME_STACK_DEPTH, INTEGER, 1, listing.name_count),
    FIELD(GL_SELECTION_BUFFER_SIZE, INTEGER, 1, listing.selection.size),
    FIELD(GL_FEEDBACK_BUFFER_SIZE, INTEGER, 1, listing.feedback.size),
    FIELD(GL_FEEDBACK_BUFFER_TYPE, INTEGER, 1, listing.feedback_type),
    FIELD(GL_PROGRAM_ERROR_POSITION_ARB, INTEGER, 1, assembly.error_position),
    FIELD(GL_LIST_BASE, INTEGER, 1, legacy.list_base),
    FIELD(GL_LIST_INDEX, OBJECT, 1, lists.open),
    FIELD(GL_ATTRIB_STACK_DEPTH, INTEGER, 1, server_stack.depth),
    FIELD(GL_CLIENT_ATTRIB_STACK_DEPTH, INTEGER, 1, client_stack.depth),
    {0},
};

static bool current_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer)
{
    static const struct {
        GLenum name;
        unsigned slot, count;
    } rows[] = {
        {GL_CURRENT_COLOR, FIXED_ATTRIBUTE_COLOR, 4},
        {GL_CURRENT_SECONDARY_COLOR, FIXED_ATTRIBUTE_SECONDARY_COLOR, 4},
        {GL_CURRENT_NORMAL, FIXED_ATTRIBUTE_NORMAL, 3},
        {GL_CURRENT_FOG_COORD, FIXED_ATTRIBUTE_FOG, 1},
        {GL_EDGE_FLAG, FIXED_ATTRIBUTE_EDGE_FLAG, 1},
        {GL_CURRENT_INDEX, SLOT_COLOR_INDEX, 1},
    };
    const union pipe_color *values = gl->drawing->current.values;
    for (size_t index = 0; index < COUNT_OF(rows); index++) {
        if (rows[index].name == name)
            *answer = answer_floats(values[rows[index].slot].floats, rows[index].count,
                                    rows[index].count > 1);
    }
    if (name != GL_CURRENT_TEXTURE_COORDS && name != GL_CURRENT_RASTER_TEXTURE_COORDS)
        return answer->count;
    int unit = coordinate_unit(gl);
    if (unit >= 0)
        *answer = answer_floats(name == GL_CURRENT_TEXTURE_COORDS
                                    ? values[FIXED_ATTRIBUTE_TEXCOORD + unit].floats
                                    : gl->legacy.raster.texcoords[unit],
                                4, false);
    return true;
}

bool legacy_answer(struct gl_context *gl, GLenum name, struct gl_answer *answer)
{
    if (!gl_is_legacy(gl))
        return false;
    if (name == GL_CLIENT_ACTIVE_TEXTURE)
        return answer_with(answer, GL_TEXTURE0 + gl->legacy.client_unit);
    if (name == GL_LIST_MODE)
        return answer_with(answer, !gl->lists.open           ? 0
                                   : gl->lists.only_compiles ? GL_COMPILE
                                                             : GL_COMPILE_AND_EXECUTE);
    return fields_answer(gl, fields, name, answer) || current_answer(gl, name, answer) ||
           pixel_transfer_answer(gl, name, answer) || accumulation_answer(gl, name, answer) ||
           matrices_answer(gl, name, answer) || arrays_answer(gl, name, answer);
}
