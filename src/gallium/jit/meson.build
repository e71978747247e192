# Meson's own LLVM lookup knows only the versions that are older than it is.
llvm_config = find_program('llvm-config-19', 'llvm-config-20', 'llvm-config-21', 'llvm-config-22',
                           'llvm-config', version: '>= 19')
llvm_query = [llvm_config, get_option('shared_llvm') ? '--link-shared' : '--link-static']
llvm_components = ['orcjit', 'passes', 'x86codegen']
llvm_headers = run_command(llvm_config, '--includedir', check: true).stdout().strip()
llvm_link_args = run_command(llvm_query, '--ldflags', '--libs', '--system-libs', llvm_components,
                             check: true).stdout().split()

if not get_option('shared_llvm')
  # A host that brings its own LLVM must see nothing of ours. Some versions of mold hang on a list.
  foreach archive : run_command(llvm_query, '--libnames', llvm_components,
                                check: true).stdout().split()
    llvm_link_args += '-Wl,--exclude-libs=' + archive
  endforeach
  llvm_link_args += ['-Wl,--gc-sections', '-lstdc++']
endif

# The build id tells one version's cached code from another's.
jit = declare_dependency(
  link_with: static_library('jit', 'arithmetic.c', 'control.c', 'emit.c', 'generator.c', 'jit.c',
                            'key.c', 'llvm.c', 'loader.c', 'memory.c', 'translate.c', 'values.c',
                            'variables.c',
                            c_args: ['-isystem', llvm_headers], dependencies: [util, ir]),
  link_args: llvm_link_args + ['-Wl,--build-id'], dependencies: [util, ir])
