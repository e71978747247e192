#include "util/debug.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

static const struct {
    const char *name, *meaning;
} flags[DEBUG_FLAG_COUNT] = {
    [DEBUG_IR] = {"ir", "print each kernel's IR"},
    [DEBUG_LLVM] = {"llvm", "print each kernel's LLVM IR"},
    [DEBUG_ASSEMBLY] = {"asm", "print each kernel's machine code"},
    [DEBUG_VALIDATE] = {"validate", "validate the IR after each pass"},
    [DEBUG_INTERPRET] = {"interpret", "run kernels in the interpreter instead of compiling them"},
    [DEBUG_COMPILE] = {"compile", "compile each kernel before it first runs"},
    [DEBUG_UNOPTIMIZED] = {"noopt", "turn LLVM's optimizations off"},
    [DEBUG_SSE4] = {"sse4", "use nothing newer than SSE4.1"},
    [DEBUG_AVX2] = {"avx2", "use nothing newer than AVX2"},
    [DEBUG_WIDTH_8] = {"width8", "run every kernel on 8 lanes"},
    [DEBUG_WIDTH_16] = {"width16", "run every kernel on 16 lanes"},
    [DEBUG_DOUBLE] = {"double", "run every small pixel shader on two vectors at once"},
    [DEBUG_GENERAL_PATHS] = {"general", "turn the pipeline's fast paths off"},
    [DEBUG_PERF] = {"perf", "name compiled kernels for perf, in /tmp/perf-PID.map"},
    [DEBUG_GL_ERRORS] = {"glerrors", "print why each OpenGL call fails"},
};

static bool enabled[DEBUG_FLAG_COUNT];

static bool word_is(const char *word, size_t length, const char *name)
{
    return strlen(name) == length && strncasecmp(word, name, length) == 0;
}

static void print_help(void)
{
    fprintf(stderr, "JITPIPE_DEBUG takes these flags, separated by commas:\n");
    for (unsigned flag = 0; flag < DEBUG_FLAG_COUNT; flag++)
        fprintf(stderr, "  %-10s %s\n", flags[flag].name, flags[flag].meaning);
}

static void read_word(const char *word, size_t length)
{
    for (unsigned flag = 0; flag < DEBUG_FLAG_COUNT; flag++) {
        if (word_is(word, length, flags[flag].name)) {
            enabled[flag] = true;
            return;
        }
    }
    if (!word_is(word, length, "help"))
        fprintf(stderr, "JITPIPE_DEBUG has no flag '%.*s'.\n", (int)length, word);
    print_help();
}

static void read_flags(void)
{
    for (const char *text = secure_getenv("JITPIPE_DEBUG"); text && *text;) {
        size_t length = strcspn(text, ", ");
        if (length)
            read_word(text, length);
        text += MAX(length, 1);
    }
}

bool debug_enabled(enum debug_flag flag)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_flags);
    return enabled[flag];
}
