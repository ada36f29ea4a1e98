/* Passes 32-bit units, so it must build only where WCHAR has 32 bits. */
#include <windows.h>

#if __SIZEOF_WCHAR_T__ == 4
typedef wchar_t unit;
#else
typedef uint32_t unit;
#endif

int main(void) {
    unit wide[2];
    return MultiByteToWideChar(CP_UTF8, 0, "a", -1, wide, 2) != 2;
}
