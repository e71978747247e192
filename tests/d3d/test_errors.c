/* Bad assembly gets an error with the place and the cause. */
#include "d3d/snippet.h"

static const struct {
    const char *text, *words;
    unsigned line, column;
} cases[] = {
    {"", "no version line", 1, 1},
    {"mov r0, r1", "expected a version", 1, 1},
    {"; note\nvs_9_9", "unknown profile vs_9_9", 2, 1},
    {"vs_1_1\nvs_1_1", "only one version line", 2, 1},
    {"vs_1_1\nmov oPos, v0\nps_2_0", "only one version line", 3, 1},
    {"vs_2_0\nmov oPos, v0\nps_4_0", "only one version line", 3, 1},
    {"ps_2_0\nmov oC0, c0\nps_2_0\nmov oC0, c1", "only one version line", 3, 1},
    {"vs_1_1\ndef c0, 1, 2, 3, 4 5", "expected an instruction, found '5'", 2, 20},
    {"vs_1_1\nmov r0, c1 2", "expected an instruction, found '2'", 2, 12},
    {"vs_1_1\n/* \xc3\xa9 */ frob r0", "unknown instruction 'frob'", 2, 9},
    {"vs_1_1\nadd r0, r1\nmov r0, r1", "another operand before the end of the line", 2, 11},
    {"vs_1_1\nmov r0, r1, r2", "too many operands for mov", 2, 11},
    {"vs_1_1\nmov r0, q1", "expected a register, found 'q1'", 2, 9},
    {"vs_1_1\nmov r0, r1.xq", "xyzw or rgba", 2, 12},
    {"vs_1_1\nmov r0.yx, r1", "in the order xyzw", 2, 8},
    {"vs_1_1\nmov r12, r1", "r12 is out of range: vs_1_1 has r0 to r11", 2, 5},
    {"vs_1_1\nm4x4 r0, r1, r9", "r12 is out of range", 2, 14},
    {"vs_1_1\nmov r0, c99999999999", "out of range", 2, 9},
    {"vs_1_1\nmov c0, r1", "the c register cannot be written", 2, 5},
    {"vs_1_1\nmov r0, oPos", "cannot be read", 2, 9},
    {"vs_1_1\nmov oC0, r0", "vs_1_1 has no oC register", 2, 5},
    {"vs_1_1\nmov r0, c[a0.y]", "only a0.x", 2, 11},
    {"vs_1_1\nmov r0, r[a0.x]", "must be a number", 2, 11},
    {"vs_1_1\nmov r0, r1_bx2", "it is in ps_1_0 to ps_1_4", 2, 9},
    {"vs_1_1\ndef c0, 1, 2, three, 4", "expected a number", 2, 15},
    {"vs_2_0\nrep i0\n", "this rep has no endrep", 2, 1},
    {"vs_2_0\nendif", "endif without if", 2, 1},
    {"vs_2_0\nif b0\nrep i0\nendif\nendrep", "this rep has no endrep", 3, 1},
    {"vs_2_0\nif b0\nelse\nelse\nendif", "a second else", 4, 1},
    {"vs_2_0\nif_gt r0.x, r1.x\nendif", "if with a comparison is not an instruction", 2, 1},
    {"vs_2_0\ncall l1", "no label l1", 2, 6},
    {"vs_2_0\ncall l1\nret\nlabel l1\ncall l1\nret", "cannot recurse", 5, 1},
    {"vs_2_0\nmov r0, c[aL]", "outside a loop", 2, 11},
    {"vs_3_0\nbreak", "break outside a loop", 2, 1},
    {"vs_3_0\nmov o1, r0", "o1 is not declared", 2, 5},
    {"ps_1_1\ntex t0\ntexm3x2tex t1, t0", "must follow one texm3x2pad", 3, 1},
    {"ps_4_0\ndcl_temps 1\nmov r1, r0", "r1 is out of range: dcl_temps is 1", 3, 5},
    {"ps_4_0\ndcl_temps 1\nmov r0, cb1[0]", "cb1 is not declared", 3, 9},
    {"ps_4_0\ndcl_temps 1\nmov r0, v2", "v2 is not declared", 3, 9},
    {"ps_4_0\ndcl_temps 1\nmov r0, l(1, 2)", "one value, or four", 3, 15},
    {"ps_4_0\ndcl_temps 9999", "from 0 to 4096", 2, 1},
    {"ps_4_0\ndcl_temps 97\ndcl_indexableTemp x0[4000], 4", "4096 registers at most", 3, 1},
    {"ps_4_0\ndcl_indexableTemp x0[4000], 4\ndcl_temps 97", "4096 registers at most", 3, 1},
    {"ps_4_0\nloop\nendswitch", "endswitch without switch", 3, 1},
    {"gs_4_0\ndcl_inputprimitive point\nret", "needs dcl_outputtopology", 1, 1},
    {"hs_5_0\nhs_decls", "hull shaders", 1, 1},
    {"cs_5_0\nret", "compute shaders", 1, 1},
    {"ps_5_0\ndcl_uav_raw u1", "UAV", 2, 1},
    {"ps_5_0\ndcl_resource_structured t0, 16", "structured buffers", 2, 1},
    {"ps_5_0\ndcl_temps 1\ndadd r0.xy, r0, r0", "doubles", 3, 1},
    {"ps_5_0\ndcl_function_body fb0", "class linkage", 2, 1},
};

TEST(bad_assembly_is_refused_with_its_place_and_cause)
{
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_shader_refused(cases[i].text, cases[i].words, cases[i].line, cases[i].column);
}
