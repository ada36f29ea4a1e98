/* Converts in the situation that its argument names, and prints the level of the kernels.
 * In each, the library is first used in that situation. */

#include <pthread.h>
#include <rtl/textcvt.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <ucontext.h>
#include <unistd.h>

#include "allocator.h"
#include "face.h"
#include "memory.h"
#include "workload.h"

enum { LOADED = 60000, WORKERS = 8 };

static void convert_everything(void) {
    convert_with_every_face();
    convert_in_every_page();
}

static pthread_t start(void *(*body)(void *), void *argument) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, body, argument) == 0);
    return thread;
}

static void join(pthread_t thread) { CHECK(pthread_join(thread, NULL) == 0); }

static atomic_bool is_over;
static atomic_uint changes;

/* All these pages agree on the workload's phrase. */
static void *set_pages(void *unused) {
    CHECK(wb_load_code_page("first.txt") == LOADED);
    const uint32_t ansi[] = {1252, 28591, LOADED}, oem[] = {437, 850};
    for (size_t turn = 0; !is_over; turn++, changes++) {
        CHECK(wb_set_acp(ansi[turn % COUNT(ansi)]) && wb_set_oemcp(oem[turn % COUNT(oem)]));
    }
    return unused;
}

static atomic_uint loads;

static void *load_tables(void *path) {
    for (; !is_over; loads++) {
        CHECK(wb_load_code_page(path) == LOADED && !*wb_last_error_message());
        CHECK(!wb_load_code_page("absent") && strstr(wb_last_error_message(), "absent"));
    }
    return NULL;
}

/* The ANSI pages and both versions of the loaded one differ in byte 80. A call must see only one of them. */
static void check_that_a_page_is_whole(void) {
    char bytes[1000];
    uint16_t units[sizeof bytes];
    CHECK(wb_MultiByteToWideChar(0, 0, memset(bytes, 0x80, sizeof bytes), sizeof bytes, units, 1000) == 1000);
    CHECK(units[0] == u'€' || units[0] == 0x80 || units[0] == u'①' || units[0] == u'②');
    CHECK(!memcmp(units, units + 1, sizeof units - sizeof *units));
}

static void *work(void *unused) {
    while (!is_over) {
        convert_with_every_face();
        for (int turn = 0; turn < 1000; turn++) check_that_a_page_is_whole();
    }
    return unused;
}

/* Runs `body` until every kind of thread has had its turn, and at least `times` times. */
static void amid_threads(void (*body)(void), int times) {
    pthread_t threads[3 + WORKERS] = {start(set_pages, NULL), start(load_tables, "first.txt"),
                                      start(load_tables, "second.nls")};
    for (size_t at = 3; at < COUNT(threads); at++) threads[at] = start(work, NULL);
    while (times-- > 0 || loads < 50 || changes < 1000) body();
    is_over = true;
    for (size_t at = 0; at < COUNT(threads); at++) join(threads[at]);
}

static void threads(void) { amid_threads(convert_with_every_face, 10); }

static void *set_built_in_pages(void *unused) {
    for (; !is_over; changes++) CHECK(wb_set_acp(changes % 2 ? 1252 : 28591));
    return unused;
}

/* Until a table is loaded, calls take a way of their own. */
static void threads_without_tables(void) {
    pthread_t setter = start(set_built_in_pages, NULL);
    for (int turn = 0; turn < 200000 || changes < 1000; turn++) check_that_a_page_is_whole();
    is_over = true;
    join(setter);
}

static void convert_in_a_child(void) {
    int status;
    pid_t child = fork();
    if (child == 0) {
        /* A child that waits for a thread of its parent would hang the test. */
        alarm(600);
        convert_with_every_face();
        CHECK(wb_load_code_page("second.nls") == LOADED && wb_set_acp(LOADED));
        check_that_a_page_is_whole();
        _exit(0);
    }
    CHECK(child > 0 && waitpid(child, &status, 0) == child && status == 0);
}

static void forks(void) {
    convert_in_a_child();
    convert_with_every_face();
    convert_in_a_child();
}

static void forks_amid_threads(void) { amid_threads(convert_in_a_child, 10); }

static bool has_constructed;

/* Before every constructor, also those of shared libraries. */
static void construct(int count, char **arguments, char **environment) {
    extern char **environ;
    if (count < 2 || strcmp(arguments[1], "constructor")) return;
    /* A shared C library has not yet done this. */
    environ = environment;
    convert_everything();
    has_constructed = true;
}

__attribute__((section(".preinit_array"), used)) static void (*constructor_entry)(int, char **, char **) = construct;

__attribute__((destructor(101))) static void destruct(void) {
    if (has_constructed) convert_everything();
}

static void constructor(void) { CHECK(has_constructed); }

static pthread_key_t key;
static int destructions;

/* It asks to be run again, so that it also comes after all other destructors of the thread. */
static void destroy(void *value) {
    convert_everything();
    CHECK(FAILS(wb_set_acp(4), INVALID_PARAMETER) && !wb_load_code_page(NULL) && *wb_last_error_message());
    if (++destructions % 2) CHECK(pthread_setspecific(key, value) == 0);
}

static void *end_at_once(void *value) { return CHECK(pthread_setspecific(key, value) == 0), NULL; }

static void thread_destructor(void) {
    CHECK(pthread_key_create(&key, destroy) == 0);
    join(start(end_at_once, &key));
    CHECK(destructions == 2);
}

enum { HALF = 64 << 10 };
static char *second_half;
static volatile sig_atomic_t interruptions;

static void convert_and_resume(int number) {
    (void)number;
    convert_with_every_face();
    CHECK(mprotect(second_half, HALF, PROT_READ) == 0);
    interruptions++;
}

/* Half of the text is protected, so the signal comes in the middle of a conversion. */
static void signal_handler(void) {
    static uint16_t units[2 * HALF];
    const uint32_t pages[] = {1252, 932, 65001, 65000, 54936, 50220};
    struct sigaction action = {.sa_handler = convert_and_resume, .sa_flags = SA_RESETHAND};
    char *text = memset(guarded_pages(2 * HALF), 'a', 2 * HALF);
    second_half = text + HALF;
    CHECK(sigaction(SIGUSR1, &action, NULL) == 0 && raise(SIGUSR1) == 0);
    for (size_t at = 0; at < COUNT(pages); at++) {
        CHECK(mprotect(second_half, HALF, PROT_NONE) == 0 && sigaction(SIGSEGV, &action, NULL) == 0);
        CHECK(wb_MultiByteToWideChar(pages[at], 0, text, 2 * HALF, memset(units, 0, sizeof units), INT_MAX) == 2 * HALF);
        CHECK(units[0] == 'a' && !memcmp(units, units + 1, sizeof units - sizeof *units));
    }
    CHECK(interruptions == 1 + COUNT(pages));
}

/* Each density of non-ASCII text takes other kernels, and those for streams have the largest scratch buffers. */
static void convert_long_streams(void) {
    static char text[24000], encoded[4 * sizeof text], decoded[4 * sizeof text];
    const uint32_t pages[] = {932, 1251, 50220, 54936, 65000, WB_CP_UTF32LE};
    for (size_t distance = 2; distance <= 512; distance *= 4) {
        memset(text, 'a', sizeof text);
        for (size_t at = 0; at + 2 <= sizeof text; at += distance) memcpy(text + at, "\xD0\xAF", 2);
        for (size_t page = 0; page < COUNT(pages); page++) {
            wb_stream *to = wb_stream_new(WB_CP_UTF8, pages[page], 0), *from = wb_stream_new(pages[page], WB_CP_UTF8, 0);
            size_t read, len;
            CHECK(wb_stream_convert(to, text, sizeof text, &read, encoded, sizeof encoded, &len, 1) == WB_STREAM_DONE);
            CHECK(wb_stream_convert(from, encoded, len, &read, decoded, sizeof decoded, &len, 1) == WB_STREAM_DONE);
            CHECK(len == sizeof text && !memcmp(decoded, text, len));
            wb_stream_free(to);
            wb_stream_free(from);
        }
    }
}

static void convert_and_load(void) {
    convert_everything();
    convert_long_streams();
    CHECK(wb_load_code_page("first.txt") == LOADED && wb_load_code_page("second.nls") == LOADED);
    CHECK(wb_load_code_page("japanese.txt") == LOADED + 1 && wb_load_code_page("japanese.nls") == LOADED + 2);
    wb_ifs_context *guests[] = {wb_ifs_open(NULL, 932, 437), wb_ifs_open_from_settings("UNICODE.BIN", 0, "SYSTEM.INI")};
    CHECK(guests[0] && guests[1]);
}

/* Not a thread, whose stack cannot be so small on every target. */
static void small_stack(void) {
    static ucontext_t outer, inner;
    CHECK(getcontext(&inner) == 0);
    inner.uc_stack = (stack_t){.ss_sp = guarded_pages(64 << 10), .ss_size = 32 << 10};
    inner.uc_link = &outer;
    makecontext(&inner, convert_and_load, 0);
    CHECK(swapcontext(&outer, &inner) == 0);
}

static void *count_allocations(void *unused) {
    size_t before = allocations;
    convert_everything();
    CHECK(handles_made > 0 && allocations - before == handles_made);
    return unused;
}

/* A stream or a context is one allocation, and nothing else is any. */
static void allocator(void) {
    count_allocations(NULL);
    CHECK(wb_load_code_page("first.txt") == LOADED && wb_load_code_page("tables/932.nls") == 932);
    join(start(count_allocations, NULL));

    is_out_of_memory = true;
    CHECK(!wb_stream_new(1252, 932, 0));
    CHECK(!rtl_createTextToUnicodeContext(rtl_createTextToUnicodeConverter(RTL_TEXTENCODING_UTF8)));
    CHECK(!rtl_createUnicodeToTextContext(rtl_createUnicodeToTextConverter(RTL_TEXTENCODING_UTF8)));
    is_out_of_memory = false;
}

#define SITUATION(name) {#name, name}

int main(int count, char **arguments) {
    const struct Situation { const char *name; void (*run)(void); } situations[] = {
        SITUATION(threads),           SITUATION(forks),          SITUATION(forks_amid_threads), SITUATION(constructor),
        SITUATION(thread_destructor), SITUATION(signal_handler), SITUATION(small_stack),        SITUATION(allocator),
        SITUATION(threads_without_tables),
    };
    const struct Situation *chosen = situations;
    CHECK(count == 2);
    while (strcmp(chosen->name, arguments[1])) CHECK(++chosen < situations + COUNT(situations));
    chosen->run();
    puts(wb_simd_level());
    return 0;
}
