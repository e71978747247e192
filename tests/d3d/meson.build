d3d_tests = executable('d3d_tests', 'cases_float.c', 'snippet.c', 'test_errors.c', 'test_exp.c',
                       'test_instructions.c', dependencies: [canvas, driver])

foreach flags : ['validate', 'sse4']
  test('d3d-' + flags, d3d_tests, protocol: 'tap', timeout: 300,
       env: test_environment + {'JITPIPE_DEBUG': flags})
endforeach
