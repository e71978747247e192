foreach name : ['assets', 'direct3d', 'program', 'run', 'test_files'] + (has_d3d9 ? ['d3d9'] : [])
  test('cli-' + name, python, args: files('test_@0@.py'.format(name)), depends: jitpipe_command,
       protocol: 'tap', timeout: 300, env: python_environment, suite: 'sanitize')
endforeach
