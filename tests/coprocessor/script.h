/* Command words, and the replies that docs/coprocessor.md says they have, worked out with GMP. */
#ifndef FFM2_TESTS_COPROCESSOR_SCRIPT_H
#define FFM2_TESTS_COPROCESSOR_SCRIPT_H

#include <gmp.h>

#include "base/command.h"
#include "sim_backend/model.h"

enum {
    SCRIPT_WORDS = 1 << 18,
    EDGE_NUMBERS = 7
};

typedef struct script {
    const ffm2_model_type *type;
    size_t number_words;
    mpz_t p;
    mpz_t registers[FFM2_DEVICE_REGISTERS][2];
    uint32_t products;

    size_t command_count;
    size_t reply_count;
    uint32_t commands[SCRIPT_WORDS];
    uint32_t replies[SCRIPT_WORDS];
    bool is_cycle_count[SCRIPT_WORDS]; /* a reply that only the clock can tell */
} script;

/* For a coprocessor that has just been reset. */
script *script_new(const ffm2_model_type *type);
void script_free(script *self);

/* Any command but LOAD. */
void script_send(script *self, ffm2_opcode command, unsigned d, unsigned a, unsigned b);

/* Each part is one of 0, 1, p - 1, p - 2, (p - 1) / 2, (p + 1) / 2 and the top bit of p. */
void script_load_edges(script *self, unsigned d, unsigned real, unsigned imaginary);
/* Loads d and d + 1. Their product's imaginary part is 0, as a multiple of p just below 2 p^2. */
void script_load_largest_zero(script *self, unsigned d);
void script_load_random(script *self, unsigned d, gmp_randstate_t random);

/* Loads the first `registers` registers, mixes `count` commands on them, and stores them. The
 * commands follow from `order_seed` alone; the numbers and the bits of SWAP from `data_seed`. */
void script_add_random(script *self, unsigned registers, unsigned count, unsigned long order_seed,
                       unsigned long data_seed);

#endif
