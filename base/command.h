/* The protocol of a coprocessor (docs/coprocessor.md) and of the runner (docs/programs.md). */
#ifndef FFM2_BASE_COMMAND_H
#define FFM2_BASE_COMMAND_H

#include <stdint.h>

#include "base/program.h"

enum {
    FFM2_DEVICE_MAGIC = 0x324D4646,
    FFM2_DEVICE_PROTOCOL = 1,
    FFM2_DEVICE_REGISTERS = 128,
    FFM2_DEVICE_WIDE_CORE = 4, /* as IDENTIFY names it */

    FFM2_RUNNER_MAGIC = 0x524D4646,
    FFM2_IMAGE_FORMAT = 1,
    FFM2_DIGEST_WORDS = 4,
    FFM2_SECRET_WORDS = FFM2_SECRET_DIGITS / 8,
    /* The runner takes a waiting NOP each time it has played so many words. */
    FFM2_WORDS_PER_MARK = 512
};

/* The words of the reply to IDENTIFY. */
enum {
    FFM2_IDENTITY_MAGIC,
    FFM2_IDENTITY_PROTOCOL,
    FFM2_IDENTITY_CORE,
    FFM2_IDENTITY_REGISTERS,
    FFM2_IDENTITY_F,
    FFM2_IDENTITY_EXP_TWO,
    FFM2_IDENTITY_EXP_THREE,
    FFM2_IDENTITY_SIGN,
    FFM2_IDENTITY_WORDS
};

/* The words of the reply to DESCRIBE, which is as long. */
enum {
    FFM2_DESCRIPTION_MAGIC,
    FFM2_DESCRIPTION_FORMAT,
    FFM2_DESCRIPTION_CAPACITY,
    FFM2_DESCRIPTION_LENGTH,
    FFM2_DESCRIPTION_DIGEST
};

/* The words of the reply to COUNTERS. */
enum {
    FFM2_COUNTER_CYCLES,
    FFM2_COUNTER_PRODUCTS,
    FFM2_COUNTER_WORDS
};

static inline uint32_t ffm2_command_word(ffm2_opcode command, unsigned d, unsigned a, unsigned b)
{
    return (uint32_t)command | d << 8 | a << 16 | b << 24;
}

/* How many GF(p) products the device counts for a command. */
static inline unsigned ffm2_products_of(ffm2_opcode command)
{
    switch (command) {
    case FFM2_OP_MUL:
        return 3;
    case FFM2_OP_SQR:
    case FFM2_OP_MUL_PARTS:
        return 2;
    case FFM2_OP_MUL_REAL:
        return 1;
    default:
        return 0;
    }
}

#endif
