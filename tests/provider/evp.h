/* Short forms of the public EVP calls. They assert nothing, so threads and children can use them.
 */
#ifndef FFM2_TESTS_PROVIDER_EVP_H
#define FFM2_TESTS_PROVIDER_EVP_H

#include <stdbool.h>
#include <stdint.h>

#include <openssl/core_names.h>
#include <openssl/err.h>
#include <openssl/evp.h>
#include <openssl/provider.h>

typedef struct bytes {
    size_t length;
    uint8_t data[16384];
} bytes;

bytes bytes_of(const void *data, size_t length);
bytes bytes_counting(size_t length); /* 1, 2, 3, ... */
bytes bytes_from_file(const char *folder, const char *name, const char *suffix);
bool bytes_equal(const bytes *a, const bytes *b);

/* A library context with the providers that were asked for. */
typedef struct library {
    OSSL_LIB_CTX *context;
    OSSL_PROVIDER *ffm2;
    OSSL_PROVIDER *standard;
} library;

enum {
    WITH_FFM2 = 1,
    WITH_DEFAULT = 2
};

bool library_open(library *opened, unsigned providers);
void library_close(library *opened);

/* Starts the output of a context's TEST-RAND generators anew, with bytes that `seed` chooses. */
bool script_generators(OSSL_LIB_CTX *context, unsigned seed);

/* In OpenSSL 3.0.0, TEST-RAND cannot serve as those. Says so if it cannot. */
bool generators_can_be_scripted(void);

/* Each returns NULL or false on failure. A `seed`, `message` or `passphrase` may be NULL. */
EVP_PKEY *key_generate(OSSL_LIB_CTX *context, const char *algorithm, const bytes *seed);
EVP_PKEY *key_empty(OSSL_LIB_CTX *context, const char *algorithm);
EVP_PKEY *key_from_params(OSSL_LIB_CTX *context, const char *algorithm, int selection,
                          OSSL_PARAM params[]);
EVP_PKEY *key_import(OSSL_LIB_CTX *context, const char *algorithm, const char *part,
                     const bytes *value);
bytes key_part(const EVP_PKEY *key, const char *part); /* of length 0 if the key lacks it */
bool key_passes(OSSL_LIB_CTX *context, EVP_PKEY *key, int (*check)(EVP_PKEY_CTX *));

bool key_encode(const EVP_PKEY *key, int selection, const char *type, const char *structure,
                const char *passphrase, bytes *file);
EVP_PKEY *key_decode(OSSL_LIB_CTX *context, const bytes *file, const char *passphrase);

bool encapsulate(OSSL_LIB_CTX *context, EVP_PKEY *key, const bytes *message, bytes *ciphertext,
                 bytes *secret);
bool decapsulate(OSSL_LIB_CTX *context, EVP_PKEY *key, const bytes *ciphertext, bytes *secret);

/* Whether `pair` recovers the secret of a fresh encapsulation to it. */
bool agrees(OSSL_LIB_CTX *context, EVP_PKEY *pair);

bool seal(OSSL_LIB_CTX *context, EVP_PKEY *key, const bytes *message, bytes *sealed);
bool unseal(OSSL_LIB_CTX *context, EVP_PKEY *key, const bytes *sealed, bytes *message);

#endif
