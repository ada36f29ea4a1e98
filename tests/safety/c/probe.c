#include "probe.h"

#include <signal.h>

enum { MARGIN = 128, MOST_GROWTH = 8, LONGEST = MOST_GROWTH * sizeof(Text) * sizeof(uint32_t) };

static struct {
    const Conversion *conversion;
    const char *step;
    size_t len, room;
    int variant;
} current;

static void name_the_case(int number) {
    const Conversion *conversion = current.conversion;
    if (conversion) {
        fprintf(stderr, "%s, encoding %u, from size %zu to %zu, length %zu, room %zu: %s %d\n", conversion->name,
                conversion->sample->encoding, conversion->from_size, conversion->to_size, current.len, current.room,
                current.step, current.variant);
    }
    raise(number);
}

static void catch_faults(void) {
    const int faults[] = {SIGSEGV, SIGBUS, SIGILL, SIGTRAP};
    struct sigaction action = {.sa_handler = name_the_case, .sa_flags = SA_RESETHAND};
    for (size_t at = 0; at < COUNT(faults); at++) CHECK(sigaction(faults[at], &action, NULL) == 0);
}

typedef struct {
    Outcome outcome;
    size_t size; /* of all that was written, in bytes */
    _Alignas(4) uint8_t bytes[LONGEST];
} Result;

static Outcome run(const char *step, int variant, const void *src, void *dst, size_t room) {
    current.step = step, current.variant = variant, current.room = room;
    return current.conversion->direction.run(current.conversion->sample, src, current.len, dst, room);
}

static bool matches(Outcome outcome, const void *output, const Result *expected) {
    return outcome.written == expected->outcome.written && outcome.status == expected->outcome.status &&
           !memcmp(output, expected->bytes, expected->size);
}

/* Converts over zeros and over ones. The bytes that come out alike are those that were written. */
static void convert_at_ease(const void *source, size_t room, Result *result) {
    static _Alignas(4) uint8_t zeros[MARGIN + LONGEST], ones[MARGIN + LONGEST], blank[2][MARGIN + LONGEST];
    size_t to_size = current.conversion->to_size, span = (current.len + 2) * MOST_GROWTH * to_size + MARGIN;
    if (!blank[1][0]) memset(blank[1], 0xFF, sizeof blank[1]);
    result->outcome = run("at ease", 0, source, (uint8_t *)memset(zeros, 0, MARGIN + span) + MARGIN, room);
    Outcome again = run("at ease", 1, source, (uint8_t *)memset(ones, 0xFF, MARGIN + span) + MARGIN, room);
    size_t end = MARGIN;
    while (zeros[end] == ones[end]) end++;
    result->size = end - MARGIN;
    memcpy(result->bytes, zeros + MARGIN, result->size);
    CHECK(matches(again, ones + MARGIN, result));
    CHECK(!memcmp(zeros, blank[0], MARGIN) && !memcmp(zeros + end, blank[0], MARGIN + span - end));
    CHECK(!memcmp(ones, blank[1], MARGIN) && !memcmp(ones + end, blank[1], MARGIN + span - end));
    CHECK(result->size % to_size == 0 && result->size / to_size <= room);
    bool only_counts = room == 0 && current.conversion->direction.traits & COUNTS;
    CHECK(only_counts || again.written == NOT_REPORTED || again.written * to_size == result->size);
}

/* The destination holds the output and no more, whatever `room` says. */
static void convert_in_each_place(const void *source, size_t room, const Result *expected) {
    size_t size = current.len * current.conversion->from_size;
    for (Place place = 0; place < PLACES; place++) {
        void *src = tight(place, source, size), *dst = tight(place, NULL, expected->size);
        CHECK(matches(run("place", place, src, dst, room), dst, expected));
        CHECK(!memcmp(src, source, size));
    }
}

/* While writing stays behind reading, the result is exact. A phrase's output is shorter than LEAD. */
static void overlap_behind(const void *source, const Result *expected) {
    enum { LEAD = 48 };
    size_t size = current.len * current.conversion->from_size;
    size_t gap = LEAD + (expected->size > size ? expected->size - size : 0);
    char *dst = tight(PAGE_END, NULL, gap + size);
    CHECK(matches(run("behind by", gap, memcpy(dst + gap, source, size), dst, SIZE_MAX), dst, expected));
}

/* Otherwise the output is garbage, but the call ends and stays inside its buffers. */
static void overlap_ahead(const void *source, const Result *expected) {
    static const size_t gaps[] = {0, 1, 4, 33};
    size_t size = current.len * current.conversion->from_size, to_size = current.conversion->to_size;
    size_t room = current.conversion->direction.traits & UNBOUNDED ? 2 * current.len : expected->size / to_size;
    for (size_t at = 0; at < COUNT(gaps) && room > 0; at++) {
        size_t end = gaps[at] + room * to_size;
        char *src = memcpy(tight(PAGE_END, NULL, end > size ? end : size), source, size);
        Outcome outcome = run("ahead by", gaps[at], src, src + gaps[at], room);
        CHECK(outcome.written == NOT_REPORTED || outcome.written <= room);
    }
}

void probe(const Conversion *conversion, const void *source, size_t len) {
    static Result whole, cut;
    unsigned traits = conversion->direction.traits;
    if (!current.step) catch_faults();
    current.conversion = conversion, current.len = len;
    convert_at_ease(source, SIZE_MAX, &whole);
    convert_in_each_place(source, SIZE_MAX, &whole);
    overlap_behind(source, &whole);
    if (!(traits & MAKES_STRING)) overlap_ahead(source, &whole);
    size_t needed = whole.size / conversion->to_size, rooms[] = {INT_MAX, needed, needed - 1, needed / 2, 0};
    for (size_t at = 0; at < COUNT(rooms) && !(traits & UNBOUNDED); at++) {
        convert_at_ease(source, rooms[at], &cut);
        convert_in_each_place(source, rooms[at], &cut);
        if (rooms[at] == 0 && traits & COUNTS) {
            CHECK(whole.outcome.status != 0 || cut.outcome.written == whole.outcome.written);
        } else if (rooms[at] < needed) {
            CHECK(cut.outcome.status != 0 || traits & STOPS_SILENTLY);
        } else if (rooms[at] > needed || (whole.outcome.status == 0 && !(traits & WANTS_SPARE))) {
            CHECK(matches(cut.outcome, cut.bytes, &whole));
        }
    }
    current.conversion = NULL;
}

/* Every short length, and those around the sizes of vectors. */
static size_t next_length(size_t len) { return len < 34 || len % 64 < 1 || len % 64 == 63 ? len + 1 : len | 63; }

static void probe_lengths(const Conversion *conversion, const Text *whole) {
    for (size_t len = 1; len <= whole->len; len = next_length(len)) {
        Text text = *whole;
        text.len = len;
        probe(conversion, text.bytes, prepare(&text, conversion->from_size, conversion->direction));
        damage(&text, conversion->from_size);
        probe(conversion, text.bytes, prepare(&text, conversion->from_size, conversion->direction));
    }
}

void probe_faces(const Face *faces) {
    for (const Face *face = faces; face->name; face++) {
        for (const Sample *sample = face->samples; sample->phrase; sample++) {
            Conversion encoding = {face->name, face->encode, face->unit, 1, sample};
            Conversion decoding = {face->name, face->decode, 1, face->unit, sample};
            Text plain, encoded;
            if (face->choose) face->choose(sample);
            round_trip(face, sample, &plain, &encoded);
            probe_lengths(&encoding, &plain);
            probe_lengths(&decoding, &encoded);
        }
    }
}
