/* Loads, uses and unloads the plug-in that its argument names: the workload, linked to the library. */

#include <dlfcn.h>
#include <pthread.h>
#include <stdint.h>
#include <widebridge.h>

#include "allocator.h"
#include "check.h"
#include "workload.h"

static void *plug_in;
static pthread_barrier_t barrier;

static void *find(const char *name) {
    void *function = dlsym(plug_in, name);
    CHECK(function);
    return function;
}

#define FIND(name) ((__typeof__(name) *)find(#name))

static void use(void) {
    FIND(convert_with_every_face)();
    CHECK(FIND(wb_load_code_page)("first.txt") == 60000 && !FIND(wb_load_code_page)("absent"));
}

/* The dynamic linker allocates a thread's variables when they are first touched, so a success must touch none. */
static void succeed_without_allocating(void) {
    __auto_type decode = FIND(wb_MultiByteToWideChar);
    __auto_type encode = FIND(wb_WideCharToMultiByte);
    uint16_t units[2];
    char bytes[2];
    size_t before = allocations;
    CHECK(decode(932, 0, "\x93\xFA", -1, units, 2) == 2 && encode(0, 0, units, -1, bytes, 2, NULL, NULL) == 2);
    CHECK(allocations == before);
}

/* It ends after the library is gone, so a destructor that the library had left with it would crash. */
static void *use_and_linger(void *unused) {
    succeed_without_allocating();
    use();
    pthread_barrier_wait(&barrier);
    pthread_barrier_wait(&barrier);
    return unused;
}

int main(int count, char **arguments) {
    CHECK(count == 2 && pthread_barrier_init(&barrier, NULL, 2) == 0);
    for (int round = 0; round < 3; round++) {
        pthread_t thread;
        CHECK(plug_in = dlopen(arguments[1], RTLD_NOW));
        CHECK(!FIND(wb_IsValidCodePage)(60000));
        CHECK(FIND(wb_get_last_error)() == 0);
        CHECK(pthread_create(&thread, NULL, use_and_linger, NULL) == 0);
        use();
        if (round == 0) puts(FIND(wb_simd_level)());
        pthread_barrier_wait(&barrier);
        CHECK(dlclose(plug_in) == 0 && !dlopen("libwidebridge.so.0", RTLD_NOW | RTLD_NOLOAD));
        pthread_barrier_wait(&barrier);
        CHECK(pthread_join(thread, NULL) == 0);
    }
    return 0;
}
