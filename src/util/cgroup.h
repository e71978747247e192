/* The share of the processors that a container is given. */
#pragma once

/*
 * The smallest quota of this process's control group and those above it, in processors, rounded up;
 * UINT_MAX if there is none. `root` goes before each path that is read.
 */
unsigned cgroup_processor_quota(const char *root);
