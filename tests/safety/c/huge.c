/* Converts texts of 2 GiB, whose results are at the limit of their type or past it. Takes 6 GiB of memory. */

#include <rtl/textcvt.h>

#include "face.h"
#include "memory.h"
#include "sal.h"

#define SIZE ((size_t)INT_MAX + 1)

/* SIZE bytes and a NUL; room for SIZE units. */
static char *source;
static void *output;

static void fill(const void *pattern, size_t size) {
    memcpy(source, pattern, size);
    for (; size < SIZE; size *= 2) memcpy(source + size, source, size);
}

/* Whether the output has `len` units, judged by its last one. It is cleared for the next conversion. */
static bool ends_at(size_t len) {
    uint16_t *last = (uint16_t *)output + len - 1;
    bool is_there = *last == 'a';
    *last = 0;
    return is_there;
}

static void decode_win32(uint32_t page) {
    CHECK(wb_MultiByteToWideChar(page, 0, source + 2, -1, NULL, 0) == INT_MAX);
    CHECK(FAILS(wb_MultiByteToWideChar(page, 0, source + 1, -1, NULL, 0), OVERFLOW));
    CHECK(wb_MultiByteToWideChar(page, 0, source, INT_MAX, output, INT_MAX) == INT_MAX && ends_at(INT_MAX));
}

static void decode(void) {
    fill("a", 1);
    decode_win32(1252);
    decode_win32(932);
    decode_win32(65001);
    CHECK(FAILS(wb_MultiByteToWideChar(1252, 0, source, -1, output, INT_MAX), TOO_SHORT) && ends_at(INT_MAX));
    CHECK(FAILS(wb_MultiByteToWideChar32(65001, 0, source, -1, NULL, 0), OVERFLOW));
    CHECK(FAILS(wb_MultiByteToWideChar(54936, 0, source, -1, NULL, 0), OVERFLOW));
    CHECK(FAILS(wb_ucoderef_to_utf16(1252, source, 0, NULL, 0), OVERFLOW));
    CHECK(wb_set_oemcp(437) && wb_OemToCharBuffW(source, output, SIZE) == 1 && ends_at(SIZE));

    size_t read, written;
    void *converter = rtl_createTextToUnicodeConverter(RTL_TEXTENCODING_MS_1252);
    CHECK(rtl_convertTextToUnicode(converter, NULL, source, SIZE, output, SIZE_MAX, 0, NULL, &read) == SIZE);
    CHECK(read == SIZE && ends_at(SIZE));
    wb_stream *stream = wb_stream_new(1252, WB_CP_UTF16LE, 0);
    CHECK(wb_stream_convert(stream, source, SIZE, &read, output, SIZE_MAX, &written, 1) == WB_STREAM_DONE);
    CHECK(read == SIZE && written == 2 * SIZE && ends_at(SIZE));
    wb_stream_free(stream);
}

static void encode(void) {
    enum { MOST = INT_MAX / 3 };
    const uint16_t *units = (uint16_t *)source;
    fill(u"日", 2);
    CHECK(wb_WideCharToMultiByte(65001, 0, units, MOST, output, INT_MAX, NULL, NULL) == 3 * MOST);
    CHECK(!memcmp((char *)output + 3 * (MOST - 1), "日", 3));
    CHECK(FAILS(wb_WideCharToMultiByte(65001, 0, units, MOST + 1, output, INT_MAX, NULL, NULL), TOO_SHORT));
    CHECK(FAILS(wb_WideCharToMultiByte(65001, 0, units, MOST + 1, NULL, 0, NULL, NULL), OVERFLOW));
    CHECK(wb_WideCharToMultiByte(932, 0, units + 1, -1, NULL, 0, NULL, NULL) == INT_MAX);
    CHECK(FAILS(wb_WideCharToMultiByte(932, 0, units, -1, NULL, 0, NULL, NULL), OVERFLOW));
    CHECK(FAILS(wb_ucoderef_to_codepage(932, units, 0, NULL, 0, NULL), OVERFLOW));

    fill(U"😀", 4);
    CHECK(FAILS(wb_WideCharToMultiByte32(65001, 0, (uint32_t *)source, -1, NULL, 0, NULL, NULL), OVERFLOW));
}

/* The size must not spill into the flags, and the flags must not say that all was converted. */
static void serve_ifsmgr(void) {
    const uint64_t cut_short = (uint64_t)WB_IFS_TRUNCATE << 32 | (UINT32_MAX - 1);
    const uint8_t *bytes = (uint8_t *)source;
    fill("a", 1);
    CHECK(wb_ifs_BCSToUni(NULL, output, bytes, SIZE, WB_IFS_ANSI) == cut_short && ends_at(INT_MAX));

    wb_ifs_context *guest = wb_ifs_open(NULL, 1252, 932);
    fill("\xA7", 1);
    CHECK(guest && wb_ifs_BcsToBcs(guest, output, bytes, WB_IFS_OEM, WB_IFS_ANSI, UINT32_MAX) == cut_short);
    CHECK(!memcmp((char *)output + UINT32_MAX - 3, "\x81\x98", 2));
    wb_ifs_close(guest);
}

static void make_a_string(void) {
    void *string = NULL;
    fill(u"日", 2);
    CHECK(!rtl_convertUStringToString(&string, (uint16_t *)source, INT_MAX / 3 + 1, RTL_TEXTENCODING_UTF8, 0));
    CHECK(!string);
}

int main(void) {
    source = guarded_pages(SIZE + (64 << 10));
    /* It has a buffer of its own, so it comes before ours is touched. */
    make_a_string();
    output = guarded_pages(2 * SIZE);
    decode();
    encode();
    /* It is slow, and has no kernels. */
    if (!strcmp(wb_simd_level(), "scalar")) serve_ifsmgr();
    puts(wb_simd_level());
    return 0;
}
