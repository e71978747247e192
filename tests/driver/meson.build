canvas = declare_dependency(sources: files('canvas.c', 'main.c'), dependencies: test_support)

driver_tests = executable(
  'driver_tests',
  'mesh.c',
  'sampler_model.c',
  'test_api.c',
  'test_blending.c',
  'test_coverage.c',
  'test_depth.c',
  'test_formats.c',
  'test_interpolation.c',
  'test_multisampling.c',
  'test_primitives.c',
  'test_queries.c',
  'test_same_bits.c',
  'test_sampler.c',
  'test_sharing.c',
  'test_stencil.c',
  'test_stream_output.c',
  'test_textures.c',
  'test_threads.c',
  'test_transfers.c',
  link_args: '-Wl,--wrap=pthread_create',
  dependencies: [canvas, driver, drm_headers])

# The same cases on each way through the driver.
foreach flags : ['validate', 'avx2', 'sse4', 'avx2,width16', 'double', 'general', 'tiered']
  test('driver-' + flags, driver_tests, protocol: 'tap', timeout: 300,
       env: test_environment + {'JITPIPE_DEBUG': flags == 'tiered' ? '' : 'compile,' + flags},
       suite: flags == 'tiered' ? 'sanitize' : [])
endforeach
