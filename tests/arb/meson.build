test('arb-parse', executable('test_parse', 'test_parse.c', dependencies: [test_support, arb]),
     protocol: 'tap', env: test_environment, suite: 'sanitize')

arb_draw = executable('test_draw', 'test_draw.c',
                      dependencies: [test_support, dependency('egl'), dependency('opengl')])
test('arb-draw', jitpipe_command, args: ['exec', arb_draw], depends: libegl, protocol: 'tap',
     timeout: 120, env: test_environment, suite: 'sanitize')
