#include "frontends/cli/script/commands.h"

#include <stdio.h>

#include "frontends/cli/script/syntax.h"

static const struct topic require_topics[] = {{"the picture", require_commands}, {0}};

static const struct topic test_topics[] = {
    {"shaders", shader_commands},
    {"constants", constant_commands},
    {"the camera", camera_commands},
    {"clearing", clear_commands},
    {"buffers", buffer_commands},
    {"vertices and indices", vertex_commands},
    {"drawing", draw_commands},
    {"meshes", mesh_commands},
    {"textures", texture_commands},
    {"texels", texel_commands},
    {"patterns", pattern_commands},
    {"sampling", sampler_commands},
    {"switches", switch_commands},
    {"rasterizing", rasterizer_commands},
    {"viewports and scissors", viewport_commands},
    {"depth and stencil", depth_stencil_commands},
    {"blending", blend_commands},
    {"framebuffers", framebuffer_commands},
    {"copies", copy_commands},
    {"stream output", stream_output_commands},
    {"queries", query_commands},
    {"probes", probe_commands},
    {0},
};

const struct command_set require_section = {"require", require_topics};
const struct command_set test_section = {"test", test_topics};

static void print_set(const struct command_set *commands)
{
    for (const struct topic *topic = commands->topics; topic->commands; topic++) {
        printf("\nIn [%s], for %s:\n", commands->section, topic->title);
        for (const struct command *command = topic->commands; command->syntax; command++) {
            char form[200];
            syntax_describe(command->syntax, form, sizeof form);
            printf("  %s\n      %s\n", form, command->summary);
        }
    }
}

void commands_print_help(void)
{
    printf("\nA test file has Direct3D assembly in [vertex shader], [geometry shader] and\n"
           "[pixel shader], or its path in [vertex shader file] and so on, and may have a table\n"
           "of vertices in [vertex data]. Below, what is in [ ] may be left out.\n");
    print_set(&require_section);
    print_set(&test_section);
    printf("\nNames, which may start with GL_:\n");
    for (const struct value_type *type = value_types; type->name; type++) {
        if (type->choices)
            printf("  %s: %s\n", type->name, type->choices);
    }
}
