foreach name : ['link', 'run']
  test('glsl-' + name,
       executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [test_support, glsl]),
       protocol: 'tap', env: test_environment, suite: 'sanitize')
endforeach
