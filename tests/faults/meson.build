# A sanitizer has an allocator of its own.
if get_option('b_sanitize') != 'none'
  subdir_done()
endif

sweep = files('allocator.c', 'caps.c', 'sweep.c')
# LLVM is too slow to run for each failure of every scene.
compiled_scenes = {'api': 'shader_model_3', 'core': 'uniforms'}
foreach name : ['api', 'core', 'compatibility', 'osmesa']
  program = executable('faults_' + name, 'test_' + name + '.c', sweep,
                       name == 'api' ? [] : ['gl_steps.c', 'osmesa_steps.c'],
                       include_directories: public_includes,
                       link_with: name == 'api' ? libjitpipe : libosmesa)
  test('faults-' + name, program, protocol: 'tap', timeout: 300,
       env: test_environment + {'JITPIPE_DEBUG': 'interpret'})
  if name in compiled_scenes
    test('faults-@0@-capped'.format(name), program, args: compiled_scenes[name], protocol: 'tap',
         timeout: 300, env: test_environment + {'FAULTS_CAPS': '1'})
  endif
  if name == 'api'
    test('faults-api-compiled', program, args: compiled_scenes[name], protocol: 'tap',
         timeout: 300, env: test_environment)
  endif
endforeach

foreach name, library : {'egl': libegl, 'glx': libglx}
  program = executable('faults_' + name, 'test_' + name + '.c', sweep, 'gl_steps.c',
                       'window_steps.c', x_server, include_directories: include_directories('..'),
                       dependencies: [drm_headers, dependency(name), dependency('opengl'),
                                      dependency('x11')])
  test('faults-' + name, jitpipe_command, args: ['exec', program, library], protocol: 'tap',
       timeout: 300, env: test_environment + {'JITPIPE_DEBUG': 'interpret'})
endforeach

failing_write = shared_module('failing_write', 'failing_write.c')
test('faults-writes', python, args: files('test_writes.py'), protocol: 'tap', timeout: 120,
     depends: [jitpipe_command, failing_write],
     env: python_environment + {'FAILING_WRITE': failing_write.full_path()})
