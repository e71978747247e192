entry_points = custom_target(
  input: [get_option('gl_registry'), 'extensions.txt'],
  output: ['entry_points.h', 'entry_points.c'],
  command: [find_program('generate_entry_points.py'), '@INPUT@', '@OUTPUT@'],
)

gl_sources = files(
  'buffer_data.c',
  'buffers.c',
  'context.c',
  'debug.c',
  'derive.c',
  'draw.c',
  'executables.c',
  'feedback.c',
  'fragment_state.c',
  'get.c',
  'labels.c',
  'limits.c',
  'objects.c',
  'programs.c',
  'queries.c',
  'raster_state.c',
  'reflection.c',
  'shaders.c',
  'switches.c',
  'syncs.c',
  'translate.c',
  'uniforms.c',
  'vertex_arrays.c',
  'vertex_inputs.c',
)

subdir('images')

gl_archive = static_library('gl', gl_sources, gl_image_sources, entry_points,
                            dependencies: [driver, glsl])
gl = declare_dependency(link_with: gl_archive, sources: entry_points[0], dependencies: [driver, glsl])
