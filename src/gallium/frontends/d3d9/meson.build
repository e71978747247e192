winegcc = find_program('winegcc', required: get_option('d3d9'))
wine_headers = get_option('wine_headers')
has_d3d9 = winegcc.found() and get_option('d3d9').require(
  import('fs').exists(wine_headers / 'd3d9.h'), error_message: 'Wine\'s headers are missing').require(
  get_option('b_sanitize') == 'none' and not get_option('b_coverage'),
  error_message: 'Wine cannot load instrumented code').allowed()
d3d9_dll = []
if not has_d3d9
  subdir_done()
endif

d3d9_sources = files('device_table.c', 'object.c')
subdir('presenting')
subdir('resources')
subdir('state')
subdir('drawing')
subdir('shading')

# What winegcc would pass. It only links, so that the project's own flags and tools apply.
wine_flags = ['-isystem', wine_headers, '-fshort-wchar', '-fno-strict-aliasing', '-D__WINE__',
              '-DWINE_UNICODE_NATIVE', '-D_WIN32', '-D_WIN64', '-D__stdcall=__attribute__((ms_abi))',
              '-D__cdecl=__stdcall']
d3d9_archive = static_library('d3d9', d3d9_sources, c_args: wine_flags, dependencies: common)

d3d9_linked = custom_target(
  input: ['d3d9.spec', d3d9_archive, common_archive, driver_archive, winsys_archive, jit_archive,
          d3d_archive, preprocessor_archive, fixed_archive, ir_archive, format_archive, util_archive],
  output: 'd3d9.dll.so', depend_files: 'exports.map',
  command: [winegcc, '-shared', '-o', '@OUTPUT@', '@INPUT@', '-lgdi32', '-luuid', '-ldxguid',
            '-Wl,--build-id', '-Wl,-z,nodelete', '-Wl,-z,noexecstack',
            '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map'])
# Wine loads it under the Windows name too, and only that name comes before its own d3d9.dll.
d3d9_dll = custom_target(input: d3d9_linked, output: 'd3d9.dll',
                         command: ['ln', '-f', '@INPUT@', '@OUTPUT@'],
                         install: true, install_dir: private_folder)
