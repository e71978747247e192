/* Describes OpenGL's fixed-function state to compiler/fixed, and keeps the stages that result. */
#include "frontends/gl/legacy/legacy.h"

static bool is_black(const GLfloat *color)
{
    return color[0] == 0 && color[1] == 0 && color[2] == 0;
}

static void describe_materials(const struct gl_context *gl, struct fixed_vertex_key *key)
{
    const struct vertex_batch *batch = gl->drawing->batch;
    for (unsigned face = 0; face < 1u + key->two_sided; face++) {
        uint8_t *elements = key->material_elements[face];
        for (unsigned property = 0; property < FIXED_PROPERTY_COUNT; property++) {
            unsigned number = FIXED_PROPERTY_COUNT * face + property;
            if (material_is_tracked(gl, face, property))
                elements[property] = FIXED_ATTRIBUTE_COLOR;
            else if (batch && batch_has(batch, SLOT_MATERIAL + number))
                elements[property] = FIRST_MATERIAL_ELEMENT + number;
        }
        key->has_specular |=
            elements[FIXED_SPECULAR] || !is_black(material_get(gl, face, FIXED_SPECULAR));
    }
}

static void describe_lighting(const struct gl_context *gl, struct fixed_vertex_key *key)
{
    const struct gl_lighting *lighting = &gl->legacy.lighting;
    key->two_sided = lighting->two_sided;
    key->local_viewer = lighting->local_viewer;
    key->separate_specular = lighting->color_control == GL_SEPARATE_SPECULAR_COLOR;
    describe_materials(gl, key);
    for (unsigned index = 0; index < FIXED_MAX_LIGHTS; index++) {
        const struct gl_light *light = &lighting->lights[index];
        bool has_place = light->position[3] != 0;
        if (gl->legacy.on.lights[index])
            key->lights[index] = (struct fixed_light_key){
                has_place ? FIXED_LIGHT_POSITIONAL : FIXED_LIGHT_DIRECTIONAL, light->cutoff != 180,
                .attenuates =
                    has_place && (light->attenuation[0] != 1 || light->attenuation[1] != 0 ||
                                  light->attenuation[2] != 0)};
    }
}

static struct fixed_texcoord_key describe_texcoord(struct gl_context *gl, unsigned unit)
{
    struct fixed_texcoord_key key = {
        .is_used = true,
        .has_matrix = !matrix_is_identity(matrix_get(gl, FIXED_TEXTURE_MATRIX + unit, false))};
    for (unsigned axis = 0; axis < 4; axis++) {
        GLenum mode = gl->legacy.texturing.generators[unit][axis].mode;
        key.generators[axis] = !gl->legacy.on.generators[axis][unit] ? FIXED_FROM_ATTRIBUTE
                               : mode == GL_OBJECT_LINEAR            ? FIXED_FROM_OBJECT_PLANE
                               : mode == GL_EYE_LINEAR               ? FIXED_FROM_EYE_PLANE
                               : mode == GL_SPHERE_MAP               ? FIXED_FROM_SPHERE_MAP
                               : mode == GL_NORMAL_MAP               ? FIXED_FROM_NORMAL
                                                                     : FIXED_FROM_REFLECTION;
    }
    return key;
}

static void release_stage(void *gl, void *stage)
{
    object_release(gl, stage);
}

void fixed_stages_free(struct gl_context *gl)
{
    for (enum pipe_stage which = 0; which < PIPE_STAGE_COUNT; which++)
        stage_cache_free(&gl->drawing->fixed_stages[which],
                         (struct stage_owner){release_stage, gl});
}

/* The shader is NULL if it could not be built. */
static struct gl_stage *keep(struct gl_context *gl, struct stage_cache *cache, const void *key,
                             size_t size, struct fixed_shader *shader)
{
    struct gl_stage *stage = gl_check(gl, shader) ? stage_create(gl, shader) : NULL;
    struct stage_owner owner = {release_stage, gl};
    return stage && gl_check(gl, stage_cache_add(cache, key, size, stage, owner)) ? stage : NULL;
}

struct gl_stage *fixed_vertex_stage(struct gl_context *gl, const struct gl_stage *next)
{
    const struct gl_legacy *legacy = &gl->legacy;
    const GLfloat *attenuation = legacy->points.attenuation;
    struct fixed_vertex_key key = {
        .lighting = legacy->on.lighting,
        .normalizes = legacy->on.normalize,
        .rescales = legacy->on.rescale_normal,
        .passes_secondary = !next || next->color_inputs & 2,
        .attenuates_points = attenuation[0] != 1 || attenuation[1] != 0 || attenuation[2] != 0,
        .has_clip_vertex = clip_plane_mask(gl) != 0,
    };
    if (!next || next->reads_fog || next->fog)
        key.fog_source =
            legacy->fog.source == GL_FOG_COORD ? FIXED_FOG_FROM_ATTRIBUTE : FIXED_FOG_FROM_DEPTH;
    if (key.lighting)
        describe_lighting(gl, &key);
    for (unsigned unit = 0; unit < FIXED_MAX_TEXTURES; unit++) {
        if (!next || next->texcoord_inputs >> unit & 1)
            key.texcoords[unit] = describe_texcoord(gl, unit);
    }
    struct stage_cache *cache = &gl->drawing->fixed_stages[PIPE_STAGE_VERTEX];
    struct gl_stage *stage = stage_cache_find(cache, &key, sizeof key);
    if (stage)
        return stage;
    struct fixed_shader shader;
    return keep(gl, cache, &key, sizeof key, fixed_build_vertex(&key, &shader) ? &shader : NULL);
}

/* Tables 3.25 and 3.26 of the specification, as combiners. */
static struct fixed_combiner describe_function(GLenum mode, GLenum base, unsigned unit,
                                               bool for_alpha)
{
    const struct fixed_argument previous = {.source = FIXED_PREVIOUS},
                                texel = {.source = FIXED_TEXEL + unit};
    bool has_alpha =
        base == GL_ALPHA || base == GL_LUMINANCE_ALPHA || base == GL_INTENSITY || base == GL_RGBA;
    if (for_alpha ? !has_alpha || mode == GL_DECAL : base == GL_ALPHA)
        return (struct fixed_combiner){0};
    if (for_alpha && base != GL_INTENSITY && mode != GL_REPLACE)
        mode = GL_MODULATE;
    switch (mode) {
    case GL_REPLACE:
        return (struct fixed_combiner){FIXED_REPLACE, 0, {texel}};
    case GL_DECAL:
        return (struct fixed_combiner){
            FIXED_INTERPOLATE, 0, {texel, previous, {texel.source, true, false}}};
    case GL_BLEND:
        return (struct fixed_combiner){
            FIXED_INTERPOLATE, 0, {{.source = FIXED_CONSTANT}, previous, texel}};
    default:
        return (struct fixed_combiner){
            mode == GL_ADD ? FIXED_ADD : FIXED_MODULATE, 0, {previous, texel}};
    }
}

/* False if it reads a unit that has no texture, which turns the stage off. */
static bool describe_combiner(const struct gl_texture_environment *environment,
                              const struct fixed_pixel_key *key, unsigned unit, bool for_alpha,
                              struct fixed_combiner *combiner)
{
    static const GLenum operations[] = {GL_REPLACE,  GL_MODULATE,    GL_ADD,      GL_ADD_SIGNED,
                                        GL_SUBTRACT, GL_INTERPOLATE, GL_DOT3_RGB, GL_DOT3_RGBA};
    while (operations[combiner->operation] != environment->operations[for_alpha])
        combiner->operation++;
    combiner->doublings = (uint8_t)(environment->scales[for_alpha] / 2);
    unsigned count = combiner->operation == FIXED_REPLACE       ? 1
                     : combiner->operation == FIXED_INTERPOLATE ? 3
                                                                : 2;
    for (unsigned index = 0; index < count; index++) {
        GLenum source = environment->sources[for_alpha][index],
               operand = environment->operands[for_alpha][index];
        unsigned kind = source == GL_PREVIOUS        ? FIXED_PREVIOUS
                        : source == GL_PRIMARY_COLOR ? FIXED_PRIMARY
                        : source == GL_CONSTANT
                            ? FIXED_CONSTANT
                            : FIXED_TEXEL + (source == GL_TEXTURE ? unit : source - GL_TEXTURE0);
        if (kind >= FIXED_TEXEL && !key->stages[kind - FIXED_TEXEL].coordinates)
            return false;
        combiner->arguments[index] =
            (struct fixed_argument){kind, operand >= GL_SRC_ALPHA, operand & 1};
    }
    return true;
}

static void describe_environment(const struct gl_context *gl, struct fixed_pixel_key *key,
                                 unsigned unit, GLenum base)
{
    const struct gl_texture_environment *environment = &gl->legacy.texturing.environments[unit];
    struct fixed_stage_key *stage = &key->stages[unit];
    if (environment->mode != GL_COMBINE) {
        stage->color = describe_function(environment->mode, base, unit, false);
        stage->alpha = describe_function(environment->mode, base, unit, true);
    } else if (!describe_combiner(environment, key, unit, false, &stage->color) ||
               !describe_combiner(environment, key, unit, true, &stage->alpha)) {
        stage->color = stage->alpha = (struct fixed_combiner){0};
    }
}

static struct unit_texture find_texture(struct gl_context *gl, unsigned unit,
                                        struct fixed_stage_key *key)
{
    static const uint8_t by_rank[][2] = {
        {KIND_CUBE, 3}, {KIND_3D, 3}, {KIND_RECTANGLE, 2}, {KIND_2D, 2}, {KIND_1D, 1}};
    for (size_t rank = 0; rank < COUNT_OF(by_rank); rank++) {
        enum texture_kind kind = by_rank[rank][0];
        struct unit_texture texture;
        if (!gl->legacy.on.textures[kind][unit] || !texture_describe_unit(gl, unit, kind, &texture))
            continue;
        *key = (struct fixed_stage_key){.coordinates = by_rank[rank][1],
                                        .projects = kind != KIND_CUBE,
                                        .compares = texture.compares};
        return texture;
    }
    return (struct unit_texture){0};
}

struct gl_stage *fixed_pixel_stage(struct gl_context *gl)
{
    const struct gl_legacy *legacy = &gl->legacy;
    struct {
        struct fixed_pixel_key shader;
        uint8_t fog;
        GLenum types[FIXED_MAX_TEXTURES];
    } key;
    memset(&key, 0, sizeof key);
    key.shader.clamps = clamp_applies(gl, legacy->color.clamp);
    key.shader.adds_secondary =
        legacy->on.color_sum || (legacy->on.lighting && !legacy->on.vertex_program &&
                                 legacy->lighting.color_control == GL_SEPARATE_SPECULAR_COLOR);
    if (legacy->on.fog)
        key.fog = legacy->fog.mode == GL_LINEAR ? FIXED_FOG_LINEAR
                                                : FIXED_FOG_EXP + (legacy->fog.mode - GL_EXP);
    struct unit_texture textures[FIXED_MAX_TEXTURES];
    for (unsigned unit = 0; unit < FIXED_MAX_TEXTURES; unit++) {
        textures[unit] = find_texture(gl, unit, &key.shader.stages[unit]);
        key.types[unit] = textures[unit].sampler_type;
    }
    for (unsigned unit = 0; unit < FIXED_MAX_TEXTURES; unit++) {
        if (key.types[unit])
            describe_environment(gl, &key.shader, unit, textures[unit].base);
    }
    struct stage_cache *cache = &gl->drawing->fixed_stages[PIPE_STAGE_PIXEL];
    struct gl_stage *stage = stage_cache_find(cache, &key, sizeof key);
    if (stage)
        return stage;
    struct fixed_shader shader;
    stage =
        keep(gl, cache, &key, sizeof key, fixed_build_pixel(&key.shader, &shader) ? &shader : NULL);
    if (!stage)
        return NULL;
    stage->fog = key.fog;
    for (unsigned unit = 0; unit < FIXED_MAX_TEXTURES; unit++) {
        stage->textures[unit] = (struct stage_texture){unit, key.types[unit]};
        stage->texture_count = key.types[unit] ? unit + 1 : stage->texture_count;
    }
    return stage;
}
