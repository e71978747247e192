osmesa_functions = custom_target(
  input: get_option('gl_registry'), output: 'functions.c',
  command: [find_program('generate_functions.py'), '@INPUT@', '@OUTPUT@'],
)

osmesa_exports = meson.current_source_dir() / 'exports.map'
libosmesa = shared_library('OSMesa', 'buffer.c', 'context.c', osmesa_functions,
                           dependencies: platform,
                           link_args: '-Wl,--version-script=' + osmesa_exports,
                           link_depends: osmesa_exports, soversion: '8', install: true,
                           install_dir: private_folder)
