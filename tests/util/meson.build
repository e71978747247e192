foreach name : ['containers', 'files', 'pool', 'text']
  test('util-' + name,
       executable('test_' + name, 'test_@0@.c'.format(name),
                  dependencies: [test_support, png_files]),
       protocol: 'tap', env: test_environment, suite: 'sanitize')
endforeach
