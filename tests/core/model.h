#ifndef FFM2_TESTS_CORE_MODEL_H
#define FFM2_TESTS_CORE_MODEL_H

/* The Verilated cores, as C sees them. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "sim_backend/handshakes.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    PORT_WORDS = 2 * 4096 / 32 + 1 /* tools/cores/ports.py allows no wider port */
};

struct ports {
    bool reset, in_valid, out_ready;
    uint32_t a[PORT_WORDS], b[PORT_WORDS];
    /* Outputs */
    bool in_ready, out_valid;
    uint32_t c[PORT_WORDS];
    ffm2_handshakes own; /* Those of the core itself, if an adapter stands in front of it */
    bool own_done;       /* Its done or valid, even where the adapter takes no notice of that */
};

struct model {
    const char *name; /* CORE.PRIME */
    unsigned long f, exp_two, exp_three;
    long sign;
    /* Its products are a * b / radix modulo p, and less than `below` times p. */
    const char *radix; /* In hexadecimal */
    unsigned long below;

    size_t operand_words, product_words;
    bool is_adapted, is_traced;
    /* A traced model writes the cycles that have a number to the file `waveform`, unless NULL. */
    void *(*create)(const char *waveform);
    void (*destroy)(void *instance);
    /* Applies the inputs, samples the outputs, and then gives a rising clock edge. `number` is
     * negative for a cycle that is not recorded. Returns NULL, or why the simulation stopped. */
    const char *(*cycle)(void *instance, struct ports *ports, long number);
    /* The memory that holds every signal of the instance. */
    const void *(*state)(void *instance, size_t *size);
};

/* Ends the program if no model has that name. */
const struct model *find_model(const char *name);

#ifdef __cplusplus
}
#endif

#endif
