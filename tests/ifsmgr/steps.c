/* Takes the steps that its arguments name, and prints a line for each. A path of "-" is null.
 *   init UNICODE_BIN ACP OEMCP | settings UNICODE_BIN REGISTRY_EXPORT SYSTEM_INI | use */

#include <ifs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *path(const char *argument) { return strcmp(argument, "-") ? argument : NULL; }

static void report(int result) {
    const wb_ifs_context *context = wb_ifs_process_context();
    printf("%d %u/%u %s\n", result, wb_ifs_code_page(context, BCS_WANSI), wb_ifs_code_page(context, BCS_OEM),
           wb_last_error_message());
}

static void show(const char *service, unsigned int size, const unsigned char *bytes, unsigned int terminator) {
    printf("%s %u ", service, size);
    for (unsigned int at = 0; at < size + terminator; at++) printf("%02X", bytes[at]);
    printf(", ");
}

static void show_both(_QWORD result) { printf("qw %u %u, ", result.ddLower, result.ddUpper); }

static void use(void) {
    static const unsigned short words[] = {10, 4, 6, 0x00F8, 0x65E5, 0};
    const PathElement *element = IFSLastElement((const ParsedPath *)words);
    const unsigned short *name = words + 3;
    const unsigned char ansi[] = {0xF8, 0};
    unsigned char bytes[8];
    unsigned short unit;

    show("UniToBCS", UniToBCS(bytes, name, 4, sizeof bytes, BCS_OEM), bytes, 0);
    show_both(qwUniToBCS(bytes, name, 4, sizeof bytes, BCS_OEM));
    show("UniToBCSPath", UniToBCSPath(bytes, element, sizeof bytes, BCS_WANSI), bytes, 1);
    show_both(qwUniToBCSPath(bytes, element, sizeof bytes, BCS_WANSI));
    printf("BCSToUni %u ", BCSToUni(&unit, ansi, 1, BCS_WANSI));
    printf("%04X, ", unit);
    printf("UniToUpper %u ", UniToUpper(&unit, &unit, 2));
    printf("%04X, UniCharToOEM %02X, ", unit, UniCharToOEM(0x00F8));
    show("BcsToBcs", BcsToBcs(bytes, ansi, BCS_OEM, BCS_WANSI, 2), bytes, 1);
    show("BcsToBcsUpper", BcsToBcsUpper(bytes, ansi, BCS_OEM, BCS_WANSI, 2), bytes, 1);

    const CPTablePtrs *tables = IFSMgr_GetConversionTablePtrs();
    const wb_ifs_tables *same = wb_ifs_GetConversionTablePtrs(wb_ifs_process_context());
    if (tables->btuPtrTab.AnsiPtr != (uintptr_t)same->ansi_to_unicode) abort();
    if (tables->UnitoUpperPtr.TabPtr != (uintptr_t)same->upper_case_offsets) abort();
    printf("%zu tables\n", tables->CPT_Length);
}

int main(int count, char **arguments) {
    for (char **step = arguments + 1; step < arguments + count; step++) {
        if (!strcmp(*step, "use")) {
            use();
            continue;
        }
        if (!strcmp(*step, "init")) report(wb_ifs_init(path(step[1]), atoi(step[2]), atoi(step[3])));
        else report(wb_ifs_init_from_settings(path(step[1]), path(step[2]), path(step[3])));
        step += 3;
    }
    return 0;
}
