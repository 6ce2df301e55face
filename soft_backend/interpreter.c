#include "soft_backend/interpreter.h"

#include <stdlib.h>
#include <string.h>

#include "base/mask.h"
#include "soft_backend/inverse.h"
#include "soft_backend/word.h"

void ffm2_interpreter_init(ffm2_interpreter *interpreter, const ffm2_algorithm *algorithm,
                           const ffm2_path *path)
{
    interpreter->algorithm = algorithm;
    interpreter->path = path;
    ffm2_modulus_init(&interpreter->modulus, algorithm);
}

/* The rare instructions go through an element's encoding, so that no path has to know them. */

static void conjugate(const ffm2_interpreter *in, void *d, const void *a)
{
    uint8_t element[2 * FFM2_MAX_FIELD_BYTES];
    ffm2_integer parts[2];
    uint64_t carry = 1;

    in->path->unpack(in->path->layout, parts, a);
    for (int k = 0; k <= FFM2_MAX_WORDS; k++) {
        parts[1].words[k] = add_with_carry(~parts[1].words[k], 0, &carry);
    }
    ffm2_write_residue(&in->modulus, element, &parts[0]);
    ffm2_write_residue(&in->modulus, element + in->modulus.bytes, &parts[1]);
    in->path->load(in->path->layout, d, element);
}

static void invert(const ffm2_interpreter *in, void *d, const void *a)
{
    uint8_t element[2 * FFM2_MAX_FIELD_BYTES];
    ffm2_integer inverse;

    ffm2_write_element(&in->modulus, in->path, element, a);
    ffm2_invert(in->algorithm, &inverse, element);
    ffm2_write_residue(&in->modulus, element, &inverse);
    memset(element + in->modulus.bytes, 0, in->modulus.bytes);
    in->path->load(in->path->layout, d, element);
}

static void look_up(const ffm2_interpreter *in, void *d, size_t index, ffm2_digit digit)
{
    uint8_t element[2 * FFM2_MAX_FIELD_BYTES];

    in->path->look_up(&in->algorithm->constants, element, index, digit);
    in->path->load(in->path->layout, d, element);
}

void ffm2_interpret(ffm2_interpreter *interpreter, const ffm2_job *job)
{
    ffm2_memory *memory = &interpreter->memory;
    const ffm2_path *path = interpreter->path;
    const size_t encoded = 2 * interpreter->modulus.bytes;
    const ffm2_program *program =
        path->is_serial && job->program->serial != NULL ? job->program->serial : job->program;
    const ffm2_instruction *next = program->instructions;
    const ffm2_instruction *end = next + program->length;
    ffm2_digit digit = {0, 1};

    while ((next = path->calculate(memory, next, end)) < end) {
        ffm2_instruction now = *next++;
        size_t index = ffm2_instruction_index(now);

        switch (now.opcode) {
        case FFM2_OP_CONJUGATE:
            conjugate(interpreter, ffm2_slot(path, memory, now.d), ffm2_slot(path, memory, now.a));
            break;
        case FFM2_OP_INVERT:
            invert(interpreter, ffm2_slot(path, memory, now.d), ffm2_slot(path, memory, now.a));
            break;
        case FFM2_OP_DIGIT:
            digit = ffm2_read_digit(job, now);
            break;
        case FFM2_OP_SWAP:
            path->swap(path->layout, ffm2_slot(path, memory, now.a), ffm2_slot(path, memory, now.b),
                       ffm2_mask_of_bit(digit.value));
            break;
        case FFM2_OP_LOOKUP:
            look_up(interpreter, ffm2_slot(path, memory, now.d), index, digit);
            break;
        case FFM2_OP_CONSTANT:
            path->load(path->layout, ffm2_slot(path, memory, now.d),
                       ffm2_constant(&interpreter->algorithm->constants, index));
            break;
        case FFM2_OP_INPUT:
            path->load(path->layout, ffm2_slot(path, memory, now.d), job->inputs + index * encoded);
            break;
        case FFM2_OP_OUTPUT:
            ffm2_write_element(&interpreter->modulus, path, job->outputs + index * encoded,
                               ffm2_slot(path, memory, now.d));
            break;
        default:
            abort(); /* a product outside a group */
        }
    }
}

/* Two numbers in a row are encoded just as an element is. */
static void multiply_batch(ffm2_interpreter *in, uint8_t *products, const uint8_t *a,
                           const uint8_t *b)
{
    ffm2_memory *memory = &in->memory;
    const ffm2_path *path = in->path;
    const size_t encoded = 2 * in->modulus.bytes;

    for (size_t k = 0; k < FFM2_GROUP_WIDTH; k++) {
        path->load(path->layout, ffm2_slot(path, memory, k), a + k * encoded);
        path->load(path->layout, ffm2_slot(path, memory, FFM2_GROUP_WIDTH + k), b + k * encoded);
    }
    path->multiply_parts(memory);
    for (size_t k = 0; k < FFM2_GROUP_WIDTH; k++) {
        ffm2_write_element(&in->modulus, path, products + k * encoded, ffm2_slot(path, memory, k));
    }
}

void ffm2_multiply_numbers(ffm2_interpreter *interpreter, uint8_t *products, const uint8_t *a,
                           const uint8_t *b, size_t count)
{
    size_t bytes = interpreter->modulus.bytes;
    size_t whole = count / FFM2_BATCH * FFM2_BATCH * bytes;
    size_t rest = count % FFM2_BATCH * bytes;

    for (size_t start = 0; start < whole; start += FFM2_BATCH * bytes) {
        multiply_batch(interpreter, products + start, a + start, b + start);
    }
    if (rest > 0) {
        uint8_t *left = interpreter->last_batch[0];
        uint8_t *right = interpreter->last_batch[1];

        memset(interpreter->last_batch, 0, sizeof interpreter->last_batch);
        memcpy(left, a + whole, rest);
        memcpy(right, b + whole, rest);
        multiply_batch(interpreter, left, left, right);
        memcpy(products + whole, left, rest);
    }
}
