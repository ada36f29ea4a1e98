/* Table files, and the procedures of MS-UCODEREF. */

#include "../probe.h"

static const Sample samples[] = {{1251, U"Привет, ", 0, 0}, {932, U"日本語 ｱ", 0, 0}, {65001, U"é日😀 a", 0, 0}, {0}};

static Outcome encode(const Sample *sample, const void *src, size_t len, void *dst, size_t room) {
    return win32_outcome(wb_ucoderef_to_codepage(sample->encoding, src, len, dst, at_most_uint32_max(room), NULL));
}

static Outcome decode(const Sample *sample, const void *src, size_t len, void *dst, size_t room) {
    return win32_outcome(wb_ucoderef_to_utf16(sample->encoding, src, len, dst, at_most_uint32_max(room)));
}

static Outcome encode_string(const Sample *sample, const void *src, size_t len, void *dst, size_t room) {
    return (void)len, encode(sample, src, 0, dst, room);
}

static Outcome decode_string(const Sample *sample, const void *src, size_t len, void *dst, size_t room) {
    return (void)len, decode(sample, src, 0, dst, room);
}

const Face ucoderef_faces[] = {
    {"UCODEREF", 2, {encode, COUNTS}, {decode, COUNTS}, samples, NULL},
    {"UCODEREF strings", 2, {encode_string, COUNTS | TERMINATED}, {decode_string, COUNTS | TERMINATED}, samples, NULL},
    {0},
};

static void check_refusals(Run *run) {
    void *src = NOWHERE, *dst = NOWHERE;
    CHECK(run(samples, NULL, 0, dst, 1).status == INVALID_PARAMETER);
    CHECK(run(samples, NULL, INT_MAX, NULL, 0).status == INVALID_PARAMETER);
    CHECK(run(samples, src, 1, NULL, 1).status == INVALID_PARAMETER);
    CHECK(run(samples, src, UINT32_MAX, dst, 1).status == INVALID_PARAMETER);
    CHECK(run(samples, src, (uint32_t)INT_MIN, dst, 1).status == INVALID_PARAMETER);
    CHECK(run(&(Sample){.encoding = UINT32_MAX}, src, INT_MAX, dst, INT_MAX).status == INVALID_PARAMETER);
}

void check_table_file_arguments(Place place) {
    check_refusals(encode);
    check_refusals(decode);
    char *dst = tight(place, NULL, 1);
    CHECK(wb_ucoderef_to_codepage(932, TIGHT(place, u"ก"), 1, dst, 9, UNTERMINATED(place, "\x81")) == 1);
    CHECK(*dst == '\x81');

    char endless[5000] = {0};
    memset(endless, 0xFF, sizeof endless - 1);
    CHECK(!wb_load_code_page(NULL) && strstr(wb_last_error_message(), "null"));
    CHECK(!wb_load_code_page(TIGHT(place, "")) && *wb_last_error_message());
    CHECK(!wb_load_code_page(TIGHT(place, ".")) && *wb_last_error_message());
    CHECK(!wb_load_code_page(TIGHT(place, endless)) && strlen(wb_last_error_message()) > 500);
    CHECK(wb_load_code_page(TIGHT(place, "first.txt")) == 60000 && !*wb_last_error_message());
}
