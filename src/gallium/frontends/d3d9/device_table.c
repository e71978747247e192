#include "frontends/d3d9/device.h"

const IDirect3DDevice9ExVtbl device_table = {
#define DEVICE_METHOD(name) .name = device_##name,
#include "frontends/d3d9/device_methods.def"
#undef DEVICE_METHOD
};
