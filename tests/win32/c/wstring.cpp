// The usual pair of helpers in C++ for Windows.
#include <windows.h>

#include <iostream>
#include <string>

static std::wstring widen(UINT page, const std::string &text) {
    std::wstring wide(::MultiByteToWideChar(page, 0, text.data(), static_cast<int>(text.size()), NULL, 0), L'\0');
    ::MultiByteToWideChar(page, 0, text.data(), static_cast<int>(text.size()), &wide[0], static_cast<int>(wide.size()));
    return wide;
}

static std::string narrow(UINT page, LPCWSTR wide) {
    std::string text(::WideCharToMultiByte(page, 0, wide, -1, NULL, 0, NULL, NULL), '\0');
    ::WideCharToMultiByte(page, 0, wide, -1, &text[0], static_cast<int>(text.size()), NULL, NULL);
    return text.c_str();
}

int main() {
    const std::wstring wide = widen(932, "\x93\xFA\x96\x7B\x8C\xEA") + L" \U0001F600";
    std::cout << narrow(CP_UTF8, wide.c_str()) << '\n';
    return wide == L"日本語 😀" && wcslen(wide.c_str()) == 5 && ::GetLastError() == ERROR_SUCCESS ? 0 : 1;
}
