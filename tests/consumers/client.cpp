// A C++ program as it was written for Windows.

#include <windows.h>

#include <iostream>
#include <stdexcept>
#include <string>

static std::wstring widen(UINT page, const std::string &text)
{
    const int size = static_cast<int>(text.size());
    const int len = MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, text.data(), size, nullptr, 0);
    if (len == 0)
        throw std::runtime_error(std::to_string(GetLastError()));
    std::wstring wide(len, L'\0');
    MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, text.data(), size, &wide[0], len);
    return wide;
}

int main()
{
    if (widen(932, "\x93\xFA\x96\x7B\xB1") != L"\u65E5\u672C\uFF71") {
        std::cerr << "wrong text\n";
        return 1;
    }
    try {
        widen(932, "\x93");
    } catch (const std::runtime_error &error) {
        if (error.what() == std::to_string(ERROR_NO_UNICODE_TRANSLATION))
            return 0;
    }
    std::cerr << "half a character was not reported\n";
    return 1;
}
