/* Stream output state, broken down into single words. */
#pragma once

#include <jitpipe/stream_output.h>

#include "driver/storage.h"

enum {
    MAX_STREAM_WORDS = 128
};

struct stream_word {
    uint16_t location;
    uint8_t buffer;
    uint32_t offset;
};

struct stream_output {
    unsigned word_count;
    struct stream_word words[MAX_STREAM_WORDS];
    uint32_t strides[PIPE_MAX_STREAM_OUTPUT_BUFFERS];
    uint8_t buffers_of_stream[PIPE_MAX_STREAMS]; /* as bits */
    unsigned rasterized_stream;
    bool replaces_rasterizer;
};

struct pipe_stream_target {
    struct reference_count references;
    struct pipe_resource *buffer;
    uint32_t offset, size;
    uint32_t filled; /* belongs to the running operation */
};

/* What a scene writes to. It is the same for all its draws. */
struct streaming {
    const struct stream_output *output; /* NULL for none */
    struct pipe_stream_target *targets[PIPE_MAX_STREAM_OUTPUT_BUFFERS];
    uint8_t *bytes[PIPE_MAX_STREAM_OUTPUT_BUFFERS];
};

void stream_target_release(struct pipe_stream_target *target);
