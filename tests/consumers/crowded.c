/* A port that has its own GetACP and SetLastError, and links a second Rust library beside our archive. */

#include <assert.h>
#include <stdint.h>

int MultiByteToWideChar(uint32_t page, uint32_t flags, const char *src, int src_len, uint16_t *dst, int dst_len);
int other_catches_a_panic(void);

static uint32_t last_error;

void SetLastError(uint32_t error)
{
    last_error = error;
}

uint32_t GetACP(void)
{
    return 1;
}

int main(void)
{
    uint16_t unit;
    /* The library's idea of CP_ACP, UTF-8, does not come from the program's GetACP. */
    assert(MultiByteToWideChar(0, 0, "\xE2\x82\xAC", 3, &unit, 1) == 1 && unit == 0x20AC);
    assert(MultiByteToWideChar(1252, 0, "ab", 2, &unit, 1) == 0 && last_error == 122);
    assert(GetACP() == 1);
    assert(other_catches_a_panic());
    return 0;
}
