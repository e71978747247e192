/* Selection and feedback: OpenGL 3.3 compatibility, sections 5.2 and 5.3. */
#include <math.h>

#include "frontends/gl/legacy/legacy.h"

static void put_word(struct report_buffer *buffer, uint32_t word)
{
    if (buffer->used < buffer->size)
        memcpy((uint32_t *)buffer->words + buffer->used++, &word, sizeof word);
    else
        buffer->has_overflowed = true;
}

static bool give_buffer(struct gl_context *gl, struct report_buffer *buffer, GLenum mode,
                        GLsizei size, void *words)
{
    if (gl->listing.mode == mode)
        return gl_fail(gl, GL_INVALID_OPERATION, "the buffer is in use");
    if (size < 0 || (size && !words))
        return gl_fail(gl, GL_INVALID_VALUE, "the size is negative, or there is no buffer");
    *buffer = (struct report_buffer){.words = words, .size = size, .was_given = true};
    return true;
}

/* Selection */

void api_SelectBuffer(struct gl_context *gl, GLsizei size, GLuint *buffer)
{
    give_buffer(gl, &gl->listing.selection, GL_SELECT, size, buffer);
}

static void note_hit(struct gl_listing *listing, GLfloat depth)
{
    listing->nearest = listing->is_hit ? fminf(listing->nearest, depth) : depth;
    listing->farthest = listing->is_hit ? fmaxf(listing->farthest, depth) : depth;
    listing->is_hit = true;
}

static void write_hit(struct gl_listing *listing)
{
    if (!listing->is_hit)
        return;
    put_word(&listing->selection, (uint32_t)listing->name_count);
    put_word(&listing->selection, (uint32_t)llrint((double)listing->nearest * UINT32_MAX));
    put_word(&listing->selection, (uint32_t)llrint((double)listing->farthest * UINT32_MAX));
    for (GLint index = 0; index < listing->name_count; index++)
        put_word(&listing->selection, listing->names[index]);
    listing->hit_count++;
    listing->is_hit = false;
}

/* Whether the name stack is to change. It gives the error unless the change `is_possible`. */
static bool begin_change(struct gl_context *gl, bool is_possible, GLenum error)
{
    if (gl->listing.mode != GL_SELECT)
        return false;
    if (!is_possible)
        return gl_fail(gl, error, "the name stack is %s",
                       gl->listing.name_count ? "full" : "empty");
    write_hit(&gl->listing);
    return true;
}

void api_InitNames(struct gl_context *gl)
{
    if (begin_change(gl, true, GL_NO_ERROR))
        gl->listing.name_count = 0;
}

void api_PushName(struct gl_context *gl, GLuint name)
{
    if (begin_change(gl, gl->listing.name_count < NAME_STACK_DEPTH, GL_STACK_OVERFLOW))
        gl->listing.names[gl->listing.name_count++] = name;
}

void api_PopName(struct gl_context *gl)
{
    if (begin_change(gl, gl->listing.name_count > 0, GL_STACK_UNDERFLOW))
        gl->listing.name_count--;
}

void api_LoadName(struct gl_context *gl, GLuint name)
{
    if (begin_change(gl, gl->listing.name_count > 0, GL_INVALID_OPERATION))
        gl->listing.names[gl->listing.name_count - 1] = name;
}

/* Feedback */

void api_FeedbackBuffer(struct gl_context *gl, GLsizei size, GLenum type, GLfloat *buffer)
{
    if (type < GL_2D || type > GL_4D_COLOR_TEXTURE)
        gl_fail_enum(gl, "type", type);
    else if (give_buffer(gl, &gl->listing.feedback, GL_FEEDBACK, size, buffer))
        gl->listing.feedback_type = type;
}

static void feed(struct gl_listing *listing, const GLfloat *values, unsigned count)
{
    for (unsigned index = 0; index < count; index++)
        put_word(&listing->feedback, float_to_bits(values[index]));
}

static void feed_number(struct gl_listing *listing, unsigned number)
{
    feed(listing, &(GLfloat){(GLfloat)number}, 1);
}

static void feed_vertex(struct gl_listing *listing, const GLfloat *window, const GLfloat *color,
                        const GLfloat *texcoord)
{
    GLenum type = listing->feedback_type;
    feed(listing, window, type == GL_2D ? 2 : type == GL_4D_COLOR_TEXTURE ? 4 : 3);
    feed(listing, color, type >= GL_3D_COLOR ? 4 : 0);
    feed(listing, texcoord, type >= GL_3D_COLOR_TEXTURE ? 4 : 0);
}

void api_PassThrough(struct gl_context *gl, GLfloat token)
{
    if (gl->listing.mode == GL_FEEDBACK)
        feed(&gl->listing, (const GLfloat[]){GL_PASS_THROUGH_TOKEN, token}, 2);
}

/* Both */

void render_mode_report(struct gl_context *gl, const struct listed_vertex *corners, unsigned count)
{
    struct gl_listing *listing = &gl->listing;
    if (listing->mode == GL_SELECT) {
        for (unsigned corner = 0; corner < count; corner++)
            note_hit(listing, corners[corner].window[2]);
        return;
    }
    GLenum line =
        corners->primitive & PIPE_PRIMITIVE_RESETS_STIPPLE ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN;
    feed_number(listing, count == 1 ? GL_POINT_TOKEN : count == 2 ? line : GL_POLYGON_TOKEN);
    if (count > 2)
        feed_number(listing, count);
    for (const struct listed_vertex *corner = corners; corner < corners + count; corner++)
        feed_vertex(listing, corner->window, corner->colors[0], corner->texcoords[0]);
}

bool render_mode_takes_pixels(struct gl_context *gl, GLenum token)
{
    const struct raster_position *raster = &gl->legacy.raster;
    if (gl->listing.mode == GL_FEEDBACK && raster->valid) {
        feed_number(&gl->listing, token);
        feed_vertex(&gl->listing, raster->window, raster->colors[0], raster->texcoords[0]);
    }
    return gl->listing.mode != GL_RENDER;
}

static struct report_buffer *buffer_of(struct gl_listing *listing, GLenum mode)
{
    return mode == GL_SELECT     ? &listing->selection
           : mode == GL_FEEDBACK ? &listing->feedback
                                 : NULL;
}

GLint api_RenderMode(struct gl_context *gl, GLenum mode)
{
    struct gl_listing *listing = &gl->listing;
    struct report_buffer *old = buffer_of(listing, listing->mode), *next = buffer_of(listing, mode);
    if (!next && mode != GL_RENDER)
        return gl_fail_enum(gl, "mode", mode);
    if (next && !next->was_given)
        return gl_fail(gl, GL_INVALID_OPERATION, "the mode has been given no buffer");
    GLint result = 0;
    if (old) {
        write_hit(listing);
        result = old->has_overflowed          ? -1
                 : listing->mode == GL_SELECT ? listing->hit_count
                                              : old->used;
        old->used = listing->hit_count = listing->name_count = 0;
        old->has_overflowed = false;
    }
    listing->mode = mode;
    gl->dirty |= DIRTY_STAGES;
    return result;
}
