/* Shader constants, in the buffers that include/jitpipe/shader.h names. */
#include "frontends/d3d9/shading/shading.h"

static bool upload(const struct device *device, enum pipe_stage stage, const struct shader *shader,
                   unsigned slot, const void *data, size_t size)
{
    struct pipe_constant_buffer buffer = {
        .data = data, .size = (uint32_t)MIN(size, shader->constant_bytes[slot])};
    return !buffer.size || pipe_set_constant_buffer(device->pipe, stage, slot, &buffer);
}

bool constants_bind(struct device *device, enum pipe_stage stage, const struct shader *shader)
{
    bool is_pixel = stage == PIPE_STAGE_PIXEL;
    const struct constants *constants =
        is_pixel ? &device->state.pixel_constants : &device->state.vertex_constants;
    size_t limit =
        device->uses_software_vertices ? SOFTWARE_FLOAT_CONSTANTS : VERTEX_FLOAT_CONSTANTS;
    /* An index may reach any constant, but those past the buffer's end read 0 anyway. */
    size_t floats =
        is_pixel ? PIXEL_FLOAT_CONSTANTS : MIN(limit, MAX(device->vertex_floats_used, 1));
    return upload(device, stage, shader, PIPE_D3D9_FLOAT_CONSTANTS, constants->floats,
                  floats * sizeof *constants->floats) &&
           upload(device, stage, shader, PIPE_D3D9_INTEGER_CONSTANTS, constants->integers,
                  sizeof constants->integers) &&
           upload(device, stage, shader, PIPE_D3D9_BOOLEAN_CONSTANTS, constants->booleans,
                  sizeof constants->booleans);
}

bool constants_bind_bumps(struct device *device, const struct shader *shader)
{
    static const uint8_t order[] = {D3DTSS_BUMPENVMAT00,  D3DTSS_BUMPENVMAT01,
                                    D3DTSS_BUMPENVMAT10,  D3DTSS_BUMPENVMAT11,
                                    D3DTSS_BUMPENVLSCALE, D3DTSS_BUMPENVLOFFSET};
    if (!shader->constant_bytes[PIPE_D3D9_BUMP_CONSTANTS])
        return true;
    DWORD words[MAX_STAGES][8] = {0};
    for (unsigned stage = 0; stage < MAX_STAGES; stage++) {
        for (unsigned word = 0; word < COUNT_OF(order); word++)
            words[stage][word] = device->state.stages[stage][order[word]];
    }
    return upload(device, PIPE_STAGE_PIXEL, shader, PIPE_D3D9_BUMP_CONSTANTS, words, sizeof words);
}
