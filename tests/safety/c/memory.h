/* Memory in which a stray access is noticed. */
#pragma once

#include <stddef.h>

/* A page's edge stops a stray access on any machine. The heap is for valgrind and AddressSanitizer. */
typedef enum { PAGE_END, PAGE_START, HEAP, ODD_PAGE_END, ODD_PAGE_START, ODD_HEAP, PLACES } Place;

/* Zeroed pages between two that are inaccessible. `size` is a multiple of 64 KiB. */
char *guarded_pages(size_t size);

/* `size` bytes in that place, with a copy of `content` unless that is null. They last for seven more calls. */
void *tight(Place place, const void *content, size_t size);

/* A string literal or an array, whole or without its last element. */
#define TIGHT(place, array) tight(place, array, sizeof(array))
#define UNTERMINATED(place, array) tight(place, array, sizeof(array) - sizeof *(array))

/* An address that is not null, and must not be touched. */
#define NOWHERE tight(PAGE_END, NULL, 0)
