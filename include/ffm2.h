/*
 * libffm2: the SIKE key encapsulation mechanism (round 3), plain or compressed, and the SIDH key
 * exchange, on the FFM2 multiplier.
 *
 * SIKE and SIDH were broken in 2022 (Castryck and Decru). They protect nothing: use them for
 * research only.
 *
 * Integers are little-endian. An input's length must be exact; an output's capacity may be larger
 * than needed. A function that fails leaves its outputs as they were and, unless `error` is NULL,
 * describes the cause there. No function takes more than 16 KiB of its caller's stack.
 */
#ifndef FFM2_H
#define FFM2_H

#include <stddef.h>
#include <stdint.h>

#include <openssl/types.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(FFM2_BUILDING_SHARED_LIBRARY)
#define FFM2_API __attribute__((visibility("default")))
#else
#define FFM2_API
#endif

/* Ignoring a result with this mark draws a warning. Define it as nothing to turn that off. */
#if !defined(FFM2_MUST_CHECK) && defined(__GNUC__)
#define FFM2_MUST_CHECK __attribute__((warn_unused_result))
#elif !defined(FFM2_MUST_CHECK)
#define FFM2_MUST_CHECK
#endif

/* Errors */

typedef enum ffm2_status {
    FFM2_OK = 0,
    FFM2_ERR_ARGUMENT = 1,     /* a NULL pointer, or a call at the wrong time */
    FFM2_ERR_LENGTH = 2,       /* an input of the wrong length */
    FFM2_ERR_BUFFER = 3,       /* an output buffer that is too short */
    FFM2_ERR_RANGE = 4,        /* a number >= p, a scalar with surplus bits, or an unsound key */
    FFM2_ERR_KEY_MISMATCH = 5, /* a private key whose public half does not belong to it */
    FFM2_ERR_SETTING = 6,      /* an unknown setting or value */
    FFM2_ERR_UNSUPPORTED = 7,  /* not in this build, or not on this processor */
    FFM2_ERR_MEMORY = 8,
    FFM2_ERR_RANDOM = 9,   /* the random generator failed */
    FFM2_ERR_OPENSSL = 10, /* any other call into OpenSSL failed */
    FFM2_ERR_DEVICE = 11,  /* the simulator or FPGA is missing, foreign or misbehaving */
    FFM2_ERR_TIMEOUT = 12, /* the device made no progress for timeout_ms */
    FFM2_ERR_VERIFY = 13,  /* hardware and software disagree */
    FFM2_ERR_FORMAT = 14,  /* a malformed file or message */
    FFM2_ERR_IO = 15
} ffm2_status;

typedef struct ffm2_error {
    ffm2_status status;
    char message[1024];
} ffm2_error;

FFM2_API const char *ffm2_version(void);

/* Parameter sets */

typedef struct ffm2_algorithm ffm2_algorithm;

/* Each returns NULL if there is no such set. The first finds any, and letter case does not matter.
 * The others list the sets of plain SIKE, of compressed SIKE and of SIDH. */
FFM2_API const ffm2_algorithm *ffm2_algorithm_by_name(const char *name);
FFM2_API const ffm2_algorithm *ffm2_algorithm_by_index(size_t index);
FFM2_API const ffm2_algorithm *ffm2_compressed_by_index(size_t index);
FFM2_API const ffm2_algorithm *ffm2_sidh_by_index(size_t index);

FFM2_API const char *ffm2_algorithm_name(const ffm2_algorithm *algorithm);
FFM2_API const char *ffm2_algorithm_oid(const ffm2_algorithm *algorithm); /* NULL for SIDH */

/* Lengths in bytes. The limits below hold for every set. */
FFM2_API size_t ffm2_public_key_bytes(const ffm2_algorithm *algorithm);
FFM2_API size_t ffm2_private_key_bytes(const ffm2_algorithm *algorithm);
FFM2_API size_t ffm2_ciphertext_bytes(const ffm2_algorithm *algorithm);
FFM2_API size_t ffm2_secret_bytes(const ffm2_algorithm *algorithm);
FFM2_API size_t ffm2_seed_bytes(const ffm2_algorithm *algorithm);
FFM2_API size_t ffm2_message_bytes(const ffm2_algorithm *algorithm);
FFM2_API size_t ffm2_field_bytes(const ffm2_algorithm *algorithm);

#define FFM2_MAX_PUBLIC_KEY_BYTES 564
#define FFM2_MAX_PRIVATE_KEY_BYTES 644
#define FFM2_MAX_CIPHERTEXT_BYTES 596
#define FFM2_MAX_SECRET_BYTES 188
#define FFM2_MAX_SEED_BYTES 80
#define FFM2_MAX_MESSAGE_BYTES 48
#define FFM2_MAX_FIELD_BYTES 94
#define FFM2_MAX_SIDH_SECRET_BYTES 188
#define FFM2_MAX_SIDH_SCALAR_BYTES 48

/* Writes p in ffm2_field_bytes() bytes. */
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_field_prime(const ffm2_algorithm *algorithm, uint8_t *prime,
                                      size_t capacity, ffm2_error *error);

/* Contexts: settings and the backend that they choose. Threads may share one once it is set up. */

typedef struct ffm2_context ffm2_context;

/* SHAKE256 and randomness come from `openssl` (NULL: the default one), which must outlive the
 * context. Returns NULL when memory runs out. */
FFM2_MUST_CHECK
FFM2_API ffm2_context *ffm2_context_new(OSSL_LIB_CTX *openssl);
FFM2_API void ffm2_context_free(ffm2_context *context);

typedef enum ffm2_log_kind {
    FFM2_LOG_WARNING = 1, /* a fallback, or a variable that looks like a misspelt setting */
    FFM2_LOG_STATS = 2    /* an operation's line, with stats=yes */
} ffm2_log_kind;

/* `line` has no prefix and no newline, and lasts only for the call. Any thread that uses the
 * context may call this, several at once. */
typedef void ffm2_log_callback(ffm2_log_kind kind, const char *line, void *argument);

/* Sends the context's messages to `callback`, or by the setting `log` if NULL. Like a setting,
 * it is fixed from the first operation on. */
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_context_set_log(ffm2_context *context, ffm2_log_callback *callback,
                                          void *argument, ffm2_error *error);

/* The name of each setting in turn, then NULL. */
FFM2_API const char *ffm2_setting_name(size_t index);

/* A later value replaces an earlier one. Settings are fixed from the first operation on.
 * backend=sim loads the simulator's code at once, so that a chroot may follow. */
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_context_set(ffm2_context *context, const char *name, const char *value,
                                      ffm2_error *error);

/* Sets each setting that the environment gives as FFM2_NAME, or on failure none. */
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_context_read_environment(ffm2_context *context, ffm2_error *error);

/* The value in force ("" if unset), or NULL for an unknown name. Valid until it is set again. */
FFM2_API const char *ffm2_context_get(const ffm2_context *context, const char *name);

/*
 * The KEM: Algorithm 2 of the SIKE specification.
 *
 *                seed       private key                          message
 *   plain        s || sk3   seed || public key                   m
 *   compressed   s || k     seed || public key || x(P2 + k Q2)   m
 *   SIDH         sk2        seed || public key                   sk3
 *
 * With SIDH, the ciphertext is the public key of sk3 and the secret is j, unhashed. No ciphertext
 * is checked for being genuine, so decapsulate only once with a key. A public key or ciphertext of
 * SIDH that gives no kernel is not refused, as that could reveal the scalar: the secret is then a
 * hash of the two.
 */

/* `seed` is NULL for a random key. Its surplus bits are cleared. */
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_keygen(ffm2_context *context, const ffm2_algorithm *algorithm,
                                 uint8_t *public_key, size_t public_key_capacity,
                                 uint8_t *private_key, size_t private_key_capacity,
                                 const uint8_t *seed, size_t seed_length, ffm2_error *error);

/* `message` is for known-answer tests, or NULL for a random one. A set with messages of 32 bytes
 * also takes FFM2_MAX_MESSAGE_BYTES as their length, and reads 32. A SIKE public key that gives no
 * kernel of the right order is FFM2_ERR_RANGE. */
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_encapsulate(ffm2_context *context, const ffm2_algorithm *algorithm,
                                      uint8_t *ciphertext, size_t ciphertext_capacity,
                                      uint8_t *secret, size_t secret_capacity,
                                      const uint8_t *public_key, size_t public_key_length,
                                      const uint8_t *message, size_t message_length,
                                      ffm2_error *error);

/* A ciphertext of the right length that is not genuine gives an unrelated secret, not an error.
 * Only SIDH refuses one, if it has a coordinate >= p. */
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_decapsulate(ffm2_context *context, const ffm2_algorithm *algorithm,
                                      uint8_t *secret, size_t secret_capacity,
                                      const uint8_t *ciphertext, size_t ciphertext_length,
                                      const uint8_t *private_key, size_t private_key_length,
                                      ffm2_error *error);

/* These two check the length and the ranges, at almost no cost. */
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_check_public_key(const ffm2_algorithm *algorithm,
                                           const uint8_t *public_key, size_t length,
                                           ffm2_error *error);
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_check_private_key(const ffm2_algorithm *algorithm,
                                            const uint8_t *private_key, size_t length,
                                            ffm2_error *error);

/* Also checks that the key is a basis of the right order on a supersingular curve, on the context's
 * backend. If not, that is FFM2_ERR_RANGE, and the message names the first condition that fails. */
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_validate_public_key(ffm2_context *context,
                                              const ffm2_algorithm *algorithm,
                                              const uint8_t *public_key, size_t length,
                                              ffm2_error *error);

/* Also derives the public half again, at the cost of a key generation, and compares. */
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_check_key_pair(ffm2_context *context, const ffm2_algorithm *algorithm,
                                         const uint8_t *private_key, size_t length,
                                         ffm2_error *error);

/*
 * Batches: many operations of the KEM in one call, which fills the lanes of a vector unit, or takes
 * one session on hardware. An entry has the arguments, and gets the results, of the single
 * function.
 *
 * Each entry succeeds or fails by itself, and one that fails leaves its outputs as they were.
 * `errors` is NULL or has `count` elements: errors[k] gets entry k's status, and its cause or "".
 * The call returns FFM2_OK if no entry failed, as with a count of 0, and otherwise the status of
 * the first that did.
 *
 * Entries may share inputs. An output may overlap its own entry's inputs, but nothing of another's.
 */

typedef struct ffm2_keygen_entry {
    uint8_t *public_key;
    size_t public_key_capacity;
    uint8_t *private_key;
    size_t private_key_capacity;
    const uint8_t *seed; /* or NULL */
    size_t seed_length;
} ffm2_keygen_entry;

typedef struct ffm2_encapsulate_entry {
    uint8_t *ciphertext;
    size_t ciphertext_capacity;
    uint8_t *secret;
    size_t secret_capacity;
    const uint8_t *public_key;
    size_t public_key_length;
    const uint8_t *message; /* or NULL */
    size_t message_length;
} ffm2_encapsulate_entry;

typedef struct ffm2_decapsulate_entry {
    uint8_t *secret;
    size_t secret_capacity;
    const uint8_t *ciphertext;
    size_t ciphertext_length;
    const uint8_t *private_key;
    size_t private_key_length;
} ffm2_decapsulate_entry;

FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_keygen_batch(ffm2_context *context, const ffm2_algorithm *algorithm,
                                       const ffm2_keygen_entry *entries, size_t count,
                                       ffm2_error *errors);
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_encapsulate_batch(ffm2_context *context, const ffm2_algorithm *algorithm,
                                            const ffm2_encapsulate_entry *entries, size_t count,
                                            ffm2_error *errors);
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_decapsulate_batch(ffm2_context *context, const ffm2_algorithm *algorithm,
                                            const ffm2_decapsulate_entry *entries, size_t count,
                                            ffm2_error *errors);

/* SIDH as a key exchange. These take only SIDH's sets. One party takes each side, and uses its
 * scalar for one exchange only. */

typedef enum ffm2_side {
    FFM2_SIDE_2 = 2, /* walks 2^e2; often called A or Alice */
    FFM2_SIDE_3 = 3  /* walks 3^e3; B or Bob */
} ffm2_side;

/* 0 unless the set is SIDH's and the side is one of the two. */
FFM2_API size_t ffm2_sidh_scalar_bytes(const ffm2_algorithm *algorithm, ffm2_side side);

/* The scalar is the side's private key: `seed` with its surplus top bits cleared, or a random one
 * if that is NULL. */
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_sidh_keygen(ffm2_context *context, const ffm2_algorithm *algorithm,
                                      ffm2_side side, uint8_t *public_key,
                                      size_t public_key_capacity, uint8_t *scalar,
                                      size_t scalar_capacity, const uint8_t *seed,
                                      size_t seed_length, ffm2_error *error);

/* Writes the shared j-invariant, in ffm2_secret_bytes(). `public_key` is the other side's. */
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_sidh_derive(ffm2_context *context, const ffm2_algorithm *algorithm,
                                      ffm2_side side, uint8_t *secret, size_t secret_capacity,
                                      const uint8_t *public_key, size_t public_key_length,
                                      const uint8_t *scalar, size_t scalar_length,
                                      ffm2_error *error);

/* As ffm2_validate_public_key(), for a public key that `side` made. */
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_sidh_validate_public_key(ffm2_context *context,
                                                   const ffm2_algorithm *algorithm, ffm2_side side,
                                                   const uint8_t *public_key, size_t length,
                                                   ffm2_error *error);

/* The field */

/* products[k] = a[k] * b[k] mod p for k < count, on the context's backend. Each number takes
 * ffm2_field_bytes() bytes and is below p. `products` may be `a` or `b`. The KEM uses the
 * same multiplier, but not through this function. */
FFM2_MUST_CHECK
FFM2_API ffm2_status ffm2_fp_mul(ffm2_context *context, const ffm2_algorithm *algorithm,
                                 uint8_t *products, const uint8_t *a, const uint8_t *b,
                                 size_t count, ffm2_error *error);

#ifdef __cplusplus
}
#endif

#endif
