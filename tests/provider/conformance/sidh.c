/* What sets SIDH apart, alone and in a hybrid: no check of a ciphertext but its range, no hash, and
 * no files. */
#include <string.h>

#include "tests/provider/conformance/conformance.h"

static size_t number_bytes(void)
{
    return subject_by_name(the.subject->sike)->public_key / 6;
}

START_TEST(a_ciphertext_beyond_p_is_refused)
{
    const bytes untouched = {0};
    bytes secret = {0};

    memset(the.ciphertext.data + the.ciphertext.length - (size_t)(_i + 1) * number_bytes(), 0xFF,
           number_bytes());
    ck_assert(!decapsulate(the.context, the.pair, &the.ciphertext, &secret));
    EXPECT_ERROR("value out of range", "ciphertext is not below p");
    ck_assert_mem_eq(secret.data, untouched.data, the.subject->secret);
}
END_TEST

/* Unlike SIKE's, it is a public key and nothing more. */
START_TEST(ikme_alone_fixes_the_ciphertext)
{
    size_t length = 6 * number_bytes();
    size_t start = the.subject->ciphertext - length;
    bytes message = bytes_counting(the.subject->message);
    bytes other_ciphertext;
    bytes other_secret;

    ck_assert(encapsulate(the.context, the.pair, &message, &the.ciphertext, &the.secret));
    ck_assert(encapsulate(the.context, the.stranger, &message, &other_ciphertext, &other_secret));
    ck_assert_mem_eq(the.ciphertext.data + start, other_ciphertext.data + start, length);
    ck_assert(!bytes_equal(&the.secret, &other_secret));
}
END_TEST

START_TEST(a_key_file_is_refused_with_its_cause)
{
    bool is_private = _i < 2;
    bytes file;

    ck_assert(!key_encode(the.pair, is_private ? EVP_PKEY_KEYPAIR : EVP_PKEY_PUBLIC_KEY,
                          _i % 2 == 0 ? "PEM" : "DER",
                          is_private ? "PrivateKeyInfo" : "SubjectPublicKeyInfo", NULL, &file));
    EXPECT_ERROR("not available here", "has no OID, and so no key file");
}
END_TEST

START_TEST(nothing_is_sealed_to_a_key)
{
    bytes message = bytes_counting(1);
    bytes sealed;

    ck_assert(!seal(the.context, the.pair, &message, &sealed));
    EXPECT_ERROR("not available here", "must not be used twice");
}
END_TEST

void add_sidh_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_ciphertext_beyond_p_is_refused, 0, 6);
    tcase_add_test(tests, ikme_alone_fixes_the_ciphertext);
    if (the.subject->curve == NULL) {
        tcase_add_loop_test(tests, a_key_file_is_refused_with_its_cause, 0, 4);
        tcase_add_test(tests, nothing_is_sealed_to_a_key);
    }
}
