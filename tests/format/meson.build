test('format', executable('format_test', 'format_test.c', dependencies: [test_support, formats]),
     protocol: 'tap', env: test_environment)
