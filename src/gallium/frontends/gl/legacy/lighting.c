/* Lights and materials. A material is a set of current values, as it may change at each vertex. */
#include "frontends/gl/legacy/legacy.h"

static GLfloat *find_light_value(struct gl_context *gl, GLenum number, GLenum name)
{
    if (number - GL_LIGHT0 >= FIXED_MAX_LIGHTS || name < GL_AMBIENT ||
        name > GL_QUADRATIC_ATTENUATION) {
        gl_fail(gl, GL_INVALID_ENUM, "0x%04X is no light, or has no value 0x%04X", number, name);
        return NULL;
    }
    struct gl_light *light = &gl->legacy.lighting.lights[number - GL_LIGHT0];
    GLfloat *const values[] = {
        light->colors[0],       light->colors[1],      light->colors[2], light->position,
        light->direction,       &light->exponent,      &light->cutoff,   &light->attenuation[0],
        &light->attenuation[1], &light->attenuation[2]};
    return values[name - GL_AMBIENT];
}

void api_Lightfv(struct gl_context *gl, GLenum light, GLenum name, const GLfloat *values)
{
    GLfloat *place = find_light_value(gl, light, name), kept[4] = {0};
    if (!place)
        return;
    GLfloat most = name == GL_SPOT_EXPONENT                   ? 128
                   : name == GL_SPOT_CUTOFF && *values != 180 ? 90
                                                              : *values;
    if (name >= GL_SPOT_EXPONENT && !(*values >= 0 && *values <= most)) {
        gl_fail(gl, GL_INVALID_VALUE, "%g is out of range", *values);
        return;
    }
    size_t size = (size_t)parameter_count(name) * sizeof *values;
    memcpy(kept, values, size);
    if (name == GL_POSITION || name == GL_SPOT_DIRECTION)
        matrix_transform(matrix_get(gl, FIXED_MODELVIEW, false),
                         (GLfloat[]){kept[0], kept[1], kept[2], kept[3]}, kept);
    memcpy(place, kept, size);
    gl->dirty |= DIRTY_STAGES | DIRTY_PARAMETERS;
}

struct gl_answer answer_GetLight(struct gl_context *gl, GLenum light, GLenum name)
{
    const GLfloat *place = find_light_value(gl, light, name);
    return answer_floats(place, place ? (unsigned)parameter_count(name) : 0, name <= GL_SPECULAR);
}

void api_LightModelfv(struct gl_context *gl, GLenum name, const GLfloat *values)
{
    struct gl_lighting *lighting = &gl->legacy.lighting;
    if (name == GL_LIGHT_MODEL_AMBIENT)
        memcpy(lighting->ambient, values, sizeof lighting->ambient);
    else if (name == GL_LIGHT_MODEL_LOCAL_VIEWER)
        lighting->local_viewer = *values != 0;
    else if (name == GL_LIGHT_MODEL_TWO_SIDE)
        lighting->two_sided = *values != 0;
    else if (name == GL_LIGHT_MODEL_COLOR_CONTROL &&
             (*values == GL_SINGLE_COLOR || *values == GL_SEPARATE_SPECULAR_COLOR))
        lighting->color_control = (GLenum)*values;
    else
        gl_fail_enum(gl, "name or value", name);
    gl->dirty |= DIRTY_STAGES | DIRTY_PARAMETERS;
}

void api_ShadeModel(struct gl_context *gl, GLenum mode)
{
    if (mode == GL_FLAT || mode == GL_SMOOTH)
        gl->legacy.lighting.shade_model = mode;
    else
        gl_fail_enum(gl, "mode", mode);
    gl->dirty |= DIRTY_RASTERIZER;
}

/* A bit for each face, and for each fixed_property; none for a bad name. */
static unsigned faces_of(GLenum name)
{
    return name == GL_FRONT_AND_BACK ? 3 : name == GL_BACK ? 2 : name == GL_FRONT;
}

static unsigned properties_of(GLenum name)
{
    return name >= GL_AMBIENT && name <= GL_SPECULAR ? 1u << (name - GL_AMBIENT)
           : name == GL_EMISSION                     ? 1u << FIXED_EMISSION
           : name == GL_SHININESS                    ? 1u << FIXED_SHININESS
           : name == GL_COLOR_INDEXES                ? 1u << FIXED_PROPERTY_COUNT
           : name == GL_AMBIENT_AND_DIFFUSE          ? 1u << FIXED_AMBIENT | 1u << FIXED_DIFFUSE
                                                     : 0;
}

static unsigned slot_of(unsigned face, unsigned property)
{
    return property == FIXED_PROPERTY_COUNT
               ? SLOT_MATERIAL_INDEXES + face
               : SLOT_MATERIAL + FIXED_PROPERTY_COUNT * face + property;
}

bool material_is_tracked(const struct gl_context *gl, unsigned face, enum fixed_property property)
{
    const struct gl_lighting *lighting = &gl->legacy.lighting;
    return gl->legacy.on.color_material &&
           faces_of(lighting->tracked_face) >> face &
               properties_of(lighting->tracked_property) >> property & 1;
}

const GLfloat *material_get(const struct gl_context *gl, unsigned face,
                            enum fixed_property property)
{
    return gl->drawing->current
        .values[material_is_tracked(gl, face, property) ? FIXED_ATTRIBUTE_COLOR
                                                        : slot_of(face, property)]
        .floats;
}

void material_settle(struct gl_context *gl)
{
    for (unsigned face = 0; face < 2; face++) {
        for (unsigned property = 0; property < FIXED_SHININESS; property++)
            memmove(&gl->drawing->current.values[slot_of(face, property)],
                    material_get(gl, face, property), sizeof(union pipe_color));
    }
}

void api_ColorMaterial(struct gl_context *gl, GLenum face, GLenum name)
{
    if (!faces_of(face) || !(properties_of(name) % (1u << FIXED_SHININESS))) {
        gl_fail(gl, GL_INVALID_ENUM, "0x%04X is no face, or 0x%04X no colour of it", face, name);
        return;
    }
    material_settle(gl);
    gl->legacy.lighting.tracked_face = face;
    gl->legacy.lighting.tracked_property = name;
    gl->dirty |= DIRTY_STAGES | DIRTY_PARAMETERS;
}

static bool check_material(struct gl_context *gl, GLenum face, GLenum name, bool only_one)
{
    return (faces_of(face) && properties_of(name) &&
            !(only_one && (face == GL_FRONT_AND_BACK || name == GL_AMBIENT_AND_DIFFUSE))) ||
           gl_fail(gl, GL_INVALID_ENUM, "0x%04X is no face, or 0x%04X no value of it", face, name);
}

void api_Materialfv(struct gl_context *gl, GLenum face, GLenum name, const GLfloat *values)
{
    if (!check_material(gl, face, name, false))
        return;
    if (name == GL_SHININESS && !(*values >= 0 && *values <= 128)) {
        gl_fail(gl, GL_INVALID_VALUE, "a shininess lies between 0 and 128");
        return;
    }
    union pipe_color value = {.floats[3] = 1};
    memcpy(&value, values, (size_t)parameter_count(name) * sizeof *values);
    for (uint32_t faces = faces_of(face); faces;) {
        unsigned side = take_lowest_bit(&faces);
        for (uint32_t properties = properties_of(name); properties;)
            attribute_submit(gl, slot_of(side, take_lowest_bit(&properties)),
                             PIPE_FORMAT_R32G32B32A32_FLOAT, value);
    }
}

struct gl_answer answer_GetMaterial(struct gl_context *gl, GLenum face, GLenum name)
{
    if (!check_material(gl, face, name, true))
        return (struct gl_answer){0};
    unsigned property = (unsigned)__builtin_ctz(properties_of(name));
    return answer_floats(material_get(gl, face == GL_BACK, property),
                         (unsigned)parameter_count(name), property < FIXED_SHININESS);
}
