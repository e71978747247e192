gl_scenes = executable('gl_scenes', 'scenes.c', 'textures.c', 'framebuffers.c', 'buffers.c',
                       'legacy_pixels.c', 'legacy_textures.c',
                       dependencies: [dependency('egl'), dependency('opengl')])
# The other cases repeat scenes in every mode, which is slow under a sanitizer.
gl_cases = get_option('b_sanitize') == 'none' ? [] : ['matches_llvmpipe']
test('gl', python, args: [files('test_against_llvmpipe.py'), gl_cases],
     depends: [jitpipe_command, libegl, gl_scenes], protocol: 'tap', timeout: 180, suite: 'sanitize',
     env: python_environment + {'GL_SCENES': gl_scenes.full_path()})

gl_programs = {}
foreach name : ['calls', 'fixed_function', 'pixels', 'render_modes', 'sharing']
  program = executable('gl_' + name, 'test_' + name + '.c',
                       dependencies: [test_support, dependency('egl'), dependency('opengl')])
  gl_programs += {name: program}
  test('gl-' + name, jitpipe_command, args: ['exec', program], depends: libegl, protocol: 'tap',
       timeout: 120, env: test_environment, suite: 'sanitize')
endforeach
