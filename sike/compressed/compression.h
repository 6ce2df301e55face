/* What the build derives for a compressed set: the ports of its programs, and what the host needs
 * between them.
 * docs/compressed.md describes the scheme and its notation. */
#ifndef FFM2_SIKE_COMPRESSED_COMPRESSION_H
#define FFM2_SIKE_COMPRESSED_COMPRESSION_H

#include <stdbool.h>

#include "sike/algorithm.h"
#include "sike/compressed/ring.h"

enum {
    FFM2_PAIRINGS = 4, /* of S with P and Q, and then of T */
    FFM2_FACTORS = 4,  /* by which SCALE multiplies each of them */
    /* What a step of the key holder's walk, or of the sender's, leaves for the way back. */
    FFM2_TRAIL_PER_STEP_2 = 3,
    FFM2_TRAIL_PER_STEP_3 = 2,
    /* A logarithm has at most so many digits, and keeps so many powers waiting. */
    FFM2_MAX_LOG_DIGITS = 96,
    FFM2_MAX_LOG_DEPTH = 16,
    /* The first 17 indices of a ciphertext skip the unsuitable r. No index names an r beyond this.
     */
    FFM2_LISTED_INDICES = 17,
    FFM2_R_LIMIT = 320
};

/* The programs of an operation share one array of elements, as their inputs and their outputs.
 * None writes an element that it reads. */
typedef enum ffm2_port {
    /* The public key's curve and basis, and the root w that fixes the sign of T against S. */
    FFM2_PORT_KEY_A,
    FFM2_PORT_KEY_S,
    FFM2_PORT_KEY_T,
    FFM2_PORT_ROOT,
    FFM2_PORT_ROOT_ERROR, /* 0 if that root exists */
    FFM2_PORT_KERNEL,     /* x(P2 + k Q2) */
    /* The ciphertext's curve and basis. */
    FFM2_PORT_SENT_A,
    FFM2_PORT_SENT_S,
    FFM2_PORT_SENT_T,
    FFM2_PORT_SENT_FACTOR, /* 1 + r + ri */
    /* A search for a basis. */
    FFM2_PORT_SEARCH_A,
    FFM2_PORT_DIVISOR,   /* 1 + u r^2 */
    FFM2_PORT_CANDIDATE, /* x = -A / divisor */
    FFM2_PORT_FLIPPED,   /* -A - x */
    FFM2_PORT_NORM,      /* of an element that the host tests for a square */
    FFM2_PORT_J,
    FFM2_PORT_VERDICT, /* on the kernel that led to J */
    /* Decapsulation's K and w (P2 + k Q2), and two elements that are 0 for a genuine ciphertext. */
    FFM2_PORT_K_X,
    FFM2_PORT_K_Z,
    FFM2_PORT_L_X,
    FFM2_PORT_L_Z,
    FFM2_PORT_CURVE_ERROR,
    FFM2_PORT_POINT_ERROR,
    /* Roots of unity or their logarithms, a few of each. */
    FFM2_PORT_RESULTS,
    FFM2_PORT_OPERANDS = FFM2_PORT_RESULTS + FFM2_PAIRINGS,
    FFM2_PORT_FACTORS = FFM2_PORT_OPERANDS + FFM2_PAIRINGS,
    FFM2_PORT_TRAIL = FFM2_PORT_FACTORS + FFM2_FACTORS * FFM2_PAIRINGS
} ffm2_port;

/* sike/formulas/compressed/programs.c gives the ports of each. */
typedef enum ffm2_compressed_program {
    FFM2_PROGRAM_KEY_WALK,
    FFM2_PROGRAM_KEY_PAIRINGS,
    FFM2_PROGRAM_SEND_WALK,
    FFM2_PROGRAM_SEND_PAIRINGS,
    FFM2_PROGRAM_RECEIVE,
    FFM2_PROGRAM_CONFIRM,
    FFM2_PROGRAM_CANDIDATE,
    FFM2_PROGRAM_KEY_CHECK,
    /* Software takes logarithms with these steps, which the host chooses. */
    FFM2_PROGRAM_RAISE_2,
    FFM2_PROGRAM_RAISE_3,
    FFM2_PROGRAM_SCALE,
    /* A device takes them in one go. Each image leaves the other kind empty. */
    FFM2_PROGRAM_LOGARITHMS_2,
    FFM2_PROGRAM_LOGARITHMS_3,
    FFM2_PROGRAM_LOWEST_DIGITS_3,
    FFM2_COMPRESSED_PROGRAM_COUNT
} ffm2_compressed_program;

/*
 * The group of order N = 2^e2 or 3^e3 in which pairings lie, with generator g. A logarithm has
 * `digits` digits in the radix, where radix^digits = N shortfall, so the lowest digit counts in
 * steps of the shortfall. Row i of the table has g^(-d radix^i / shortfall) for each digit d up to
 * radix / 2. Digits are signed, and the entry of -d is the conjugate.
 */
typedef struct ffm2_torsion {
    unsigned prime;
    ffm2_ring ring; /* the integers modulo N */
    size_t bytes;   /* of one of those */
    unsigned radix;
    unsigned digits;
    unsigned shortfall;
    size_t table; /* among the constants of software's images */
    /* Of n digits that are left, how many to find first. */
    uint32_t split[FFM2_MAX_LOG_DIGITS + 1];
} ffm2_torsion;

typedef struct ffm2_compression {
    size_t port_count;
    unsigned ephemeral_bits;
    unsigned u3[2];
    bool has_square_divisor[FFM2_R_LIMIT]; /* by r: whether 1 + 2i r^2 is a square */
    ffm2_torsion two;
    ffm2_torsion three;
} ffm2_compression;

#endif
