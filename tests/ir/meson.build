test('ir',
     executable('test_ir', 'main.c', 'support.c', 'test_builder.c', 'test_evaluate.c',
                'test_interpreter.c', 'test_latency.c',
                'test_passes.c', 'test_random.c', 'test_uniformity.c',
                'test_validate.c', '../jit/random_kernel.c', dependencies: [test_support, ir]),
     protocol: 'tap', timeout: 300, env: test_environment + {'JITPIPE_DEBUG': 'validate'},
     suite: 'sanitize')
