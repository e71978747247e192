util = declare_dependency(
  link_with: static_library('util', 'arena.c', 'array.c', 'cache_key.c',
  'cpu.c', 'debug.c', 'disk_cache.c',
                            'error.c', 'file.c', 'pages.c', 'pool.c', 'table.c', 'text.c',
                            include_directories: includes, dependencies: [threads, xxhash]),
  include_directories: includes, dependencies: [math, threads, xxhash])

libpng = dependency('libpng')
png_files = declare_dependency(
  link_with: static_library('png_file', 'png_file.c', dependencies: [util, libpng]),
  dependencies: [util, libpng])
