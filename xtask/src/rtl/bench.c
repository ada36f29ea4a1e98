/* Times calls of two rtl libraries in turn, and prints the best time of each.
 *
 *   bench_rtl REAL.so OURS.so
 */
#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { UNITS = 4096, ROUNDS = 300, SHORT = 16, FLUSH = 0x8000, SRC_TOO_SMALL = 2, UTF7 = 75, ISCII = 89 };

typedef size_t Convert(void *, void *, const void *, size_t, void *, size_t, uint32_t, uint32_t *, size_t *);
typedef struct {
    Convert *convert;
    void *converter, *context;
} Way;
typedef struct {
    uint16_t encoding;
    Way decode, encode;
} Side;

static const uint16_t FRENCH[] = u"<p>L'été dernier, nous étions à la mer avec des amis.</p>\n";
static const uint16_t RUSSIAN[] = u"<p>Прошлым летом мы были на море с друзьями.</p>\n";
static const uint16_t JAPANESE[] = u"<p>去年の夏、私たちは友人と海へ行きました。</p>\n";
static const uint16_t CHINESE[] = u"<p>去年夏天，我和朋友一起去了海上。</p>\n";
static const uint16_t TAIWANESE[] = u"<p>去年夏天，我和朋友們一起去了海邊。</p>\n";
static const uint16_t KOREAN[] = u"<p>지난 여름 우리는 친구들과 바다에 갔습니다.</p>\n";
static const uint16_t HINDI[] = u"<p>पिछली गर्मियों में हम समुद्र पर थे।</p>\n";

static const struct {
    const char *name;
    uint16_t encoding;
    const uint16_t *sample;
} ROWS[] = {
    {"MS_1252", 1, FRENCH},        {"MS_1251", 34, RUSSIAN},    {"MS_932", 60, JAPANESE},
    {"MS_936", 61, CHINESE},       {"EUC_JP", 69, JAPANESE},    {"UTF8", 76, FRENCH},
    {"UTF8", 76, JAPANESE},        {"GB_18030", 85, CHINESE},   {"BIG5_HKSCS", 86, TAIWANESE},
    {"EUC_TW", 71, TAIWANESE},     {"ISO_2022_JP", 72, JAPANESE}, {"ISO_2022_KR", 80, KOREAN},
    {"ISO_2022_CN", 73, CHINESE},  {"ISCII", ISCII, HINDI},     {"UTF7", UTF7, RUSSIAN},
};

static uint16_t units[UNITS];
static char bytes[8 * UNITS], output[8 * UNITS];
static size_t byte_count;
static struct {
    char bytes[8 * SHORT];
    size_t length;
} strings[UNITS / SHORT];

static void *find(void *library, const char *verb, const char *way, const char *noun)
{
    char name[64];
    snprintf(name, sizeof name, "rtl_%s%s%s", verb, way, noun);
    void *function = library ? dlsym(library, name) : NULL;
    if (!function) {
        fprintf(stderr, "cannot find %s\n", name);
        exit(2);
    }
    return function;
}

static Way open_way(void *library, const char *name, uint16_t encoding)
{
    Way way = {.convert = (Convert *)find(library, "convert", name, "")};
    way.converter = ((void *(*)(uint16_t))find(library, "create", name, "Converter"))(encoding);
    way.context = ((void *(*)(void *))find(library, "create", name, "Context"))(way.converter);
    return way;
}

/* As LibreOffice's HTML parser: the next byte, or the character so far if there is no state. */
static size_t decode_by_byte(const Side *side)
{
    const Way way = side->decode;
    size_t written = 0, read;
    uint32_t info;
    for (size_t start = 0, end = 1; end <= byte_count; end++) {
        written += way.convert(way.converter, way.context, bytes + start, end - start, output, 1, 0x111, &info, &read);
        if (way.context != (void *)1 || !(info & SRC_TOO_SMALL))
            start = end;
    }
    return written;
}

static size_t encode_by(const Side *side, size_t length)
{
    const Way way = side->encode;
    size_t converted = 0, read;
    uint32_t info;
    /* LibreOffice's ISCII encoder crashes without a context. */
    void *context = side->encoding == ISCII ? way.context : NULL;
    for (size_t start = 0; start < UNITS; start += length, converted += read)
        way.convert(way.converter, context, units + start, length, output, sizeof output, FLUSH | 0x566, &info, &read);
    return converted;
}

static size_t encode_by_unit(const Side *side) { return encode_by(side, 1); }
static size_t encode_short(const Side *side) { return encode_by(side, SHORT); }
static size_t encode_whole(const Side *side) { return encode_by(side, UNITS); }

static size_t decode_whole(const Side *side)
{
    const Way way = side->decode;
    size_t read;
    uint32_t info;
    return way.convert(way.converter, way.context, bytes, byte_count, output, UNITS, FLUSH | 0x333, &info, &read);
}

static size_t decode_short(const Side *side)
{
    const Way way = side->decode;
    size_t written = 0, read;
    uint32_t info;
    for (size_t i = 0; i < COUNT(strings); i++)
        written += way.convert(way.converter, way.context, strings[i].bytes, strings[i].length, output, SHORT,
                               FLUSH | 0x333, &info, &read);
    return written;
}

static void race(const Side sides[2], size_t (*pass)(const Side *))
{
    double best[2] = {1e18, 1e18};
    for (int turn = 0; turn < 2 * ROUNDS; turn++) {
        struct timespec start, end;
        clock_gettime(CLOCK_MONOTONIC, &start);
        size_t converted = pass(&sides[turn % 2]);
        clock_gettime(CLOCK_MONOTONIC, &end);
        /* LibreOffice forgets a run of UTF-7 between two calls, and so gives other text. */
        int is_garbled = turn % 2 == 0 && sides->encoding == UTF7 && pass == decode_by_byte;
        if (converted != UNITS && !is_garbled) {
            fprintf(stderr, "%zu units instead of %d\n", converted, UNITS);
            exit(1);
        }
        double nanoseconds = (end.tv_sec - start.tv_sec) * 1e9 + (end.tv_nsec - start.tv_nsec);
        if (nanoseconds < best[turn % 2])
            best[turn % 2] = nanoseconds;
    }
    printf("  %5.1f %5.1f %5.2fx", best[0] / UNITS, best[1] / UNITS, best[0] / best[1]);
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    puts("ns a character for LibreOffice and for widebridge, and how many times faster widebridge is");
    printf("%12s%20s%20s%20s%20s%20s%20s\n", "", "decode 1 byte", "decode 16 chars", "decode 4096 chars",
           "encode 1 char", "encode 16 chars", "encode 4096 chars");
    for (size_t row = 0; row < COUNT(ROWS); row++) {
        Side sides[2];
        for (int i = 0; i < 2; i++) {
            void *library = dlopen(argv[1 + i], RTLD_NOW | RTLD_LOCAL);
            sides[i].encoding = ROWS[row].encoding;
            sides[i].decode = open_way(library, "TextToUnicode", ROWS[row].encoding);
            sides[i].encode = open_way(library, "UnicodeToText", ROWS[row].encoding);
        }
        for (size_t i = 0, at = 0; i < UNITS; i++, at = ROWS[row].sample[at + 1] ? at + 1 : 0)
            units[i] = ROWS[row].sample[at];
        const Way way = sides[0].encode;
        size_t read;
        uint32_t info;
        byte_count = way.convert(way.converter, way.context, units, UNITS, bytes, sizeof bytes, FLUSH, &info, &read);
        for (size_t i = 0; i < COUNT(strings); i++)
            strings[i].length = way.convert(way.converter, way.context, units + i * SHORT, SHORT, strings[i].bytes,
                                            sizeof strings[i].bytes, FLUSH, &info, &read);
        printf("%-12s", ROWS[row].name);
        race(sides, decode_by_byte);
        race(sides, decode_short);
        race(sides, decode_whole);
        race(sides, encode_by_unit);
        race(sides, encode_short);
        race(sides, encode_whole);
        putchar('\n');
    }
    return 0;
}
