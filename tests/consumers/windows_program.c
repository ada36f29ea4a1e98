/* A Windows program, on the real <windows.h>, that links widebridge.dll ahead of kernel32. */

#include <windows.h>

#include <assert.h>
#include <stdio.h>
#include <wchar.h>

typedef int(WINAPI *ToWide)(UINT, DWORD, LPCCH, int, LPWSTR, int);
typedef UINT(WINAPI *GetPage)(void);

static void (*from_the_system(const char *name))(void)
{
    FARPROC function = GetProcAddress(GetModuleHandleA("kernel32"), name);
    assert(function);
    return (void (*)(void))function;
}

static void decodes(UINT page, const char *bytes, const WCHAR *expected)
{
    WCHAR wide[8];
    int system_len = ((ToWide)from_the_system("MultiByteToWideChar"))(page, 0, bytes, -1, NULL, 0);
    assert(MultiByteToWideChar(page, 0, bytes, -1, wide, 8) > 0 && wcscmp(wide, expected) == 0);
    printf("page %u converts; the system %s it\n", page, system_len ? "also has" : "lacks");
}

int main(void)
{
    WCHAR wide[2], system_wide[2];
    char byte;

    assert((void (*)(void))MultiByteToWideChar != from_the_system("MultiByteToWideChar"));
    decodes(932, "\x93\xFA\x96\x7B", L"\u65E5\u672C");
    decodes(50220, "\x1B$BF|K\\\x1B(B", L"\u65E5\u672C");
    decodes(52936, "~{VPND~}", L"\u4E2D\u6587");
    decodes(54936, "\x90\x30\x81\x30", L"\U00010000");
    decodes(57002, "\xB3", L"\u0915");

    /* kernel32's last error is set by a failure, and by nothing else. */
    assert(MultiByteToWideChar(932, MB_ERR_INVALID_CHARS, "\x93", 1, wide, 2) == 0);
    assert(GetLastError() == ERROR_NO_UNICODE_TRANSLATION);
    SetLastError(12345);
    assert(MultiByteToWideChar(CP_ACP, 0, "\xE4", 1, wide, 2) == 1);
    assert(WideCharToMultiByte(CP_OEMCP, 0, wide, 1, &byte, 1, NULL, NULL) == 1);
    assert(GetLastError() == 12345);

    assert(GetACP() == ((GetPage)from_the_system("GetACP"))());
    assert(GetOEMCP() == ((GetPage)from_the_system("GetOEMCP"))());
    ((ToWide)from_the_system("MultiByteToWideChar"))(CP_ACP, 0, "\xE4", 1, system_wide, 2);
    assert(wide[0] == system_wide[0]);
    printf("the system's pages are %u and %u\n", GetACP(), GetOEMCP());
    return 0;
}
