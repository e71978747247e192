jit_test = executable('test_jit', 'main.c', 'test_cache.c', 'test_code.c', 'test_opcodes.c',
                      'test_random.c', 'random_kernel.c', dependencies: [test_support, jit])
foreach flags : ['validate', 'avx2', 'sse4']
  test('jit-' + flags, jit_test, protocol: 'tap', timeout: 300,
       env: test_environment + {'JITPIPE_DEBUG': 'validate,' + flags},
       suite: flags == 'validate' ? 'sanitize' : [])
endforeach
