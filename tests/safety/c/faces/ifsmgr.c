/* The IFSMGR services. */

#include "../probe.h"

#ifdef UNPREFIXED
#define WIDEBRIDGE_IFS_FLAGS
#include <ifs.h>
#define SERVICE(name, ...) name(__VA_ARGS__)
#else
#define SERVICE(name, ...) wb_ifs_##name(wb_ifs_process_context(), ##__VA_ARGS__)
#endif

/* An encoding is a character set. The phrase of `in_oem` is in bytes, and has two bytes a character in 932. */
static const Sample samples[] = {{WB_IFS_OEM, U"Grüße, ", 0, 0}, {WB_IFS_ANSI, U"日本語 ｱ", 0, 0}, {0}};
static const Sample in_oem[] = {{WB_IFS_OEM, U"\xF8\xF1 AB", 0, 0}, {0}};

static void choose(const Sample *sample) { (void)sample, CHECK(wb_ifs_init(NULL, 932, 437)); }

static Outcome outcome_of(uint64_t result, size_t size) { return (Outcome){(uint32_t)result / size, result >> 32}; }

static Outcome encode(const Sample *sample, const void *src, size_t len, void *dst, size_t room) {
    return outcome_of(SERVICE(UniToBCS, dst, src, 2 * len, at_most_uint32_max(room), sample->encoding), 1);
}

static Outcome encode_string(const Sample *sample, const void *src, size_t len, void *dst, size_t room) {
    return (void)len, encode(sample, src, INT_MAX, dst, room);
}

static Outcome decode(const Sample *sample, const void *src, size_t len, void *dst, size_t room) {
    return (void)room, outcome_of(SERVICE(BCSToUni, dst, src, len, sample->encoding), 2);
}

static Outcome encode_path(const Sample *sample, const void *src, size_t len, void *dst, size_t room) {
    uint64_t result = SERVICE(UniToBCSPath, dst, src, at_most_uint32_max(room), sample->encoding);
    return (void)len, (Outcome){NOT_REPORTED, result >> 32};
}

static Outcome upper(const Sample *sample, const void *src, size_t len, void *dst, size_t room) {
    /* Half a unit is not read. */
    return (void)sample, (void)room, outcome_of(SERVICE(UniToUpper, dst, src, 2 * len + 1), 2);
}

/* The count leaves out the NUL. */
static Outcome to_ansi(const Sample *sample, const void *src, size_t len, void *dst, size_t room) {
    uint64_t result = SERVICE(BcsToBcs, dst, src, WB_IFS_ANSI, sample->encoding, UINT32_MAX);
    return (void)len, (void)room, outcome_of(result + 1, 1);
}

/* That there is no NUL is no fault here. */
static Outcome from_ansi(const Sample *sample, const void *src, size_t len, void *dst, size_t room) {
    uint64_t result = SERVICE(BcsToBcsUpper, dst, src, sample->encoding, WB_IFS_ANSI, len);
    return (void)room, outcome_of(result & ~((uint64_t)WB_IFS_TRUNCATE << 32), 1);
}

const Face ifsmgr_faces[] = {
    {"IFSMGR", 2, {encode, STOPS_SILENTLY}, {decode, UNBOUNDED}, samples, choose},
    {"IFSMGR strings", 2, {encode_string, STOPS_SILENTLY | TERMINATED}, {decode, UNBOUNDED}, samples, choose},
    {"IFSMGR between pages", 1, {to_ansi, UNBOUNDED | TERMINATED}, {from_ansi, UNBOUNDED}, in_oem, choose},
    {0},
};

static void check_services(Place place) {
    void *nowhere = NOWHERE;
    for (int is_null = 0; is_null < 2; is_null++) {
        void *dst = is_null ? NULL : nowhere, *src = is_null ? nowhere : NULL;
        CHECK(!SERVICE(UniToBCS, dst, src, INT_MAX, INT_MAX, 0) && !SERVICE(UniToBCSPath, dst, src, INT_MAX, 0));
        CHECK(!SERVICE(BCSToUni, dst, src, UINT32_MAX, 0) && !SERVICE(UniToUpper, dst, src, UINT32_MAX));
        CHECK(!SERVICE(BcsToBcs, dst, src, 0, 1, INT_MAX) && !SERVICE(BcsToBcsUpper, dst, src, 0, 1, INT_MAX));
    }
    CHECK(!SERVICE(UniToBCS, nowhere, nowhere, 1, UINT32_MAX, 0) && !SERVICE(BCSToUni, nowhere, nowhere, 0, 0));
    CHECK(!SERVICE(UniToUpper, nowhere, nowhere, 0));
    CHECK(SERVICE(BcsToBcs, nowhere, nowhere, 0, 1, 0) == (uint64_t)WB_IFS_TRUNCATE << 32);
    CHECK(SERVICE(BcsToBcsUpper, nowhere, nowhere, UINT32_MAX, INT_MAX, 0) == (uint64_t)WB_IFS_TRUNCATE << 32);
    CHECK(SERVICE(UniCharToOEM, 0xFC) == 0x81 && SERVICE(UniCharToOEM, 0x100FC) == '_');
    CHECK(SERVICE(UniCharToOEM, UINT32_MAX) == '_');

    static const uint16_t path[] = {6, u'日', u'本', 2, 5, 'a', 0};
    void *dst = tight(place, NULL, 9);
    CHECK(SERVICE(UniToBCSPath, dst, TIGHT(place, path), UINT32_MAX, WB_IFS_ANSI) == 8);
    CHECK(!memcmp(dst, "\\\x93\xFA\x96\x7B\\\\a", 9));
    probe(&(Conversion){"UniToBCSPath", {encode_path, STOPS_SILENTLY}, 2, 1, samples + 1}, path, COUNT(path));

    static const uint16_t lower[] = u"aя\u0586\u0587\uFFFF";
    dst = TIGHT(place, lower);
    CHECK(SERVICE(UniToUpper, dst, dst, sizeof lower) == sizeof lower);
    CHECK(!memcmp(dst, u"AЯ\u0556\u0587\uFFFF", sizeof lower));
    probe(&(Conversion){"UniToUpper", {upper, UNBOUNDED}, 2, 2, samples}, lower, COUNT(lower));
}

static void check_context(wb_ifs_context *context, uint32_t ansi) {
    CHECK(!context == (ansi == 1252) && wb_ifs_code_page(context, WB_IFS_ANSI) == ansi);
    CHECK(wb_ifs_code_page(context, UINT32_MAX) == 437 && wb_ifs_GetConversionTablePtrs(context)->count == 6);
    CHECK(wb_ifs_UniCharToOEM(context, 0xFC) == 0x81);
    wb_ifs_close(context);
}

static void check_contexts(Place place) {
    check_context(wb_ifs_open(NULL, 0, 0), 1252);
    check_context(wb_ifs_open(NULL, INT_MAX, UINT32_MAX), 1252);
    check_context(wb_ifs_open(TIGHT(place, ""), 1251, 437), 1252);
    check_context(wb_ifs_open(TIGHT(place, "UNICODE.BIN"), 1251, 437), 1251);
    check_context(wb_ifs_open_from_settings(NULL, NULL, NULL), 1252);
    check_context(wb_ifs_open_from_settings(NULL, TIGHT(place, "."), TIGHT(place, "")), 1252);
    check_context(wb_ifs_open_from_settings(TIGHT(place, "UNICODE.BIN"), NULL, TIGHT(place, "SYSTEM.INI")), 1251);

    /* The pages of the process are fixed by now. */
    CHECK(!wb_ifs_init(NULL, 0, UINT32_MAX) && !wb_ifs_init(TIGHT(place, "UNICODE.BIN"), 1251, 437));
    CHECK(!wb_ifs_init_from_settings(NULL, NULL, NULL));
    CHECK(!wb_ifs_init_from_settings(TIGHT(place, ""), TIGHT(place, ""), TIGHT(place, "SYSTEM.INI")));
    CHECK(wb_ifs_code_page(wb_ifs_process_context(), WB_IFS_ANSI) == 932);
#ifdef UNPREFIXED
    CHECK((void *)IFSMgr_GetConversionTablePtrs() == wb_ifs_GetConversionTablePtrs(wb_ifs_process_context()));
#endif
}

void check_ifsmgr_arguments(Place place) {
    choose(samples);
    check_services(place);
    check_contexts(place);
}
