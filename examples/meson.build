glow_example = executable('glow', 'glow.c', dependencies: libjitpipe_dependency)
