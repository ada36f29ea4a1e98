/* Prints the system's pages and what becomes of best fits. It checks errno, since the first calls read the settings. */
#include <errno.h>
#include <stdio.h>
#include <windows.h>

int main(void) {
    char soft_hyphen[4], composed[4], katakana[16];
    BOOL used;
    UINT ansi, oem;

    errno = EDOM;
    ansi = GetACP();
    oem = GetOEMCP();
    if (!WideCharToMultiByte(932, 0, L"\x00AD", -1, soft_hyphen, 4, NULL, NULL)) return 1;
    if (!WideCharToMultiByte(1252, WC_COMPOSITECHECK, L"\x0141", -1, composed, 4, NULL, &used)) return 2;
    /* Once more, now that the settings are known, and on a page that takes no flags. */
    if (!WideCharToMultiByte(932, 0, L"\x00AD", 1, soft_hyphen + 1, 1, NULL, NULL)) return 3;
    if (WideCharToMultiByte(50220, 0, L"\xFF71", 1, katakana, 16, NULL, NULL) != 8) return 4;
    if (MultiByteToWideChar(12345, 0, "a", 1, NULL, 0) || errno != EDOM) return 5;
    printf("%u %u\n%.2s %s %d\n", ansi, oem, soft_hyphen, composed, used);
    return 0;
}
