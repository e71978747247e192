#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "race.h"
#include "util/error.h"
#include "util/png_file.h"

enum {
    PIXEL_COUNT = SCENE_WIDTH * SCENE_HEIGHT,
    PICTURE_BYTES = PIXEL_COUNT * SCENE_PIXEL_BYTES,
    PAGE_BYTES = 4096,
    MAX_ENTRANTS = 2,
};

struct entrant {
    const struct renderer *renderer;
    void *state;
    uint8_t *pixels;
};

static unsigned list_entrants(const struct race_options *options, struct entrant *entrants)
{
    entrants[0] = (struct entrant){.renderer = options->only ? options->only : &jitpipe_renderer};
    entrants[1] = (struct entrant){.renderer = &llvmpipe_renderer};
    return options->only ? 1 : 2;
}

void print_scene_heading(const struct race_options *options)
{
    struct entrant entrants[MAX_ENTRANTS];
    unsigned count = list_entrants(options, entrants);
    printf("Median of %u x %u frames at %dx%d, read-back included\n%-16s", options->schedule.rounds,
           options->schedule.runs, SCENE_WIDTH, SCENE_HEIGHT, "scene");
    for (unsigned index = 0; index < count; index++)
        printf("%13s", entrants[index].renderer->name);
    puts(options->only ? "" : "    ratio   largest difference");
}

static bool open_entrant(struct entrant *entrant, const struct scene *scene)
{
    entrant->pixels = aligned_alloc(PAGE_BYTES, round_up(PICTURE_BYTES, PAGE_BYTES));
    if (!entrant->pixels)
        return error_out_of_memory();
    memset(entrant->pixels, 0, PICTURE_BYTES);
    entrant->state = allocate(1, entrant->renderer->state_size);
    return entrant->state && entrant->renderer->open(entrant->state, scene);
}

static bool draw_frame(void *data)
{
    struct entrant *entrant = data;
    return entrant->renderer->draw_frame(entrant->state, entrant->pixels);
}

static bool save_picture(const struct entrant *entrant, const char *folder, const char *name)
{
    char path[PATH_MAX];
    int length = snprintf(path, sizeof path, "%s/%s-%s.png", folder, name, entrant->renderer->name);
    if (length >= (int)sizeof path)
        return error_invalid("the picture folder's name is too long");
    return png_file_write(path, SCENE_WIDTH, SCENE_HEIGHT, entrant->pixels);
}

static bool check_not_blank(const struct entrant *entrant)
{
    const uint8_t *pixels = entrant->pixels;
    unsigned changes = 0;
    for (size_t byte = SCENE_PIXEL_BYTES; byte < PICTURE_BYTES; byte += SCENE_PIXEL_BYTES)
        changes += memcmp(&pixels[byte], &pixels[byte - SCENE_PIXEL_BYTES], SCENE_PIXEL_BYTES) != 0;
    return changes >= PIXEL_COUNT / 100 ||
           error_invalid("%s's picture is blank: only %u pixels differ from the one before",
                         entrant->renderer->name, changes);
}

static bool compare_pictures(const struct entrant *entrants, unsigned tolerance, unsigned *largest)
{
    const uint8_t *a = entrants[0].pixels, *b = entrants[1].pixels;
    unsigned worst = 0;
    for (unsigned byte = 0; byte < PICTURE_BYTES; byte++) {
        if (abs(a[byte] - b[byte]) > abs(a[worst] - b[worst]))
            worst = byte;
    }
    *largest = (unsigned)abs(a[worst] - b[worst]);
    unsigned pixel = worst / SCENE_PIXEL_BYTES;
    return *largest <= tolerance ||
           error_invalid("the pictures differ by more than %u: %c at (%u, %u) is %u on %s and %u "
                         "on %s",
                         tolerance, "RGBA"[worst % SCENE_PIXEL_BYTES], pixel % SCENE_WIDTH,
                         pixel / SCENE_WIDTH, a[worst], entrants[0].renderer->name, b[worst],
                         entrants[1].renderer->name);
}

static bool run_race(const char *name, const struct scene *scene, struct entrant *entrants,
                     unsigned count, const struct race_options *options, double *ratio)
{
    struct contender contenders[MAX_ENTRANTS];
    for (unsigned index = 0; index < count; index++)
        contenders[index] = (struct contender){.run = draw_frame, .data = &entrants[index]};
    bool good = time_in_turns(contenders, count, options->schedule);
    for (unsigned index = 0; good && options->picture_folder && index < count; index++)
        good = save_picture(&entrants[index], options->picture_folder, name);
    for (unsigned index = 0; good && index < count; index++)
        good = check_not_blank(&entrants[index]);
    unsigned difference = 0;
    if (!good || (count == 2 && !compare_pictures(entrants, scene->tolerance, &difference)))
        return false;

    printf("%-16s", name);
    for (unsigned index = 0; index < count; index++)
        printf("%10.2f ms", contenders[index].seconds * 1e3);
    if (count == 2) {
        *ratio = contenders[1].seconds / contenders[0].seconds;
        printf("%8.2fx   %u of 255 (%u allowed)", *ratio, difference, scene->tolerance);
    }
    putchar('\n');
    return true;
}

bool race_scene(const char *name, scene_builder *build, const struct race_options *options,
                double *ratio)
{
    struct arena arena = {0};
    struct scene scene;
    struct entrant entrants[MAX_ENTRANTS];
    unsigned count = list_entrants(options, entrants);
    bool good = build(&scene, &arena);
    for (unsigned index = 0; good && index < count; index++)
        good = open_entrant(&entrants[index], &scene);
    good = good && run_race(name, &scene, entrants, count, options, ratio);
    for (unsigned index = 0; index < count; index++) {
        if (entrants[index].state)
            entrants[index].renderer->close(entrants[index].state);
        free(entrants[index].state);
        free(entrants[index].pixels);
    }
    arena_free(&arena);
    return good;
}
