/* Finds the files that jitpipe keeps in a folder of its own, wherever it was built or installed. */
#pragma once

#include <limits.h>

/*
 * The path of `name`: in `build_folder`, relative to the top of the build, if this code runs from
 * there; otherwise in the installed folder. The file need not exist.
 */
void companion_path(const char *build_folder, const char *name, char path[PATH_MAX]);
