/* From the operands of `run` to test files. */
#pragma once

#include "util/array.h"

typedef ARRAY_OF(char *) path_list;

bool has_test_extension(const char *path);

/*
 * Appends a file as it is; of a folder, every test file below it that is not hidden, in order of
 * name. False with the error set if there is none, or if a part cannot be read; the rest is added.
 */
bool find_tests(char *path, path_list *tests);
void path_list_free(path_list *paths);
