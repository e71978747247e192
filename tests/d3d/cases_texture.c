#include "d3d/instructions.h"

#define VIEWS                                                                                      \
    "dcl_resource_texture2d (float,float,float,float) t0 dcl_sampler s0, mode_default\n"           \
    "dcl_resource_buffer (float,float,float,float) t4 dcl_sampler s4, mode_comparison\n"           \
    "dcl_resource_texture2dms(4) (float,float,float,float) t5 mov r1, l(0.3, 0.6, 0.0, 0.0)\n"
/* Two texels a pixel. */
#define SHRUNK "dcl_input_ps linear v1 mad r1, v1, l(0.5), l(0.5) "
/* t0 becomes (0.3, 0.6, 1, 1), and t1 to t3 are the rows of the identity. */
#define PADS "texcoord t0 texm3x3pad t1, t0 texm3x3pad t2, t0 "

const struct instruction_case texture_cases[] = {
    {"ps_1_1", "mov r0, c1", "-.5 .25 1. -1."},
    {"ps_1_1", "add r0, v0_bias, 1-v1", "-.25 1. .75 1.375"},
    {"ps_1_1", "mad_d2 r0, v0_bx2, -v1_bx2, -v0_bias", ".375 0. -.125 .125"},
    {"ps_1_4", "mul_x8 r0, v0_x2, -v1_x2", "-8. 0. -8. -4."},
    {"ps_1_1", "mov r0, v0 mov_x4_sat r0.rgb, r0.a + mov r0.a, r0.b", "1. 1. 1. .75"},
    {"ps_1_1", "mov r0, v1 cnd r0, r0.a, v0, v1 lrp r0.rgb, v0, r0, c2", ".25 .25 .125 .125"},
    {"ps_1_1", "mov r0, v1 mov r0.a, v0 + cnd r0.rgb, r0.a, v0, v1", ".25 .5 .75 1."},
    {"ps_1_1", "mov r0, v1 mov r0.rgb, v0 + cnd r0.a, r0.a, v0, v1", ".25 .5 .75 .125"},
    {"ps_1_4", "cnd r0, v0, c0, c2", "0. .5 1. 1."},
    {"ps_1_0", "texcoord t0 mov r0, t0", ".3 .6 1. 1."},
    {"ps_1_1", "tex t0 texkill t1 mov r0, t0", ".25 .5 0. 1."},
    {"ps_1_1", "tex t0 texbem t2, t0 mov r0, t2", "0. .75 0. 1."},
    {"ps_1_1", "texcoord t0 texbeml t3, t0 mov r0, t3", "0. 1.25 0. 2.5"},
    {"ps_1_1", "texcoord t0 texreg2ar t1, t0 mov r0, t1", ".75 .25 0. 1."},
    {"ps_1_2", "texcoord t0 texreg2gb t1, t0 mov r0, t1", ".5 .75 0. 1."},
    {"ps_1_2", "texcoord t0 texreg2rgb t1, t0 mov r0, t1", ".25 .5 0. 1."},
    {"ps_1_2", "texcoord t0 texdp3 t2, t0 mov r0, t2", ".6 .6 .6 .6"},
    {"ps_1_2", "texcoord t0 texdp3tex t2, t0 mov r0, t2", ".5 0. 0. 1."},
    {"ps_1_1", "texcoord t0 texm3x2pad t1, t0_bx2 texm3x2tex t2, t0 mov r0, t2", "0. .5 0. 1."},
    {"ps_1_3", "texcoord t0 texm3x2pad t1, t0 texm3x2depth t2, t0", "depth .5"},
    {"ps_1_2", PADS "texm3x3 t3, t0 mov r0, t3", ".3 .6 1. 1."},
    {"ps_1_1", PADS "texm3x3tex t3, t0 mov r0, t3", ".25 .5 0. 1."},
    /* N.N is 1.45. With the eye along z, the reflection is (0.41, 0.83); and then (0.17, 0.10). */
    {"ps_1_1", "def c7, 0, 0, 1, 0 " PADS "texm3x3spec t3, t0, c7 mov r0, t3", ".25 .75 0. 1."},
    {"ps_1_1", PADS "texm3x3vspec t3, t0 mov r0, t3", "0. 0. 0. 1."},
    {"ps_1_4", "texcrd r0.rgb, t0 texcrd r1.rg, t0_dw.xyw mov r0.a, r1.g", ".3 .6 1.5 .3"},
    {"ps_1_4", "texcrd r1.rgb, t0 phase texld r0, r1_dz", "0. .25 0. 1."},
    {"ps_1_4", "texld r0, t0 bem r0.rg, v0, r0", ".375 1.0625 0. 1."},
    {"ps_1_4", "mov r5, v0.r mov r5.g, v0.a phase texdepth r5", "depth .25"},

    {"ps_2_0", "dcl t0 dcl_2d s1 texld r0, t0, s1.yxzw", ".5 .25 0. 1."},
    {"ps_2_0", "dcl t0 dcl_2d s1 texldp r0, t0, s1", "0. .25 0. 1."},
    {"ps_3_0", "dcl vPos.xy dcl_2d s1 mul r1, vPos.xyxy, c1.y mov r1.w, c0.y texldb r0, r1, s1",
     "0. 0. .5 1."},
    {"ps_2_x", "dcl t0 dcl_2d s1 texldd r0, t0, s1, c2, c3.z", "0. .25 .25 1."},
    {"vs_3_0", "dcl_2d s1 mov r1, c0.x texldl r0, r1, s1", ".25 .25 .25 1."},

    {"ps_4_0", VIEWS "sample_aoffimmi(1,-1,0) r0, r1, t0.wzyx, s0", "1. 0. .25 .5"},
    {"ps_4_0", VIEWS SHRUNK "sample_b r0, r1, t0, s0, l(-1.0) sample r0.z, r1, t0, s0",
     ".75 .75 .25 1."},
    {"ps_4_0", VIEWS "sample_c r0.x, r1, t0.x, s4, l(0.2) sample_c_lz r0.y, r1, t0.x, s4, l(0.25)",
     "1. 0. 0. 0."},
    {"vs_4_0", VIEWS "sample_l r0, r1, t0, s0, l(1.0)", "0. .25 .25 1."},
    {"gs_4_0", VIEWS "sample_d r0, r1, t0, s0, l(1.0), l(0.0)", "0. 0. .5 1."},
    {"ps_4_0", VIEWS "ld r0.xyz, l(1, 0, 0, 1), t0 ld r0.w, l(2), t4.x", ".25 0. .25 7."},
    {"ps_4_1", VIEWS "ldms r0, l(1), t5, l(2)", "3. 0. 0. 1."},
    {"ps_4_1", VIEWS "ld2dms r0, l(1), t5, l(2)", "3. 0. 0. 1."},
    {"ps_4_1", VIEWS "gather4 r0, r1, t0, s0.x", "0. .25 .25 0."},
    {"ps_5_0", VIEWS "gather4_po r0, r1, l(0, 65, 0, 0), t0, s0.y", ".75 .75 .5 .5"},
    {"ps_5_0", VIEWS "gather4_c r0, r1, t0, s4.x, l(0.1)", "0. 1. 1. 0."},
    {"ps_5_0", VIEWS "gather4_po_c r0, r1, l(1), t0, s4.x, l(0.3)", "0. 1. 1. 0."},
    {"ps_4_1", VIEWS SHRUNK "mul r1, r1, l(8) lod r0, r1, t0, s0", "2. 4. 0. 0."},
    {"ps_4_0", VIEWS "resinfo_uint r0, l(1), t0", "2 2 0 3"},
    {"ps_5_0", VIEWS "bufinfo r0.x, t4 sampleinfo r0.y, t5.x sampleinfo_uint r0.z, rasterizer.x",
     "3 4. 1 0"},
    {"ps_4_1", VIEWS "samplepos r0.xy, t5, l(1) samplepos r0.zw, t5.xxxy, l(4)",
     ".375 -.125 0. 0."},

    {"ps_5_0",
     VIEWS "sample_cl_s r0, r2.x, r1, t0, s0, l(1.0) check_access_fully_mapped r0.w, r2.x",
     "0. .25 .25 -1"},
    {"ps_5_0", VIEWS SHRUNK "sample_b_cl_s r0, null, r1, t0, s0, l(1.0), l(0.0)", "0. 0. .5 1."},
    {"ps_5_0",
     VIEWS "sample_c_cl_s r0.x, null, r1, t0.x, s4, l(0.2), l(1.0) sample_c_lz_s r0.y, null, r1, "
           "t0.x, s4, l(0.2)",
     "0. 1. 0. 0."},
    {"ps_5_0",
     VIEWS "sample_l_s r0.xy, null, r1, t0, s0, l(1.0) sample_d_cl_s r0.zw, null, r1, t0, s0, "
           "l(0.0), l(0.0), l(2.0)",
     "0. .25 .5 1."},
    {"ps_5_0", VIEWS "ld_s r0.xy, null, l(3, 1, 0, 0), t0 ldms_s r0.z, null, l(0), t5.x, l(3)",
     ".75 .25 4. 0."},
    {"ps_5_0",
     VIEWS "gather4_s r0.xy, null, r1, t0, s0.x gather4_po_s r0.zw, null, r1, l(1), t0, s0.x",
     "0. .25 .5 .25"},
    {"ps_5_0",
     VIEWS "gather4_c_s r0.xy, null, r1, t0, s4.x, l(0.1) gather4_po_c_s r0.zw, null, r1, l(1), "
           "t0, s4.x, l(0.3)",
     "0. 1. 1. 0."},
    {0},
};
