d3d9_sources += files('fixed_function.c', 'fixed_pixel.c', 'fixed_vertex.c', 'parameters.c')
