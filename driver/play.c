#include "driver/play.h"

#include <openssl/crypto.h>

#include "base/lookup.h"

_Static_assert((int)FFM2_SLOTS <= FFM2_DEVICE_REGISTERS, "each slot is a register");

static void send_page(ffm2_stream *stream, const uint8_t *digits)
{
    ffm2_stream_send(stream, FFM2_OP_SECRET, 0, 0, 0);
    for (size_t first = 0; first < FFM2_SECRET_DIGITS; first += 8) {
        uint32_t word = 0;

        for (size_t k = 0; k < 8; k++) {
            word |= (uint32_t)digits[first + k] << 4 * k;
        }
        ffm2_stream_word(stream, word);
    }
}

static void send_look_up(ffm2_stream *stream, const ffm2_constants *constants, ffm2_instruction now,
                         ffm2_digit digit)
{
    uint8_t element[2 * FFM2_MAX_FIELD_BYTES];

    ffm2_look_up(constants, element, ffm2_instruction_index(now), digit);
    ffm2_stream_load(stream, now.d, element, FFM2_BOTH_PARTS);
    OPENSSL_cleanse(element, sizeof element);
}

static void send_instruction(ffm2_stream *stream, const ffm2_programs *programs,
                             const ffm2_job *job, const ffm2_cursor *cursor)
{
    const ffm2_constants *constants = &programs->image->constants;
    ffm2_instruction now = *cursor->next;
    size_t index = ffm2_instruction_index(now);

    switch (now.opcode) {
    case FFM2_OP_INPUT:
        ffm2_stream_load(stream, now.d, job->inputs + index * constants->element_bytes,
                         FFM2_BOTH_PARTS);
        break;
    case FFM2_OP_OUTPUT:
        ffm2_stream_store(stream, now.d, job->outputs + index * constants->element_bytes,
                          FFM2_BOTH_PARTS);
        break;
    case FFM2_OP_PAGE:
        if (programs->is_stored) {
            send_page(stream, job->secret + index * FFM2_SECRET_DIGITS);
        }
        break;
    case FFM2_OP_SWAP:
        ffm2_stream_send(stream, FFM2_OP_SWAP, ffm2_read_digit(job, cursor).value, now.a, now.b);
        break;
    case FFM2_OP_LOOKUP:
        send_look_up(stream, constants, now, ffm2_read_digit(job, cursor));
        break;
    case FFM2_OP_CONSTANT:
        ffm2_stream_load(stream, now.d, ffm2_constant(constants, index), FFM2_BOTH_PARTS);
        break;
    default:
        ffm2_stream_send(stream, (ffm2_opcode)now.opcode, now.d, now.a, now.b);
        break;
    }
}

/* Adds what the runner gives its coprocessor, up to a RETURN or the host's next instruction, and
 * returns that one. A loop is counted once, which takes far less time than to follow it. */
static const ffm2_instruction *count_work(ffm2_stream *stream, const ffm2_instruction *next,
                                          unsigned repeats, size_t *words)
{
    size_t load_words = 1 + 2 * ffm2_number_words(stream->algorithm->field_bytes);
    size_t own_words = 0;
    unsigned products = 0;

    for (; next->opcode < FFM2_OP_RETURN; next++) {
        if (next->opcode < FFM2_OP_CONSTANT) {
            own_words++;
            products += ffm2_products_of((ffm2_opcode)next->opcode);
        } else if (next->opcode == FFM2_OP_CALL) {
            count_work(stream, next + 1 - ffm2_instruction_index(*next), next->d + 1U, words);
        } else if (next->opcode != FFM2_OP_DIGIT) {
            own_words += load_words;
        }
    }
    *words += repeats * own_words;
    stream->products_sent += repeats * products;
    return next;
}

/* Moves the cursor to where the device stops. */
static void run_stored(ffm2_stream *stream, const ffm2_image *image, ffm2_cursor *cursor)
{
    size_t address = ffm2_image_code_address(image) + (size_t)(cursor->next - image->code);
    size_t words = 0;

    cursor->next = count_work(stream, cursor->next, 1, &words);
    if (words > 0) {
        ffm2_stream_word(stream, FFM2_OP_RUN | (uint32_t)address << 8);
    }
    /* The runner takes these one by one as it goes, so a link sees that it works. */
    for (size_t k = 0; k < words / FFM2_WORDS_PER_MARK; k++) {
        ffm2_stream_send(stream, FFM2_OP_NOP, 0, 0, 0);
    }
}

void ffm2_play(ffm2_stream *stream, const ffm2_programs *programs, const ffm2_job *job)
{
    for (ffm2_cursor cursor = ffm2_start_program(programs->image, job->program);; cursor.next++) {
        if (programs->is_stored) {
            run_stored(stream, programs->image, &cursor);
        }
        if (!ffm2_follow(&cursor)) {
            return;
        }
        send_instruction(stream, programs, job, &cursor);
    }
}
