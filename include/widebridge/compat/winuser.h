/* Stepping through text, and the OEM conversions. SPDX-License-Identifier: MIT OR Apache-2.0 */
#ifndef WIDEBRIDGE_COMPAT_WINUSER_H
#define WIDEBRIDGE_COMPAT_WINUSER_H

/* -pedantic allows an argument to become a transparent union only for the functions of a system header. */
#pragma GCC system_header

#include "windef.h"

WIDEBRIDGE_EXTERN LPSTR CharNextA(LPCSTR at) WIDEBRIDGE_BIND(CharNextA);
WIDEBRIDGE_EXTERN LPSTR CharPrevA(LPCSTR start, LPCSTR at) WIDEBRIDGE_BIND(CharPrevA);
WIDEBRIDGE_EXTERN LPSTR CharNextExA(WORD code_page, LPCSTR at, DWORD flags) WIDEBRIDGE_BIND(CharNextExA);
WIDEBRIDGE_EXTERN LPSTR CharPrevExA(WORD code_page, LPCSTR start, LPCSTR at, DWORD flags) WIDEBRIDGE_BIND(CharPrevExA);

WIDEBRIDGE_EXTERN BOOL CharToOemA(LPCSTR src, LPSTR dst) WIDEBRIDGE_BIND(CharToOemA);
WIDEBRIDGE_EXTERN BOOL OemToCharA(LPCSTR src, LPSTR dst) WIDEBRIDGE_BIND(OemToCharA);
WIDEBRIDGE_EXTERN BOOL CharToOemBuffA(LPCSTR src, LPSTR dst, DWORD len) WIDEBRIDGE_BIND(CharToOemBuffA);
WIDEBRIDGE_EXTERN BOOL OemToCharBuffA(LPCSTR src, LPSTR dst, DWORD len) WIDEBRIDGE_BIND(OemToCharBuffA);
WIDEBRIDGE_EXTERN BOOL CharToOemW(widebridge_const_WCHAR_pointer src, LPSTR dst) WIDEBRIDGE_BIND_WIDE(CharToOemW);
WIDEBRIDGE_EXTERN BOOL OemToCharW(LPCSTR src, widebridge_WCHAR_pointer dst) WIDEBRIDGE_BIND_WIDE(OemToCharW);
WIDEBRIDGE_EXTERN BOOL CharToOemBuffW(widebridge_const_WCHAR_pointer src, LPSTR dst, DWORD len)
    WIDEBRIDGE_BIND_WIDE(CharToOemBuffW);
WIDEBRIDGE_EXTERN BOOL OemToCharBuffW(LPCSTR src, widebridge_WCHAR_pointer dst, DWORD len)
    WIDEBRIDGE_BIND_WIDE(OemToCharBuffW);

#ifdef UNICODE
#define CharToOem CharToOemW
#define OemToChar OemToCharW
#define CharToOemBuff CharToOemBuffW
#define OemToCharBuff OemToCharBuffW
#else
#define CharNext CharNextA
#define CharPrev CharPrevA
#define CharToOem CharToOemA
#define OemToChar OemToCharA
#define CharToOemBuff CharToOemBuffA
#define OemToCharBuff OemToCharBuffA
#endif

/* The names of 16-bit Windows. */
#define AnsiNext CharNextA
#define AnsiPrev CharPrevA
#define AnsiToOem CharToOemA
#define OemToAnsi OemToCharA
#define AnsiToOemBuff CharToOemBuffA
#define OemToAnsiBuff OemToCharBuffA

#endif
