#include "compiler/d3d/profile.h"

#include <stdio.h>

#define X D3D_MINOR_EXTENDED
#define SW D3D_MINOR_SOFTWARE

const struct d3d_profile_info d3d_profiles[D3D_PROFILE_COUNT] = {
    {"vs_1_0", D3D_VERTEX, 1, 0},   {"vs_1_1", D3D_VERTEX, 1, 1},   {"vs_2_0", D3D_VERTEX, 2, 0},
    {"vs_2_x", D3D_VERTEX, 2, X},   {"vs_2_sw", D3D_VERTEX, 2, SW}, {"vs_3_0", D3D_VERTEX, 3, 0},
    {"vs_3_sw", D3D_VERTEX, 3, SW}, {"vs_4_0", D3D_VERTEX, 4, 0},   {"vs_4_1", D3D_VERTEX, 4, 1},
    {"vs_5_0", D3D_VERTEX, 5, 0},   {"ps_1_0", D3D_PIXEL, 1, 0},    {"ps_1_1", D3D_PIXEL, 1, 1},
    {"ps_1_2", D3D_PIXEL, 1, 2},    {"ps_1_3", D3D_PIXEL, 1, 3},    {"ps_1_4", D3D_PIXEL, 1, 4},
    {"ps_2_0", D3D_PIXEL, 2, 0},    {"ps_2_x", D3D_PIXEL, 2, X},    {"ps_2_sw", D3D_PIXEL, 2, SW},
    {"ps_3_0", D3D_PIXEL, 3, 0},    {"ps_3_sw", D3D_PIXEL, 3, SW},  {"ps_4_0", D3D_PIXEL, 4, 0},
    {"ps_4_1", D3D_PIXEL, 4, 1},    {"ps_5_0", D3D_PIXEL, 5, 0},    {"gs_4_0", D3D_GEOMETRY, 4, 0},
    {"gs_4_1", D3D_GEOMETRY, 4, 1}, {"gs_5_0", D3D_GEOMETRY, 5, 0}, {"hs_5_0", D3D_HULL, 5, 0},
    {"ds_5_0", D3D_DOMAIN, 5, 0},   {"cs_4_0", D3D_COMPUTE, 4, 0},  {"cs_4_1", D3D_COMPUTE, 4, 1},
    {"cs_5_0", D3D_COMPUTE, 5, 0},
};

bool d3d_find_profile(unsigned stage, unsigned major, unsigned minor, enum d3d_profile *profile)
{
    for (*profile = 0; *profile < D3D_PROFILE_COUNT; ++*profile) {
        const struct d3d_profile_info *info = &d3d_profiles[*profile];
        if (info->stage == stage && info->major == major && info->minor == minor)
            return true;
    }
    return false;
}

struct d3d_profile_list d3d_name_profiles(uint32_t set)
{
    struct d3d_profile_list list = {""};
    size_t length = 0;
    while (set && length < sizeof list.text) {
        unsigned first = take_lowest_bit(&set), last = first;
        while (d3d_profile_in(last + 1, set) &&
               d3d_profiles[last + 1].stage == d3d_profiles[first].stage)
            last = take_lowest_bit(&set);
        const char *joint = !length ? "" : set ? ", " : " and ";
        length += (size_t)snprintf(list.text + length, sizeof list.text - length, "%s%s%s%s", joint,
                                   d3d_profiles[first].name, last > first ? " to " : "",
                                   last > first ? d3d_profiles[last].name : "");
    }
    return list;
}
