/* Like every_export.c, for what the preload library adds. */

#include <rtl/textcvt.h>
#include <stdlib.h>

#include "probe.h"
#include "sal.h"

enum { SUBSTITUTE_BYTES = 0x333, SUBSTITUTE_UNITS = 0x66, SIGNATURE = RTL_UNICODETOTEXT_FLAGS_GLOBAL_SIGNATURE };

static const Sample samples[] = {
    {RTL_TEXTENCODING_MS_1251, U"Привет, ", SUBSTITUTE_UNITS, SUBSTITUTE_BYTES},
    {RTL_TEXTENCODING_SHIFT_JIS, U"日本語 ｱ", SUBSTITUTE_UNITS, SUBSTITUTE_BYTES},
    {RTL_TEXTENCODING_UTF8, U"ASCII", SUBSTITUTE_UNITS | SIGNATURE, SUBSTITUTE_BYTES},
    {RTL_TEXTENCODING_ISO_2022_JP, U"日本語 a", SUBSTITUTE_UNITS, SUBSTITUTE_BYTES},
    {0},
};

static Outcome take(String *string, void *dst, size_t size, uint64_t status) {
    Outcome outcome = {string ? string->size / size : 0, status};
    if (string) memcpy(dst, string->bytes, string->size);
    free(string);
    return outcome;
}

/* `status` calls a function, which fills `string`. */
#define RUN(name, size, status)                                                                      \
    static Outcome name(const Sample *sample, const void *src, size_t len, void *dst, size_t room) { \
        void *string = NULL;                                                                         \
        uint64_t result = ((void)room, status);                                                      \
        return take(string, dst, size, result);                                                      \
    }

static uint32_t intern(void **target, const char *src, int32_t len, uint16_t encoding, uint32_t flags) {
    uint32_t info;
    void *unaligned = tight(ODD_PAGE_END, NULL, sizeof info);
    rtl_uString_internConvert(target, src, len, encoding, flags, unaligned);
    return memcpy(&info, unaligned, sizeof info), info;
}

RUN(encode, 1, (rtl_uString2String(&string, src, len, sample->encoding, sample->encode_flags), 0))
RUN(decode, 2, (rtl_string2UString(&string, src, len, sample->encoding, sample->decode_flags), 0))
RUN(try_encode, 1, !rtl_convertUStringToString(&string, src, len, sample->encoding, sample->encode_flags))
RUN(try_decode, 2, !rtl_convertStringToUString(&string, src, len, sample->encoding, sample->decode_flags))
RUN(decode_to_pool, 2, intern(&string, src, len, sample->encoding, sample->decode_flags))

enum { STRING = UNBOUNDED | MAKES_STRING };

static const Face faces[] = {
    {"strings", 2, {encode, STRING}, {decode, STRING}, samples, NULL},
    {"checked strings", 2, {try_encode, STRING}, {try_decode, STRING}, samples, NULL},
    {"pooled strings", 2, {encode, STRING}, {decode_to_pool, STRING}, samples, NULL},
    {0},
};

/* A source that is not there gives an empty string or none, and an error unless its length is 0. */
static void check_sources(Direction direction, bool reports) {
    const int32_t lengths[] = {0, -1, INT_MIN, 1, INT_MAX};
    for (const Sample *sample = samples; sample->phrase; sample++) {
        for (const int32_t *len = lengths; len < lengths + COUNT(lengths); len++) {
            Outcome outcome = direction.run(sample, NULL, *len, NOWHERE, 0);
            CHECK(outcome.written == 0 && outcome.status == (reports && *len != 0));
            CHECK(*len > 0 || direction.run(sample, NOWHERE, *len, NOWHERE, 0).status == outcome.status);
        }
    }
}

static void check_null_targets(void) {
    rtl_string2UString(NULL, "a", 1, RTL_TEXTENCODING_UTF8, 0);
    rtl_uString2String(NULL, u"a", 1, RTL_TEXTENCODING_UTF8, 0);
    rtl_uString_internConvert(NULL, "a", 1, RTL_TEXTENCODING_UTF8, 0, NULL);
    CHECK(!rtl_convertStringToUString(NULL, "a", 1, RTL_TEXTENCODING_UTF8, 0));
    CHECK(!rtl_convertUStringToString(NULL, u"a", 1, RTL_TEXTENCODING_UTF8, 0));
    CHECK(intern(NULL, "a", 1, RTL_TEXTENCODING_UTF8, 0) == RTL_TEXTTOUNICODE_INFO_ERROR);
}

int main(void) {
    for (const Face *face = faces; face->name; face++) {
        check_sources(face->encode, face->encode.run != encode);
        check_sources(face->decode, face->decode.run != decode);
    }
    check_null_targets();
    probe_faces(faces);
    puts(wb_simd_level());
    return 0;
}
