/* Devices that are missing, dead or foreign, and what an operation leaves behind on a good one. */
#include <fcntl.h>
#include <linux/serial.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <termios.h>
#include <unistd.h>

#include "base/command.h"
#include "base/crc.h"
#include "fpga_backend/serial_link.h"
#include "fpga_backend/window.h"
#include "tests/fpga_backend/rig.h"

START_TEST(a_device_is_opened_at_first_use_and_again_when_it_comes_back)
{
    ffm2_context *client = CLIENT(devices[_i], "fallback", "yes", "stats", "yes");

    capture_stderr();
    for (size_t round = 1; round <= 2; round++) {
        assert_refused(devices[_i], FFM2_ERR_DEVICE, "No such file");
        assert_right(multiply(client, 3, round));
        ck_assert_uint_eq(stderr_lines("backend=soft"), round);

        pid_t board = start_board(_i, NULL);

        assert_right(multiply(client, 3, round));
        ck_assert_uint_eq(stderr_lines("backend=fpga"), round);
        end_child(board, SIGTERM);
    }
    ck_assert_uint_eq(stderr_lines("warning"), 1);
    ffm2_context_free(client);
}
END_TEST

START_TEST(a_device_for_another_prime_is_reported_as_that)
{
    START_BOARD(_i, "--algorithm=SIKEp503");
    assert_refused(devices[_i], FFM2_ERR_DEVICE, "is built for SIKEp503, not for SIKEp434");
}
END_TEST

START_TEST(the_other_cores_serve_too)
{
    ffm2_context *client = new_client(devices[_i % LINKS], NULL);

    START_BOARD(_i % LINKS, _i < LINKS ? "--core=paper" : "--core=wide");
    assert_right(multiply(client, 5, 1));
    ffm2_context_free(client);
}
END_TEST

/* The number of its terminal may be someone else's by now, so the link must not be followed. */
START_TEST(what_a_killed_board_left_is_refused)
{
    end_child(start_board(SERIAL, NULL), SIGKILL);
    assert_refused(devices[SERIAL], FFM2_ERR_DEVICE, "left by a virtual board that has ended");
    end_child(start_board(MMIO, NULL), SIGKILL);
    assert_refused(devices[MMIO], FFM2_ERR_TIMEOUT, "did not answer for 300 ms");
}
END_TEST

static void write_file(const void *content, size_t size)
{
    FILE *file = fopen(BOARD_PATH, "wb");

    ck_assert(file != NULL && fwrite(content, 1, size, file) == size && fclose(file) == 0);
}

static void read_window(uint32_t words[FFM2_WINDOW_BYTES / 4])
{
    int file = open(BOARD_PATH, O_RDONLY);

    ck_assert_int_eq(read(file, words, FFM2_WINDOW_BYTES), FFM2_WINDOW_BYTES);
    close(file);
}

START_TEST(a_foreign_window_is_never_written)
{
    static uint32_t before[FFM2_WINDOW_BYTES / 4];
    static uint32_t after[FFM2_WINDOW_BYTES / 4];

    memset(before, 0xFF, sizeof before);
    if (_i == 1) {
        before[FFM2_WINDOW_MAGIC / 4] = htole32(FFM2_WINDOW_MAGIC_VALUE);
        before[FFM2_WINDOW_VERSION / 4] = htole32(2);
    }
    write_file(before, sizeof before);
    assert_refused(devices[MMIO], FFM2_ERR_DEVICE,
                   _i == 1 ? "speaks version 2" : "is not an FFM2 window");
    assert_refused(devices[SERIAL], FFM2_ERR_DEVICE, "is not a serial port");
    read_window(after);
    ck_assert_mem_eq(before, after, sizeof before);
}
END_TEST

START_TEST(files_of_the_wrong_kind_or_size_are_refused)
{
    write_file("short", 5);
    assert_refused(devices[MMIO], FFM2_ERR_DEVICE, "has 5 bytes, and the window needs 32768");
    assert_refused("mmio:" BOARD_PATH "@0x10", FFM2_ERR_DEVICE, "the window needs 32784");
    ck_assert_int_eq(mkfifo("pipe", 0600), 0);
    assert_refused("mmio:pipe", FFM2_ERR_DEVICE, "is not a character device or a plain file");
    assert_refused("serial:pipe", FFM2_ERR_DEVICE, "is not a serial port");
    assert_refused("mmio:.", FFM2_ERR_DEVICE, "is not a character device or a plain file");
}
END_TEST

static struct serial_struct adapter;

/* Takes the C library's place, to give pseudo-terminals the settings of a serial adapter. */
int ioctl(int fd, unsigned long request, ...)
{
    va_list arguments;

    va_start(arguments, request);

    void *argument = va_arg(arguments, void *);

    va_end(arguments);
    if (request == TIOCGSERIAL) {
        *(struct serial_struct *)argument = adapter;
    } else if (request == TIOCSSERIAL) {
        adapter = *(struct serial_struct *)argument;
    } else {
        return (int)syscall(SYS_ioctl, fd, request, argument);
    }
    return 0;
}

START_TEST(a_silent_port_times_out_and_keeps_its_settings)
{
    struct termios before = {0};
    struct termios after = {0};
    int near = -1;

    make_terminal(&near);
    ck_assert_int_eq(tcgetattr(near, &before), 0);
    assert_refused(devices[SERIAL], FFM2_ERR_TIMEOUT, "did not answer for 300 ms");
    ck_assert_int_eq(tcgetattr(near, &after), 0);
    ck_assert_mem_eq(&before, &after, sizeof before);
    ck_assert_int_eq(adapter.flags, 0);
}
END_TEST

START_TEST(endless_chatter_is_no_progress)
{
    static const char sentence[] = "$GPGLL,0000.00,N,00000.00,E,000000,V\r\n";
    int near = -1;
    int far = make_terminal(&near);
    ffm2_context *client = CLIENT(devices[SERIAL], "timeout_ms", HASTY);

    if (start_child() == 0) {
        while (write(far, sentence, sizeof sentence) > 0) {
            sleep_ms(1);
        }
        _exit(EXIT_FAILURE);
    }

    outcome got = multiply(client, 1, 1);

    assert_failure(&got, FFM2_ERR_TIMEOUT, devices[SERIAL], "sent only noise");
    ffm2_context_free(client);
}
END_TEST

/* Answers each OPEN, with these bits of the report's first and fourth word flipped. */
static void start_impostor(uint32_t first, uint32_t fourth)
{
    int near = -1;
    int far = make_terminal(&near);
    uint32_t request[4];

    if (start_child() != 0) {
        return;
    }
    while (read(far, request, sizeof request) > 0) {
        uint32_t report[5] = {le32toh(request[0]) ^ 0x1000 ^ first, le32toh(request[1]), 0,
                              0x010C0000 ^ fourth, 0};

        for (size_t k = 0; k < 5; k++) {
            report[4] = k < 4 ? ffm2_crc32(report[4], report[k]) : report[4];
            report[k] = htole32(report[k]);
        }
        if ((le32toh(request[0]) & 0xFFFF) == 0xC5F2 && write(far, report, sizeof report) < 0) {
            break;
        }
    }
    _exit(EXIT_FAILURE);
}

static const struct {
    uint32_t first, fourth;
    ffm2_status status;
    const char *words;
} impostors[] = {
    {0, 0x03000000, FFM2_ERR_DEVICE, "speaks version 2 of the link protocol"},
    {0, 0x00100000, FFM2_ERR_DEVICE, "reports an impossible ring size"},
    {0, 1, FFM2_ERR_DEVICE, "counts commands that were never sent"},
    /* Taking a late answer for the awaited one would make the host send commands twice. */
    {FFM2_FRAME_TAG_UNIT << 16, 0, FFM2_ERR_TIMEOUT, "did not answer"},
};

START_TEST(intact_reports_that_make_no_sense_are_refused)
{
    start_impostor(impostors[_i].first, impostors[_i].fourth);
    assert_refused(devices[SERIAL], impostors[_i].status, impostors[_i].words);
}
END_TEST

/* As would be one of XDMA's stream devices. */
START_TEST(a_character_device_that_cannot_be_mapped_is_refused)
{
    int near = -1;

    make_terminal(&near);
    assert_refused(devices[MMIO], FFM2_ERR_DEVICE, "cannot map");
}
END_TEST

START_TEST(a_program_does_not_use_its_own_terminal)
{
    int near = -1;

    make_terminal(&near);

    pid_t child = start_child();

    if (child == 0) {
        ck_assert(setsid() > 0 && open(BOARD_PATH, O_RDWR) >= 0);
        assert_refused(devices[SERIAL], FFM2_ERR_DEVICE, "this program's own terminal");
        _exit(EXIT_SUCCESS);
    }
    assert_child_succeeds(child);
}
END_TEST

static void use_board(int link)
{
    ffm2_context *client = new_client(devices[link], NULL);

    start_board(link, NULL);
    assert_right(multiply(client, 64, 1));
    ffm2_context_free(client);
}

START_TEST(the_adapter_of_a_board_is_set_to_low_latency)
{
    use_board(SERIAL);
    ck_assert_int_eq(adapter.flags, ASYNC_LOW_LATENCY);
}
END_TEST

START_TEST(the_rings_are_blank_after_an_operation)
{
    static uint32_t words[FFM2_WINDOW_BYTES / 4];
    uint32_t traces = 0;

    use_board(MMIO);
    read_window(words);
    for (size_t k = FFM2_WINDOW_REPLY_RING / 4; k < FFM2_WINDOW_BYTES / 4; k++) {
        traces |= words[k];
    }
    ck_assert_uint_eq(traces, 0);
}
END_TEST

/* Opening a session would wipe them, so this reads them in the one that the last client left. */
START_TEST(the_registers_are_blank_after_an_operation)
{
    enum {
        ELEMENT_WORDS = 28
    };
    static ffm2_serial_link link;
    static const uint32_t blank[FFM2_DEVICE_REGISTERS * ELEMENT_WORDS];
    static uint32_t replies[FFM2_DEVICE_REGISTERS * ELEMENT_WORDS];
    uint32_t commands[FFM2_DEVICE_REGISTERS];
    ffm2_address address;
    ffm2_lease lease;
    ffm2_error error;

    use_board(SERIAL);
    for (unsigned k = 0; k < FFM2_DEVICE_REGISTERS; k++) {
        commands[k] = ffm2_command_word(FFM2_OP_STORE, 0, k, 0);
    }
    memset(replies, 0xFF, sizeof replies);
    ck_assert_int_eq(ffm2_address_parse(&address, devices[SERIAL], NULL), FFM2_OK);
    ck_assert_int_eq(ffm2_lease_acquire(&lease, &address, 60000, NULL), FFM2_OK);
    ffm2_serial_link_init(&link, &address, &lease, 60000);
    link.frame_words = FFM2_FRAME_MAX_WORDS;
    ck_assert_msg(link.base.link.exchange(&link.base.link, commands, FFM2_DEVICE_REGISTERS, replies,
                                          sizeof replies / sizeof *replies, &error) == FFM2_OK,
                  "%s", error.message);
    ck_assert(memcmp(replies, blank, sizeof blank) == 0);
    ffm2_lease_release(&lease);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    TCase *tests = NULL;
    Suite *suite = rig_suite("devices", argument_count, arguments, &tests);

    tcase_add_loop_test(tests, a_device_is_opened_at_first_use_and_again_when_it_comes_back, 0,
                        LINKS);
    tcase_add_loop_test(tests, a_device_for_another_prime_is_reported_as_that, 0, LINKS);
    tcase_add_loop_test(tests, the_other_cores_serve_too, 0, 2 * LINKS);
    tcase_add_test(tests, what_a_killed_board_left_is_refused);
    tcase_add_loop_test(tests, a_foreign_window_is_never_written, 0, 2);
    tcase_add_test(tests, files_of_the_wrong_kind_or_size_are_refused);
    tcase_add_test(tests, a_silent_port_times_out_and_keeps_its_settings);
    tcase_add_test(tests, endless_chatter_is_no_progress);
    tcase_add_loop_test(tests, intact_reports_that_make_no_sense_are_refused, 0,
                        sizeof impostors / sizeof *impostors);
    tcase_add_test(tests, a_character_device_that_cannot_be_mapped_is_refused);
    tcase_add_test(tests, a_program_does_not_use_its_own_terminal);
    tcase_add_test(tests, the_adapter_of_a_board_is_set_to_low_latency);
    tcase_add_test(tests, the_rings_are_blank_after_an_operation);
    tcase_add_test(tests, the_registers_are_blank_after_an_operation);
    return suite;
}
