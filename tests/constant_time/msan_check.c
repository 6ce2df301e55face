/*
 * Every program under MemorySanitizer, with its data marked as uninitialized. It stays below the
 * KEM, because OpenSSL is not instrumented. The sanitizer does not follow carries, and would lose
 * the mark in a mask, so the constants that masks choose from are marked as well. They alone would
 * mark every output, and only the leak on a digit shows that the secret is marked.
 */
#include <stdio.h>

#include <sanitizer/msan_interface.h>

#include "sike/compressed/compression.h"
#include "soft_backend/interpreter.h"
#include "tests/constant_time/leak.h"

enum {
    MOST_PORTS = 1024
};

/* In the first number of each element that the program gives out. */
static bool has_marks(const ffm2_algorithm *algorithm, unsigned program, const uint8_t *outputs)
{
    ffm2_cursor cursor = ffm2_start_program(algorithm->images[FFM2_TARGET_SERIAL], program);
    size_t field_bytes = algorithm->field_bytes;
    size_t marked = 0;

    for (; ffm2_follow(&cursor); cursor.next++) {
        ffm2_instruction now = *cursor.next;

        if (now.opcode != FFM2_OP_OUTPUT) {
            continue;
        }
        if (__msan_test_shadow(outputs + 2 * field_bytes * ffm2_instruction_index(now),
                               field_bytes) < 0) {
            return false;
        }
        marked++;
    }
    return marked > 0;
}

static bool output_is_marked(ffm2_interpreter *interpreter, unsigned program, bool is_batch)
{
    const ffm2_algorithm *algorithm = interpreter->algorithm;
    const ffm2_constants *constants = &algorithm->images[FFM2_TARGET_SERIAL]->constants;
    uint8_t digits[2 * FFM2_SCALAR_DIGITS] = {0};
    static uint8_t inputs[MOST_PORTS * 2 * FFM2_MAX_FIELD_BYTES];
    static uint8_t outputs[FFM2_MAX_LANES][sizeof inputs];
    static _Alignas(FFM2_ELEMENT_ALIGNMENT)
        uint64_t slots[FFM2_SERIAL_SLOTS * FFM2_MAX_ELEMENT_SIZE];
    ffm2_job jobs[FFM2_MAX_LANES];

    __msan_unpoison(outputs, sizeof outputs);
    __msan_poison(digits, sizeof digits);
    __msan_poison(inputs, sizeof inputs);
    __msan_poison(constants->elements, constants->count * constants->element_bytes);
    for (size_t k = 0; k < FFM2_MAX_LANES; k++) {
        jobs[k] = (ffm2_job){program, digits, inputs, outputs[k]};
    }
    if (is_batch) {
        ffm2_interpret_batch(interpreter, slots, jobs);
    } else {
        ffm2_interpret(interpreter, jobs);
    }
    return has_marks(algorithm, program, outputs[0]);
}

static bool marks_get_through(ffm2_cpu cpu, const ffm2_algorithm *algorithm, unsigned first,
                              unsigned last, bool is_batch)
{
    static ffm2_interpreter interpreter;
    bool do_all = true;

    ffm2_interpreter_init(&interpreter, algorithm, ffm2_cpu_path(cpu, algorithm));
    for (unsigned k = first; k <= last; k++) {
        do_all &= output_is_marked(&interpreter, k, is_batch);
    }
    return do_all;
}

/* A batch is the same C for every set, and encapsulation has every instruction. The other families
 * share SIKE's arithmetic, so one prime will do for them. */
int main(int argc, char **argv)
{
    ffm2_cpu cpu = read_arguments(argc, argv);
    const ffm2_algorithm *sike = ffm2_algorithms;
    const ffm2_algorithm *sidh = ffm2_sidh_algorithms;
    const ffm2_algorithm *compressed = ffm2_compressed_algorithms;
    bool is_right =
        marks_get_through(cpu, sike, FFM2_PROGRAM_ENCAPSULATE, FFM2_PROGRAM_ENCAPSULATE, true) &&
        marks_get_through(cpu, sidh, FFM2_PROGRAM_SHARED_2, FFM2_PROGRAM_SHARED_2, false) &&
        marks_get_through(cpu, compressed, FFM2_PROGRAM_KEY_WALK, FFM2_PROGRAM_SCALE, false);

    for (; is_right && sike < ffm2_algorithms + FFM2_ALGORITHM_COUNT; sike++) {
        is_right =
            marks_get_through(cpu, sike, FFM2_PROGRAM_ENCAPSULATE, FFM2_PROGRAM_PUBLIC_2, false);
    }
    if (!is_right) {
        puts("The sanitizer lost track of the marks.");
    }
    return !is_right;
}
