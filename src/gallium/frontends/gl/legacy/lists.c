/* Display lists: OpenGL 3.3 compatibility, section 5.5. */
#include <math.h>

#include "frontends/gl/images/image.h"
#include "frontends/gl/legacy/legacy.h"

static void destroy(struct gl_context *gl, struct gl_object *object)
{
    (void)gl;
    struct gl_list *list = (struct gl_list *)object;
    for (size_t index = 0; index < list->nodes.count; index++) {
        const struct list_node *node = &list->nodes.items[index];
        if (node->command->release)
            node->command->release(node->arguments);
    }
    array_free(&list->nodes);
    arena_free(&list->arena);
}

static void *take(struct gl_context *gl, size_t size)
{
    void *memory = arena_allocate(&gl->lists.open->arena, size);
    gl->lists.lacks_memory |= !memory;
    return memory;
}

void *list_copy(struct gl_context *gl, const void *bytes, int64_t size)
{
    void *copy = bytes && size > 0 ? take(gl, (size_t)size) : NULL;
    return copy ? memcpy(copy, bytes, (size_t)size) : NULL;
}

void *list_copy_unpacked(struct gl_context *gl, const void *pointer, int64_t size)
{
    const struct gl_buffer *buffer = gl->buffers[BUFFER_UNPACK];
    if (!buffer || size < 1)
        return list_copy(gl, pointer, size);
    if (buffer->mapping || (uintptr_t)pointer > buffer->size ||
        (uint64_t)size > buffer->size - (uintptr_t)pointer) {
        gl_fail(gl, GL_INVALID_OPERATION, "the pixel buffer is mapped or too small");
        return NULL;
    }
    void *copy = take(gl, (size_t)size);
    if (copy)
        api_GetBufferSubData(gl, GL_PIXEL_UNPACK_BUFFER, (GLintptr)pointer, size, copy);
    return copy;
}

void *list_copy_pixels(struct gl_context *gl, unsigned dimensions, struct pipe_box box,
                       GLenum format, GLenum type, const void *pointer)
{
    /* A bad format is reported when the list is called. */
    GLenum error = gl->error;
    struct client_format client;
    bool is_known = client_format_find(gl, format, type, &client);
    gl->error = error;
    struct client_memory memory;
    if (!is_known || box_is_empty(&box) ||
        MAX(MAX(box.width, box.height), box.depth) > 2 * PIPE_MAX_TEXTURE_SIZE ||
        !client_memory_open(gl, &memory, BUFFER_UNPACK, &client, dimensions, &box, pointer))
        return NULL;
    const struct pixels *from = &memory.pixels;
    size_t row_size = pixels_packed(&client.layout, &box).row_stride;
    row_size = client.is_bitmap ? divide_up(row_size, 8) : row_size;
    uint8_t *copy = from->data ? take(gl, row_size * box.height * box.depth) : NULL, *to = copy;
    if (copy && client.is_bitmap)
        bits_pack(&(struct bit_rows){copy, row_size, row_size * box.height, 0, false}, from, &box);
    for (size_t row = 0; copy && !client.is_bitmap && row < (size_t)box.height * box.depth;
         row++, to += row_size) {
        memcpy(to,
               from->data + row / box.height * from->layer_stride +
                   row % box.height * from->row_stride,
               row_size);
        for (size_t offset = 0; from->swap_size && offset < row_size; offset += client.layout.bytes)
            pixel_swap_bytes(to + offset, from);
    }
    client_memory_close(gl, &memory);
    return copy;
}

bool target_is_proxy(GLenum target)
{
    return target == GL_PROXY_TEXTURE_1D || target == GL_PROXY_TEXTURE_2D ||
           target == GL_PROXY_TEXTURE_3D || target == GL_PROXY_TEXTURE_CUBE_MAP ||
           target == GL_PROXY_TEXTURE_RECTANGLE || target == GL_PROXY_TEXTURE_1D_ARRAY ||
           target == GL_PROXY_TEXTURE_2D_ARRAY;
}

bool list_record(struct gl_context *gl, const struct list_command *command, const void *arguments,
                 size_t size)
{
    struct gl_lists *lists = &gl->lists;
    struct list_node node = {command, list_copy(gl, arguments, (int64_t)size)};
    bool is_whole = !lists->lacks_memory;
    lists->lacks_memory = false;
    list_close_batch(gl);
    return (is_whole && array_append(&lists->open->nodes, node)) ||
           gl_fail(gl, GL_OUT_OF_MEMORY, "there is no memory for the list");
}

static void do_nothing(struct gl_context *gl, const void *arguments)
{
    (void)gl;
    (void)arguments;
}

void list_record_refusal(struct gl_context *gl)
{
    static const struct list_command command = {"glCallList", 0, do_nothing, NULL};
    list_record(gl, &command, NULL, 0);
}

void api_NewList(struct gl_context *gl, GLuint name, GLenum mode)
{
    if (!name)
        gl_fail(gl, GL_INVALID_VALUE, "0 is no name of a list");
    else if (mode != GL_COMPILE && mode != GL_COMPILE_AND_EXECUTE)
        gl_fail_enum(gl, "mode", mode);
    else if (gl->lists.open)
        gl_fail(gl, GL_INVALID_OPERATION, "a list is open already");
    else if ((gl->lists.open = object_create(gl, NULL, name, sizeof(struct gl_list), destroy)))
        gl->lists.only_compiles = mode == GL_COMPILE;
}

void api_EndList(struct gl_context *gl)
{
    struct gl_list *list = gl->lists.open;
    if (!list) {
        gl_fail(gl, GL_INVALID_OPERATION, "no list is open");
        return;
    }
    list_close_batch(gl);
    gl->lists.open = NULL;
    gl->lists.only_compiles = false;
    if (!names_put(gl, &gl->shared->lists, list->object.name, list))
        object_release(gl, list);
}

GLuint api_GenLists(struct gl_context *gl, GLsizei range)
{
    gl_names *names = &gl->shared->lists;
    if (range < 0)
        return gl_fail(gl, GL_INVALID_VALUE, "the range is negative");
    uint64_t first = 1;
    for (size_t index = 0; index < names->count && names->items[index].name < first + range;
         index++)
        first = names->items[index].name + 1ull;
    if (!range || first + range - 1 > UINT32_MAX || !gl_check(gl, array_reserve(names, range)))
        return 0;
    for (GLsizei index = 0; index < range; index++)
        names_put(gl, names, (GLuint)first + index, NULL);
    return (GLuint)first;
}

GLboolean api_IsList(struct gl_context *gl, GLuint name)
{
    return names_is_reserved(&gl->shared->lists, name);
}

void api_DeleteLists(struct gl_context *gl, GLuint first, GLsizei range)
{
    gl_names *names = &gl->shared->lists;
    if (range < 0)
        gl_fail(gl, GL_INVALID_VALUE, "the range is negative");
    for (size_t index = names->count;
         range > 0 && index-- > 0 && names->items[index].name >= first;) {
        GLuint name = names->items[index].name;
        if (name - first < (GLuint)range)
            names_delete(gl, names, 1, &name, NULL);
    }
}

static void replay(struct gl_context *gl, const struct list_node *node)
{
    if (!gl_admit(gl, node->command->name, node->command->flags))
        return;
    if (!(node->command->flags & CALL_UNPACKS)) {
        node->command->replay(gl, node->arguments);
        return;
    }
    struct gl_pixel_store store = gl->images.unpack;
    struct gl_buffer *buffer = gl->buffers[BUFFER_UNPACK];
    gl->images.unpack = (struct gl_pixel_store){.alignment = 1};
    gl->buffers[BUFFER_UNPACK] = NULL;
    node->command->replay(gl, node->arguments);
    gl->images.unpack = store;
    gl->buffers[BUFFER_UNPACK] = buffer;
}

void api_CallList(struct gl_context *gl, GLuint name)
{
    const struct gl_list *list = names_find(&gl->shared->lists, name);
    if (!list || gl->lists.nesting == MAX_LIST_NESTING)
        return;
    gl->lists.nesting++;
    for (size_t index = 0; index < list->nodes.count; index++)
        replay(gl, &list->nodes.items[index]);
    gl->lists.nesting--;
}

int64_t list_name_size(GLenum type)
{
    static const uint8_t sizes[] = {1, 1, 2, 2, 4, 4, 4, 2, 3, 4}; /* GL_BYTE to GL_4_BYTES */
    return type - GL_BYTE < COUNT_OF(sizes) ? sizes[type - GL_BYTE] : 0;
}

static GLuint read_name(GLenum type, const uint8_t *bytes)
{
    GLuint name = 0;
    if (type < GL_2_BYTES)
        memcpy(&name, bytes, (size_t)list_name_size(type));
    for (int64_t index = 0; type >= GL_2_BYTES && index < list_name_size(type); index++)
        name = name << 8 | bytes[index];
    return type == GL_BYTE    ? (GLuint)((name ^ 0x80) - 0x80)
           : type == GL_SHORT ? (GLuint)((name ^ 0x8000) - 0x8000)
           : type == GL_FLOAT ? (GLuint)llrintf(floorf(bits_to_float(name)))
                              : name;
}

void api_CallLists(struct gl_context *gl, GLsizei count, GLenum type, const void *names)
{
    int64_t size = list_name_size(type);
    GLuint base = gl->legacy.list_base;
    if (!size)
        gl_fail_enum(gl, "type", type);
    else
        gl_check_count(gl, count);
    for (GLsizei index = 0; size && names && index < count; index++)
        api_CallList(gl, base + read_name(type, (const uint8_t *)names + index * size));
}

void api_ListBase(struct gl_context *gl, GLuint base)
{
    gl->legacy.list_base = base;
}
