/* Text that is wide under _UNICODE and narrow otherwise. SPDX-License-Identifier: MIT OR Apache-2.0 */
#ifndef WIDEBRIDGE_COMPAT_TCHAR_H
#define WIDEBRIDGE_COMPAT_TCHAR_H

#include <string.h>
#include <wchar.h>

#include "winbase.h"

#define _T(text) __T(text)
#define _TEXT(text) __T(text)

#ifndef _UNICODE

typedef char _TCHAR;
#define __T(text) text
#define _tmain main
#define _tprintf printf
#define _tcslen strlen
#define _tcscpy strcpy
#define _tcsncpy strncpy
#define _tcscat strcat
#define _tcsncat strncat
#define _tcscmp strcmp
#define _tcsncmp strncmp
#define _tcschr strchr
#define _tcsrchr strrchr
#define _tcsstr strstr

#else

/* What would give wrong text is left out: wprintf reads %s as narrow here, and wcs* want 32 bits. */
typedef WCHAR _TCHAR;
#define __T(text) WIDEBRIDGE_WIDE_LITERAL(text)
#if WIDEBRIDGE_WCHAR_BITS == 16
#define _tcslen(text) ((size_t)lstrlenW(text))
#else
#define _tcslen wcslen
#define _tcscpy wcscpy
#define _tcsncpy wcsncpy
#define _tcscat wcscat
#define _tcsncat wcsncat
#define _tcscmp wcscmp
#define _tcsncmp wcsncmp
#define _tcschr wcschr
#define _tcsrchr wcsrchr
#define _tcsstr wcsstr
#endif

#endif

#endif
