/* Attaching images to framebuffers, and asking what is attached. */
#include "frontends/gl/images/framebuffer.h"

void attachment_assign(struct gl_context *gl, struct gl_attachment *attachment,
                       const struct gl_attachment *value)
{
    object_assign(gl, &attachment->texture, value->texture);
    object_assign(gl, &attachment->renderbuffer, value->renderbuffer);
    *attachment = *value;
    gl->dirty |= DIRTY_FRAMEBUFFER;
}

void framebuffers_detach(struct gl_context *gl, const void *object)
{
    struct gl_framebuffer *bound[] = {draw_framebuffer(gl), read_framebuffer(gl)};
    for (unsigned index = 0; index < COUNT_OF(bound) * SLOT_COUNT; index++) {
        struct gl_attachment *attachment =
            &bound[index / SLOT_COUNT]->attachments[index % SLOT_COUNT];
        if (attachment->texture == object || attachment->renderbuffer == object)
            attachment_assign(gl, attachment, &(struct gl_attachment){0});
    }
}

struct image attachment_image(const struct gl_attachment *attachment)
{
    if (!attachment->texture)
        return attachment->renderbuffer ? attachment->renderbuffer->image : (struct image){0};
    struct image image = attachment->texture->images[attachment->face][attachment->level];
    if (image.rows_are_layers) {
        image.depth = image.height;
        image.height = 1;
        image.rows_are_layers = false;
    }
    if (attachment->layer >= image.depth)
        image.resource = NULL;
    image.layer += attachment->layer;
    if (attachment->is_layered && attachment->texture->kind == KIND_CUBE)
        image.depth = CUBE_FACES;
    return image;
}

/* GL_DEPTH_STENCIL_ATTACHMENT gives the depth slot. SLOT_COUNT if the error is recorded. */
static unsigned find_slot(struct gl_context *gl, GLenum name)
{
    GLenum number = name - GL_COLOR_ATTACHMENT0;
    if (number < PIPE_MAX_COLOR_TARGETS)
        return number;
    if (name == GL_DEPTH_ATTACHMENT || name == GL_DEPTH_STENCIL_ATTACHMENT)
        return SLOT_DEPTH;
    if (name == GL_STENCIL_ATTACHMENT)
        return SLOT_STENCIL;
    gl_fail(gl, number < COLOR_ATTACHMENT_NAMES ? GL_INVALID_OPERATION : GL_INVALID_ENUM,
            "there is no attachment 0x%x", name);
    return SLOT_COUNT;
}

static void attach(struct gl_context *gl, GLenum target, GLenum name,
                   const struct gl_attachment *value)
{
    struct gl_framebuffer *framebuffer = framebuffer_of_target(gl, target);
    if (!framebuffer)
        return;
    if (!framebuffer->object.name) {
        gl_fail(gl, GL_INVALID_OPERATION, "the default framebuffer is bound");
        return;
    }
    unsigned slot = find_slot(gl, name);
    if (slot < SLOT_COUNT)
        attachment_assign(gl, &framebuffer->attachments[slot], value);
    if (name == GL_DEPTH_STENCIL_ATTACHMENT)
        attachment_assign(gl, &framebuffer->attachments[SLOT_STENCIL], value);
}

void api_FramebufferRenderbuffer(struct gl_context *gl, GLenum target, GLenum attachment,
                                 GLenum renderbuffer_target, GLuint name)
{
    struct gl_attachment value = {.renderbuffer = names_find(&gl->shared->renderbuffers, name)};
    if (renderbuffer_target != GL_RENDERBUFFER)
        gl_fail_enum(gl, "renderbuffertarget", renderbuffer_target);
    else if (name && !value.renderbuffer)
        gl_fail(gl, GL_INVALID_OPERATION, "there is no renderbuffer %u", name);
    else
        attach(gl, target, attachment, &value);
}

static bool has_layers(enum texture_kind kind)
{
    return texture_kinds[kind].dimensions == 3 || kind == KIND_1D_ARRAY;
}

/* `kinds` has a bit for each that the call takes. */
static void attach_texture(struct gl_context *gl, GLenum target, GLenum attachment, GLuint name,
                           unsigned kinds, struct gl_attachment value)
{
    if (!name) {
        attach(gl, target, attachment, &(struct gl_attachment){0});
        return;
    }
    value.texture = names_find(&gl->shared->textures, name);
    if (!value.texture) {
        gl_fail(gl, value.is_layered ? GL_INVALID_VALUE : GL_INVALID_OPERATION,
                "there is no texture %u", name);
        return;
    }
    enum texture_kind kind = value.texture->kind;
    const struct kind_info *info = &texture_kinds[kind];
    value.is_layered &= has_layers(kind) || kind == KIND_CUBE;
    if (!(kinds >> kind & 1))
        gl_fail(gl, GL_INVALID_OPERATION, "texture %u has the wrong target for this call", name);
    else if (value.layer < 0 || value.layer >= info->limits[info->dimensions - 1])
        gl_fail(gl, GL_INVALID_VALUE, "there can be no layer %d", value.layer);
    else if (check_level(gl, kind, value.level))
        attach(gl, target, attachment, &value);
}

static void attach_image(struct gl_context *gl, GLenum target, GLenum attachment,
                         GLenum image_target, GLuint name, unsigned kinds, GLint level, GLint layer)
{
    struct gl_attachment value = {.level = level, .layer = layer};
    enum texture_kind kind = kind_of_image_target(gl, image_target, &value.face);
    if (name && kind == KIND_COUNT && (gl_is_es(gl) || image_target != GL_TEXTURE_CUBE_MAP))
        gl_fail_enum(gl, "textarget", image_target);
    else
        attach_texture(gl, target, attachment, name, kinds & 1 << kind, value);
}

void api_FramebufferTexture1D(struct gl_context *gl, GLenum target, GLenum attachment,
                              GLenum image_target, GLuint name, GLint level)
{
    attach_image(gl, target, attachment, image_target, name, 1 << KIND_1D, level, 0);
}

void api_FramebufferTexture2D(struct gl_context *gl, GLenum target, GLenum attachment,
                              GLenum image_target, GLuint name, GLint level)
{
    unsigned kinds = 1 << KIND_2D | 1 << KIND_CUBE | 1 << KIND_RECTANGLE | 1 << KIND_MULTISAMPLE;
    attach_image(gl, target, attachment, image_target, name, kinds, level, 0);
}

void api_FramebufferTexture3D(struct gl_context *gl, GLenum target, GLenum attachment,
                              GLenum image_target, GLuint name, GLint level, GLint layer)
{
    attach_image(gl, target, attachment, image_target, name, 1 << KIND_3D, level, layer);
}

void api_FramebufferTextureLayer(struct gl_context *gl, GLenum target, GLenum attachment,
                                 GLuint name, GLint level, GLint layer)
{
    unsigned kinds =
        1 << KIND_3D | 1 << KIND_1D_ARRAY | 1 << KIND_2D_ARRAY | 1 << KIND_MULTISAMPLE_ARRAY;
    attach_texture(gl, target, attachment, name, kinds,
                   (struct gl_attachment){.level = level, .layer = layer});
}

void api_FramebufferTexture(struct gl_context *gl, GLenum target, GLenum attachment, GLuint name,
                            GLint level)
{
    attach_texture(gl, target, attachment, name, ~(1u << KIND_BUFFER),
                   (struct gl_attachment){.level = level, .is_layered = true});
}

/* Slot 1 is always empty there. */
static unsigned find_default_slot(struct gl_context *gl, const struct gl_framebuffer *framebuffer,
                                  GLenum name)
{
    if (name == GL_DEPTH || name == GL_STENCIL)
        return name == GL_DEPTH ? SLOT_DEPTH : SLOT_STENCIL;
    if (name == GL_BACK)
        return 0;
    if (!gl_is_es(gl) && name >= GL_FRONT_LEFT && name <= GL_BACK_RIGHT)
        return !(name == GL_FRONT_LEFT || (name == GL_BACK_LEFT && framebuffer->double_buffered));
    gl_fail_enum(gl, "attachment", name);
    return SLOT_COUNT;
}

static bool ask_texture(const struct gl_context *gl, const struct gl_attachment *attachment,
                        GLenum name, GLint *value)
{
    bool has_face = attachment->texture->kind == KIND_CUBE;
    if (name == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL)
        *value = attachment->level;
    else if (name == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE)
        *value = has_face ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLint)attachment->face : 0;
    else if (name == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER)
        *value = attachment->layer;
    else if (name == GL_FRAMEBUFFER_ATTACHMENT_LAYERED && !gl_is_es(gl))
        *value = attachment->is_layered;
    else
        return false;
    return true;
}

static GLenum type_in_slot(const struct internal_format *format, unsigned slot)
{
    GLenum type = slot == SLOT_STENCIL ? component_type(format, COMPONENT_STENCIL) : GL_NONE;
    for (enum component component = 0; !type && component <= COMPONENT_INTENSITY; component++)
        type = component_type(format, component);
    return type;
}

static void ask(struct gl_context *gl, const struct gl_attachment *attachment, unsigned slot,
                GLenum name, GLint *value)
{
    const struct gl_object *object =
        attachment->texture ? (void *)attachment->texture : (void *)attachment->renderbuffer;
    struct internal_format format = attachment_image(attachment).format;
    if (name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
        *value = !object               ? GL_NONE
                 : attachment->texture ? GL_TEXTURE
                 : object->name        ? GL_RENDERBUFFER
                                       : GL_FRAMEBUFFER_DEFAULT;
    else if (name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME && (!object || object->name))
        *value = object ? (GLint)object->name : 0;
    else if (!object)
        gl_fail(gl, GL_INVALID_OPERATION, "nothing is attached");
    else if (name >= GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE &&
             name <= GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE)
        *value = component_bits(&format, name - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE);
    else if (name == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE)
        *value = (GLint)type_in_slot(&format, slot);
    else if (name == GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING)
        *value = is_srgb(format.pipe) ? GL_SRGB : GL_LINEAR;
    else if (!attachment->texture || !ask_texture(gl, attachment, name, value))
        gl_fail_enum(gl, "pname", name);
}

void api_GetFramebufferAttachmentParameteriv(struct gl_context *gl, GLenum target,
                                             GLenum attachment, GLenum name, GLint *value)
{
    const struct gl_framebuffer *framebuffer = framebuffer_of_target(gl, target);
    if (!framebuffer)
        return;
    unsigned slot = framebuffer->object.name ? find_slot(gl, attachment)
                                             : find_default_slot(gl, framebuffer, attachment);
    const struct gl_attachment *all = framebuffer->attachments;
    if (slot == SLOT_COUNT)
        return;
    if (attachment == GL_DEPTH_STENCIL_ATTACHMENT &&
        (all[SLOT_DEPTH].texture != all[SLOT_STENCIL].texture ||
         all[SLOT_DEPTH].renderbuffer != all[SLOT_STENCIL].renderbuffer ||
         name == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE))
        gl_fail(gl, GL_INVALID_OPERATION, "depth and stencil have different answers");
    else
        ask(gl, &all[slot], slot, name, value);
}

/* Invalidating is a hint that saves nothing here, so it is only checked. */
void api_InvalidateSubFramebuffer(struct gl_context *gl, GLenum target, GLsizei count,
                                  const GLenum *attachments, GLint x, GLint y, GLsizei width,
                                  GLsizei height)
{
    (void)x;
    (void)y;
    const struct gl_framebuffer *framebuffer = framebuffer_of_target(gl, target);
    if (!framebuffer)
        return;
    if ((count | width | height) < 0)
        gl_fail(gl, GL_INVALID_VALUE, "the count or a size is negative");
    for (GLsizei index = 0; index < count; index++) {
        if (framebuffer->object.name)
            find_slot(gl, attachments[index]);
        else if (attachments[index] != GL_COLOR)
            find_default_slot(gl, framebuffer, attachments[index]);
    }
}

void api_InvalidateFramebuffer(struct gl_context *gl, GLenum target, GLsizei count,
                               const GLenum *attachments)
{
    api_InvalidateSubFramebuffer(gl, target, count, attachments, 0, 0, 0, 0);
}
