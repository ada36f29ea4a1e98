#include "allocator.h"

#include <errno.h>

void *__libc_malloc(size_t size), *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size), *__libc_memalign(size_t alignment, size_t size);

_Thread_local size_t allocations;
_Thread_local bool is_out_of_memory;

static bool grant(void) { return allocations++, !is_out_of_memory; }

void *malloc(size_t size) { return grant() ? __libc_malloc(size) : NULL; }
void *calloc(size_t count, size_t size) { return grant() ? __libc_calloc(count, size) : NULL; }
void *realloc(void *memory, size_t size) { return grant() ? __libc_realloc(memory, size) : NULL; }
void *aligned_alloc(size_t alignment, size_t size) { return grant() ? __libc_memalign(alignment, size) : NULL; }

int posix_memalign(void **memory, size_t alignment, size_t size) {
    return (*memory = aligned_alloc(alignment, size)) ? 0 : ENOMEM;
}
