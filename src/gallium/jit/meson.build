# Meson's own LLVM lookup knows only the versions that are older than it is.
llvm_names = ['llvm-config-19', 'llvm-config-20', 'llvm-config-21', 'llvm-config-22', 'llvm-config']
llvm_config = find_program(get_option('llvm_config') == '' ? llvm_names : get_option('llvm_config'),
                           version: '>= 19')
subdir('llvm')

# Whatever links this gets the module built too.
llvm_module_built = custom_target(input: llvm_module, output: 'module_built.h',
                                  command: ['touch', '@OUTPUT@'])
jit_archive = static_library('jit', 'back_end.c', 'jit.c', 'key.c', llvm_module_built,
                             c_args: '-DJITPIPE_LLVM_VERSION="@0@"'.format(llvm_config.version()),
                             dependencies: [util, ir])
# The build id tells one version's cached code from another's.
jit = declare_dependency(link_with: jit_archive, link_args: '-Wl,--build-id',
                         dependencies: [util, ir])
