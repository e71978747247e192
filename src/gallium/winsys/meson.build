drm_headers = dependency('libdrm').partial_dependency(compile_args: true, includes: true)
winsys = declare_dependency(
  link_with: static_library('winsys', 'fourcc.c', 'shared_memory.c',
                            dependencies: [util, drm_headers]),
  dependencies: util)
