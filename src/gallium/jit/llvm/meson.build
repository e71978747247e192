llvm_query = [llvm_config, get_option('shared_llvm') ? '--link-shared' : '--link-static']
llvm_headers = run_command(llvm_config, '--includedir', check: true).stdout().strip()
llvm_link_args = run_command(llvm_query, '--ldflags', '--libs', '--system-libs', 'orcjit', 'passes',
                             'x86codegen', check: true).stdout().split()

# A host that brings its own LLVM must see nothing of ours.
llvm_exports = meson.current_source_dir() / 'exports.map'
llvm_module = shared_module(
  'llvm', 'arithmetic.c', 'control.c', 'emit.c', 'generator.c', 'loader.c', 'memory.c', 'module.c',
  'start.c', 'translate.c', 'values.c', 'variables.c',
  name_prefix: '', c_args: ['-isystem', llvm_headers], dependencies: [util, ir],
  link_args: llvm_link_args + ['-lstdc++', '-Wl,--gc-sections', '-Wl,--wrap=__cxa_atexit',
                               '-Wl,--version-script=' + llvm_exports],
  link_depends: llvm_exports, install: true, install_dir: private_folder)
