subdir('d3d9')

egl = dependency('egl', required: get_option('bench'))
opengl = dependency('opengl', required: get_option('bench'))
sleef = dependency('sleef', required: get_option('bench'))
if not (egl.found() and opengl.found() and sleef.found())
  subdir_done()
endif

sleef_exp2 = static_library('sleef_exp2', 'sleef_exp2.c', c_args: ['-mavx2', '-mfma'],
                            dependencies: sleef, build_by_default: false)

# The driver is linked statically because the exp kernel needs the JIT, which the library hides.
executable('jitpipe-bench', 'main.c', 'race_exp_kernel.c', 'race_scene.c', 'renderer_jitpipe.c',
           'renderer_llvmpipe.c', 'turns.c', '../tests/math/array_kernel.c',
           'scenes/exp_mesh.c', 'scenes/exp_pixels.c', 'scenes/textured.c',
           include_directories: include_directories('../tests/math'), link_with: sleef_exp2,
           dependencies: [get_variable('driver', disabler()), jit, png_files, egl, opengl],
           build_by_default: false)

executable('gl-scenes', 'gl/compile_scenes.c', 'gl/geometry_scenes.c', 'gl/kit.c',
           'gl/legacy_scenes.c', 'gl/main.c', 'gl/pixel_scenes.c',
           dependencies: [egl, opengl, math], build_by_default: false)
