/* Loads, uses and unloads the plug-in that its argument names: the workload, linked to the library. */

#include <dlfcn.h>
#include <pthread.h>
#include <stdint.h>

#include "check.h"

static void *plug_in;
static pthread_barrier_t barrier;

static void *find(const char *name) {
    void *function = dlsym(plug_in, name);
    CHECK(function);
    return function;
}

static void use(void) {
    uint32_t (*load)(const char *) = find("wb_load_code_page");
    ((void (*)(void))find("convert_with_every_face"))();
    CHECK(load("first.txt") == 60000 && !load("absent"));
}

/* It ends after the library is gone, so a destructor that the library had left with it would crash. */
static void *use_and_linger(void *unused) {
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
        CHECK(!((int (*)(uint32_t))find("wb_IsValidCodePage"))(60000));
        CHECK(((uint32_t(*)(void))find("wb_get_last_error"))() == 0);
        CHECK(pthread_create(&thread, NULL, use_and_linger, NULL) == 0);
        use();
        if (round == 0) puts(((const char *(*)(void))find("wb_simd_level"))());
        pthread_barrier_wait(&barrier);
        CHECK(dlclose(plug_in) == 0 && !dlopen("libwidebridge.so.0", RTLD_NOW | RTLD_NOLOAD));
        pthread_barrier_wait(&barrier);
        CHECK(pthread_join(thread, NULL) == 0);
    }
    return 0;
}
