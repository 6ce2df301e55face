/* An implementation of one parameter set, as the benchmark times it. */
#ifndef FFM2_TOOLS_BENCHMARK_CONTENDER_H
#define FFM2_TOOLS_BENCHMARK_CONTENDER_H

#include <stdbool.h>

#include <ffm2.h>

enum {
    KEYGEN,
    ENCAPSULATE,
    DECAPSULATE,
    OPERATIONS
};

enum {
    MAX_BATCH = 32,
    MAX_PEER_FUNCTIONS = 6
};

/* What one key generation, encapsulation and decapsulation hand to each other. A batch's values lie
 * end to end. */
typedef struct exchange {
    EVP_PKEY *key;
    size_t ciphertext_length;
    _Alignas(64) uint8_t public_key[MAX_BATCH * FFM2_MAX_PUBLIC_KEY_BYTES];
    _Alignas(64) uint8_t private_key[MAX_BATCH * FFM2_MAX_PRIVATE_KEY_BYTES];
    _Alignas(64) uint8_t ciphertext[MAX_BATCH * FFM2_MAX_CIPHERTEXT_BYTES];
    _Alignas(64) uint8_t sent[MAX_BATCH * FFM2_MAX_SECRET_BYTES];
    _Alignas(64) uint8_t received[MAX_BATCH * FFM2_MAX_SECRET_BYTES];
} exchange;

typedef struct contender contender;
struct contender {
    bool (*operations[OPERATIONS])(const contender *self, exchange *e);
    const char *set;
    unsigned batch; /* how many entries each of those works on */
    const char *label;
    /* The provider's */
    OSSL_LIB_CTX *library;
    /* The library's */
    ffm2_context *context;
    const ffm2_algorithm *algorithm;
    /* A peer's */
    void (*functions[MAX_PEER_FUNCTIONS])(void);
};

/* Each says why on stderr if it returns false. What they load stays until the program ends. */

/* The provider through EVP. `variant` is a value of the setting cpu, or "sim". */
bool provider_contender(contender *c, const char *set, const char *variant);

/* The library's batches, on the same variants. */
bool library_contender(contender *c, const char *set, const char *variant, unsigned batch);

/* A shared library with NIST's functions, which for a batch of more than one return nothing, or for
 * SIDH with those of PQCrypto-SIDH. A "{}" in the path stands for what follows the "p" of the set's
 * name, such as 751 or 751_compressed. */
bool peer_contender(contender *c, const char *set, const char *path, unsigned batch);

#endif
