/* For wiping.sh: a key through each part of the provider, with only the provider loaded. */
#include <stdlib.h>
#include <string.h>

#include <openssl/store.h>

#include "tests/provider/evp.h"
#include "tests/support/secrets.h"

#define REQUIRE(condition) require(condition, #condition)

static const char passphrase[] = "Qv7-mZx2_kW9pLr4";

static OSSL_LIB_CTX *context;
static bytes seed, message, secret, file, ciphertext, scratch;

static void require(bool condition, const char *text)
{
    if (!condition) {
        (void)fprintf(stderr, "failed: %s\n", text);
        ERR_print_errors_fp(stderr);
        exit(EXIT_FAILURE);
    }
}

static bool is_made(EVP_PKEY *key)
{
    EVP_PKEY_free(key);
    return key != NULL;
}

static bool loads(void)
{
    BIO *stream = BIO_new_mem_buf(file.data, (int)file.length);
    OSSL_STORE_CTX *store =
        OSSL_STORE_attach(stream, "file", context, NULL, NULL, NULL, NULL, NULL, NULL);
    OSSL_STORE_INFO *found = OSSL_STORE_load(store);

    OSSL_STORE_INFO_free(found);
    OSSL_STORE_close(store);
    BIO_free(stream);
    return found != NULL;
}

/* Contexts that are freed before they use their randomness. */
static void abandon_operations(EVP_PKEY *key)
{
    OSSL_PARAM params[] = {OSSL_PARAM_octet_string("seed", seed.data, seed.length),
                           OSSL_PARAM_octet_string("ikme", message.data, message.length),
                           OSSL_PARAM_END};
    EVP_PKEY_CTX *operation = EVP_PKEY_CTX_new_from_pkey(context, key, NULL);

    REQUIRE(EVP_PKEY_keygen_init(operation) == 1 &&
            EVP_PKEY_CTX_set_params(operation, params) == 1);
    REQUIRE(EVP_PKEY_encapsulate_init(operation, params) == 1);
    EVP_PKEY_CTX_free(EVP_PKEY_CTX_dup(operation));
    EVP_PKEY_CTX_free(operation);
}

static void use(EVP_PKEY *key)
{
    REQUIRE(encapsulate(context, key, &message, &ciphertext, &secret));
    REQUIRE(decapsulate(context, key, &ciphertext, &scratch));
    REQUIRE(key_passes(context, key, EVP_PKEY_check) && is_made(EVP_PKEY_dup(key)));
    scratch = key_part(key, "priv");
    REQUIRE(is_made(key_import(context, EVP_PKEY_get0_type_name(key), "priv", &scratch)));
    abandon_operations(key);
}

static void write_and_read(EVP_PKEY *key, const char *form)
{
    REQUIRE(key_encode(key, EVP_PKEY_KEYPAIR, form, "PrivateKeyInfo", NULL, &file));
    REQUIRE(is_made(key_decode(context, &file, NULL)) && loads());
    file.length /= 2;
    REQUIRE(!is_made(key_decode(context, &file, NULL)) && !loads());
    REQUIRE(key_encode(key, EVP_PKEY_KEYPAIR, form, "PrivateKeyInfo", passphrase, &file));
}

static void use_with_files(EVP_PKEY *key)
{
    use(key);
    REQUIRE(is_made(key_import(context, EVP_PKEY_get0_type_name(key), "seed", &seed)));
    write_and_read(key, "DER");
    write_and_read(key, "PEM");
    REQUIRE(seal(context, key, &message, &file) && unseal(context, key, &file, &scratch));
}

/* Each family has secrets of its own, so that each is shown to be found without wiping. */
static const struct trial {
    const char *algorithm;
    const char *seed;
    const char *message;
    void (*run)(EVP_PKEY *key);
} trials[] = {
    {"x25519_sikep434", SECRET_SEED, SECRET_MESSAGE, use},
    {"SIKEp434", SECRET_SEED, SECRET_MESSAGE, use_with_files},
    {"SIKEp434_compressed", "c3Vn_Rk8+Tq1Zb6MdH9-xW2pLf7Ys0Gj4Ae5uNi_Ko8", "Bm4-Sx9_Qz2+Jw7r",
     use_with_files},
    {"SIDHp434", "Pz6_Ug1-Ed8+Nh3Wc5Kt0Xa7Fy2", "Ir9+Lb4_Oq7-Mv2Cs6Tj1Dk8Gw3\1", use},
};

static void print_secret_of(const char *algorithm, const char *what, const bytes *value)
{
    printf("%s_", algorithm);
    print_secret(what, value->data, value->length);
}

int main(void)
{
    library opened;

    REQUIRE(library_open(&opened, WITH_FFM2));
    context = opened.context;
    for (size_t i = 0; i < sizeof trials / sizeof *trials; i++) {
        const struct trial *trial = &trials[i];

        seed = bytes_of(trial->seed, strlen(trial->seed));
        message = bytes_of(trial->message, strlen(trial->message));

        EVP_PKEY *key = key_generate(context, trial->algorithm, &seed);

        REQUIRE(key != NULL);
        trial->run(key);
        EVP_PKEY_free(key);

        /* The hybrid's inputs are those of its set, and its secret is new each time. */
        if (i > 0) {
            print_secret_of(trial->algorithm, "key", &seed);
            print_secret_of(trial->algorithm, "message", &message);
            print_secret_of(trial->algorithm, "secret?", &secret);
        }
    }
    library_close(&opened);

    /* Like the secrets, this reaches the heap only inside OpenSSL, whose own wiping some builds do
     * not let us stop. */
    print_secret("passphrase?", passphrase, strlen(passphrase));
    return EXIT_SUCCESS;
}
