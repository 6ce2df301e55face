#include "fpga_backend/address.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/error.h"

enum {
    DEFAULT_BAUD = 3000000,
    MAX_OFFSET_BITS = 48
};

static const char *after_prefix(const char *text, const char *prefix)
{
    return strncasecmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

/* Decimal, or hexadecimal after 0x. A number that is too large comes out as the largest. */
static bool parse_number(const char *text, uint64_t *number)
{
    char *end = NULL;

    *number = strtoull(text, &end, after_prefix(text, "0x") != NULL ? 16 : 10);
    return isdigit((unsigned char)text[0]) && *end == '\0';
}

static ffm2_status parse_suffix(ffm2_address *address, const char *suffix, ffm2_error *error)
{
    uint64_t number = 0;
    bool is_number = parse_number(suffix, &number);

    if (address->kind == FFM2_LINK_SERIAL) {
        if (!is_number || number == 0 || number > UINT32_MAX) {
            return ffm2_fail(error, FFM2_ERR_SETTING,
                             "the baud rate in device \"%s\" is not a number from 1 to %u",
                             address->name, UINT32_MAX);
        }
        address->baud = (uint32_t)number;
        return FFM2_OK;
    }
    if (!is_number || number % 4 != 0 || number >> MAX_OFFSET_BITS != 0) {
        return ffm2_fail(error, FFM2_ERR_SETTING,
                         "the offset in device \"%s\" is not a multiple of 4 below 2^%d",
                         address->name, MAX_OFFSET_BITS);
    }
    address->offset = number;
    return FFM2_OK;
}

ffm2_status ffm2_address_parse(ffm2_address *address, const char *device, ffm2_error *error)
{
    const char *serial_path = after_prefix(device, "serial:");
    const char *path = serial_path != NULL ? serial_path : after_prefix(device, "mmio:");

    *address = (ffm2_address){.kind = serial_path != NULL ? FFM2_LINK_SERIAL : FFM2_LINK_MMIO,
                              .baud = DEFAULT_BAUD};
    (void)snprintf(address->name, sizeof address->name, "%s", device);
    if (path == NULL) {
        return ffm2_fail(error, FFM2_ERR_SETTING,
                         "device \"%s\" is neither serial:PATH[@BAUD] nor mmio:PATH[@OFFSET]",
                         address->name);
    }

    /* Folders under /sys often have an @ in their names. */
    const char *at = strrchr(path, '@');
    bool has_suffix = at != NULL && strchr(at, '/') == NULL;
    size_t length = has_suffix ? (size_t)(at - path) : strlen(path);

    if (length == 0 || length >= sizeof address->path) {
        return ffm2_fail(error, FFM2_ERR_SETTING, "the path in device \"%s\" is %s", address->name,
                         length == 0 ? "empty" : "too long");
    }
    memcpy(address->path, path, length);
    return has_suffix ? parse_suffix(address, at + 1, error) : FFM2_OK;
}
