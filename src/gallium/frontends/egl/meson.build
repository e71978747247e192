egl_headers = []
foreach name : ['egl', 'libglvnd']
  egl_headers += dependency(name).partial_dependency(compile_args: true, includes: true)
endforeach

egl_exports = meson.current_source_dir() / 'exports.map'
libegl = shared_library('EGL_jitpipe', 'config.c', 'context.c', 'display.c', 'image.c', 'main.c',
                        'object.c', 'refusals.c', 'surface.c', 'sync.c', 'thread.c',
                        dependencies: [platform, x11, egl_headers],
                        link_args: ['-Wl,--version-script=' + egl_exports],
                        link_depends: egl_exports, soversion: '0', install: true)

# Not in glvnd/egl_vendor.d, where it could displace the machine's own driver.
vendor_folder = get_option('prefix') / get_option('datadir') / 'jitpipe'
installed_library = get_option('prefix') / get_option('libdir') / 'libEGL_jitpipe.so.0'
configure_file(input: 'vendor.json.in', output: 'egl_vendor.json',
               configuration: {'library': installed_library}, install_dir: vendor_folder)
configure_file(input: 'vendor.json.in', output: 'uninstalled.json',
               configuration: {'library': libegl.full_path()})

# The second is relative to the jitpipe program in the build folder.
egl_vendor_files = declare_dependency(compile_args: [
  '-DINSTALLED_VENDOR_FILE="@0@"'.format(vendor_folder / 'egl_vendor.json'),
  '-DUNINSTALLED_VENDOR_FILE="src/gallium/frontends/egl/uninstalled.json"',
])
