#include "sal.h"

#include <stdlib.h>
#include <string.h>

#include "check.h"

static void replace(String **target, const void *bytes, size_t size) {
    free(*target);
    CHECK(*target = malloc(sizeof(String) + size));
    memcpy((*target)->bytes, bytes, (*target)->size = size);
}

void rtl_uString_newFromStr_WithLength(String **target, void *text, int32_t len) { replace(target, text, 2ul * len); }
void rtl_string_newFromStr_WithLength(String **target, void *text, int32_t len) { replace(target, text, len); }
void rtl_uString_intern(String **target, String *string) { replace(target, string->bytes, string->size); }
void rtl_uString_release(String *string) { free(string); }
