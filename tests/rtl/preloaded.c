/* Calls the preload library's string functions and prints what they return. With WITH_SAL, it also plays the
 * part of LibreOffice's library, and prints the strings that it is asked to build. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { SHIFT_JIS = 64, GB_18030 = 85, LONG_TEXT = 5000 };

typedef bool Convert(void **target, const void *source, int32_t length, uint16_t encoding, uint32_t flags);

#ifdef WITH_SAL
void rtl_uString_newFromStr_WithLength(void **target, const uint16_t *text, int32_t length)
{
    printf("[%d units, last %X] ", length, text[length - 1]);
    *target = target;
}

void rtl_string_newFromStr_WithLength(void **target, const uint8_t *text, int32_t length)
{
    printf("[%d bytes, last %X] ", length, text[length - 1]);
    *target = target;
}

void rtl_uString_intern(void **target, void *string) { *target = string; }
void rtl_uString_release(void *string) { (void)string; }
#endif

int main(void)
{
    Convert *decode = (Convert *)dlsym(RTLD_DEFAULT, "rtl_convertStringToUString");
    Convert *encode = (Convert *)dlsym(RTLD_DEFAULT, "rtl_convertUStringToString");
    if (!decode || !encode)
        return 1;
    /* Each of these takes four bytes, which is more than the first guess. */
    static uint16_t rare[LONG_TEXT];
    for (int i = 0; i < LONG_TEXT; i++)
        rare[i] = 0x80;

    void *string = NULL;
    printf("%d ", decode(&string, "\x93\xFA", 2, SHIFT_JIS, 0x111));
    printf("%d ", decode(&string, "a\x93", 2, SHIFT_JIS, 0x111));
    printf("%d ", encode(&string, u"\u65E5", 1, SHIFT_JIS, 0x11));
    printf("%d ", encode(&string, u"a\u0E01", 2, SHIFT_JIS, 0x11));
    printf("%d ", encode(&string, rare, LONG_TEXT, GB_18030, 0x11));
    puts(string ? "touched" : "untouched");
    return 0;
}
