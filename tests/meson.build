cmocka = dependency('cmocka', required: get_option('tests'))
if not cmocka.found()
  subdir_done()
endif

# Each cmocka case is reported on its own, and no test touches the user's shader cache.
# Left alone, their small draws would never leave the interpreter.
test_environment = {'CMOCKA_MESSAGE_OUTPUT': 'TAP', 'JITPIPE_CACHE_DIR': '',
                    'JITPIPE_DEBUG': 'compile'}
test_support = declare_dependency(include_directories: [includes, include_directories('.')],
                                  dependencies: [cmocka, math])

subdir('util')
subdir('format')
subdir('ir')
subdir('jit')
subdir('math')
subdir('driver')
subdir('d3d')
subdir('glsl')
subdir('fuzz')

# Tests in Python print TAP through harness.py.
python = find_program('python3')
python_environment = test_environment + {'PYTHONPATH': meson.current_source_dir(),
                                         'PYTHONDONTWRITEBYTECODE': '1',
                                         'JITPIPE': jitpipe_command.full_path()}
subdir('cli')
x_server = files('x_server.c')
subdir('egl')
subdir('glx')
subdir('osmesa')
subdir('gl')
subdir('guest')
subdir('arb')
subdir('limits')
subdir('d3d9')
subdir('faults')
subdir('shaders')
subdir('project')
