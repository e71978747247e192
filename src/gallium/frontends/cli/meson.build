cli_sources = files(
  'arguments.c',
  'compile.c',
  'find_tests.c',
  'info.c',
  'main.c',
  'report.c',
  'run.c',
  'script/commands.c',
  'script/constants.c',
  'script/depth.c',
  'script/draw.c',
  'script/parse.c',
  'script/pixels.c',
  'script/probe.c',
  'script/require.c',
  'script/runner.c',
  'script/script.c',
  'script/shaders.c',
  'script/syntax.c',
)

# The driver is linked statically because `compile` shows what the library hides.
cli = declare_dependency(sources: cli_sources, dependencies: [driver, png_files])
