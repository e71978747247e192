/* Every shader profile, and sets of them as bit masks. */
#pragma once

#include "util/basics.h"

/* Numbered as in shader model 4's version token. */
enum d3d_stage {
    D3D_PIXEL,
    D3D_VERTEX,
    D3D_GEOMETRY,
    D3D_HULL,
    D3D_DOMAIN,
    D3D_COMPUTE,
};

/* clang-format off */
enum d3d_profile {
    VS_1_0, VS_1_1, VS_2_0, VS_2_X, VS_2_SW, VS_3_0, VS_3_SW, VS_4_0, VS_4_1, VS_5_0,
    PS_1_0, PS_1_1, PS_1_2, PS_1_3, PS_1_4, PS_2_0, PS_2_X, PS_2_SW, PS_3_0, PS_3_SW,
    PS_4_0, PS_4_1, PS_5_0,
    GS_4_0, GS_4_1, GS_5_0,
    HS_5_0, DS_5_0,
    CS_4_0, CS_4_1, CS_5_0,
    D3D_PROFILE_COUNT,
};
/* clang-format on */

#define PROFILES(first, last) (int)((2u << (last)) - (1u << (first)))
#define VS(first, last) PROFILES(VS_##first, VS_##last)
#define PS(first, last) PROFILES(PS_##first, PS_##last)
#define GS(first, last) PROFILES(GS_##first, GS_##last)
#define CS(first, last) PROFILES(CS_##first, CS_##last)

enum {
    HULL = 1 << HS_5_0,
    TESSELLATION = HULL | 1 << DS_5_0,
    MODELS_1_TO_3 = VS(1_0, 3_SW) | PS(1_0, 3_SW),
    FROM_MODEL_5 = VS(5_0, 5_0) | PS(5_0, 5_0) | GS(5_0, 5_0) | TESSELLATION | CS(5_0, 5_0),
    FROM_MODEL_4_1 = FROM_MODEL_5 | VS(4_1, 4_1) | PS(4_1, 4_1) | GS(4_1, 4_1) | CS(4_1, 4_1),
    FROM_MODEL_4 = FROM_MODEL_4_1 | VS(4_0, 4_0) | PS(4_0, 4_0) | GS(4_0, 4_0) | CS(4_0, 4_0),
    EVERY_PROFILE = MODELS_1_TO_3 | FROM_MODEL_4,
};

enum {
    D3D_MINOR_EXTENDED = 1, /* of 2_x */
    D3D_MINOR_SOFTWARE = 255,
};

struct d3d_profile_info {
    const char *name;
    enum d3d_stage stage;
    uint8_t major, minor;
};

extern const struct d3d_profile_info d3d_profiles[D3D_PROFILE_COUNT];

static inline bool d3d_profile_in(enum d3d_profile profile, uint32_t set)
{
    return set >> profile & 1;
}

bool d3d_find_profile(unsigned stage, unsigned major, unsigned minor, enum d3d_profile *profile);

struct d3d_profile_list {
    char text[192];
};

/* Such as "vs_1_0 to vs_3_sw and ps_2_0". */
struct d3d_profile_list d3d_name_profiles(uint32_t set);
