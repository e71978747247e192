#include "winsys/shared_memory.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/error.h"

static bool fail(const char *action)
{
    return error_fail(errno == ENOMEM ? PIPE_ERROR_OUT_OF_MEMORY : PIPE_ERROR_SYSTEM,
                      "cannot %s: %s", action, strerror(errno));
}

static size_t padded(size_t size)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    return round_up(size, page) + page;
}

/* Anything but a dma-buf refuses this, and needs none. */
static void mark_access(const struct shared_memory *memory, uint64_t edge)
{
    struct dma_buf_sync sync = {edge | DMA_BUF_SYNC_RW};
    while (ioctl(memory->descriptor, DMA_BUF_IOCTL_SYNC, &sync) < 0 &&
           (errno == EINTR || errno == EAGAIN))
        continue;
}

/* Takes over the descriptor. */
static bool map(struct shared_memory *memory, int descriptor, size_t size)
{
    void *bytes = mmap(NULL, padded(size), PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (bytes != MAP_FAILED && mmap(bytes, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_FIXED,
                                    descriptor, 0) != MAP_FAILED) {
        *memory = (struct shared_memory){bytes, size, descriptor};
        mark_access(memory, DMA_BUF_SYNC_START);
        return true;
    }
    (void)fail("map the shared memory");
    if (bytes != MAP_FAILED)
        munmap(bytes, padded(size));
    close(descriptor);
    return false;
}

bool shared_memory_create(struct shared_memory *memory, size_t size)
{
    int descriptor = memfd_create("jitpipe", MFD_CLOEXEC | MFD_ALLOW_SEALING);
    if (descriptor < 0)
        return fail("create shared memory");
    /* Sealed, because a peer that shrank it would make this process fault. */
    if (ftruncate(descriptor, (off_t)size) == 0 &&
        fcntl(descriptor, F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_SEAL) == 0)
        return map(memory, descriptor, size);
    (void)fail("size the shared memory");
    close(descriptor);
    return false;
}

static int duplicate(int descriptor)
{
    int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    if (copy < 0)
        (void)fail("duplicate the descriptor");
    return copy;
}

bool shared_memory_open(struct shared_memory *memory, int descriptor, size_t size)
{
    struct stat status;
    if (fstat(descriptor, &status) < 0)
        return fail("use the descriptor");
    /* Older kernels tell a dma-buf's size only through a seek. */
    off_t available = status.st_size ? status.st_size : lseek(descriptor, 0, SEEK_END);
    if (available < 0 || (uint64_t)available < size)
        return error_invalid("the descriptor has %lld bytes, and the image needs %zu",
                             (long long)MAX(available, 0), size);
    int own = duplicate(descriptor);
    return own >= 0 && map(memory, own, size);
}

void shared_memory_close(struct shared_memory *memory)
{
    mark_access(memory, DMA_BUF_SYNC_END);
    munmap(memory->bytes, padded(memory->size));
    close(memory->descriptor);
}

int shared_memory_duplicate(const struct shared_memory *memory)
{
    return duplicate(memory->descriptor);
}

void shared_memory_synchronize(const struct shared_memory *memory)
{
    mark_access(memory, DMA_BUF_SYNC_END);
    mark_access(memory, DMA_BUF_SYNC_START);
}
