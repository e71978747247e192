#include "compiler/glsl/cache.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "util/cache_key.h"

static struct disk_cache *cache; /* NULL if it is off */

static void open_cache(void)
{
    char *folder = keys_outlive_process() ? disk_cache_default_folder() : NULL;
    if (folder && *folder)
        cache = disk_cache_create(folder, DISK_CACHE_CAPACITY);
    free(folder);
}

static bool is_on(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, open_cache);
    return cache != NULL;
}

static void add_shader(XXH3_state_t *state, const struct glsl_shader *shader)
{
    cache_key_add(state, (uint8_t[]){shader->stage, shader->profile}, 2);
    cache_key_add(state, shader->source, strlen(shader->source));
}

static struct disk_cache_key shader_key(const struct glsl_shader *shader)
{
    XXH3_state_t state;
    cache_key_start(&state, "GLSL shader");
    add_shader(&state, shader);
    return cache_key_finish(&state);
}

static struct disk_cache_key stage_key(const struct glsl_link_request *request,
                                       enum pipe_stage stage)
{
    XXH3_state_t state;
    cache_key_start(&state, "GLSL stage");
    for (size_t index = 0; index < request->shader_count; index++) {
        if (request->shaders[index]->stage == stage)
            add_shader(&state, request->shaders[index]);
    }
    return cache_key_finish(&state);
}

/* An entry is three texts, each with its NUL: two numbers, the layout and the log. */
bool glsl_cache_get_shader(struct glsl_shader *shader, glsl_log *log)
{
    size_t size;
    char *entry = is_on() ? disk_cache_get(cache, shader_key(shader), &size) : NULL;
    if (!entry)
        return false;
    const char *layout = entry + strlen(entry) + 1;
    bool found = !*layout || (shader->layout = strdup(layout));
    if (found) {
        char *rest;
        shader->version = (unsigned)strtoul(entry, &rest, 10);
        shader->smooth_colors = (unsigned)strtoul(rest, NULL, 10);
        glsl_log_add(log, "%s", layout + strlen(layout) + 1);
    }
    free(entry);
    return found;
}

void glsl_cache_put_shader(const struct glsl_shader *shader, const glsl_log *log)
{
    char *entry;
    int length =
        is_on() ? asprintf(&entry, "%u %u%c%s%c%s", shader->version, shader->smooth_colors, 0,
                           shader->layout ? shader->layout : "", 0, log->count ? log->items : "")
                : -1;
    if (length < 0)
        return;
    disk_cache_put(cache, shader_key(shader), entry, (size_t)length + 1);
    free(entry);
}

uint32_t *glsl_cache_get_stage(const struct glsl_link_request *request, enum pipe_stage stage,
                               size_t *count)
{
    size_t size = 0;
    uint32_t *words = is_on() ? disk_cache_get(cache, stage_key(request, stage), &size) : NULL;
    *count = size / sizeof *words;
    return words;
}

void glsl_cache_put_stage(const struct glsl_link_request *request, enum pipe_stage stage,
                          const uint32_t *words, size_t count)
{
    if (is_on())
        disk_cache_put(cache, stage_key(request, stage), words, count * sizeof *words);
}
