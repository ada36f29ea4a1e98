/* CharToOem and OemToChar. */

#include "../probe.h"

/* An encoding is the OEM page. A phrase for the A forms is in the ANSI page, which is 1252. */
static const Sample narrow[] = {{437, U"Gr\xFC\xDF" "e, ", 0, 0}, {1252, U"\x80 a", 0, 0}, {0}};
static const Sample wide[] = {{437, U"Grüße, ", 0, 0}, {932, U"ｱｲｳ a", 0, 0}, {65001, U"ASCII", 0, 0}, {0}};
static const Sample growing[] = {{437, U"Grüße, ", 0, 0}, {932, U"日本語 ｱ", 0, 0}, {65001, U"ASCII", 0, 0}, {0}};

static void choose(const Sample *sample) { CHECK(wb_set_acp(1252) && wb_set_oemcp(sample->encoding)); }

#define RUN(name, convert, ...)                                                                    \
    static Outcome name(const Sample *sample, const void *src, size_t len, void *dst, size_t room) { \
        (void)sample, (void)len, (void)room;                                                       \
        return (Outcome){NOT_REPORTED, win32_outcome(convert(src, dst, ##__VA_ARGS__)).status};    \
    }

RUN(encode_string8, wb_CharToOemA)
RUN(decode_string8, wb_OemToCharA)
RUN(encode_string16, wb_CharToOemW)
RUN(decode_string16, wb_OemToCharW)
RUN(encode_string32, wb_CharToOemW32)
RUN(decode_string32, wb_OemToCharW32)
RUN(encode8, wb_CharToOemBuffA, len)
RUN(decode8, wb_OemToCharBuffA, len)
RUN(encode16, wb_CharToOemBuffW, len)
RUN(decode16, wb_OemToCharBuffW, len)
RUN(encode32, wb_CharToOemBuffW32, len)
RUN(decode32, wb_OemToCharBuffW32, len)

enum { STRING = UNBOUNDED | TERMINATED };

const Face oem_faces[] = {
    {"OEM strings", 1, {encode_string8, STRING}, {decode_string8, STRING}, narrow, choose},
    {"OEM strings", 2, {encode_string16, STRING}, {decode_string16, STRING}, growing, choose},
    {"OEM strings", 4, {encode_string32, STRING}, {decode_string32, STRING}, growing, choose},
    {"OEM", 1, {encode8, UNBOUNDED}, {decode8, UNBOUNDED}, narrow, choose},
    {"OEM", 2, {encode16, UNBOUNDED}, {decode16, UNBOUNDED}, wide, choose},
    {"OEM", 4, {encode32, UNBOUNDED}, {decode32, UNBOUNDED}, wide, choose},
    {0},
};

static void check_direction(Direction direction, size_t from_size, size_t to_size, Place place) {
    const size_t lengths[] = {0, 1, INT_MAX, UINT32_MAX};
    void *nowhere = NOWHERE;
    for (const size_t *len = lengths; len < lengths + COUNT(lengths); len++) {
        CHECK(direction.run(NULL, NULL, *len, nowhere, 0).status == INVALID_PARAMETER);
        CHECK(direction.run(NULL, nowhere, *len, NULL, 0).status == INVALID_PARAMETER);
        CHECK(from_size == to_size || direction.run(NULL, nowhere, *len, nowhere, 0).status == INVALID_ADDRESS);
    }
    if (direction.traits & TERMINATED) {
        void *dst = tight(place, "XXXX", to_size);
        CHECK(direction.run(NULL, tight(place, U"", from_size), 1, dst, 0).status == 0 && !memcmp(dst, U"", to_size));
    } else {
        CHECK(direction.run(NULL, nowhere, 0, NOWHERE, 0).status == 0);
    }
}

void check_oem_arguments(Place place) {
    for (const Face *face = oem_faces; face->name; face++) {
        check_direction(face->encode, face->unit, 1, place);
        check_direction(face->decode, 1, face->unit, place);
    }

    /* Text that grows gets no more than the room of its source, in place too. */
    CHECK(wb_set_acp(1252) && wb_set_oemcp(65001));
    char *text = TIGHT(place, "\xE4\xE4\xE4"), *dst = tight(place, NULL, 4);
    CHECK(FAILS(wb_CharToOemW(TIGHT(place, u"äää"), dst), TOO_SHORT) && !strcmp(dst, "ä"));
    CHECK(FAILS(wb_CharToOemA(text, text), TOO_SHORT) && !strcmp(text, "ä"));
}
