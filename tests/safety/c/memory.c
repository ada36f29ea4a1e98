#include "memory.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "check.h"

/* A whole number of pages on every target. */
enum { AREA = 64 << 10 };

char *guarded_pages(size_t size) {
    char *mapping = mmap(NULL, size + 2 * AREA, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(mapping != MAP_FAILED && mprotect(mapping + AREA, size, PROT_READ | PROT_WRITE) == 0);
    return mapping + AREA;
}

void *tight(Place place, const void *content, size_t size) {
    static struct Slot { char *pages, *block; } slots[8];
    static size_t turn;
    struct Slot *slot = &slots[turn++ % COUNT(slots)];
    bool is_odd = place >= ODD_PAGE_END;
    char *start;
    CHECK(size < AREA);
    if (!slot->pages) slot->pages = guarded_pages(AREA);
    if (place == HEAP || place == ODD_HEAP) {
        free(slot->block);
        CHECK(slot->block = malloc(size + is_odd));
        start = slot->block + is_odd;
    } else {
        start = place == PAGE_END || place == ODD_PAGE_END ? slot->pages + AREA - size - is_odd : slot->pages + is_odd;
    }
    return content ? memcpy(start, content, size) : start;
}
