fixed_archive = static_library('fixed', 'blending.c', 'finish.c', 'lighting.c', 'parameters.c', 'pixel.c',
                               'rectangle.c', 'vertex.c', dependencies: ir)
fixed = declare_dependency(link_with: fixed_archive, dependencies: ir)
