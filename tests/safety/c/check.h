/* A failed check ends the program. */
#pragma once

#include <stdio.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))

static inline _Noreturn void fail(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: %s\n", file, line, condition);
    /* As a signal, it reaches the handler that names the case. */
    __builtin_trap();
}
