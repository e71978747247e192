#include <stdio.h>

#include "frontends/cli/subcommand.h"

static enum exit_status print_info(struct pipe_screen *screen, const struct arguments *arguments)
{
    (void)arguments;
    const struct pipe_screen_info *info = pipe_screen_get_info(screen);
    printf("version: %s\n", info->version);
    printf("LLVM: %s\n", info->llvm_version);
    printf("CPU features: %s\n", info->cpu_features);
    printf("vector width: %u\n", info->vector_width);
    printf("threads: %u\n", info->thread_count);
    printf("cache folder: %s\n", info->cache_folder[0] ? info->cache_folder : "(off)");
    return STATUS_SUCCESS;
}

const struct subcommand info_subcommand = {
    .name = "info",
    .summary = "Print the version, CPU features, vector width, threads and cache folder",
    .run_on_screen = print_info,
};
