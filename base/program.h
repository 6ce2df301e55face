/*
 * SIKE never branches on a field value, so each of its isogeny computations is one straight line
 * of GF(p^2) operations. The build records those lines as programs, and a backend runs them.
 */
#ifndef FFM2_BASE_PROGRAM_H
#define FFM2_BASE_PROGRAM_H

#include <stddef.h>
#include <stdint.h>

enum {
    /* A program's elements live in slots below this number. It reads none before writing it. */
    FFM2_SLOTS = 120,
    /* A serial program keeps to the slots below this number. */
    FFM2_SERIAL_SLOTS = 40,
    /* The most multiplications in a group. */
    FFM2_GROUP_WIDTH = 4,
    /* The most factors that are prepared at a time. */
    FFM2_TABLES = 3,
    /* No digit has more values. */
    FFM2_MAX_RADIX = 16,
    /* A loaded, multiplied or inverted element has weight 1, and a sum or difference the sum of
     * its operands' weights. None weighs more than this, so a backend may leave sums unreduced. */
    FFM2_MAX_WEIGHT = 8
};

/* `index` is a + 256 b. The result may take the slot of an operand. */
typedef enum ffm2_opcode {
    FFM2_OP_ADD,       /* d = a + b */
    FFM2_OP_SUB,       /* d = a - b */
    FFM2_OP_MUL,       /* d = a b */
    FFM2_OP_SQR,       /* d = a^2; b equals a */
    FFM2_OP_CONJUGATE, /* d = re(a) - im(a) i */
    FFM2_OP_INVERT,    /* d = 1 / re(a), or 0 if re(a) is 0 */
    FFM2_OP_DIGIT,     /* digit = secret[index], which is below d */
    FFM2_OP_SWAP,      /* exchange a and b if digit is 1; it is 0 or 1 */
    FFM2_OP_LOOKUP,    /* d = constants[index + digit] */
    FFM2_OP_CONSTANT,  /* d = constants[index] */
    FFM2_OP_INPUT,     /* d = inputs[index] */
    FFM2_OP_OUTPUT,    /* outputs[index] = d */
    /* The next d instructions are MUL or SQR, most urgent first. None reads or writes the result
     * slot of another, so they may run together or one by one. Every MUL and SQR is in a group,
     * except in a serial program. */
    FFM2_OP_GROUP,
    /* Only a serial program has these. A backend may skip the first, and take the second as MUL. */
    FFM2_OP_PREPARE,     /* table d = whatever speeds up products by a; b equals a */
    FFM2_OP_MUL_PREPARED /* d = a b; neither b nor its table has changed since b was prepared */
} ffm2_opcode;

typedef struct ffm2_instruction {
    uint8_t opcode;
    uint8_t d;
    uint8_t a;
    uint8_t b;
} ffm2_instruction;

/* The `entry` of a program that no image has. */
#define FFM2_NO_ENTRY SIZE_MAX

typedef struct ffm2_program {
    const ffm2_instruction *instructions;
    size_t length;
    size_t entry; /* which of an image's entries (base/image.h) computes the same */
    /* The same computation for a backend that multiplies one element at a time, or NULL. It has
     * few slots and no groups, and prepares the factors that it uses often. */
    const struct ffm2_program *serial;
} ffm2_program;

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

static inline size_t ffm2_instruction_index(ffm2_instruction instruction)
{
    return instruction.a | (size_t)instruction.b << 8;
}

#endif
