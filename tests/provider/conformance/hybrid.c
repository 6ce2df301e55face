/* A hybrid's wire format, against a peer put together from OpenSSL's ECDH and the set alone. */
#include <string.h>

#include "tests/provider/conformance/conformance.h"

static bool is_nist(void)
{
    return the.subject->curve[0] == 'P';
}

static size_t point_bytes(void)
{
    return the.subject->public_key - subject_by_name(the.subject->sike)->public_key;
}

static EVP_PKEY *classical_pair(void)
{
    return EVP_PKEY_Q_keygen(the.context, NULL, is_nist() ? "EC" : the.subject->curve,
                             the.subject->curve);
}

/* With the point at the start of `share`. */
static bytes classical_secret(EVP_PKEY *own, const bytes *share)
{
    EVP_PKEY *peer = EVP_PKEY_new();
    EVP_PKEY_CTX *ecdh = EVP_PKEY_CTX_new_from_pkey(the.context, own, NULL);
    bytes secret = {.length = sizeof secret.data};

    ck_assert(EVP_PKEY_copy_parameters(peer, own) == 1 &&
              EVP_PKEY_set1_encoded_public_key(peer, share->data, point_bytes()) == 1 &&
              EVP_PKEY_derive_init(ecdh) == 1 && EVP_PKEY_derive_set_peer(ecdh, peer) == 1 &&
              EVP_PKEY_derive(ecdh, secret.data, &secret.length) == 1);
    EVP_PKEY_CTX_free(ecdh);
    EVP_PKEY_free(peer);
    return secret;
}

static bytes joined(bytes first, bytes second)
{
    memcpy(first.data + first.length, second.data, second.length);
    first.length += second.length;
    return first;
}

static bytes after_point(const bytes *share)
{
    return bytes_of(share->data + point_bytes(), share->length - point_bytes());
}

START_TEST(as_a_client_it_suits_such_a_server)
{
    bytes share = key_part(the.pair, "encoded-pub-key");
    bytes sike_share = after_point(&share);
    EVP_PKEY *classical = classical_pair();
    EVP_PKEY *sike = key_import(the.context, the.subject->sike, "pub", &sike_share);
    bytes sike_ciphertext;
    bytes sike_secret;

    ck_assert(encapsulate(the.context, sike, NULL, &sike_ciphertext, &sike_secret));

    bytes reply = joined(key_part(classical, "encoded-pub-key"), sike_ciphertext);

    ck_assert(decapsulate(the.context, the.pair, &reply, &the.secret));
    EXPECT_EQUAL(the.secret, joined(classical_secret(classical, &share), sike_secret));
    EVP_PKEY_free(classical);
    EVP_PKEY_free(sike);
}
END_TEST

START_TEST(as_a_server_it_suits_such_a_client)
{
    EVP_PKEY *classical = classical_pair();
    EVP_PKEY *sike = key_generate(the.context, the.subject->sike, NULL);
    bytes share = joined(key_part(classical, "encoded-pub-key"), key_part(sike, "pub"));
    bytes reply;
    bytes sike_secret;

    ck_assert_int_eq(EVP_PKEY_set1_encoded_public_key(the.empty, share.data, share.length), 1);
    ck_assert(encapsulate(the.context, the.empty, NULL, &reply, &the.secret));

    bytes sike_ciphertext = after_point(&reply);

    ck_assert(decapsulate(the.context, sike, &sike_ciphertext, &sike_secret));
    EXPECT_EQUAL(the.secret, joined(classical_secret(classical, &reply), sike_secret));
    EVP_PKEY_free(classical);
    EVP_PKEY_free(sike);
}
END_TEST

/* X25519 and X448 take any bytes as a point, but 0 has a small order and so gives no secret. */
START_TEST(a_bad_point_is_refused)
{
    const char *cause = "gives no shared secret";
    bytes secret;

    if (!is_nist()) {
        memset(the.ciphertext.data, 0, point_bytes());
    } else if (_i == 0) {
        the.ciphertext.data[point_bytes() - 1] ^= 1;
        cause = "is not on P-";
    } else {
        /* The right point, in the form that SEC 1 calls hybrid. */
        the.ciphertext.data[0] = 6 | (the.ciphertext.data[point_bytes() - 1] & 1);
        cause = "not in uncompressed form";
    }
    ck_assert(!decapsulate(the.context, the.pair, &the.ciphertext, &secret));
    EXPECT_ERROR("invalid curve point", cause);

    bytes share = key_part(the.pair, "pub");

    memcpy(share.data, the.ciphertext.data, point_bytes());
    ck_assert(EVP_PKEY_set1_encoded_public_key(the.empty, share.data, share.length) <= 0 ||
              !encapsulate(the.context, the.empty, NULL, &the.ciphertext, &secret));
    EXPECT_ERROR("invalid curve point", cause);
}
END_TEST

START_TEST(a_foreign_scalar_fails_the_check)
{
    bytes value = key_part(the.pair, "priv");

    value.data[9] ^= 1;

    EVP_PKEY *key = key_import(the.context, the.name, "priv", &value);

    ck_assert(!key_passes(the.context, key, EVP_PKEY_check));
    EXPECT_ERROR("public and private key do not match", "does not belong to its scalar");
    EVP_PKEY_free(key);
}
END_TEST

void add_hybrid_tests(TCase *tests)
{
    tcase_add_test(tests, as_a_client_it_suits_such_a_server);
    tcase_add_test(tests, as_a_server_it_suits_such_a_client);
    tcase_add_loop_test(tests, a_bad_point_is_refused, 0, is_nist() ? 2 : 1);
    tcase_add_test(tests, a_foreign_scalar_fails_the_check);
}
