#include "tests/coprocessor/runner_model.h"

#include "base/lookup.h"

typedef struct player {
    ffm2_stream *stream;
    const ffm2_image *image;
    const uint8_t *secret;
    size_t position;
    ffm2_digit digit;
    uint8_t looked_up[2 * FFM2_MAX_FIELD_BYTES];
} player;

/* Plays up to a RETURN or the host's part. Routines do not call, so this goes two deep at most. */
static size_t play_from(player *self, size_t address)
{
    const ffm2_constants *constants = &self->image->constants;

    for (;;) {
        uint32_t word = ffm2_image_word(self->image, address++);
        ffm2_opcode command = (ffm2_opcode)(word & UINT8_MAX);
        unsigned d = word >> 8 & UINT8_MAX;
        unsigned operand = word >> 16;

        switch (command) {
        case FFM2_OP_RETURN:
        case FFM2_OP_INPUT:
        case FFM2_OP_OUTPUT:
        case FFM2_OP_PAGE:
            return address - 1;
        case FFM2_OP_CALL:
            for (unsigned turn = 0; turn <= d; turn++) {
                play_from(self, address - operand);
            }
            break;
        case FFM2_OP_DIGIT:
            self->position = (self->position + operand) % FFM2_SECRET_DIGITS;
            self->digit = (ffm2_digit){self->secret[self->position], d};
            break;
        case FFM2_OP_CONSTANT:
            ffm2_stream_load(self->stream, d, ffm2_constant(constants, operand), FFM2_BOTH_PARTS);
            break;
        case FFM2_OP_LOOKUP:
            ffm2_look_up(constants, self->looked_up, operand, self->digit);
            ffm2_stream_load(self->stream, d, self->looked_up, FFM2_BOTH_PARTS);
            break;
        default:
            ffm2_stream_send(self->stream, command,
                             command == FFM2_OP_SWAP ? self->digit.value & 1 : d,
                             operand & UINT8_MAX, operand >> 8);
            break;
        }
    }
}

size_t model_runner(ffm2_stream *stream, const ffm2_image *image, size_t address,
                    const uint8_t *secret)
{
    player self = {.stream = stream, .image = image, .secret = secret};

    return play_from(&self, address);
}
