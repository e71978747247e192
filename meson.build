project('jitpipe', 'c', 'cpp', version: '0.1.0', license: 'MIT', meson_version: '>= 1.0',
        default_options: ['c_std=c11', 'warning_level=2', 'optimization=2', 'debug=false',
                          'b_ndebug=true'])

compiler = meson.get_compiler('c')
# Contraction would make pictures depend on the C compiler.
add_project_arguments('-D_GNU_SOURCE', '-ffp-contract=off', '-fno-math-errno', '-fvisibility=hidden',
                      '-DJITPIPE_VERSION="@0@"'.format(meson.project_version()), language: 'c')

public_includes = include_directories('include')
includes = [public_includes, include_directories('src', 'src/gallium')]
math = compiler.find_library('m')
threads = dependency('threads')
xxhash = dependency('libxxhash').partial_dependency(compile_args: true, includes: true)
# For what only jitpipe loads, or would displace the system's libraries.
private_folder = get_option('libdir') / 'jitpipe'

subdir('include/jitpipe')
subdir('src')
# Here, so that it lies at the top of the build folder. `exec` and `d3d9` need the libraries.
jitpipe_command = executable('jitpipe', dependencies: cli, install: true,
                             link_depends: [libegl, libglx, libosmesa, d3d9_dll])

# The Direct3D 9 tests and benchmarks are Windows programs, with a header of assembled shaders.
mingw = find_program('x86_64-w64-mingw32-gcc', required: false)
windows_program = [mingw, '-std=c11', '-O2', '-Wall', '-Wextra',
                   get_option('werror') ? '-Werror' : '-Wno-error', '-I@OUTDIR@', '@INPUT@',
                   '-o', '@OUTPUT@', '-ld3d9', '-ldxguid', '-lgdi32']
embed_shaders = [find_program('scripts/embed-shaders'), jitpipe_command, '@INPUT@', '@OUTPUT@']

custom_target(output: 'jitpipe.1', capture: true, install: true,
              command: [find_program('src/gallium/frontends/cli/generate_manual.py'),
                        jitpipe_command],
              install_dir: get_option('mandir') / 'man1')
subdir('examples')
subdir('tests')
subdir('bench')
