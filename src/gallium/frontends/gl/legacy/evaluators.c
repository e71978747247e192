/* Evaluators: OpenGL 3.3 compatibility, section 5.1. */
#include <math.h>
#include <stdlib.h>

#include "frontends/gl/legacy/legacy.h"
#include "util/error.h"

enum {
    MAP_NORMAL = GL_MAP1_NORMAL - GL_MAP1_COLOR_4,
    MAP_VERTEX_3 = GL_MAP1_VERTEX_3 - GL_MAP1_COLOR_4,
    MAP_VERTEX_4,
};

/* Of two kinds for one slot, the later wins. */
static const struct map_kind {
    uint8_t size, slot;
    GLfloat first_point[4];
} kinds[MAP_KINDS] = {
    {4, FIXED_ATTRIBUTE_COLOR, {1, 1, 1, 1}},    {1, SLOT_COLOR_INDEX, {1}},
    {3, FIXED_ATTRIBUTE_NORMAL, {0, 0, 1}},      {1, FIXED_ATTRIBUTE_TEXCOORD, {0}},
    {2, FIXED_ATTRIBUTE_TEXCOORD, {0}},          {3, FIXED_ATTRIBUTE_TEXCOORD, {0}},
    {4, FIXED_ATTRIBUTE_TEXCOORD, {0, 0, 0, 1}}, {3, FIXED_ATTRIBUTE_POSITION, {0}},
    {4, FIXED_ATTRIBUTE_POSITION, {0, 0, 0, 1}},
};

void maps_free(struct gl_context *gl)
{
    for (unsigned index = 0; index < 2 * MAP_KINDS; index++)
        free(gl->maps[index / MAP_KINDS][index % MAP_KINDS].points);
}

static struct gl_map find_map(const struct gl_context *gl, unsigned dimensions, unsigned kind)
{
    const struct gl_map *map = &gl->maps[dimensions - 1][kind];
    return map->points
               ? *map
               : (struct gl_map){{1, 1}, {{0, 1}, {0, 1}}, (GLfloat *)kinds[kind].first_point};
}

/* MAP_KINDS or more for a name that is no map of so many dimensions. */
static unsigned kind_of(GLenum target, unsigned dimensions)
{
    return target - (dimensions == 1 ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4);
}

/* Defining */

struct map_call {
    unsigned dimensions;
    GLenum target, type;
    struct gl_map map; /* without its points */
    GLint strides[2];
    const void *points;
};

/* The error that the arguments alone cause. */
static GLenum check_map(const struct map_call *call)
{
    unsigned kind = kind_of(call->target, call->dimensions);
    if (kind >= MAP_KINDS)
        return GL_INVALID_ENUM;
    for (unsigned axis = 0; axis < call->dimensions; axis++) {
        if (call->map.orders[axis] < 1 || call->map.orders[axis] > MAX_MAP_ORDER ||
            call->strides[axis] < kinds[kind].size ||
            call->map.domains[axis][0] == call->map.domains[axis][1])
            return GL_INVALID_VALUE;
    }
    return call->points ? GL_NO_ERROR : GL_INVALID_VALUE;
}

static size_t count_values(const struct gl_map *map, unsigned kind)
{
    return (size_t)map->orders[0] * map->orders[1] * kinds[kind].size;
}

/* The call must have passed its check. NULL with an error. */
static GLfloat *pack_points(struct gl_context *gl, const struct map_call *call)
{
    unsigned kind = kind_of(call->target, call->dimensions);
    size_t size = kinds[kind].size, columns = (size_t)call->map.orders[1];
    GLfloat *packed = allocate(count_values(&call->map, kind), sizeof *packed);
    if (!gl_check(gl, packed))
        return NULL;
    for (size_t index = 0; index < count_values(&call->map, kind); index++) {
        size_t point = index / size;
        size_t place =
            point / columns * call->strides[0] + point % columns * call->strides[1] + index % size;
        packed[index] = call->type == GL_FLOAT ? ((const GLfloat *)call->points)[place]
                                               : (GLfloat)((const GLdouble *)call->points)[place];
    }
    return packed;
}

static void define_map(struct gl_context *gl, const void *arguments)
{
    const struct map_call *call = arguments;
    GLenum error = check_map(call);
    GLfloat *points;
    if (error) {
        gl_fail(gl, error, "the target, a domain, an order or a stride is out of range");
    } else if (gl->images.active_unit) {
        gl_fail(gl, GL_INVALID_OPERATION, "maps belong to texture unit 0");
    } else if ((points = pack_points(gl, call))) {
        struct gl_map *map =
            &gl->maps[call->dimensions - 1][kind_of(call->target, call->dimensions)];
        free(map->points);
        *map = call->map;
        map->points = points;
    }
}

static void record_map(struct gl_context *gl, struct map_call call)
{
    static const struct list_command command = {"glMap", 0, define_map, NULL};
    GLfloat *packed = check_map(&call) ? NULL : pack_points(gl, &call);
    call.points = NULL;
    if (packed) {
        unsigned kind = kind_of(call.target, call.dimensions);
        call.type = GL_FLOAT;
        call.strides[0] = call.map.orders[1] * kinds[kind].size;
        call.strides[1] = kinds[kind].size;
        call.points =
            list_copy(gl, packed, (int64_t)(count_values(&call.map, kind) * sizeof *packed));
        free(packed);
    }
    list_record(gl, &command, &call, sizeof call);
}

static void submit_map(struct gl_context *gl, struct map_call call)
{
    if (gl->lists.open)
        record_map(gl, call);
    if (!gl->lists.only_compiles)
        define_map(gl, &call);
}

void api_Map1f(struct gl_context *gl, GLenum target, GLfloat u1, GLfloat u2, GLint stride,
               GLint order, const GLfloat *points)
{
    submit_map(gl,
               (struct map_call){
                   1, target, GL_FLOAT, {{order, 1}, {{u1, u2}, {0, 1}}, NULL}, {stride}, points});
}

void api_Map1d(struct gl_context *gl, GLenum target, GLdouble u1, GLdouble u2, GLint stride,
               GLint order, const GLdouble *points)
{
    const struct gl_map map = {{order, 1}, {{(GLfloat)u1, (GLfloat)u2}, {0, 1}}, NULL};
    submit_map(gl, (struct map_call){1, target, GL_DOUBLE, map, {stride}, points});
}

void api_Map2f(struct gl_context *gl, GLenum target, GLfloat u1, GLfloat u2, GLint ustride,
               GLint uorder, GLfloat v1, GLfloat v2, GLint vstride, GLint vorder,
               const GLfloat *points)
{
    const struct gl_map map = {{uorder, vorder}, {{u1, u2}, {v1, v2}}, NULL};
    submit_map(gl, (struct map_call){2, target, GL_FLOAT, map, {ustride, vstride}, points});
}

void api_Map2d(struct gl_context *gl, GLenum target, GLdouble u1, GLdouble u2, GLint ustride,
               GLint uorder, GLdouble v1, GLdouble v2, GLint vstride, GLint vorder,
               const GLdouble *points)
{
    const struct gl_map map = {
        {uorder, vorder}, {{(GLfloat)u1, (GLfloat)u2}, {(GLfloat)v1, (GLfloat)v2}}, NULL};
    submit_map(gl, (struct map_call){2, target, GL_DOUBLE, map, {ustride, vstride}, points});
}

static void get_map(struct gl_context *gl, GLenum target, GLenum query, GLenum type, void *result)
{
    unsigned dimensions = target < GL_MAP2_COLOR_4 ? 1 : 2, kind = kind_of(target, dimensions);
    if (kind >= MAP_KINDS || query < GL_COEFF || query > GL_DOMAIN) {
        gl_fail_enum(gl, "target or query", kind >= MAP_KINDS ? target : query);
        return;
    }
    struct gl_map map = find_map(gl, dimensions, kind);
    size_t count = query == GL_COEFF   ? count_values(&map, kind)
                   : query == GL_ORDER ? dimensions
                                       : (size_t)2 * dimensions;
    for (size_t index = 0; index < count; index++) {
        GLfloat value = query == GL_COEFF   ? map.points[index]
                        : query == GL_ORDER ? (GLfloat)map.orders[index]
                                            : map.domains[index / 2][index % 2];
        answer_give(answer_floats(&value, 1, false), type,
                    (char *)result + index * (type == GL_DOUBLE ? 8 : 4));
    }
}

void api_GetMapfv(struct gl_context *gl, GLenum target, GLenum query, GLfloat *values)
{
    get_map(gl, target, query, GL_FLOAT, values);
}

void api_GetMapdv(struct gl_context *gl, GLenum target, GLenum query, GLdouble *values)
{
    get_map(gl, target, query, GL_DOUBLE, values);
}

void api_GetMapiv(struct gl_context *gl, GLenum target, GLenum query, GLint *values)
{
    get_map(gl, target, query, GL_INT, values);
}

/* Evaluating */

/* The Bernstein polynomials of an order at `place`, or their derivatives. */
static void find_weights(const struct gl_map *map, unsigned axis, double place, bool derives,
                         double weights[MAX_MAP_ORDER])
{
    double extent = (double)map->domains[axis][1] - map->domains[axis][0];
    double share = (place - map->domains[axis][0]) / extent;
    GLint last = map->orders[axis] - 1;
    weights[0] = derives && !last ? 0 : 1;
    for (GLint degree = 1; degree <= last; degree++) {
        bool is_difference = derives && degree == last;
        double rising = is_difference ? degree / extent : share,
               falling = is_difference ? -rising : 1 - share;
        weights[degree] = 0;
        for (GLint index = degree; index >= 0; index--)
            weights[index] = falling * weights[index] + (index ? rising * weights[index - 1] : 0);
    }
}

/* `derived` has a bit for the axis, if any, along which the result is a derivative. */
static union pipe_color evaluate(const struct gl_map *map, unsigned kind, const GLfloat place[2],
                                 unsigned derived)
{
    double weights[2][MAX_MAP_ORDER], sums[4] = {0};
    for (unsigned axis = 0; axis < 2; axis++)
        find_weights(map, axis, place[axis], derived >> axis & 1, weights[axis]);
    const GLfloat *value = map->points;
    for (GLint row = 0; row < map->orders[0]; row++) {
        for (GLint column = 0; column < map->orders[1]; column++) {
            for (unsigned component = 0; component < kinds[kind].size; component++)
                sums[component] += weights[0][row] * weights[1][column] * *value++;
        }
    }
    union pipe_color result = {.floats = {0, 0, 0, derived ? 0 : 1}};
    narrow(sums, kinds[kind].size, result.floats);
    return result;
}

static union pipe_color find_normal(const struct gl_map *map, unsigned kind, const GLfloat place[2],
                                    const GLfloat position[4])
{
    double tangents[2][3], normal[3];
    for (unsigned axis = 0; axis < 2; axis++) {
        union pipe_color slope = evaluate(map, kind, place, 1u << axis);
        for (unsigned index = 0; index < 3; index++)
            tangents[axis][index] = (double)slope.floats[index] * position[3] -
                                    (double)position[index] * slope.floats[3];
    }
    for (unsigned index = 0; index < 3; index++)
        normal[index] = tangents[0][(index + 1) % 3] * tangents[1][(index + 2) % 3] -
                        tangents[0][(index + 2) % 3] * tangents[1][(index + 1) % 3];
    double length = sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
    union pipe_color result = {.floats[3] = 1};
    for (unsigned index = 0; length > 0 && index < 3; index++)
        result.floats[index] = (GLfloat)(normal[index] / length);
    return result;
}

static void store(struct gl_context *gl, unsigned slot, union pipe_color value)
{
    attribute_store(gl, slot, PIPE_FORMAT_R32G32B32A32_FLOAT, value);
}

/* The evaluated values do not become the current ones. */
static void emit_vertex(struct gl_context *gl, unsigned dimensions, const GLfloat place[2])
{
    const bool *enabled = gl->legacy.on.maps[dimensions - 1];
    unsigned vertex_kind = enabled[MAP_VERTEX_4] ? MAP_VERTEX_4 : MAP_VERTEX_3;
    if (!enabled[vertex_kind] || !gl->is_in_begin)
        return;
    bool finds_normal = dimensions == 2 && gl->legacy.on.auto_normal;
    union pipe_color kept[MAP_VERTEX_3];
    for (unsigned kind = 0; kind < MAP_VERTEX_3; kind++)
        kept[kind] = gl->drawing->current.values[kinds[kind].slot];
    for (unsigned kind = 0; kind < MAP_VERTEX_3; kind++) {
        struct gl_map map = find_map(gl, dimensions, kind);
        if (enabled[kind])
            store(gl, kinds[kind].slot, evaluate(&map, kind, place, 0));
    }
    struct gl_map map = find_map(gl, dimensions, vertex_kind);
    union pipe_color position = evaluate(&map, vertex_kind, place, 0);
    if (finds_normal)
        store(gl, FIXED_ATTRIBUTE_NORMAL, find_normal(&map, vertex_kind, place, position.floats));
    store(gl, FIXED_ATTRIBUTE_POSITION, position);
    for (unsigned kind = 0; kind < MAP_VERTEX_3; kind++) {
        if (enabled[kind] || (kind == MAP_NORMAL && finds_normal))
            store(gl, kinds[kind].slot, kept[kind]);
    }
}

void api_EvalCoord1f(struct gl_context *gl, GLfloat u)
{
    emit_vertex(gl, 1, (const GLfloat[]){u, 0});
}

void api_EvalCoord2f(struct gl_context *gl, GLfloat u, GLfloat v)
{
    emit_vertex(gl, 2, (const GLfloat[]){u, v});
}

/* Grids */

static void set_grid(struct gl_context *gl, unsigned dimensions, struct gl_grid grid)
{
    if (grid.segments[0] < 1 || grid.segments[1] < 1)
        gl_fail(gl, GL_INVALID_VALUE, "a grid needs a segment");
    else
        gl->legacy.grids[dimensions - 1] = grid;
}

void api_MapGrid1f(struct gl_context *gl, GLint un, GLfloat u1, GLfloat u2)
{
    set_grid(gl, 1, (struct gl_grid){{un, 1}, {{u1, u2}, {0, 1}}});
}

void api_MapGrid2f(struct gl_context *gl, GLint un, GLfloat u1, GLfloat u2, GLint vn, GLfloat v1,
                   GLfloat v2)
{
    set_grid(gl, 2, (struct gl_grid){{un, vn}, {{u1, u2}, {v1, v2}}});
}

static void emit_grid_point(struct gl_context *gl, unsigned dimensions, int64_t i, int64_t j)
{
    const struct gl_grid *grid = &gl->legacy.grids[dimensions - 1];
    GLfloat place[2];
    for (unsigned axis = 0; axis < 2; axis++) {
        double share = (double)(axis ? j : i) / grid->segments[axis];
        place[axis] =
            (GLfloat)((1 - share) * grid->domains[axis][0] + share * grid->domains[axis][1]);
    }
    emit_vertex(gl, dimensions, place);
}

void api_EvalPoint1(struct gl_context *gl, GLint i)
{
    emit_grid_point(gl, 1, i, 0);
}

void api_EvalPoint2(struct gl_context *gl, GLint i, GLint j)
{
    emit_grid_point(gl, 2, i, j);
}

/* One run through a rectangle of the grid, in which j changes faster. */
static void draw_run(struct gl_context *gl, unsigned dimensions, GLenum mode, const int64_t rows[2],
                     const int64_t columns[2])
{
    immediate_begin(gl, mode);
    if (!gl->is_in_begin)
        return;
    for (int64_t i = rows[0]; i <= rows[1]; i++) {
        for (int64_t j = columns[0]; j <= columns[1]; j++)
            emit_grid_point(gl, dimensions, i, j);
    }
    immediate_end(gl);
}

void api_EvalMesh1(struct gl_context *gl, GLenum mode, GLint i1, GLint i2)
{
    if (mode != GL_POINT && mode != GL_LINE)
        gl_fail_enum(gl, "mode", mode);
    else
        draw_run(gl, 1, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP, (const int64_t[]){i1, i2},
                 (const int64_t[]){0, 0});
}

void api_EvalMesh2(struct gl_context *gl, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2)
{
    if (mode < GL_POINT || mode > GL_FILL) {
        gl_fail_enum(gl, "mode", mode);
        return;
    }
    GLenum run = (const GLenum[]){GL_POINTS, GL_LINE_STRIP, GL_QUAD_STRIP}[mode - GL_POINT];
    int64_t depth = mode == GL_FILL;
    for (int64_t j = j1; j + depth <= j2; j++)
        draw_run(gl, 2, run, (const int64_t[]){i1, i2}, (const int64_t[]){j, j + depth});
    for (int64_t i = i1; mode == GL_LINE && i <= i2; i++)
        draw_run(gl, 2, run, (const int64_t[]){i, i}, (const int64_t[]){j1, j2});
}
