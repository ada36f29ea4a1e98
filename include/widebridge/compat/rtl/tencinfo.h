/* widebridge: OpenOffice's rtl/tencinfo.h, facts about the encodings.
 * SPDX-License-Identifier: MIT OR Apache-2.0 */
#ifndef WIDEBRIDGE_COMPAT_RTL_TENCINFO_H
#define WIDEBRIDGE_COMPAT_RTL_TENCINFO_H

#include <rtl/textenc.h>

#ifdef __cplusplus
extern "C" {
#endif

#define RTL_TEXTENCODING_INFO_CONTEXT 0x0001u
#define RTL_TEXTENCODING_INFO_ASCII 0x0002u
#define RTL_TEXTENCODING_INFO_UNICODE 0x0004u
#define RTL_TEXTENCODING_INFO_MULTIBYTE 0x0008u
#define RTL_TEXTENCODING_INFO_R2L 0x0010u
#define RTL_TEXTENCODING_INFO_7BIT 0x0020u
#define RTL_TEXTENCODING_INFO_SYMBOL 0x0040u
#define RTL_TEXTENCODING_INFO_MIME 0x0080u

typedef struct _rtl_TextEncodingInfo {
    sal_uInt32 StructSize; /* set by the caller */
    sal_uInt8 MinimumCharSize;
    sal_uInt8 MaximumCharSize;
    sal_uInt8 AverageCharSize;
    sal_uInt8 Reserved;
    sal_uInt32 Flags;
} rtl_TextEncodingInfo;

/* Whether the number is that of an encoding in bytes, with or without a converter. */
sal_Bool rtl_isOctetTextEncoding(rtl_TextEncoding encoding)
    WIDEBRIDGE_RTL_BIND(wb_rtl_isOctetTextEncoding);
/* Fills in the fields that lie within StructSize. False for an encoding without a converter. */
sal_Bool rtl_getTextEncodingInfo(rtl_TextEncoding encoding, rtl_TextEncodingInfo *info)
    WIDEBRIDGE_RTL_BIND(wb_rtl_getTextEncodingInfo);

/* These answer RTL_TEXTENCODING_DONTKNOW to what they do not know. */
rtl_TextEncoding rtl_getTextEncodingFromWindowsCharset(sal_uInt8 charset)
    WIDEBRIDGE_RTL_BIND(wb_rtl_getTextEncodingFromWindowsCharset);
rtl_TextEncoding rtl_getTextEncodingFromWindowsCodePage(sal_uInt32 code_page)
    WIDEBRIDGE_RTL_BIND(wb_rtl_getTextEncodingFromWindowsCodePage);
rtl_TextEncoding rtl_getTextEncodingFromMimeCharset(const char *name)
    WIDEBRIDGE_RTL_BIND(wb_rtl_getTextEncodingFromMimeCharset);
rtl_TextEncoding rtl_getTextEncodingFromUnixCharset(const char *x11_name)
    WIDEBRIDGE_RTL_BIND(wb_rtl_getTextEncodingFromUnixCharset);

/* 1 (DEFAULT_CHARSET) if there is none. */
sal_uInt8 rtl_getBestWindowsCharsetFromTextEncoding(rtl_TextEncoding encoding)
    WIDEBRIDGE_RTL_BIND(wb_rtl_getBestWindowsCharsetFromTextEncoding);
/* 0 if there is none. */
sal_uInt32 rtl_getWindowsCodePageFromTextEncoding(rtl_TextEncoding encoding)
    WIDEBRIDGE_RTL_BIND(wb_rtl_getWindowsCodePageFromTextEncoding);

/* These return a static string, or null. The first gives only names that are registered. */
const char *rtl_getMimeCharsetFromTextEncoding(rtl_TextEncoding encoding)
    WIDEBRIDGE_RTL_BIND(wb_rtl_getMimeCharsetFromTextEncoding);
const char *rtl_getBestMimeCharsetFromTextEncoding(rtl_TextEncoding encoding)
    WIDEBRIDGE_RTL_BIND(wb_rtl_getBestMimeCharsetFromTextEncoding);
const char *rtl_getBestUnixCharsetFromTextEncoding(rtl_TextEncoding encoding)
    WIDEBRIDGE_RTL_BIND(wb_rtl_getBestUnixCharsetFromTextEncoding);

#ifdef __cplusplus
}
#endif

#endif
