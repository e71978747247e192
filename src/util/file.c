#include "util/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <linux/magic.h>

#include "util/array.h"
#include "util/error.h"

enum {
    READ_STEP = 1 << 16,
    LARGEST_FILE = 1 << 30, /* ends the reading of an endless device */
    LONGEST_LINK_CHAIN = 40,
};

void file_set_error(const char *action, const char *path)
{
    error_set(PIPE_ERROR_SYSTEM, "cannot %s: %s", action, strerror(errno));
    error_place_in_text(path, 0, 0, "", 0);
}

static char *read_to_end(int descriptor, size_t *size)
{
    ARRAY_OF(char) bytes = {0};
    while (bytes.count <= LARGEST_FILE && array_reserve(&bytes, READ_STEP)) {
        ssize_t count = read(descriptor, bytes.items + bytes.count, READ_STEP);
        if (count == 0) {
            bytes.items[bytes.count] = '\0';
            *size = bytes.count;
            return bytes.items;
        }
        if (count < 0 && errno != EINTR)
            break;
        bytes.count += (size_t)MAX(count, 0);
    }
    int cause = bytes.count > LARGEST_FILE ? EFBIG : errno;
    array_free(&bytes);
    errno = cause;
    return NULL;
}

char *file_read(const char *path, size_t *size)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    char *bytes = descriptor < 0 ? NULL : read_to_end(descriptor, size);
    if (!bytes)
        file_set_error("read the file", path);
    if (descriptor >= 0)
        close(descriptor);
    return bytes;
}

static bool write_and_close(int descriptor, const char *bytes, size_t size)
{
    while (size > 0) {
        ssize_t count = write(descriptor, bytes, size);
        if (count < 0 && errno != EINTR)
            break;
        bytes += MAX(count, 0);
        size -= (size_t)MAX(count, 0);
    }
    return close(descriptor) == 0 && size == 0;
}

static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

/* /dev/stdout and /dev/fd/N lead to links in /proc, which stand for open files, not for names. */
static bool is_in_proc(const char *path)
{
    char folder[PATH_MAX + 1];
    struct statfs system;
    snprintf(folder, sizeof folder, "%.*s.", folder_length(path), path);
    return statfs(folder, &system) == 0 && system.f_type == PROC_SUPER_MAGIC;
}

/* Follows links to the name that a rename must replace. False if there is no such name. */
static bool find_replaceable_name(const char *path, char name[PATH_MAX])
{
    if (snprintf(name, PATH_MAX, "%s", path) >= PATH_MAX)
        return false;
    for (int link = 0; link < LONGEST_LINK_CHAIN && !is_in_proc(name); link++) {
        struct stat status;
        if (lstat(name, &status) != 0)
            return errno == ENOENT;
        if (!S_ISLNK(status.st_mode))
            return S_ISREG(status.st_mode);
        char target[PATH_MAX];
        ssize_t length = readlink(name, target, sizeof target);
        if (length <= 0)
            return false;
        int kept = target[0] == '/' ? 0 : folder_length(name);
        if (kept + length >= PATH_MAX)
            return false;
        memcpy(name + kept, target, (size_t)length);
        name[kept + length] = '\0';
    }
    return false;
}

static bool replace(const char *name, const void *bytes, size_t size)
{
    static atomic_uint serial;
    char temporary[PATH_MAX + 64];
    int descriptor;
    do {
        snprintf(temporary, sizeof temporary, "%.*s.jitpipe-%d-%u.tmp", folder_length(name), name,
                 getpid(), atomic_fetch_add(&serial, 1));
        descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor < 0 && errno == EEXIST);
    if (descriptor < 0)
        return false;

    struct stat previous;
    if (stat(name, &previous) == 0)
        fchmod(descriptor, previous.st_mode & 0777);
    if (write_and_close(descriptor, bytes, size) && rename(temporary, name) == 0)
        return true;
    int cause = errno;
    unlink(temporary);
    errno = cause;
    return false;
}

static bool write_in_place(const char *path, const void *bytes, size_t size)
{
    int descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    return descriptor >= 0 && write_and_close(descriptor, bytes, size);
}

bool file_write(const char *path, const void *bytes, size_t size)
{
    char name[PATH_MAX];
    bool written = find_replaceable_name(path, name) ? replace(name, bytes, size)
                                                     : write_in_place(path, bytes, size);
    if (!written)
        file_set_error("write the file", path);
    return written;
}
