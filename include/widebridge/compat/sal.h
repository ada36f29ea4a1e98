/* The common annotations of Microsoft's source analyser. SPDX-License-Identifier: MIT OR Apache-2.0 */
#ifndef WIDEBRIDGE_COMPAT_SAL_H
#define WIDEBRIDGE_COMPAT_SAL_H

/* The older __in and __out are left out: the C++ library names its parameters so. */
#define _In_
#define _In_z_
#define _In_opt_
#define _In_opt_z_
#define _In_reads_(count)
#define _In_reads_bytes_(count)
#define _Inout_
#define _Inout_opt_
#define _Out_
#define _Out_opt_
#define _Out_writes_(count)
#define _Out_writes_z_(count)
#define _Out_writes_opt_(count)
#define _Out_writes_bytes_(count)
#define _Outptr_

#endif
