/* The two conversions. SPDX-License-Identifier: MIT OR Apache-2.0 */
#ifndef WIDEBRIDGE_COMPAT_STRINGAPISET_H
#define WIDEBRIDGE_COMPAT_STRINGAPISET_H

/* -pedantic allows an argument to become a transparent union only for the functions of a system header. */
#pragma GCC system_header

#include "errhandlingapi.h"
#include "winnls.h"

WIDEBRIDGE_EXTERN int MultiByteToWideChar(UINT code_page, DWORD flags, LPCCH src, int src_len,
                                          widebridge_WCHAR_pointer dst, int dst_len)
    WIDEBRIDGE_BIND_WIDE(MultiByteToWideChar);

WIDEBRIDGE_EXTERN int WideCharToMultiByte(UINT code_page, DWORD flags, widebridge_const_WCHAR_pointer src, int src_len,
                                          LPSTR dst, int dst_len, LPCCH default_char, LPBOOL used_default)
    WIDEBRIDGE_BIND_WIDE(WideCharToMultiByte);

#endif
