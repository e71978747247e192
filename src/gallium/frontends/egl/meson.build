egl_headers = dependency('egl').partial_dependency(compile_args: true, includes: true)

egl_exports = meson.current_source_dir() / 'exports.map'
libegl = shared_library('EGL_jitpipe', 'config.c', 'context.c', 'display.c', 'image.c', 'main.c',
                        'object.c', 'refusals.c', 'surface.c', 'sync.c', 'thread.c',
                        dependencies: [platform, x11, egl_headers, glvnd_headers],
                        link_args: ['-Wl,--version-script=' + egl_exports],
                        link_depends: egl_exports, soversion: '0', install: true)

# `jitpipe exec` finds this one in the build folder, and the next in the private folder.
configure_file(input: 'vendor.json.in', output: 'egl_vendor.json',
               configuration: {'library': libegl.full_path()})

# Not in glvnd/egl_vendor.d, where it could displace the machine's own driver.
installed_library = get_option('prefix') / get_option('libdir') / 'libEGL_jitpipe.so.0'
installed_vendor_file = configure_file(input: 'vendor.json.in', output: 'installed.json',
                                       configuration: {'library': installed_library})
install_data(installed_vendor_file, rename: 'egl_vendor.json', install_dir: private_folder)
