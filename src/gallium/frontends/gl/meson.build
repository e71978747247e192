entry_points = custom_target(
  input: [get_option('gl_registry'), 'extensions.txt'],
  output: ['entry_points.h', 'entry_points.c'],
  command: [find_program('generate_entry_points.py'), '@INPUT@', '@OUTPUT@'],
)

gl_sources = files(
  'objects.c',
)

gl_archive = static_library('gl', gl_sources, entry_points, dependencies: [driver])
gl = declare_dependency(link_with: gl_archive, sources: entry_points[0], dependencies: [driver])
