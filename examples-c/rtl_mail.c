/* Prints a mail's body as UTF-8, a few bytes at a time as they might come from the network.
 * It is written against OpenOffice's headers alone:
 *
 *   cc -Iinclude/widebridge/compat examples-c/rtl_mail.c -lwidebridge
 */
#include <stdio.h>
#include <string.h>

#include <rtl/tencinfo.h>
#include <rtl/textcvt.h>

static const char CHARSET[] = "iso-2022-jp";
static const char BODY[] = "\x1B$B8cGZ$OG-$G$\"$k!#\x1B(B (I am a cat.)\n";

enum { PIECE = 5, MOST_BYTES_FOR_A_UNIT = 3 };

/* A decoder writes a surrogate pair whole, so the encoder needs no context. */
static int print_as_utf8(const sal_Unicode *units, sal_Size count)
{
    char bytes[MOST_BYTES_FOR_A_UNIT * (PIECE + 1)];
    sal_uInt32 info;
    sal_Size read;
    rtl_UnicodeToTextConverter encoder = rtl_createUnicodeToTextConverter(RTL_TEXTENCODING_UTF8);
    sal_Size written = rtl_convertUnicodeToText(encoder, NULL, units, count, bytes, sizeof bytes,
                                                RTL_UNICODETOTEXT_FLAGS_FLUSH, &info, &read);
    rtl_destroyUnicodeToTextConverter(encoder);
    return info == 0 && fwrite(bytes, 1, written, stdout) == written;
}

int main(void)
{
    rtl_TextEncoding encoding = rtl_getTextEncodingFromMimeCharset(CHARSET);
    rtl_TextToUnicodeConverter decoder = rtl_createTextToUnicodeConverter(encoding);
    if (!decoder) {
        fprintf(stderr, "no converter for %s\n", CHARSET);
        return 1;
    }
    printf("%s: ", rtl_getMimeCharsetFromTextEncoding(encoding));

    rtl_TextToUnicodeContext context = rtl_createTextToUnicodeContext(decoder);
    int is_fine = 1;
    for (sal_Size start = 0, read = 0; is_fine && start < strlen(BODY); start += read) {
        sal_Size left = strlen(BODY) - start;
        sal_uInt32 info, flags = RTL_TEXTTOUNICODE_FLAGS_UNDEFINED_ERROR | RTL_TEXTTOUNICODE_FLAGS_MBUNDEFINED_ERROR |
                                 RTL_TEXTTOUNICODE_FLAGS_INVALID_ERROR;
        if (left <= PIECE)
            flags |= RTL_TEXTTOUNICODE_FLAGS_FLUSH;
        sal_Unicode units[PIECE + 1];
        sal_Size count = rtl_convertTextToUnicode(decoder, context, BODY + start, left < PIECE ? left : (sal_Size)PIECE,
                                                  units, PIECE + 1, flags, &info, &read);
        is_fine = !(info & RTL_TEXTTOUNICODE_INFO_ERROR) && print_as_utf8(units, count);
    }
    rtl_destroyTextToUnicodeContext(decoder, context);
    rtl_destroyTextToUnicodeConverter(decoder);
    if (!is_fine)
        fprintf(stderr, "the body is not valid %s\n", CHARSET);
    return !is_fine;
}
