glx_headers = dependency('glx').partial_dependency(compile_args: true, includes: true)

glx_exports = meson.current_source_dir() / 'exports.map'
libglx = shared_library('GLX_jitpipe', 'attributes.c', 'choose.c', 'config.c', 'context.c',
                        'current.c', 'display.c', 'drawable.c', 'font.c', 'main.c', 'renderer.c',
                        dependencies: [platform, x11, dependency('x11'), glx_headers, glvnd_headers],
                        link_args: '-Wl,--version-script=' + glx_exports, link_depends: glx_exports,
                        soversion: '0', install: true, install_dir: private_folder)
