glx_tests = executable('glx_tests', 'test_glx.c', x_server,
                       dependencies: [test_support, threads, dependency('gl'), dependency('egl'),
                                      dependency('x11')])
test('glx', jitpipe_command, args: ['exec', glx_tests], protocol: 'tap', timeout: 120,
     env: test_environment, suite: 'sanitize')
