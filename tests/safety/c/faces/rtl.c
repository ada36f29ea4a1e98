/* OpenOffice's converters. */

#include <rtl/tencinfo.h>
#include <rtl/textcvt.h>

#include "../probe.h"

/* Both directions have these at the same bits. */
enum { ERROR = RTL_TEXTTOUNICODE_INFO_ERROR, NO_ROOM = RTL_TEXTTOUNICODE_INFO_DESTBUFFERTOSMALL };

#define LOOK_ALIKES (RTL_UNICODETOTEXT_FLAGS_UNDEFINED_REPLACE | RTL_UNICODETOTEXT_FLAGS_UNDEFINED_REPLACESTR)
#define SUBSTITUTING                                                                                     \
    RTL_UNICODETOTEXT_FLAGS_UNDEFINED_DEFAULT | RTL_UNICODETOTEXT_FLAGS_INVALID_DEFAULT | LOOK_ALIKES,   \
        RTL_TEXTTOUNICODE_FLAGS_UNDEFINED_DEFAULT | RTL_TEXTTOUNICODE_FLAGS_MBUNDEFINED_DEFAULT |        \
            RTL_TEXTTOUNICODE_FLAGS_INVALID_DEFAULT

static const Sample samples[] = {
    {RTL_TEXTENCODING_MS_1251, U"Привет, ", SUBSTITUTING},
    {RTL_TEXTENCODING_SYMBOL, U"\uF041\uF0E5", SUBSTITUTING},
    {RTL_TEXTENCODING_SHIFT_JIS, U"日本語 ｱ", SUBSTITUTING},
    {RTL_TEXTENCODING_EUC_JP, U"日本丂 ｱ", SUBSTITUTING},
    {RTL_TEXTENCODING_EUC_TW, U"中文乂 a", SUBSTITUTING},
    {RTL_TEXTENCODING_BIG5_HKSCS, U"中文嘅 a", SUBSTITUTING},
    {RTL_TEXTENCODING_GB_18030, U"中文😀 a", SUBSTITUTING},
    {RTL_TEXTENCODING_UTF8, U"é日😀 a", SUBSTITUTING},
    {RTL_TEXTENCODING_JAVA_UTF8, U"é日😀 a", SUBSTITUTING},
    {RTL_TEXTENCODING_UTF7, U"é日 a", SUBSTITUTING},
    {RTL_TEXTENCODING_ISO_2022_JP, U"日本語 a", SUBSTITUTING},
    {RTL_TEXTENCODING_ISO_2022_CN, U"中文 a", SUBSTITUTING},
    {RTL_TEXTENCODING_ISO_2022_KR, U"한국어 a", SUBSTITUTING},
    {RTL_TEXTENCODING_ISCII_DEVANAGARI, U"हिन्दी a", SUBSTITUTING},
    /* No converter: the handle is null. */
    {RTL_TEXTENCODING_DONTKNOW, U"ASCII", SUBSTITUTING},
    {0},
};

#define RUN(name, Way, create, has_context, flags)                                                       \
    static Outcome name(const Sample *sample, const void *src, size_t len, void *dst, size_t room) {     \
        void *converter = create(sample->encoding);                                                      \
        void *context = has_context ? rtl_create##Way##Context(converter) : NULL;                        \
        sal_uInt32 info, all_flags = sample->flags | RTL_TEXTTOUNICODE_FLAGS_FLUSH;                      \
        sal_Size read, written = rtl_convert##Way(converter, context, src, len, dst, room, all_flags, &info, &read); \
        handles_made += (uintptr_t)context > 1;                                                          \
        rtl_destroy##Way##Context(converter, context);                                                   \
        rtl_destroy##Way##Converter(converter);                                                          \
        /* Only a panic gives an error without a reason. */                                              \
        CHECK(read <= len && info != ERROR);                                                             \
        return (Outcome){written, (uint64_t)(len - read) << 32 | info};                                  \
    }

RUN(encode, UnicodeToText, rtl_createUnicodeToTextConverter, false, encode_flags)
RUN(decode, TextToUnicode, rtl_createTextToUnicodeConverter, false, decode_flags)
RUN(encode_in_context, UnicodeToText, rtl_createUnicodeToTextConverter, true, encode_flags)
RUN(decode_in_context, TextToUnicode, rtl_createTextToUnicodeConverter, true, decode_flags)
RUN(encode_strictly, UnicodeToText, wb_rtl_create_strict_unicode_to_text_converter, true, encode_flags)
RUN(decode_strictly, TextToUnicode, wb_rtl_create_strict_text_to_unicode_converter, true, decode_flags)

const Face rtl_faces[] = {
    {"rtl", 2, {encode, WANTS_SPARE}, {decode, 0}, samples, NULL},
    {"rtl in a context", 2, {encode_in_context, WANTS_SPARE}, {decode_in_context, 0}, samples, NULL},
    {"strict rtl", 2, {encode_strictly, 0}, {decode_strictly, 0}, samples, NULL},
    {0},
};

/* Whether a call has written nothing, read nothing and given this info. */
static bool is_idle(size_t written, const void *info, const void *read, uint32_t expected) {
    return written == 0 && !memcmp(info, &expected, sizeof expected) && !memcmp(read, &written, sizeof written);
}

/* `text` is valid in every encoding. Lengths 1 and 2 have code of their own. */
#define CHECK_NULLS(Way, converter, context, text, unit)                                                     \
    for (size_t len = 1; len <= 3; len++) {                                                                  \
        void *info = tight(place, NULL, sizeof(sal_uInt32)), *read = tight(place, NULL, sizeof(sal_Size));   \
        void *src = tight(place, text, len * sizeof *text), *nowhere = NOWHERE;                              \
        CHECK(is_idle(rtl_convert##Way(converter, context, NULL, len, nowhere, 9, 0, info, read), info, read, ERROR)); \
        CHECK(is_idle(rtl_convert##Way(converter, context, NULL, SIZE_MAX, NULL, 9, 0, info, read), info, read, ERROR)); \
        CHECK(rtl_convert##Way(converter, context, src, len, NULL, SIZE_MAX, FLUSH, info, read) == 0);       \
        CHECK(*(uint8_t *)info & NO_ROOM);                                                                   \
        rtl_reset##Way##Context(converter, context);                                                         \
        CHECK(rtl_convert##Way(converter, context, NULL, 0, NULL, 0, UINT32_MAX, NULL, NULL) == 0);          \
        CHECK(rtl_convert##Way(converter, context, nowhere, 0, nowhere, 0, 0, NULL, NULL) == 0);             \
        rtl_reset##Way##Context(converter, context);                                                         \
        void *dst = tight(place, NULL, (len + 4) * unit);                                                    \
        CHECK(rtl_convert##Way(converter, context, src, len, dst, SIZE_MAX, FLUSH, NULL, NULL) >= len);      \
        rtl_reset##Way##Context(converter, context);                                                         \
    }

#define CHECK_HANDLES(Way, create, encoding, text, unit)                       \
    do {                                                                       \
        void *converter = create(encoding), *context = rtl_create##Way##Context(converter); \
        CHECK(!converter == !(encoding) && !context == !(encoding) && !create(UINT16_MAX)); \
        CHECK_NULLS(Way, converter, context, text, unit)                       \
        CHECK_NULLS(Way, converter, NULL, text, unit)                          \
        rtl_destroy##Way##Context(converter, NULL);                            \
        rtl_destroy##Way##Context(converter, context);                         \
        rtl_destroy##Way##Converter(converter);                                \
    } while (0)

static void check_conversions(Place place) {
    enum { FLUSH = RTL_TEXTTOUNICODE_FLAGS_FLUSH };
    for (const Sample *sample = samples; sample->phrase; sample++) {
        CHECK_HANDLES(TextToUnicode, rtl_createTextToUnicodeConverter, sample->encoding, "abc", 2);
        CHECK_HANDLES(UnicodeToText, rtl_createUnicodeToTextConverter, sample->encoding, u"abc", 1);
        CHECK_HANDLES(TextToUnicode, wb_rtl_create_strict_text_to_unicode_converter, sample->encoding, "abc", 2);
        CHECK_HANDLES(UnicodeToText, wb_rtl_create_strict_unicode_to_text_converter, sample->encoding, u"abc", 1);
    }
}

/* Only the bytes that the structure says it has are written. */
static void check_info(Place place) {
    const rtl_TextEncodingInfo blank = {0, 9, 9, 9, 9, 9};
    CHECK(!rtl_getTextEncodingInfo(RTL_TEXTENCODING_SHIFT_JIS, NULL));
    const uint32_t claims[] = {0, 4, 5, 6, 7, 8, 11, 12, INT_MAX, UINT32_MAX};
    for (const uint32_t *claim = claims; claim < claims + COUNT(claims); claim++) {
        rtl_TextEncodingInfo info = blank;
        info.StructSize = *claim;
        size_t size = *claim < 4 ? 4 : *claim < sizeof info ? *claim : sizeof info;
        void *memory = tight(place, &info, size);
        CHECK(rtl_getTextEncodingInfo(RTL_TEXTENCODING_SHIFT_JIS, memory) == (size > 4));
        memcpy(&info, memory, size);
        CHECK(info.MaximumCharSize == (size > 5 ? 2 : 9) && (info.Flags == 9) == (size < sizeof info));
    }
}

static void check_names(Place place) {
    CHECK(!rtl_getTextEncodingFromMimeCharset(NULL) && !rtl_getTextEncodingFromMimeCharset(TIGHT(place, "")));
    CHECK(!rtl_getTextEncodingFromUnixCharset(NULL) && !rtl_getTextEncodingFromUnixCharset(TIGHT(place, "")));
    CHECK(rtl_getTextEncodingFromMimeCharset(TIGHT(place, "utf-8")) == RTL_TEXTENCODING_UTF8);
    CHECK(rtl_getTextEncodingFromUnixCharset(TIGHT(place, "koi8-r")) == RTL_TEXTENCODING_KOI8_R);
    char endless[5000] = {0};
    memset(endless, 0xFF, sizeof endless - 1);
    CHECK(!rtl_getTextEncodingFromMimeCharset(TIGHT(place, endless)));
    CHECK(!rtl_getTextEncodingFromUnixCharset(TIGHT(place, endless)));

    CHECK(!rtl_getTextEncodingFromWindowsCodePage(0) && !rtl_getTextEncodingFromWindowsCodePage(UINT32_MAX));
    CHECK(!rtl_getTextEncodingFromWindowsCodePage(65536 + 1252) && !rtl_getTextEncodingFromWindowsCharset(254));
    CHECK(rtl_getTextEncodingFromWindowsCharset(UINT8_MAX) == RTL_TEXTENCODING_IBM_850);
    const rtl_TextEncoding unknown[] = {0, 9, INT16_MAX, UINT16_MAX - 2};
    for (const rtl_TextEncoding *encoding = unknown; encoding < unknown + COUNT(unknown); encoding++) {
        CHECK(!rtl_isOctetTextEncoding(*encoding) && !rtl_getWindowsCodePageFromTextEncoding(*encoding));
        CHECK(rtl_getBestWindowsCharsetFromTextEncoding(*encoding) == 1);
        CHECK(!rtl_getMimeCharsetFromTextEncoding(*encoding) && !rtl_getBestMimeCharsetFromTextEncoding(*encoding));
        CHECK(!rtl_getBestUnixCharsetFromTextEncoding(*encoding));
    }
}

void check_rtl_arguments(Place place) {
    check_conversions(place);
    check_info(place);
    check_names(place);
}
