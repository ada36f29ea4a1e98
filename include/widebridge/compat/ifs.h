/* The character conversions of the Windows 95 DDK's <ifs.h>. SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * <widebridge.h> documents each service as wb_ifs_NAME, and has wb_ifs_init, which chooses the code pages. */

#ifndef WIDEBRIDGE_COMPAT_IFS_H
#define WIDEBRIDGE_COMPAT_IFS_H

#include "../../widebridge.h"

#define BCS_WANSI 0
#define BCS_OEM 1

#define MAP_FLAG_LOSS 1
#define MAP_FLAG_TRUNCATE 2

typedef unsigned short *string_t;

/* The size of an output, and its flags. */
typedef struct _QWORD {
    uint32_t ddLower;
    uint32_t ddUpper;
} _QWORD;

/* A name without a backslash or a terminator. Its length is in bytes, and counts its own two. */
typedef struct PathElement {
    unsigned short pe_length;
    unsigned short pe_unichars[1];
} PathElement;

/* The elements are followed by a zero word, which the total length does not count. */
typedef struct ParsedPath {
    unsigned short pp_totalLength;
    unsigned short pp_prefixLength;
    PathElement pp_elements[1];
} ParsedPath, *path_t;

#define IFSIsRoot(path) ((path)->pp_totalLength == 4)
#define IFSPathLength(path) ((path)->pp_totalLength - 2 * sizeof(short))
#define IFSPathSize(path) ((path)->pp_totalLength + sizeof(short))
#define IFSLastElement(path) ((PathElement *)((char *)(path) + (path)->pp_prefixLength))
#define IFSNextElement(element) ((PathElement *)((char *)(element) + (element)->pe_length))

/* The layout of wb_ifs_tables. As in the DDK, the addresses are integers. */
typedef struct CPPtrs {
    uintptr_t AnsiPtr;
    uintptr_t OEMPtr;
} CPPtrs;

typedef struct UnitoUpperTab {
    uintptr_t delta;
    uintptr_t TabPtr;
} UnitoUpperTab;

typedef struct CPTablePtrs {
    size_t CPT_Length;
    CPPtrs utbPtrTab;
    CPPtrs btuPtrTab;
    UnitoUpperTab UnitoUpperPtr;
} CPTablePtrs;

/* The DDK declares only the size, which its callers use as an index. The library also returns the flags, in the
 * high half of 64 bits: define WIDEBRIDGE_IFS_FLAGS to see them. */
#ifdef WIDEBRIDGE_IFS_FLAGS
typedef uint64_t wb_ifs_result;
#else
typedef unsigned int wb_ifs_result;
#endif

#ifdef __cplusplus
extern "C" {
#endif

wb_ifs_result UniToBCS(unsigned char *dst, const unsigned short *src, unsigned int src_bytes, unsigned int dst_bytes,
                       unsigned int charset);
wb_ifs_result UniToBCSPath(unsigned char *dst, const PathElement *path, unsigned int dst_bytes, unsigned int charset);
wb_ifs_result BCSToUni(unsigned short *dst, const unsigned char *src, unsigned int src_bytes, unsigned int charset);
wb_ifs_result BcsToBcs(unsigned char *dst, const unsigned char *src, unsigned int dst_charset,
                       unsigned int src_charset, unsigned int src_bytes);
wb_ifs_result BcsToBcsUpper(unsigned char *dst, const unsigned char *src, unsigned int dst_charset,
                            unsigned int src_charset, unsigned int src_bytes);
unsigned int UniToUpper(unsigned short *dst, const unsigned short *src, unsigned int src_bytes);
unsigned int UniCharToOEM(unsigned int unit);
CPTablePtrs *IFSMgr_GetConversionTablePtrs(void);

#ifdef __cplusplus
}
#endif

/* The DDK's two names that return both results. They are not aliases here, since 32-bit Linux returns a
 * structure in memory. */

static __inline__ _QWORD wb_ifs_qword(uint64_t result) {
    _QWORD halves;
    halves.ddLower = (uint32_t)result;
    halves.ddUpper = (uint32_t)(result >> 32);
    return halves;
}

static __inline__ _QWORD qwUniToBCS(unsigned char *dst, const unsigned short *src, unsigned int src_bytes,
                                    unsigned int dst_bytes, unsigned int charset) {
    return wb_ifs_qword(wb_ifs_UniToBCS(wb_ifs_process_context(), dst, src, src_bytes, dst_bytes, charset));
}

static __inline__ _QWORD qwUniToBCSPath(unsigned char *dst, const PathElement *path, unsigned int dst_bytes,
                                        unsigned int charset) {
    return wb_ifs_qword(wb_ifs_UniToBCSPath(wb_ifs_process_context(), dst, &path->pe_length, dst_bytes, charset));
}

#endif
