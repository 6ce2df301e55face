/* The serial front end at its pins, under a host that keeps to no rule. */
#include <string.h>

#include "fpga_backend/frame.h"
#include "tests/fpga_backend/bench.h"

enum {
    SESSION = 0x12345678,
    RING_WORDS = 4096,
    REPLY_RING_WORDS = 1024
};

static bench device;
static uint8_t heard[1 << 16];
static size_t heard_size;
static ffm2_report latest;
static size_t replies; /* that have arrived in order and intact */

static void cycle(void)
{
    device.in.tx_ready = !bench_stalls(&device, 30);
    if (device.out.tx_valid && device.in.tx_ready) {
        RULE(heard_size < sizeof heard, "the device talks without end");
        heard[heard_size++] = device.out.tx_data;
    }
    bench_cycle(&device);
}

static void send_bytes(const uint8_t *bytes, size_t size)
{
    for (size_t k = 0; k < size; k++) {
        device.in.rx_valid = true;
        device.in.rx_data = bytes[k];
        cycle();
    }
    device.in.rx_valid = false;
}

static size_t frame_request(uint8_t *bytes, uint8_t flags, size_t position, uint8_t length)
{
    ffm2_request request = {flags, length, SESSION, (uint16_t)position, (uint16_t)replies, {0}};

    for (size_t k = 0; k < length; k++) {
        request.commands[k] = bench_word(position + k);
    }
    return ffm2_frame_request(bytes, &request);
}

static void send_request(uint8_t flags, size_t position, uint8_t length)
{
    uint8_t bytes[FFM2_FRAME_MAX_BYTES];

    send_bytes(bytes, frame_request(bytes, flags, position, length));
}

static void run_until_quiet(unsigned cycles)
{
    for (unsigned quiet = 0; quiet < cycles; quiet = device.out.tx_valid ? 0 : quiet + 1) {
        cycle();
    }
}

/* Returns the flags of all reports together. */
static unsigned read_reports(void)
{
    unsigned flags = 0;

    run_until_quiet(50);
    for (size_t used = 0; used < heard_size;) {
        size_t skipped = 0;
        size_t size = ffm2_frame_find_report(heard + used, heard_size - used, &skipped, &latest);

        RULE(size > 0 && skipped == 0, "the device sent something that is no report");
        for (size_t k = 0; k < latest.length; k++) {
            RULE(latest.replies[k] == ~bench_word(latest.position + k), "a reply is wrong");
            replies += latest.position + k == replies;
        }
        flags |= latest.flags;
        used += size;
    }
    heard_size = 0;
    return flags;
}

static void probe(void)
{
    static uint8_t tag;

    tag += FFM2_FRAME_TAG_UNIT;
    send_request(FFM2_REQUEST_PROBE | tag, 0, 0);
    RULE((read_reports() & FFM2_REPORT_ANSWER) != 0, "a probe went unanswered");
    RULE(latest.flags / FFM2_FRAME_TAG_UNIT == tag / FFM2_FRAME_TAG_UNIT, "the tag was lost");
}

static void set_up(void)
{
    bench_start(&device, ffm2_serial_front_end_new());
    send_request(FFM2_REQUEST_OPEN, 0, 0);
    run_until_quiet(RING_WORDS + 50);
}

static void tear_down(void)
{
    bench_finish(&device);
}

/* The example in docs/links.md, whose checksums are zlib's. */
START_TEST(the_frames_of_version_1_stay_as_they_are)
{
    static const uint8_t open[] = {0xF2, 0xC5, 0x01, 0x00, 0x78, 0x56, 0x34, 0x12,
                                   0x00, 0x00, 0x00, 0x00, 0x19, 0x8A, 0x24, 0x56};
    static const uint8_t answer[] = {0xF2, 0xD5, 0x01, 0x00, 0x78, 0x56, 0x34, 0x12, 0x00, 0x00,
                                     0x00, 0x00, 0x00, 0x00, 0x0C, 0x01, 0xED, 0xAC, 0xC7, 0x0C};
    static const uint8_t identify[] = {0xF2, 0xC5, 0x00, 0x01, 0x78, 0x56, 0x34, 0x12, 0x00, 0x00,
                                       0x00, 0x00, 0x01, 0x00, 0x00, 0x00, 0xAE, 0x13, 0x32, 0x6B};
    const ffm2_request request = {.length = 1, .session = SESSION, .commands = {1}};
    uint8_t bytes[FFM2_FRAME_MAX_BYTES];

    ck_assert_uint_eq(frame_request(bytes, FFM2_REQUEST_OPEN, 0, 0), sizeof open);
    ck_assert_mem_eq(bytes, open, sizeof open);
    ck_assert_uint_eq(heard_size, sizeof answer);
    ck_assert_mem_eq(heard, answer, sizeof answer);
    ck_assert_uint_eq(ffm2_frame_request(bytes, &request), sizeof identify);
    ck_assert_mem_eq(bytes, identify, sizeof identify);
}
END_TEST

START_TEST(a_host_that_ignores_the_counters_overruns_nothing)
{
    const size_t fitting = RING_WORDS / FFM2_FRAME_MAX_WORDS * FFM2_FRAME_MAX_WORDS;

    device.core_stalls = 100;
    for (size_t position = 0; position < 2 * RING_WORDS; position += FFM2_FRAME_MAX_WORDS) {
        send_request(0, position, FFM2_FRAME_MAX_WORDS);
    }
    ck_assert_uint_ne(read_reports() & FFM2_REPORT_LOST, 0);
    ck_assert_uint_eq(latest.commands_accepted, fitting);

    device.core_stalls = 20;
    read_reports();
    ck_assert_uint_le(replies, REPLY_RING_WORDS); /* none was acknowledged */
    for (int round = 0; round < 10; round++) {
        probe();
    }
    ck_assert_uint_eq(replies, fitting);
    ck_assert_uint_eq(device.commands, fitting);
}
END_TEST

START_TEST(frames_out_of_turn_are_refused)
{
    send_request(0, 0, 10);
    send_request(0, 0, 10);
    send_request(0, 20, 10);
    ck_assert_uint_ne(read_reports() & FFM2_REPORT_LOST, 0);
    ck_assert_uint_eq(device.commands, 10);
    probe();
    ck_assert_uint_eq(latest.flags & FFM2_REPORT_LOST, 0);
    send_request(0, 10, 10);
    read_reports();
    ck_assert_uint_eq(replies, 20);
}
END_TEST

START_TEST(a_probe_repeats_what_was_not_acknowledged)
{
    send_request(0, 0, 100);
    read_reports();
    replies = 40;
    probe();
    ck_assert_uint_eq(latest.position, 40);
    ck_assert_uint_eq(replies, 100);
}
END_TEST

START_TEST(no_flipped_bit_or_dropped_byte_passes)
{
    static const uint8_t filler[FFM2_FRAME_MAX_BYTES];
    uint8_t bytes[FFM2_FRAME_MAX_BYTES];
    size_t size = frame_request(bytes, 0, 0, 3);

    for (size_t k = 0; k < size; k++) {
        for (unsigned bit = 0; bit < 8; bit++) {
            bytes[k] ^= 1U << bit;
            send_bytes(bytes, size);
            bytes[k] ^= 1U << bit;
            send_bytes(filler, sizeof filler);
            probe();
        }
        send_bytes(bytes, k);
        send_bytes(bytes + k + 1, size - k - 1);
        send_bytes(filler, sizeof filler);
        probe();
    }
    ck_assert_uint_eq(device.commands, 0);
    send_bytes(bytes, size);
    read_reports();
    ck_assert_uint_eq(replies, 3);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("serial_link");
    TCase *tests = tcase_create("serial_link");

    (void)argument_count, (void)arguments;
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, the_frames_of_version_1_stay_as_they_are);
    tcase_add_test(tests, a_host_that_ignores_the_counters_overruns_nothing);
    tcase_add_test(tests, frames_out_of_turn_are_refused);
    tcase_add_test(tests, a_probe_repeats_what_was_not_acknowledged);
    tcase_add_test(tests, no_flipped_bit_or_dropped_byte_passes);
    suite_add_tcase(suite, tests);
    return suite;
}
