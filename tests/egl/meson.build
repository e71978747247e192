egl_tests = executable('egl_tests', 'client.c', 'test_api.c', 'test_windows.c', x_server,
                       dependencies: [test_support, threads, drm_headers, dependency('egl'),
                                      dependency('glesv2'), dependency('x11-xcb')])
test('egl', jitpipe_command, args: ['exec', egl_tests], depends: libegl, protocol: 'tap',
     timeout: 120, env: test_environment, suite: 'sanitize')
test('exec', python, args: files('test_exec.py'), depends: [jitpipe_command, libegl],
     protocol: 'tap', timeout: 120, env: python_environment + {'EGL_TESTS': egl_tests.full_path()},
     suite: 'sanitize')
