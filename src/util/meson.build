util = declare_dependency(
  link_with: static_library('util', 'arena.c', 'array.c', 'cpu.c', 'debug.c', 'disk_cache.c',
                            'error.c',
                            include_directories: includes, dependencies: [threads, xxhash]),
  include_directories: includes, dependencies: [math, threads, xxhash])
