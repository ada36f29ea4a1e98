/* Prints a Shift-JIS file as UTF-8, and checks that the way back gives the file's own bytes.
 *
 * Each step is done as on Windows: one call to count, one to convert. */

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <widebridge.h>

enum { SHIFT_JIS = 932, UTF8 = 65001, FAIL_ON_INVALID_CHARS = 8 };

/* Win32 counts in int, and a byte of Shift-JIS becomes up to three of UTF-8. */
#define MAX_FILE_SIZE (INT_MAX / 3)

struct text {
    char *bytes;
    int len;
};

static void fail(const char *path, const char *reason)
{
    fprintf(stderr, "%s: %s\n", path, reason);
    exit(EXIT_FAILURE);
}

static void *allocate(size_t size)
{
    void *memory = malloc(size + 1);
    if (!memory)
        fail("malloc", "out of memory");
    return memory;
}

static struct text read_file(const char *path)
{
    struct text text;
    long size;
    FILE *file = fopen(path, "rb");
    if (!file)
        fail(path, "cannot open the file");
    size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    if (size < 0 || size > MAX_FILE_SIZE)
        fail(path, "not a regular file, or too large");
    rewind(file);
    text.bytes = allocate(size);
    text.len = (int)fread(text.bytes, 1, size, file);
    if (text.len != size)
        fail(path, "cannot read the file");
    fclose(file);
    return text;
}

/* Converts by way of UTF-16. The result has no bytes if `text` is not valid in the page `from`. */
static struct text convert(struct text text, uint32_t from, uint32_t to)
{
    struct text result = {NULL, 0};
    uint16_t *wide;
    int wide_len = wb_MultiByteToWideChar(from, FAIL_ON_INVALID_CHARS, text.bytes, text.len, NULL, 0);
    if (wide_len == 0)
        return result;
    wide = allocate(wide_len * sizeof *wide);
    wb_MultiByteToWideChar(from, FAIL_ON_INVALID_CHARS, text.bytes, text.len, wide, wide_len);

    result.len = wb_WideCharToMultiByte(to, 0, wide, wide_len, NULL, 0, NULL, NULL);
    result.bytes = allocate(result.len);
    wb_WideCharToMultiByte(to, 0, wide, wide_len, result.bytes, result.len, NULL, NULL);
    free(wide);
    return result;
}

int main(int argc, char **argv)
{
    struct text file, utf8 = {NULL, 0}, back = {NULL, 0};
    if (argc != 2)
        fail("usage", "shift_jis_to_utf8 FILE");
    file = read_file(argv[1]);

    /* To Win32 an empty source is an error. */
    if (file.len > 0) {
        utf8 = convert(file, SHIFT_JIS, UTF8);
        if (!utf8.bytes)
            fail(argv[1], "not valid Shift-JIS");
        if (fwrite(utf8.bytes, 1, utf8.len, stdout) != (size_t)utf8.len || fflush(stdout) != 0)
            fail("stdout", "cannot write");

        back = convert(utf8, UTF8, SHIFT_JIS);
        if (back.len != file.len || memcmp(back.bytes, file.bytes, file.len) != 0)
            fail(argv[1], "the way back differs: some characters have two codes in page 932");
    }
    fprintf(stderr, "%d bytes of Shift-JIS, %d of UTF-8, and the same bytes back (%s kernels)\n", file.len, utf8.len,
            wb_simd_level());
    free(file.bytes);
    free(utf8.bytes);
    free(back.bytes);
    return EXIT_SUCCESS;
}
