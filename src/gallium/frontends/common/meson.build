common_archive = static_library('common', 'stage_cache.c', 'upload.c', 'variants.c',
                                dependencies: [driver, fixed])
common = declare_dependency(link_with: common_archive, dependencies: [driver, fixed])
