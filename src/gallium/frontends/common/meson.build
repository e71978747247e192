common = declare_dependency(
  link_with: static_library('common', 'variants.c', dependencies: [driver, fixed]),
  dependencies: [driver, fixed])
