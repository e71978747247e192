/* Runs steps of work with each of their allocations failing in turn. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum outcome {
    RIGHT,
    REFUSED, /* the API told of a lack of memory */
    WRONG,
};

/* A step that is refused must be right when it is taken again. */
typedef enum outcome step(void);

struct scene {
    const char *name;
    step *steps[12]; /* up to the first NULL */
};

/*
 * Reports in TAP, and returns the exit status. `only` is a scene's name, or NULL for all. With
 * FAULTS_CAPS set, caps on memory (caps.h) take the place of injected failures.
 */
int sweep_scenes(const struct scene *scenes, size_t count, const char *only);
/* The same for scenes that talk to an X server, whose connection a fork would share. Slower. */
int replay_scenes(const struct scene *scenes, size_t count, const char *only);

/* Each scene fills a picture of SIDE x SIDE with 0.2, 0.4, 0.6 and 0.8. */
enum {
    SIDE = 8
};
bool is_the_picture(const unsigned char rgba[SIDE * SIDE * 4]);
