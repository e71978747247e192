#include "driver/inspect.h"

#include "driver/context.h"
#include "util/error.h"

/* Float inputs, every output kept, and 8-bit colour targets and bilinear 2D textures. */
static bool describe_plain_state(const struct pipe_shader *shader, struct kernel_key *key)
{
    memset(key, 0, sizeof *key);
    memset(key->vertex.formats, PIPE_FORMAT_R32G32B32A32_FLOAT, sizeof key->vertex.formats);
    key->pixel.samples = key->pixel.sample_pattern = 1;
    for (size_t index = 0; index < shader->outputs.count; index++) {
        ir_location location = shader->outputs.items[index].location;
        if (ir_location_semantic(location) == IR_SEMANTIC_COLOR)
            key->pixel.targets[ir_location_index(location) % PIPE_MAX_COLOR_TARGETS].format =
                PIPE_FORMAT_R8G8B8A8_UNORM;
        if (ir_location_semantic(location) == IR_SEMANTIC_DEPTH) {
            key->pixel.depth_format = PIPE_FORMAT_D32_FLOAT;
            key->pixel.depth_test = key->pixel.depth_write = true;
            key->pixel.depth_compare = PIPE_COMPARE_LESS;
        }
    }
    for (size_t slot = 0; slot < shader->texture_count; slot++)
        key->textures[slot] = (struct texture_key){.format = PIPE_FORMAT_R8G8B8A8_UNORM,
                                                   .target = PIPE_TEXTURE_2D,
                                                   .swizzle = {0, 1, 2, 3},
                                                   .linear_minify = true,
                                                   .linear_magnify = true};
    const struct pipe_shader neighbor = {.inputs = shader->outputs, .outputs = shader->inputs};
    layout_link(&key->inputs, &neighbor, shader, false);
    layout_link(&key->outputs, shader, &neighbor, false);
    return layout_check(&key->inputs) && layout_check(&key->outputs);
}

static char *list(struct jit *jit, const struct ir_function *kernel,
                  const struct jit_options *options, enum inspect_listing listing)
{
    struct jit_code *code = jit_compile(jit, kernel, options);
    if (!code)
        return NULL;
    jit_code_free(code);
    switch (listing) {
    case INSPECT_IR:
        return ir_print(kernel);
    case INSPECT_LLVM:
        return jit_list(jit, kernel, options, JIT_LISTING_LLVM);
    case INSPECT_ASSEMBLY:
        return jit_list(jit, kernel, options, JIT_LISTING_ASSEMBLY);
    default:
        return allocate(1, 1);
    }
}

char *inspect_compile(struct pipe_context *context, struct pipe_shader *shader,
                      enum inspect_listing listing)
{
    struct kernel_key key;
    struct ir_function kernel = {0};
    struct jit_options options;
    char *text = NULL;
    if (describe_plain_state(shader, &key) && kernel_build(shader, &key, &kernel, &options))
        text = list(kernel_cache_jit(context->screen->kernels), &kernel, &options, listing);
    ir_function_free(&kernel);
    return text;
}

struct pipe_shader *inspect_create_traced_shader(const struct pipe_shader_state *state,
                                                 struct d3d_trace *trace)
{
    struct ir_shader ir = {0};
    return d3d_compile_traced(state, trace, &ir) ? shader_create(&ir) : NULL;
}
