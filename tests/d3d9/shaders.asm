; The example of the DirectX 8.1 manual, with the declaration that Direct3D 9 asks for.
[exp_example_vs_1_1]
vs_1_1
dcl_position v0
m4x4 oPos, v0, c0
mov r0, c5
mov r1, c4.y
exp r1.x, c6.y
mul r2, r0, r1
mov oD0, r2

[expp_vs_1_1]
vs_1_1
dcl_position v0
mov oPos, v0
expp r0, c0.w
mov oD0, r0

[expp_vs_2_0]
vs_2_0
dcl_position v0
mov oPos, v0
expp r0, c0.w
mov oD0, r0

[fog_vs_1_1]
vs_1_1
dcl_position v0
dcl_color v1
mov oPos, v0
mov oD0, v1
exp r0, c0 ; reads w
mov oFog, r0.x

[modulate_ps_1_1]
ps_1_1
tex t0
mul_x2 r0, t0, c0

[dependent_ps_1_4]
ps_1_4
texld r0, t0
phase
texld r1, r0
mov r0, 1-r1

[loop_vs_2_0]
vs_2_0
def c9, 0, 0, 0, 0
dcl_position v0
mov oPos, v0
mov r0, c9
loop aL, i0
add r0, r0, c0[aL]
endloop
mov oT0, r0

[indexed_vs_1_1]
vs_1_1
dcl_position v0
mov oPos, v0
mov a0.x, c0.x
mov oD0, c[a0.x + 1]

[coordinates_vs_1_1]
vs_1_1
dcl_position v0
mov oPos, v0
mov oT0, c0

[power_ps_2_0]
ps_2_0
def c0, -2, 2, 0, 0
dcl t0
mul r0, t0, c0.x
exp r1.x, r0.x
exp r1.y, r0.y
pow r1.z, t0.z, c0.y
mov r1.w, c0.z
mov oC0, r1

[shadow_ps_2_0]
ps_2_0
dcl_2d s0
mov r0, c0
texldp r0, r0, s0
mov oC0, r0.x

; Model 3 links by usage, whatever the registers.
[usages_vs_3_0]
vs_3_0
dcl_color v0
dcl_position v5
dcl_normal2 o1
dcl_position o4
mov o4, v5
mov o1, v0

[branch_ps_3_0]
ps_3_0
def c0, 0.003921569, 0, 0, 0
dcl_normal2 v7
dcl vPos.xy
mov r0, v7
if b0
mul r0.xy, vPos.yx, c0.x
else
mul r0.xy, vPos.xy, c0.x
endif
mov oC0, r0

[shifted_vs_3_0]
vs_3_0
def c0, 1, 0, 0, 0
dcl_position v0
dcl_texcoord v1
dcl_color v2
dcl_position o0
dcl_color o1
mad o0, v1.x, c0, v0
mov o1, v2

[color_ps_3_0]
ps_3_0
dcl_color v0
mov oC0, v0
