/* What the parts of the conformance suite share. Each test runs in its own copy of it. */
#ifndef FFM2_TESTS_PROVIDER_CONFORMANCE_H
#define FFM2_TESTS_PROVIDER_CONFORMANCE_H

#include "tests/provider/expect.h"
#include "tests/provider/subject.h"

enum {
    FIRST_WITH_ML_KEM = 0x30500000
};

typedef struct fixture {
    const subject *subject;
    const char *name;
    unsigned providers;
    OSSL_LIB_CTX *context;
    EVP_PKEY *pair;
    EVP_PKEY *public_only; /* the public half of `pair` */
    EVP_PKEY *stranger;    /* another pair */
    EVP_PKEY *empty;
    bytes ciphertext; /* for `pair` */
    bytes secret;
} fixture;

extern fixture the;

/* Like EXPECT_ERROR, but OpenSSL's own algorithm is free to word its errors in another way. */
#define EXPECT_REFUSAL(reason, detail)                                                             \
    do {                                                                                           \
        if (the.subject->sike != NULL) {                                                           \
            EXPECT_ERROR(reason, detail);                                                          \
        }                                                                                          \
        ERR_clear_error();                                                                         \
    } while (0)

/* These hold for any KEM. */
void add_key_tests(TCase *tests);
void add_parameter_tests(TCase *tests);
void add_kem_tests(TCase *tests);
void add_lifecycle_tests(TCase *tests);

/* These hold for any that is not a hybrid. */
void add_fixed_randomness_tests(TCase *tests);

/* These hold for any that has an OID. */
void add_file_tests(TCase *tests);

/* These are ours. */
void add_sike_tests(TCase *tests);
void add_compressed_tests(TCase *tests);
void add_sidh_tests(TCase *tests);
void add_hybrid_tests(TCase *tests);
void add_cipher_tests(TCase *tests);

#endif
