formats = declare_dependency(
  link_with: static_library('format', 'format.c', dependencies: util),
  dependencies: util)
