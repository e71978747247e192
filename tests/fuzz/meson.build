# Only clang can link these, and scripts/fuzz builds them.
fuzz_needs = declare_dependency(link_args: '-fsanitize=fuzzer')
cli_objects = jitpipe_command.extract_all_objects(recursive: false)
cli_parsers = declare_dependency(
  link_with: static_library('cli', objects: cli_objects, build_by_default: false),
  dependencies: [driver, png_files])
d3d_reading = declare_dependency(
  link_with: static_library('d3d_reading', 'd3d_reading.c', dependencies: d3d,
                            build_by_default: false),
  dependencies: d3d)

foreach name, parser : {'arb': arb, 'd3d_text': d3d_reading, 'd3d_tokens': d3d_reading,
                        'dxbc': d3d_reading, 'obj': cli_parsers, 'test_file': cli_parsers}
  executable(name, name + '.c', dependencies: [fuzz_needs, parser], build_by_default: false)
endforeach
