/* widebridge: text conversion for legacy code. SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef WIDEBRIDGE_H
#define WIDEBRIDGE_H

/* Generated from src/ffi by `cargo xtask header`. Do not edit. */

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Names the kernels in use: "scalar", "avx2", "avx512" or "neon". The string is static.
 *
 * They are the fastest that the CPU has, unless the variable `WIDEBRIDGE_SIMD` names a slower level.
 */
const char *wb_simd_level(void);

/**
 * Loads a code page from a file in Microsoft's text format or an `.nls` file, whichever its content shows.
 *
 * Returns the page's number, which from now on names it in place of any built-in or earlier page. Returns 0
 * and changes nothing if the file is damaged or larger than 16 MiB; `wb_last_error_message` says why. Other
 * threads may be converting meanwhile.
 *
 * # Safety
 * `path` is null or a C string.
 */
uint32_t wb_load_code_page(const char *path);

/**
 * Says why this thread's last call that loads tables failed, with the file and its line or offset.
 *
 * If that call succeeded or there was none, says why files of `WIDEBRIDGE_TABLE_PATH` were refused, one a
 * line, or else is empty. The string is UTF-8, and lasts until the thread loads tables again or ends.
 */
const char *wb_last_error_message(void);

/**
 * Win32's `MultiByteToWideChar`: converts text in `code_page` to UTF-16.
 *
 * A negative `src_len` means up to and including the NUL. A `dst_len` of 0 only counts. Returns the number
 * of units, or 0 with the reason in `wb_get_last_error`. Nothing after the output is touched.
 *
 * # Safety
 * `src` is null or readable for its length. `dst` is null, or writable for `dst_len` units or for the whole
 * output, whichever is less. Neither need be aligned.
 */
int wb_MultiByteToWideChar(uint32_t code_page,
                           uint32_t flags,
                           const char *src,
                           int src_len,
                           uint16_t *dst,
                           int dst_len);

/**
 * Win32's `WideCharToMultiByte`: converts UTF-16 to `code_page`.
 *
 * Lengths and result are as in `wb_MultiByteToWideChar`. A character that the page lacks becomes
 * `default_char`, or the page's default if that is null; `*used_default` tells whether one did.
 *
 * # Safety
 * As for `wb_MultiByteToWideChar`. `default_char` is null or points to one whole character, and
 * `used_default` is null or writable.
 */
int wb_WideCharToMultiByte(uint32_t code_page,
                           uint32_t flags,
                           const uint16_t *src,
                           int src_len,
                           char *dst,
                           int dst_len,
                           const char *default_char,
                           int *used_default);

/**
 * The error of this thread's last failed call. A call that succeeds leaves it alone.
 */
uint32_t wb_get_last_error(void);

/**
 * Sets what `wb_get_last_error` returns in this thread.
 */
void wb_set_last_error(uint32_t error);

/**
 * Makes `code_page` what `CP_ACP` and `CP_THREAD_ACP` stand for, in every thread. Until then it is the
 * page in the variable `WIDEBRIDGE_ACP`, or else 65001.
 *
 * Returns non-zero, or 0 with error 87 if there is no such page.
 */
int wb_set_acp(uint32_t code_page);

/**
 * Like `wb_set_acp`, for `CP_OEMCP` and the variable `WIDEBRIDGE_OEMCP`.
 */
int wb_set_oemcp(uint32_t code_page);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* WIDEBRIDGE_H */
