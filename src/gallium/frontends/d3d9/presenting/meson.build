d3d9_sources += files(
  'adapter.c',
  'capabilities.c',
  'checks.c',
  'cursor.c',
  'device_life.c',
  'device_properties.c',
  'display.c',
  'full_screen.c',
  'library.c',
  'picture.c',
  'swap_chain.c',
  'swap_chain_methods.c',
)
