/* widebridge.h with another library's Windows types, functions and last error. */
#include <stdio.h>
#include <winpr/crt.h>
#include <winpr/error.h>

#include <widebridge.h>

int main(void) {
    WCHAR wide[2];
    if (wb_MultiByteToWideChar(932, 0, "\x93\xFA", -1, wide, 2) != 2) return 1;
    if (wb_MultiByteToWideChar(CP_UTF8, 8, "\xFF", 1, NULL, 0) != 0) return 1;
    printf("%04X %u\n", (unsigned)wide[0], (unsigned)GetLastError());
    return 0;
}
