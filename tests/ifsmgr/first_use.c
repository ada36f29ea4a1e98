/* The first use of a service allocates nothing, and WIDEBRIDGE_IFS_FLAGS shows the flags. Exits with 0 if so. */

#define WIDEBRIDGE_IFS_FLAGS
#include <ifs.h>
#include <stdlib.h>

static volatile int is_watching;

#ifdef __GLIBC__
void *__libc_malloc(size_t size);

void *malloc(size_t size) {
    if (is_watching) abort();
    return __libc_malloc(size);
}
#endif

int main(void) {
    const unsigned short name[] = {0x00E9, 0x65E5};
    unsigned char bytes[2];
    uint64_t result;
    is_watching = 1;
    result = UniToBCS(bytes, name, sizeof name, sizeof bytes, BCS_OEM);
    is_watching = 0;
    return result == ((uint64_t)MAP_FLAG_LOSS << 32 | 2) && bytes[0] == 0x82 && bytes[1] == '_' ? 0 : 1;
}
