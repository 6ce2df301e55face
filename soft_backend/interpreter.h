/* The work of the backend contract, on any path. It needs the path's floating-point mode, and
 * leaves secrets in the interpreter, in registers and on the stack. */
#ifndef FFM2_SOFT_BACKEND_INTERPRETER_H
#define FFM2_SOFT_BACKEND_INTERPRETER_H

#include "soft_backend/residue.h"

enum {
    FFM2_NUMBERS_AT_ONCE = 2 * FFM2_GROUP_WIDTH
};

typedef struct ffm2_interpreter {
    ffm2_memory memory;
    const ffm2_algorithm *algorithm;
    const ffm2_path *path;
    ffm2_modulus modulus;
    uint8_t last_numbers[2][FFM2_NUMBERS_AT_ONCE * FFM2_MAX_FIELD_BYTES];
} ffm2_interpreter;

void ffm2_interpreter_init(ffm2_interpreter *interpreter, const ffm2_algorithm *algorithm,
                           const ffm2_path *path);

void ffm2_interpret(ffm2_interpreter *interpreter, const ffm2_job *job);

/* As many jobs of one program as the path has lanes, from the serial image. `slots` is aligned as
 * an element is, and holds ffm2_batch_bytes(). */
void ffm2_interpret_batch(ffm2_interpreter *interpreter, uint64_t *slots, const ffm2_job *jobs);
size_t ffm2_batch_bytes(const ffm2_path *path);

void ffm2_multiply_numbers(ffm2_interpreter *interpreter, uint8_t *products, const uint8_t *a,
                           const uint8_t *b, size_t count);

#endif
