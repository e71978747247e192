d3d9_sources += files(
  'buffer.c',
  'conversions.c',
  'copies.c',
  'device_context.c',
  'fill.c',
  'formats.c',
  'locks.c',
  'pixels.c',
  'resource.c',
  'surface.c',
  'texture.c',
  'texture_methods.c',
)
