/* Habits of Visual Studio's users: <tchar.h>, annotations, a prototype of their own, commas inside arguments. */
#include <stdio.h>
#include <tchar.h>
#include <WinNls.h>

extern int __stdcall MultiByteToWideChar(UINT, DWORD, LPCCH, int, LPWSTR, int);

#define GREETING "Grüße"
#define WITH_SIZE(array) array, _countof(array)

static int APIENTRY to_utf8(_In_z_ LPCTSTR text, _Out_writes_z_(size) LPSTR utf8, int size) {
#ifdef _UNICODE
    return WideCharToMultiByte(CP_UTF8, 0, text, (int)_tcslen(text) + 1, utf8, size, NULL, NULL);
#else
    return _tcslen(_tcsncpy(utf8, text, size - 1)) > 0;
#endif
}

int __cdecl main(void) {
    const _TCHAR *greeting = _T(GREETING);
    char utf8[MAX_PATH];
    WCHAR wide[2];
    BYTE *raw = (BYTE *)wide;

    if (!to_utf8(greeting, WITH_SIZE(utf8)) || strcmp(utf8, GREETING) != 0) return 1;
    if (MultiByteToWideChar(1251, 0, "\xDF", -1, WITH_SIZE(wide)) != 2 || wide[0] != 0x42F) return 2;
    if (WideCharToMultiByte(866, 0, (WCHAR[]){0x42F, 0}, -1, WITH_SIZE(utf8), NULL, NULL) != 2) return 3;
    if (MultiByteToWideChar(866, 0, utf8, 1, (void *)raw, 1) != 1 || wide[0] != 0x42F) return 4;
    printf("%d\n", (int)sizeof(TCHAR));
    return 0;
}
