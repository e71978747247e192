; Vertex constants: c0 is the world matrix, c4 leads on to the screen, and c8 to the sun's view.

[shadow_vs]
vs_3_0
dcl_position v0
dcl_position o0
m4x4 r0, v0, c0
m4x4 o0, r0, c8

[shadow_ps]
ps_3_0
def c1, 0, 0, 0, 0
mov oC0, c1

[solid_vs]
vs_3_0
def c12, 0.5, -0.5, 1, 1
def c13, 0.5, 0.5, -0.002, 0
dcl_position v0
dcl_normal v1
dcl_texcoord v2
dcl_position o0
dcl_texcoord0 o1.xy
dcl_texcoord1 o2.xyz
dcl_texcoord2 o3.xyz
dcl_texcoord3 o4
m4x4 r0, v0, c0
m4x4 o0, r0, c4
mov o1.xy, v2
m3x3 o2.xyz, v1, c0
mov o3.xyz, r0
m4x4 r1, r0, c8
mad o4, r1, c12, c13

[solid_ps]
ps_3_0
def c1, 2, 3, -0.5, 1
def c2, 0, 0.8, -0.6, 24        ; towards the sun; its highlight's power
def c3, 0, 9, -62, -0.000283    ; the eye; the fog's exponent for a squared distance
def c4, -6, 4, -44, 0.02        ; a lamp; its fading
def c5, 1, 0.4, 0.1, 0.3        ; its colour; the highlight's strength
def c6, 9, 4, -36, 0.25         ; another lamp; the ambient light
def c7, 0.1, 0.4, 1, 0
def c8, 0.565, 0.69, 0.847, 0   ; the sky
dcl_texcoord0 v0.xy
dcl_texcoord1 v1.xyz
dcl_texcoord2 v2.xyz
dcl_texcoord3 v3
dcl_2d s0
dcl_2d s1
dcl_2d s2
texld r0, v0, s0
mul r0.xyz, r0, c0
mul r1.xy, v0, c1
texld r1, r1, s1
add r1.xyz, r1, c1.z
nrm r2.xyz, v1
add r1.xyz, r1, r2
nrm r2.xyz, r1                  ; the bumped normal
texldp r3, v3, s2
dp3_sat r4.x, r2, c2
mad r4.xyz, r4.x, r3.x, c6.w    ; the light so far

add r5.xyz, c4, -v2
dp3 r5.w, r5, r5
rsq r6.x, r5.w
dp3 r6.y, r5, r2
mul_sat r6.x, r6.x, r6.y
mul r5.w, r5.w, c4.w
add r5.w, r5.w, c1.w
rcp r5.w, r5.w
mul r6.x, r6.x, r5.w
mad r4.xyz, r6.x, c5, r4

add r5.xyz, c6, -v2
dp3 r5.w, r5, r5
rsq r6.x, r5.w
dp3 r6.y, r5, r2
mul_sat r6.x, r6.x, r6.y
mul r5.w, r5.w, c4.w
add r5.w, r5.w, c1.w
rcp r5.w, r5.w
mul r6.x, r6.x, r5.w
mad r4.xyz, r6.x, c7, r4
mul r0.xyz, r0, r4

add r5.xyz, c3, -v2
dp3 r5.w, r5, r5
rsq r6.x, r5.w
mad r6.xyz, r5, r6.x, c2
nrm r7.xyz, r6
dp3_sat r7.x, r7, r2
pow r6.x, r7.x, c2.w
mul r6.x, r6.x, r3.x
mad r0.xyz, r6.x, c5.w, r0

mul r5.w, r5.w, c3.w
exp r5.w, r5.w
lrp oC0.xyz, r5.w, r0, c8
mov oC0.w, c1.w

[smoke_vs]
vs_3_0
dcl_position v0
dcl_color v1
dcl_texcoord v2
dcl_position o0
dcl_color o1
dcl_texcoord o2.xy
m4x4 o0, v0, c4
mov o1, v1
mov o2.xy, v2

[smoke_ps]
ps_3_0
dcl_color v0
dcl_texcoord v1.xy
dcl_2d s0
texld r0, v1, s0
mul oC0, r0, v0

[tone_vs]
vs_3_0
def c12, 0.5, -0.5, 0, 0
dcl_position v0
dcl_position o0
dcl_texcoord o1
mov o0, v0
mov r0, c0
mad o1.xy, v0, c12, r0
mov o1.zw, v0.xyxy

[tone_ps]
ps_3_0
def c1, -2.2, 1.25, -0.2, 1
dcl_texcoord v0
dcl_2d s3
texld r0, v0, s3
mul r0, r0, c1.x
exp r0.x, r0.x
exp r0.y, r0.y
exp r0.z, r0.z
mad r0.xyz, -r0, c1.y, c1.y
mul r1.xy, v0.zwzw, c1.z
dp2add r1.x, r1, v0.zwzw, c1.w  ; darker corners
mul oC0.xyz, r0, r1.x
mov oC0.w, c1.w
