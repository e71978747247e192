#include "compiler/d3d/opcodes.h"

#define NO D3D_NO_TOKEN
#define CUSTOM_DATA(class) (D3D_CUSTOM_DATA_TOKEN | (class) << 11)
#define VALUE "FSIUXW"

enum {
    FULL_FLOAT = VS(1_0, 3_SW) | PS(2_0, 3_SW),
    MODELS_2_AND_3 = VS(2_0, 3_SW) | PS(2_0, 3_SW),
    MODEL_3 = VS(3_0, 3_SW) | PS(3_0, 3_SW),
    STATIC_FLOW = VS(2_0, 3_SW) | PS(2_X, 3_SW),
    DYNAMIC_FLOW = VS(2_X, 3_SW) | PS(2_X, 3_SW),
    COUNTED_LOOPS = VS(2_0, 3_SW) | PS(3_0, 3_SW),
};

const struct d3d_opcode_info d3d_opcodes[D3D_OPCODE_COUNT] = {
#define OPCODE(NAME, name, old, new, profiles, syntax, keywords, group)                            \
    {name, {old, new}, profiles, syntax, KEYWORDS_##keywords, GROUP_##group},
#include "compiler/d3d/opcodes.def"
};

const struct d3d_file_info d3d_files[D3D_FILE_COUNT] = {
#define REGISTER(NAME, name, old, new, profiles, letters, numbered, bare)                          \
    {name, {old, new}, profiles, letters, numbered, SELECT_##bare},
#include "compiler/d3d/registers.def"
};

/* The first row that fits counts. Where a device may choose, this is the most that one may have. */
static const struct {
    enum d3d_file file;
    uint32_t profiles, size;
} sizes[] = {
    {FILE_TEMPORARY, PS(1_0, 1_3), 2},
    {FILE_TEMPORARY, PS(1_4, 1_4), 6},
    {FILE_TEMPORARY, VS(1_0, 1_1), 12},
    {FILE_TEMPORARY, MODELS_1_TO_3, 32},
    {FILE_TEMPORARY, FROM_MODEL_4, 4096},
    {FILE_INPUT, PS(1_0, 2_SW), 2},
    {FILE_INPUT, PS(3_0, 3_0), 10},
    {FILE_INPUT, MODELS_1_TO_3 | VS(4_0, 4_0), 16},
    {FILE_INPUT, FROM_MODEL_4, 32},
    {FILE_OUTPUT, VS(3_0, 3_0), 12},
    {FILE_OUTPUT, VS(3_SW, 4_0), 16},
    {FILE_OUTPUT, PS(4_0, 5_0), 8},
    {FILE_OUTPUT, FROM_MODEL_4, 32},
    {FILE_SAMPLER, VS(3_0, 3_SW), 4},
    {FILE_SAMPLER, EVERY_PROFILE, 16},
    {FILE_LABEL, MODELS_1_TO_3, 2048},
    {FILE_CONSTANT, PS(1_0, 1_4), 8},
    {FILE_CONSTANT, PS(2_0, 2_X), 32},
    {FILE_CONSTANT, PS(3_0, 3_0), 224},
    {FILE_CONSTANT, MODELS_1_TO_3, 8192},
    {FILE_INTEGER, VS(2_SW, 2_SW) | VS(3_SW, 3_SW) | PS(2_SW, 2_SW) | PS(3_SW, 3_SW), 2048},
    {FILE_INTEGER, MODELS_1_TO_3, 16},
    {FILE_BOOLEAN, VS(2_SW, 2_SW) | VS(3_SW, 3_SW) | PS(2_SW, 2_SW) | PS(3_SW, 3_SW), 2048},
    {FILE_BOOLEAN, MODELS_1_TO_3, 16},
    {FILE_ADDRESS, MODELS_1_TO_3, 1},
    {FILE_PREDICATE, MODELS_1_TO_3, 1},
    {FILE_TEXTURE, PS(1_0, 1_3), 4},
    {FILE_TEXTURE, PS(1_4, 1_4), 6},
    {FILE_TEXTURE, MODELS_1_TO_3, 8},
    {FILE_COLOR, MODELS_1_TO_3, 2},
    {FILE_TEXCOORD, MODELS_1_TO_3, 8},
    {FILE_TARGET, MODELS_1_TO_3, 4},
    {FILE_ARRAY, FROM_MODEL_4, 4096},
    {FILE_RESOURCE, FROM_MODEL_4, 128},
    {FILE_BUFFER, FROM_MODEL_4, 15},
    {FILE_TABLE, FROM_MODEL_4, 4096},
    {FILE_STREAM, FROM_MODEL_4, 4},
    {FILE_UAV, FROM_MODEL_4, 64},
};

uint32_t d3d_file_size(enum d3d_file file, enum d3d_profile profile)
{
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        if (sizes[i].file == file && d3d_profile_in(profile, sizes[i].profiles))
            return sizes[i].size;
    }
    return UINT32_MAX;
}

unsigned d3d_index_count(enum d3d_file file, enum d3d_profile profile)
{
    if (file == FILE_INPUT)
        return d3d_profile_in(profile, GS(4_0, 5_0) | HULL) ? 2 : 1;
    if (file == FILE_ARRAY || file == FILE_BUFFER || file == FILE_INTERFACE ||
        file == FILE_INPUT_POINT || file == FILE_OUTPUT_POINT)
        return 2;
    return d3d_files[file].numbered;
}
