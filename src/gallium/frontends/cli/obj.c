#include "frontends/cli/obj.h"

#include <math.h>
#include <stdlib.h>

#include "frontends/cli/source.h"
#include "util/text.h"

enum attribute {
    POSITION,
    TEXCOORD,
    NORMAL,
    ATTRIBUTE_COUNT,
};

enum {
    MOST_NUMBERS = 7, /* x y z r g b a */
    MOST_TRIANGLES = 1 << 22,
};

struct numbers {
    float values[MOST_NUMBERS];
    unsigned count;
};

struct corner {
    struct obj_vertex vertex;
    bool has_normal;
};

struct reader {
    struct source source;
    const char *cursor;
    ARRAY_OF(struct numbers) lists[ATTRIBUTE_COUNT];
    ARRAY_OF(struct corner) face;
    obj_vertex_list *vertices;
};

static const struct {
    const char *keyword;
    unsigned least, most;
} attributes[] = {{"v", 3, MOST_NUMBERS}, {"vt", 1, 3}, {"vn", 3, 3}};

/* These draw no polygons, or only name and colour them. */
static const char ignored_keywords[] = "o|g|s|mg|usemtl|mtllib|usemap|maplib|l|p|vp|bevel|c_interp|"
                                       "d_interp|lod|shadow_obj|trace_obj";

static bool is_continuation(const char *text)
{
    return *text == '\\' && *skip_blanks(text + 1) == '\n';
}

/* Empty at the end of the line. */
static struct span take_word(struct reader *reader)
{
    const char *start = skip_blanks(reader->cursor);
    while (is_continuation(start))
        start = skip_blanks(next_line(start));
    size_t length = strcspn(start, " \t\f\v\n#");
    if (length && is_continuation(start + length - 1))
        length--;
    reader->cursor = start + length;
    return (struct span){start, length};
}

static bool read_attribute(struct reader *reader, enum attribute attribute)
{
    struct numbers numbers = {0};
    struct span word;
    while ((word = take_word(reader)).length) {
        if (numbers.count == attributes[attribute].most)
            return source_fail(&reader->source, word.start, "%s takes at most %u numbers",
                               attributes[attribute].keyword, numbers.count);
        if (text_parse_float(word.start, &numbers.values[numbers.count++]) != word.length)
            return source_fail(&reader->source, word.start, "expected a number, found '%.*s'",
                               QUOTE(word));
    }
    if (numbers.count < attributes[attribute].least)
        return source_fail(&reader->source, word.start,
                           "expected a number, found the end of the line");
    return array_append(&reader->lists[attribute], numbers);
}

static void set_attribute(struct corner *corner, enum attribute attribute,
                          const struct numbers *numbers)
{
    struct obj_vertex *vertex = &corner->vertex;
    if (attribute == POSITION) {
        memcpy(vertex->position, numbers->values, sizeof vertex->position);
        if (numbers->count >= 6)
            memcpy(vertex->color, numbers->values + 3, sizeof vertex->color);
    } else if (attribute == TEXCOORD) {
        vertex->texcoord[0] = numbers->values[0];
        vertex->texcoord[1] = 1 - numbers->values[1];
    } else {
        memcpy(vertex->normal, numbers->values, sizeof vertex->normal);
        corner->has_normal = true;
    }
}

static bool read_corner(struct reader *reader, struct span word)
{
    struct corner corner = {.vertex.color = {1, 1, 1}};
    const char *at = word.start, *end = word.start + word.length;
    for (enum attribute attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++) {
        if (attribute != POSITION && (*at != '/' || ++at == end || *at == '/'))
            continue;
        int64_t index, count = (int64_t)reader->lists[attribute].count;
        struct span digits = {at, text_parse_integer(at, &index)};
        if (!digits.length)
            break;
        if (index == 0 || index > count || index < -count)
            return source_fail(&reader->source, at,
                               "there is no %s %.*s: %zu come before this line, counted from 1",
                               attributes[attribute].keyword, QUOTE(digits), (size_t)count);
        set_attribute(&corner, attribute,
                      &reader->lists[attribute].items[index > 0 ? index - 1 : count + index]);
        at += digits.length;
    }
    if (at != end)
        return source_fail(&reader->source, at,
                           "expected a corner such as 1, 1/2, 1//3 or 1/2/3, found '%.*s'",
                           QUOTE(word));
    return array_append(&reader->face, corner);
}

/* Newell's sum, which suits any polygon. */
static void fill_in_normals(struct corner *corners, size_t count)
{
    double sum[3] = {0};
    for (size_t index = 0; index < count; index++) {
        const float *from = corners[index].vertex.position;
        const float *to = corners[(index + 1) % count].vertex.position;
        for (unsigned axis = 0; axis < 3; axis++) {
            unsigned next = (axis + 1) % 3, last = (axis + 2) % 3;
            sum[axis] += ((double)from[next] - to[next]) * ((double)from[last] + to[last]);
        }
    }
    double length = sqrt(sum[0] * sum[0] + sum[1] * sum[1] + sum[2] * sum[2]);
    for (size_t index = 0; index < count; index++) {
        for (unsigned axis = 0; axis < 3 && length > 0 && !corners[index].has_normal; axis++)
            corners[index].vertex.normal[axis] = (float)(sum[axis] / length);
    }
}

static bool read_face(struct reader *reader)
{
    reader->face.count = 0;
    struct span word;
    while ((word = take_word(reader)).length) {
        if (reader->vertices->count / 3 + reader->face.count >= MOST_TRIANGLES + 2)
            return source_fail(&reader->source, word.start, "a mesh may have %d triangles at most",
                               MOST_TRIANGLES);
        if (!read_corner(reader, word))
            return false;
    }
    if (reader->face.count < 3)
        return source_fail(&reader->source, word.start, "a face needs three corners or more");
    struct corner *corners = reader->face.items;
    fill_in_normals(corners, reader->face.count);
    for (size_t last = 2; last < reader->face.count; last++) {
        if (!array_append(reader->vertices, corners[0].vertex) ||
            !array_append(reader->vertices, corners[last - 1].vertex) ||
            !array_append(reader->vertices, corners[last].vertex))
            return false;
    }
    return true;
}

static bool read_statement(struct reader *reader)
{
    struct span keyword = take_word(reader);
    for (enum attribute attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++) {
        if (text_spells(keyword.start, keyword.length, attributes[attribute].keyword))
            return read_attribute(reader, attribute);
    }
    if (text_spells(keyword.start, keyword.length, "f"))
        return read_face(reader);
    if (keyword.length &&
        !text_choose(keyword.start, keyword.length, ignored_keywords, strlen(ignored_keywords)))
        return source_fail(&reader->source, keyword.start,
                           "expected v, vt, vn or f of a polygon mesh, found '%.*s'",
                           QUOTE(keyword));
    while (take_word(reader).length)
        continue;
    return true;
}

static bool read_statements(struct reader *reader)
{
    for (reader->cursor = reader->source.text; *reader->cursor;
         reader->cursor = next_line(reader->cursor)) {
        if (!read_statement(reader))
            return false;
    }
    return reader->vertices->count ||
           source_fail(&reader->source, reader->source.text, "the mesh has no faces");
}

bool obj_parse(obj_vertex_list *vertices, const char *path, const void *bytes, size_t size)
{
    struct reader reader = {.vertices = vertices};
    bool parsed = source_decode(&reader.source, path, bytes, size) && read_statements(&reader);
    for (enum attribute attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        array_free(&reader.lists[attribute]);
    array_free(&reader.face);
    free(reader.source.text);
    if (!parsed)
        array_free(vertices);
    return parsed;
}
