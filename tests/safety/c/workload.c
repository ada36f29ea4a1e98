#include "workload.h"

#include <errno.h>

#include "face.h"

static void convert_damaged(Direction direction, const Sample *sample, Text *text, size_t size) {
    _Alignas(4) uint8_t output[512];
    text->len = 40;
    damage(text, size);
    Outcome outcome = direction.run(sample, text->bytes, prepare(text, size, direction), output, sizeof output / 4);
    CHECK(outcome.written > 0 || outcome.status != 0);
}

void convert_with_every_face(void) {
    for (const Face *const *faces = all_faces; *faces; faces++) {
        for (const Face *face = *faces; face->name; face++) {
            for (const Sample *sample = face->samples; sample->phrase; sample++) {
                Text plain, encoded;
                errno = EDOM;
                round_trip(face, sample, &plain, &encoded);
                convert_damaged(face->encode, sample, &plain, face->unit);
                convert_damaged(face->decode, sample, &encoded, 1);
                CHECK(errno == EDOM);
                if (face->choose) break;
            }
        }
    }
}

void convert_in_every_page(void) {
    static const char bytes[] = "é日😀q\u0301\uFFFF \x1B$B+AO~{ and enough text for a vector of any width to be used";
    static const char32_t points[] = U"é日😀q\u0301\uFFFF and enough text for a vector of any width to be used";
    static const uint32_t decode_flags[] = {0, 2, 4, 8}, encode_flags[] = {0, 0x240, 0x400, 0x80};
    uint32_t wide[2 * sizeof bytes];
    size_t pages = 0;
    for (uint32_t page = wb_next_code_page(0); page != 0; page = wb_next_code_page(page), pages++) {
        for (size_t at = 0; at < COUNT(decode_flags); at++) {
            int len = wb_MultiByteToWideChar32(page, decode_flags[at], bytes, -1, wide, COUNT(wide));
            CHECK((len > 0 || at > 0) && len == wb_MultiByteToWideChar32(page, decode_flags[at], bytes, -1, NULL, 0));
            len = wb_WideCharToMultiByte32(page, encode_flags[at], points, -1, (char *)wide, sizeof wide, NULL, NULL);
            CHECK(len == wb_WideCharToMultiByte32(page, encode_flags[at], points, -1, NULL, 0, NULL, NULL));
            CHECK(len > 0 || at > 0 || page == 50229);
        }
        wb_cpinfoexw info;
        CHECK(wb_GetCPInfoExW(page, 0, &info) && info.CodePage == page);
    }
    CHECK(pages >= 135);
}
