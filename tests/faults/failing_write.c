/*
 * Preloaded, this lets a file under the folder FAULTS_FOLDER take only its first bytes. Then the
 * disk is full, or with FAULTS_KILL, the process is killed.
 */
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

enum {
    ROOM = 4
};

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
__attribute__((visibility("default"))) ssize_t write(int file, const void *bytes, size_t size)
{
    const char *folder = getenv("FAULTS_FOLDER");
    char link[64], path[PATH_MAX] = "";
    snprintf(link, sizeof link, "/proc/self/fd/%d", file);
    if (!folder || readlink(link, path, sizeof path - 1) < 0 || strstr(path, folder) != path)
        return syscall(SYS_write, file, bytes, size);
    if (lseek(file, 0, SEEK_CUR) >= ROOM) {
        errno = ENOSPC;
        return -1;
    }
    ssize_t written = syscall(SYS_write, file, bytes, size < ROOM ? size : ROOM);
    if (getenv("FAULTS_KILL"))
        raise(SIGKILL);
    return written;
}
