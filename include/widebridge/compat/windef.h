/* Windows's basic types, with the sizes that they have there. SPDX-License-Identifier: MIT OR Apache-2.0 */
#ifndef WIDEBRIDGE_COMPAT_WINDEF_H
#define WIDEBRIDGE_COMPAT_WINDEF_H

#include <stddef.h>
#include <stdint.h>

#ifndef WINAPI
#define WINAPI
#endif
#ifndef CALLBACK
#define CALLBACK
#endif
#ifndef CONST
#define CONST const
#endif
#ifndef VOID
#define VOID void
#endif
#ifndef FALSE
#define FALSE 0
#endif
#ifndef TRUE
#define TRUE 1
#endif
#ifndef MAX_PATH
#define MAX_PATH 260
#endif

typedef int BOOL, *PBOOL, *LPBOOL;
typedef int INT, *PINT, *LPINT;
typedef unsigned int UINT, *PUINT;
typedef unsigned char BYTE, *PBYTE, *LPBYTE, UCHAR, *PUCHAR;
typedef int16_t SHORT;
typedef uint16_t WORD, *PWORD, *LPWORD, USHORT;
typedef int32_t LONG, *PLONG, *LPLONG;
typedef uint32_t DWORD, *PDWORD, *LPDWORD, ULONG, *PULONG;
typedef size_t SIZE_T;
typedef void *PVOID, *LPVOID;
typedef const void *LPCVOID;

typedef char CHAR, *PCHAR, *PCH, *LPCH, *PSTR, *LPSTR;
typedef const char *PCCH, *LPCCH, *PCSTR, *LPCSTR;

#ifndef WIDEBRIDGE_WCHAR16
typedef wchar_t WCHAR;
#define WIDEBRIDGE_WIDE_LITERAL(text) L##text
#else
#if defined(__cplusplus) && __cplusplus >= 201103L
typedef char16_t WCHAR;
#else
typedef uint16_t WCHAR;
#endif
#define WIDEBRIDGE_WIDE_LITERAL(text) u##text
#endif
typedef WCHAR *PWCHAR, *PWCH, *LPWCH, *PWSTR, *LPWSTR;
typedef const WCHAR *PCWCH, *LPCWCH, *PCWSTR, *LPCWSTR;

#ifdef UNICODE
typedef WCHAR TCHAR;
#define TEXT(text) WIDEBRIDGE_WIDE_LITERAL(text)
#else
typedef char TCHAR;
#define TEXT(text) text
#endif
typedef TCHAR *PTSTR, *LPTSTR;
typedef const TCHAR *PCTSTR, *LPCTSTR;

#ifdef __cplusplus
#define WIDEBRIDGE_EXTERN extern "C"
#else
#define WIDEBRIDGE_EXTERN extern
#endif

/* These end a declaration and bind it to the library's wb_ function, for the width of WCHAR if that matters.
 * The Windows name stays an ordinary function, and never meets another library's function of that name. */
#define WIDEBRIDGE_QUOTE(text) #text
#define WIDEBRIDGE_SYMBOL(prefix, name) __asm__(WIDEBRIDGE_QUOTE(prefix) name)
#define WIDEBRIDGE_BIND(name) WIDEBRIDGE_SYMBOL(__USER_LABEL_PREFIX__, "wb_" #name)
#if defined(WIDEBRIDGE_WCHAR16) || __SIZEOF_WCHAR_T__ == 2
#define WIDEBRIDGE_BIND_WIDE(name) WIDEBRIDGE_SYMBOL(__USER_LABEL_PREFIX__, "wb_" #name)
#else
#define WIDEBRIDGE_BIND_WIDE(name) WIDEBRIDGE_SYMBOL(__USER_LABEL_PREFIX__, "wb_" #name "32")
#endif

/* C only warns of a pointer to units of the other width, which would garble the text or overrun the buffer.
 * This passes its argument on, or stops the build. NULL, 0 and void pointers pass. */
#ifndef __cplusplus
#define WIDEBRIDGE_POINTER_CLASS 5
#define WIDEBRIDGE_UNIT_SIZE(units) \
    sizeof *__builtin_choose_expr(__builtin_classify_type(units) == WIDEBRIDGE_POINTER_CLASS, (units), (WCHAR *)0)
#define WIDEBRIDGE_CHECK_WIDTH(units)                                                                             \
    __builtin_choose_expr(__extension__ sizeof(struct {                                                           \
        int units_must_have_the_width_of_WCHAR : WIDEBRIDGE_UNIT_SIZE(units) + sizeof(WCHAR) == 2 + 4 ? -1 : 1; \
    }), (units), 0)
#endif

#endif
