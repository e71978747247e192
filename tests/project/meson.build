test('layering', python, args: files('test_layering.py'), protocol: 'tap', env: python_environment)
test('install', python, args: files('test_install.py'),
     depends: [jitpipe_command, libjitpipe, libegl, libglx, libosmesa], protocol: 'tap', timeout: 120,
     env: python_environment + {'BUILD_FOLDER': meson.project_build_root()})
test('old-processor', python, args: files('test_old_processor.py'),
     depends: [jitpipe_command, libegl, gl_programs['fixed_function']], protocol: 'tap', timeout: 180,
     env: python_environment + {'GL_PROGRAM': gl_programs['fixed_function'].full_path()})
