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
    memset(&interpreter->memory, 0, sizeof interpreter->memory);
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

static void look_up(const ffm2_interpreter *in, void *d, const ffm2_constants *constants,
                    size_t index, ffm2_digit digit)
{
    uint8_t element[2 * FFM2_MAX_FIELD_BYTES];

    in->path->look_up(constants, element, index, digit);
    in->path->load(in->path->layout, d, element);
}

/* An instruction that reads the element `a` or writes `d`, and is no arithmetic of the path's. */
static void run_rare(const ffm2_interpreter *in, const ffm2_image *image, const ffm2_job *job,
                     const ffm2_cursor *cursor, void *d, const void *a)
{
    const ffm2_instruction now = *cursor->next;
    const ffm2_path *path = in->path;
    const size_t encoded = 2 * in->modulus.bytes;
    size_t index = ffm2_instruction_index(now);

    switch (now.opcode) {
    case FFM2_OP_CONJUGATE:
        conjugate(in, d, a);
        break;
    case FFM2_OP_INVERT:
        invert(in, d, a);
        break;
    case FFM2_OP_LOOKUP:
        look_up(in, d, &image->constants, index, ffm2_read_digit(job, cursor));
        break;
    case FFM2_OP_CONSTANT:
        path->load(path->layout, d, ffm2_constant(&image->constants, index));
        break;
    case FFM2_OP_INPUT:
        path->load(path->layout, d, job->inputs + index * encoded);
        break;
    case FFM2_OP_OUTPUT:
        ffm2_write_element(&in->modulus, path, job->outputs + index * encoded, a);
        break;
    default:
        abort(); /* a product outside a group */
    }
}

/* The slot that a rare instruction reads, or FFM2_SLOTS if it reads none. */
static size_t source_of(ffm2_instruction now)
{
    if (now.opcode == FFM2_OP_CONJUGATE || now.opcode == FFM2_OP_INVERT) {
        return now.a;
    }
    return now.opcode == FFM2_OP_OUTPUT ? now.d : FFM2_SLOTS;
}

void ffm2_interpret(ffm2_interpreter *interpreter, const ffm2_job *job)
{
    ffm2_memory *memory = &interpreter->memory;
    const ffm2_path *path = interpreter->path;
    const ffm2_image *image =
        interpreter->algorithm->images[path->is_serial ? FFM2_TARGET_SERIAL : FFM2_TARGET_GROUPED];
    ffm2_cursor cursor = ffm2_start_program(image, job->program);

    while (ffm2_follow(&cursor)) {
        const ffm2_instruction *now = cursor.next;

        cursor.next = path->calculate(memory, now);
        if (cursor.next != now) {
            continue;
        }
        if (now->opcode == FFM2_OP_SWAP) {
            path->swap(path->layout, ffm2_slot(path, memory, now->a),
                       ffm2_slot(path, memory, now->b),
                       ffm2_mask_of_bit(ffm2_read_digit(job, &cursor).value));
        } else if (now->opcode != FFM2_OP_PAGE) {
            run_rare(interpreter, image, job, &cursor, ffm2_slot(path, memory, now->d),
                     ffm2_slot(path, memory, source_of(*now)));
        }
        cursor.next++;
    }
}

size_t ffm2_batch_bytes(const ffm2_path *path)
{
    return 2 * (size_t)path->layout->limbs * FFM2_SERIAL_SLOTS * path->lanes * sizeof(uint64_t);
}

/* Each lane's element takes its turn in an ordinary slot. */
static void run_rare_in_lanes(ffm2_interpreter *in, uint64_t *slots, const ffm2_job *jobs,
                              const ffm2_cursor *cursor)
{
    const ffm2_instruction now = *cursor->next;
    const size_t lanes = in->path->lanes;
    const size_t words = 2 * (size_t)in->path->layout->limbs;
    const size_t source = source_of(now);
    uint64_t *element = in->memory.slots;

    for (size_t lane = 0; lane < lanes; lane++) {
        for (size_t k = 0; source < FFM2_SLOTS && k < words; k++) {
            element[k] = slots[(source * words + k) * lanes + lane];
        }
        run_rare(in, in->algorithm->images[FFM2_TARGET_SERIAL], &jobs[lane], cursor, element,
                 element);
        for (size_t k = 0; k < words; k++) {
            slots[(now.d * words + k) * lanes + lane] = element[k];
        }
    }
}

void ffm2_interpret_batch(ffm2_interpreter *interpreter, uint64_t *slots, const ffm2_job *jobs)
{
    const ffm2_path *path = interpreter->path;
    const size_t slot_words = 2 * (size_t)path->layout->limbs * path->lanes;
    ffm2_cursor cursor =
        ffm2_start_program(interpreter->algorithm->images[FFM2_TARGET_SERIAL], jobs->program);
    uint64_t masks[FFM2_MAX_LANES] = {0};

    while (ffm2_follow(&cursor)) {
        const ffm2_instruction *now = cursor.next;

        cursor.next = path->calculate_lanes(&interpreter->memory, slots, now);
        if (cursor.next != now) {
            continue;
        }
        if (now->opcode == FFM2_OP_SWAP) {
            for (size_t lane = 0; lane < path->lanes; lane++) {
                masks[lane] = ffm2_mask_of_bit(ffm2_read_digit(&jobs[lane], &cursor).value);
            }
            path->swap_lanes(path->layout, slots + now->a * slot_words, slots + now->b * slot_words,
                             masks);
        } else if (now->opcode != FFM2_OP_PAGE) {
            run_rare_in_lanes(interpreter, slots, jobs, &cursor);
        }
        cursor.next++;
    }
}

/* Two numbers in a row are encoded just as an element is. */
static void multiply_at_once(ffm2_interpreter *in, uint8_t *products, const uint8_t *a,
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
    size_t whole = count / FFM2_NUMBERS_AT_ONCE * FFM2_NUMBERS_AT_ONCE * bytes;
    size_t rest = count % FFM2_NUMBERS_AT_ONCE * bytes;

    for (size_t start = 0; start < whole; start += FFM2_NUMBERS_AT_ONCE * bytes) {
        multiply_at_once(interpreter, products + start, a + start, b + start);
    }
    if (rest > 0) {
        uint8_t *left = interpreter->last_numbers[0];
        uint8_t *right = interpreter->last_numbers[1];

        memset(interpreter->last_numbers, 0, sizeof interpreter->last_numbers);
        memcpy(left, a + whole, rest);
        memcpy(right, b + whole, rest);
        multiply_at_once(interpreter, left, left, right);
        memcpy(products + whole, left, rest);
    }
}
