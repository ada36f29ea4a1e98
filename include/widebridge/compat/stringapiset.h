/* The two conversions. SPDX-License-Identifier: MIT OR Apache-2.0 */
#ifndef WIDEBRIDGE_COMPAT_STRINGAPISET_H
#define WIDEBRIDGE_COMPAT_STRINGAPISET_H

#include "errhandlingapi.h"
#include "winnls.h"

WIDEBRIDGE_EXTERN int MultiByteToWideChar(UINT code_page, DWORD flags, LPCCH src, int src_len, LPWSTR dst, int dst_len)
    WIDEBRIDGE_BIND_WIDE(MultiByteToWideChar);

WIDEBRIDGE_EXTERN int WideCharToMultiByte(UINT code_page, DWORD flags, LPCWCH src, int src_len, LPSTR dst, int dst_len,
                                          LPCCH default_char, LPBOOL used_default)
    WIDEBRIDGE_BIND_WIDE(WideCharToMultiByte);

#ifndef __cplusplus
#define MultiByteToWideChar(code_page, flags, src, src_len, dst, dst_len) \
    MultiByteToWideChar(code_page, flags, src, src_len, WIDEBRIDGE_CHECK_WIDTH(dst), dst_len)
#define WideCharToMultiByte(code_page, flags, src, src_len, dst, dst_len, default_char, used_default) \
    WideCharToMultiByte(code_page, flags, WIDEBRIDGE_CHECK_WIDTH(src), src_len, dst, dst_len, default_char, used_default)
#endif

#endif
