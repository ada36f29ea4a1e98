/* Code pages and the flags of the conversions. SPDX-License-Identifier: MIT OR Apache-2.0 */
#ifndef WIDEBRIDGE_COMPAT_WINNLS_H
#define WIDEBRIDGE_COMPAT_WINNLS_H

#include "windef.h"

#define CP_ACP 0
#define CP_OEMCP 1
#define CP_MACCP 2
#define CP_THREAD_ACP 3
#define CP_SYMBOL 42
#define CP_UTF7 65000
#define CP_UTF8 65001

#define MB_PRECOMPOSED 0x00000001
#define MB_COMPOSITE 0x00000002
#define MB_USEGLYPHCHARS 0x00000004
#define MB_ERR_INVALID_CHARS 0x00000008

#define WC_DISCARDNS 0x00000010
#define WC_SEPCHARS 0x00000020
#define WC_DEFAULTCHAR 0x00000040
#define WC_ERR_INVALID_CHARS 0x00000080
#define WC_COMPOSITECHECK 0x00000200
#define WC_NO_BEST_FIT_CHARS 0x00000400

#define MAX_DEFAULTCHAR 2
#define MAX_LEADBYTES 12

#define HIGH_SURROGATE_START 0xD800
#define HIGH_SURROGATE_END 0xDBFF
#define LOW_SURROGATE_START 0xDC00
#define LOW_SURROGATE_END 0xDFFF
#define IS_HIGH_SURROGATE(unit) ((unit) >= HIGH_SURROGATE_START && (unit) <= HIGH_SURROGATE_END)
#define IS_LOW_SURROGATE(unit) ((unit) >= LOW_SURROGATE_START && (unit) <= LOW_SURROGATE_END)
#define IS_SURROGATE_PAIR(high, low) (IS_HIGH_SURROGATE(high) && IS_LOW_SURROGATE(low))

typedef struct _cpinfo {
    UINT MaxCharSize;
    BYTE DefaultChar[MAX_DEFAULTCHAR];
    BYTE LeadByte[MAX_LEADBYTES];
} CPINFO, *LPCPINFO;

typedef struct _cpinfoexA {
    UINT MaxCharSize;
    BYTE DefaultChar[MAX_DEFAULTCHAR];
    BYTE LeadByte[MAX_LEADBYTES];
    WORD UnicodeDefaultChar; /* There is one GetCPInfoExA for both widths of WCHAR. */
    UINT CodePage;
    CHAR CodePageName[MAX_PATH];
} CPINFOEXA, *LPCPINFOEXA;

typedef struct _cpinfoexW {
    UINT MaxCharSize;
    BYTE DefaultChar[MAX_DEFAULTCHAR];
    BYTE LeadByte[MAX_LEADBYTES];
    WCHAR UnicodeDefaultChar;
    UINT CodePage;
    WCHAR CodePageName[MAX_PATH];
} CPINFOEXW, *LPCPINFOEXW;

WIDEBRIDGE_EXTERN UINT GetACP(void) WIDEBRIDGE_BIND(GetACP);
WIDEBRIDGE_EXTERN UINT GetOEMCP(void) WIDEBRIDGE_BIND(GetOEMCP);
WIDEBRIDGE_EXTERN BOOL IsValidCodePage(UINT code_page) WIDEBRIDGE_BIND(IsValidCodePage);
WIDEBRIDGE_EXTERN BOOL IsDBCSLeadByte(BYTE value) WIDEBRIDGE_BIND(IsDBCSLeadByte);
WIDEBRIDGE_EXTERN BOOL IsDBCSLeadByteEx(UINT code_page, BYTE value) WIDEBRIDGE_BIND(IsDBCSLeadByteEx);
WIDEBRIDGE_EXTERN BOOL GetCPInfo(UINT code_page, LPCPINFO info) WIDEBRIDGE_BIND(GetCPInfo);
WIDEBRIDGE_EXTERN BOOL GetCPInfoExA(UINT code_page, DWORD flags, LPCPINFOEXA info) WIDEBRIDGE_BIND(GetCPInfoExA);
WIDEBRIDGE_EXTERN BOOL GetCPInfoExW(UINT code_page, DWORD flags, LPCPINFOEXW info) WIDEBRIDGE_BIND_WIDE(GetCPInfoExW);

#ifdef UNICODE
typedef CPINFOEXW CPINFOEX, *LPCPINFOEX;
#define GetCPInfoEx GetCPInfoExW
#else
typedef CPINFOEXA CPINFOEX, *LPCPINFOEX;
#define GetCPInfoEx GetCPInfoExA
#endif

/* Older source looks for the conversions here. */
#include "stringapiset.h"

#endif
