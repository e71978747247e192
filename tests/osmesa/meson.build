osmesa_tests = executable('osmesa_tests', 'test_osmesa.c', dependencies: test_support,
                          link_with: libosmesa)
test('osmesa', osmesa_tests, protocol: 'tap', timeout: 120, env: test_environment,
     suite: 'sanitize')
