/* Takes the steps that its arguments name, and prints the result of each.
 *   load FILE | reload FILE | decode PAGE | race PAGE | message - */

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <widebridge.h>

/* Prints what byte E4 is in the page. */
static void *decode(void *page) {
    uint16_t unit = 0;
    errno = EDOM;
    wb_MultiByteToWideChar(atoi(page), 0, "\xE4", 1, &unit, 1);
    if (errno != EDOM) abort();
    printf("%04X\n", unit);
    return NULL;
}

static void race(char *page) {
    pthread_t threads[4];
    for (int at = 0; at < 4; at++) {
        if (pthread_create(&threads[at], NULL, decode, page)) abort();
    }
    for (int at = 0; at < 4; at++) pthread_join(threads[at], NULL);
}

static long peak_kib_after_loading(const char *path, int times) {
    struct rusage usage;
    while (times--) {
        if (!wb_load_code_page(path)) abort();
    }
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

/* Prints by how many MiB the process grows in 200 more loads. A new page would take 40 KiB each time. */
static void reload(const char *path) {
    long before = peak_kib_after_loading(path, 2);
    printf("%ld\n", (peak_kib_after_loading(path, 200) - before) / 1024);
}

int main(int count, char **arguments) {
    for (char **step = arguments + 1; step + 1 < arguments + count; step += 2) {
        if (!strcmp(*step, "load")) printf("%u\n", wb_load_code_page(step[1]));
        else if (!strcmp(*step, "reload")) reload(step[1]);
        else if (!strcmp(*step, "decode")) decode(step[1]);
        else if (!strcmp(*step, "race")) race(step[1]);
        else puts(wb_last_error_message());
    }
    return 0;
}
