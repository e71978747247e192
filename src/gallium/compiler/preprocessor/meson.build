preprocessor_archive = static_library('preprocessor', 'condition.c', 'macros.c', dependencies: util)
preprocessor = declare_dependency(link_with: preprocessor_archive, dependencies: util)
