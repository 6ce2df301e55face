/* The runner at its ports, for SIKEp434. Each word that it gives its coprocessor comes back as a
 * reply: see runner_echo.sv. */
#include "base/crc.h"
#include "sike/algorithm.h"
#include "tests/coprocessor/player.h"
#include "tests/coprocessor/runner_model.h"
#include "tests/support/main.h"

enum {
    CAPACITY = 50000,
    ELEMENT_WORDS = 28,
    AN_ADD = 0x03020110,
    A_MUL = 0x06050420
};

static const ffm2_algorithm *const algorithm = &ffm2_algorithms[0];
static player device;
static script *words;

static void set_up(void)
{
    device = player_start(ffm2_models, NULL);
    words = script_new(ffm2_models);
}

static void tear_down(void)
{
    script_free(words);
    player_stop(&device);
}

static void put(uint32_t word)
{
    words->commands[words->command_count++] = word;
}

static void expect(uint32_t word)
{
    words->replies[words->reply_count++] = word;
}

static void play_on(player *target)
{
    player_play(target, words);
    words->command_count = words->reply_count = 0;
}

/* An image of instructions alone. */
static ffm2_image image_of(const uint32_t *code, size_t count)
{
    ffm2_image image = {.constants.element_bytes = 2 * algorithm->field_bytes,
                        .code = (const ffm2_instruction *)code,
                        .code_words = count,
                        .digest = {1, 2, 3, code[0]}};

    for (size_t k = 0; k < count + FFM2_DIGEST_WORDS; k++) {
        image.checksum = ffm2_crc32(image.checksum, k < count ? code[k] : image.digest[k - count]);
    }
    return image;
}

static void put_image(const ffm2_image *image)
{
    put(FFM2_OP_INSTALL | (uint32_t)ffm2_image_length(image) << 8);
    for (size_t k = 0; k < ffm2_image_length(image); k++) {
        put(ffm2_image_word(image, k));
    }
    for (size_t k = 0; k < FFM2_DIGEST_WORDS; k++) {
        put(image->digest[k]);
    }
    put(image->checksum);
}

/* `image` is NULL for none. */
static void expect_description(const ffm2_image *image)
{
    put(FFM2_OP_DESCRIBE);
    put(FFM2_OP_IDENTIFY);
    expect(FFM2_RUNNER_MAGIC);
    expect(FFM2_IMAGE_FORMAT);
    expect(CAPACITY);
    expect(image != NULL ? (uint32_t)ffm2_image_length(image) : 0);
    for (size_t k = 0; k < FFM2_DIGEST_WORDS; k++) {
        expect(image != NULL ? image->digest[k] : 0);
    }
}

static ffm2_status expect_all(ffm2_link *link, const uint32_t *commands, size_t command_count,
                              uint32_t *replies, size_t reply_count, ffm2_error *error)
{
    (void)link, (void)error;
    for (size_t k = 0; k < command_count; k++) {
        expect(commands[k]);
    }
    memset(replies, 0, reply_count * sizeof *replies);
    return FFM2_OK;
}

/* A RUN for each stretch between the host's instructions. With `marks`, one NOP more follows each
 * than the runner should take. */
static void put_program(const ffm2_image *image, unsigned program, uint32_t seed, bool marks)
{
    static ffm2_link link = {.exchange = expect_all};
    static ffm2_stream stream;
    uint8_t secret[FFM2_SECRET_DIGITS];
    uint32_t unused[FFM2_IDENTITY_WORDS];
    size_t address = ffm2_image_code_address(image) + image->entries[program];

    put(FFM2_OP_SECRET);
    for (size_t k = 0; k < FFM2_SECRET_WORDS; k++) {
        /* Every digit is within a row of a comb. */
        seed = ffm2_crc32(seed, 0);
        put(seed & 0x33333333);
        for (size_t digit = 0; digit < 8; digit++) {
            secret[8 * k + digit] = words->commands[words->command_count - 1] >> 4 * digit & 15;
        }
    }
    do {
        size_t before = words->reply_count;

        put(FFM2_OP_RUN | (uint32_t)address << 8);
        stream = (ffm2_stream){.link = &link, .algorithm = algorithm};
        address = model_runner(&stream, image, address, secret);
        ck_assert_int_eq(ffm2_stream_identify(&stream, unused, NULL), FFM2_OK);
        words->reply_count--; /* the IDENTIFY, which only flushed the rest */
        for (size_t k = 0; marks && k <= (words->reply_count - before) / FFM2_WORDS_PER_MARK; k++) {
            put(FFM2_OP_NOP);
        }
        if (marks) {
            expect(FFM2_OP_NOP);
        }
    } while (ffm2_image_word(image, address++) != FFM2_OP_RETURN);
}

enum {
    DEVICE_IMAGES = FFM2_TARGET_COUNT - FFM2_TARGET_WIDE
};

START_TEST(it_plays_what_its_model_does_whatever_stalls)
{
    const ffm2_image *image = algorithm->images[FFM2_TARGET_WIDE + _i % DEVICE_IMAGES];

    device.command_stalls = device.reply_stalls = _i < DEVICE_IMAGES ? 0 : 170;
    put_image(image);
    expect_description(image);
    for (unsigned k = 0; k < FFM2_PROGRAM_COUNT; k++) {
        put_program(image, k, k, false);
        play_on(&device);
    }
}
END_TEST

START_TEST(other_commands_pass_and_so_do_numbers_that_look_like_its_own)
{
    for (uint32_t opcode = 0; opcode <= UINT8_MAX; opcode++) {
        if (opcode >= FFM2_OP_DESCRIBE && opcode <= FFM2_OP_RUN) {
            continue;
        }
        put(opcode | 0xA5C3E700);
        expect(opcode | 0xA5C3E700);
        for (uint32_t k = 0; opcode == FFM2_OP_LOAD && k < ELEMENT_WORDS; k++) {
            put(FFM2_OP_DESCRIBE + k % 4);
            expect(FFM2_OP_DESCRIBE + k % 4);
        }
    }
    expect_description(NULL);
    device.reply_stalls = 128;
    play_on(&device);
}
END_TEST

/* A NOP that is taken as a mark does not come back. */
START_TEST(it_takes_a_nop_for_each_mark_and_nothing_else)
{
    const ffm2_image *image = algorithm->images[FFM2_TARGET_SMALL];

    put_image(image);
    put_program(image, FFM2_PROGRAM_PUBLIC_3, 1, true);
    put_program(image, FFM2_PROGRAM_PUBLIC_3, 1, false);
    put(AN_ADD);
    expect(AN_ADD);
    play_on(&device);
}
END_TEST

START_TEST(timing_depends_on_no_digit)
{
    const ffm2_image *image = algorithm->images[FFM2_TARGET_FAST];
    uint64_t timings[2];

    put_image(image);
    play_on(&device);
    for (uint32_t k = 0; k < 2; k++) {
        put_program(image, FFM2_PROGRAM_ENCAPSULATE, k, false);
        play_on(&device);
        timings[k] = device.timing;
    }
    ck_assert_uint_eq(timings[0], timings[1]);
}
END_TEST

static const uint32_t first_code[] = {AN_ADD, AN_ADD, FFM2_OP_RETURN};
static const uint32_t second_code[] = {A_MUL, A_MUL, FFM2_OP_RETURN};

enum {
    INSTALL_WORDS = 1 + 3 + FFM2_DIGEST_WORDS + 1
};

static void expect_to_hold(const ffm2_image *image)
{
    expect_description(image);
    put(FFM2_OP_RUN);
    for (size_t k = 0; image != NULL && k < 2; k++) {
        expect(ffm2_image_word(image, k));
    }
    play_on(&device);
}

START_TEST(an_install_that_breaks_off_leaves_nothing_to_run)
{
    const ffm2_image first = image_of(first_code, 3);
    const ffm2_image second = image_of(second_code, 3);

    for (size_t sent = 0; sent <= INSTALL_WORDS; sent++) {
        put_image(&first);
        expect_to_hold(&first);
        put_image(&second);
        words->command_count = sent;
        play_on(&device);
        player_reset(&device);
        expect_to_hold(sent == 0 ? &first : sent == INSTALL_WORDS ? &second : NULL);
    }
}
END_TEST

START_TEST(any_wrong_bit_after_install_leaves_nothing_to_run)
{
    const ffm2_image image = image_of(first_code, 3);

    for (size_t bit = 32; bit < 32 * INSTALL_WORDS; bit++) {
        put_image(&image);
        expect_to_hold(&image);
        put_image(&image);
        words->commands[bit / 32] ^= 1U << bit % 32;
        expect_to_hold(NULL);
    }
}
END_TEST

START_TEST(an_image_may_fill_the_memory_and_no_more)
{
    static uint32_t code[CAPACITY + 1];

    code[0] = code[1] = AN_ADD;
    code[CAPACITY - 1] = A_MUL;

    const ffm2_image full = image_of(code, CAPACITY);
    const ffm2_image too_long = image_of(code, CAPACITY + 1);

    put_image(&full);
    put(FFM2_OP_RUN | (CAPACITY - 1) << 8);
    expect(A_MUL);
    expect_to_hold(&full);
    put_image(&too_long);
    expect_to_hold(NULL);
}
END_TEST

#define CALL(repeats, back) (FFM2_OP_CALL | (repeats) << 8 | (back) << 16)

/* Each starts at its third word, and must end after so many ADDs. */
static const struct {
    uint32_t code[4];
    unsigned adds;
} odd_programs[] = {
    {{AN_ADD, FFM2_OP_RETURN, CALL(255, 3), CALL(0, 4)}, 257}, /* then runs off the end */
    {{0, 0, AN_ADD, CALL(9, 2)}, 2},                           /* a routine that calls */
    {{0, 0, CALL(0, 1), AN_ADD}, 0},                           /* itself */
    {{0, 0, CALL(0, 4), AN_ADD}, 0},                           /* before the image */
    {{0, 0, FFM2_OP_STORE, AN_ADD}, 0},                        /* no instructions */
    {{0, 0, FFM2_OP_INSTALL, AN_ADD}, 0},
};

START_TEST(every_program_ends)
{
    static const uint32_t longer[] = {A_MUL, A_MUL, A_MUL, A_MUL, A_MUL, A_MUL};
    const ffm2_image earlier = image_of(longer, 6);
    const ffm2_image image = image_of(odd_programs[_i].code, 4);

    put_image(&earlier);
    put_image(&image);
    put(FFM2_OP_RUN | 2 << 8);
    for (unsigned k = 0; k < odd_programs[_i].adds; k++) {
        expect(AN_ADD);
    }
    expect_description(&image);
    play_on(&device);
}
END_TEST

/* Without a WIPE, a reset comes in the middle of the comb's look-ups. */
static uint64_t state_after(uint32_t seed, bool wipes, bool resets)
{
    const ffm2_image *image = algorithm->images[FFM2_TARGET_FAST];
    snapshot state;
    player traced = player_start(ffm2_models, snapshot_start(&state));

    put_image(image);
    play_on(&traced);
    put_program(image, FFM2_PROGRAM_PUBLIC_3, seed, false);
    if (resets) {
        player_play_for(&traced, words, 1000);
        player_reset(&traced);
        words->command_count = words->reply_count = 0;
    }
    if (wipes) {
        put(FFM2_OP_WIPE);
        expect(FFM2_OP_WIPE);
    }
    expect_description(image);
    play_on(&traced);
    return snapshot_take(&state, &traced);
}

START_TEST(no_signal_remembers_the_secret_after_a_wipe_and_the_image_stays)
{
    ck_assert_uint_ne(state_after(1, false, false), state_after(2, false, false));
    ck_assert_uint_eq(state_after(1, true, false), state_after(2, true, false));
    ck_assert_uint_eq(state_after(1, false, true), state_after(2, false, true));
}
END_TEST

Suite *test_suite(int argument_count, char **arguments)
{
    Suite *suite = suite_create("runner");
    TCase *tests = tcase_create("ports");

    (void)argument_count, (void)arguments;
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, it_plays_what_its_model_does_whatever_stalls, 0, 2 * DEVICE_IMAGES);
    tcase_add_test(tests, other_commands_pass_and_so_do_numbers_that_look_like_its_own);
    tcase_add_test(tests, it_takes_a_nop_for_each_mark_and_nothing_else);
    tcase_add_test(tests, timing_depends_on_no_digit);
    tcase_add_test(tests, an_install_that_breaks_off_leaves_nothing_to_run);
    tcase_add_test(tests, any_wrong_bit_after_install_leaves_nothing_to_run);
    tcase_add_test(tests, an_image_may_fill_the_memory_and_no_more);
    tcase_add_loop_test(tests, every_program_ends, 0, sizeof odd_programs / sizeof *odd_programs);
    tcase_add_test(tests, no_signal_remembers_the_secret_after_a_wipe_and_the_image_stays);
    suite_add_tcase(suite, tests);
    return suite;
}
