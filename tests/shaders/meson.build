test('shaders', python, args: files('test_shaders.py'), depends: jitpipe_command, protocol: 'tap',
     timeout: 600, env: python_environment + {'JITPIPE_DEBUG': 'compile,validate'},
     suite: 'sanitize')
