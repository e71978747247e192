test('glsl-link', executable('test_link', 'test_link.c', dependencies: [test_support, glsl]),
     protocol: 'tap', env: test_environment)
