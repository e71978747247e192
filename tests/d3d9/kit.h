/* What the Direct3D 9 cases share. They are a Windows program that knows nothing of jitpipe.
 * Each gets a new device of SIDE x SIDE pixels, cleared to black, with lighting and culling off. */
#pragma once

#include <d3d9.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

#include "com.h"

enum {
    SIDE = 64,
    MIDDLE = SIDE / 2
};

struct test {
    const char *name;
    void (*run)(void);
};

/* Each list ends with an empty row. */
extern const struct test object_tests[], resource_tests[], device_tests[], presenting_tests[],
    drawing_tests[], fixed_function_tests[], blending_tests[], render_state_tests[], shader_tests[],
    state_tests[], float_mode_tests[];

extern IDirect3DDevice9 *device;
extern D3DPRESENT_PARAMETERS presentation;

/*
 * A wrong value fails the case. A call that should have succeeded also ends it. One that lacked
 * memory is made again, so one that allocates must not have keep() among its arguments.
 */
#define HERE __FILE_NAME__, __LINE__
#define EXPECT(seen, expected) expect(HERE, #seen, (UINT_PTR)(seen), (UINT_PTR)(expected))
#define INVALID(...) EXPECT(CALL(__VA_ARGS__), D3DERR_INVALIDCALL)
#define SUCCEEDS(text, call)                                                                       \
    do                                                                                             \
        begin_call();                                                                              \
    while (end_call(HERE, text, call))
#define MUST(...) SUCCEEDS(#__VA_ARGS__, CALL(__VA_ARGS__))
#define DEVICE(...) MUST(device, __VA_ARGS__)
#define SET_TEXTURE(stage, texture) DEVICE(SetTexture, stage, (IDirect3DBaseTexture9 *)(texture))
#define PIXEL(x, y, rgb) EXPECT(read_pixel(x, y), rgb)
/* The middle pixel, to within 1.5 of 255. */
#define COLOR(red, green, blue) expect_color(HERE, (const double[]){red, green, blue})

void expect(const char *file, int line, const char *text, UINT_PTR seen, UINT_PTR expected);
void expect_color(const char *file, int line, const double expected[3]);
void begin_call(void);
/* Returns whether the call is to be made again. */
bool end_call(const char *file, int line, const char *call, HRESULT result);

/* The object is released after the case, which must leave no reference to the device. */
void *keep(void *object);
ULONG references(void *object);

struct vertex {
    float x, y, z, normal[3];
    D3DCOLOR diffuse, specular;
    float u, v;
};
enum {
    VERTEX_FORMAT = D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_DIFFUSE | D3DFVF_SPECULAR | D3DFVF_TEX1
};

/* A strip from (-1, 1) to (1, -1) that faces the eye, with the whole texture upright. */
void make_quad(struct vertex quad[4], float z, D3DCOLOR diffuse);
void draw_strip(DWORD format, const void *four_vertices, UINT stride);
void draw_quad(float z, D3DCOLOR diffuse);
void clear(void);
DWORD read_pixel(int x, int y);

IDirect3DTexture9 *make_texture(UINT width, UINT height, const D3DCOLOR *texels);
IDirect3DVertexBuffer9 *make_vertex_buffer(const void *data, UINT size);
/* NULL selects fixed function. */
void use_shaders(const DWORD *vertex, const DWORD *pixel);
