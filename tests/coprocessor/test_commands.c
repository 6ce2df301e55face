/* The bench that every coprocessor must pass. It asks for no particular speed. */
#include "tests/coprocessor/player.h"
#include "tests/support/main.h"

static const ffm2_opcode arithmetic[] = {
    FFM2_OP_ADD, FFM2_OP_SUB,       FFM2_OP_CONJUGATE, FFM2_OP_SWAP,
    FFM2_OP_MUL, FFM2_OP_MUL_PARTS, FFM2_OP_SQR,       FFM2_OP_MUL_REAL,
};

enum {
    ARITHMETIC_COMMANDS = sizeof arithmetic / sizeof *arithmetic
};

static const ffm2_model_type *type;
static player device;
static script *commands;

static void set_up(void)
{
    device = player_start(type, NULL);
    commands = script_new(type);
}

static void tear_down(void)
{
    script_free(commands);
    player_stop(&device);
}

/* For a device that is reset or wiped before the new script. */
static void start_over(void)
{
    script_free(commands);
    commands = script_new(type);
}

/* Ends with an inversion that reads one product and overwrites another, both still under way. */
static void add_every_command(unsigned count, unsigned long data_seed)
{
    script_add_random(commands, 6, count, 9, data_seed);
    script_load_edges(commands, 6, 2, 3); /* as the rest may have become 0 */
    script_send(commands, FFM2_OP_ADD, 0, 0, 6);
    script_send(commands, FFM2_OP_MUL, 1, 0, 6);
    script_send(commands, FFM2_OP_MUL, 2, 0, 0);
    script_send(commands, FFM2_OP_INVERT, 2, 1, 0);
    script_send(commands, FFM2_OP_STORE, 0, 2, 0);
    script_send(commands, FFM2_OP_COUNTERS, 0, 0, 0);
}

static void store_all(unsigned registers)
{
    for (unsigned i = 0; i < registers; i++) {
        script_send(commands, FFM2_OP_STORE, 0, i, 0);
    }
}

START_TEST(it_identifies_itself)
{
    script_send(commands, FFM2_OP_IDENTIFY, 0, 0, 0);
    script_send(commands, FFM2_OP_IDENTIFY, 0, 0, 0);
    player_play(&device, commands);
}
END_TEST

/* The real parts go through every pair of edges, and so do the imaginary ones. */
START_TEST(edge_numbers_give_gmps_answers)
{
    enum {
        RESULT = 2 * EDGE_NUMBERS
    };

    for (unsigned i = 0; i < EDGE_NUMBERS; i++) {
        script_load_edges(commands, i, i, i);
        script_load_edges(commands, EDGE_NUMBERS + i, i, EDGE_NUMBERS - 1 - i);
    }
    for (unsigned a = 0; a < EDGE_NUMBERS; a++) {
        for (unsigned b = EDGE_NUMBERS; b < RESULT; b++) {
            bool exchanged = (a + b) % 2 == 1;

            script_send(commands, arithmetic[_i], RESULT + exchanged, exchanged ? b : a,
                        exchanged ? a : b);
            script_send(commands, FFM2_OP_STORE, 0, RESULT + exchanged, 0);
        }
    }
    store_all(RESULT);
    player_play(&device, commands);
}
END_TEST

/* A reduction that adds the two products first ends at exactly 3 p here. */
START_TEST(the_largest_multiple_of_p_becomes_zero)
{
    script_load_largest_zero(commands, 0);
    script_send(commands, FFM2_OP_MUL, 2, 0, 1);
    ck_assert_int_eq(mpz_sgn(commands->registers[2][1]), 0);
    store_all(3);
    player_play(&device, commands);
}
END_TEST

/* Two registers make every hazard and every alias; all of them make long overlaps. */
START_TEST(commands_take_effect_in_order)
{
    static const unsigned registers[] = {2, 5, FFM2_DEVICE_REGISTERS};

    script_add_random(commands, registers[_i], 600, 1, 2);
    script_send(commands, FFM2_OP_COUNTERS, 0, 0, 0);
    player_play(&device, commands);
}
END_TEST

START_TEST(stalls_lose_nothing)
{
    static const unsigned stalls[][2] = {{200, 0}, {0, 200}, {128, 128}};

    device.command_stalls = stalls[_i][0];
    device.reply_stalls = stalls[_i][1];
    script_add_random(commands, 8, 200, 3, 4);
    script_send(commands, FFM2_OP_COUNTERS, 0, 0, 0);
    script_send(commands, FFM2_OP_IDENTIFY, 0, 0, 0);
    player_play(&device, commands);
}
END_TEST

START_TEST(a_burst_of_products_overruns_nothing)
{
    script_add_random(commands, 24, 0, 0, 5);
    for (unsigned i = 0; i < 20; i++) {
        script_send(commands, arithmetic[ARITHMETIC_COMMANDS - 1 - _i], i, 20 + i % 4, i);
    }
    store_all(20);
    player_play(&device, commands);
}
END_TEST

START_TEST(edge_numbers_are_inverted)
{
    for (unsigned i = 0; i < EDGE_NUMBERS; i++) {
        script_load_edges(commands, i, i, 2);
        script_send(commands, FFM2_OP_INVERT, i, i, 0);
    }
    store_all(EDGE_NUMBERS);
    player_play(&device, commands);
}
END_TEST

START_TEST(unknown_opcodes_do_nothing)
{
    script_add_random(commands, 3, 0, 0, 6);
    for (unsigned opcode = 0; opcode < 256; opcode++) {
        bool is_known = (opcode >= 0x01 && opcode <= 0x05) || opcode / 4 == 0x10 / 4 ||
                        opcode / 4 == 0x20 / 4 || opcode == 0x30;

        if (!is_known) {
            script_send(commands, (ffm2_opcode)opcode, 1, 0, 2);
        }
    }
    store_all(3);
    script_send(commands, FFM2_OP_COUNTERS, 0, 0, 0);
    player_play(&device, commands);
}
END_TEST

START_TEST(the_cycle_counter_follows_the_ports)
{
    enum {
        REPLY_CYCLES = 16 /* at most, for COUNTERS itself */
    };

    device.command_stalls = 250; /* so that it is often idle */
    script_add_random(commands, 4, 30, 7, 8);
    player_play(&device, commands);

    uint64_t busy = device.busy_cycles;
    uint32_t products = commands->products;

    ck_assert_uint_gt(device.cycles, busy + REPLY_CYCLES);
    start_over();
    commands->products = products;
    script_send(commands, FFM2_OP_COUNTERS, 0, 0, 0);
    player_play(&device, commands);
    ck_assert_uint_ge(device.cycle_counter, busy);
    ck_assert_uint_le(device.cycle_counter, busy + REPLY_CYCLES);

    script_send(commands, FFM2_OP_WIPE, 0, 0, 0);
    script_send(commands, FFM2_OP_COUNTERS, 0, 0, 0);
    player_play(&device, commands);
    ck_assert_uint_le(device.cycle_counter, REPLY_CYCLES);
}
END_TEST

START_TEST(timing_depends_on_no_number_or_swap)
{
    player other = player_start(type, NULL);

    add_every_command(150, 10);
    player_play(&device, commands);
    start_over();
    add_every_command(150, 11);
    player_play(&other, commands);
    ck_assert_uint_eq(other.cycles, device.cycles);
    ck_assert_uint_eq(other.timing, device.timing);
    player_stop(&other);
}
END_TEST

START_TEST(a_wipe_clears_every_register)
{
    script_add_random(commands, FFM2_DEVICE_REGISTERS, 0, 0, 12);
    script_send(commands, FFM2_OP_MUL, 0, 1, 2); /* still under way when WIPE arrives */
    script_send(commands, FFM2_OP_WIPE, 0, 0, 0);
    store_all(FFM2_DEVICE_REGISTERS);
    script_add_random(commands, 4, 20, 13, 14);
    player_play(&device, commands);
}
END_TEST

START_TEST(a_reset_at_any_time_starts_afresh)
{
    script_add_random(commands, 3, 16, 15, 16);
    player_play(&device, commands);

    script *after = script_new(type);
    uint64_t length = device.cycles;

    script_send(after, FFM2_OP_COUNTERS, 0, 0, 0);
    for (unsigned i = 0; i < 3; i++) {
        script_send(after, FFM2_OP_STORE, 0, i, 0);
    }
    script_add_random(after, 3, 4, 17, 18);
    for (uint64_t cycle = 1; cycle < length; cycle += length / 37 + 1) {
        player_play_for(&device, commands, cycle);
        player_reset(&device);
        player_play(&device, after);
    }
    script_free(after);
}
END_TEST

typedef enum ending {
    ENDS_AS_IT_IS,
    ENDS_WITH_WIPE,
    ENDS_WITH_RESET
} ending;

static uint64_t state_after(unsigned long data_seed, ending end)
{
    snapshot state;
    player traced = player_start(type, snapshot_start(&state));

    start_over();
    add_every_command(60, data_seed);
    player_play(&traced, commands);
    start_over();
    script_send(commands, end == ENDS_WITH_WIPE ? FFM2_OP_WIPE : FFM2_OP_NOP, 0, 0, 0);
    if (end == ENDS_WITH_RESET) {
        player_reset(&traced);
    }
    player_play(&traced, commands);
    return snapshot_take(&state, &traced);
}

START_TEST(no_signal_remembers_the_data_after_a_wipe)
{
    ck_assert_msg(state_after(20, ENDS_AS_IT_IS) != state_after(21, ENDS_AS_IT_IS),
                  "the waveform shows no data: build the model with TRACE");
    ck_assert_uint_eq(state_after(20, ENDS_WITH_WIPE), state_after(21, ENDS_WITH_WIPE));
    ck_assert_uint_eq(state_after(20, ENDS_WITH_RESET), state_after(21, ENDS_WITH_RESET));
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("coprocessor");
    TCase *tests = tcase_create("commands");

    type = find_model(argument_count, arguments);
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, it_identifies_itself);
    tcase_add_loop_test(tests, edge_numbers_give_gmps_answers, 0, ARITHMETIC_COMMANDS);
    tcase_add_test(tests, the_largest_multiple_of_p_becomes_zero);
    tcase_add_loop_test(tests, commands_take_effect_in_order, 0, 3);
    tcase_add_loop_test(tests, stalls_lose_nothing, 0, 3);
    tcase_add_loop_test(tests, a_burst_of_products_overruns_nothing, 0, 4);
    tcase_add_test(tests, edge_numbers_are_inverted);
    tcase_add_test(tests, unknown_opcodes_do_nothing);
    tcase_add_test(tests, the_cycle_counter_follows_the_ports);
    tcase_add_test(tests, timing_depends_on_no_number_or_swap);
    tcase_add_test(tests, a_wipe_clears_every_register);
    tcase_add_test(tests, a_reset_at_any_time_starts_afresh);
    tcase_add_test(tests, no_signal_remembers_the_data_after_a_wipe);
    suite_add_tcase(suite, tests);
    return suite;
}
