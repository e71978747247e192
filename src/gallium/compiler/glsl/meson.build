glsl_sources = files(
  'built_ins.c',
  'cache.c',
  'captures.c',
  'compile.c',
  'directives.c',
  'effort.c',
  'expansion.c',
  'limits.c',
  'link.c',
  'locations.c',
  'ports.c',
  'reflect.c',
  'respell.c',
  'rules.c',
  'sizes.c',
  'source.c',
  'state.c',
  'tokens.c',
  'uniforms.c',
  'varyings.c',
)

# glslang's pkg-config files leave out libraries that its archives need.
glsl_needs = [spirv, fixed, preprocessor, meson.get_compiler('cpp').find_library('stdc++')]
foreach name : ['glslang', 'MachineIndependent', 'OSDependent', 'OGLCompiler', 'GenericCodeGen',
                'SPIRV', 'glslang-default-resource-limits', 'SPIRV-Tools-opt', 'SPIRV-Tools']
  glsl_needs += meson.get_compiler('cpp').find_library(name, static: true)
endforeach

glsl = declare_dependency(link_with: static_library('glsl', glsl_sources, dependencies: glsl_needs),
                          dependencies: glsl_needs)
