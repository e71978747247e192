/* The benchmark's two kinds of race. Each prints its figures, or fails with the error set. */
#pragma once

#include "renderer.h"
#include "turns.h"

struct race_options {
    struct schedule schedule;
    const struct renderer *only; /* NULL for both */
    const char *picture_folder;  /* NULL to save nothing */
};

void print_scene_heading(const struct race_options *options);
/* With both renderers, `ratio` becomes how many times as fast jitpipe is. */
bool race_scene(const char *name, scene_builder *build, const struct race_options *options,
                double *ratio);

/* The JIT's exp and expp against SLEEF, in one thread. */
bool race_exp_kernel(struct schedule schedule);
