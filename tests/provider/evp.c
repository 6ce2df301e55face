#include "tests/provider/evp.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <openssl/decoder.h>
#include <openssl/encoder.h>
#include <openssl/rand.h>

bytes bytes_of(const void *data, size_t length)
{
    bytes made = {.length = length};

    memcpy(made.data, data, length);
    return made;
}

bytes bytes_counting(size_t length)
{
    bytes made = {.length = length};

    for (size_t i = 0; i < length; i++) {
        made.data[i] = (uint8_t)(i + 1);
    }
    return made;
}

bytes bytes_from_file(const char *folder, const char *name, const char *suffix)
{
    char path[PATH_MAX];
    bytes contents = {0};

    (void)snprintf(path, sizeof path, "%s/%s%s", folder, name, suffix);

    FILE *file = fopen(path, "rb");

    if (file == NULL) {
        perror(path);
        exit(EXIT_FAILURE);
    }
    contents.length = fread(contents.data, 1, sizeof contents.data, file);
    (void)fclose(file);
    return contents;
}

bool bytes_equal(const bytes *a, const bytes *b)
{
    return a->length == b->length && memcmp(a->data, b->data, a->length) == 0;
}

bool library_open(library *opened, unsigned providers)
{
    *opened = (library){.context = OSSL_LIB_CTX_new()};
    return opened->context != NULL &&
           OSSL_PROVIDER_set_default_search_path(opened->context, FFM2_MODULE_FOLDER) &&
           ((providers & WITH_FFM2) == 0 ||
            (opened->ffm2 = OSSL_PROVIDER_load(opened->context, "ffm2")) != NULL) &&
           ((providers & WITH_DEFAULT) == 0 ||
            (opened->standard = OSSL_PROVIDER_load(opened->context, "default")) != NULL);
}

void library_close(library *opened)
{
    if (opened->ffm2 != NULL) {
        OSSL_PROVIDER_unload(opened->ffm2);
    }
    if (opened->standard != NULL) {
        OSSL_PROVIDER_unload(opened->standard);
    }
    OSSL_LIB_CTX_free(opened->context);
    *opened = (library){0};
}

bool script_generators(OSSL_LIB_CTX *context, unsigned seed)
{
    static bytes script;
    const OSSL_PARAM params[] = {
        OSSL_PARAM_octet_string(OSSL_RAND_PARAM_TEST_ENTROPY, script.data, sizeof script.data),
        OSSL_PARAM_END};

    for (size_t i = 0; i < sizeof script.data; i++) {
        script.data[i] = (uint8_t)rand_r(&seed);
    }
    return EVP_RAND_CTX_set_params(RAND_get0_private(context), params) &&
           EVP_RAND_CTX_set_params(RAND_get0_public(context), params);
}

bool generators_can_be_scripted(void)
{
    OSSL_LIB_CTX *context = OSSL_LIB_CTX_new();
    bool can = RAND_set_DRBG_type(context, "TEST-RAND", NULL, NULL, NULL) &&
               RAND_get0_private(context) != NULL;

    if (!can) {
        printf("skipped: replays, as this OpenSSL cannot use TEST-RAND\n");
    }
    OSSL_LIB_CTX_free(context);
    ERR_clear_error();
    return can;
}

/* A list with one octet string, or an empty list if `value` is NULL. */
static OSSL_PARAM *one_param(OSSL_PARAM params[2], const char *name, const bytes *value)
{
    params[0] = params[1] = OSSL_PARAM_construct_end();
    if (value != NULL) {
        params[0] = OSSL_PARAM_construct_octet_string(name, (void *)value->data, value->length);
    }
    return params;
}

static EVP_PKEY *generate(OSSL_LIB_CTX *context, const char *algorithm, int (*init)(EVP_PKEY_CTX *),
                          const bytes *seed)
{
    EVP_PKEY_CTX *generation = EVP_PKEY_CTX_new_from_name(context, algorithm, NULL);
    OSSL_PARAM params[2];
    EVP_PKEY *key = NULL;

    if (generation != NULL && init(generation) > 0 &&
        EVP_PKEY_CTX_set_params(generation, one_param(params, "seed", seed)) > 0) {
        EVP_PKEY_generate(generation, &key);
    }
    EVP_PKEY_CTX_free(generation);
    return key;
}

EVP_PKEY *key_generate(OSSL_LIB_CTX *context, const char *algorithm, const bytes *seed)
{
    return generate(context, algorithm, EVP_PKEY_keygen_init, seed);
}

EVP_PKEY *key_empty(OSSL_LIB_CTX *context, const char *algorithm)
{
    return generate(context, algorithm, EVP_PKEY_paramgen_init, NULL);
}

EVP_PKEY *key_from_params(OSSL_LIB_CTX *context, const char *algorithm, int selection,
                          OSSL_PARAM params[])
{
    EVP_PKEY_CTX *import = EVP_PKEY_CTX_new_from_name(context, algorithm, NULL);
    EVP_PKEY *key = NULL;

    if (import != NULL && EVP_PKEY_fromdata_init(import) > 0) {
        EVP_PKEY_fromdata(import, &key, selection, params);
    }
    EVP_PKEY_CTX_free(import);
    return key;
}

EVP_PKEY *key_import(OSSL_LIB_CTX *context, const char *algorithm, const char *part,
                     const bytes *value)
{
    OSSL_PARAM params[2];

    return key_from_params(context, algorithm, EVP_PKEY_KEYPAIR, one_param(params, part, value));
}

bytes key_part(const EVP_PKEY *key, const char *part)
{
    bytes value = {0};

    if (!EVP_PKEY_get_octet_string_param(key, part, value.data, sizeof value.data, &value.length)) {
        value.length = 0;
    }
    return value;
}

bool key_passes(OSSL_LIB_CTX *context, EVP_PKEY *key, int (*check)(EVP_PKEY_CTX *))
{
    EVP_PKEY_CTX *operation = EVP_PKEY_CTX_new_from_pkey(context, key, NULL);
    bool ok = operation != NULL && check(operation) == 1;

    EVP_PKEY_CTX_free(operation);
    return ok;
}

bool key_encode(const EVP_PKEY *key, int selection, const char *type, const char *structure,
                const char *passphrase, bytes *file)
{
    OSSL_ENCODER_CTX *encoder =
        OSSL_ENCODER_CTX_new_for_pkey(key, selection, type, structure, NULL);
    uint8_t *next = file->data;
    size_t room = sizeof file->data - 1;
    bool ok =
        encoder != NULL &&
        (passphrase == NULL || (OSSL_ENCODER_CTX_set_cipher(encoder, "AES-256-CBC", NULL) &&
                                OSSL_ENCODER_CTX_set_passphrase(
                                    encoder, (const uint8_t *)passphrase, strlen(passphrase)))) &&
        OSSL_ENCODER_to_data(encoder, &next, &room);

    OSSL_ENCODER_CTX_free(encoder);
    file->length = (size_t)(next - file->data);
    *next = '\0';
    return ok;
}

EVP_PKEY *key_decode(OSSL_LIB_CTX *context, const bytes *file, const char *passphrase)
{
    EVP_PKEY *key = NULL;
    OSSL_DECODER_CTX *decoder =
        OSSL_DECODER_CTX_new_for_pkey(&key, NULL, NULL, NULL, 0, context, NULL);
    const uint8_t *next = file->data;
    size_t length = file->length;

    if (decoder != NULL &&
        (passphrase == NULL || OSSL_DECODER_CTX_set_passphrase(decoder, (const uint8_t *)passphrase,
                                                               strlen(passphrase)))) {
        OSSL_DECODER_from_data(decoder, &next, &length);
    }
    OSSL_DECODER_CTX_free(decoder);
    return key;
}

bool encapsulate(OSSL_LIB_CTX *context, EVP_PKEY *key, const bytes *message, bytes *ciphertext,
                 bytes *secret)
{
    EVP_PKEY_CTX *kem = EVP_PKEY_CTX_new_from_pkey(context, key, NULL);
    OSSL_PARAM params[2];

    ciphertext->length = secret->length = sizeof secret->data;

    bool ok = kem != NULL &&
              EVP_PKEY_encapsulate_init(kem, one_param(params, "ikme", message)) > 0 &&
              EVP_PKEY_encapsulate(kem, ciphertext->data, &ciphertext->length, secret->data,
                                   &secret->length) > 0;

    EVP_PKEY_CTX_free(kem);
    return ok;
}

/* Decapsulation, encryption and decryption are called alike. */
static bool transform(OSSL_LIB_CTX *context, EVP_PKEY *key,
                      int (*init)(EVP_PKEY_CTX *, const OSSL_PARAM[]),
                      int (*run)(EVP_PKEY_CTX *, uint8_t *, size_t *, const uint8_t *, size_t),
                      const bytes *in, bytes *out)
{
    EVP_PKEY_CTX *operation = EVP_PKEY_CTX_new_from_pkey(context, key, NULL);

    out->length = sizeof out->data;

    bool ok = operation != NULL && init(operation, NULL) > 0 &&
              run(operation, out->data, &out->length, in->data, in->length) > 0;

    EVP_PKEY_CTX_free(operation);
    return ok;
}

bool decapsulate(OSSL_LIB_CTX *context, EVP_PKEY *key, const bytes *ciphertext, bytes *secret)
{
    return transform(context, key, EVP_PKEY_decapsulate_init, EVP_PKEY_decapsulate, ciphertext,
                     secret);
}

bool agrees(OSSL_LIB_CTX *context, EVP_PKEY *pair)
{
    bytes ciphertext;
    bytes sent;
    bytes received;

    return encapsulate(context, pair, NULL, &ciphertext, &sent) &&
           decapsulate(context, pair, &ciphertext, &received) && bytes_equal(&sent, &received);
}

bool seal(OSSL_LIB_CTX *context, EVP_PKEY *key, const bytes *message, bytes *sealed)
{
    return transform(context, key, EVP_PKEY_encrypt_init_ex, EVP_PKEY_encrypt, message, sealed);
}

bool unseal(OSSL_LIB_CTX *context, EVP_PKEY *key, const bytes *sealed, bytes *message)
{
    return transform(context, key, EVP_PKEY_decrypt_init_ex, EVP_PKEY_decrypt, sealed, message);
}
