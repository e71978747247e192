# A library that holds it is never unloaded, because the worker threads outlive every context.
platform = declare_dependency(
  link_with: static_library('platform', 'drawable.c', 'functions.c', 'present.c', 'process.c',
                            'versions.c', dependencies: gl),
  link_args: ['-Wl,-z,nodelete', '-Wl,--gc-sections'], dependencies: gl)

glvnd_headers = dependency('libglvnd').partial_dependency(compile_args: true, includes: true)
