drm_headers = dependency('libdrm').partial_dependency(compile_args: true, includes: true)
winsys_archive = static_library('winsys', 'fourcc.c', 'shared_memory.c',
                                dependencies: [util, drm_headers])
winsys = declare_dependency(link_with: winsys_archive, dependencies: util)

# Apart, so that only what shows windows links the X libraries.
x11_needs = [winsys, dependency('xcb'), dependency('xcb-shm'), dependency('x11-xcb')]
x11 = declare_dependency(link_with: static_library('x11', 'x11.c', dependencies: x11_needs),
                         dependencies: x11_needs)
