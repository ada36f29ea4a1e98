/* widebridge: stands in for OpenOffice's sal/config.h, unless that is on the include path too.
 * SPDX-License-Identifier: MIT OR Apache-2.0 */
#pragma GCC system_header
#if __has_include_next(<sal/config.h>)
#include_next <sal/config.h>
#endif
