if not (has_d3d9 and mingw.found())
  subdir_done()
endif

custom_target(
  input: ['main.c', 'world.c', 'fixed_function_scene.c', 'shader_scene.c'],
  output: 'd3d9-scenes.exe', command: windows_program,
  depend_files: ['kit.h', '../../tests/d3d9/com.h'],
  depends: custom_target(input: 'shaders.asm', output: 'shaders.h', command: embed_shaders))
