if not (has_d3d9 and mingw.found() and find_program('wine', required: false).found())
  subdir_done()
endif

d3d9_tests = custom_target(
  input: ['main.c', 'kit.c', 'runner.c', 'test_blending.c', 'test_device.c', 'test_drawing.c',
          'test_fixed_function.c', 'test_float_mode.c', 'test_objects.c', 'test_presenting.c',
          'test_render_states.c', 'test_resources.c', 'test_shaders.c', 'test_state.c'],
  output: 'd3d9-tests.exe', command: windows_program,
  depend_files: ['com.h', 'kit.h', 'runner.h', '../faults/under_wine.h'],
  depends: custom_target(input: 'shaders.asm', output: 'shaders.h', command: embed_shaders))
d3d9_endings = custom_target(input: 'endings.c', output: 'd3d9-endings.exe',
                             command: windows_program, depend_files: 'com.h')
d3d9_faults = shared_module('d3d9_faults', '../faults/allocator.c', '../faults/under_wine.c')
# The first run also makes a Wine prefix.
test('d3d9', python, args: files('test_under_wine.py'), protocol: 'tap', timeout: 600,
     depends: [jitpipe_command, d3d9_tests, d3d9_endings, d3d9_faults],
     env: python_environment + {'D3D9_TESTS': d3d9_tests.full_path(),
                                'D3D9_ENDINGS': d3d9_endings.full_path(),
                                'D3D9_FAULTS': d3d9_faults.full_path()})
