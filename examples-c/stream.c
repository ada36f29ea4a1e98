/* Converts Shift-JIS to UTF-8 in pieces that cut characters in two, as reads from a socket do. */

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <widebridge.h>

/* Converts one piece and prints the result. Returns 0 if the conversion has failed. */
static int print_piece(wb_stream *stream, const char *piece, size_t len, int last) {
    int result;
    do {
        char output[4096];
        size_t read, written;
        result = wb_stream_convert(stream, piece, len, &read, output, sizeof output, &written, last);
        fwrite(output, 1, written, stdout);
        piece += read;
        len -= read;
    } while (result == WB_STREAM_OUTPUT_FULL);
    return result == WB_STREAM_DONE;
}

int main(void) {
    static const char *const pieces[] = {"\x93\xFA\x96", "\x7B\x8C", "\xEA \xFF\n"};
    wb_stream *stream = wb_stream_new(932, WB_CP_UTF8, WB_STREAM_SUBSTITUTE);
    wb_stream_report report;
    int ok = stream != NULL;

    for (size_t i = 0; ok && i < sizeof pieces / sizeof *pieces; i++)
        ok = print_piece(stream, pieces[i], strlen(pieces[i]), 0);
    ok = ok && print_piece(stream, "", 0, 1) && wb_stream_get_report(stream, &report);
    if (ok && report.first.cause != WB_LOSS_NONE)
        printf("%" PRIu64 " invalid, the first at offset %" PRIu64 "\n", report.invalid, report.first.offset);

    wb_stream_free(stream);
    return !ok;
}
