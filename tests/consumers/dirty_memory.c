/* Prints how many KB of memory it dirties to load the given library and convert one string. */

#include <assert.h>
#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>

/* Not Private_Dirty, which also counts a freshly built library's pages until they have reached the disk. */
static int anonymous_kb(void)
{
    char line[128];
    int kb = -1;
    FILE *totals = fopen("/proc/self/smaps_rollup", "r");
    assert(totals);
    while (fgets(line, sizeof line, totals))
        sscanf(line, "Anonymous: %d", &kb);
    fclose(totals);
    assert(kb >= 0);
    return kb;
}

int main(int argc, char **argv)
{
    int (*to_wide)(uint32_t, uint32_t, const char *, int, uint16_t *, int);
    uint16_t wide[3];
    void *library;
    int before;

    assert(argc == 2);
    /* The first reading dirties what reading needs. */
    anonymous_kb();
    before = anonymous_kb();
    library = dlopen(argv[1], RTLD_NOW);
    assert(library);
    *(void **)&to_wide = dlsym(library, "MultiByteToWideChar");
    assert(to_wide && to_wide(932, 0, "\x93\xFA\x96\x7B", -1, wide, 3) == 3 && wide[1] == 0x672C);
    printf("%d\n", anonymous_kb() - before);
    return 0;
}
