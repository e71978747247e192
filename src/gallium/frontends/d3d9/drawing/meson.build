d3d9_sources += files('derive.c', 'draw.c', 'process.c', 'samplers.c', 'targets.c')
