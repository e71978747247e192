/* Stands between the libraries and the kernel, to see what protection they ask for. */
#include <sys/syscall.h>
#include <unistd.h>

#include <linux/mman.h>

#include "guest/host.h"

_Atomic unsigned executable_mappings, writable_executable_mappings;

static void note(int protection)
{
    executable_mappings += (protection & PROT_EXEC) != 0;
    writable_executable_mappings += protection & PROT_EXEC && protection & PROT_WRITE;
}

__attribute__((visibility("default"))) void *mmap(void *address, size_t size, int protection,
                                                  int flags, int file, off_t offset)
{
    note(protection);
    return (void *)syscall(SYS_mmap, address, size, protection, flags, file, offset);
}

__attribute__((visibility("default"))) int mprotect(void *address, size_t size, int protection)
{
    note(protection);
    return (int)syscall(SYS_mprotect, address, size, protection);
}
