#include "util/cache_key.h"

#include <link.h>
#include <pthread.h>

static struct {
    const char *bytes;
    size_t size;
} build_id;

static void search_notes(const char *notes, size_t size, size_t alignment)
{
    for (size_t offset = 0; offset + sizeof(Elf64_Nhdr) <= size;) {
        Elf64_Nhdr note;
        memcpy(&note, notes + offset, sizeof note);
        size_t contents = round_up(offset + sizeof note + note.n_namesz, alignment);
        if (note.n_type == NT_GNU_BUILD_ID && note.n_namesz == sizeof ELF_NOTE_GNU &&
            strcmp(notes + offset + sizeof note, ELF_NOTE_GNU) == 0) {
            build_id.bytes = notes + contents;
            build_id.size = note.n_descsz;
        }
        offset = round_up(contents + note.n_descsz, alignment);
    }
}

/* Searches the executable or library that holds `own_data`. */
static int search_object(struct dl_phdr_info *object, size_t size, void *own_data)
{
    (void)size;
    const Elf64_Phdr *segments = object->dlpi_phdr;
    uintptr_t own_address = (uintptr_t)own_data - object->dlpi_addr;
    bool found = false;
    for (unsigned index = 0; index < object->dlpi_phnum; index++)
        found |= segments[index].p_type == PT_LOAD &&
                 own_address - segments[index].p_vaddr < segments[index].p_memsz;
    for (unsigned index = 0; found && index < object->dlpi_phnum; index++)
        if (segments[index].p_type == PT_NOTE)
            search_notes((const char *)own_data +
                             (ptrdiff_t)(segments[index].p_vaddr - own_address),
                         segments[index].p_memsz, MAX(segments[index].p_align, 4));
    return found;
}

static void find_build_id(void)
{
    dl_iterate_phdr(search_object, &build_id);
}

bool keys_outlive_process(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_build_id);
    return build_id.size > 0;
}

void cache_key_add(XXH3_state_t *state, const void *bytes, size_t size)
{
    XXH3_128bits_update(state, &size, sizeof size);
    if (size)
        XXH3_128bits_update(state, bytes, size);
}

void cache_key_start(XXH3_state_t *state, const char *kind)
{
    XXH3_INITSTATE(state);
    XXH3_128bits_reset(state);
    if (keys_outlive_process())
        cache_key_add(state, build_id.bytes, build_id.size);
    cache_key_add(state, kind, strlen(kind));
}

struct disk_cache_key cache_key_finish(const XXH3_state_t *state)
{
    XXH128_hash_t hash = XXH3_128bits_digest(state);
    return (struct disk_cache_key){hash.high64, hash.low64};
}
