/* Vertex declarations, and the flexible vertex formats (FVFs) that stand for some of them. */
#include "frontends/d3d9/state/store.h"

enum {
    MAX_FVF_COORDINATES = 8,
    MAX_USAGE_INDEX = 15,
    END_STREAM = 0xff
};

enum pipe_format declaration_format(D3DDECLTYPE type)
{
    static const enum pipe_format formats[D3DDECLTYPE_UNUSED] = {
        [D3DDECLTYPE_FLOAT1] = PIPE_FORMAT_R32_FLOAT,
        [D3DDECLTYPE_FLOAT2] = PIPE_FORMAT_R32G32_FLOAT,
        [D3DDECLTYPE_FLOAT3] = PIPE_FORMAT_R32G32B32_FLOAT,
        [D3DDECLTYPE_FLOAT4] = PIPE_FORMAT_R32G32B32A32_FLOAT,
        [D3DDECLTYPE_D3DCOLOR] = PIPE_FORMAT_B8G8R8A8_UNORM,
        [D3DDECLTYPE_UBYTE4] = PIPE_FORMAT_R8G8B8A8_USCALED,
        [D3DDECLTYPE_SHORT2] = PIPE_FORMAT_R16G16_SSCALED,
        [D3DDECLTYPE_SHORT4] = PIPE_FORMAT_R16G16B16A16_SSCALED,
        [D3DDECLTYPE_UBYTE4N] = PIPE_FORMAT_R8G8B8A8_UNORM,
        [D3DDECLTYPE_SHORT2N] = PIPE_FORMAT_R16G16_SNORM,
        [D3DDECLTYPE_SHORT4N] = PIPE_FORMAT_R16G16B16A16_SNORM,
        [D3DDECLTYPE_USHORT2N] = PIPE_FORMAT_R16G16_UNORM,
        [D3DDECLTYPE_USHORT4N] = PIPE_FORMAT_R16G16B16A16_UNORM,
        [D3DDECLTYPE_UDEC3] = PIPE_FORMAT_R10G10B10X2_USCALED,
        [D3DDECLTYPE_DEC3N] = PIPE_FORMAT_R10G10B10X2_SNORM,
        [D3DDECLTYPE_FLOAT16_2] = PIPE_FORMAT_R16G16_FLOAT,
        [D3DDECLTYPE_FLOAT16_4] = PIPE_FORMAT_R16G16B16A16_FLOAT,
    };
    return (DWORD)type < COUNT_OF(formats) ? formats[type] : PIPE_FORMAT_NONE;
}

struct layout {
    UINT count;
    WORD size;
    D3DVERTEXELEMENT9 elements[7 + MAX_FVF_COORDINATES];
};

static void add(struct layout *layout, BYTE type, BYTE usage, BYTE index)
{
    layout->elements[layout->count++] =
        (D3DVERTEXELEMENT9){0, layout->size, type, D3DDECLMETHOD_DEFAULT, usage, index};
    layout->size += type <= D3DDECLTYPE_FLOAT4 ? 4 * (type - D3DDECLTYPE_FLOAT1 + 1) : 4;
}

/* The words after the position are weights, but the last may be the matrices' indices. */
static void add_blending(struct layout *layout, DWORD fvf, unsigned words)
{
    BYTE indices = words == 5 ? D3DDECLTYPE_FLOAT1 : D3DDECLTYPE_UNUSED;
    if (fvf & D3DFVF_LASTBETA_UBYTE4)
        indices = D3DDECLTYPE_UBYTE4;
    else if (fvf & D3DFVF_LASTBETA_D3DCOLOR)
        indices = D3DDECLTYPE_D3DCOLOR;
    unsigned weights = words - (indices != D3DDECLTYPE_UNUSED);
    if (words == 2 && indices == D3DDECLTYPE_D3DCOLOR) {
        /* Here the flag describes the weights. */
        add(layout, D3DDECLTYPE_D3DCOLOR, D3DDECLUSAGE_BLENDWEIGHT, 0);
        indices = D3DDECLTYPE_UBYTE4;
    } else if (weights) {
        add(layout, D3DDECLTYPE_FLOAT1 + weights - 1, D3DDECLUSAGE_BLENDWEIGHT, 0);
    }
    if (indices != D3DDECLTYPE_UNUSED)
        add(layout, indices, D3DDECLUSAGE_BLENDINDICES, 0);
}

static struct layout layout_of(DWORD fvf)
{
    static const BYTE coordinate_types[] = {D3DDECLTYPE_FLOAT2, D3DDECLTYPE_FLOAT3,
                                            D3DDECLTYPE_FLOAT4, D3DDECLTYPE_FLOAT1};
    struct layout layout = {0};
    DWORD position = fvf & D3DFVF_POSITION_MASK;
    if (position == D3DFVF_XYZRHW)
        add(&layout, D3DDECLTYPE_FLOAT4, D3DDECLUSAGE_POSITIONT, 0);
    else if (position)
        add(&layout, position == D3DFVF_XYZW ? D3DDECLTYPE_FLOAT4 : D3DDECLTYPE_FLOAT3,
            D3DDECLUSAGE_POSITION, 0);
    if (position >= D3DFVF_XYZB1 && position <= D3DFVF_XYZB5)
        add_blending(&layout, fvf, (position - D3DFVF_XYZRHW) / 2);
    if (fvf & D3DFVF_NORMAL)
        add(&layout, D3DDECLTYPE_FLOAT3, D3DDECLUSAGE_NORMAL, 0);
    if (fvf & D3DFVF_PSIZE)
        add(&layout, D3DDECLTYPE_FLOAT1, D3DDECLUSAGE_PSIZE, 0);
    if (fvf & D3DFVF_DIFFUSE)
        add(&layout, D3DDECLTYPE_D3DCOLOR, D3DDECLUSAGE_COLOR, 0);
    if (fvf & D3DFVF_SPECULAR)
        add(&layout, D3DDECLTYPE_D3DCOLOR, D3DDECLUSAGE_COLOR, 1);
    unsigned sets = (fvf & D3DFVF_TEXCOUNT_MASK) >> D3DFVF_TEXCOUNT_SHIFT;
    for (unsigned set = 0; set < MIN(sets, MAX_FVF_COORDINATES); set++)
        add(&layout, coordinate_types[fvf >> (16 + 2 * set) & 3], D3DDECLUSAGE_TEXCOORD, set);
    return layout;
}

/* As D3DFVF_TEXCOORDSIZE1() to D3DFVF_TEXCOORDSIZE4(). */
static DWORD coordinate_size(unsigned set, DWORD words)
{
    return (words + 2) % 4 << (16 + 2 * (set % MAX_FVF_COORDINATES));
}

/* What an element adds to an FVF, if it is one that an FVF can have. */
static DWORD fvf_with(DWORD fvf, const D3DVERTEXELEMENT9 *element)
{
    DWORD words = element->Type <= D3DDECLTYPE_FLOAT4 ? element->Type - D3DDECLTYPE_FLOAT1 + 1 : 1;
    /* XYZB1 to XYZB5 go in steps of 2 from XYZRHW. */
    DWORD blended = fvf + 2 * words + ((fvf & D3DFVF_POSITION_MASK) == D3DFVF_XYZ ? 2 : 0);
    switch (element->Usage) {
    case D3DDECLUSAGE_POSITION:
        return words == 4 ? D3DFVF_XYZW : D3DFVF_XYZ;
    case D3DDECLUSAGE_POSITIONT:
        return D3DFVF_XYZRHW;
    case D3DDECLUSAGE_BLENDWEIGHT:
    case D3DDECLUSAGE_BLENDINDICES:
        if (element->Type == D3DDECLTYPE_D3DCOLOR)
            return blended | D3DFVF_LASTBETA_D3DCOLOR;
        if (element->Type == D3DDECLTYPE_UBYTE4 && !(fvf & D3DFVF_LASTBETA_D3DCOLOR))
            return blended | D3DFVF_LASTBETA_UBYTE4;
        return blended;
    case D3DDECLUSAGE_NORMAL:
        return fvf | D3DFVF_NORMAL;
    case D3DDECLUSAGE_PSIZE:
        return fvf | D3DFVF_PSIZE;
    case D3DDECLUSAGE_COLOR:
        return fvf | (element->UsageIndex ? D3DFVF_SPECULAR : D3DFVF_DIFFUSE);
    default:
        return (fvf + D3DFVF_TEX1) | coordinate_size(element->UsageIndex, words);
    }
}

/* A guess, which stands if it has a position and gives the same elements back. Otherwise 0. */
static DWORD fvf_of(const D3DVERTEXELEMENT9 *elements, UINT count)
{
    DWORD fvf = 0;
    for (UINT index = 0; index < count; index++)
        fvf = fvf_with(fvf, &elements[index]);
    struct layout layout = layout_of(fvf);
    bool is_same =
        layout.count == count && memcmp(layout.elements, elements, count * sizeof *elements) == 0;
    return is_same && fvf & D3DFVF_POSITION_MASK ? fvf : 0;
}

static HRESULT WINAPI get_declaration(const struct declaration *declaration,
                                      D3DVERTEXELEMENT9 *elements, UINT *count)
{
    if (!count)
        return D3DERR_INVALIDCALL;
    *count = declaration->count + 1;
    if (elements)
        memcpy(elements, declaration->elements, *count * sizeof *elements);
    return D3D_OK;
}

static const IDirect3DVertexDeclaration9Vtbl table = {
    UNKNOWN_METHODS,
    .GetDeclaration = METHOD(get_declaration),
};
static const struct object_type declaration_type = {
    &table, {&IID_IDirect3DVertexDeclaration9}, NULL};

static struct declaration *create(struct device *device, const D3DVERTEXELEMENT9 *elements,
                                  UINT count, DWORD fvf)
{
    struct declaration *declaration = object_create(
        device, &declaration_type, sizeof *declaration + (count + 1) * sizeof *elements);
    if (!declaration)
        return NULL;
    declaration->fvf = fvf;
    declaration->count = count;
    for (UINT index = 0; index < count; index++) {
        declaration->elements[index] = elements[index];
        declaration->is_transformed |= elements[index].Usage == D3DDECLUSAGE_POSITIONT;
    }
    declaration->elements[count] = (D3DVERTEXELEMENT9)D3DDECL_END();
    return declaration;
}

struct declaration *declaration_of_fvf(struct device *device, DWORD fvf)
{
    struct loose_state *loose = &device->loose;
    size_t count = loose->fvf_declarations.count;
    for (size_t index = 0; index < count; index++) {
        if (loose->fvf_declarations.items[index]->fvf == fvf)
            return loose->fvf_declarations.items[index];
    }
    struct layout layout = layout_of(fvf);
    struct declaration *declaration = create(device, layout.elements, layout.count, fvf);
    if (!declaration)
        return NULL;
    bool is_kept = array_append(&loose->fvf_declarations, NULL);
    if (is_kept)
        object_hold(&loose->fvf_declarations.items[count], declaration);
    object_release(declaration);
    return is_kept ? declaration : NULL;
}

static bool is_valid(const D3DVERTEXELEMENT9 *element)
{
    return element->Stream < MAX_STREAMS && element->Offset % 4 == 0 &&
           declaration_format(element->Type) != PIPE_FORMAT_NONE &&
           element->Usage <= MAXD3DDECLUSAGE && element->UsageIndex <= MAX_USAGE_INDEX;
}

HRESULT WINAPI device_CreateVertexDeclaration(IDirect3DDevice9Ex *iface,
                                              const D3DVERTEXELEMENT9 *elements,
                                              IDirect3DVertexDeclaration9 **result)
{
    ENTER(iface);
    if (!elements || !result)
        return D3DERR_INVALIDCALL;
    *result = NULL;
    UINT count = 0;
    for (; elements[count].Stream != END_STREAM; count++) {
        if (count == MAXD3DDECLLENGTH || !is_valid(&elements[count]))
            return E_FAIL;
    }
    *result =
        (IDirect3DVertexDeclaration9 *)create(device, elements, count, fvf_of(elements, count));
    return result_of(*result);
}
