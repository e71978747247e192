/* The caller's floating-point mode changes no result, and no call changes it. */
#include <xmmintrin.h>

#include "kit.h"
#include "shaders.h"

struct mode {
    unsigned sse;
    WORD x87;
};

/* Everything in it comes from inexact arithmetic. */
struct results {
    D3DMATRIX product;
    float pixels[SIDE][SIDE][4], vertices[4][4];
};

static struct mode swap_mode(struct mode mode)
{
    struct mode old = {.sse = _mm_getcsr() & ~_MM_EXCEPT_MASK};
    __asm__ volatile("fnstcw %0; fnclex; fldcw %1" : "=m"(old.x87) : "m"(mode.x87) : "memory");
    _mm_setcsr(mode.sse);
    return old;
}

static void use_light_and_fog(struct results *results)
{
    static const D3DMATRIX skew = {._11 = 0.9f,
                                   ._12 = 0.1f,
                                   ._21 = -0.13f,
                                   ._22 = 0.7f,
                                   ._33 = 0.3f,
                                   ._41 = 1e-39f,
                                   ._43 = 0.1f,
                                   ._44 = 1};
    static const D3DLIGHT9 light = {
        D3DLIGHT_SPOT,   {0.7f, 0.3f, 0.9f, 1}, .Direction = {0.1f, 0, 1}, .Range = 9,
        .Falloff = 1.3f, .Attenuation0 = 0.7f,  .Attenuation1 = 1e-39f,    .Theta = 1.1f,
        .Phi = 3.1f};
    DEVICE(SetTransform, D3DTS_VIEW, &skew);
    DEVICE(SetTransform, D3DTS_WORLD, &skew);
    DEVICE(MultiplyTransform, D3DTS_WORLD, &skew);
    DEVICE(GetTransform, D3DTS_WORLD, &results->product);
    DEVICE(SetLight, 0, &light);
    DEVICE(LightEnable, 0, TRUE);
    DEVICE(SetRenderState, D3DRS_LIGHTING, TRUE);
    DEVICE(SetRenderState, D3DRS_AMBIENT, 0x123456);
    DEVICE(SetRenderState, D3DRS_FOGENABLE, TRUE);
    DEVICE(SetRenderState, D3DRS_FOGCOLOR, 0x654321);
    DEVICE(SetRenderState, D3DRS_FOGTABLEMODE, D3DFOG_LINEAR);
    DEVICE(SetRenderState, D3DRS_FOGEND, float_bits(0.7f));
}

static void process(IDirect3DVertexBuffer9 *quad, struct results *results)
{
    IDirect3DVertexBuffer9 *processed;
    void *bytes;
    DEVICE(CreateVertexBuffer, sizeof results->vertices, 0, D3DFVF_XYZRHW, D3DPOOL_SYSTEMMEM,
           &processed, NULL);
    keep(processed);
    DEVICE(SetStreamSource, 0, quad, 0, sizeof(struct vertex));
    DEVICE(ProcessVertices, 0, 0, 4, processed, NULL, 0);
    MUST(processed, Lock, 0, 0, &bytes, D3DLOCK_READONLY);
    memcpy(results->vertices, bytes, sizeof results->vertices);
    MUST(processed, Unlock);
}

static IDirect3DSurface9 *new_float_target(void)
{
    IDirect3DSurface9 *target;
    DEVICE(CreateRenderTarget, SIDE, SIDE, D3DFMT_A32B32G32R32F, D3DMULTISAMPLE_NONE, 0, TRUE,
           &target, NULL);
    return keep(target);
}

/* It does no arithmetic of its own. */
static void compute(const struct vertex quad[4], struct results *results)
{
    IDirect3DSurface9 *target = new_float_target(), *stretched = new_float_target();
    DEVICE(SetRenderTarget, 0, target);
    DEVICE(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0x11223344, 0.9f, 0);
    DEVICE(ColorFill, target, &(RECT){0, 0, 9, 9}, 0x55667788);
    use_light_and_fog(results);
    use_shaders(NULL, NULL);
    draw_strip(VERTEX_FORMAT, quad, sizeof *quad);
    process(make_vertex_buffer(quad, 4 * sizeof *quad), results);
    use_shaders(NULL, power_ps_2_0);
    DEVICE(SetViewport, &(D3DVIEWPORT9){3, 37, 19, 23, 0, 0.1f});
    draw_strip(VERTEX_FORMAT, quad, sizeof *quad);
    DEVICE(StretchRect, target, &(RECT){1, 2, 62, 61}, stretched, NULL, D3DTEXF_LINEAR);
    D3DLOCKED_RECT locked;
    MUST(stretched, LockRect, &locked, NULL, D3DLOCK_READONLY);
    for (int y = 0; y < SIDE; y++)
        memcpy(results->pixels[y], (BYTE *)locked.pBits + y * locked.Pitch,
               sizeof *results->pixels);
    MUST(stretched, UnlockRect);
}

static void float_mode_changes_no_result(void)
{
    static const struct mode modes[] = {
        {_MM_MASK_MASK | _MM_ROUND_UP, 0x0b7f},
        {_MM_MASK_MASK | _MM_ROUND_TOWARD_ZERO | _MM_FLUSH_ZERO_ON | 0x40, 0x0c7f},
        {_MM_ROUND_DOWN, 0x0640}, /* with every exception unmasked */
    };
    static struct results usual, unusual;
    struct vertex quad[4];
    make_quad(quad, 0.3f, 0x99ccff);
    compute(quad, &usual);
    for (size_t index = 0; index < COUNT_OF(modes); index++) {
        struct mode old = swap_mode(modes[index]);
        compute(quad, &unusual);
        struct mode left = swap_mode(old);
        EXPECT(left.sse, modes[index].sse);
        EXPECT(left.x87, modes[index].x87);
        EXPECT(memcmp(&usual.product, &unusual.product, sizeof usual.product), 0);
        EXPECT(memcmp(usual.pixels, unusual.pixels, sizeof usual.pixels), 0);
        EXPECT(memcmp(usual.vertices, unusual.vertices, sizeof usual.vertices), 0);
    }
}

/* Without D3DCREATE_FPU_PRESERVE, only a 32-bit program gets single precision. */
static void a_new_device_keeps_the_float_mode(void)
{
    const struct mode mode = {_MM_MASK_MASK | _MM_ROUND_UP, 0x0b7f};
    IDirect3D9 *direct3d;
    DEVICE(GetDirect3D, &direct3d);
    keep(direct3d);
    for (int preserves = 0; preserves < 2; preserves++) {
        IDirect3DDevice9 *other;
        struct mode old = swap_mode(mode);
        MUST(direct3d, CreateDevice, 0, D3DDEVTYPE_HAL, presentation.hDeviceWindow,
             D3DCREATE_HARDWARE_VERTEXPROCESSING | (preserves ? D3DCREATE_FPU_PRESERVE : 0),
             &presentation, &other);
        MUST(other, Present, NULL, NULL, NULL, NULL);
        CALL(other, Release);
        struct mode left = swap_mode(old);
        EXPECT(left.sse, mode.sse);
        EXPECT(left.x87, mode.x87);
    }
}

const struct test float_mode_tests[] = {
    {"float_mode_changes_no_result", float_mode_changes_no_result},
    {"a_new_device_keeps_the_float_mode", a_new_device_keeps_the_float_mode},
    {0},
};
