d3d9_sources += files('bindings.c', 'block.c', 'constants.c', 'declaration.c', 'defaults.c',
                      'lights.c', 'query.c', 'rare.c', 'values.c')
