/* The AXI4-Lite front end at its pins, under a master that stalls each channel on its own. */
#include "base/crc.h"
#include "fpga_backend/window.h"
#include "tests/fpga_backend/bench.h"

enum {
    OKAY = 0,
    SLVERR = 2,
    SESSION = 0x600D,
    MOST_ACCESSES = FFM2_WINDOW_BYTES / 4
};

/* In percent. At 100, a ready signal waits for its valid, which the rules allow a master. */
typedef struct stalls {
    unsigned aw, w, b, ar, r, core;
} stalls;

static const stalls patterns[] = {
    {0, 0, 0, 0, 0, 0},     {80, 0, 0, 0, 0, 0}, {0, 80, 0, 80, 0, 0},     {0, 0, 80, 0, 80, 0},
    {0, 0, 100, 0, 100, 0}, {0, 0, 0, 0, 0, 90}, {50, 50, 50, 50, 50, 50},
};

typedef struct access {
    uint32_t offset;
    uint32_t value;
    uint8_t strobes;
    uint8_t response;
} access;

/* Accesses, and how many of them have passed each channel. */
typedef struct queue {
    access items[MOST_ACCESSES];
    size_t count, addresses, data, responses;
} queue;

static bench device;
static stalls pattern;
static queue writes, reads;

/* A valid signal stays up until its handshake. */
static bool offers(bool waiting, bool has_more, unsigned percent)
{
    return waiting || (has_more && !bench_stalls(&device, percent));
}

static bool accepts(bool valid, unsigned percent)
{
    return percent == 100 ? valid : !bench_stalls(&device, percent);
}

/* A channel that is not valid carries rubbish. */
static void drive_master(void)
{
    ffm2_front_inputs *in = &device.in;
    uint32_t rubbish = bench_word(device.random[0]);

    in->awvalid = offers(in->awvalid, writes.addresses < writes.count, pattern.aw);
    in->wvalid = offers(in->wvalid, writes.data < writes.count, pattern.w);
    in->arvalid = offers(in->arvalid, reads.addresses < reads.count, pattern.ar);
    in->awaddr = in->awvalid ? writes.items[writes.addresses].offset : FFM2_WINDOW_SESSION;
    in->wdata = in->wvalid ? writes.items[writes.data].value : rubbish;
    in->wstrb = in->wvalid ? writes.items[writes.data].strobes : rubbish % 16;
    in->araddr = in->arvalid ? reads.items[reads.addresses].offset : rubbish % FFM2_WINDOW_BYTES;
    in->bready = accepts(device.out.bvalid, pattern.b);
    in->rready = accepts(device.out.rvalid, pattern.r);
}

static void take_handshake(bool *valid, bool ready, size_t *passed)
{
    *passed += *valid && ready;
    *valid &= !ready;
}

static void cycle(void)
{
    ffm2_front_inputs *in = &device.in;
    const ffm2_front_outputs before = device.out;
    const ffm2_front_outputs *after = &device.out;

    drive_master();
    bench_cycle(&device);
    if (before.bvalid) {
        RULE(writes.responses < writes.addresses && writes.responses < writes.data,
             "BVALID came before both the address and the data had passed");
        RULE(in->bready || (after->bvalid && after->bresp == before.bresp),
             "the write response changed before BREADY");
        writes.items[writes.responses].response = before.bresp;
        writes.responses += in->bready;
    }
    if (before.rvalid) {
        RULE(reads.responses < reads.addresses, "RVALID came before the address had passed");
        RULE(in->rready || (after->rvalid && after->rdata == before.rdata),
             "the read data changed before RREADY");
        RULE(before.rresp == OKAY, "a read failed");
        reads.items[reads.responses].value = before.rdata;
        reads.responses += in->rready;
    }
    take_handshake(&in->awvalid, before.awready, &writes.addresses);
    take_handshake(&in->wvalid, before.wready, &writes.data);
    take_handshake(&in->arvalid, before.arready, &reads.addresses);
}

static access *add(queue *accesses, uint32_t offset, uint32_t value)
{
    accesses->items[accesses->count] = (access){offset, value, .strobes = 0xF};
    return &accesses->items[accesses->count++];
}

static void empty(queue *accesses)
{
    accesses->count = accesses->addresses = accesses->data = accesses->responses = 0;
}

/* Reads and writes overlap, and none waits for the response to the one before. */
static void run_queues(void)
{
    size_t limit = 1000 + 100 * (writes.count + reads.count);

    while (writes.responses < writes.count || reads.responses < reads.count) {
        RULE(limit-- > 0, "an access was never answered");
        cycle();
    }
    empty(&writes);
    empty(&reads);
}

static uint32_t get(uint32_t offset)
{
    const access *read = add(&reads, offset, 0);

    run_queues();
    return read->value;
}

static void await(uint32_t offset, uint32_t value)
{
    for (int tries = 0; get(offset) != value; tries++) {
        RULE(tries < 10000, "a register never reached its value");
    }
}

static void enter(uint32_t session)
{
    add(&writes, FFM2_WINDOW_COMMANDS_WRITTEN, 0);
    add(&writes, FFM2_WINDOW_REPLIES_TAKEN, 0);
    add(&writes, FFM2_WINDOW_SESSION, session);
    await(FFM2_WINDOW_ACTIVE_SESSION, session);
}

static void add_commands(size_t from, size_t to)
{
    for (size_t k = from; k < to; k++) {
        add(&writes, ffm2_window_command((uint16_t)k), bench_word(k));
    }
    add(&writes, FFM2_WINDOW_COMMANDS_WRITTEN, (uint16_t)to);
}

static void set_up(void)
{
    bench_start(&device, ffm2_axi_front_end_new());
    enter(SESSION);
}

static void tear_down(void)
{
    bench_finish(&device);
}

/* Enough words to wrap both rings, and in the last pattern the counters. */
START_TEST(handshakes_keep_the_rules_and_lose_no_word)
{
    size_t total = _i + 1 == sizeof patterns / sizeof *patterns ? 70000 : 9000;
    size_t written = 0;
    size_t taken = 0;
    uint32_t checksums[2] = {0};

    pattern = patterns[_i];
    device.core_stalls = pattern.core;
    while (taken < total) {
        size_t end = device.commands + FFM2_WINDOW_COMMAND_WORDS;
        size_t ready = (uint16_t)(get(FFM2_WINDOW_REPLIES_WRITTEN) - taken);

        RULE(ready <= FFM2_WINDOW_REPLY_WORDS, "the reply ring overflowed");
        end = end < total ? end : total;
        add_commands(written, end);
        written = end;
        for (size_t k = 0; k < ready; k++) {
            add(&reads, ffm2_window_reply((uint16_t)(taken + k)), 0);
        }
        run_queues();
        for (size_t k = 0; k < ready; k++, taken++) {
            RULE(reads.items[k].value == ~bench_word(taken), "a word was lost or damaged");
            checksums[0] = ffm2_crc32(checksums[0], bench_word(taken));
            checksums[1] = ffm2_crc32(checksums[1], ~bench_word(taken));
        }
        add(&writes, FFM2_WINDOW_REPLIES_TAKEN, (uint16_t)taken);
    }
    ck_assert_uint_eq(device.commands, total);
    ck_assert_uint_eq(get(FFM2_WINDOW_COMMANDS_TAKEN), (uint16_t)total);
    ck_assert_uint_eq(get(FFM2_WINDOW_COMMAND_CHECKSUM), checksums[0]);
    ck_assert_uint_eq(get(FFM2_WINDOW_REPLY_CHECKSUM), checksums[1]);
}
END_TEST

static void read_window(uint32_t words[MOST_ACCESSES])
{
    for (uint32_t k = 0; k < MOST_ACCESSES; k++) {
        add(&reads, 4 * k, 0);
    }
    run_queues();
    for (size_t k = 0; k < MOST_ACCESSES; k++) {
        words[k] = reads.items[k].value;
    }
}

/* These numbers are the released register map, with checksums from zlib. */
START_TEST(the_map_is_as_documented_and_no_access_has_a_side_effect)
{
    static const uint32_t expected[MOST_ACCESSES] = {0x574D4646,
                                                     1,
                                                     SESSION,
                                                     1,
                                                     1,
                                                     0x581ABB4B,
                                                     0x86A19BA8,
                                                     [0x40 / 4] = SESSION,
                                                     1,
                                                     0,
                                                     [0x1000 / 4] = 0x61C8864E};
    static uint32_t words[MOST_ACCESSES];

    add(&writes, 0x4000, 0x9E3779B1);
    add(&writes, 0x44, 1);
    await(0x10, 1);
    for (int round = 0; round < 2; round++) {
        read_window(words);
        for (size_t k = 0; k < MOST_ACCESSES; k++) {
            ck_assert_msg(words[k] == expected[k], "0x%zX reads 0x%X", 4 * k, words[k]);
        }
        /* The same value again, and rubbish to all that is read-only. */
        for (uint32_t offset = 0; offset < 0x4000; offset += 4) {
            add(&writes, offset, offset >= 0x40 && offset <= 0x48 ? words[offset / 4] : 0xBAD);
        }
        run_queues();
    }
}
END_TEST

START_TEST(only_whole_aligned_words_can_be_written)
{
    pattern = patterns[3];
    for (uint8_t strobes = 0; strobes < 0xF; strobes++) {
        add(&writes, FFM2_WINDOW_SESSION, 1)->strobes = strobes;
        add(&writes, FFM2_WINDOW_REPLIES_TAKEN, 0);
    }
    add(&writes, FFM2_WINDOW_SESSION + 2, 1);

    size_t count = writes.count;

    run_queues();
    for (size_t k = 0; k < count; k++) {
        ck_assert_uint_eq(writes.items[k].response, k % 2 == 0 ? SLVERR : OKAY);
    }
    ck_assert_uint_eq(get(FFM2_WINDOW_SESSION), SESSION);
}
END_TEST

/* The new session is told of commands that it never wrote, to see what the ring holds. */
START_TEST(a_new_session_wipes_both_rings)
{
    add_commands(0, FFM2_WINDOW_COMMAND_WORDS);
    await(FFM2_WINDOW_REPLIES_WRITTEN, FFM2_WINDOW_REPLY_WORDS - 1);
    enter(SESSION + 1);
    for (unsigned k = 0; k < FFM2_WINDOW_REPLY_WORDS; k++) {
        RULE(get(ffm2_window_reply(k)) == 0, "a reply outlived its session");
    }
    add(&writes, FFM2_WINDOW_COMMANDS_WRITTEN, FFM2_WINDOW_COMMAND_WORDS);
    for (unsigned k = 0; k < FFM2_WINDOW_COMMAND_WORDS; k++) {
        add(&writes, FFM2_WINDOW_REPLIES_TAKEN, k);
        for (int tries = 0; get(FFM2_WINDOW_REPLIES_WRITTEN) <= k; tries++) {
            RULE(tries < 100, "a command is missing");
        }
        RULE(get(ffm2_window_reply(k)) == ~UINT32_C(0), "a command outlived its session");
    }
}
END_TEST

START_TEST(a_reset_drops_waiting_responses_and_ends_the_session)
{
    device.in = (ffm2_front_inputs){.awvalid = true, .wvalid = true, .arvalid = true};
    for (int k = 0; k < 4; k++) {
        bench_cycle(&device);
    }
    ck_assert(device.out.bvalid && device.out.rvalid);
    device.in = (ffm2_front_inputs){.reset = true};
    bench_cycle(&device);
    ck_assert(!device.out.bvalid && !device.out.rvalid && device.out.core_reset);
    device.in.reset = false;

    /* A host that has not noticed. */
    add_commands(0, FFM2_WINDOW_COMMAND_WORDS);
    run_queues();
    ck_assert_uint_eq(get(FFM2_WINDOW_ACTIVE_SESSION), 0);
    ck_assert_uint_eq(get(FFM2_WINDOW_COMMANDS_TAKEN), 0);
    ck_assert_uint_eq(device.commands, 0);
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("axi_link");
    TCase *tests = tcase_create("axi_link");

    (void)argument_count, (void)arguments;
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, handshakes_keep_the_rules_and_lose_no_word, 0,
                        sizeof patterns / sizeof *patterns);
    tcase_add_test(tests, the_map_is_as_documented_and_no_access_has_a_side_effect);
    tcase_add_test(tests, only_whole_aligned_words_can_be_written);
    tcase_add_test(tests, a_new_session_wipes_both_rings);
    tcase_add_test(tests, a_reset_drops_waiting_responses_and_ends_the_session);
    suite_add_tcase(suite, tests);
    return suite;
}
