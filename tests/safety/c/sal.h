/* The string functions of the preload library. `sal.c` plays the part of LibreOffice's library for them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

void rtl_string2UString(void **target, const char *src, int32_t len, uint16_t encoding, uint32_t flags);
bool rtl_convertStringToUString(void **target, const char *src, int32_t len, uint16_t encoding, uint32_t flags);
void rtl_uString_internConvert(void **target, const char *src, int32_t len, uint16_t encoding, uint32_t flags,
                               uint32_t *info);
void rtl_uString2String(void **target, const uint16_t *src, int32_t len, uint16_t encoding, uint32_t flags);
bool rtl_convertUStringToString(void **target, const uint16_t *src, int32_t len, uint16_t encoding, uint32_t flags);

/* What a target points to. It is released with `free`. */
typedef struct {
    size_t size;
    char bytes[];
} String;
