/*
 * SIKE never branches on a field value, so each of its isogeny computations is a fixed sequence of
 * GF(p^2) operations. The build records those as programs, and a backend runs them. Software and
 * devices share the format, which docs/programs.md describes.
 */
#ifndef FFM2_BASE_PROGRAM_H
#define FFM2_BASE_PROGRAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    /* A program's elements live in slots below this number. It reads none before writing it. */
    FFM2_SLOTS = 128,
    /* A serial program keeps to the slots below this number. */
    FFM2_SERIAL_SLOTS = 40,
    /* The most multiplications in a group. */
    FFM2_GROUP_WIDTH = 4,
    /* The most factors that are prepared at a time. */
    FFM2_TABLES = 3,
    /* A secret is pages of so many digits, of which a device holds one. */
    FFM2_SECRET_DIGITS = 512,
    /* No digit has more values. */
    FFM2_MAX_RADIX = 16,
    /* A loaded, multiplied or inverted element has weight 1, and a sum or difference the sum of
     * its operands' weights. None weighs more than this, so a backend may leave sums unreduced. */
    FFM2_MAX_WEIGHT = 8
};

/* `index` is a + 256 b. Where there is one operand, b equals a. A result may replace an operand. */
typedef enum ffm2_opcode {
    /* In programs, and commands of the coprocessor as well. */
    FFM2_OP_ADD = 0x10,       /* d = a + b */
    FFM2_OP_SUB = 0x11,       /* d = a - b */
    FFM2_OP_CONJUGATE = 0x12, /* d = re(a) - im(a) i */
    FFM2_OP_SWAP = 0x13,      /* exchange a and b if the digit is 1; it is 0 or 1 */
    FFM2_OP_MUL = 0x20,       /* d = a b */
    FFM2_OP_SQR = 0x21,       /* d = a^2 */
    FFM2_OP_INVERT = 0x30,    /* d = 1 / re(a), or 0 if re(a) is 0 */

    /* In programs alone. */
    FFM2_OP_CONSTANT = 0x50, /* d = constants[index] */
    FFM2_OP_LOOKUP = 0x51,   /* d = constants[index + digit] */
    FFM2_OP_DIGIT = 0x52,    /* move on by `index` digits of the page, to one that is below d */
    FFM2_OP_CALL = 0x53,     /* run d + 1 times the routine `index` before the next instruction */
    FFM2_OP_RETURN = 0x54,   /* end the routine, or else the program */

    /* The host's part: a device stops at these. No routine has one, and each goes back to the
     * page's digit 0, where a device starts again. */
    FFM2_OP_INPUT = 0x60,  /* d = inputs[index] */
    FFM2_OP_OUTPUT = 0x61, /* outputs[index] = d */
    FFM2_OP_PAGE = 0x62,   /* from here on, read page `index` of the secret */

    /* In a grouped program, every MUL and SQR is among the d instructions after one of these. None
     * reads or writes the result slot of another, so they may run together or one by one. */
    FFM2_OP_GROUP = 0x70,
    /* Only a serial program has these. A backend may skip the first, and take the second as MUL. */
    FFM2_OP_PREPARE = 0x71,      /* table d = whatever speeds up products by a */
    FFM2_OP_MUL_PREPARED = 0x72, /* d = a b; neither b nor its table changed since PREPARE */

    /* In no program: the other commands of the coprocessor (docs/coprocessor.md) and the runner. */
    FFM2_OP_NOP = 0x00,
    FFM2_OP_IDENTIFY = 0x01,
    FFM2_OP_COUNTERS = 0x02,
    FFM2_OP_WIPE = 0x03,
    FFM2_OP_LOAD = 0x04,
    FFM2_OP_STORE = 0x05,
    FFM2_OP_MUL_PARTS = 0x22,
    FFM2_OP_MUL_REAL = 0x23,
    FFM2_OP_DESCRIBE = 0x40,
    FFM2_OP_INSTALL = 0x41,
    FFM2_OP_SECRET = 0x42,
    FFM2_OP_RUN = 0x43
} ffm2_opcode;

/* To a device, these are the bytes of a word, lowest first. */
typedef struct ffm2_instruction {
    uint8_t opcode;
    uint8_t d;
    uint8_t a;
    uint8_t b;
} ffm2_instruction;

static inline size_t ffm2_instruction_index(ffm2_instruction instruction)
{
    return instruction.a | (size_t)instruction.b << 8;
}

static inline bool ffm2_is_for_host(ffm2_instruction instruction)
{
    return instruction.opcode >= FFM2_OP_INPUT && instruction.opcode <= FFM2_OP_PAGE;
}

/* The elements that CONSTANT and LOOKUP name, each encoded as base/backend.h says. */
typedef struct ffm2_constants {
    const uint8_t *elements;
    size_t count;
    size_t element_bytes;
} ffm2_constants;

static inline const uint8_t *ffm2_constant(const ffm2_constants *constants, size_t index)
{
    return constants->elements + index * constants->element_bytes;
}

/* A place in a running program. All of it is public, and all but `next` starts as zero. */
typedef struct ffm2_cursor {
    const ffm2_instruction *next;
    const ffm2_instruction *call; /* of the routine that is running, or NULL */
    unsigned repeats;             /* that this call still has to make */
    size_t page;
    size_t position; /* of the current digit in that page */
    unsigned radix;
} ffm2_cursor;

/* Obeys DIGIT, CALL and RETURN until `next` is another instruction, which the caller then obeys and
 * passes. Returns false at the program's end. */
bool ffm2_follow(ffm2_cursor *cursor);

#endif
