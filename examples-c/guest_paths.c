/* An emulator that hosts two Windows 95 guests, a Russian and a Japanese one, gives each the same long file
 * name in its own OEM code page, as that guest's IFSMGR would. */

#include <stdio.h>
#include <string.h>
#include <widebridge.h>

/* \Да\日: each element is its size in bytes and then its name, and a size of 0 ends the path. */
static const uint16_t PATH[] = {6, 0x0414, 0x0430, 4, 0x65E5, 0};

static int show(uint32_t acp, uint32_t oemcp, const char *expected) {
    wb_ifs_context *guest = wb_ifs_open(NULL, acp, oemcp);
    if (!guest) {
        fprintf(stderr, "%s\n", wb_last_error_message());
        return 0;
    }
    uint8_t name[260];
    uint64_t result = wb_ifs_UniToBCSPath(guest, name, PATH, sizeof name, WB_IFS_OEM);
    uint32_t size = (uint32_t)result, flags = (uint32_t)(result >> 32);
    wb_ifs_close(guest);

    printf("%u:", (unsigned)oemcp);
    for (uint32_t at = 0; at < size; at++) printf(" %02X", name[at]);
    puts(flags & WB_IFS_LOSS ? " (with loss)" : "");
    return size == strlen(expected) && memcmp(name, expected, size) == 0;
}

int main(void) {
    return show(1251, 866, "\\\x84\xA0\\_") && show(932, 932, "\\\x84\x44\x84\x70\\\x93\xFA") ? 0 : 1;
}
