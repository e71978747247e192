# The sweep's speed depends on the compiler vectorizing these checks.
exp_rules = static_library('exp_rules', 'array_kernel.c', 'exp_rules.c', dependencies: [ir, jit],
                           c_args: '-fno-trapping-math', override_options: ['optimization=3'])

test_arithmetic = executable('test_arithmetic', 'sample.c', 'test_arithmetic.c',
                             link_with: exp_rules, dependencies: [test_support, ir, jit])
test('arithmetic', test_arithmetic, protocol: 'tap', env: test_environment, suite: 'sanitize')
test('arithmetic-sse4', test_arithmetic, protocol: 'tap',
     env: test_environment + {'JITPIPE_DEBUG': 'sse4'})

test('coefficients', find_program('../../scripts/derive-coefficients'),
     args: ['--check', files('../../src/gallium/compiler/ir/coefficients.h')])

executable('sweep-exp', 'sweep_exp.c', link_with: exp_rules, dependencies: [ir, jit],
           override_options: ['optimization=3'], build_by_default: false)
