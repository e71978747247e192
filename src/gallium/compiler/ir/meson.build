ir_sources = files(
  'arithmetic.c',
  'builder.c',
  'evaluate.c',
  'flatten_branches.c',
  'forward_variables.c',
  'fuse.c',
  'hoist_invariants.c',
  'interpreter.c',
  'ir.c',
  'limit_loops.c',
  'lives.c',
  'optimize.c',
  'print.c',
  'remove_dead_code.c',
  'rewrite.c',
  'simplify.c',
  'split_variables.c',
  'stage_loop.c',
  'structure.c',
  'texture.c',
  'transcendental.c',
  'uniformity.c',
  'unroll_loops.c',
  'validate.c',
)

# The interpreter draws until a kernel is compiled, so its loops over lanes must become vector code.
ir_archive = static_library('ir', ir_sources, dependencies: util,
                            c_args: ['-ftree-vectorize', '-fno-trapping-math', '-mprefer-vector-width=512'])
ir = declare_dependency(link_with: ir_archive, dependencies: util)
