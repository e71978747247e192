format_archive = static_library('format', 'bc.c', 'blocks.c', 'etc.c', 'pack.c', 'table.c',
                                dependencies: util)
formats = declare_dependency(link_with: format_archive, dependencies: util)
