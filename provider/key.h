/* The key object. It starts empty, is filled once and then never changes, so threads can share it.
 * A function that fails raises an error and leaves the key as it was. */
#ifndef FFM2_PROVIDER_KEY_H
#define FFM2_PROVIDER_KEY_H

#include "formats/raw_key.h"
#include "provider/scheme.h"

typedef struct ffm2_key {
    ffm2_provider *provider;
    const ffm2_scheme *scheme;
    ffm2_lengths lengths;
    ffm2_lengths offsets; /* of the set's part */
    bool has_public;
    uint8_t public_key[FFM2_MAX_ECDH_POINT_BYTES + FFM2_MAX_PUBLIC_KEY_BYTES];
    uint8_t *private_key; /* in secure memory; NULL if there is none */
} ffm2_key;

ffm2_key *ffm2_key_new(ffm2_provider *provider, const ffm2_scheme *scheme);
void ffm2_key_free(ffm2_key *key);
ffm2_key *ffm2_key_copy(const ffm2_key *key, int selection);

/* These check lengths and ranges. A private key brings its public half, which is taken on trust. */
bool ffm2_key_set_public(ffm2_key *key, const uint8_t *bytes, size_t length);
bool ffm2_key_set_private(ffm2_key *key, const uint8_t *bytes, size_t length);

/* `seed` fixes the set's half, and may be NULL. */
bool ffm2_key_generate(ffm2_key *key, const uint8_t *seed);

/* The full check of the set's public key. A hybrid's point was checked when it was set. */
bool ffm2_key_check_public(const ffm2_key *key);

/* Derives the public half again and compares. */
bool ffm2_key_check_pair(const ffm2_key *key);

/* Whether the key has the parts in an OSSL_KEYMGMT_SELECT_ mask. `require` also raises an error. */
bool ffm2_key_has(const ffm2_key *key, int selection);
bool ffm2_key_require(const ffm2_key *key, int selection);

bool ffm2_key_export(const ffm2_key *key, int selection, OSSL_CALLBACK *callback, void *argument);

/* Hands a decoded key to OpenSSL by reference, without the parts that are not selected. */
bool ffm2_key_deliver(ffm2_provider *provider, const ffm2_raw_key *raw, int selection,
                      OSSL_CALLBACK *callback, void *argument);

/* Hands over a reference that cannot be loaded. Only then does the file loader of OpenSSL 3.5 keep
 * the errors of a key's decoder. */
void ffm2_key_deliver_failure(const ffm2_scheme *scheme, OSSL_CALLBACK *callback, void *argument);

/* The key behind such a reference, or NULL. It lasts only as long as the callback. */
const ffm2_key *ffm2_key_from_reference(const void *reference, size_t size);

/* Serves as the export_object function of the decoders. */
OSSL_FUNC_decoder_export_object_fn ffm2_key_export_reference;

#endif
