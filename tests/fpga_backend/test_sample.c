/* Usage: test_fpga_sample FFM2 FILE
 * The file holds the requests that the host of release 58c0cdf put on a serial line to multiply 6
 * by 7 on SIKEp434. No code of today's host has a part in what the board gets. */
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#include "fpga_backend/frame.h"
#include "tests/fpga_backend/rig.h"

enum {
    IDENTITY_WORDS = 8,
    /* After the identity come the self-test's element and counters, and then the product's. */
    PRODUCT_AT = IDENTITY_WORDS + 2 * 14 + 2,
    REPLY_WORDS = PRODUCT_AT + 2 * 14 + 2,
    PATIENCE_MS = 60000
};

static const char *path;
static uint32_t replies[REPLY_WORDS + FFM2_FRAME_MAX_WORDS];
static size_t reply_count;

/* Byte by byte, so that nothing of the next report is taken. */
static void read_report(int port)
{
    uint8_t bytes[FFM2_FRAME_MAX_BYTES];
    ffm2_report report;
    size_t size = 0;
    size_t skipped = 0;

    while (ffm2_frame_find_report(bytes, size, &skipped, &report) == 0) {
        ck_assert_uint_eq(skipped, 0);
        ck_assert_int_eq(poll(&(struct pollfd){port, POLLIN, 0}, 1, PATIENCE_MS), 1);
        ck_assert_int_eq(read(port, bytes + size++, 1), 1);
    }
    ck_assert(report.version == 1 && (report.flags & FFM2_REPORT_LOST) == 0);
    ck_assert(report.length == 0 || report.position == reply_count);
    memcpy(replies + reply_count, report.replies, report.length * sizeof *replies);
    reply_count += report.length;
}

START_TEST(a_released_hosts_requests_give_their_product)
{
    FILE *file = fopen(path, "rb");
    uint8_t request[FFM2_FRAME_MAX_BYTES];

    ck_assert_ptr_nonnull(file);
    START_BOARD(SERIAL, NULL);

    int port = open(BOARD_PATH, O_RDWR | O_NOCTTY);

    /* Each request waits for what its host had seen: the answer to OPEN, and so many replies. */
    while (fread(request, 16, 1, file) == 1) {
        size_t words = request[3];

        ck_assert_uint_eq(fread(request + 16, 4, words, file), words);
        while (reply_count < request[10]) {
            read_report(port);
        }
        ck_assert_int_eq(write(port, request, 16 + 4 * words), 16 + 4 * words);
        if ((request[2] & FFM2_REQUEST_OPEN) != 0) {
            read_report(port);
        }
    }
    ck_assert_uint_ge(reply_count, REPLY_WORDS);
    ck_assert_mem_eq(replies, "FFM2\1\0\0\0", 8);
    ck_assert_uint_eq(replies[PRODUCT_AT], 42);
    ck_assert(close(port) == 0 && fclose(file) == 0);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    TCase *tests = NULL;
    Suite *suite = rig_suite("sample", argument_count - 1, arguments, &tests);

    path = arguments[1];
    tcase_add_test(tests, a_released_hosts_requests_give_their_product);
    return suite;
}
