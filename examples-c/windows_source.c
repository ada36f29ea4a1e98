#include <windows.h>
#include <stdio.h>

static void print_wide(LPCWSTR text) {
    char utf8[256];
    if (WideCharToMultiByte(CP_UTF8, 0, text, -1, utf8, sizeof utf8, NULL, NULL)) puts(utf8);
}

int main(void) {
    LPCSTR from_old_file = "Caf\xE9 cr\xE8me, 3 \x80";
    WCHAR line[64] = L"Menü: ";
    int start = (int)wcslen(line);

    if (!MultiByteToWideChar(CP_ACP, MB_ERR_INVALID_CHARS, from_old_file, -1, line + start, 64 - start)) {
        printf("not text in page %u: error %u\n", GetACP(), (unsigned)GetLastError());
        return 1;
    }
    print_wide(line);
    return 0;
}
