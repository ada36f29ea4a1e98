/* Fails if a conversion changes errno, or if a function of the C library does not set it. Prints whether the library
   obeyed its variables. */

#include <assert.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include <widebridge.h>

enum { ANSI_PAGE = 0, ERR_INVALID_CHARS = 8 };

int main(void)
{
    static char page[] = "WIDEBRIDGE_ACP=932", path[] = "WIDEBRIDGE_TABLE_PATH=/no/such/directory";
    uint16_t wide[4];
    int len, has_page, has_tried_path;
    putenv(page);
    putenv(path);

    /* The first conversion fails to open that directory, which sets errno. */
    errno = EDOM;
    len = wb_MultiByteToWideChar(ANSI_PAGE, 0, "a", 1, wide, 4);
    assert(len == 1 && errno == EDOM);
    has_page = wb_GetACP() == 932;
    has_tried_path = *wb_last_error_message() != 0;

    len = wb_MultiByteToWideChar(65001, ERR_INVALID_CHARS, "\xFF", 1, wide, 4);
    assert(len == 0 && errno == EDOM);

    len = wb_setmbcp(12345);
    assert(len == -1 && errno == EINVAL);

    puts(has_page != has_tried_path ? "mixed" : has_page ? "obeyed" : "ignored");
    return 0;
}
