/* The `device` setting, and where it leads in a UIO device. */
#include <string.h>

#include "fpga_backend/address.h"
#include "fpga_backend/uio.h"
#include "fpga_backend/window.h"
#include "tests/support/main.h"

static const struct {
    const char *device;
    const char *path;
    ffm2_link_kind kind;
    uint64_t number;
} good[] = {
    {"serial:port", "port", FFM2_LINK_SERIAL, 3000000},
    {"Serial:Port@115200", "Port", FFM2_LINK_SERIAL, 115200},
    {"serial:port@12000000", "port", FFM2_LINK_SERIAL, 12000000},
    {"serial:by-path/pci-0:1.0", "by-path/pci-0:1.0", FFM2_LINK_SERIAL, 3000000},
    {"mmio:window", "window", FFM2_LINK_MMIO, 0},
    {"MMIO:window@0x100000000", "window", FFM2_LINK_MMIO, UINT64_C(1) << 32},
    {"mmio:window@0100", "window", FFM2_LINK_MMIO, 100},
    {"mmio:soc@0/resource0", "soc@0/resource0", FFM2_LINK_MMIO, 0},
    {"mmio:name@with@0", "name@with", FFM2_LINK_MMIO, 0},
};

START_TEST(good_settings_are_understood)
{
    ffm2_address address;

    ck_assert_int_eq(ffm2_address_parse(&address, good[_i].device, NULL), FFM2_OK);
    ck_assert_int_eq(address.kind, good[_i].kind);
    ck_assert_str_eq(address.path, good[_i].path);
    ck_assert_uint_eq(address.kind == FFM2_LINK_SERIAL ? address.baud : address.offset,
                      good[_i].number);
}
END_TEST

/* Device memory takes only aligned words, so no offset may shift them. */
static const char *const bad[][2] = {
    {"port", "neither serial:PATH"},
    {"serial:", "is empty"},
    {"mmio:@0", "is empty"},
    {"serial:port@", "baud rate"},
    {"serial:port@0", "is not a number from 1 to 4294967295"},
    {"serial:port@1.25M", "baud rate"},
    {"serial:port@4297967296", "baud rate"},
    {"mmio:window@2", "multiple of 4"},
    {"mmio:window@-4", "multiple of 4"},
    {"mmio:window@0x", "multiple of 4"},
    {"mmio:window@99999999999999999999996", "below 2^48"},
};

START_TEST(bad_settings_are_named)
{
    ffm2_address address;
    ffm2_error error;

    ck_assert_int_eq(ffm2_address_parse(&address, bad[_i][0], &error), FFM2_ERR_SETTING);
    ck_assert_msg(strstr(error.message, bad[_i][1]) != NULL, "%s", error.message);
}
END_TEST

/* Laid out as in sysfs, with maps of 4, 64 and 32 KiB. The last starts 0x400 into its page. */
static const char *uio_folder;

START_TEST(a_uio_offset_counts_through_the_maps)
{
    ffm2_uio_place place;

    ck_assert(ffm2_is_uio(uio_folder));
    ck_assert(ffm2_uio_locate(uio_folder, 0x9000, FFM2_WINDOW_BYTES, &place));
    ck_assert(place.map == 1 && place.offset == 0x8000);
    ck_assert(ffm2_uio_locate(uio_folder, 0x11000, FFM2_WINDOW_BYTES, &place));
    ck_assert(place.map == 2 && place.offset == 0x400);
}
END_TEST

START_TEST(no_more_than_a_uio_map_is_mapped)
{
    ffm2_uio_place place;

    ck_assert(!ffm2_uio_locate(uio_folder, 0, FFM2_WINDOW_BYTES, &place));
    ck_assert(!ffm2_uio_locate(uio_folder, 0x9004, FFM2_WINDOW_BYTES, &place));
    ck_assert(!ffm2_uio_locate(uio_folder, 0x19000, FFM2_WINDOW_BYTES, &place));
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("address");
    TCase *tests = tcase_create("address");

    uio_folder = argument_count == 1 ? arguments[0] : "uio";
    tcase_add_loop_test(tests, good_settings_are_understood, 0, sizeof good / sizeof *good);
    tcase_add_loop_test(tests, bad_settings_are_named, 0, sizeof bad / sizeof *bad);
    tcase_add_test(tests, a_uio_offset_counts_through_the_maps);
    tcase_add_test(tests, no_more_than_a_uio_map_is_mapped);
    suite_add_tcase(suite, tests);
    return suite;
}
