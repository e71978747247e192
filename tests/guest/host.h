/* A program that loads jitpipe as a plug-in, through one of its APIs. A failed check ends it. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    SIZE = 128
};

struct picture {
    uint8_t pixels[SIZE * SIZE][4];
};

struct api {
    const char *name;
    /* A context that belongs to the calling thread. */
    void *(*open)(void);
    /* Starts to fill the target with this red, by a shader that is new for each red. */
    void (*draw)(void *context, unsigned red);
    /* Draws what depends on every rounding on the way, and raises exceptions. */
    void (*draw_delicate)(void *context);
    void (*read)(void *context, struct picture *picture);
    void (*close)(void *context);
};

extern const struct api pipe_api, egl_api, osmesa_api;

_Noreturn void fail(const char *file, int line, const char *condition);
#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))

/* A function of the library. */
void *find(const char *name);
#define CALL(name) ((__typeof__(&name))find(#name))

/* Mappings that were asked for as executable, and those of them that were writable too. */
extern _Atomic unsigned executable_mappings, writable_executable_mappings;
