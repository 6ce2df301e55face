/* Makes bad public keys of plain SIKE or SIDH from a sound one, with arithmetic of its own. */
#ifndef FFM2_TESTS_SUPPORT_BAD_KEYS_H
#define FFM2_TESTS_SUPPORT_BAD_KEYS_H

#include <ffm2.h>

/* The sound key is the basis (P, Q), whose order is a power of the prime l. */
typedef enum key_fault {
    KEY_ORDINARY,     /* a flipped bit */
    KEY_DEPENDENT,    /* (P, P + lQ): a kernel for some scalars only */
    KEY_ZEROS,        /* all of it */
    KEY_SHORT,        /* (lP, lQ) */
    KEY_SWAPPED,      /* (Q, P): for l = 2 a kernel for some scalars only, and for l = 3 sound */
    KEY_SHORT_SECOND, /* (P + lQ, lQ) */
    KEY_SINGULAR,     /* points of E(2) */
    KEY_ANY_ORDER,    /* other points of the same curve, or of its twist */
    KEY_FAULTS
} key_fault;

void spoil_key(const ffm2_algorithm *set, uint8_t *key, unsigned l, key_fault fault);

#endif
