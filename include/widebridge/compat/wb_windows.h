/* The part of <windows.h> that deals with code pages, for source that is compiled unchanged.
 *
 * WCHAR is wchar_t, and the functions are those for its width. Define before the first include:
 *   WIDEBRIDGE_WCHAR16          for a 16-bit WCHAR (char16_t, u"...") beside a 32-bit wchar_t
 *   WIDEBRIDGE_HOST_LAST_ERROR  if the program defines GetLastError and SetLastError itself
 *
 * SPDX-License-Identifier: MIT OR Apache-2.0 */
#ifndef WIDEBRIDGE_COMPAT_WINDOWS_H
#define WIDEBRIDGE_COMPAT_WINDOWS_H

/* Source for Windows counts on getting these, and wcslen with them. */
#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "errhandlingapi.h"
#include "stringapiset.h"
#include "winbase.h"
#include "winnls.h"
#include "winuser.h"

#endif
