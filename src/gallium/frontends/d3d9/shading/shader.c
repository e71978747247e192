/* Vertex and pixel shader objects. Each is checked, and turned into IR, when it is created. */
#include <stdlib.h>

#include "compiler/ir/passes.h"
#include "frontends/d3d9/shading/shading.h"
#include "util/error.h"
#include "util/float_scope.h"

static void destroy(struct object *object)
{
    struct shader *shader = (struct shader *)object;
    struct shading *shading = object->device->shading;
    for (unsigned stage = 0; shading && stage < PIPE_STAGE_COUNT; stage++) {
        if (shading->stages[stage].shader == shader)
            shading->stages[stage] = (struct bound_stage){0};
    }
    for (unsigned stages = 0; stages <= shader->summary.projectable_stages; stages++)
        variant_set_free(object->device->pipe, &shader->sets[stages]);
    free(shader->tokens);
}

static HRESULT WINAPI get_function(const struct shader *shader, void *data, UINT *size)
{
    if (!size || (data && *size < shader->summary.size))
        return D3DERR_INVALIDCALL;
    if (data)
        memcpy(data, shader->tokens, shader->summary.size);
    else
        *size = (UINT)shader->summary.size;
    return D3D_OK;
}

static const IDirect3DVertexShader9Vtbl vertex_table = {UNKNOWN_METHODS,
                                                        .GetFunction = METHOD(get_function)};
static const IDirect3DPixelShader9Vtbl pixel_table = {UNKNOWN_METHODS,
                                                      .GetFunction = METHOD(get_function)};
static const struct object_type types[PIPE_STAGE_COUNT] = {
    [PIPE_STAGE_VERTEX] = {&vertex_table, {&IID_IDirect3DVertexShader9}, destroy},
    [PIPE_STAGE_PIXEL] = {&pixel_table, {&IID_IDirect3DPixelShader9}, destroy},
};

/* What nothing uses must not count as read. */
static bool compile(const DWORD *tokens, uint8_t projected_stages, struct ir_shader *ir,
                    struct d3d_summary *summary)
{
    PLAIN_FLOATS();
    if (!d3d_compile_tokens(tokens, projected_stages, ir, summary))
        return false;
    if (ir_remove_dead_code(&ir->function) != IR_PASS_FAILED)
        return true;
    ir_function_free(&ir->function);
    return false;
}

struct variant_set *shader_variants(struct shader *shader, uint8_t projected_stages)
{
    struct variant_set *set = &shader->sets[projected_stages];
    struct d3d_summary same;
    return set->source.ir.function.instructions.count ||
                   compile(shader->tokens, projected_stages, &set->source.ir, &same)
               ? set
               : NULL;
}

static void note_reads(struct shader *shader)
{
    const struct ir_shader *ir = &shader->sets[0].source.ir;
    const struct ir_instruction *code = ir->function.instructions.items;
    shader->inputs = fixed_port_mask(ir, IR_INPUT, IR_SEMANTIC_GENERIC);
    shader->texcoords = fixed_port_mask(ir, IR_INPUT, IR_SEMANTIC_TEXCOORD);
    for (size_t at = 0; at < ir->function.instructions.count; at++) {
        if (code[at].opcode == IR_TEXTURE)
            shader->samplers |= 1u << ir_texture_describe(&code[at]).sampler;
        if (code[at].opcode != IR_UNIFORM)
            continue;
        const struct ir_instruction *offset = &code[code[at].operands[0]];
        uint32_t end = offset->opcode == IR_CONSTANT
                           ? (uint32_t)round_up(offset->first + code[at].second + 4, 16)
                           : UINT32_MAX;
        shader->constant_bytes[code[at].first] = MAX(shader->constant_bytes[code[at].first], end);
    }
}

/* Only a device that can process vertices in software takes its profiles and its many constants. */
static bool suits_device(const struct device *device, enum pipe_stage stage, DWORD version,
                         const struct d3d_summary *summary)
{
    bool is_software_profile = D3DSHADER_VERSION_MINOR(version) == 0xff;
    if (stage == PIPE_STAGE_PIXEL)
        return !is_software_profile;
    return (!is_software_profile && summary->float_constants <= VERTEX_FLOAT_CONSTANTS) ||
           device->creation.BehaviorFlags &
               (D3DCREATE_SOFTWARE_VERTEXPROCESSING | D3DCREATE_MIXED_VERTEXPROCESSING);
}

static HRESULT create(struct device *device, enum pipe_stage stage, const DWORD *tokens,
                      void *result)
{
    if (!result)
        return D3DERR_INVALIDCALL;
    object_give(NULL, result);
    DWORD kind = stage == PIPE_STAGE_PIXEL ? D3DPS_VERSION(0, 0) : D3DVS_VERSION(0, 0);
    if (!tokens || HIWORD(tokens[0]) != HIWORD(kind))
        return D3DERR_INVALIDCALL;
    struct ir_shader ir = {0};
    struct d3d_summary summary;
    if (!compile(tokens, 0, &ir, &summary))
        return result_of(false);

    bool suits = suits_device(device, stage, tokens[0], &summary);
    size_t set_bytes = (summary.projectable_stages + 1u) * sizeof(struct variant_set);
    DWORD *copy = suits ? allocate(1, summary.size) : NULL;
    struct shader *shader =
        copy ? object_create(device, &types[stage], sizeof *shader + set_bytes) : NULL;
    if (!shader) {
        free(copy);
        ir_function_free(&ir.function);
        return suits ? E_OUTOFMEMORY : D3DERR_INVALIDCALL;
    }
    shader->tokens = memcpy(copy, tokens, summary.size);
    shader->summary = summary;
    shader->sets[0].source.ir = ir;
    note_reads(shader);
    memcpy(result, &shader, sizeof(void *));
    return D3D_OK;
}

HRESULT WINAPI device_CreateVertexShader(IDirect3DDevice9Ex *iface, const DWORD *tokens,
                                         IDirect3DVertexShader9 **shader)
{
    ENTER(iface);
    return create(device, PIPE_STAGE_VERTEX, tokens, shader);
}

HRESULT WINAPI device_CreatePixelShader(IDirect3DDevice9Ex *iface, const DWORD *tokens,
                                        IDirect3DPixelShader9 **shader)
{
    ENTER(iface);
    return create(device, PIPE_STAGE_PIXEL, tokens, shader);
}
