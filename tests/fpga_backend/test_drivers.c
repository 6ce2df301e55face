/* The habits of Linux's drivers: XDMA, PCI resource files and USB serial adapters. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "fpga_backend/frame.h"
#include "fpga_backend/tty.h"
#include "fpga_backend/window.h"
#include "tests/fpga_backend/mock_linux.h"
#include "tests/fpga_backend/rig.h"

#define BLANK "is not an FFM2 window"

static void name_in_sysfs(int fd, const char *target)
{
    struct stat file;
    char link[64];

    ck_assert_int_eq(fstat(fd, &file), 0);
    ck_assert(mkdir("sys", 0700) == 0 && mkdir("sys/dev", 0700) == 0 &&
              mkdir("sys/dev/char", 0700) == 0);
    (void)snprintf(link, sizeof link, "sys/dev/char/%u:%u", major(file.st_rdev),
                   minor(file.st_rdev));
    ck_assert_int_eq(symlink(target, link), 0);
}

static const struct {
    uint64_t bar_size;
    const char *offset;
    const char *words;
} bars[] = {
    {0x100000, "0", BLANK},
    {0x100000, "0xF8000", BLANK},
    {0x100000, "0xF8004", "its BAR has 1048576 bytes, and the window needs 1048580"},
    {0x100000, "0x100000", "its BAR has 1048576 bytes"},
    {0x100000, "0x110000", "its BAR has 1048576 bytes"},
    {0x100000, "0x44A00000", "its BAR has 1048576 bytes"},
    {UINT64_C(1) << 33, "0x100000000", BLANK},
    {UINT64_C(1) << 33, "0x300000000", "its BAR has 8589934592 bytes"},
};

/* A terminal serves as the character device, known to sysfs or, as in a chroot, only by name. */
START_TEST(nothing_beyond_an_xdma_bar_is_mapped)
{
    bool has_sysfs = _i == 0;
    int near = -1;

    make_terminal(&near);
    if (has_sysfs) {
        name_in_sysfs(near, "../../devices/pci0000:00/0000:01:00.0/xdma/xdma0_user");
    } else {
        ck_assert_int_eq(symlink(BOARD_PATH, "xdma0_user"), 0);
    }
    for (size_t k = 0; k < sizeof bars / sizeof *bars; k++) {
        char device[64];

        (void)snprintf(device, sizeof device, "mmio:%s@%s", has_sysfs ? BOARD_PATH : "xdma0_user",
                       bars[k].offset);
        mock.bar_size = bars[k].bar_size;
        assert_refused(device, FFM2_ERR_DEVICE, bars[k].words);
        ck_assert_uint_eq(mock.stray_maps, 0);
    }
}
END_TEST

/* For /dev/mem, say, a refused page tells nothing about the pages after it. */
START_TEST(another_driver_is_not_taken_for_xdma)
{
    int near = -1;

    make_terminal(&near);
    name_in_sysfs(near, "../../devices/virtual/mem/mem");
    mock.bar_size = 0x100000;
    assert_refused("mmio:" BOARD_PATH "@0x110000", FFM2_ERR_DEVICE, BLANK);
    ck_assert_uint_eq(mock.stray_maps, 1);
}
END_TEST

START_TEST(a_refusal_by_the_kernel_is_explained)
{
    ck_assert_int_eq(close(open(BOARD_PATH, O_CREAT | O_WRONLY, 0600)), 0);
    ck_assert_int_eq(truncate(BOARD_PATH, FFM2_WINDOW_BYTES), 0);
    mock.map_error = EPERM;
    assert_refused(devices[MMIO], FFM2_ERR_DEVICE, "kernel lockdown, which Secure Boot");
    mock.map_error = EINVAL;
    assert_refused(devices[MMIO], FFM2_ERR_DEVICE, "a driver may have claimed the BAR");
    mock.open_error = EPERM;
    assert_refused(devices[MMIO], FFM2_ERR_DEVICE, "kernel lockdown or a container's device rules");
}
END_TEST

/* A dead client's answer is still on its way, whole or without its start. Its tag is the one that
 * the next client will use. */
START_TEST(stale_bytes_in_an_adapter_are_harmless)
{
    ffm2_context *client = new_client(devices[SERIAL], NULL);
    const ffm2_request request = {.flags = FFM2_REQUEST_OPEN | FFM2_FRAME_TAG_UNIT, .session = 7};
    uint8_t frame[FFM2_FRAME_MAX_BYTES];
    uint8_t lost[16];
    size_t size = ffm2_frame_request(frame, &request);

    start_board(SERIAL, NULL);
    mock.is_usb = true;
    for (size_t cut = 0; cut < sizeof lost; cut += 3) {
        struct pollfd line = {.fd = open(BOARD_PATH, O_RDWR | O_NOCTTY), .events = POLLIN};

        ck_assert_int_eq(write(line.fd, frame, size), size);
        ck_assert_int_eq(poll(&line, 1, -1), 1);
        ck_assert_int_ge(read(line.fd, lost, cut), 0);
        close(line.fd);
        assert_right(multiply(client, 2, cut));
    }
    ffm2_context_free(client);
}
END_TEST

static void use_stuck_port(void)
{
    int near = -1;

    make_terminal(&near);
    close(near);
    mock.is_stuck = true;
    for (int round = 0; round < 2; round++) {
        assert_refused(devices[SERIAL], FFM2_ERR_TIMEOUT, "did not answer");
        ck_assert_uint_eq(mock.stuck_closes, 0);
    }
}

START_TEST(a_stuck_uart_is_flushed_and_closed)
{
    use_stuck_port();
    ck_assert_uint_eq(count_open_ports(), 0);
}
END_TEST

START_TEST(a_stuck_adapter_stays_open_until_it_has_drained)
{
    mock.is_usb = true;
    use_stuck_port();
    ck_assert_uint_eq(count_open_ports(), 1);

    pid_t child = start_child();

    if (child == 0) {
        _exit((int)count_open_ports());
    }
    assert_child_succeeds(child);
    mock = (mock_linux){0};
    assert_refused("serial:missing", FFM2_ERR_DEVICE, "No such file");
    ck_assert_uint_eq(count_open_ports(), 0);
}
END_TEST

START_TEST(a_file_in_a_stuck_adapters_place_is_left_alone)
{
    int number = 0;

    mock.is_usb = true;
    use_stuck_port();
    for (int own = open("/dev/null", O_RDONLY); count_open_ports() > 0;) {
        if (++number > STDERR_FILENO && isatty(number) && ptsname(number) == NULL) {
            ck_assert_int_eq(dup2(own, number), number);
        }
    }
    mock = (mock_linux){0};
    assert_refused("serial:missing", FFM2_ERR_DEVICE, "No such file");
    ck_assert_int_ge(fcntl(number, F_GETFD), 0);
}
END_TEST

static unsigned baud_of_port(void)
{
    ffm2_tty_settings settings;
    int port = open(BOARD_PATH, O_RDWR | O_NOCTTY);

    ck_assert_int_eq(ioctl(port, TCGETS2, &settings), 0);
    close(port);
    return settings.c_ospeed;
}

START_TEST(any_rate_that_the_adapter_takes_will_do)
{
    /* What is asked for, and what the adapter makes of it. */
    static const unsigned rates[][2] = {
        {115200, 115200}, {12000000, 12000000}, {12200000, 12000000}, {1250000, 1250000}};

    START_BOARD(SERIAL, NULL);
    mock.top_baud = 12000000;
    for (size_t k = 0; k < sizeof rates / sizeof *rates; k++) {
        char device[64];

        (void)snprintf(device, sizeof device, "serial:%s@%u", BOARD_PATH, rates[k][0]);

        ffm2_context *client = CLIENT(device, "timeout_ms", PATIENT);

        assert_right(multiply(client, 3, k));
        ffm2_context_free(client);
        ck_assert_uint_eq(baud_of_port(), rates[k][1]);
    }
    assert_refused("serial:" BOARD_PATH "@12300000", FFM2_ERR_DEVICE,
                   "cannot be set to 12300000 baud: its driver took 12000000");
    ck_assert_uint_eq(baud_of_port(), 1250000);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    TCase *tests = NULL;
    Suite *suite = rig_suite("drivers", argument_count, arguments, &tests);

    tcase_add_loop_test(tests, nothing_beyond_an_xdma_bar_is_mapped, 0, 2);
    tcase_add_test(tests, another_driver_is_not_taken_for_xdma);
    tcase_add_test(tests, a_refusal_by_the_kernel_is_explained);
    tcase_add_test(tests, any_rate_that_the_adapter_takes_will_do);
    tcase_add_test(tests, stale_bytes_in_an_adapter_are_harmless);
    tcase_add_test(tests, a_stuck_uart_is_flushed_and_closed);
    tcase_add_test(tests, a_stuck_adapter_stays_open_until_it_has_drained);
    tcase_add_test(tests, a_file_in_a_stuck_adapters_place_is_left_alone);
    return suite;
}
