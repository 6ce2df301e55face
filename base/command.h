/* The commands of a coprocessor (docs/coprocessor.md) and of the runner (docs/programs.md). */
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
    FFM2_SECRET_WORDS = 64,
    FFM2_SECRET_DIGITS = 8 * FFM2_SECRET_WORDS,
    /* The runner takes a waiting NOP each time it has played so many words. */
    FFM2_WORDS_PER_MARK = 512
};

typedef enum ffm2_command {
    FFM2_CMD_NOP = 0x00,
    FFM2_CMD_IDENTIFY = 0x01,
    FFM2_CMD_COUNTERS = 0x02,
    FFM2_CMD_WIPE = 0x03,
    FFM2_CMD_LOAD = 0x04,
    FFM2_CMD_STORE = 0x05,
    FFM2_CMD_ADD = 0x10,
    FFM2_CMD_SUB = 0x11,
    FFM2_CMD_CONJUGATE = 0x12,
    FFM2_CMD_SWAP = 0x13,
    FFM2_CMD_MUL = 0x20,
    FFM2_CMD_SQR = 0x21,
    FFM2_CMD_MUL_PARTS = 0x22,
    FFM2_CMD_MUL_REAL = 0x23,
    FFM2_CMD_INVERT = 0x30,
    /* From the host to the runner. */
    FFM2_CMD_DESCRIBE = 0x40,
    FFM2_CMD_INSTALL = 0x41,
    FFM2_CMD_SECRET = 0x42,
    FFM2_CMD_RUN = 0x43,
    /* In a stored program, beside the arithmetic commands. */
    FFM2_CMD_CONSTANT = 0x50,
    FFM2_CMD_LOOKUP = 0x51,
    FFM2_CMD_DIGIT = 0x52,
    FFM2_CMD_CALL = 0x53,
    FFM2_CMD_RETURN = 0x54
} ffm2_command;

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

static inline uint32_t ffm2_command_word(ffm2_command command, unsigned d, unsigned a, unsigned b)
{
    return (uint32_t)command | d << 8 | a << 16 | b << 24;
}

/* An instruction of a stored program whose fields a and b are one number. */
static inline uint32_t ffm2_operand_word(ffm2_command command, unsigned d, uint16_t operand)
{
    return ffm2_command_word(command, d, 0, 0) | (uint32_t)operand << 16;
}

/* For an instruction of a program that a device has as well. */
static inline ffm2_command ffm2_command_for(ffm2_opcode opcode)
{
    static const ffm2_command commands[] = {
        [FFM2_OP_ADD] = FFM2_CMD_ADD,
        [FFM2_OP_SUB] = FFM2_CMD_SUB,
        [FFM2_OP_MUL] = FFM2_CMD_MUL,
        [FFM2_OP_SQR] = FFM2_CMD_SQR,
        [FFM2_OP_CONJUGATE] = FFM2_CMD_CONJUGATE,
        [FFM2_OP_INVERT] = FFM2_CMD_INVERT,
        [FFM2_OP_SWAP] = FFM2_CMD_SWAP,
        [FFM2_OP_LOOKUP] = FFM2_CMD_LOOKUP,
        [FFM2_OP_CONSTANT] = FFM2_CMD_CONSTANT,
    };

    return commands[opcode];
}

/* How many GF(p) products the device counts for a command. */
static inline unsigned ffm2_command_products(ffm2_command command)
{
    switch (command) {
    case FFM2_CMD_MUL:
        return 3;
    case FFM2_CMD_SQR:
    case FFM2_CMD_MUL_PARTS:
        return 2;
    case FFM2_CMD_MUL_REAL:
        return 1;
    default:
        return 0;
    }
}

#endif
