#include "d3d/instructions.h"

#define INDEXED_INPUT "dcl_input_ps linear v1 dcl_input_ps_siv linear noperspective v0, position "
/* c20 to c39, which is enough for a table. All are ones but c21. */
#define ONES(n) "def c2" #n ", 1, 1, 1, 1 def c3" #n ", 1, 1, 1, 1\n"
#define MANY_DEFS                                                                                  \
    ONES(0)                                                                                        \
    ONES(1) ONES(2) ONES(3) ONES(4) ONES(5) ONES(6) ONES(7) ONES(8) ONES(9) "def c21, 4, 5, 6, 7 "

const struct instruction_case flow_cases[] = {
    {"vs_1_1", "mov a0.x, c2.w mov r0.xy, c[a0.x] mov a0.x, c2.z mov r0.zw, c3[a0.x]",
     "0. .5 8. -3."},
    {"vs_2_0", "mova a0, c2 mov r0.x, c[a0.y].x mov r0.y, c2[a0.z].y mov r0.zw, c[a0.w - 1]",
     "-.5 2. -1.5 2.5"},
    {"vs_2_0", "def c9, 5, 6, 7, 8 mova a0.x, c1.z mov r0, c[a0.x + 1] add r0, r0, c[a0.x + 900]",
     "5. 6. 7. 8."},
    {"vs_2_0", MANY_DEFS "mova a0.x, c1.z add r0, c13[a0.x], c[a0.x + 22] add r0, r0, c[a0.x + 48]",
     "5. 6. 7. 8."},
    {"vs_2_0", MANY_DEFS "def c1, 2, 9, 9, 9 mova a0.x, c1.x add r0, c[a0.x], c[a0.x + 19]",
     "4. 5.5 4.5 9.5"},
    {"vs_2_0", MANY_DEFS "def c1, 0, 9, 9, 9 mova a0.x, c0.x add r0, c[a0.x], c[a0.w]",
     "1. 11. 12. 13."},
    {"vs_2_0", "if b0 mov r0, c0 else mov r0, c1 endif if b1 mov r0.x, c1 endif", "1. 2. 3. 4."},
    {"vs_2_0", "defb b0, false if b0 mov r0, c0 else mov r0, c1 endif", "-.5 .25 8. -3."},
    {"vs_2_0", "rep i0 add r0, r0, c0 endrep", "3. 6. 9. 12."},
    {"vs_2_0", "defi i1, 2, 2, -2, 0 loop aL, i1 add r0, r0, c[aL] endloop", "1. 2.5 1.5 6.5"},
    {"vs_3_0",
     "defi i1, 1, 0, 0, 0 loop aL, i1 loop aL, i0 endloop call l2 endloop @ label l2 mov r0, "
     "c1[aL] ret",
     "-.5 .25 8. -3."},
    {"vs_3_0",
     "dcl_color o2 dcl_texcoord1 o3 defi i1, 1, 1, 0, 0 loop aL, i1 mov o[aL + 2], c1 mov r0, "
     "v[aL] endloop",
     "1. 0. 0. 1."},
    {"vs_2_0", "callnz l1, b0 callnz l1, b1 callnz l1, !b1 @ label l1 add r0, r0, c0 ret",
     "2. 4. 6. 8."},
    {"ps_3_0",
     "if_gt c0.x, c0.y mov r0.x, c0 endif if_lt c0.x, c0.y mov r0.y, c0 endif\n"
     "if_eq c0.x, c0.x mov r0.z, c0 endif if_ne c0.x, c0.x mov r0.w, c0 endif",
     "0. 2. 3. 0."},
    {"ps_3_0",
     "rep i0 add r0, r0, c0 break_ge r0.x, c0.y endrep rep i0 add r0.w, r0, c0.x break endrep",
     "2. 4. 6. 9."},
    {"ps_3_0", "rep i0 add r0, r0, c0 setp_le p0, c0.w, r0 breakp p0.y endrep", "2. 4. 6. 8."},
    {"vs_3_0",
     "setp_lt p0, c2, c1 (p0) mov r0, c0 (!p0.x) add r0, r0, c0.x if !p0.w add r0.w, r0, r0 endif",
     "1. 1. 4. 2."},
    {"ps_2_0", "mov r0, c0 texkill r0", "1. 2. 3. 4."},
    {"ps_2_0", "mov r0, c0 mov r0.w, c1 texkill r0", "-77. -77. -77. -77."},
    {"ps_3_0",
     "dcl vFace dcl vPos.xy dcl_texcoord v3.zw dcl_color1 v4.x mov r0.x, vFace add r0.y, vPos.x, "
     "v4.x mov r0.zw, v3",
     "1. 1. 1.5 2."},
    {"ps_2_0", "mov oDepth, c1.y", "depth .25"},

    {"ps_4_0",
     "if_nz c4.x mov r0.x, l(1) endif if_z c4.z mov r0.y, l(2) endif if_z c3.w mov r0.z, l(3) else "
     "mov r0.w, l(4) endif",
     "1 2 0 4"},
    {"ps_4_0",
     "loop iadd r0.x, r0, l(1) ieq r1.x, r0, c4 breakc_nz r1.x and r1.x, r0, l(1) continuec_z "
     "r1.x\n"
     "iadd r0.y, r0, r0.x if_nz r0.z continue endif mov r0.z, l(9) endloop",
     "7 9 9 0"},
    {"ps_4_0",
     "switch c4.x case l(1) mov r0.x, l(1) case l(7) mov r0.y, l(2) case l(8) mov r0.z, l(3) break "
     "default mov r0.w, l(4) endswitch",
     "0 2 3 0"},
    {"ps_4_0",
     "loop switch c4.y default iadd r0.x, r0, l(1) break case l(0) mov r0.y, l(1) endswitch iadd "
     "r0.z, r0, l(1) break endloop",
     "1 0 1 0"},
    {"ps_4_0",
     "call l0 callc_nz c4.x, l0 callc_nz c4.z, l0 @ label l0 iadd r0.x, r0, l(1) retc_nz r0.y iadd "
     "r0.y, r0, l(5) ret",
     "2 5 0 0"},
    {"ps_4_0", "mov o0, c0 loop if_nz c4.x ret endif endloop", "1. 2. 3. 4."},
    {"ps_4_0", "loop endloop mov r0, c0", "1. 2. 3. 4."},
    {"ps_4_0", "discard_z c4.x mov r0, c0", "1. 2. 3. 4."},
    {"ps_4_0", "discard_nz c4.x mov r0, c0", "-77. -77. -77. -77."},
    {"ps_5_0", "mov r0, c0 printf \"%0\", r0.x errorf \"bad\" abort debug_break", "1. 2. 3. 4."},
    {"ps_4_0",
     "dcl_indexableTemp x1[8], 4 mov r1, c4 mov x1[r1.x], c0 mov x1[r1.x + 1], c1 mov x1[4], c2\n"
     "mov r0.xy, x1[7] mov r0.z, x1[r1.y + 7] mov r0.w, x1[r1.y]",
     "1. 2. -1.5 0"},
    {"ps_4_0",
     "dcl_immediateConstantBuffer { { 1, 2.5, 3, 4}, { 5, 6, 7, 0x80} } mov r1, c4\n"
     "mov r0.xw, icb[r1.y + 4] mov r0.y, icb[0] mov r0.z, icb[r1.x]",
     "5 2.5 0 0x80"},
    {"ps_4_0", "mov r1, c4 mov r0.xy, cb0[r1.y + 4] mov r0.zw, cb0[r1.w + 1]", "-.5 .25 0 0"},
    {"ps_4_0", INDEXED_INPUT "dcl_indexrange v0.xy 2 mov r1, c4 mov r0, v[r1.z + 1]",
     ".5 .5 .5 .5"},
    {"ps_4_0", INDEXED_INPUT "dcl_globalFlags refactoringAllowed mov r0, v0", ".5 .5 .5 1."},
    {"ps_4_0",
     "dcl_input_ps_sgv v2.x, is_front_face dcl_input_ps_sgv v2.y, primitive_id mov r0.xy, v2",
     "-1 0 0 0"},
    {"vs_4_0", "dcl_input_sgv v3.x, vertex_id dcl_input_sgv v3.y, instance_id iadd r0.xy, v3, l(5)",
     "5 5 0 0"},
    {"gs_4_0",
     "dcl_input vPrim dcl_output_sgv o2.x, primitive_id mov r1, c4 mov o2.x, vPrim mov r0, v[r1.z "
     "+ 1][0]",
     "3. 1. .5 1."},
    {"ps_5_0", "dcl_output oDepthLE mov oDepthLE, c1.y", "depth .25"},
    {"ps_4_0",
     INDEXED_INPUT "mul r1, v1.x, v1.y deriv_rtx r0.xy, v1 deriv_rty r0.z, v1.y deriv_rty r0.w, r1",
     "1. 0. 1. .5"},
    {"ps_5_0",
     INDEXED_INPUT "mul r1, v1.x, v1.y deriv_rtx_coarse r2.x, r1 deriv_rtx_fine r2.y, r1 "
                   "deriv_rty_coarse r2.z, r1\n"
                   "deriv_rty_fine r2.w, r1 deriv_rty_fine r0.xy, r2 deriv_rtx_fine r0.zw, r2",
     "0. 1. 0. 1."},
    {"ps_5_0",
     INDEXED_INPUT "eval_snapped r0.xy, v1, l(4, -8, 0, 0) eval_centroid r0.z, -v1 "
                   "eval_sample_index r0.w, v1, l(0)",
     ".75 0. -.5 .5"},
    {0},
};
