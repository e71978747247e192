test('format', executable('format_test', 'format_test.c', 'test_blocks.c', dependencies: [test_support, formats]),
     protocol: 'tap', env: test_environment, suite: 'sanitize')
