/* Prints a digest of what each code page and rtl encoding does to the same text, so that two targets can be compared. */

#include <assert.h>
#include <stdio.h>

#include <rtl/textcvt.h>
#include <widebridge.h>

enum { CHARACTERS = 0x10000, AMPLE = 16 * CHARACTERS, FIRST_REAL_PAGE = 4, ERR_INVALID_CHARS = 8, NO_BEST_FIT = 0x400 };
/* CP_UNIXCP, which exists only under Wine and stands for another page. */
enum { WINE_UNIX_PAGE = 65010 };

static uint32_t digest, seed;
static uint16_t every_unit[CHARACTERS], wide[AMPLE];
static uint32_t wide32[AMPLE];
static char every_pair[2 * CHARACTERS], page_text[AMPLE], bytes[AMPLE];

static void mix(uint32_t value)
{
    digest = (digest ^ value) * 16777619;
}

static int random_below(int limit)
{
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 8) % (uint32_t)limit);
}

/* Takes in what a call returned, and what it wrote to `output`, if anything. */
static void record(int len, const void *output, size_t unit_size)
{
    mix(len ? (uint32_t)len : ~wb_get_last_error());
    for (size_t i = 0; output && i < len * unit_size; i++)
        mix(((const unsigned char *)output)[i]);
}

/* Decodes `text`, and encodes the result again. */
static void there_and_back(uint32_t page, uint32_t flags, const char *text, int len, int capacity)
{
    int wide_len = wb_MultiByteToWideChar(page, flags, text, len, wide, capacity);
    int wide32_len = wb_MultiByteToWideChar32(page, flags, text, len, wide32, capacity);
    record(wide_len, wide, sizeof *wide);
    record(wide32_len, wide32, sizeof *wide32);
    record(wb_MultiByteToWideChar(page, flags, text, len, NULL, 0), NULL, 0);
    record(wb_WideCharToMultiByte(page, 0, wide, wide_len, bytes, capacity, NULL, NULL), bytes, 1);
    record(wb_WideCharToMultiByte32(page, 0, wide32, wide32_len, bytes, capacity, NULL, NULL), bytes, 1);
    record(wb_WideCharToMultiByte(page, 0, wide, wide_len, NULL, 0, NULL, NULL), NULL, 0);
}

static void exercise(uint32_t page)
{
    int len = wb_WideCharToMultiByte(page, 0, every_unit, CHARACTERS, page_text, AMPLE, NULL, NULL);
    record(len, page_text, 1);
    record(wb_WideCharToMultiByte(page, NO_BEST_FIT, every_unit, CHARACTERS, bytes, AMPLE, NULL, NULL), bytes, 1);
    there_and_back(page, 0, page_text, len, AMPLE);
    there_and_back(page, 0, every_pair, sizeof every_pair, AMPLE);

    for (int i = 0; i < 500; i++) {
        const char *text = i % 2 ? page_text : every_pair;
        int start = random_below(CHARACTERS - 300), piece_len = 1 + random_below(300), capacity = 1 + random_below(600);
        there_and_back(page, i % 3 ? 0 : ERR_INVALID_CHARS, text + start, piece_len, capacity);
    }
}

static void exercise_rtl(rtl_TextToUnicodeConverter decoder, rtl_UnicodeToTextConverter encoder)
{
    const sal_uInt32 decoding = RTL_TEXTTOUNICODE_FLAGS_UNDEFINED_DEFAULT | RTL_TEXTTOUNICODE_FLAGS_MBUNDEFINED_DEFAULT |
                                RTL_TEXTTOUNICODE_FLAGS_INVALID_DEFAULT;
    const sal_uInt32 encoding = RTL_UNICODETOTEXT_FLAGS_UNDEFINED_DEFAULT | RTL_UNICODETOTEXT_FLAGS_INVALID_DEFAULT;
    sal_uInt32 info = 0;
    sal_Size read = 0;
    sal_Size len = rtl_convertUnicodeToText(encoder, NULL, every_unit, CHARACTERS, bytes, AMPLE, encoding, &info, &read);
    record((int)len, bytes, 1);
    mix(info);
    mix((uint32_t)read);
    record((int)rtl_convertTextToUnicode(decoder, NULL, bytes, len, wide, AMPLE, decoding, &info, &read), wide, 2);
    len = rtl_convertTextToUnicode(decoder, NULL, every_pair, sizeof every_pair, wide, AMPLE, decoding, &info, &read);
    record((int)len, wide, 2);
    mix(info);
    mix((uint32_t)read);
}

int main(void)
{
    int pages = 0, encodings = 0;
    for (int i = 0; i < CHARACTERS; i++) {
        every_unit[i] = (uint16_t)i;
        every_pair[2 * i] = (char)(i >> 8);
        every_pair[2 * i + 1] = (char)i;
    }
    for (uint32_t page = FIRST_REAL_PAGE; page <= UINT16_MAX; page++) {
        if (page == WINE_UNIX_PAGE || wb_MultiByteToWideChar(page, 0, "a", 1, NULL, 0) == 0)
            continue;
        digest = seed = page;
        exercise(page);
        printf("%u %08x\n", (unsigned)page, (unsigned)digest);
        pages++;
    }
    for (rtl_TextEncoding encoding = 1; encoding < 256; encoding++) {
        rtl_TextToUnicodeConverter decoder = rtl_createTextToUnicodeConverter(encoding);
        if (!decoder)
            continue;
        digest = encoding;
        exercise_rtl(decoder, rtl_createUnicodeToTextConverter(encoding));
        printf("rtl %u %08x\n", (unsigned)encoding, (unsigned)digest);
        encodings++;
    }
    assert(pages > 0 && encodings > 0);
    return 0;
}
