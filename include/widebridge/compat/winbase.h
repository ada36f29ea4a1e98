/* The small helpers that usually surround a conversion. SPDX-License-Identifier: MIT OR Apache-2.0 */
#ifndef WIDEBRIDGE_COMPAT_WINBASE_H
#define WIDEBRIDGE_COMPAT_WINBASE_H

#include <string.h>

#include "errhandlingapi.h"

#ifndef ARRAYSIZE
#define ARRAYSIZE(array) (sizeof(array) / sizeof((array)[0]))
#endif
#ifndef _countof
#define _countof(array) ARRAYSIZE(array)
#endif
#ifndef UNREFERENCED_PARAMETER
#define UNREFERENCED_PARAMETER(parameter) ((void)(parameter))
#endif
#ifndef ZeroMemory
#define ZeroMemory(memory, size) memset((memory), 0, (size))
#endif
#ifndef CopyMemory
#define CopyMemory(to, from, size) memcpy((to), (from), (size))
#endif

static __inline__ int lstrlenA(LPCSTR text) {
    int length = 0;
    while (text && text[length]) length++;
    return length;
}

/* Unlike wcslen, this is right for a 16-bit WCHAR too. */
static __inline__ int lstrlenW(LPCWSTR text) {
    int length = 0;
    while (text && text[length]) length++;
    return length;
}

#ifdef UNICODE
#define lstrlen lstrlenW
#else
#define lstrlen lstrlenA
#endif

#endif
