/* The commands of [require] and [test]. Each topic has a file, and a table that ends in zeros. */
#pragma once

#include "frontends/cli/script/runner.h"

/* Either function may be NULL. */
struct command {
    const char *syntax; /* see syntax.h */
    const char *summary;
    /* Runs before anything is drawn, requirements first. It places its own errors. */
    bool (*prepare)(struct script *script, const struct step *step);
    /* A probe that sees the wrong value is no error: it calls runner_fail_probe(). */
    bool (*run)(struct runner *runner, const struct value *values);
};

struct topic {
    const char *title;
    const struct command *commands;
};

struct command_set {
    const char *section;
    const struct topic *topics; /* ends in zeros */
};

extern const struct command_set require_section, test_section;
extern const struct command require_commands[], shader_commands[], constant_commands[],
    camera_commands[], buffer_commands[], vertex_commands[], draw_commands[], mesh_commands[],
    texture_commands[], texel_commands[], pattern_commands[], sampler_commands[], switch_commands[],
    rasterizer_commands[], viewport_commands[], depth_stencil_commands[], blend_commands[],
    framebuffer_commands[], clear_commands[], copy_commands[], stream_output_commands[],
    query_commands[], probe_commands[];

void commands_print_help(void);

/* prepare() functions for commands that need such a buffer. */
bool needs_depth_buffer(struct script *script, const struct step *step);
bool needs_stencil_buffer(struct script *script, const struct step *step);
