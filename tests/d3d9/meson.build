if not (has_d3d9 and mingw.found() and find_program('wine', required: false).found())
  subdir_done()
endif

d3d9_tests = custom_target(
  input: ['main.c', 'kit.c', 'test_device.c', 'test_drawing.c', 'test_fixed_function.c',
          'test_objects.c', 'test_resources.c', 'test_presenting.c', 'test_render_states.c', 'test_shaders.c', 'test_state.c'],
  output: 'd3d9-tests.exe', command: windows_program, depend_files: ['com.h', 'kit.h'],
  depends: custom_target(input: 'shaders.asm', output: 'shaders.h', command: embed_shaders))
# The first run also makes a Wine prefix.
test('d3d9', python, args: files('test_under_wine.py'), depends: [jitpipe_command, d3d9_tests],
     protocol: 'tap', timeout: 300, env: python_environment + {'D3D9_TESTS': d3d9_tests.full_path()})
