draw_shader = executable('draw_shader', 'draw_shader.c',
                         dependencies: [test_support, dependency('egl'), dependency('opengl'),
                                        threads])
test('limits', python, args: files('test_limits.py'),
     depends: [jitpipe_command, libegl, draw_shader], protocol: 'tap', timeout: 600,
     env: python_environment + {'DRAW_SHADER': draw_shader.full_path()})
