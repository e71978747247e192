winegcc = find_program('winegcc', required: get_option('d3d9'))
wine_headers = get_option('wine_headers')
has_d3d9 = winegcc.found() and get_option('d3d9').require(
  import('fs').exists(wine_headers / 'd3d9.h'), error_message: 'Wine\'s headers are missing').allowed()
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
