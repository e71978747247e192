driver_needs = [util, formats, ir, d3d, jit, winsys]

# These use util/simd.h, and are built once for each level of processor. Their integers wrap.
vector_sources = files('geometry/project.c', 'geometry/setup.c', 'geometry/share.c',
                       'raster/rasterize.c', 'raster/visible.c')
vector_objects = []
foreach level, flags : {'sse4': ['-msse4.1'],
                        'avx2': ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt', '-mprfchw']}
  vector_objects += static_library('driver_' + level, vector_sources, c_args: flags + ['-fwrapv'],
                                   dependencies: util).extract_all_objects(recursive: false)
endforeach

driver_sources = files(
  'bindings.c',
  'blit.c',
  'blit_shaders.c',
  'clear.c',
  'context.c',
  'default_shaders.c',
  'derive/bindings.c',
  'derive/layout.c',
  'derive/pipeline.c',
  'derive/pixels.c',
  'derive/setup.c',
  'derive/textures.c',
  'draw.c',
  'framebuffer.c',
  'geometry/amplify.c',
  'geometry/assemble.c',
  'geometry/bin.c',
  'geometry/capture.c',
  'geometry/clip.c',
  'geometry/job.c',
  'geometry/line.c',
  'geometry/outline.c',
  'geometry/point.c',
  'geometry/primitives.c',
  'geometry/smooth.c',
  'inspect.c',
  'pipeline/blend.c',
  'pipeline/color_output.c',
  'pipeline/convert.c',
  'pipeline/depth_stencil.c',
  'pipeline/geometry_kernel.c',
  'pipeline/interpolate.c',
  'pipeline/kernel.c',
  'pipeline/layout.c',
  'pipeline/pixel_kernel.c',
  'pipeline/shape.c',
  'pipeline/stage.c',
  'pipeline/texture.c',
  'pipeline/texture_address.c',
  'pipeline/texture_cube.c',
  'pipeline/texture_filter.c',
  'pipeline/vertex_kernel.c',
  'query.c',
  'queue.c',
  'raster/surface.c',
  'raster/swizzle.c',
  'raster/tile.c',
  'region.c',
  'resolve.c',
  'resource.c',
  'sampler.c',
  'scene.c',
  'screen.c',
  'shader.c',
  'share.c',
  'state.c',
  'storage.c',
  'stream_output.c',
  'transfer.c',
  'workshop.c',
)
driver_archive = static_library('driver', driver_sources, objects: vector_objects,
                                c_args: ['-msse4.1', '-ftree-vectorize'],
                                dependencies: driver_needs)
driver = declare_dependency(link_with: driver_archive, dependencies: driver_needs)

exports = meson.current_source_dir() / 'exports.map'
# It is never unloaded, because a screen's workers may still be running.
libjitpipe = shared_library('jitpipe', link_whole: driver_archive, dependencies: driver_needs,
                            link_args: ['-Wl,--version-script=' + exports, '-Wl,-z,nodelete'],
                            link_depends: exports,
                            version: meson.project_version(), soversion: '0', install: true)
libjitpipe_dependency = declare_dependency(link_with: libjitpipe,
                                           include_directories: public_includes)

import('pkgconfig').generate(name: 'jitpipe', description: 'A software GPU',
                             libraries: ['-L${libdir}', '-ljitpipe'])
