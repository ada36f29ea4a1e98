/* Written as for Windows, in what C89 and C++20 have in common. It calls every function of the compat headers. */
#include <Windows.h>
#include <stdio.h>

#define CHECK(condition) (void)((condition) || (printf("line %d: %s\n", __LINE__, #condition), exit(1), 0))

static void conversions(void) {
    static const WCHAR japan[] = {0x65E5, 0x672C, 0};
    int (WINAPI *decode)(UINT, DWORD, LPCSTR, int, LPWSTR, int) = MultiByteToWideChar;
    WCHAR wide[8], *next = wide;
    char bytes[16];
    BOOL used = FALSE;

    CHECK(MultiByteToWideChar(932, 0, "\x93\xFA\x96\x7B", -1, NULL, 0) == 3);
    CHECK(MultiByteToWideChar(932, 0, "\x93\xFA\x96\x7B", -1, 0, 0) == 3);
    CHECK(MultiByteToWideChar(932, MB_PRECOMPOSED, "\x93\xFA\x96\x7B", -1, next++, ARRAYSIZE(wide)) == 3);
    CHECK(next == wide + 1 && memcmp(wide, japan, sizeof japan) == 0 && lstrlenW(wide) == 2);
    CHECK(WideCharToMultiByte(1252, 0, japan, -1, bytes, sizeof bytes, "_", &used) == 3);
    CHECK(used && strcmp(bytes, "__") == 0);

    CHECK(decode(CP_UTF8, 0, "\xF0\x9F\x98\x80", -1, wide, _countof(wide)) == (sizeof(WCHAR) == 2 ? 3 : 2));
    CHECK(WideCharToMultiByte(CP_UTF8, 0, wide, -1, bytes, sizeof bytes, NULL, NULL) == 5);
    CHECK(strcmp(bytes, "\xF0\x9F\x98\x80") == 0);

    SetLastError(ERROR_SUCCESS);
    CHECK(!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, "\xFF", 1, wide, 8));
    CHECK(GetLastError() == ERROR_NO_UNICODE_TRANSLATION && FAILED(HRESULT_FROM_WIN32(GetLastError())));
    CHECK(HRESULT_FROM_WIN32(ERROR_INVALID_PARAMETER) == E_INVALIDARG && HRESULT_FROM_WIN32(NO_ERROR) == S_OK);
}

static void pages(void) {
    LPCSTR text = "\x93\xFA!";
    CPINFO info;
    CPINFOEXA narrow;
    CPINFOEXW wide;

    CHECK(GetACP() == 1252 && GetOEMCP() == 437 && IsValidCodePage(932));
    CHECK(GetCPInfo(932, &info) && info.MaxCharSize == 2 && info.LeadByte[3] == 0xFC);
    CHECK(GetCPInfoExA(932, 0, &narrow) && narrow.UnicodeDefaultChar == 0x30FB && narrow.CodePage == 932);
    CHECK(GetCPInfoExW(932, 0, &wide) && wide.UnicodeDefaultChar == 0x30FB && wide.CodePage == 932);
    CHECK(lstrlenW(wide.CodePageName) == 37 && lstrlenA(narrow.CodePageName) == 37);
    CHECK(IsDBCSLeadByteEx(932, 0x93) && !IsDBCSLeadByte(0x93));
    CHECK(CharNextExA(932, text, 0) == text + 2 && CharPrevExA(932, text, text + 2, 0) == text);
    CHECK(CharNextA(text) == text + 1 && CharPrevA(text, text + 2) == text + 1);
}

static void oem(void) {
    char bytes[2] = "\xE9";
    WCHAR wide[2];
    TCHAR either[2];

    CHECK(CharToOemA(bytes, bytes) && bytes[0] == '\x82' && OemToCharA(bytes, bytes) && bytes[0] == '\xE9');
    CHECK(CharToOemBuffA(bytes, bytes, 1) && bytes[0] == '\x82' && OemToCharBuffA(bytes, bytes, 1));
    CHECK(OemToCharW("\x82", wide) && wide[0] == 0xE9 && CharToOemW(wide, bytes) && bytes[0] == '\x82');
    CHECK(OemToCharBuffW("\x81", wide, 1) && wide[0] == 0xFC && CharToOemBuffW(wide, bytes, 1) && bytes[0] == '\x81');
    CHECK(OemToChar("a", either) && lstrlen(either) == 1 && either[0] == TEXT("a")[0]);
}

int main(void) {
    conversions();
    pages();
    oem();
    printf("%d\n", (int)sizeof(WCHAR));
    return 0;
}
