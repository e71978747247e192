util_archive = static_library(
  'util', 'arena.c', 'array.c', 'cache_key.c', 'cgroup.c', 'companion.c', 'cpu.c', 'debug.c',
  'disk_cache.c', 'error.c', 'file.c', 'float_scope.c', 'fork.c',
  'matrix.c', 'pages.c', 'pool.c', 'table.c', 'text.c', 'thread.c',
  c_args: ['-DBUILD_FOLDER="@0@"'.format(meson.project_build_root()),
           '-DINSTALL_PREFIX="@0@"'.format(get_option('prefix')),
           '-DPRIVATE_FOLDER="@0@"'.format(private_folder),
           '-DSSE4_ONLY=@0@'.format(get_option('sse4_only').to_int())],
  include_directories: includes, dependencies: [threads, xxhash])
util = declare_dependency(link_with: util_archive, include_directories: includes,
                          dependencies: [math, threads, xxhash])

libpng = dependency('libpng')
png_files = declare_dependency(
  link_with: static_library('png_file', 'png_file.c', dependencies: [util, libpng]),
  dependencies: [util, libpng])
