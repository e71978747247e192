/* The benchmark's command line. */
#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "race.h"

enum {
    EXIT_USAGE = 2,
    MAX_COUNT = 100000
};

static const char kernel_name[] = "exp-kernel";

static const struct {
    const char *name;
    scene_builder *build;
} scenes[] = {
#define SCENE(function, name) {name, function},
#include "scenes/scenes.def"
#undef SCENE
};

struct request {
    struct race_options options;
    bool scenes[COUNT_OF(scenes)];
    bool any_scene, kernel, help;
};

static void print_usage(FILE *stream)
{
    fputs("Usage: scripts/bench [OPTION...] [NAME...]\n"
          "Races jitpipe against llvmpipe, and its exp kernel against SLEEF.\n\n"
          "  --rounds N       turns that each side takes (default 7; 1 with --only)\n"
          "  --frames N       frames in a turn, after a warm-up (default 5)\n"
          "  --only RENDERER  draw with jitpipe or llvmpipe alone, for a profiler\n"
          "  --save FOLDER    write SCENE-RENDERER.png into an existing folder\n\n"
          "Names (default: all):",
          stream);
    for (unsigned index = 0; index < COUNT_OF(scenes); index++)
        fprintf(stream, " %s", scenes[index].name);
    fprintf(stream, " %s\n", kernel_name);
}

static bool refuse(const char *word, const char *expected)
{
    fprintf(stderr, "bench: '%s' is not %s\n", word, expected);
    return false;
}

static bool read_count(const char *word, unsigned *count)
{
    char *end;
    long value = strtol(word, &end, 10);
    *count = (unsigned)value;
    return (!*end && value >= 1 && value <= MAX_COUNT) || refuse(word, "a number from 1 to 100000");
}

static bool read_option(int option, const char *word, struct request *request)
{
    struct race_options *options = &request->options;
    switch (option) {
    case 'r':
        return read_count(word, &options->schedule.rounds);
    case 'f':
        return read_count(word, &options->schedule.runs);
    case 'o':
        options->only = strcmp(word, "jitpipe") == 0 ? &jitpipe_renderer : &llvmpipe_renderer;
        return strcmp(word, options->only->name) == 0 || refuse(word, "jitpipe or llvmpipe");
    case 's':
        options->picture_folder = word;
        return true;
    case 'h':
        request->help = true;
        return true;
    default:
        return false;
    }
}

static bool read_name(const char *word, struct request *request)
{
    for (unsigned index = 0; index < COUNT_OF(scenes); index++) {
        if (strcmp(word, scenes[index].name) == 0) {
            request->scenes[index] = request->any_scene = true;
            return true;
        }
    }
    request->kernel = true;
    return strcmp(word, kernel_name) == 0 || refuse(word, "the name of a benchmark");
}

static bool read_request(int count, char **words, struct request *request)
{
    static const struct option known[] = {
        {"rounds", required_argument, NULL, 'r'}, {"frames", required_argument, NULL, 'f'},
        {"only", required_argument, NULL, 'o'},   {"save", required_argument, NULL, 's'},
        {"help", no_argument, NULL, 'h'},         {0},
    };
    for (int option; (option = getopt_long(count, words, "h", known, NULL)) != -1;) {
        if (!read_option(option, optarg, request))
            return false;
    }
    if (!request->options.schedule.rounds)
        request->options.schedule.rounds = request->options.only ? 1 : 7;
    for (int index = optind; index < count; index++) {
        if (!read_name(words[index], request))
            return false;
    }
    if (optind == count) {
        for (unsigned index = 0; index < COUNT_OF(scenes); index++)
            request->scenes[index] = request->any_scene = true;
        request->kernel = !request->options.only;
    }
    return true;
}

static bool report_failure(const char *name)
{
    const struct pipe_error *error = pipe_last_error();
    fprintf(stderr, "bench: %s: %s\n", name, error->message);
    if (error->source_line[0])
        fprintf(stderr, "    %s\n", error->source_line);
    return false;
}

static bool race_scenes(const struct request *request)
{
    print_scene_heading(&request->options);
    bool good = true;
    double product = 1;
    unsigned count = 0;
    for (unsigned index = 0; index < COUNT_OF(scenes); index++) {
        if (!request->scenes[index])
            continue;
        double ratio = 1;
        if (!race_scene(scenes[index].name, scenes[index].build, &request->options, &ratio))
            good = report_failure(scenes[index].name);
        product *= ratio;
        count++;
    }
    if (good && !request->options.only)
        printf("%-42s%8.2fx\n", "geometric mean", pow(product, 1.0 / count));
    return good;
}

int main(int count, char **words)
{
    struct request request = {.options.schedule.runs = 5};
    if (!read_request(count, words, &request)) {
        print_usage(stderr);
        return EXIT_USAGE;
    }
    if (request.help) {
        print_usage(stdout);
        return EXIT_SUCCESS;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    bool good = !request.any_scene || race_scenes(&request);
    if (request.any_scene && request.kernel)
        putchar('\n');
    if (request.kernel && !race_exp_kernel(request.options.schedule))
        good = report_failure(kernel_name);
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
