/*
 * Every program under MemorySanitizer, with its data marked as uninitialized. It stays below the
 * KEM, because OpenSSL is not instrumented. The sanitizer does not follow carries, and would lose
 * the mark in a mask, so the constants that masks choose from are marked as well. They alone would
 * mark every output, and only the leak on a digit shows that the secret is marked.
 */
#include <stdio.h>

#include <sanitizer/msan_interface.h>

#include "sike/scalar.h"
#include "soft_backend/interpreter.h"
#include "tests/constant_time/leak.h"

static bool output_is_marked(ffm2_interpreter *interpreter, ffm2_program_id id, bool is_batch)
{
    const ffm2_algorithm *algorithm = interpreter->algorithm;
    const ffm2_constants *constants = &algorithm->constants;
    uint8_t digits[FFM2_SCALAR_DIGITS] = {0};
    uint8_t inputs[FFM2_MAX_PUBLIC_KEY_BYTES] = {0};
    uint8_t outputs[FFM2_MAX_LANES][8 * FFM2_MAX_FIELD_BYTES] = {{0}};
    static _Alignas(FFM2_ELEMENT_ALIGNMENT)
        uint64_t slots[FFM2_SERIAL_SLOTS * FFM2_MAX_ELEMENT_SIZE];
    ffm2_job jobs[FFM2_MAX_LANES];

    __msan_poison(digits, sizeof digits);
    __msan_poison(inputs, sizeof inputs);
    __msan_poison(constants->elements, constants->count * constants->element_bytes);
    for (size_t k = 0; k < FFM2_MAX_LANES; k++) {
        jobs[k] = (ffm2_job){&algorithm->programs[id], digits, inputs, outputs[k]};
    }
    if (is_batch) {
        ffm2_interpret_batch(interpreter, slots, jobs);
    } else {
        ffm2_interpret(interpreter, jobs);
    }
    return __msan_test_shadow(outputs, algorithm->field_bytes) >= 0;
}

int main(int argc, char **argv)
{
    ffm2_cpu cpu = read_arguments(argc, argv);

    for (size_t k = 0; k < FFM2_ALGORITHM_COUNT; k++) {
        static ffm2_interpreter interpreter;

        ffm2_interpreter_init(&interpreter, &ffm2_algorithms[k],
                              ffm2_cpu_path(cpu, &ffm2_algorithms[k]));
        for (ffm2_program_id id = 0; id < FFM2_PROGRAM_COUNT; id++) {
            /* A batch is the same C for every set, and this program has every instruction. */
            bool is_batch_too = k == 0 && id == FFM2_PROGRAM_ENCAPSULATE;

            if (!output_is_marked(&interpreter, id, false) ||
                (is_batch_too && !output_is_marked(&interpreter, id, true))) {
                puts("The sanitizer lost track of the marks.");
                return 1;
            }
        }
    }
    return 0;
}
