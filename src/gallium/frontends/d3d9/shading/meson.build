d3d9_sources += files('constants.c', 'derive.c', 'elements.c', 'fixed_function.c', 'fixed_pixel.c',
                      'fixed_vertex.c', 'parameters.c', 'shader.c')
