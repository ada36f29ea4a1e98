/* A port with its own last error, which a callback then takes over. */
#define WIDEBRIDGE_HOST_LAST_ERROR
#include <stdio.h>
#include <widebridge.h>
#include <windows.h>

static DWORD own_error, callback_error;

DWORD GetLastError(void) { return own_error; }
void SetLastError(DWORD error) { own_error = error; }
static void remember(uint32_t error) { callback_error = error; }

static void convert(UINT page, DWORD flags) {
    MultiByteToWideChar(page, flags, "\xFF", 1, NULL, 0);
    printf("%u %u %u\n", GetLastError(), callback_error, wb_get_last_error());
}

int main(void) {
    convert(12345, 0);
    convert(1252, 0);
    wb_set_error_callback(remember);
    convert(CP_UTF7, MB_PRECOMPOSED);
    wb_set_error_callback(NULL);
    convert(CP_UTF8, MB_ERR_INVALID_CHARS);
    return 0;
}
