formats = declare_dependency(
  link_with: static_library('format', 'bc.c', 'blocks.c', 'etc.c', 'pack.c', 'table.c',
                            dependencies: util),
  dependencies: util)
