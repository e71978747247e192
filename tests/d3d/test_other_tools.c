/* MojoShader takes the token streams that jitpipe writes, and vkd3d-compiler the containers. */
#include <mojoshader.h>
#include <stdlib.h>
#include <unistd.h>

#include "d3d/bytes.h"
#include "util/file.h"

/* Both are stricter than jitpipe about declarations, so these keep every rule. */
static const char *const old_shaders[] = {
    "vs_1_1 dcl_position v0 def c9, 1, 2, 3, 4 m4x4 oPos, v0, c0 expp r0, v0.x mov a0.x, r0.y lit "
    "oD0, r0 logp oFog, c9.w",
    "vs_2_0 dcl_position v0 defi i0, 2, 0, 1, 0 defb b1, true mov r0, v0 rep i0 exp r0, -r0.y "
    "endrep\n"
    "if b1 call l0 else sincos r1.xy, r0.x, c1, c2 endif mov oPos, r0 ret label l0 nrm r2.xyz, v0 "
    "ret",
    "vs_3_0 dcl_position v0 dcl_position o0 dcl_texcoord3 o1.xy dcl_2d s0 texldl o0, v0, s0 exp "
    "o1.xy, v0_abs.z",
    "ps_1_1 tex t0 texbem t1, t0 mul_x2_sat r0.rgb, t1_bx2, 1-v0 + mov r0.a, t1",
    "ps_1_4 texld r0, t0 texcrd r1.rgb, t1 phase texld r2, r1 cnd r0, r0, r2, c0",
    "ps_2_0 dcl t0 dcl_cube s1 texldb r0, t0, s1 exp_sat_pp r0.x, r0.y texkill r0 mov oC0, r0",
    "ps_3_0 dcl_color v0 dcl vFace dcl vPos.xy mov r0, v0 if_lt r0.x, c0.y dsx r0, v0 endif mov "
    "oC1, r0 mov oC0, r0",
};

static const char *const new_shaders[] = {
    "vs_4_0 dcl_constantbuffer cb0[4], dynamicIndexed dcl_input v0.xyz dcl_input_sgv v1.x, "
    "vertex_id\n"
    "dcl_output_siv o0, position dcl_output o1.xy dcl_output o1.zw dcl_output_siv o2.x, "
    "clip_distance dcl_temps 1\n"
    "mov r0.x, v1.x exp o0, -|cb0[r0.x + 1]| mov o1, v0.xyzx mov o2.x, l(1.0) ret",
    "gs_5_0 dcl_input_siv v[3][0], position dcl_inputprimitive triangle dcl_stream m0 "
    "dcl_outputtopology pointlist\n"
    "dcl_output_siv o0, position dcl_maxout 1 exp_sat o0, v[1][0] emit_stream m0 ret",
    "ps_4_1 dcl_immediateConstantBuffer { { 1, 2, 3, 4} } dcl_sampler s0, mode_default\n"
    "dcl_resource_texture2d (float,float,float,float) t0 dcl_input_ps linear centroid v1.xy "
    "dcl_output o0 dcl_output oDepth\n"
    "sample_aoffimmi(1,-2,0) o0, v1.xyxx, t0.xyzw, s0 mov oDepth, icb[0].x ret",
    ("cs_5_0 dcl_uav_raw u0 dcl_input vThreadID.x dcl_thread_group 8, 1, 1 store_raw u0.x, "
     "vThreadID.x, l(1) ret"),
};

TEST(mojoshader_accepts_token_streams)
{
    for (size_t i = 0; i < COUNT_OF(old_shaders); i++) {
        struct bytes bytes = assemble(old_shaders[i]);
        const MOJOSHADER_parseData *data =
            MOJOSHADER_parse(MOJOSHADER_PROFILE_D3D, "main", (const unsigned char *)bytes.words,
                             (unsigned)bytes.size, NULL, 0, NULL, 0, NULL, NULL, NULL);
        if (data->error_count)
            fail_msg("%s: %s", data->errors->error, old_shaders[i]);
        /* Its listing must say the same. */
        struct bytes again = assemble(data->output);
        assert_same_bytes(&bytes, &again, data->output);
        MOJOSHADER_freeParseData(data);
    }
}

TEST(vkd3d_accepts_containers)
{
    char path[] = "/tmp/jitpipe-container-XXXXXX", command[128];
    close(mkstemp(path));
    snprintf(command, sizeof command, "vkd3d-compiler -o /dev/null %s", path);
    for (size_t i = 0; i < COUNT_OF(new_shaders); i++) {
        struct bytes bytes = assemble(new_shaders[i]);
        assert_true(file_write(path, bytes.words, bytes.size));
        if (system(command) != 0)
            fail_msg("refused: %s", new_shaders[i]);
    }
    unlink(path);
}
