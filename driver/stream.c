#include "driver/stream.h"

#include <inttypes.h>
#include <stdbool.h>

#include <openssl/crypto.h>

#include "base/error.h"
#include "sike/kem.h"

static size_t number_words(const ffm2_stream *stream)
{
    return ffm2_number_words(stream->algorithm->field_bytes);
}

static bool has_failed(const ffm2_stream *stream)
{
    return stream->failure.status != FFM2_OK;
}

ffm2_status ffm2_stream_status(const ffm2_stream *stream, ffm2_error *error)
{
    if (has_failed(stream) && error != NULL) {
        *error = stream->failure;
    }
    return stream->failure.status;
}

/* Returns whether the number is below p. */
static bool unpack(const ffm2_stream *stream, uint8_t *number, const uint32_t *words)
{
    size_t length = stream->algorithm->field_bytes;
    uint32_t surplus = length % 4 == 0 ? 0 : words[length / 4] >> 8 * (length % 4);

    for (size_t i = 0; i < length; i++) {
        number[i] = (uint8_t)(words[i / 4] >> 8 * (i % 4));
    }

    bool reduced = ffm2_is_reduced(stream->algorithm, number);

    return reduced & (surplus == 0);
}

static void deliver_stores(ffm2_stream *stream)
{
    bool reduced = true;

    for (size_t i = 0; i < stream->store_count; i++) {
        for (size_t part = 0; part < stream->stores[i].parts; part++) {
            reduced &=
                unpack(stream, stream->stores[i].numbers + part * stream->algorithm->field_bytes,
                       stream->replies + (2 * i + part) * number_words(stream));
        }
    }
    if (!reduced) {
        ffm2_fail(&stream->failure, FFM2_ERR_DEVICE, "%s returned a number that is not below p",
                  stream->link->name);
    }
}

/* Sends the batch. Its last command may have a reply of `answer_count` words. */
static void flush(ffm2_stream *stream, uint32_t *answer, size_t answer_count)
{
    size_t stored = stream->store_count * 2 * number_words(stream);

    if (!has_failed(stream)) {
        stream->failure.status =
            stream->link->exchange(stream->link, stream->commands, stream->command_count,
                                   stream->replies, stored + answer_count, &stream->failure);
    }
    if (!has_failed(stream)) {
        deliver_stores(stream);
        for (size_t i = 0; i < answer_count; i++) {
            answer[i] = stream->replies[stored + i];
        }
    }
    OPENSSL_cleanse(stream->commands, stream->command_count * sizeof(uint32_t));
    OPENSSL_cleanse(stream->replies, stored * sizeof(uint32_t));
    stream->command_count = 0;
    stream->store_count = 0;
}

void ffm2_stream_word(ffm2_stream *stream, uint32_t word)
{
    if (stream->command_count == FFM2_STREAM_COMMAND_WORDS) {
        flush(stream, NULL, 0);
    }
    stream->commands[stream->command_count++] = word;
}

void ffm2_stream_send(ffm2_stream *stream, ffm2_opcode command, unsigned d, unsigned a, unsigned b)
{
    ffm2_stream_word(stream, ffm2_command_word(command, d, a, b));
    stream->products_sent += ffm2_products_of(command);
}

void ffm2_stream_load(ffm2_stream *stream, unsigned d, const uint8_t *numbers, ffm2_parts parts)
{
    size_t length = stream->algorithm->field_bytes;

    ffm2_stream_send(stream, FFM2_OP_LOAD, d, 0, 0);
    for (size_t part = 0; part < FFM2_BOTH_PARTS; part++) {
        for (size_t i = 0; i < number_words(stream); i++) {
            ffm2_stream_word(
                stream, part < parts ? ffm2_number_word(numbers + part * length, length, i) : 0);
        }
    }
}

void ffm2_stream_store(ffm2_stream *stream, unsigned a, uint8_t *numbers, ffm2_parts parts)
{
    if (stream->store_count == FFM2_STREAM_STORES) {
        flush(stream, NULL, 0);
    }
    ffm2_stream_send(stream, FFM2_OP_STORE, 0, a, 0);
    stream->stores[stream->store_count].numbers = numbers;
    stream->stores[stream->store_count].parts = parts;
    stream->store_count++;
}

ffm2_status ffm2_stream_identify(ffm2_stream *stream, uint32_t identity[FFM2_IDENTITY_WORDS],
                                 ffm2_error *error)
{
    ffm2_stream_send(stream, FFM2_OP_IDENTIFY, 0, 0, 0);
    flush(stream, identity, FFM2_IDENTITY_WORDS);
    return ffm2_stream_status(stream, error);
}

/* A device that was reset on the way computes on zeros: only its count of products shows that. */
static void read_counters(ffm2_stream *stream, uint32_t counters[FFM2_COUNTER_WORDS])
{
    ffm2_stream_send(stream, FFM2_OP_COUNTERS, 0, 0, 0);
    flush(stream, counters, FFM2_COUNTER_WORDS);
    if (!has_failed(stream) && counters[FFM2_COUNTER_PRODUCTS] != stream->products_sent) {
        ffm2_fail(&stream->failure, FFM2_ERR_DEVICE,
                  "%s counted %" PRIu32 " products in place of %" PRIu32
                  ": it was reset, or lost commands",
                  stream->link->name, counters[FFM2_COUNTER_PRODUCTS], stream->products_sent);
    }
}

ffm2_status ffm2_stream_finish(ffm2_stream *stream, ffm2_error *error)
{
    uint32_t counters[FFM2_COUNTER_WORDS] = {0};

    read_counters(stream, counters);
    for (size_t i = 0; i < FFM2_COUNTER_WORDS && !has_failed(stream); i++) {
        stream->totals[i] += (uint32_t)(counters[i] - stream->counters[i]);
        stream->counters[i] = counters[i];
    }
    return ffm2_stream_status(stream, error);
}

ffm2_status ffm2_stream_wipe(ffm2_stream *stream, ffm2_error *error)
{
    ffm2_stream_send(stream, FFM2_OP_WIPE, 0, 0, 0);
    stream->products_sent = 0;
    read_counters(stream, stream->counters);
    if (has_failed(stream)) {
        /* The device may be in the middle of a command, where only a reset is understood. */
        ffm2_error ignored;

        (void)stream->link->reset(stream->link, &ignored);
    }
    return ffm2_stream_status(stream, error);
}
