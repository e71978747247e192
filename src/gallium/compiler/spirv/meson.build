spirv_sources = files('arithmetic.c', 'extended.c', 'flow.c', 'memory.c', 'module.c', 'texture.c')

spirv = declare_dependency(link_with: static_library('spirv', spirv_sources, dependencies: ir),
                           dependencies: ir)
