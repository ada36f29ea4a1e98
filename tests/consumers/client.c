/* A C program on the prefixed names. */

#include <stdio.h>
#include <string.h>

#include <widebridge.h>

int main(void)
{
    static const uint16_t expected[] = {0x65E5, 0x672C, 0xFF71, 0};
    uint16_t wide[4];
    int len = wb_MultiByteToWideChar(932, 0, "\x93\xFA\x96\x7B\xB1", -1, wide, 4);
    if (len != 4 || memcmp(wide, expected, sizeof expected) != 0) {
        fprintf(stderr, "wrong text: %d units, error %u\n", len, (unsigned)wb_get_last_error());
        return 1;
    }
    return 0;
}
