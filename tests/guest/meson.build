guest_host = executable('host', 'host.c', 'mappings.c', 'through_gl.c', 'through_pipe.c',
                        include_directories: [includes, include_directories('..')],
                        dependencies: [math, threads], export_dynamic: true)
print_quota = executable('print_quota', 'print_quota.c', dependencies: util)
test('guest', python, args: files('test_guest.py'), protocol: 'tap', timeout: 300,
     depends: [jitpipe_command, libjitpipe, libegl, libosmesa, guest_host, print_quota],
     env: python_environment + {'BUILD_FOLDER': meson.project_build_root()})
