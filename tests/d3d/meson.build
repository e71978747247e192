mojoshader = dependency('mojoshader', required: get_option('tests'))
d3d_tests = executable(
  'd3d_tests',
  'bytes.c',
  'cases_float.c',
  'cases_flow.c',
  'cases_integer.c',
  'cases_texture.c',
  'snippet.c',
  'test_bytecode.c',
  'test_errors.c',
  'test_exp.c',
  'test_instructions.c',
  'test_text.c',
  mojoshader.found() ? 'test_other_tools.c' : [],
  dependencies: [canvas, driver, mojoshader])

foreach flags : ['validate', 'sse4', 'interpret']
  test('d3d-' + flags, d3d_tests, protocol: 'tap', timeout: 300,
       env: test_environment + {'JITPIPE_DEBUG': 'compile,' + flags},
       suite: flags == 'interpret' ? 'sanitize' : [])
endforeach

executable('compare-interpreter', 'compare_interpreter.c', dependencies: [test_support, driver],
           build_by_default: false)
