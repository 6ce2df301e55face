#include "driver/play.h"

#include <openssl/crypto.h>

#include "base/lookup.h"

_Static_assert((int)FFM2_SLOTS <= FFM2_DEVICE_REGISTERS, "each slot is a register");

typedef struct player {
    ffm2_digit digit;
    uint8_t looked_up[2 * FFM2_MAX_FIELD_BYTES];
} player;

/* The products of a group need no marking: they follow each other into the cores. */
static void play_one(player *self, ffm2_stream *stream, const ffm2_job *job, ffm2_instruction now)
{
    const ffm2_constants *constants = &stream->algorithm->constants;
    size_t index = ffm2_instruction_index(now);

    switch (now.opcode) {
    case FFM2_OP_GROUP:
        break;
    case FFM2_OP_DIGIT:
        self->digit = ffm2_read_digit(job, now);
        break;
    case FFM2_OP_SWAP:
        ffm2_stream_send(stream, FFM2_CMD_SWAP, self->digit.value, now.a, now.b);
        break;
    case FFM2_OP_LOOKUP:
        ffm2_look_up(constants, self->looked_up, index, self->digit);
        ffm2_stream_load(stream, now.d, self->looked_up, FFM2_BOTH_PARTS);
        break;
    case FFM2_OP_CONSTANT:
        ffm2_stream_load(stream, now.d, ffm2_constant(constants, index), FFM2_BOTH_PARTS);
        break;
    case FFM2_OP_INPUT:
        ffm2_stream_load(stream, now.d, job->inputs + index * constants->element_bytes,
                         FFM2_BOTH_PARTS);
        break;
    case FFM2_OP_OUTPUT:
        ffm2_stream_store(stream, now.d, job->outputs + index * constants->element_bytes,
                          FFM2_BOTH_PARTS);
        break;
    case FFM2_OP_CONJUGATE:
    case FFM2_OP_INVERT:
        ffm2_stream_send(stream, ffm2_command_for(now.opcode), now.d, now.a, now.a);
        break;
    default:
        ffm2_stream_send(stream, ffm2_command_for(now.opcode), now.d, now.a, now.b);
        break;
    }
}

void ffm2_play(ffm2_stream *stream, const ffm2_job *job)
{
    player self = {.digit = {0, 1}};

    for (size_t k = 0; k < job->program->length; k++) {
        play_one(&self, stream, job, job->program->instructions[k]);
    }
    OPENSSL_cleanse(&self, sizeof self);
}
