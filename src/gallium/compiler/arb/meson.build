arb_archive = static_library('arb', 'bindings.c', 'instructions.c', 'operands.c', 'program.c',
                             'symbols.c', 'tokens.c', dependencies: fixed)
arb = declare_dependency(link_with: arb_archive, dependencies: fixed)
