/* The algorithms under test, with the figures of their specifications. */
#ifndef FFM2_TESTS_PROVIDER_SUBJECT_H
#define FFM2_TESTS_PROVIDER_SUBJECT_H

#include <stddef.h>

typedef enum family {
    PLAIN,
    COMPRESSED,
    SIDH,
    FOREIGN /* OpenSSL's own */
} family;

typedef struct subject {
    const char *name;
    const char *group; /* in TLS, and the stem of sample files */
    family family;
    size_t public_key;
    size_t private_key;
    size_t ciphertext;
    size_t secret;
    size_t seed;
    size_t message;
    int security_bits;
    int category;
    unsigned code_point; /* 0 if it is no TLS group */
    const char *curve;   /* of a hybrid, and NULL otherwise */
    const char *sike;    /* the set of SIKE or SIDH; NULL for OpenSSL's own */
} subject;

/* In order: compressed SIKE, plain SIKE, SIDH, the hybrids, and OpenSSL's ML-KEM. */
enum {
    FIRST_PLAIN_SUBJECT = 4, /* and the first TLS group */
    SIKE_SUBJECTS = 8,
    FFM2_SUBJECTS = 26,
    ALL_SUBJECTS = 27
};

extern const subject subjects[ALL_SUBJECTS];

/* NULL if there is none of that name. */
const subject *subject_by_name(const char *name);

#endif
