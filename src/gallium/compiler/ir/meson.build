ir_sources = files(
  'arithmetic.c',
  'builder.c',
  'evaluate.c',
  'interpreter.c',
  'ir.c',
  'latency.c',
  'lives.c',
  'passes/flatten_branches.c',
  'passes/forward_variables.c',
  'passes/fuse.c',
  'passes/hoist_invariants.c',
  'passes/limit_loops.c',
  'passes/optimize.c',
  'passes/remove_dead_code.c',
  'passes/split_variables.c',
  'passes/stage_loop.c',
  'passes/unroll_loops.c',
  'print.c',
  'rewrite.c',
  'simplify.c',
  'structure.c',
  'texture.c',
  'transcendental.c',
  'uniformity.c',
  'validate.c',
)

# The interpreter draws until a kernel is compiled, so its loops over lanes must become vector code.
ir_archive = static_library('ir', ir_sources, dependencies: util,
                            c_args: ['-ftree-vectorize', '-fno-trapping-math', '-mprefer-vector-width=512'])
ir = declare_dependency(link_with: ir_archive, dependencies: util)
