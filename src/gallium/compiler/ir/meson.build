ir_sources = files(
  'arithmetic.c',
  'builder.c',
  'evaluate.c',
  'interpreter.c',
  'ir.c',
  'lives.c',
  'print.c',
  'rewrite.c',
  'simplify.c',
  'structure.c',
  'texture.c',
  'transcendental.c',
  'uniformity.c',
  'validate.c',
)

ir = declare_dependency(link_with: static_library('ir', ir_sources, dependencies: util),
                        dependencies: util)
