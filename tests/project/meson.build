test('layering', python, args: files('test_layering.py'), protocol: 'tap', env: python_environment)
test('install', python, args: files('test_install.py'),
     depends: [jitpipe_command, libjitpipe, libegl], protocol: 'tap', timeout: 120,
     env: python_environment + {'BUILD_FOLDER': meson.project_build_root()})
