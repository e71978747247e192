common = declare_dependency(
  link_with: static_library('common', 'upload.c', 'variants.c', dependencies: [driver, fixed]),
  dependencies: [driver, fixed])
