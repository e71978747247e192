/* Runs one script on a context of its own, and holds the state that its commands change. */
#pragma once

#include <jitpipe/jitpipe.h>

#include "frontends/cli/script/script.h"

typedef ARRAY_OF(union pipe_color) constant_list;

struct tolerance {
    bool relative; /* the limits are fractions of the expected value */
    float limits[4];
};

struct runner {
    const struct script *script;
    const struct step *step; /* the one that is running */
    struct pipe_screen *screen;
    struct pipe_context *context;
    struct pipe_resource *color, *depth;

    constant_list constants[PIPE_STAGE_COUNT][PIPE_MAX_CONSTANT_BUFFERS];
    struct pipe_clear_info clear;
    struct pipe_depth_stencil_state depth_stencil;
    struct tolerance tolerance;
    bool probe_failed;
};

/* Makes the targets and shaders. Fills a zeroed struct, which always needs runner_free(). */
bool runner_start(struct runner *runner, struct pipe_screen *screen, const struct script *script);
/* Goes on after a failed probe, and stops at an error. */
bool runner_run(struct runner *runner);
void runner_free(struct runner *runner);

/* Creates and binds the script's shader for this stage, if it has one. */
bool runner_load_shader(struct runner *runner, enum pipe_stage stage);
