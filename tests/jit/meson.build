jit_test = executable('test_jit', 'main.c', 'test_cache.c', 'test_code.c', 'test_opcodes.c',
                      'test_random.c', 'random_kernel.c', dependencies: [test_support, jit])
foreach flags : ['validate', 'avx2', 'sse4']
  test('jit-' + flags, jit_test, protocol: 'tap', timeout: 300,
       env: test_environment + {'JITPIPE_DEBUG': 'validate,' + flags},
       suite: flags == 'validate' ? 'sanitize' : [])
endforeach

shared_llvm = run_command(llvm_config, '--link-shared', '--ldflags', '--libs', check: true)
test('jit-shortage',
     executable('test_shortage', 'test_shortage.c', 'random_kernel.c',
                objects: llvm_module.extract_all_objects(recursive: false),
                dependencies: [test_support, util, ir],
                link_args: [shared_llvm.stdout().split(),
                            '-Wl,--wrap=malloc,--wrap=calloc,--wrap=reallocarray']),
     protocol: 'tap', env: test_environment, suite: 'sanitize')
