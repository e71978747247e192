/* EGLImages, of OpenGL's textures and renderbuffers and of dma-bufs. */
#include <GL/glcorearb.h>
#include <stdlib.h>

#include "frontends/egl/egl.h"
#include "util/error.h"
#include "winsys/fourcc.h"

struct egl_image {
    struct egl_object object;
    struct gl_image contents;
};

static void destroy_image(struct egl_object *object)
{
    pipe_resource_release(((struct egl_image *)object)->contents.resource);
    free(object);
}

static const struct egl_type image_type = {EGL_BAD_PARAMETER, destroy_image};

struct image_search {
    void *handle;
    struct gl_image *contents;
};

static bool take_if_sought(struct egl_object *object, void *data)
{
    const struct image_search *search = data;
    if (object != search->handle)
        return false;
    *search->contents = ((struct egl_image *)object)->contents;
    pipe_resource_retain(search->contents->resource);
    return true;
}

bool gl_find_image(void *handle, struct gl_image *image)
{
    return egl_any_object(&image_type, take_if_sought, &(struct image_search){handle, image});
}

/* 0 if there is none. */
static GLenum gl_target_of(EGLenum target)
{
    if (target >= EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X &&
        target <= EGL_GL_TEXTURE_CUBE_MAP_NEGATIVE_Z)
        return GL_TEXTURE_CUBE_MAP_POSITIVE_X + (target - EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X);
    return target == EGL_GL_TEXTURE_2D     ? GL_TEXTURE_2D
           : target == EGL_GL_TEXTURE_3D   ? GL_TEXTURE_3D
           : target == EGL_GL_RENDERBUFFER ? GL_RENDERBUFFER
                                           : 0;
}

static bool export_from_gl(const struct egl_context *context, GLenum target, uint32_t name,
                           const EGLAttrib *attributes, struct gl_image *image)
{
    uint32_t level = 0, layer = 0;
    EGL_FOR_EACH_ATTRIBUTE (pair, attributes) {
        if (pair[0] == EGL_GL_TEXTURE_LEVEL)
            level = (uint32_t)pair[1];
        else if (pair[0] == EGL_GL_TEXTURE_ZOFFSET)
            layer = target == GL_TEXTURE_3D ? (uint32_t)pair[1] : 0;
        else if (pair[0] != EGL_IMAGE_PRESERVED)
            return egl_fail(EGL_BAD_PARAMETER);
    }
    if (context->is_current && context != egl_current_context())
        return egl_fail(EGL_BAD_ACCESS);
    unsigned shortages = error_shortages();
    if (!name || !gl_export_image(context->gl, target, name, level, layer, image))
        return egl_fail(name && level ? EGL_BAD_MATCH : EGL_BAD_PARAMETER);
    /* The texture could not gather its levels, and would later move away from the image. */
    if (error_shortages() != shortages) {
        pipe_resource_release(image->resource);
        return egl_fail(EGL_BAD_ALLOC);
    }
    pipe_flush(gl_context_pipe(context->gl));
    return true;
}

enum dma_buf_field {
    WIDTH,
    HEIGHT,
    FOURCC,
    DESCRIPTOR,
    OFFSET,
    PITCH,
    MODIFIER_LOW, /* these two may be left out together */
    MODIFIER_HIGH,
    FIELD_COUNT,
};

static bool is_hint(EGLAttrib name)
{
    return name == EGL_IMAGE_PRESERVED || (name >= EGL_YUV_COLOR_SPACE_HINT_EXT &&
                                           name <= EGL_YUV_CHROMA_VERTICAL_SITING_HINT_EXT);
}

static bool names_later_plane(EGLAttrib name)
{
    return (name >= EGL_DMA_BUF_PLANE1_FD_EXT && name <= EGL_DMA_BUF_PLANE2_PITCH_EXT) ||
           (name >= EGL_DMA_BUF_PLANE3_FD_EXT && name <= EGL_DMA_BUF_PLANE3_MODIFIER_HI_EXT);
}

static bool read_dma_buf(const EGLAttrib *attributes, struct pipe_handle *handle)
{
    static const EGLAttrib names[FIELD_COUNT] = {
        [WIDTH] = EGL_WIDTH,
        [HEIGHT] = EGL_HEIGHT,
        [FOURCC] = EGL_LINUX_DRM_FOURCC_EXT,
        [DESCRIPTOR] = EGL_DMA_BUF_PLANE0_FD_EXT,
        [OFFSET] = EGL_DMA_BUF_PLANE0_OFFSET_EXT,
        [PITCH] = EGL_DMA_BUF_PLANE0_PITCH_EXT,
        [MODIFIER_LOW] = EGL_DMA_BUF_PLANE0_MODIFIER_LO_EXT,
        [MODIFIER_HIGH] = EGL_DMA_BUF_PLANE0_MODIFIER_HI_EXT,
    };
    int32_t values[FIELD_COUNT] = {0};
    unsigned given = 0;
    bool has_more_planes = false;
    EGL_FOR_EACH_ATTRIBUTE (pair, attributes) {
        unsigned field = 0;
        while (field < FIELD_COUNT && names[field] != pair[0])
            field++;
        if (field < FIELD_COUNT) {
            values[field] = (int32_t)pair[1];
            given |= 1u << field;
        } else if (names_later_plane(pair[0])) {
            has_more_planes = true;
        } else if (!is_hint(pair[0])) {
            return egl_fail(EGL_BAD_PARAMETER);
        }
    }
    if ((given != (1u << MODIFIER_LOW) - 1 && given != (1u << FIELD_COUNT) - 1) ||
        values[WIDTH] <= 0 || values[HEIGHT] <= 0)
        return egl_fail(EGL_BAD_PARAMETER);
    *handle = (struct pipe_handle){
        .descriptor = values[DESCRIPTOR],
        .width = values[WIDTH],
        .height = values[HEIGHT],
        .fourcc = values[FOURCC],
        .modifier = (uint64_t)values[MODIFIER_HIGH] << 32 | (uint32_t)values[MODIFIER_LOW],
        .offset = values[OFFSET],
        .stride = values[PITCH],
    };
    if (!fourcc_to_format(handle->fourcc) || handle->modifier != fourcc_linear_modifier)
        return egl_fail(EGL_BAD_MATCH);
    if (has_more_planes)
        return egl_fail(EGL_BAD_ATTRIBUTE);
    return (values[OFFSET] >= 0 && values[PITCH] > 0) || egl_fail(EGL_BAD_ACCESS);
}

static bool import_dma_buf(const EGLAttrib *attributes, struct gl_image *image)
{
    struct pipe_handle handle;
    if (!read_dma_buf(attributes, &handle))
        return false;
    *image = (struct gl_image){.resource = pipe_resource_import(platform_screen(), &handle),
                               .format = fourcc_to_format(handle.fourcc),
                               .width = handle.width,
                               .height = handle.height};
    return image->resource || egl_fail(egl_driver_error(EGL_BAD_ACCESS));
}

EGLImage eglCreateImage(EGLDisplay dpy, EGLContext ctx, EGLenum target, EGLClientBuffer buffer,
                        const EGLAttrib *attrib_list)
{
    EGL_ENTER();
    if (!egl_find_display(dpy))
        return EGL_NO_IMAGE;
    GLenum gl_target = gl_target_of(target);
    if (!gl_target && (target != EGL_LINUX_DMA_BUF_EXT || ctx || buffer))
        return egl_fail_null(EGL_BAD_PARAMETER);
    if (gl_target && !egl_find_object(dpy, &egl_context_type, ctx))
        return EGL_NO_IMAGE;
    struct egl_image *image = allocate(1, sizeof *image);
    if (!image)
        return egl_fail_null(EGL_BAD_ALLOC);
    if (gl_target ? export_from_gl(ctx, gl_target, (uintptr_t)buffer, attrib_list, &image->contents)
                  : import_dma_buf(attrib_list, &image->contents))
        return egl_add_object(&image->object, &image_type, dpy);
    free(image);
    return EGL_NO_IMAGE;
}

EGLImageKHR eglCreateImageKHR(EGLDisplay dpy, EGLContext ctx, EGLenum target,
                              EGLClientBuffer buffer, const EGLint *attrib_list)
{
    EGLAttrib attributes[2 * EGL_MAX_ATTRIBUTES + 1];
    return egl_widen_attributes(attrib_list, attributes)
               ? eglCreateImage(dpy, ctx, target, buffer, attributes)
               : EGL_NO_IMAGE;
}

EGLBoolean eglDestroyImage(EGLDisplay dpy, EGLImage image)
{
    EGL_ENTER();
    return egl_remove_object(dpy, &image_type, image);
}

static bool check_list_query(EGLDisplay display, EGLint room, const void *list, const EGLint *count)
{
    return egl_find_display(display) &&
           ((count && room >= 0 && (list || !room)) || egl_fail(EGL_BAD_PARAMETER));
}

EGLBoolean eglQueryDmaBufFormatsEXT(EGLDisplay dpy, EGLint max_formats, EGLint *formats,
                                    EGLint *num_formats)
{
    EGL_ENTER();
    if (!check_list_query(dpy, max_formats, formats, num_formats))
        return false;
    EGLint count = 0;
    for (enum pipe_format format = 0; format < PIPE_FORMAT_COUNT; format++) {
        uint32_t fourcc = fourcc_of_format(format);
        if (fourcc && count < max_formats)
            formats[count] = (EGLint)fourcc;
        count += fourcc != 0;
    }
    *num_formats = max_formats ? MIN(count, max_formats) : count;
    return true;
}

EGLBoolean eglQueryDmaBufModifiersEXT(EGLDisplay dpy, EGLint format, EGLint max_modifiers,
                                      EGLuint64KHR *modifiers, EGLBoolean *external_only,
                                      EGLint *num_modifiers)
{
    EGL_ENTER();
    if (!check_list_query(dpy, max_modifiers, modifiers, num_modifiers))
        return false;
    if (!fourcc_to_format((uint32_t)format))
        return egl_fail(EGL_BAD_PARAMETER);
    if (max_modifiers)
        modifiers[0] = fourcc_linear_modifier;
    if (max_modifiers && external_only)
        external_only[0] = EGL_FALSE;
    *num_modifiers = 1;
    return true;
}
