entry_points = custom_target(
  input: [get_option('gl_registry'), 'extensions.txt', 'entry_families.py'],
  output: ['entry_points.h', 'entry_points.c'],
  env: {'PYTHONDONTWRITEBYTECODE': '1'},
  command: [find_program('generate_entry_points.py'), '@INPUT0@', '@INPUT1@', '@OUTPUT@'],
)

gl_sources = files(
  'binaries.c',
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
  'parameters.c',
  'programs.c',
  'queries.c',
  'raster_state.c',
  'reflection.c',
  'shaders.c',
  'stages.c',
  'switches.c',
  'syncs.c',
  'translate.c',
  'uniforms.c',
  'vertex_arrays.c',
  'vertex_inputs.c',
)

subdir('images')
subdir('legacy')

gl_archive = static_library('gl', gl_sources, gl_image_sources, gl_legacy_sources, entry_points,
                            dependencies: [arb, driver, common, glsl])
gl = declare_dependency(link_with: gl_archive, sources: entry_points[0],
                        dependencies: [arb, driver, common, glsl])
