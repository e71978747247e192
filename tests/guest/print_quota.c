/* Usage: print_quota ROOT */
#include <stdio.h>

#include "util/cgroup.h"

int main(int count, char **words)
{
    return count != 2 || printf("%u\n", cgroup_processor_quota(words[1])) < 0;
}
